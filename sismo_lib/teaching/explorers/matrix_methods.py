"""Explorers of chapters 08 to 10, 19 and 20."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes import mendoza
from sismo_lib.codes.ntc1987 import static
from sismo_lib.codes.rcdf1976 import SeismicAnalysis, seismic_analysis
from sismo_lib.examples.bazan import stand_in
from sismo_lib.inputs import Array, InputError
from sismo_lib.language import tr
from sismo_lib.mechanics.building_3d import Building3D, PlaneSystem
from sismo_lib.mechanics.distribution import Floor, load_cases
from sismo_lib.mechanics.frame_sections import Sections
from sismo_lib.mechanics.modal_response import modal_response
from sismo_lib.mechanics.modes import cqc
from sismo_lib.mechanics.plane_frame import FrameResponse, PlaneFrame
from sismo_lib.mechanics.storeys import floor_forces
from sismo_lib.teaching.explorer import Control, Explorer, choice, round_stops, slider
from sismo_lib.teaching.figures.building_3d import building_and_drifts, wall_sweep
from sismo_lib.teaching.figures.coupled_response import base_shear_bars, offset_sweep
from sismo_lib.teaching.figures.distribution import floor_and_forces
from sismo_lib.teaching.figures.frame_assembly import shape_and_drifts, shortening_sweep
from sismo_lib.teaching.figures.frames_and_walls import shape_and_shares, share_sweep
from sismo_lib.teaching.style import Illustration
from sismo_lib.units import cm, deg, tf

_BEAMS = [1, 3, 10, 30, 50, 100, 200, 300, 500, 1000]


def element_explorer(
    floor: Floor, plan: ArrayLike, shears: ArrayLike, element: int | None = None
) -> Explorer:
    """One element, counted from 1 and by default the last, turned about its point and stiffened."""
    number, size = len(floor.stiffness) if element is None else element, np.asarray(plan, float)
    index = floor.element_index(number)

    def draw(angle: float, stiffness: float) -> Illustration:
        changed = floor.with_element(number, angle, stiffness)
        loads = {
            name: load_cases(shears, code.design_eccentricities(-changed.centre_of_rigidity, size))
            for name, code in (("Sentinelli", mendoza), (tr("Mexico City"), static))
        }
        return floor_and_forces(changed, size, loads)

    k, start = floor.stiffness / (tf / cm), round(floor.angles[index] / deg, 9) % 180
    stops = (k[index] or k.mean()) * np.arange(17) / 4
    return Explorer(
        draw,
        angle=slider(tr("Angle of element {number} [°]", number=number), range(0, 181, 5), start),
        stiffness=slider(
            tr("Stiffness of element {number} [tf/cm]", number=number), stops, k[index], digits=1
        ),
    )


def tower_explorer(frame: PlaneFrame, forces: ArrayLike) -> Explorer:
    """A frame with `column_EA`, made taller by repeating its top storey and that floor's force."""

    def draw(storeys: float, beams: float) -> Illustration:
        return shape_and_drifts(*_tower(frame, forces, int(storeys), beams))

    return Explorer(
        draw,
        storeys=slider(tr("Storeys"), _storey_counts(frame), frame.storeys),
        beams=slider(tr("Beam stiffness [%]"), _BEAMS, 100),
    )


def tower_sweep(frame: PlaneFrame, forces: ArrayLike) -> Illustration:
    """What shortening changes, along the first slider of `tower_explorer`."""
    counts = _storey_counts(frame)
    sizes = np.array(
        [
            [
                (r.floor_displacements[-1], abs(r.end_moments).max())
                for r in _tower(frame, forces, n)
            ]
            for n in counts
        ]
    )
    sway, moment = (sizes[:, 1] / sizes[:, 0] - 1).T
    return shortening_sweep(counts, {tr("Sway of the roof"): sway, tr("Largest moment"): moment})


def frame_explorer(sections: Sections, frame: PlaneFrame, forces: ArrayLike) -> Explorer:
    """A frame made from `sections`, with its stiffest line changed from a column to a long wall."""

    def draw(wall: float, beams: float, axial: bool) -> Illustration:
        changed = sections.frame(frame.bays, _walls(frame, wall), axial, beams)
        return shape_and_shares(changed.push(forces), _stiffest_line(frame))

    return Explorer(
        draw,
        wall=_wall_slider(tr("Length of the wall [m]"), frame),
        beams=slider(tr("Beam stiffness [%]"), _BEAMS, 100),
        axial=_axial_choice(),
    )


def frame_sweep(sections: Sections, frame: PlaneFrame, forces: ArrayLike) -> Illustration:
    """The wall's share of the shear along the first slider of `frame_explorer`."""
    lengths = _wall_lengths(frame, 28)
    responses = [sections.frame(frame.bays, _walls(frame, wall)).push(forces) for wall in lengths]
    return share_sweep(lengths, responses, _stiffest_line(frame))


def building_explorer(
    sections: Sections, result: SeismicAnalysis, names: Sequence[str], direction: str
) -> Explorer:
    """A building made from `sections`. The wall of the first of `names` changes its length, and
    the last of them turns about its middle."""
    building = result.building
    first, last = building.system(names[0]), building.system(names[-1])

    @cache
    def rebuilt(name: str, axial: bool, wall: float | None) -> PlaneSystem:
        return _rebuilt(sections, building.system(name), axial, wall)

    def draw(wall: float, angle: float, axial: bool) -> Illustration:
        systems = {n: rebuilt(n, axial, wall if n == first.name else None) for n in building.names}
        systems[last.name] = _turned(systems[last.name], angle)
        changed = _analyse_again(result, list(systems.values()))
        return building_and_drifts(changed, _ends(names), direction)

    start = round(last.angle / deg, 9)
    return Explorer(
        draw,
        wall=_wall_slider(tr("Length of the wall in {name} [m]", name=first.name), _frame(first)),
        angle=slider(
            tr("Angle of system {name} [°]", name=last.name), start + np.arange(-40, 41, 5), start
        ),
        axial=_axial_choice(_shortens(first)),
    )


def building_sweep(
    sections: Sections, result: SeismicAnalysis, names: Sequence[str]
) -> Illustration:
    """Drifts and base shears along the first slider of `building_explorer`."""
    first, results = result.building.system(names[0]), {}
    for wall in _wall_lengths(_frame(first), 14):
        changed = _rebuilt(sections, first, _shortens(first), wall)
        systems = [changed if system is first else system for system in result.building.systems]
        results[wall] = _analyse_again(result, systems)
    return wall_sweep(results, _ends(names))


def spectrum_explorer(
    sections: Sections,
    building: Building3D,
    masses: Array,
    spectrum: Callable[[Array], Array],
    forces: Array,
    direction: str,
    name: str,
    damping: float,
) -> Explorer:
    """The mass moves across the `direction` of shaking, and the wall of system `name` changes.

    `spectrum` turns periods into accelerations, and `forces` are the static method's.
    """
    first = building.system(name)

    def draw(offset: float, wall: float) -> Illustration:
        changed = _rebuilt(sections, first, _shortens(first), wall)
        systems = [changed if system is first else system for system in building.systems]
        moved = _mass_moved(replace(building, systems=tuple(systems)), offset, direction)
        shears = _base_shears(moved, masses, spectrum, forces, direction, damping)
        return base_shear_bars(building.names, *shears)

    offsets = _offsets(building, direction)
    return Explorer(
        draw,
        offset=slider(
            tr("Mass moved along {direction} [m]", direction=_across(direction)),
            offsets,
            0,
            digits=1,
        ),
        wall=_wall_slider(tr("Length of the wall in {name} [m]", name=name), _frame(first)),
    )


def spectrum_sweep(
    building: Building3D,
    masses: Array,
    spectrum: Callable[[Array], Array],
    forces: Array,
    direction: str,
    names: Sequence[str],
    damping: float,
) -> Illustration:
    """Base shears of the building, and of the first and last of `names`, along the first slider
    of `spectrum_explorer`."""
    offsets, kept = _offsets(building, direction), [*map(building.names.index, _ends(names)), -1]
    moved = (_mass_moved(building, offset, direction) for offset in offsets)
    shears = [_base_shears(b, masses, spectrum, forces, direction, damping)[:2] for b in moved]
    by_statics, by_modes = np.array(shears)[..., kept].swapaxes(0, 1)
    labels = [*(tr("System {name}", name=name) for name in _ends(names)), tr("Building")]
    return offset_sweep(offsets, labels, by_statics, by_modes, _across(direction))


def wall_explorer(forces: Array) -> Explorer:
    """`frame_explorer` on system a of the stand-in."""
    frame = stand_in.wall_frame(stand_in.WALLS["a"])
    return frame_explorer(stand_in.sections(len(forces)), frame, forces)


def plan_explorer(forces: Array) -> Explorer:
    """`building_explorer` on the stand-in building."""
    result = seismic_analysis(stand_in.stand_in_building(), forces, forces)
    return building_explorer(stand_in.sections(), result, ["a", "e"], "y")


def _storey_counts(frame: PlaneFrame) -> range:
    return range(frame.storeys, max(20, frame.storeys + 8) + 1)


def _tower(
    frame: PlaneFrame, forces: ArrayLike, storeys: int, beams: float = 1.0
) -> tuple[FrameResponse, FrameResponse]:
    """The responses without and with shortening."""
    if frame.column_EA is None:
        raise InputError(tr("The frame's columns have no EA, so they cannot shorten."))
    rows = np.minimum(np.arange(storeys), frame.storeys - 1)
    sizes = frame.bays, frame.storey_heights[rows], frame.column_EI[rows]
    rigid = PlaneFrame(*sizes, beams * frame.beam_EI[rows])
    loads = np.asarray(forces)[rows]
    return rigid.push(loads), replace(rigid, column_EA=frame.column_EA[rows]).push(loads)


def _across(direction: str) -> str:
    return "y" if direction == "x" else "x"


def _offsets(building: Building3D, direction: str) -> Array:
    reach = 0.25 * building.plan_sizes[:, "xy".index(_across(direction))].min()
    return round_stops(-reach, reach, 24)


def _mass_moved(building: Building3D, offset: float, direction: str) -> Building3D:
    shift = (0, offset) if direction == "x" else (offset, 0)
    return replace(building, mass_centres=building.mass_centres + shift)


def _base_shears(
    building: Building3D,
    masses: Array,
    spectrum: Callable[[Array], Array],
    forces: Array,
    direction: str,
    damping: float,
) -> tuple[Array, Array, float]:
    """Of each system and last of the building: static, and by CQC. Then the first period."""
    modes = building.modes(masses)
    response = modal_response(modes, spectrum(modes.periods), direction)
    motions = building.solve(np.outer([direction == "x", direction == "y", 0], forces))
    by_statics = [
        (system.lateral_stiffness @ building.system_displacements(system.name, motions)).sum()
        for system in building.systems
    ]
    peaks = [building.system_response(name, response).shears[0] for name in building.names]
    by_modes = cqc([*peaks, response.shears[0]], modes.periods, damping)
    return np.append(by_statics, forces.sum()), by_modes, modes.periods[0]


def _shortens(system: PlaneSystem) -> bool:
    return _frame(system).column_EA is not None


def _stiffest_line(frame: PlaneFrame) -> int:
    return int(frame.column_EI[0].argmax())


def _walls(frame: PlaneFrame, wall: float) -> Array:
    widths = frame.column_widths[0].copy()
    widths[_stiffest_line(frame)] = wall
    return widths


def _wall_lengths(frame: PlaneFrame, most: int) -> Array:
    """Lengths that leave the beams on both sides something to bend."""
    line, widths = _stiffest_line(frame), frame.column_widths[0]
    x = np.cumsum([0.0, *frame.bays])
    room = np.delete(np.abs(x - x[line]) - widths / 2, line)
    longest = max(1.6 * min(room, default=frame.storey_heights.max()), widths[line])
    return round_stops(longest / 8, longest, most)


def _axial_choice(shortens: bool = False) -> Control:
    options = {tr("keep their length"): False, tr("shorten and stretch"): True}
    return choice(tr("Columns"), options, list(options)[shortens])


def _wall_slider(heading: str, frame: PlaneFrame) -> Control:
    start = frame.column_widths[0, _stiffest_line(frame)]
    return slider(heading, [0.0, *_wall_lengths(frame, 14)], start, digits=1)


def _ends(names: Sequence[str]) -> list[str]:
    return list(dict.fromkeys([names[0], names[-1]]))


def _frame(system: PlaneSystem) -> PlaneFrame:
    if not isinstance(system.model, PlaneFrame):
        raise InputError(
            tr("System {name} is no PlaneFrame, so its wall cannot be changed.", name=system.name)
        )
    return system.model


def _rebuilt(
    sections: Sections, system: PlaneSystem, axial: bool, wall: float | None
) -> PlaneSystem:
    frame = _frame(system)
    walls = frame.column_widths[0] if wall is None else _walls(frame, wall)
    return replace(system, model=sections.frame(frame.bays, walls, axial))


def _turned(system: PlaneSystem, angle: float) -> PlaneSystem:
    before, after = (np.array([np.cos(a), np.sin(a)]) for a in (system.angle, angle))
    start = system.start + (before - after) * _frame(system).bays.sum() / 2
    return replace(system, start=start, angle=angle)


def _analyse_again(result: SeismicAnalysis, systems: list[PlaneSystem]) -> SeismicAnalysis:
    building = Building3D(systems, result.building.mass_centres, result.building.plan_sizes)
    return seismic_analysis(building, floor_forces(result.x.shears), floor_forces(result.y.shears))
