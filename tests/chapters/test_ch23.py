import numpy as np
import pytest
from own_numbers import run_with
from support import try_extremes

from sismo_lib import InputError, response_spectrum
from sismo_lib.mechanics.hysteresis import MasingSprings
from sismo_lib.teaching.exercises.ch23 import PROBLEMS
from sismo_lib.teaching.problem import variant
from sismo_lib.units import cm, tf

TALL = """
record, peak, g = bundled_record("Sylmar 1994 aftershock, 90°").first(8), 0.4, 9.81
T, damping, ductility = 0.8, 0.05, 2.5
W, heights, bays = [60 * tf] * 5 + [45 * tf], [4.2] + [3.0] * 5, [6, 4.5]
column_size, beam_size, mu_beams = (0.5, 0.7), (0.3, 0.6), [5, 5, 4, 4, 3, 2]
"""
BLOW = """
record = Record([0, 1, 0], 0.04)
T, damping, ductility = 2, 0.02, 5
W, heights, mu_columns, mu_beams = [90 * tf], [4.0], 4, 4
"""


def test_six_storeys_under_another_record():
    run = run_with("23", TALL, everything_changes=True)
    assert run.real.ductility == pytest.approx(2.5, rel=1e-3)
    assert run.measured == pytest.approx(run.real.damping, rel=1e-3)
    assert len(run.drifts) == 6 and run.strengths == pytest.approx(run.history.design_moments)
    assert "μ = 2.5" in run.text and "T = 0.8 s" in run.text


def test_one_storey_under_a_blow():
    run = run_with("23", BLOW)
    assert pytest.approx(np.sqrt(2 * 5 - 1), rel=0.03) == run.R
    spectrum = response_spectrum(run.shaking, run.modes.periods, 0.12)
    assert run.drifts == pytest.approx(spectrum.displacement)
    try_extremes(*run.explorers)


def test_without_ductility_the_oscillator_is_its_own_stand_in():
    run = run_with("23", "record, ductility, damping = record.first(6), 1, 0.05")
    assert (run.reductions == 1).all()
    assert run.measured == pytest.approx(0.05, rel=0.01)


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ("peak = 2.94", "0.3 for 0.3 g"),
        ("W = [32, 32, 32]", "weights with their unit"),
        ("W = W[:2]", "2 values; it needs 3"),
        ("record = 'El Centro 1940'", "bundled_record"),
        ("ductility = 0.5", "from 1 to 50"),
        ("ductility = [2, 4]", "one ductility"),
        ("damping = 2", "must be below 1"),
        ("damping = 0", "come to rest"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("23", edit)


@pytest.mark.parametrize("seed", "abc")
def test_the_problems_loop_is_that_of_the_librarys_spring(seed):
    problem = variant(PROBLEMS["A"], seed)
    _, k, strength, peak, *_ = (value for _, value in problem.data[0].unrounded)
    path = np.interp(np.linspace(0, 2, 801), range(3), [peak, -peak, peak])
    forces = MasingSprings(k, strength, strength, 1).follow(path)[:, 0]
    area = (forces[1:] + forces[:-1]) @ np.diff(path) / 2
    assert problem.parts[1].answer == pytest.approx(area * tf * cm, 1e-3)
    mu = peak * k / strength
    assert problem.parts[2].answer == pytest.approx(2 * (mu - 1) / (np.pi * mu))
