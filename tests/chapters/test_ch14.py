import numpy as np
import pytest
from frame_support import plastic_base_shear
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InelasticFrame, InputError, pushover
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.teaching.exercises.ch14 import PROBLEMS
from sismo_lib.teaching.problem import variant
from sismo_lib.units import tf

TWO_BAYS = """
W, heights, bays = [55 * tf, 40 * tf], [4.0, 3.0], [6, 4.5]
column_size, beam_size = [(0.5, 0.5), (0.4, 0.45)], (0.3, 0.6)
mu_beams, peak, cracking, beam_load = [4, 3], 0.35, 0.4, 1.5 * tf / m
portal_Mc, portal_Mb = 30 * tf * m, 8 * tf * m
"""
ONE_STOREY = "W, heights, portal_Mc, portal_Mb = [40 * tf], [3.0], 15 * tf * m, 15 * tf * m"
WEAK_COLUMNS = "own_strengths, portal_Mb = (18 * tf * m, 40 * tf * m), 50 * tf * m"


def test_two_bays_with_a_portal_whose_beam_yields_first():
    run = run_with("14", TWO_BAYS, everything_changes=True)
    assert run.first == 1 and pytest.approx(2 * (30 + 8) * tf / 4) == run.V2
    assert run.shares == pytest.approx(np.array([220, 280]) / 500)
    for path in run.pushes.values():
        plastic = plastic_base_shear(path.model, run.shares)
        assert path.shears[-1, 0] == pytest.approx(plastic, rel=5e-3)
    assert run.collapse == pytest.approx(run.push.shears[-1, 0], rel=1e-3)
    try_extremes(*run.explorers)


def test_one_storey_with_a_portal_of_equal_strengths():
    run = run_with("14", ONE_STOREY)
    assert pytest.approx(4 * 15 * tf / 3) == run.V2
    assert run.push.shears[-1, 0] == pytest.approx(plastic_base_shear(run.model, [1]), rel=1e-4)


def test_weak_columns_fail_in_one_storey_below_the_beams_mechanism():
    run = run_with("14", WEAK_COLUMNS)
    assert run.push.shears[-1, 0] == pytest.approx(4 * 18 * tf / 3.3, rel=1e-4)
    assert run.collapse > run.push.shears[-1, 0]


def test_a_mild_earthquake_alone_caps_the_load_on_its_light_beams():
    run = run_with("14", "peak = 0.12")
    assert run.w == pytest.approx(0.7 * 16 * 0.4 * 12.195 * tf / 7.3**2, rel=1e-3)
    assert run.push.shears[-1, 0] == pytest.approx(0.4 * 27.16 * tf, rel=1e-3)


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("heights = heights[:2]", "3 values; it needs 2"),
        ("portal_Mb = 0", "yield moment is 0"),
        ("cracking = 1.2", "below the yield moment"),
        ("W = [32, 32, 32]", "with their units"),
        ("beam_load = 2", "with their units"),
        ("own_strengths = (40, 20)", "strengths with their unit"),
        ("portal_Mb = 18", "moments with their unit"),
        ("beam_load = -2 * tf / m", "zero or positive"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("14", edit)


@pytest.mark.parametrize("seed", range(8))
def test_the_mechanism_of_problem_b_is_where_a_pushover_ends(seed):
    problem = variant(PROBLEMS["B"], str(seed))
    _, hs, Mc, W, Mb = np.array(problem.data[0].unrounded[::-1]).T
    frame = PlaneFrame([6], hs, 1e8, 1e8)
    path = pushover(InelasticFrame(frame, frame.members.by_storey(Mc, Mb) * tf), W * hs.cumsum())
    _, whole, second, which, _ = (part.answer for part in problem.parts)
    loads = {"a": whole, "b": 4 * Mc[0] * tf / hs[0], "c": second}
    assert path.shears[-1, 0] == pytest.approx(loads[which], rel=1e-3)
