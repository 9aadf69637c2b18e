"""Section 3.4 again, by slope-deflection in plain numpy: the reference for its ledger.

It shares no code with the library. By symmetry, both joints of a floor turn alike. Keys are the
ledger's quantities, and values are in SI, with moments clockwise positive as in the thesis.
"""

from __future__ import annotations

import numpy as np

from sismo_lib.inputs import Array

_TF, _G, _SPAN, _H = 9806.65, 9.8, 7.3, 3.3
_MASS, _E = 3.26 * _TF, 2.1e6 * _TF
_COLUMN_EI, _BEAM_EI = _E * 0.6**4 / 12 / 2, _E * 0.45 * 0.75**3 / 12 / 3 / 6


def _frame() -> tuple[Array, Array]:
    """The lateral stiffness, and the moments per unit sway: beams, then each foot and head."""
    sways, heads = np.eye(6)[:3], np.eye(6)[3:]
    feet, chords = np.vstack([np.zeros(6), heads[:2]]), np.diff(sways, axis=0, prepend=0) / _H
    at_foot = 2 * _COLUMN_EI / _H * (2 * feet + heads - 3 * chords)
    at_head = 2 * _COLUMN_EI / _H * (feet + 2 * heads - 3 * chords)
    in_beam = 6 * _BEAM_EI / _SPAN * heads
    joints = in_beam + at_head + np.vstack([at_foot[1:], np.zeros(6)])
    balanced = np.vstack([np.eye(3), -np.linalg.solve(joints[:, 3:], joints[:, :3])])
    shears = -2 * (at_foot + at_head) / _H
    forces = -np.diff(shears, axis=0, append=0)
    ends = np.vstack([in_beam, np.stack([at_foot, at_head], axis=1).reshape(6, 6)])
    return forces @ balanced, ends @ balanced


def _combinations(by_mode: Array) -> dict[str, Array]:
    root, total = np.sqrt((by_mode**2).sum(axis=0)), np.abs(by_mode).sum(axis=0)
    return {"SRSS": root, "absolute sum": total, "combined": (root + total) / 2}


def results() -> dict[str, Array]:
    """Arrays below are [mode, ...]."""
    K, per_sway = _frame()
    squares, vectors = np.linalg.eigh(K / _MASS)
    shapes = np.array([v / v[np.abs(v).argmax()] for v in vectors.T])
    T, factors = 2 * np.pi / np.sqrt(squares), shapes.sum(axis=1) / (shapes**2).sum(axis=1)
    forces = factors[:, None] * _MASS * shapes * _G
    sways = forces / _MASS / squares[:, None]
    moments = sways @ per_sway.T

    foot, head = moments[:, 3::2], moments[:, 4::2]
    beams = moments[:, :3] ** 2 * _SPAN / (6 * _BEAM_EI)
    columns = 2 * (foot**2 + head**2 - foot * head) * _H / (6 * _COLUMN_EI)
    in_beams, in_columns = beams.sum(axis=1), columns.sum(axis=1)
    energies = np.column_stack([beams, columns, in_beams, in_columns, in_beams + in_columns])
    share = in_beams / (in_beams + in_columns)
    damping = 0.02 + 0.2 * (1 - 6**-0.5) * share
    at_2 = 0.3 * np.array([1.5 / T[0], 3.75, 25 * T[2]])
    Sa = at_2 * 8 / (6 + 100 * damping)

    found = {
        "ω{}": np.sqrt(squares),
        "T{}": T,
        "participation, mode {}": factors,
        "Σφ·m, mode {}": _MASS * shapes.sum(axis=1),
        "base shear at 1 g, mode {}": forces.sum(axis=1),
        "beams' share, mode {}": share,
        "columns' share, mode {}": 1 - share,
        "damping, mode {}": damping,
        "Sa/g at 2%, mode {}": at_2,
        "Sa/g, mode {}": Sa,
    }
    for j in range(3):
        found[f"shape {j + 1}, level {{}}"] = shapes[j]
        for quantity, values in (
            ("φ·m, level", _MASS * shapes),
            ("force at 1 g, level", forces),
            ("moment at 1 g,", moments),
            ("strain energy,", energies),
            ("moment,", moments * Sa[:, None]),
            ("displacement, level", sways * Sa[:, None]),
        ):
            found[f"mode {j + 1}, {quantity} {{}}"] = values[j]
    return found | _design(moments * Sa[:, None], sways * Sa[:, None])


def _design(moments: Array, sways: Array) -> dict[str, Array]:
    found, ends = {}, _combinations(moments)
    worse = np.array([3, 5, 7]) + ends["combined"][3:].reshape(3, 2).argmax(axis=1)
    ends["design"] = ends["combined"] * np.repeat([1, 1.2], [3, 6])
    for name, values in ends.items():
        found[name + " moment, beam {}"] = values[:3]
        found[name + " moment, column {}"] = values[worse]
    for name, values in _combinations(sways).items():
        found[name + " displacement, level {}"] = values
    drifts = _combinations(np.diff(sways, prepend=0))["combined"]
    return found | {"drift, storey {}": drifts, "drift ratio, storey {}": drifts / _H}
