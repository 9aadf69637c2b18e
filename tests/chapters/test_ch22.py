import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InputError
from sismo_lib.teaching.exercises.ch22 import PROBLEMS
from sismo_lib.teaching.problem import variant
from sismo_lib.units import tf

LOPSIDED = """
storey_heights, wall_lengths, bay, base_shear = [4.5, 3, 2.8], [5, 0, 2, 0], 7, 90 * tf
"""
TALL = """
storey_heights, wall_lengths = [4] + [2.8] * 13, [0, 0, 6, 0, 0, 0, 0, 0, 4]
wall_thickness, column_side, beam_size = 30 * cm, 60 * cm, [30 * cm, 70 * cm]
depth, thickness, modulus, poisson = 14, 12 * cm, 2.5e10, 0.15
use_units("SI")
"""
ONE_BAY = "storey_heights, wall_lengths = [3], [0, 0]"


def test_unequal_storeys_and_walls_agree_with_opensees():
    run = run_with("22", LOPSIDED, everything_changes=True)
    # As benchmarks/diaphragm_frames.py prints them, in W·L.
    assert run.V[0] / (30 * tf) == pytest.approx([0.8422865, 0.100158, 1.7728245, 0.284731], 1e-5)
    try_extremes(*run.explorers)


def test_a_tall_building_in_si():
    run = run_with("22", TALL)
    assert pytest.approx(run.building.slab().respond().reactions * 25 * tf) == run.V
    assert "[kN]" in run.text and "[tf" not in run.text


def test_one_bay_shares_by_statics_alone():
    run = run_with("22", ONE_BAY)
    assert pytest.approx(np.full((1, 2), 100 * tf)) == run.V
    assert "No error at any ψ" in run.text


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("wall_lengths = [3.5]", "at least two"),
        ("wall_lengths = [350, 0, 350]", "only 9 m deep"),
        ("storey_heights = 3", "one number per storey"),
        ("beam_size = (25, 50)", "Check its unit"),
        ("thickness = 10", "Check its unit"),
        ("column_side = 40", "Check its unit"),
        ("modulus = 220_000", "only 220000 Pa"),
        ("base_shear = 200", "force is 200 N"),
        ("base_shear = 0", "base shear is 0"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("22", edit)


@pytest.mark.parametrize("seed", "abcde")
def test_the_problems_two_equations_give_the_librarys_shear(seed):
    problem = variant(PROBLEMS["B"], seed)
    h, EI, k, *P = (row[1] for row in problem.data[0].unrounded)
    roof, _, sag, shear = (part.answer for part in problem.parts)
    walls, f = np.array([[2, 5], [5, 16]]) * h**3 / (12 * EI), 8 / 5 * sag / P[1]
    F = walls + np.array([[1, 1], [1, 2]]) / (100 * k) + f * np.eye(2)
    assert walls[1] @ P == pytest.approx(roof)
    assert np.linalg.solve(F, (walls + 5 / 8 * f * np.eye(2)) @ P).sum() == pytest.approx(
        shear / tf
    )
