import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InputError, flexible_diaphragm
from sismo_lib.mechanics.diaphragm_layouts import layout_eccentricity
from sismo_lib.teaching.exercises.ch16 import PROBLEMS
from sismo_lib.teaching.problem import variant

TALL = """
bounds, step, e_over_B = (0.4, 1.6), 0.1, 0.125
frame_stiffness, floor_psi, storeys = [900, 40, 40, 300, 40, 40, 40, 120], 0.35, 12
"""


def test_another_psi_reaches_every_step():
    run = run_with("16", "floor_psi = 7")
    assert pytest.approx(flexible_diaphragm(7, [2.1, 0.3, 0.1, 0.5, 2], 3).reactions) == run.R
    assert run.explorers[0].inputs["psi"].value == 7


def test_a_tall_eccentric_building_and_wider_bounds():
    run = run_with("16", TALL, everything_changes=True)
    alphas = np.array(run.frame_stiffness) / 190
    assert pytest.approx(flexible_diaphragm(0.35, alphas, 12).reactions) == run.R
    layouts = run.frame_layouts(0.125)
    assert layouts @ [-3, -1, 1, 3] / 24 == pytest.approx(0.125)
    assert layouts.min() >= 0.4 and layouts.max() <= 1.6
    try_extremes(*run.explorers)


def test_one_storey_on_three_axes_gives_the_closed_form():
    run = run_with("16", "frame_stiffness, floor_psi, storeys, e_over_B = [1, 1, 1], 0.5, 1, 0")
    assert run.R[0, 1] == pytest.approx((24 * 0.5 + 5) / (36 * 0.5 + 4))
    assert len(run.family) == 97


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("e_over_B = 0.1", "The largest is 0.067"),
        ("bounds = (1.2, 0.8)", "include its mean"),
        ("bounds = 0.8", "one number per bound"),
        ("floor_psi = np.inf", "floor is rigid"),
        ("floor_psi = [1, 2]", "one ψ"),
        ("floor_psi = -2", "must be positive"),
        ("storeys = 2.5", "whole number"),
        ("frame_stiffness = [1]", "at least two"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("16", edit)


@pytest.mark.parametrize("seed", "abcde")
def test_the_problems_closed_forms_agree_with_the_library(seed):
    problem = variant(PROBLEMS["A"], seed)
    first, second, e, *_ = (row[1] for row in problem.data[0].unrounded)
    last = problem.parts[0].answer
    assert layout_eccentricity([first, second, 4 - first - second - last, last]) == pytest.approx(e)

    problem = variant(PROBLEMS["B"], seed)
    k, (storeys, psi, *_) = (
        np.array([row[1] for row in table.unrounded]) for table in problem.data
    )
    exact = flexible_diaphragm(psi, k / k.mean(), storeys).error[-1, 2]
    assert problem.parts[1].answer == pytest.approx(exact, 0.15)
