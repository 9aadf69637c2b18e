import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InputError
from sismo_lib.mechanics.earth_pressure import Soil
from sismo_lib.mechanics.retaining_wall import RetainingWall, wall_stability
from sismo_lib.teaching.exercises import ch07
from sismo_lib.teaching.problem import variant
from sismo_lib.units import deg, tf

KEYED_IN_SAND = """
wall = RetainingWall(4.5, 0.35, 0.9, 2.4, 0.45, 2.4 * tf, 0.55, key_depth=0.6)
gamma, c0, friction, own_delta = 1.7 * tf, 0, 34 * deg, 0
zone, group, target, increment_height = "II", "A", 1.2, 0.5
trial_angles = [50 * deg, 57.5 * deg]
"""
STIFF_CLAY = """
wall = RetainingWall(3, 0.3, 3, 0.6, 0.3, 2.4 * tf, 0.4)
c0, friction, own_back_c0, own_kh = 4 * tf, 0, 2 * tf, 0.05
"""
EDITS = {
    "keyed, in sand": (KEYED_IN_SAND, 0.16),
    "stiff clay, toe lifts": (STIFF_CLAY, 0.05),
    "rockfill": ("friction, c0 = 48 * deg, 0", 0.4 / 3),
    "overturns": ("own_kh = 0.6", 0.6),
    "no earthquake": ("own_kh, friction = 0, 25 * deg", 0),
}


@pytest.mark.parametrize("name", EDITS)
def test_the_hand_calculation_follows_the_inputs(name):
    edit, kh = EDITS[name]
    run = run_with("07", edit, everything_changes=name == "keyed, in sand")
    soil = Soil(run.gamma, run.friction, run.c0, run.back_friction, run.back_c0)
    expected = wall_stability(run.wall, soil, kh)
    assert run.factors == pytest.approx([expected.overturning, expected.sliding])
    assert run.pressures == pytest.approx(expected.base_pressures)
    raised = wall_stability(run.wall, soil, kh, run.increment_height)
    assert run.raised_factor == pytest.approx(raised.overturning)
    assert ("the wall overturns" in run.text) == (name == "overturns")
    if name == "keyed, in sand":
        assert run.static / tf == pytest.approx(1.7 * 4.5**2 / 2 * np.tan(np.radians(28)) ** 2)
        assert min(run.pressures) > 0 and "Target, 1.2" in run.text
        try_extremes(*run.explorers)
    if name == "rockfill":
        assert run.searched == pytest.approx(run.closed)
        try_extremes(*run.explorers)
    if name == "stiff clay, toe lifts":
        assert run.factors[1] == pytest.approx(0.4 / 0.05)
        assert run.pressures[0] == 0


def test_the_stock_wall_against_a_hand_calculation():
    run = run_with("07", "")
    # N = 99.64 tf acts 1.083 m from the toe. The increment, 13.2 tf, rises by 3.2 m.
    assert run.pressures[0] / tf == pytest.approx(2 * 99.64 / (3 * 1.083), abs=0.05)
    assert run.raised_factor == pytest.approx(275.59 / (167.64 + 13.2 * 0.866 * 3.2), abs=0.002)
    assert "Base reaction N: 99.6 tf" in run.text and "Base friction: 38.8 tf" in run.text


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("friction = 30", r"30 \* deg"),
        ("own_delta = 35 * deg", "cannot exceed"),
        ("own_kh = 0.7", "cannot stand"),
        ("own_kh, c0 = 0, 20 * tf", "nothing drives"),
        ("gamma = 1.8", "unit weight is 1.8 N/m³.*unit missing"),
        ("gamma = 1800", "unit weight is 1800 N/m³"),
        ("c0 = 1", "cohesion is 1 Pa"),
        ("wall = replace(wall, unit_weight=24)", "unit weight is 24 N/m³"),
        ("wall = replace(wall, stem=70)", "thickness is 70 m"),
        ("zone = 3", "zone is 3"),
        ("trial_angles = [30, 45]", "between 0° and 90°"),
        ("increment_height = 7.2", "1 or less"),
        ("target = 0", "target safety factor is 0"),
        ("wall = replace(wall, heel=2)", "level ground"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("07", edit)


@pytest.mark.parametrize("seed", "abcdef")
def test_the_free_body_problem_agrees_with_the_library_but_for_its_rounded_thrust(seed):
    problem = variant(ch07.PROBLEMS["B"], seed)
    data = {name.split()[0]: value for table in problem.data for name, value in table.unrounded}
    t, angle = data["t"], data["δ"] * deg
    wall = RetainingWall(data["H"], t, data["Toe"], data["Heel"], t, 2.4 * tf, data["μ"])
    result = wall_stability(wall, Soil(data["γ"] * tf, angle, 0, angle), data["c"] / 3)
    expected = [result.normal_force, result.sliding, result.overturning_moment]
    expected += [result.overturning, result.base_pressures[0]]
    assert [part.answer for part in problem.parts] == pytest.approx(expected, rel=0.01)
