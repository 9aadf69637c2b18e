"""Homework with different numbers for each student: its sheets, its key, and its marking."""
