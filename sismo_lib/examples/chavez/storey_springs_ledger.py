"""Section 4.4 up to the dynamic runs: members, Muto's storey strengths, modes and springs."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from sismo_lib.examples.chavez import SOURCE
from sismo_lib.examples.chavez.three_storey import (
    FITTED_MATRIX,
    HEIGHTS,
    MAIN_FRAME,
    MASSES,
    PRINTED_MATRIX,
    SECONDARY_FRAME,
    MemberFrame,
    Members,
)
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.inputs import Array
from sismo_lib.language import later, tr
from sismo_lib.mechanics.concrete_backbone import cracked_ratio
from sismo_lib.mechanics.linear_building import first_mode_springs
from sismo_lib.mechanics.modes import natural_modes
from sismo_lib.units import m, tf

_STOREYS = range(1, 4)
_MEMBER_NODES = [*range(2, 8), *range(10, 16)]
_ROOF_BEAM = later(
    "The roof beam's moment at the joint's centre, 25.4/0.944, is 26.9 tf·m. We found no cause "
    "for the printed 26.0, which lowers the roof beams' β, and storey 3's yield shear by 0.5 tf. "
    "No storey yields in the thesis's run, so that shear is never reached."
)
_ROOF_MOMENT = 25.4 / 0.944 * tf * m
_ONE_COLUMN = later(
    "The beam's moment at roof node 12 is halved, although one column takes it all. The column "
    "then governs, and the top storey yields at 43.0 tf, not 35.88. This is the secondary frame, "
    "which does not enter the dynamic run."
)
_THREE_DIGITS = later(
    "The listing shows K to three digits, and the program had more. A matrix fitted to the "
    "listing, which rounds to the printed one, gives this value to a unit of its last digit."
)


def rows() -> list[Row]:
    sheet = Sheet(SOURCE)
    _members(sheet)
    _storeys(sheet)
    _modes(sheet)
    return sheet.rows


def _by_node(main: Array, secondary: Array) -> Array:
    """Nodes climb the outer column and come down the inner one, frame by frame."""
    return np.concatenate([[*each[:, 0], *each[::-1, 1]] for each in (main, secondary)])


def _ratios(members: Members) -> Array:
    return cracked_ratio(members.cracking, members.yielding, members.secant_ratio)


def _beta(cracking: float, yielding: float, alpha: float) -> float:
    """The slope between the backbone's two corners, over the first slope: for references."""
    return (yielding - cracking) / (yielding / alpha - cracking)


def _members(sheet: Sheet) -> None:
    tables = {"beams": tr("4.4, table of beams"), "columns": tr("4.4, table of columns")}
    quantities = {
        "cracking": tr("cracking moment at the centre of node {}"),
        "yielding": tr("yielding moment at the centre of node {}"),
    }

    def add(kind: str, stage: str, printed: str) -> None:
        sets = (getattr(frame, kind) for frame in (MAIN_FRAME, SECONDARY_FRAME))
        sheet.series(
            tables[kind], quantities[stage], _MEMBER_NODES,
            "tf·m", printed, _by_node(*(getattr(x, stage) / (1 - x.rigid_zone) for x in sets)),
            {"?": _ROOF_BEAM}, basis="printed values", reference=_where_lost(printed, _ROOF_MOMENT),
        )  # fmt: skip

    add("beams", "cracking", "7.94 7.42 6.89 6.89 6.99 7.41~ 6.96 6.75 6.42 6.42 6.75 6.96")
    add("beams", "yielding", "41.6 34.3 26.0? 26.0? 31.4 35.5 37.3 33.2 30.2 30.2 33.2 37.3")
    add(
        "columns",
        "cracking",
        "18.70~ 13.20~ 10.82 12.35 15.76 27.06 16.92 11.82 9.50 10.66 13.90 35.46",
    )
    add(
        "columns",
        "yielding",
        "61.76 35.29 29.41 32.35 44.12 73.53 46.35 31.86~ 27.58 28.97 37.66 65.24",
    )
    printed = "0.246~ 0.190 0.133? 0.133? 0.165 0.218 0.218 0.214~ 0.185 0.185 0.214~ 0.218"
    sheet.series(
        tr("4.4, table of beams"), tr("β at node {}"), _MEMBER_NODES, "", printed,
        _by_node(_ratios(MAIN_FRAME.beams), _ratios(SECONDARY_FRAME.beams)), {"?": _ROOF_BEAM},
        reference=_where_lost(printed, _beta(6.5, 25.4, 0.173)),
    )  # fmt: skip
    sheet.rows[-4] = replace(sheet.rows[-4], basis="fit or stand-in")  # node 12 takes node 13's α
    sheet.add(
        tr("4.4, table of beams"), tr("α at node 12"), "", "0.254>0.224",
        0.185 / (1 - (1 - 0.185) * 6.0 / 28.2),
        tr("Worked back from the printed β. Node 13 has the same beam, and prints 0.224."),
        basis="printed values",
    )  # fmt: skip
    printed = "0.143 0.091 0.084 0.100 0.113 0.151 0.103 0.084 0.084>0.086 0.084 0.086>0.084 0.130?"
    sheet.series(
        tr("4.4, table of columns"), tr("β at node {}"), _MEMBER_NODES, "", printed,
        _by_node(_ratios(MAIN_FRAME.columns), _ratios(SECONDARY_FRAME.columns)),
        {
            ">": tr("The values of nodes 12 and 14 appear to have changed places."),
            "?": tr(
                "A cracking moment of 20.6 tf·m would give this β, but 30.6 is printed and used. "
                "The column belongs to the secondary frame, which does not enter the dynamic run."
            ),
        },
        reference=_where_lost(printed, _beta(30.6, 56.3, 0.191)),
    )  # fmt: skip


def _where_lost(printed: str, reference: float) -> Array:
    """One reference, for the entries that are marked not reproducible."""
    return np.array([reference if "?" in entry else None for entry in printed.split()])


def _storeys(sheet: Sheet) -> None:
    def at_nodes(stage: str) -> Array:
        ends = (frame.strengths(stage).moments for frame in (MAIN_FRAME, SECONDARY_FRAME))
        return _by_node(*(np.vstack([each[:1, :, 0], each[:, :, 1]]) for each in ends))

    where, nodes = tr("4.4, table of joints"), range(1, 17)
    sheet.series(
        where, tr("cracking moment of the column at node {}"), nodes, "tf·m",
        "15.9 3.97 3.71 6.89 12.35 6.99 7.41~ 23.00 14.60 3.49~ 3.38~ 6.42 10.66 6.75 6.96 30.60",
        at_nodes("cracking"),
    )  # fmt: skip
    right, halved = at_nodes("yielding"), 28.2 / 0.934 / 2 * tf * m
    references = {4: _ROOF_MOMENT, 12: 23.8 / 0.863 * tf * m}
    printed = "52.5 20.8 17.25>17.15 26.00? 32.35 31.40~ 35.50~ 62.50 "
    printed += "40.0 18.65~ 16.60 15.10! 28.97 33.20~ 37.30~ 56.30"
    for node, entry in zip(nodes, printed.split(), strict=True):
        note = {3: tr("Half of 34.3; the shears use 17.15."), 4: _ROOF_BEAM, 12: _ONE_COLUMN}
        sheet.add(
            where, tr("yield moment of the column at node {node}", node=node), "tf·m", entry,
            right[node - 1], note.get(node, ""), halved if node == 12 else None,
            reference=references.get(node),
        )  # fmt: skip

    where = tr("4.4, storey shears")
    for quantity, frame, cracking in (
        (tr("cracking shear, main frame, storey {}"), MAIN_FRAME, "28.73~ 12.62 17.11"),
        (tr("cracking shear, secondary frame, storey {}"), SECONDARY_FRAME, "21.06 7.84~ 10.57"),
    ):
        sheet.series(where, quantity, _STOREYS, "tf", cracking, frame.strengths("cracking").shears)
    main, secondary = (each.strengths("yielding").shears for each in (MAIN_FRAME, SECONDARY_FRAME))
    sheet.add(
        where, tr("yield shear, main frame, storey 1"), "tf", "97.99?", main[0],
        tr("The printed moments give 97.89 tf, one digit away from the 97.99 that the program "
        "was given. No storey yields in the thesis's run, so its results do not change."),
        reference=2 * (52.5 + (39.3 / 2 + 33.5) / 0.944 + 62.5) / 3.5 * tf,
    )  # fmt: skip
    sheet.add(where, tr("yield shear, main frame, storey 2"), "tf", "59.91~", main[1])
    sheet.add(
        where, tr("yield shear, main frame, storey 3"), "tf", "61.09?", main[2], _ROOF_BEAM,
        reference=2 * ((32.4 / 2 + 25.4 + 29.6) / 0.944 + 27.5 / 0.85) / 3.5 * tf,
    )  # fmt: skip
    quantity = tr("yield shear, secondary frame, storey {}")
    sheet.series(where, quantity, (1, 2), "tf", "60.26~ 40.29~", secondary[:2])
    lost = 2 * (right[11] - halved) / HEIGHTS[2]  # at both outer columns
    sheet.add(
        where, quantity.format(3), "tf", "35.88!", secondary[2], _ONE_COLUMN, secondary[2] - lost,
        reference=(2 * 31.0 / 0.934 + (2 * 23.8 + 25.0) / 0.863) / 3.5 * tf,
    )  # fmt: skip
    sheet.series(
        "4.4 d", tr("β of storey {}"), _STOREYS, "", "0.189~ 0.205 0.147~", _mean_ratios(MAIN_FRAME)
    )


def _mean_ratios(frame: MemberFrame) -> Array:
    """Over the members that govern at the two ends of an outer and an inner column."""

    def at_ends(members: Members) -> Array:
        heads = _ratios(members)
        return np.stack([np.vstack([heads[:1], heads[:-1]]), heads], axis=-1)

    beams_govern = frame.strengths("yielding").beams_govern[:, :2]
    return np.where(beams_govern, at_ends(frame.beams), at_ends(frame.columns)).mean(axis=(1, 2))


def _modes(sheet: Sheet) -> None:
    matrix = {11: "216?", 21: "-120?", 22: "179?", 31: "22.3?", 32: "-84.9?", 33: "65.9?"}
    for place, entry in matrix.items():
        note = tr("The spans and sections are lost, so the matrix is taken as data.")
        sheet.add(
            "4.4 c", tr("stiffness matrix, entry {place}", place=place), "tf/cm", entry, None, note
        )

    def results(matrix: Array) -> dict[str, Array]:
        modes = natural_modes(matrix, MASSES)
        shares = modes.shapes * modes.participation()
        return (
            {tr("spring of storey {}"): first_mode_springs(matrix, MASSES)}
            | {tr("ω of mode {}"): modes.omegas, tr("period of mode {}"): modes.periods}
            | {
                tr("mode {i} shape, level {{}}", i=i): shares[:, i - 1] / shares[-1, i - 1]
                for i in _STOREYS
            }
            | {
                tr("mode {i} shape times participation, level {{}}", i=i): shares[:, i - 1]
                for i in _STOREYS
            }
        )

    printed = [
        ("tf/cm", "67.540~ 44.451~ 40.248~"),
        ("rad/s", "8.293~ 26.862~ 46.913~"),
        ("s", "0.758~ 0.234 0.134"),
        ("", "0.323~ 0.737~"),
        ("", "-1.18 -0.841~"),
        ("", "2.65~ -2.52"),
        ("", "0.404~ 0.921~ 1.250~"),
        ("", "0.387~ 0.277~ -0.329~"),
        ("", "0.209~ -0.198 0.079"),
    ]
    computed, fitted = results(PRINTED_MATRIX), results(FITTED_MATRIX)
    for quantity, (unit, entries), second in zip(computed, printed, _by_eigh(), strict=True):
        count = len(entries.split())  # a shape's roof entry is 1 by definition, and is left out
        sheet.series(
            tr("4.4, listing of modes"), quantity, _STOREYS[:count], unit, entries,
            computed[quantity][:count], {"~": _THREE_DIGITS}, fitted[quantity][:count],
            reference=second[:count],
        )  # fmt: skip
    quantity, participations = list(computed.items())[6]  # of mode 1
    sheet.add(
        tr("4.4, summary"), quantity.format(1), "", "0.409>0.404", participations[0],
        tr("The listing has 0.404."),
    )  # fmt: skip


def _by_eigh() -> list[Array]:
    """The results of `_modes` in plain numpy, as references. The floors' masses are equal."""
    squares, vectors = np.linalg.eigh(PRINTED_MATRIX / MASSES[0])
    omegas, shares = np.sqrt(squares), (vectors * vectors.sum(axis=0)).T
    shears = (PRINTED_MATRIX @ shares[0])[::-1].cumsum()[::-1]
    springs = shears / np.diff(shares[0], prepend=0)
    return [springs, omegas, 2 * np.pi / omegas, *(shares / shares[:, -1:]), *shares]
