"""What follows, linearly, from the motions of a building's floors.

Motions are [(u, v, θ), level, case] at the centres of mass, and each result keeps the last axis.
A case is a mode, or a set of static loads.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array
from sismo_lib.mechanics.building import DIRECTIONS, Building, as_direction
from sismo_lib.mechanics.modes import Modes, natural_modes
from sismo_lib.mechanics.storeys import resultant_above, sum_above
from sismo_lib.units import g


def axis_of(direction: str) -> int:
    """0 for "x" and 1 for "y"."""
    return DIRECTIONS.index(as_direction(direction))


def plan_widths(building: Building, direction: str) -> Array:
    """[level] in m: each floor's size across `direction`."""
    return building.plan_sizes[:, 1 - axis_of(direction)]


def pushed(building: Building, direction: str, forces: ArrayLike, moments: ArrayLike = 0) -> Array:
    """The motions under `forces` (N) at the centres of mass, and floor `moments` (N·m)."""
    loads = np.zeros((3, building.storeys))
    loads[axis_of(direction)], loads[2] = forces, moments
    return building.model.solve(loads)[..., None]


def slid(building: Building, direction: str, forces: ArrayLike) -> Array:
    """The motions under `forces` (N) while no floor may turn."""
    loads = np.zeros((2, building.storeys))
    loads[axis_of(direction)] = forces
    return building.model.slide(loads)[0][..., None]


def sway_modes(building: Building, direction: str) -> Modes:
    """The modes along one direction, with the floors' rotations restrained."""
    n, axis = building.storeys, axis_of(direction)
    return natural_modes(
        building.model.stiffness.reshape(3, n, 3, n)[axis, :, axis], building.weights / g
    )


def sway_period(building: Building, direction: str) -> float:
    """Rayleigh's period in s, from the sway without rotation under weight times height."""
    W, forces = building.weights, building.weights * building.elevations
    u = slid(building, direction, forces)[axis_of(direction), :, 0]
    return float(2 * np.pi * np.sqrt(W @ u**2 / (g * forces @ u)))


def floor_masses(building: Building) -> Array:
    """Every mass (kg) twice, then every polar inertia (kg·m²), with the mass spread evenly."""
    mass = building.weights / g
    return np.concatenate([mass, mass, mass * (building.plan_sizes**2).sum(axis=1) / 12])


def coupled_modes(building: Building, shifts: ArrayLike = 0.0) -> Modes:
    """All the modes, with each mass moved by `shifts` [level, (x, y)], in m.

    The shapes are those of the moved masses.
    """
    T = _from_shifted(building, shifts)
    modes = natural_modes(T.T @ building.model.stiffness @ T, floor_masses(building))
    x, y, _ = np.eye(3).repeat(building.storeys, axis=1)
    return replace(modes, influences={"x": x, "y": y})


def unshifted(building: Building, displacements: Array, shifts: ArrayLike) -> Array:
    """The motions of the centres of mass, from `displacements` [dof, mode] of the moved masses."""
    return (_from_shifted(building, shifts) @ displacements).reshape(3, building.storeys, -1)


def _from_shifted(building: Building, shifts: ArrayLike) -> Array:
    n = building.storeys
    dx, dy = np.broadcast_to(np.asarray(shifts, dtype=float), (n, 2)).T
    T = np.eye(3 * n)
    T[: 2 * n, 2 * n :] = np.vstack([np.diag(dy), np.diag(-dx)])
    return T


def line_motions(
    building: Building, direction: str, lines: Array, motions: Array
) -> tuple[Array, Array]:
    """Displacements and drifts, [level, line, case] in m, along `lines` [level, line].

    A line is given by its coordinate across `direction`. A storey's drift is between its two
    floors on the line of the upper one.
    """
    axis = axis_of(direction)
    turns = motions[2][:, None] * (1 if axis else -1)
    at_origin = motions[axis][:, None] - turns * building.mass_centres[:, 1 - axis, None, None]
    slides, twists = (np.diff(a, axis=0, prepend=0.0) for a in (at_origin, turns))
    return at_origin + turns * lines[..., None], slides + twists * lines[..., None]


def floor_edges(building: Building, direction: str) -> Array:
    """[level, (low, high)] in m: the coordinates of the two edges that run along `direction`.

    A floor holds its storey's frames, or all the building's if it is wide enough. It is otherwise
    centred on its mass.
    """
    across, along = 1 - axis_of(direction), building.along(direction)
    spans_all = np.ptp(building.positions[along]) <= 1.001 * building.plan_sizes[:, [across]]
    lines = np.where(((building.stiffness > 0) | spans_all) & along, building.positions, np.nan)
    low, high = np.nanmin(lines, axis=1), np.nanmax(lines, axis=1)
    size = np.maximum(building.plan_sizes[:, across], high - low)
    start = np.minimum(np.maximum(building.mass_centres[:, across] - size / 2, high - size), low)
    return np.column_stack([start, start + size])


def storey_shears(building: Building, direction: str, motions: Array) -> Array:
    """[storey, case] in N."""
    n = building.storeys
    rows = building.model.stiffness.reshape(3, n, 3 * n)[axis_of(direction)]
    return sum_above(rows @ motions.reshape(3 * n, -1))


def frame_displacements(building: Building, frame: int, motions: Array) -> Array:
    """[level, case] in m, along the frame at this place in `building.frames`, up to its top."""
    spec = building.frames[frame]
    lines = np.full((building.storeys, 1), spec.position)
    top = building.model.systems[frame].storeys
    return line_motions(building, spec.direction, lines, motions)[0][:top, 0]


def frame_shears(building: Building, motions: Array) -> Array:
    """[storey, frame, case] in N."""
    shears = np.zeros((building.storeys, len(building.frames), motions.shape[-1]))
    for frame, system in enumerate(building.model.systems):
        forces = system.lateral_stiffness @ frame_displacements(building, frame, motions)
        shears[: system.storeys, frame] = sum_above(forces)
    return shears * (building.stiffness > 0)[..., None]


def static_eccentricities(building: Building, direction: str, forces: Array) -> Array:
    """[storey] in m: from the centre of torsion to the line of the shear, across `direction`.

    That centre is where the frames' shears act together while no floor turns.
    """
    shears = frame_shears(building, slid(building, direction, forces))[..., 0]
    shears = shears * building.along(direction)
    centres = shears @ building.positions / shears.sum(axis=1)
    offsets = resultant_above(forces, building.mass_centres[:, 1 - axis_of(direction)]) - centres
    # Otherwise rounding noise would choose a side in a symmetric storey.
    return np.where(np.abs(offsets) < 1e-6, 0.0, offsets)
