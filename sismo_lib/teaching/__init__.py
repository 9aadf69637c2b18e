"""What a chapter shows: tables, figures, explorers and exercises."""

from sismo_lib.teaching.checker import check, practice, solution
from sismo_lib.teaching.comparison import ledger_counts, ledger_frame, ledger_table
from sismo_lib.teaching.display_units import label, quantity, shown, use_language, use_units
from sismo_lib.teaching.self_check import agree
from sismo_lib.teaching.style import figure, folded
from sismo_lib.teaching.tables import storey_table, table, values
from sismo_lib.teaching.typing_slips import catch_slips

__all__ = [
    "agree",
    "catch_slips",
    "check",
    "figure",
    "folded",
    "label",
    "ledger_counts",
    "ledger_frame",
    "ledger_table",
    "practice",
    "quantity",
    "shown",
    "solution",
    "storey_table",
    "table",
    "use_language",
    "use_units",
    "values",
]
