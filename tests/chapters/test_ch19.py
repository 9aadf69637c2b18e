import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InputError
from sismo_lib.mechanics.equivalent_frame import EquivalentFrame
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.teaching.exercises.ch19 import PROBLEMS
from sismo_lib.teaching.problem import variant
from sismo_lib.units import tf

TWO_WALLS = """
heights, P, bays, walls = [3.5, 2.8, 2.8], [0, 9 * tf, 14 * tf], [6, 4, 7], [2, 4, 0, 0]
column_depth, column_width = [[0.5, 0.5, 0.6, 0.45]] * 3, 0.3
wall_thickness, beam_I, title = [0.25, 0.2, 0.2], [0.004, 0.004, 0.002], "Axis B"
"""
PORTAL = """
heights, P, bays, walls, beam_I = [3], [10 * tf], [6], 0, 0.00255
column_depth = column_width = 0.4
"""


def test_a_2_m_wall_keeps_the_simplified_method_close():
    run = run_with("19", "walls = [0, 2, 0]")
    assert abs(run.D_simple / run.D - 1).max() < 0.04
    assert run.response.column_shears[-1, 1] / run.V[-1] == pytest.approx(0.52, abs=0.005)


def test_two_walls_in_unequal_bays():
    run = run_with("19", TWO_WALLS, everything_changes=True)
    thickness = np.array([[0.25], [0.2], [0.2]])
    area = np.hstack([thickness * [2, 4], [[0.18, 0.135]] * 3])
    frame = PlaneFrame(
        run.bays,
        run.heights,
        run.E * area * np.array([2, 4, 0.6, 0.45]) ** 2 / 12,
        run.E * np.array([[0.004], [0.004], [0.002]]),
        column_GA=run.G * area / 1.2 * [1, 1, np.inf, np.inf],
        column_widths=[run.walls],
    )
    assert frame.push(run.P).floor_displacements == pytest.approx(run.D)
    simplified = EquivalentFrame(frame).push(run.P)
    assert run.corrected == pytest.approx(simplified.column_moments[:, 1, 0], rel=1e-5)
    assert "stand-in" not in run.text
    try_extremes(*run.explorers)


def test_a_portal_with_no_wall_has_the_stiffness_of_the_formula():
    run = run_with("19", PORTAL)
    EI, rho = run.E * 0.4**4 / 12, (0.00255 / 6) / (2 * 0.4**4 / 12 / 3)
    stiffness = 6 * EI * (12 * rho + 1) / (27 * (3 * rho + 1))
    assert [*run.D, *run.D_simple] == pytest.approx([10 * tf / stiffness] * 2)
    assert "Wall moments" not in run.text


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("heights = heights[:4]", "column depth has 6 values; it needs 4"),
        ("bays = [4.5] * 3", "needs 4, one per column line"),
        ("walls = [0, 10, 0]", "overlaps"),
        ("column_depth = 40", "40 m deep"),
        ("wall_thickness = 15", "thickness is 15 m"),
        ("column_width = [[0.3, 0.3]] * 6", "rows of 2; they need 3"),
        ("E = 2e6", "same unit"),
        ("P = [1, 1, 1, 1, 1, 0]", "shear is 0 N at storey 6"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("19", edit)


def test_8_of_the_24_frames_meet_the_papers_3_percent():
    run = run_with("19", 'use_units("SI")\nwalls = [2, 0, 2]')
    assert (run.errors < 0.03).sum(axis=1).tolist() == [8, 2]
    assert "kN" in run.text and "tf" not in run.text


@pytest.mark.parametrize("seed", "abcd")
def test_problem_a_agrees_with_the_equivalent_frame(seed):
    problem = variant(PROBLEMS["A"], seed)
    h, span, length, t, side, beam_I, P = (value for _, value in problem.data[0].unrounded)
    E, area, column = 2e6 * tf, length * t / 100, (side / 100) ** 4 / 12
    frame = PlaneFrame(
        [span, span],
        [h],
        E * np.array([[column, area * length**2 / 12, column]]),
        E * beam_I,
        column_GA=[[np.inf, E / 2.4 * area / 1.2, np.inf]],
        column_widths=[[0, length, 0]],
    )
    columns, wall = (c.lateral_stiffness[0, 0] for c in EquivalentFrame(frame).components)
    expected = [wall, P * tf * columns / (columns + wall)]
    assert [part.answer for part in problem.parts[2:]] == pytest.approx(expected, 1e-5)
