"""A building of members, against full 3D OpenSeesPy models and closed forms."""

import json
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from member_buildings import CASES, GRID, E, X, Y, bays, built, case, wall
from support import ROOT

from sismo_lib import InputError, Member, MemberBuilding, Peru2026, design
from sismo_lib.mechanics import floor_motions as floors
from sismo_lib.mechanics import regularity
from sismo_lib.mechanics.shared_joints import shared_joint_periods

# From tools/references/member_buildings_3d.py.
OPENSEES = json.loads((ROOT / "tests/data/member_buildings_3d.json").read_text())
BEYOND_PLANE_FRAMES = [
    "20 storeys",
    "15 storeys, walls that fill a bay",
    "narrow tube",
    "L-shaped wall",
    "closed core",
]
WITHIN = [name for name in CASES if name not in BEYOND_PLANE_FRAMES]
PERU = Peru2026(**Peru2026.EXAMPLE)


@pytest.mark.parametrize("name", WITHIN)
def test_periods_are_within_two_percent_of_a_3d_model(name):
    building, reference = built(name), OPENSEES[name]
    assert floors.coupled_modes(building).periods[:6] == pytest.approx(reference["periods"], 0.02)
    shifted = floors.coupled_modes(building, (0.85, 0)).periods[:6]
    assert shifted == pytest.approx(reference["shifted_periods"], 0.02)


@pytest.mark.parametrize("name", CASES)
def test_shared_joints_give_the_3d_periods_and_the_caution(name):
    assert shared_joint_periods(built(name))[:6] == pytest.approx(OPENSEES[name]["periods"], 2e-4)
    cautioned = any("as in a 3D program" in text for text in design(built(name), PERU).cautions)
    assert cautioned == (name in BEYOND_PLANE_FRAMES)


@pytest.mark.parametrize("name", CASES)
def test_a_wide_buildings_solver_gives_them_too(name, monkeypatch):
    monkeypatch.setattr("sismo_lib.mechanics.shared_joints._WIDE", 0)
    assert shared_joint_periods(built(name))[:6] == pytest.approx(OPENSEES[name]["periods"], 2e-4)


@pytest.mark.parametrize("name", ["offices", "setback", "L plan", "missing beams"])
def test_displacements_and_column_moments_match_a_3d_model(name):
    building, reference = built(name), OPENSEES[name]
    motions = floors.pushed(building, "y", 1e5)
    assert motions[1, :, 0] == pytest.approx(reference["motions"][1], 0.02)
    crossings = {axis.name: axis.position for axis in building.axes}
    for column, moment in reference["foot_moments"].items():
        letter, frame, _ = column.split("-")
        place = building.frame_index(frame)
        own = building.axis_frames[place]
        moments = own.unit_moments @ floors.frame_displacements(building, place, motions)
        [foot] = np.flatnonzero((own.member_faces[:, 0] == (crossings[letter], 0)).all(axis=1))
        assert abs(moments[foot, 0, 0]) == pytest.approx(moment, 0.02)


def portal(members, **modelling):
    return MemberBuilding(**case((0, 6), (0, 5), 1, members, **modelling))


def test_a_portal_without_shear_or_shortening_has_the_textbook_stiffness():
    members = bays("AB", "12", column=(0.3, 0.5))
    building = portal(members, shear_deformation=False, column_shortening=False)
    for frame, span, column in (("A", 6, 0.3 * 0.5**3), ("1", 5, 0.5 * 0.3**3)):
        ratio = (0.3 * 0.6**3 / span) / (column / 3.6)
        expected = 24 * E * column / 12 / 3.6**3 * (6 * ratio + 1) / (6 * ratio + 4)
        assert building.stiffness[0, building.frame_index(frame)] == pytest.approx(expected, 1e-6)


def test_a_lone_wall_is_a_cantilever_with_its_own_modulus_and_factors():
    walls = [wall(a, "1", "2", 2.0, E=E / 5, inertia_factor=0.8) for a in "AB"]
    building = portal([*walls, wall("1", "A", "B", 2.0)], cracked_walls=0.5)
    EI, GA = 0.4 * E / 5 * 0.25 * 2**3 / 12, E / 5 / 2.4 * 0.5 / 1.2
    assert building.frame_names == ["A", "B", "1"]
    assert building.stiffness[0, 0] == pytest.approx(1 / (3.6**3 / (3 * EI) + 3.6 / GA), 1e-6)


def test_a_wall_typed_bay_by_bay_works_as_one():
    def building(*walls):
        return MemberBuilding(**case(X, Y, 8, [*GRID, *walls]))

    whole, parts = building(wall("1", "A", "C")), building(wall("1", "A", "B"), wall("1", "B", "C"))
    periods = [floors.sway_modes(b, "y").periods[0] for b in (whole, parts)]
    assert periods[1] == pytest.approx(periods[0], 0.02)
    assert regularity.wall_aspect(parts, "y") == pytest.approx(24.6 / 11)


def test_a_beam_that_rests_on_crossing_beams_adds_nothing():
    def periods(*extra):
        columns = [Member("column", a, n, n, 0.5, 0.5) for a in "AC" for n in "13"]
        beams = [m for m in bays("AC", "13") if m.kind == "beam"]
        data = case((0, 3, 6), (0, 2, 5), 2, [*columns, *beams, *extra])
        return floors.coupled_modes(MemberBuilding(**data)).periods

    assert periods(Member("beam", "2", "A", "C", 0.2, 0.4)) == pytest.approx(periods())


def test_a_floor_is_what_its_beams_enclose():
    def notches(members):
        return regularity.plan_notches(MemberBuilding(**case(X, Y, 1, members)))

    open_bay = [m for m in GRID if (m.kind, m.axis) != ("beam", "D")]
    open_bay += [Member("beam", "D", *ends, 0.3, 0.6) for ends in ("12", "34")]
    assert notches(open_bay).tolist() == [[0, 5 / 17, 5 / 16]]
    assert notches([m for m in GRID if m.kind == "column"]) is None
    assert notches([*(wall(a, "1", "4", 4.0) for a in "AD"), wall("1", "A", "D", 4.0)]) is None


def test_the_shape_and_the_load_path_are_measured():
    assert regularity.plan_notches(built("L plan"))[0] == pytest.approx([0, 11 / 17, 11 / 16])
    assert not len(regularity.plan_notches(built("setback")))
    assert regularity.system_sizes(built("setback"))[[2, 3]].tolist() == [[17, 16], [11, 11]]
    [stopped] = regularity.breaks(built("wall on columns"))
    assert stopped[:3] == (1, "y", "1") and stopped.stops
    [shifted] = regularity.breaks(built("walls off centre, and shorter above"))
    assert shifted.offset == pytest.approx(0.5 / 3) and not shifted.stops
    assert [regularity.resisting_bays(built("offices"), d) for d in "xy"] == [3, 2]


@pytest.mark.parametrize(
    ("extra", "says"),
    [
        (Member("beam", "Z", "1", "2", 0.3, 0.5), "no axis 'Z'"),
        (Member("beam", "A", "B", "C", 0.3, 0.5), "axis B does not cross axis A"),
        (Member("beam", "A", "2", "3", 0.3, 0.5), "member 5 already has a beam"),
        (Member("column", "2", "B", "B", 0.3, 0.5), "List a column once"),
        (Member("beam", "A", "1", "1", 0.3, 0.5), "no length"),
        (Member("column", "A", "1", "1", 30, 50), "Check its unit"),
        (Member("column", "A", "1", "1", 0.3), "needs its size h"),
        (wall("1", "A", "B", 0.25, b=3.0), "Its thickness is b"),
        (wall("1", "A", "B", 3.0, offset=4.0), "does not fit the 5 m"),
        (wall("1", "A", "B", 3.0, (9,)), "no storey 9"),
        (wall("1", "A", "B", 3.0, E=217_000), "Check its unit"),
    ],
)
def test_a_faulty_member_is_named(extra, says):
    with pytest.raises(InputError, match=f"^Member 13: .*{says}"):
        MemberBuilding(**case(X, Y, 3, [*GRID, extra]))


def members_on(axes, crossings):
    return st.builds(
        Member,
        st.sampled_from(["column", "beam", "wall"]),
        st.sampled_from(axes),
        st.sampled_from(crossings),
        st.sampled_from(crossings),
        st.just(0.25),
        st.sampled_from([0.5, 2.0, None]),
        st.sampled_from([None, (1,), (1, 2), (2, 3)]),
    )


@settings(max_examples=60)
@given(st.lists(members_on("ABC", "123") | members_on("123", "ABC"), max_size=12), st.booleans())
def test_any_layout_is_refused_or_is_in_equilibrium(candidates, rigid):
    def building(members):
        return MemberBuilding(**case((0, 4, 9), (0, 5, 8), 3, members, rigid_zones=rigid))

    kept = [Member("column", a, n, n, 0.4, 0.4) for a, n in ("A1", "C3")]
    for member in candidates:
        with suppress(InputError):
            building([*kept, member])
            kept.append(member)
    result = design(building(kept), PERU)
    assert result.verdict
    motions, along = result.static.cases["x"][1].motions, result.building.along("x")
    shears = floors.frame_shears(result.building, motions)[:, along, 0].sum(axis=1)
    assert shears == pytest.approx(np.cumsum(result.rules("x").forces[::-1])[::-1], 2e-3)
    assert np.isfinite(result.governing.member_moments("A")).all()
