"""A plane frame whose members crack and yield, and the path that it follows under load."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, Sign, as_array, check_choice
from sismo_lib.language import tr
from sismo_lib.mechanics.concrete_backbone import cracked_ratio
from sismo_lib.mechanics.joint_panels import JointPanels, PanelPath, PanelSprings
from sismo_lib.mechanics.plane_frame import PlaneFrame
from sismo_lib.mechanics.storeys import sum_above


@dataclass(frozen=True, eq=False, init=False)
class InelasticFrame:
    """Each member has three sections: end A, midspan and end B. Midspan counts only in a beam
    with a gravity load. Each section follows a trilinear curve, the same for both signs, with
    Masing's loops.

    A property is one number, one per member (in the order of `frame.members`), or an array
    [member, 3]. Moments are in N·m.
    `secant_ratios` is the stiffness from the origin to the yield point, and
    `hardening` the slope beyond it, both over the elastic stiffness. Without `cracking_moments`
    the curve is bilinear. `gravity_loads` is the uniform load on the beams, in N/m.

    Cracking spreads along a member as Takizawa's parabola. With `yielding="spread"`, so does
    yielding, as in Chávez Zegarra (1977), from those three sections only. With `"hinge"` it stays
    where it starts, and a loaded beam hinges wherever its moment reaches its strength, which
    varies linearly between the sections. That gives the collapse loads of plastic theory.

    The joints are rigid, unless `panels` lets them shear.
    """

    frame: PlaneFrame
    yield_moments: Array
    cracking_moments: Array | None
    secant_ratios: Array
    hardening: Array
    gravity_loads: Array  # [member]
    yielding: Literal["hinge", "spread"]
    panels: JointPanels | None

    def __init__(
        self,
        frame: PlaneFrame,
        yield_moments: ArrayLike,
        cracking_moments: ArrayLike | None = None,
        secant_ratios: ArrayLike = 1.0,
        *,
        hardening: ArrayLike = 0.0,
        gravity_loads: ArrayLike = 0.0,
        yielding: Literal["hinge", "spread"] = "hinge",
        panels: JointPanels | None = None,
    ) -> None:
        check_choice(yielding, ("hinge", "spread"), tr("yielding"))
        loads = as_array(gravity_loads, tr("gravity load"))
        if loads.ndim > 1:
            raise InputError(tr("The gravity load must be one number, or one per member."))
        loads = loads if loads.ndim else np.where(frame.members.is_column, 0.0, loads)
        vars(self).update(
            frame=frame,
            yield_moments=_per_section(frame, yield_moments, tr("yield moment")),
            cracking_moments=None
            if cracking_moments is None
            else _per_section(frame, cracking_moments, tr("cracking moment")),
            secant_ratios=_per_section(frame, secant_ratios, tr("secant ratio")),
            hardening=_per_section(frame, hardening, tr("hardening"), "zero or positive"),
            gravity_loads=_per_section(frame, loads, tr("gravity load"), "zero or positive")[:, 1],
            yielding=yielding,
            panels=panels,
            _springs=None if panels is None else PanelSprings(frame, panels),
        )
        self._check_curves()

    @property
    def panel_springs(self) -> PanelSprings | None:
        """The panels as the analysis sees them, or None if the joints are rigid."""
        return vars(self)["_springs"]

    @property
    def lateral_stiffness(self) -> Array:
        """[level, level] in N/m: the elastic matrix, with the panels' shear if there are any."""
        frame, springs, n = self.frame, self.panel_springs, self.frame.storeys
        if springs is None:
            return frame.lateral_stiffness
        K = springs.assemble(frame.end_stiffness, springs.flexibility)
        lateral = K[:n, :n] - K[:n, n:] @ np.linalg.solve(K[n:, n:], K[n:, :n])
        return (lateral + lateral.T) / 2

    @property
    def elastic_flexibility(self) -> Array:
        """f0 [member], in rad per N·m: end rotation over end moment, in antisymmetric bending."""
        return 1 / self.frame.end_stiffness[:, 0].sum(axis=1)

    @property
    def cracked_ratios(self) -> Array:
        """[member, section]: the slope between cracking and yield, over the elastic one."""
        cracking = 0.0 if self.cracking_moments is None else self.cracking_moments
        return cracked_ratio(cracking, self.yield_moments, self.secant_ratios)

    @property
    def yield_rotations(self) -> Array:
        """[member, section], in rad."""
        return self.yield_moments * self.elastic_flexibility[:, None] / self.secant_ratios

    def _check_curves(self) -> None:
        def refuse(bad: ArrayLike, name: str, values: Array, rule: str) -> None:
            for member, section in np.argwhere(bad)[:1]:
                where = self.frame.members.names[member]
                raise InputError(
                    tr(
                        "The {name} is {values:g} in the {where}; {rule}.",
                        name=name,
                        values=values[member, section],
                        where=where,
                        rule=rule,
                    )
                )

        alpha, cracking, loads = self.secant_ratios, self.cracking_moments, self.gravity_loads
        refuse(alpha > 1, tr("secant ratio"), alpha, tr("it cannot exceed 1"))
        if cracking is None:
            refuse(alpha < 1, tr("secant ratio"), alpha, tr("below 1 it needs a cracking moment"))
        else:
            rule = tr("it must be below the yield moment")
            refuse(cracking >= self.yield_moments, tr("cracking moment"), cracking, rule)
        rule = tr("it must be below the slope of the branch before it")
        refuse(self.hardening >= self.cracked_ratios, tr("hardening"), self.hardening, rule)
        if self.yielding == "spread":
            rule = tr(
                "yielding that spreads needs 0.01 or more, since one flat end takes the stiffness "
                "of the whole member. Use yielding='hinge' for a flat branch"
            )
            refuse(self.hardening < 0.01, tr("hardening"), self.hardening, rule)
        on_columns = (loads * self.frame.members.is_column)[:, None]
        refuse(on_columns > 0, tr("gravity load"), on_columns, tr("only beams take one"))


@dataclass(frozen=True, eq=False)
class FramePath:
    """The frame at each point of a pushover or a time history. Point 0 is under gravity alone.

    End moments are counter-clockwise on the member, and the midspan moment is sagging.
    `displacements` (m) and `forces` (N) are [point, level], positive to the right. `moments`
    (N·m) and `rotations` (rad) are [point, member, section]. `cracked_at` and `yielded_at`
    [member, section] are the time, or the roof's travel in m, of the first such event, or inf.

    A rotation is read along the section's own trilinear curve. A hinge within a tenth of the span
    from an end counts as that end's, and any other as the middle section's. `hinge_places`
    [point, member] says where that one last turned, as a share of the clear span from end A.
    `chord_rotations` [point, member, end] are the ends' turns from the line that joins them.

    `gravity_stiffness` [storey] is the ΣW/h, in N/m, that P-Δ takes away, or 0 without it.
    `forces` and `shears` are what is left to resist lateral load. `panels` holds the joints'
    stresses and strains, or None if they are rigid.
    """

    model: InelasticFrame
    displacements: Array  # [point, level], from the position under gravity
    forces: Array  # [point, level], the lateral forces that the frame resists
    moments: Array  # [point, member, section]
    rotations: Array  # [point, member, section], along each section's own trilinear curve
    cracked_at: Array  # [member, section]: the time or the roof's travel; inf for never
    yielded_at: Array
    chord_rotations: Array
    hinge_places: Array
    gravity_stiffness: Array
    panels: PanelPath | None

    @property
    def drifts(self) -> Array:
        """[point, storey], in m, positive to the right."""
        return np.diff(self.displacements, axis=1, prepend=0.0)

    @property
    def shears(self) -> Array:
        """[point, storey], in N, positive under a load to the right."""
        return sum_above(self.forces.T).T

    @property
    def column_shears(self) -> Array:
        """[point, storey], in N: what a storey's columns carry together, P-Δ's share included."""
        return self.shears + self.gravity_stiffness * self.drifts

    @property
    def peak_drift(self) -> Array:
        """[storey], in m, without sign."""
        return np.abs(self.drifts).max(axis=0)

    @property
    def damage_ratios(self) -> Array:
        """[member]: the secant stiffness at yield over that at the largest rotation, or 1."""
        model = self.model
        ductility = np.maximum(np.abs(self.rotations).max(axis=0) / model.yield_rotations, 1.0)
        ductility = np.where(np.isfinite(self.yielded_at), ductility, 1.0)
        overstrength = 1 + (ductility - 1) * model.hardening / model.secant_ratios
        return (ductility / overstrength).max(axis=1)


def _per_section(frame: PlaneFrame, values: ArrayLike, name: str, sign: Sign = "positive") -> Array:
    array, count = as_array(values, name), len(frame.members)
    if array.shape not in ((), (count,), (count, 3)):
        raise InputError(
            tr(
                "The {name} has shape {shape}; it needs one number, {count} (one per member, "
                "columns first), or ({count}, 3) for end A, midspan and end B.",
                name=name,
                shape=array.shape,
                count=count,
            )
        )
    grid = np.broadcast_to(array[:, None] if array.ndim == 1 else array, (count, 3))
    valid = np.isfinite(grid) & (grid > 0 if sign == "positive" else grid >= 0)
    for member, section in np.argwhere(~valid)[:1]:
        raise InputError(
            tr(
                "The {name} is {grid:g} in the {names}; it must be {sign}.",
                name=name,
                grid=grid[member, section],
                names=frame.members.names[member],
                sign=tr(sign),
            )
        )
    return grid
