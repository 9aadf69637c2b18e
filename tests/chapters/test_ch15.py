import numpy as np
import pytest
import sympy as sp
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InputError, flexible_diaphragm
from sismo_lib.teaching.exercises.ch15 import PROBLEMS
from sismo_lib.teaching.problem import variant
from sismo_lib.units import tf

SEVEN_AXES = """
frame_stiffness = [k * tf / cm for k in (400, 35, 35, 60, 35, 35, 90)]
bay, depth, thickness, modulus, line_load = 5, 9, 12 * cm, 2.2e10, 4 * tf / m
floor_weight, floor_coefficient, slab_reduction = 200 * tf, 0.9, 1.2
"""


def test_another_psi_reaches_every_step():
    run = run_with("15", "own_psi = 3")
    assert run.by_hand == pytest.approx(flexible_diaphragm(3, run.alphas).reactions[0])
    assert "ψ = 3\n" in run.text and "ψ = 0.2" not in run.text
    assert run.explorers[0].inputs["psi"].value == pytest.approx(3)

    # The folded answer quotes this formula.
    r = sp.Symbol("r", positive=True)
    inner = 2 * run.km / (r + 1)
    forces = run.in_psi(run.spring_forces([r * inner, inner, inner, r * inner]))
    quoted = r * (11 * r - 4) / (9 * run.psi * (r + 1) ** 2 + 15 * r)
    assert sp.cancel(forces[1] / (3 * inner / (4 * run.km)) - 1 - quoted) == 0


def test_seven_unequal_axes():
    run = run_with("15", SEVEN_AXES, everything_changes=True)
    psi = 2.2e10 * 0.12 * 9**3 / 12 / (690 / 7 * 100 * tf * 5**3)
    expected = flexible_diaphragm(psi, np.array([400, 35, 35, 60, 35, 35, 90]) * 7 / 690)
    assert run.by_hand * run.bay_load == pytest.approx(expected.reactions[0] * 20 * tf)
    assert run.loads[1] == pytest.approx(150 * tf / 30)
    try_extremes(*run.explorers)


def test_two_axes_share_by_statics_alone():
    run = run_with("15", "frame_stiffness = np.array([10, 90]) * tf / cm")
    assert run.by_hand == pytest.approx([0.5, 0.5])
    assert "No error at any ψ" in run.text


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("own_psi = 0", "psi.* is 0"),
        ("own_psi = 1e12", "floor is rigid"),
        ("frame_stiffness = [5e7]", "at least two axes"),
        ("frame_stiffness = [5e7, 0, 5e7]", "0 N/m at axis 2"),
        ("thickness = 7.546", "7.546 m thick"),
        ("modulus = 55_000", "check the units"),
        ("slab_reduction = 0", "Rs is 0"),
        ("line_load = -1", "line load is -1"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("15", edit)


@pytest.mark.parametrize("seed", "abcde")
def test_the_problems_closed_forms_agree_with_the_library(seed):
    problem = variant(PROBLEMS["A"], seed)
    thickness, limit = problem.data[0].unrounded[2][1] / 100, problem.data[1].unrounded[1][1] / 100
    psi = problem.parts[0].answer * problem.parts[-1].answer / thickness
    assert flexible_diaphragm(psi, np.ones(4)).error[0, 1] == pytest.approx(limit)

    problem = variant(PROBLEMS["B"], seed)
    L, *_, W, wall, frame = (row[1] for table in problem.data for row in table.unrounded)
    mean = (2 * wall + frame) / 3
    free = flexible_diaphragm(problem.parts[0].answer, np.array([wall, 1e-4, wall]) / mean)
    assert free.displacements[0, 1] * W * L / mean == pytest.approx(
        100 * problem.parts[1].answer, 1e-4
    )
