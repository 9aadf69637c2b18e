"""One module for each code: its tables and its rules. A new module here is found by itself."""
