import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InputError, TrilinearBuilding
from sismo_lib.examples.chavez.three_storey import stand_in_record
from sismo_lib.examples.records import el_centro
from sismo_lib.teaching.exercises.ch13 import PROBLEMS
from sismo_lib.teaching.problem import variant
from sismo_lib.units import cm, g, tf

pytestmark = pytest.mark.filterwarnings(
    "error::sismo_lib.mechanics.history_checks.CoarseStepWarning",
    "ignore::sismo_lib.mechanics.trilinear_building.CollapseWarning",
)

TWO_STOREYS = """
masses, heights, k = [6e4, 4e4], [4.2, 2.9], [4e7, 3e7]
PA, PF, beta, storey = [1e5, 8e4], [3.4e5, 2.2e5], 0.3, 2
record, peak, damping = bundled_record("Sylmar 1994 aftershock, 90°").first(6), 450 * gal, 0.03
concrete, steel, n = 28e6, 420e6, 8
beam_size, beam_steel = (0.25, 0.5, 0.45), (0.02, 0.01)
column_size, column_steel, axial_force = (0.4, 0.4, 0.35), 0.01, 50 * tf
column_MF, beam_MF = [[4e5, 5e5, 4e5], [1e5, 2e5, 1e5]], [[2e5, 9e5, 2e5], [2e5, 1e5, 2e5]]
column_MA, beam_MA = np.array(column_MF) / 4, np.array(beam_MF) / 4
column_zone, beam_zone, K = 0, 0, [[7e7, -3e7], [-3e7, 3e7]]
"""
ONE_STIFF_STOREY = """
masses, heights, k, PA, PF, beta = [1e5], 3, 1e8, 3e5, 3e5, 1
record, peak, column_MF, K = bundled_record("El Centro 1940").first(3), None, None, None
"""
TWELVE_STOREYS = """
masses, heights, k, beta = np.full(12, 2e5), 3.2, np.linspace(5e8, 2e8, 12), 0.25
PF = np.linspace(4e6, 1e6, 12)
PA, storey, column_MF, K = PF / 3, 7, None, None
record = bundled_record("El Centro 1940").first(5)
"""


def test_every_step_follows_another_frame():
    run = run_with("13", TWO_STOREYS, everything_changes=True)
    # Outside, the beams govern at level 1 and the columns at the roof; inside, the reverse.
    sums = np.array([2 * (4e5 + 1e5) + (5e5 + 5e5), 2 * (1e5 + 1e5) + (2e5 + 1e5)])
    assert run.PF_found == pytest.approx(sums / [4.2, 2.9])
    assert run.k_found == pytest.approx([4e7, 3e7])
    assert run.alpha_beam == pytest.approx(0.48 * 0.9**3)
    building = TrilinearBuilding(run.masses, run.k, run.PA, run.PF, 0.3)
    fine = run.record.scaled_to(4.5).followed_by_rest(1).refined(12)
    assert run.run.peak_drift == pytest.approx(building.respond(fine, 0.03).peak_drift, rel=0.01)
    assert "Storey 3" not in run.text and "Storey 2 at 150%" in run.text


def test_a_stiff_storey_gets_shorter_steps():
    run = run_with("13", ONE_STIFF_STOREY)
    fine = TrilinearBuilding([1e5], 1e8, 3e5, 3e5, 1).respond(el_centro().first(3).refined(32))
    assert run.run.peak_drift == pytest.approx(fine.peak_drift, rel=0.01)
    try_extremes(*run.explorers)


def test_twelve_storeys():
    run = run_with("13", TWELVE_STOREYS)
    building = TrilinearBuilding(run.masses, run.k, run.PA, run.PF, 0.25)
    fine = run.record.scaled_to(3).followed_by_rest(4).refined(4)
    assert run.run.peak_drift == pytest.approx(building.respond(fine).peak_drift, rel=0.02)
    assert "Drift 12" in run.text


@pytest.mark.parametrize("record", [stand_in_record(), el_centro().first(10).refined(2)])
def test_a_run_bears_out_the_estimate_of_exercise_5(record):
    k, PF = np.array([120, 110, 80, 90]) * tf / cm, np.array([80, 78, 70, 50]) * tf
    building = TrilinearBuilding(np.full(4, 100 * tf / g), k, PF / 3, PF, 0.25)
    drifts = building.respond(record, scale=np.arange(1, 41) / 20).peak_drift
    yielded = drifts > building.yield_drift
    assert yielded[yielded.any(axis=1)][0].tolist() == [True, False, False, False]


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("k = k[:2]", "needs 3"),
        ("PA = 4 * PA", "cannot exceed the yield force"),
        ("masses = [0.154] * 3", "floor weight .* too small"),
        ("k = [67.5, 44.5, 40.2]", "stiffness .* too small"),
        ("PA = [28.7, 12.6, 17.1]", "storey strength .* too small"),
        ("heights = [350] * 3", "too large"),
        ("beam_size = (30, 60, 54)", "too large"),
        ("column_MF = column_MF / (tf * m)", "too small"),
        ("storey = 4", "no storey 4"),
        ("beam_steel = (1, 0.5)", "0.01 for 1%"),
        ("column_MF = column_MF[:2]", "need 3 rows"),
        ("beam_zone = 5.6", "below 1"),
        ("K = K[:2, :2]", "3 masses"),
        ("damping = 5", "0.05 for 5%"),
        ("record = 'my_record.txt'", "read_record"),
        ("peak = -3", "peak acceleration is -3"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("13", edit)


@pytest.mark.parametrize("seed", "abc")
def test_the_problems_beta_puts_the_librarys_yield_point_on_the_secant(seed):
    problem = variant(PROBLEMS["A"], seed)
    _, k, _, alpha = (value for _, value in problem.data[1].unrounded)
    PF, _, drift = (part.answer for part in problem.parts[2:])
    assert PF / drift == pytest.approx(alpha * k * tf / cm)
