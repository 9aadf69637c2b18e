import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InelasticFrame, InputError, pushover
from sismo_lib.mechanics.joint_panels import JointPanels
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.teaching import check
from sismo_lib.teaching.exercises.ch24 import PROBLEMS
from sismo_lib.teaching.problem import variant
from sismo_lib.units import cm, kgf, tf

SHORT = "earthquake = earthquake.first(2.6)\n"
TWO_BAYS = """
W, heights, bays = [55 * tf, 40 * tf], [4.0, 3.0], [6, 4.5]
column_size, beam_size = [(0.45, 0.5), (0.4, 0.45)], (0.3, 0.6)
mu_beams, peak, cracking, damping, beam_load = [4, 3], 0.35, 0.4, 0.03, 1.5 * tf / m
fc = 180 * kgf / cm**2
"""


def test_two_bays_with_columns_that_change_size():
    run = run_with("24", SHORT + TWO_BAYS, everything_changes=True)
    assert run.record.peak == pytest.approx(0.35 * 9.8)
    assert run.curve.cracking == pytest.approx(1.8 * 180**0.5 * kgf / cm**2)
    assert run.tau == pytest.approx((run.Mb / 0.6 - run.Vc) / (0.45 * 0.5))
    try_extremes(*run.explorers)


def test_one_storey_has_mutos_strength():
    run = run_with("24", SHORT + "W, heights = [40 * tf], [3.0]")
    assert run.Vy == pytest.approx(run.pushover(run.model, [1]).shears[-1], rel=1e-4)


def test_a_mild_earthquake_alone_caps_the_load_on_its_light_beams():
    run = run_with("24", SHORT + "peak = 0.12")
    assert run.w == pytest.approx(0.7 * 16 * 0.4 * 12.195 * tf / 7.3**2, rel=1e-3)
    assert np.all(run.history.damage_ratios[run.is_column] == 1)


def test_the_moved_exercise_answers_to_its_old_number():
    assert check("14.3", "a").detail == check("24.1", "a").detail


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("earthquake = [0.0, 1.0, -1.0]", "record is of type list"),
        ("heights = heights[:2]", "3 values; it needs 2"),
        (SHORT + "fc = 210", "with its unit"),
        ("damping = 2", "0.05 for 5%"),
        ("W = [32, 32, 32]", "with their units"),
        ("beam_load = 2", "with their units"),
        ("own_strengths = (40, 20)", "strengths with their unit"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("24", edit)


@pytest.mark.parametrize("seed", range(3))
def test_the_joint_of_problem_a_is_the_middle_one_of_a_tall_frame(seed):
    problem = variant(PROBLEMS["A"], str(seed))
    L, h, b, d, t, M1, M2, *_ = (row[1] for data in problem.data for row in data.unrounded)
    frame = PlaneFrame([L] * 8, [h] * 12, 1e9, 1e9, column_widths=b * cm, beam_depths=d * cm)
    model = InelasticFrame(frame, 1e9, panels=JointPanels(t * cm, 1e10, 1e9))
    path = pushover(model, np.eye(12)[-1], 0.01, steps=1)
    members, ends = frame.members, path.moments[-1][:, [0, 2]]
    beams = ends[~members.is_column & (members.storey == 5)]
    columns = members.is_column & (members.place == 4) & np.isin(members.storey, [5, 6])
    Vc = (ends.sum(axis=1) / members.clear_lengths)[columns].mean()
    scale = (M1 + M2) * tf / abs(beams[3, 1] + beams[4, 0])
    assert problem.parts[0].answer == pytest.approx(scale * Vc, rel=0.01)
    assert problem.parts[1].answer == pytest.approx(
        scale * path.panels.stresses[-1, 5, 4], rel=0.01
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_beam_of_problem_b_yields_where_the_librarys_does(seed):
    problem = variant(PROBLEMS["B"], str(seed))
    L, EI, My, secant, furthest = (row[1] for row in problem.data[2].unrounded)
    model = InelasticFrame(PlaneFrame([L], [3], EI * tf, EI * tf), My * tf, My * tf / 3, secant)
    damage = furthest / 1000 / model.yield_rotations[-1, 0]
    assert problem.parts[-1].answer == pytest.approx(damage)
