"""What joining plane frames by their floors leaves out: two frames that cross rise together."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from sismo_lib.inputs import Array
from sismo_lib.mechanics.axis_frame import AxisFrame
from sismo_lib.mechanics.floor_motions import floor_masses, frame_displacements
from sismo_lib.mechanics.frame_members import HELD, Indices
from sismo_lib.mechanics.member_building import MemberBuilding
from sismo_lib.mechanics.modes import natural_modes


def shared_joint_periods(building: MemberBuilding) -> Array:
    """[mode] in s: the periods of a 3D model of the same members, with no torsional stiffness."""
    floors, size = 3 * building.storeys, 3 * building.storeys
    unit_motions = np.eye(floors).reshape(3, building.storeys, floors)
    rises: dict[tuple[int, ...], int] = {}
    parts = []
    for place, built in enumerate(building.frames_to_join()):
        frame, numbers = built.frame, np.arange(size, size + built.frame.dof_count)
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
    coupling = K[joints][:, :floors]
    factor = splu(K[joints][:, joints].tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    lateral = K[:floors][:, :floors].toarray() - coupling.T @ factor.solve(coupling.toarray())
    return natural_modes((lateral + lateral.T) / 2, floor_masses(building)).periods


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
