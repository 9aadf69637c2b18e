import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InputError
from sismo_lib.mechanics.slab import Slab, slab_for_period
from sismo_lib.teaching.exercises.ch18 import PROBLEMS
from sismo_lib.teaching.problem import variant
from sismo_lib.units import cm, kgf

SCHOOL = """
frame_stiffness = [k * tf / cm for k in (800, 45, 45, 45, 45, 45, 45, 45, 300)]
bay, depth, thickness, modulus, poisson, storeys = 3.5, 8, 12 * cm, 2e10, 0.15, 4
new_storeys, new_axes, new_bay, new_depth = 6, 4, 5, 12
new_modulus, floor_weight, period, target_psi = 2.1e10, 950 * kgf / m**2, 0.7, 28
"""
ONE_BAY = "frame_stiffness, new_storeys, new_axes = [2e8, 5e8], 1, 2"
# A rigid floor turns about axis E, which then carries nothing.
IDLE_FRAME = "frame_stiffness = np.array([0.1, 0.1, 2.1, 1.1, 1.6]) * 1e9"


@pytest.mark.parametrize("edit", [SCHOOL, ONE_BAY, IDLE_FRAME], ids=["school", "one bay", "idle"])
def test_the_hand_calculation_follows_the_inputs(edit):
    run = run_with("18", edit, everything_changes=edit == SCHOOL)
    slab = Slab(run.frame_stiffness, run.bay, run.depth, run.thickness, run.modulus, run.poisson)
    assert run.floor_psi == pytest.approx(slab.psi)
    assert pytest.approx(slab.respond(run.storeys).reactions) == run.R
    if edit == SCHOOL:
        assert "ψ = 10" not in run.text
        try_extremes(*run.explorers)
    elif edit == ONE_BAY:
        assert run.t_storeys(0.3) == pytest.approx(run.t_lumped(0.3))
    else:
        assert "its error has no bound" in run.text


def test_the_calculator_takes_real_frames():
    edit = """
frame_stiffness = [PlaneFrame([6], [4, 3, 3], EI, 6e7) for EI in (9e9, 5e7, 5e7, 2e9)]
storeys, depth = 3, 6
"""
    run = run_with("18", edit)
    slab = Slab(run.frame_stiffness, run.bay, 6, run.thickness, run.modulus)
    assert pytest.approx(slab.respond().reactions) == run.R
    assert run.R.sum(axis=1) == pytest.approx(3 * np.array([21, 17, 10]) / 21)
    try_extremes(*run.explorers)


def test_three_storeys_need_a_thicker_slab_than_one_spring():
    run = run_with("18", "storeys = 3")
    thicknesses = np.array([run.t_lumped(0.3), run.t_storeys(0.3)])
    assert thicknesses / cm == pytest.approx([20.8, 35.0], abs=0.05)


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("thickness = 0", "thickness is 0"),
        ("frame_stiffness = [1134, 637, 1134]", "check the units"),
        ("frame_stiffness = [PlaneFrame([6], [3, 3], 5e7, 6e7)] * 3", "the frames have 2"),
        ("frame_stiffness = [PlaneFrame([6], [3], 5e7, 6e7), 1e8]", "every axis as one number"),
        ("thickness = 10", "10 m thick"),
        ("poisson = 2", "not exceed 0.5"),
        ("storeys = 0", "storeys is 0"),
        ("new_axes = 1", "at least two"),
        ("new_storeys = 1.5", "whole number"),
        ("period = 0", "period is 0"),
        ("target_psi = -1", "target psi"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("18", edit)


@pytest.mark.parametrize("seed", "abcde")
def test_the_problems_longer_period_gives_the_proposed_slab(seed):
    problem = variant(PROBLEMS["A"], seed)
    storeys, axes, L, b, weight, fc, _, built = (row[1] for row in problem.data[0].unrounded)
    E, mass = 14_000 * np.sqrt(fc) * kgf / cm**2, weight * kgf / 9.81  # as the statement says
    slab = slab_for_period(problem.parts[-1].answer, 10, storeys, axes, L, b, mass, E)
    assert slab.thickness == pytest.approx(built * cm)
