"""Table 1: the simplified method against the general one."""

from __future__ import annotations

import numpy as np

from sismo_lib.examples.bazan import SOURCE
from sismo_lib.examples.bazan.second_route import table_1_references
from sismo_lib.examples.bazan.stand_in import Method, stand_in_building, table_1_displacements
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.language import later, tr

_LEVELS = range(1, 7)
_METHODS: tuple[Method, Method] = ("simplified", "general")
_DISPLACEMENTS = {
    ("III", "simplified"): "0.000754? 0.001773? 0.003023? 0.004433? 0.005883? 0.007298?",
    ("III", "general"): "0.000756? 0.001778? 0.003033? 0.004449? 0.005908? 0.007334?",
    ("a", "simplified"): "0.001358? 0.003176? 0.005383? 0.007902? 0.010477? 0.012969?",
    ("a", "general"): "0.001362? 0.003190? 0.005412? 0.007949? 0.010547? 0.013066?",
}
_QUANTITIES = {
    "simplified": later("system {system}, simplified, level {{}} (stand-in plan)"),
    "general": later("system {system}, general, level {{}} (stand-in plan)"),
}
_ERRORS = {"III": "0.26 0.28 0.33 0.36 0.42 0.49", "a": "0.29 0.44 0.54 0.59 0.66 0.74"}
_LOST = {
    "?": later(
        "The plan of figure 8 is lost. The computed value is for a stand-in plan, with the "
        "paper's sections and loads, whose walls were chosen to give a similar roof displacement."
    )
}


def rows() -> list[Row]:
    sheet = Sheet(SOURCE, basis="fit or stand-in")
    computed = {method: table_1_displacements(stand_in_building(method)) for method in _METHODS}
    again = {method: table_1_references(method == "simplified") for method in _METHODS}
    for system, errors in _ERRORS.items():
        printed = []
        for method in _METHODS:
            entries, stand_in = _DISPLACEMENTS[system, method], computed[method][system]
            quantity = tr(_QUANTITIES[method], system=system)
            second = again[method][system]
            sheet.series(
                tr("table 1"), quantity, _LEVELS, "m", entries, stand_in, _LOST, reference=second
            )
            printed.append(np.array(entries.replace("?", "").split(), dtype=float))
        quantity = tr(
            "system {system}, error between the printed displacements, level {{}}", system=system
        )
        gaps = 1 - printed[0] / printed[1]
        sheet.series(tr("table 1"), quantity, _LEVELS, "%", errors, gaps, basis="printed values")
    return sheet.rows
