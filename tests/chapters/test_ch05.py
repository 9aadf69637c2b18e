import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InputError
from sismo_lib.codes.ntc1987.inverted_pendulum import pendulum_forces
from sismo_lib.teaching import check
from sismo_lib.teaching.exercises import ch05
from sismo_lib.teaching.problem import variant
from sismo_lib.units import tf

FUNNEL = """
half_width, rise, height, load = 1.4 * m, 2.5 * m, 7.5 * m, 320 * kgf / m**2
zone, group, Q, usual_factor, column_I = "II", "A", 1.5, 0.75, np.pi * (40 * cm) ** 4 / 64
"""
# The edit, c, r0² in m², and whether the rule covers the top and the base.
EDITS = {
    "zone III": ("zone = 'III'", 0.4, 29 / 3, [True, True]),
    "funnel": (FUNNEL, 0.48, (1.4**2 + 2.5**2) / 3, [False, False]),
    "wide and flat": ("half_width, rise, own_c = 12, 0, 0.3", 0.3, 48, [True, True]),
    "drooping, own r0": ("rise, own_r0_squared = -1, 9", 0.16, 9, [True, True]),
}


@pytest.mark.parametrize("name", EDITS)
def test_the_hand_calculation_follows_the_inputs(name):
    edit, c, r0_squared, covers = EDITS[name]
    run = run_with("05", edit, everything_changes=name == "funnel")
    weight = run.load * 4 * run.half_width**2
    expected = pendulum_forces(weight, run.height, r0_squared, c, run.Q)
    assert run.by_rule == pytest.approx([expected.top_couple, expected.base_moment])
    assert run.across == pytest.approx(expected.orthogonal_moment)
    assert list(run.by_rule >= run.by_modes) == covers

    [explorer] = run.explorers
    picture = explorer.draw(**{key: widget.value for key, widget in explorer.inputs.items()})
    true_centre = picture.axes[0].lines[-1].get_xdata()
    assert true_centre[[-1, 0]] == pytest.approx(run.by_modes / tf)
    if name == "zone III":
        assert run.base_moment / tf == pytest.approx(11.22 * 0.40 / 0.16)
    if name == "funnel":
        try_extremes(explorer)


def test_the_turning_footing_against_a_stiffness_matrix():
    def tilt_per_sway(H, EI, k):
        # The top's sway and tilt, and the base's turn.
        beam = np.array(
            [[12, -6 * H, -6 * H], [-6 * H, 4 * H**2, 2 * H**2], [-6 * H, 2 * H**2, 4 * H**2]]
        )
        sway, tilt, _ = np.linalg.solve(EI / H**3 * beam + np.diag([0, 0, k]), [1, 0, 0])
        return tilt / sway

    assert check("5.4", tilt_per_sway).is_right


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("half_width = 0", "half width is 0 m"),
        ("height = -5", "column height is -5 m"),
        ("rise = -6", "reach the ground"),
        ("load = 0", "load is 0"),
        ("column_I = 0", "EI is 0"),
        ("usual_factor = 90", "cannot exceed 1"),
        ("own_r0_squared = 0", "gyration is 0"),
        ("group = 'C'", "group is 'C'"),
        ("load = 150", "load is 150 Pa.*unit missing"),
        ("column_E = 2.2e6", "modulus is 2.2e.06 Pa"),
        ("column_I = 55**4 / 12", "second moment.*too large"),
        ("height = 500", "length is 500 m"),
        ("Q = 0", "Q is 0"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("05", edit)


@pytest.mark.parametrize("seed", "abcd")
def test_the_canopy_problem_agrees_with_the_exercise_on_a_turning_footing(seed):
    problem = variant(ch05.PROBLEMS["B"], seed)
    data = {name.split()[0]: value for table in problem.data for name, value in table.unrounded}
    _, tilt, sway, *_ = (part.answer for part in problem.parts)
    ratio = ch05.exercises()["5.4"].answer(data["H"], data["EI"], data["k"])
    assert tilt / sway == pytest.approx(ratio)
