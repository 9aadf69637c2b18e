"""The codes in force, against other people's worked examples and against a direct solution.

Peru: the tests of the program MEMCALC_PRO_MAX, and Rupay Vargas and others (2022) as it quotes
them. Mexico City: class sheets of F. J. Rivero's course, at second hand. Argentina: a shed by
Edici, and INPRES and INTI's ten-storey example (2005), both at second hand.
"""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from member_buildings import CASES, GRID, X, Y, built, case, wall
from scipy import linalg

from sismo_lib import (
    Argentina2018,
    Building,
    Frame,
    InputError,
    MemberBuilding,
    MexicoCity1987,
    MexicoCity2023,
    Modelling,
    Peru2026,
    Settings,
    assess,
    design,
    modal_response,
    srss,
)
from sismo_lib.codes.checks import by_storey
from sismo_lib.codes.code import Code, Rules
from sismo_lib.codes.procedure import known_codes
from sismo_lib.examples.martinez.five_storey import BUILDING
from sismo_lib.mechanics.floor_motions import sway_modes
from sismo_lib.units import cm, g, gal, kgf, kN, tf


def plane(weights, heights, stiffness, size=(20, 15), centre=(0.5, 0.5)):
    """The same storey stiffness both ways, shared by a frame on each edge."""
    half = np.asarray(stiffness) / 2
    frames = [Frame(f"{d}{i}", d, i * size[d == "x"], half) for d in "xy" for i in (0, 1)]
    return Building(weights, np.cumsum(heights), np.multiply(centre, size), size, frames)


def uniform(storeys, k=1e9, **options):
    return plane([200 * tf] * storeys, [3] * storeys, np.ones(storeys) * k, **options)


def with_wall(shares):
    """Five uniform storeys, and a wall at the middle with these shares of their stiffness."""
    frames = [*uniform(5).frames, Frame("W", "x", 7.5, np.array(shares) * 1e9)]
    return Building([200 * tf] * 5, [3, 6, 9, 12, 15], (10, 7.5), (20, 15), frames)


L_PLAN = MemberBuilding(**case(X, Y, 4, CASES["L plan"]["members"]))


def peru(system="concrete dual", **settings):
    declared = {"weak_storey": "no", "diaphragm_openings": "no", "reentrant_corners": "no"}
    site = {"zone": 4, "category": "C"} | ({} if "soil" in settings else {"Vs30": 400})
    return Peru2026(system_x=system, system_y=system, **site | declared | settings)


def argentina(system="concrete frames", **settings):
    usual = {"zone": 4, "site_type": 1, "group": "B", "weak_storey": "no"}
    usual |= {"reentrant_corners": "no"}
    return Argentina2018(system_x=system, system_y=system, **usual | settings)


def mexico(Q=2, **settings):
    usual = {"a0": 153 * gal, "c": 636 * gal, "Ta": 0.6, "Tb": 1.8, "k": 0.505, "Ts": 0.9}
    usual |= {"group": "B", "drift_limit_x": 0.015, "drift_limit_y": 0.015, "k1": 1}
    return MexicoCity2023(Q_x=Q, Q_y=Q, **usual | {"regularity": "regular"} | settings)


def steps(result):
    return {step.symbol: step.value for step in result.rules("x").steps}


def found(result, name):
    return next(item for item in result.irregularities if item.name == name)


def failed(result):
    return [check.name for check in result.checks if not check.passes]


P1 = plane(
    np.array([268.74, 263.70, 263.70, 263.70, 196.50]) * tf,
    [3.5, 2.9, 2.9, 2.9, 2.9],
    np.array([72000, 61000, 56000, 50000, 41000]) * tf,
)


def test_peru_five_storeys():
    result = design(P1, peru())
    assert result.code.site[1:] == pytest.approx((1.075, 0.55, 2.125))
    forces = [18.123, 32.518, 47.253, 61.988, 57.172]
    assert result.rules("x").forces / tf == pytest.approx(forces, abs=5e-4)
    assert result.modes.periods[0] == pytest.approx(0.44102, abs=5e-6)
    assert result.modal.shears("x")[0] / tf == pytest.approx(185.788, abs=5e-4)
    drifts = [0.0038706, 0.0050522, 0.0045636, 0.0036196, 0.0020917]
    no_torsion = {d: replace(result.rules(d), eccentricity=np.zeros(5)) for d in "xy"}
    plain = replace(result.modal, rules=no_torsion)
    assert plain.drift_ratios("x") == pytest.approx(drifts, abs=5e-8)
    assert (result.modal.scale("x"), result.verdict) == (1, "passes")


def test_peru_three_storey_frame():
    building = plane(np.array([22.068, 22.068, 15.734]) * tf, [3] * 3, [4832.391 * tf] * 3)
    result = design(building, peru("concrete frames", soil="S1", category="A2", method="static"))
    assert result.rules("x").period == pytest.approx(0.257, abs=5e-4)
    assert result.rules("x").forces / tf == pytest.approx([2.4575, 4.9150, 5.2564], abs=1e-4)
    assert result.static.drift_ratios("x", "centre")[0] == pytest.approx(0.005227, abs=5e-7)
    assert failed(result) == ["System along x", "System along y"]


@pytest.mark.parametrize(
    ("stiffness", "weights", "Ia"),
    [
        ([38, 52, 50, 47], [250] * 4, 0.75),
        ([30, 52, 50, 47], [250] * 4, 0.5),
        ([50, 52, 50, 47], [250] * 4, 1),
        ([34, 46, 60, 64, 64], [250] * 5, 0.5),
        ([50] * 4, [400, 250, 250, 100], 0.9),
        ([50] * 4, [250, 250, 250, 100], 1),
    ],
)
def test_peru_irregularity_in_height(stiffness, weights, Ia):
    building = plane(np.array(weights) * tf, [3] * len(weights), np.array(stiffness) * 1e3 * tf)
    result = design(building, peru())
    assert pytest.approx(7 * Ia) == result.rules("y").R
    assert ("Irregularity allowed" in failed(result)) == (Ia == 0.5)
    assert result.rules("x").displacement_factor == pytest.approx(
        (0.75 if Ia == 1 else 0.85) * 7 * Ia
    )


def test_perus_torsion_counts_only_past_half_the_drift_limit():
    # One storey, with 0.3 + 0.05 of the plan as the arm: the edge over the mean is 1 + 0.35 × 1.28.
    def torsion(k):
        return found(design(uniform(1, k, centre=(0.8, 0.5)), peru(method="static")), "Torsion")

    assert torsion(1e8).value == pytest.approx(1 + 0.35 * 20 * 10 / (10**2 + 7.5**2))
    industrial = design(
        uniform(1, 1e8, centre=(0.8, 0.5)), peru(method="static", drift_limit=0.014)
    )
    assert found(industrial, "Torsion").grade == "yes"
    assert (torsion(1e8).effect, torsion(3e9).grade) == ("Ip = 0.75", "no")


def test_perus_long_period_rules():
    building = uniform(30, 4e8)
    result = design(building, peru("concrete frames", soil="S1", period="Rayleigh"))
    rules, W = result.rules("x"), building.weights.sum()
    exact = np.pi / np.sqrt(4e8 / (200e3)) / np.sin(np.pi / 122)
    assert rules.period == pytest.approx(0.85 * exact, 0.002)
    assert rules.forces.sum() == pytest.approx(0.45 * 0.11 * W)
    assert rules.forces[-1] / rules.forces[14] == pytest.approx(2 ** (0.75 + rules.period / 2))
    assert result.modal.scale("x") * result.modal.shears("x")[0] == pytest.approx(0.8 * 0.0495 * W)
    unfloored = 0.45 * 2.5 * 0.4 / rules.period / 8 * W
    assert result.static.drift_ratios("x", "centre")[0] == pytest.approx(6 * unfloored / 4e8 / 3)
    assert result.setbacks("x")[0] == 0.015
    assert result.setbacks("x")[-1] == pytest.approx(0.02 * 0.45 * 90 / 2)


@pytest.mark.parametrize(
    ("settings", "site"),
    [
        ({"Vs30": 800}, ("S0", 0.8, 0.3, 3.0)),
        ({"Vs30": 550}, ("S1", 1.0, 0.4, 2.5)),
        ({"Vs30": 275, "zone": 1}, ("S3", 1.45, 0.75, 1.8)),
        ({"soil": "S2", "zone": 3}, ("S2", 1.15, 0.6, 2.0)),
        ({"Vs30": 150, "zone": 2}, ("S4", 1.7, 1.2, 1.6)),
        ({"Vs30": 150, "S": 1.25}, ("S4", 1.25, 1.2, 1.6)),
        ({"category": "B", "Ts": 0.35}, ("S2", 1.075, 0.55, 2.125)),
        ({"category": "B", "Ts": 0.36}, ("S3", 1.2, 0.9, 1.6)),
    ],
)
def test_perus_sites(settings, site):
    assert peru(**settings).site == pytest.approx(site)


@pytest.mark.parametrize(
    ("building", "code", "fails"),
    [
        (uniform(11), peru(method="static"), "Static method along x"),
        (uniform(6), peru("limited-ductility walls"), "Storeys with limited-ductility walls"),
        (uniform(2), peru(category="A1"), "System along x"),
        (uniform(2), peru("steel OMF", category="B"), "System along x"),
        (uniform(2), peru(category="A2", weak_storey="yes"), "Irregularity allowed"),
        (uniform(12, 1e11, size=(6, 6)), peru("masonry"), "Overturning along x"),
        (built("offices"), peru("concrete frames"), "Walls' share along y"),
        (built("cracked, with rigid zones"), peru(), "Gross sections"),
        (built("wall on columns"), peru(), "Shear on a transfer system"),
        (with_wall([0, 0.2, 1.5, 1.5, 1.5]), peru(), "Shear on a transfer system"),
        (built("setback"), peru("masonry", category="A2"), "Walls' share along x"),
        (
            L_PLAN,
            peru("concrete walls", method="static", reentrant_corners=None),
            "Static method along x",
        ),
        (
            built("L plan", modelling=Modelling(2e10, cracked_walls=0.5)),
            argentina(),
            "Cracked sections",
        ),
        (built("wall on columns"), argentina(), "System along y"),
        (built("offices"), argentina(), "Cracked sections"),
        (built("offices"), argentina(), "System along y"),
        (L_PLAN, argentina(reentrant_corners=None), "Floor's re-entrant corner"),
        (uniform(2, size=(40, 10)), argentina(), "Floor's length over its width"),
        (uniform(16), argentina(method="static", compare_top_storey=False), "Static method"),
        (uniform(1, 3e6), argentina(), "Stability along x"),
        (uniform(2), mexico(group="A", method="static"), "Static method"),
        (uniform(11), mexico(method="static"), "Static method"),
        (uniform(5, 1e8), mexico(), "Frequent drift along x"),
    ],
)
def test_what_a_code_forbids_fails(building, code, fails):
    result = design(building, code)
    assert fails in failed(result) and result.verdict == "fails"


@pytest.mark.parametrize(
    ("building", "code"),
    [
        (uniform(10, 5e9), peru(method="static")),
        (uniform(11, 5e9), peru(method="static", zone=1)),
        (uniform(2), peru("steel OMF", category="B", zone=1)),
        (uniform(2), peru(zone=2, weak_storey="extreme")),
        (uniform(11, 5e9), mexico(method="static", Ts=0.4)),
        (uniform(3), argentina(method="static", zone=2)),
    ],
)
def test_what_a_code_just_allows_does_not(building, code):
    assert failed(design(building, code)) == []


def test_what_is_not_declared_is_listed_and_never_passed():
    result = design(P1, peru(weak_storey=None))
    assert found(result, "Weak storey").grade is None
    assert "Irregularity allowed" not in [check.name for check in result.checks]
    assert sum("table 13" in text or "Weak storey" in text for text in result.not_applied) == 2
    assert result.verdict == "passes with cautions"


def test_a_penthouse_does_not_make_perus_roof_a_floor():
    building = plane(np.array([150, 150, 95, 8]) * tf, [3] * 4, [1e9] * 4)
    grades = [found(design(building, peru(penthouse_levels=n)), "Weight").grade for n in (0, 1)]
    assert grades == ["yes", "no"]


def test_a_modulus_ten_times_too_large_gets_a_caution():
    result = design(built("offices", modelling=Modelling(217_000e6)), peru())
    assert any("solid rectangles" in text for text in result.cautions)


def test_members_show_corners_setbacks_and_a_wall_that_stops():
    assert (
        found(design(L_PLAN, peru(reentrant_corners=None)), "Re-entrant corners").effect
        == "Ip = 0.9"
    )
    assert found(design(L_PLAN, peru()), "Re-entrant corners")[3:5] == ("no", "declared")
    geometry = found(design(built("setback"), peru()), "Vertical geometry")
    assert (geometry.value, geometry.storey) == (pytest.approx(17 / 11), 3)
    assert found(design(built("wall on columns"), peru()), "Discontinuity").grade == "extreme"


# The course takes g as 981 cm/s², so its weights are given here as the same masses.
@pytest.mark.parametrize(
    ("masses", "k", "code", "periods", "ordinates", "forces", "shear"),
    [
        (
            np.array([12, 12, 9]) * tf / 9.81,
            np.array([6772.977, 14212.139, 2876.650]) * kgf / cm,
            mexico(4),
            [0.5434, 0.2679, 0.1200],
            [60.475, 59.00, 59.452],
            [0.49154, 0.63273, 0.80056],
            1.8060,
        ),
        (
            np.array([3, 3, 1.5, 1.5]) * tf / cm,
            np.array([150, 150, 75, 75]) * tf / cm,
            mexico(1, a0=0.8, c=5.0, Ta=0.4, Tb=1.6, k=0.605, Ts=0.53, k1=0.8, group="A"),
            [2.1790, 0.9939, 0.5735, 0.5020],
            [210.02, 476.19, 476.19, 476.19],
            [608.39, 763.3, 426.32, 601.01],
            1678.94,
        ),
    ],
)
def test_mexico_modal_sheets(masses, k, code, periods, ordinates, forces, shear):
    building = plane(masses * g, [5] * len(k), k)
    result, modes = design(building, code), sway_modes(building, "x")
    accelerations = result.rules("x").spectrum(modes.periods)
    response = modal_response(modes, accelerations)
    assert modes.periods == pytest.approx(periods, 3e-4)
    assert accelerations / gal == pytest.approx(ordinates, 3e-4)
    assert srss(response.forces) / tf == pytest.approx(forces, 3e-4)
    assert srss(response.shears)[0] / tf == pytest.approx(shear, 1e-4)
    assert result.modal.shears("x")[0] / tf == pytest.approx(shear, 0.01)  # CQC, against SRSS


def test_mexico_static_sheet():
    building = plane(np.array([400, 400, 400, 400, 300]) * tf, [3] * 5, [1e9] * 5)
    code = mexico(c=975 / 981 * g, k=0.445, k1=0.8, regularity="irregular", irregularity_factor=0.8)
    result = design(building, code)
    assert result.rules("x").forces / tf == pytest.approx(
        [39.25, 78.51, 117.76, 157.02, 147.20], abs=0.005
    )
    assert 1.1 * result.static.base_moment("x") / tf == pytest.approx(6314.95, abs=0.005)
    assert result.rules("x").drift_limit == pytest.approx(0.012)


@pytest.mark.parametrize(
    ("Ts", "least", "Ks"), [(0.4, 0.02, 1 / 6), (0.75, 0.025, 0.2), (1.3, 0.03, 0.25)]
)
def test_mexicos_eccentricities_minimum_shear_and_frequent_drift(Ts, least, Ks):
    building = uniform(4, 1e8, size=(12, 12))
    result = design(building, mexico(4, Ts=Ts, method="static"))
    rules, W = result.rules("x"), building.weights.sum()
    assert rules.eccentricity == pytest.approx([0.6, 0.8, 1.0, 1.2])
    assert rules.least_modal_shear == pytest.approx(least * W)
    # Storey 1 of a square: its edge adds ea/b for this direction's torque, and 30% of the other's.
    edge = W / 1e8 / 3 * (1 + 1.3 * 0.05)
    checks = {check.name: check.value for check in result.checks}
    assert checks["Frequent drift along x"] == pytest.approx(Ks * 6.36 / g * edge)
    Q_prime = 1 + 3 / np.sqrt(0.505)
    assert checks["Drift along x"] == pytest.approx(1.1 * 4 / Q_prime * 6.36 / g * edge)


def test_mexicos_bays_and_systems_set_R():
    def R(building, **settings):
        return design(building, mexico(4, k1=None, **settings)).rules("x").R

    wide = MemberBuilding(**case(X, Y, 3, [*GRID, wall("A", "2", "3")]))
    assert [R(built("offices")), R(wide), R(wide, system_x="dual")] == pytest.approx([1.6, 2, 2.5])
    assert R(MemberBuilding(**case(X, Y, 3, GRID)), system_x="dual") == 2
    assert [R(wide, system_x="other"), R(wide, system_x="timber")] == pytest.approx([1, 1.75])


def test_argentina_shed():
    result = design(plane([286 * kN], [7], [5e7]), argentina("steel OCBF"))
    expected = {"Ca": 0.37, "Cv": 0.61, "T2": 0.66, "Ta": 0.21, "C": 0.31, "C min": 0.11}
    assert {name: steps(result)[name] for name in expected} == pytest.approx(expected, abs=0.005)
    assert steps(result)["V"] / kN == pytest.approx(88.18, abs=0.005)


@pytest.mark.parametrize(
    ("V", "published"),
    [
        (17943, [510, 809, 1146, 1394, 1701, 1993, 2298, 2474, 2754, 2863]),
        (18660, [531, 842, 1192, 1450, 1769, 2073, 2390, 2573, 2864, 2978]),
    ],
)
def test_argentina_ten_storeys(V, published):
    W = np.array([8200, 7600, 7600, 7150, 7150, 7100, 7100, 6750, 6750, 6370]) * kN
    h = np.diff([0, 4.5, 7.7, 10.9, 14.1, 17.2, 20.3, 23.4, 26.5, 29.5, 32.5])
    forces = design(plane(W, h, [1e10] * 10), argentina("concrete walls")).rules("x").forces
    assert V * forces / forces.sum() == pytest.approx(published, abs=0.5)


def test_argentinas_long_period_rules():
    building = uniform(10, 6e7)
    result = design(building, argentina(zone=2, group="A", method="static"))
    rules, W, T = result.rules("x"), building.weights.sum(), result.modes.periods[0]
    assert rules.period == pytest.approx(1.6 * 0.0466 * 30**0.9)
    V = 0.25 / rules.period * 1.3 / 7 * W
    assert rules.forces[[0, -1]] == pytest.approx(V * np.array([0.9 / 55, 9 / 55 + 0.1]))
    theta = W / 6e7 / 3
    assert not rules.eccentricity.any() and result.static.stability("x")[0] == pytest.approx(theta)
    drift = 5.5 / 1.3 * max(0.25 / T / 7, 0.11 * 0.18) * 1.3 * theta / (1 - theta)
    assert result.static.drift_ratios("x")[0] == pytest.approx(drift)
    assert result.static.frame_shears[0, 0] == pytest.approx(V / 2 / (1 - theta))


@pytest.mark.parametrize(("centre", "share"), [(0.55, 0), (0.7, 0.05), (0.8, 0.10)])
def test_argentinas_eccentricity_follows_the_torsion(centre, share):
    result = design(uniform(1, centre=(centre, 0.5)), argentina())
    assert found(result, "Torsion").value == pytest.approx(1 + (centre - 0.45) * 1.28)
    assert result.rules("y").eccentricity == pytest.approx([20 * share])
    assert ("No extreme irregularity" in failed(result)) == (share == 0.10)


def test_argentinas_walls_and_top_storey():
    for aspect, A, R in [(0.5, 0, 2.5), (2, 0.5, 6.5 / 1.5), (4, 0, 5), (4, 0.9, 7)]:
        code = argentina("concrete walls", wall_aspect_x=aspect, coupling_x=A)
        assert pytest.approx(R) == design(uniform(2), code).rules("x").R
    strict, lenient = (design(uniform(4), argentina(compare_top_storey=c)) for c in (True, False))
    assert found(strict, "Stiffness").value == pytest.approx(7 / 4)
    assert found(lenient, "Stiffness").value == pytest.approx(9 / 7)
    assert all(any("top" in text for text in result.cautions) for result in (strict, lenient))


def test_modal_frame_shears_and_drifts_against_a_solution_about_the_origin():
    building = BUILDING.with_stiffness(5 * BUILDING.stiffness)
    result, n, mass = design(building, peru()), 5, building.weights / g
    drift = np.eye(n) - np.eye(n, k=-1)
    rows = [
        [1, 0, -f.position] if f.direction == "x" else [0, 1, f.position] for f in building.frames
    ]
    B = np.array([np.kron(row, drift) for row in rows])
    K = np.einsum("fsi,sf,fsj->ij", B, building.stiffness, B)

    def response(axis, shift):
        x, y = np.array([10, 5.5]) + shift * np.array([axis * 20, (1 - axis) * 11])
        floor = [[1, 0, -y], [0, 1, x], [-y, x, x * x + y * y + (20**2 + 11**2) / 12]]
        M = np.kron(floor, np.diag(mass))
        squares, shapes = linalg.eigh(K, M)
        w, rules = np.sqrt(squares), result.rules("xy"[axis])
        gamma, A = shapes.T @ M @ np.repeat(np.eye(3)[axis], n), rules.spectrum(2 * np.pi / w)
        r = w / w[:, None]
        rho = 0.02 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 0.01 * r * (1 + r) ** 2)
        drifts, base = B @ (shapes * gamma * A / squares), gamma**2 * A
        scale = max(1, rules.least_modal_shear / np.sqrt(base @ rho @ base))
        sizes = np.sqrt(np.einsum("fsi,ij,fsj->sf", drifts, rho, drifts))
        return np.array([sizes, scale * sizes * building.stiffness])

    combos = [
        np.hypot(response(a, e), 0.3 * response(1 - a, 0)) for a in (0, 1) for e in (0.05, -0.05)
    ]
    drifts, shears = np.max(combos, axis=0)
    assert result.modal.frame_shears == pytest.approx(shears)
    edge = result.rules("y").displacement_factor * drifts[:, 4:].max(axis=1)
    assert result.modal.drift_ratios("y") == pytest.approx(edge / building.storey_heights)
    assert result.mass_fractions().sum(axis=0) == pytest.approx([1, 1, 1])


@pytest.mark.parametrize("seed", range(4))
def test_1987_by_the_procedure_equals_the_hand_method(seed):
    factors = np.random.default_rng(seed).uniform(0.3, 2, BUILDING.stiffness.shape)
    building, settings = (
        BUILDING.with_stiffness(BUILDING.stiffness * factors),
        Settings("III", "A", 4, 2),
    )
    by_hand, general = assess(building, settings), design(building, settings)
    assert general.static.frame_shears == pytest.approx(by_hand.static.design)
    for ours, theirs in zip(general.checks, by_hand.checks, strict=True):
        assert (ours.value, ours.limit) == pytest.approx((theirs.value, theirs.limit))
        assert replace(ours, value=0, limit=0) == replace(theirs, value=0, limit=0)


def test_1987_period_reduction():
    # Martínez Reyes (1993), section II.2, without its two appendages.
    W, k = np.array([400, 400, 400, 400, 300]) * tf, np.array([100, 200, 200, 100, 100]) * tf / cm
    code = MexicoCity1987(zone="I", group="B", Qx=4, Qy=4, period_reduction=True)
    rules = design(plane(W, [3] * 5, k), code).rules("x")
    assert rules.period == pytest.approx(1.17, abs=0.005)
    assert rules.forces[-1] / tf == pytest.approx(17.19, 0.002)
    stiff = design(plane(W, [3] * 5, 100 * k), code)
    ratio = stiff.rules("x").period / 0.2
    assert stiff.rules("x").forces.sum() == pytest.approx(0.04 * W.sum())
    drift = 0.04 * (1 + 3 * ratio) * W.sum() / (100 * k[0]) / 3
    assert stiff.static.drift_ratios("x", "centre")[0] == pytest.approx(drift)


def test_a_new_code_needs_only_its_own_class():
    @dataclass(frozen=True, kw_only=True)
    class Tenth(Code):
        def rules(self, building, direction, found):
            return Rules(
                period=0.5,
                R=None,
                forces=building.weights / 10,
                spectrum=lambda T: np.full_like(T, g / 10),
                steps=[],
                eccentricity=0 * building.weights,
                displacement_factor=2,
                drift_limit=0.01,
            )

        def findings(self, analysis, found):
            yield by_storey("Drift", "1", analysis.drift_ratios("x"), 0.01, "")

    assert design(uniform(1), Tenth()).checks[0].value == pytest.approx(2 * 20 * tf / 1e9 / 3)
    assert set(known_codes()) == {"E.030-2026", "CIRSOC-103-2018", "NTC-2023", "NTC-1987"}


@pytest.mark.parametrize(
    ("make", "says"),
    [
        (lambda: peru(Vs30=150), "site study"),
        (lambda: peru(soil="S3", category="B", Ts=0.7), "from S3 to S4"),
        (lambda: peru(Vs30=None), "Give Vs30"),
        (lambda: peru(Vs30=400, soil="S1"), "makes it S2"),
        (lambda: peru(category="A"), "'A1', 'A2'"),
        (lambda: peru(drift_limit=0.015), "over twice"),
        (lambda: argentina(R_x=5), "both R x and Cd x"),
        (lambda: mexico(c=636), "c is 636 m/s²"),
        (lambda: mexico(regularity="irregular"), "irregularity factor"),
        (lambda: design(P1, "E.030"), "Give a code"),
        (lambda: design(P1, peru()).modal.member_moments("x0"), "no members"),
    ],
)
def test_bad_settings_are_named(make, says):
    with pytest.raises(InputError, match=says):
        make()
