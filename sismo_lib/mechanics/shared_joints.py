"""What joining plane frames by their floors leaves out: two frames that cross rise together."""

from __future__ import annotations

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from sismo_lib.inputs import Array
from sismo_lib.mechanics.axis_frame import AxisFrame
from sismo_lib.mechanics.floor_motions import floor_masses, frame_displacements
from sismo_lib.mechanics.frame_members import HELD, Indices
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.modes import natural_modes

# Joints' motions in one level. Beyond it a sparse factor fills in; below it, dense blocks are no
# faster, and their threads stall on a busy machine.
_WIDE = 400


def shared_joint_periods(building: MemberBuilding) -> Array:
    """[mode] in s: the periods of a 3D model of the same members, with no torsional stiffness."""
    floors, size = 3 * building.storeys, 3 * building.storeys
    unit_motions = np.eye(floors).reshape(3, building.storeys, floors)
    rises: dict[tuple[int, ...], int] = {}
    parts, levels = [], []
    for place, built in enumerate(building.frames_to_join()):
        frame, numbers = built.frame, np.arange(size, size + built.frame.dof_count)
        levels.append(_levels(built))
        for dof, *joint in _rises(built).tolist():
            numbers[dof] = rises.setdefault(tuple(joint), numbers[dof])
        size += frame.dof_count
        sway = sparse.coo_array(frame_displacements(building, place, unit_motions))
        own = np.arange(frame.storeys, frame.dof_count)
        rows, columns = np.append(sway.row, own), np.append(sway.col, numbers[own])
        parts.append((frame, np.append(sway.data, np.ones(len(own))), rows, columns))
    maps = [sparse.coo_array((v, (r, c)), (frame.dof_count, size)) for frame, v, r, c in parts]
    T = sparse.vstack(maps).tocsr()
    K = (T.T @ sparse.block_diag([frame.sparse_stiffness() for frame, *_ in parts]) @ T).tocsr()
    joints = floors + np.flatnonzero(K.diagonal()[floors:])
    at = np.concatenate(levels)[joints - floors]
    blocks = [joints[at == level] for level in np.unique(at)]
    if max(map(len, blocks)) > _WIDE:
        lateral = _condensed_by_level(K, blocks, floors)
    else:
        coupling, own = K[joints][:, :floors], K[joints][:, joints].tocsc()
        factor = splu(own, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
        lateral = K[:floors][:, :floors].toarray() - coupling.T @ factor.solve(coupling.toarray())
    return natural_modes((lateral + lateral.T) / 2, floor_masses(building)).periods


def _condensed_by_level(K: sparse.csr_array, blocks: list[Indices], floors: int) -> Array:
    """A level's joints touch only the next level's, so they are eliminated a level at a time."""
    lateral = K[:floors][:, :floors].toarray()
    own, coupling = (K[blocks[0]][:, columns].toarray() for columns in (blocks[0], slice(floors)))
    for block, above in zip(blocks, [*blocks[1:], blocks[0][:0]], strict=True):
        ties = K[above][:, block]
        inverse = linalg.lapack.dpotri(linalg.cholesky(own, check_finite=False))[0]
        inverse += np.triu(inverse, 1).T
        motions = inverse @ coupling
        lateral -= coupling.T @ motions
        own = K[above][:, above].toarray() - ties @ (ties @ inverse).T
        coupling = K[above][:, :floors].toarray() - ties @ motions
    return lateral


def _levels(built: AxisFrame) -> Indices:
    """[degree of freedom]: the level of each joint's motions. The floors' own are not used."""
    members, levels = built.frame.members, np.zeros(built.frame.dof_count + 1, dtype=np.intp)
    ends = np.column_stack([members.storey + ~members.is_column, members.storey + 1])
    levels[members.dofs], levels[members.axial_dofs] = ends.repeat(2, axis=1), ends
    return levels[:-1]  # The last took the supports.


def _rises(built: AxisFrame) -> Indices:
    """[joint, (degree of freedom, x, y, z)], with the place in mm."""
    members = built.frame.members
    dofs = np.where(members.is_column[:, None], members.axial_dofs, members.dofs[:, ::2]).ravel()
    along, z = members.joints.reshape(-1, 2).T
    plan = (along + built.lines[0], np.full(len(z), built.axis.position))
    x, y = plan if built.axis.direction == "x" else plan[::-1]
    places = np.rint(1000 * np.column_stack([x, y, z])).astype(np.intp)
    _, first = np.unique(dofs, return_index=True)
    return np.column_stack([dofs, places])[first[dofs[first] != HELD]]
