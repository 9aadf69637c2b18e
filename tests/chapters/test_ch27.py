import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import Building, InputError, Peru2026, design
from sismo_lib.units import cm, tf

BALANCED = """
frames = [*frames[:-1], Frame("D", "y", 20, frames[4].stiffness)]
direction = "x"
"""
ONE_STOREY = """
P, h, plan_size = [150 * tf], [3.2], (12, 8)
frames = [
    Frame("p", "x", 1, [90 * tf / cm]),
    Frame("q", "x", 8, [60 * tf / cm]),
    Frame("r", "y", 0, [120 * tf / cm]),
    Frame("t", "y", 10, [25 * tf / cm]),
]
zone, Vs30, category, system = 2, 150, "B", "concrete walls"
in_argentina = {"zone": 2, "site_type": 3, "group": "A"}
in_mexico, mexico_Q = in_mexico | {"c": 8.0}, 2
"""
# Tall enough for the floor on C/R, and soft in storey 1.
TALL = """
P, h = np.full(16, 300 * tf), 4.0 * np.arange(1, 17)
frames = [
    Frame(f.name, f.direction, f.position, f.stiffness[0] * np.array([1.3] + [2] * 15))
    for f in frames
]
zone, Vs30, system, direction = 3, 900, "concrete frames", "x"
"""
HEAVY_AND_STIFF = """
P = P * [1, 1.7, 1, 1, 1]
frames = [Frame(f.name, f.direction, f.position, 4 * f.stiffness) for f in frames]
Vs30 = 260
"""
EDITS = {
    "balanced": (BALANCED, 1, 1),
    "one storey": (ONE_STOREY, 1, 0.6),
    "tall": (TALL, 0.5, 1),
    "heavy and stiff": (HEAVY_AND_STIFF, 0.9, 1),
}


@pytest.mark.parametrize("name", EDITS)
def test_the_hand_calculation_follows_the_inputs(name):
    edit, Ia, Ip = EDITS[name]
    run = run_with("27", edit)
    building = Building(run.P, run.h, np.divide(run.plan_size, 2), run.plan_size, run.frames)
    systems = {"system_x": run.system, "system_y": run.system}
    code = Peru2026(zone=run.zone, Vs30=run.Vs30, category=run.category, **systems)
    expected = design(building, code)
    assert (run.Ia, run.Ip_found) == (Ia, Ip)
    assert run.static_shears == pytest.approx(expected.static.shears(run.direction))
    assert run.ratios[run.axis] == pytest.approx(expected.modal.drift_ratios(run.direction))
    assert (run.floor_from < run.T) == (name == "tall")
    if name == "one storey":
        try_extremes(*run.explorers)


def test_the_balanced_building_gives_the_results_of_its_source():
    run = run_with("27", BALANCED)
    assert run.periods[0] == pytest.approx(0.44102, abs=5e-6)
    assert run.modal_shears[0] / tf == pytest.approx(185.788, abs=5e-4)
    drifts = run.cqc(run.drifts[:, 0], run.periods) * 0.75 * run.R / run.building.storey_heights
    assert drifts == pytest.approx([0.0038706, 0.0050522, 0.0045636, 0.0036196, 0.0020917], 3e-5)


def test_what_the_prose_says_beyond_the_tables():
    run = run_with("27", "")
    stiffer = run.building.stiffness
    stiffer[:, -1] *= 1.4
    rules = design(run.building.with_stiffness(stiffer), run.peru).rules("y")
    assert (rules.R, round(rules.forces.sum() / tf)) == (7, 217)
    assert round(100 * run.drift_after("concrete dual", 0, 0), 2) == 0.71
    assert max(run.elastic, key=lambda name: run.elastic[name](1.5)) == "NTC-2023"
    assert round(run.joint / cm, 1) == 14.6
    assert "top two storeys" in " ".join(run.designs["CIRSOC-103-2018"].cautions)


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("P = P / tf", "unit missing"),
        ("frames[3] = Frame('4', 'x', 15.2, frames[3].stiffness)", "inside it"),
        ("frames[1] = Frame('2', 'x', 5, frames[1].stiffness * [0, 1, 1, 1, 1])", "every storey"),
        ("system = 'masonry'", "must be concrete frames"),
        ("Vs30 = 150", "site study"),
        ("zone = 5", "zone is 5"),
        ("direction = 'z'", "must be 'x' or 'y'"),
        ("mexico_limit = 1.5", "drift_limit_x is 1.5"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("27", edit)
