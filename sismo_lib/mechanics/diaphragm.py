"""Floors that bend in their own plane: each is a beam on storey springs, or on whole frames.

Everything is dimensionless. L is the bay, k_m the mean spring, and W the line load summed over
all the floors. Loads, reactions and displacements are positive along the earthquake, and a moment
is positive where it stretches the slab's leading edge.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.inputs import Array, InputError, as_array, number, series
from sismo_lib.language import tr
from sismo_lib.mechanics.modes import natural_modes
from sismo_lib.mechanics.shear_building import drift_matrix, shear_building_matrix

_WIDEST_CONTRAST = 1e8  # beyond it, rounding spoils the softest spring's displacement
_STIFFEST_BY_MATRIX = 1e5  # a tall building's matrix still gives six good digits here
_NO_FORCE = 1e-9  # of the storey's mean reaction
_ALONG_A_BAY = np.linspace(0, 1, 101)


@dataclass(frozen=True, eq=False)
class DiaphragmResponse:
    """What `flexible_diaphragm` finds. Leading axes, written ``...``, are the batch, and storeys
    run from the ground up. Forces and displacements are positive along the earthquake, and a
    moment where it stretches the leading edge.

    Attributes:
        psi: [...], the ψ that was given.
        alphas: [..., axis], each axis's storey stiffness over k_m.
        shear_flexibility: the slab's φ; 0 if it only bends.
        loads: [storey], each floor's share of W.
        reactions: [..., storey, axis], each axis's storey shear, in W·L.
        axis_moments: [..., storey, axis], the slab's moment over each axis, in W·L².
        matrices: [axis, level, level], the lateral stiffnesses over k_m; None for storey springs.
    """

    psi: Array
    alphas: Array
    shear_flexibility: float
    loads: Array
    reactions: Array
    axis_moments: Array
    matrices: Array | None = None

    def with_psi(self, psi: ArrayLike, shear_flexibility: float = 0.0) -> DiaphragmResponse:
        """The same axes and loads, under slabs of this ψ and φ."""
        if self.matrices is not None:
            return diaphragm_on_frames(psi, self.matrices, shear_flexibility, self.loads)
        return flexible_diaphragm(psi, self.alphas, len(self.loads), shear_flexibility, self.loads)

    @property
    def displacements(self) -> Array:
        """[..., storey, axis], in W·L/k_m."""
        if self.matrices is None:
            return np.cumsum(self.reactions / self.alphas[..., None, :], axis=-2)
        floor_forces = drift_matrix(len(self.loads)).T @ self.reactions
        return np.einsum("aij,...ja->...ia", np.linalg.inv(self.matrices), floor_forces)

    def slab_shear(self, at: ArrayLike = (0, 1)) -> Array:
        """[..., storey, bay, point], in W·L, at these fractions of every bay."""
        s = _fractions(at)
        return np.diff(self.axis_moments)[..., None] + self.loads[:, None, None] * (0.5 - s)

    def slab_moment(self, at: ArrayLike = (0, 0.5, 1)) -> Array:
        """[..., storey, bay, point], in W·L², at these fractions of every bay."""
        s = _fractions(at)
        return _chord(self.axis_moments, s) + self.loads[:, None, None] * s * (1 - s) / 2

    def slab_displacement(self, at: ArrayLike = (0, 0.5, 1)) -> Array:
        """[..., storey, bay, point], in W·L/k_m, at these fractions of every bay."""
        s, load = _fractions(at), self.loads[:, None, None]
        left, right = self.axis_moments[..., :-1, None], self.axis_moments[..., 1:, None]
        bending = (left * (2 - s) + right * (1 + s)) / 6 + load * (1 + s - s**2) / 24
        sag = s * (1 - s) * (bending + load * self.shear_flexibility / 24)
        return _chord(self.displacements, s) + sag / self.psi[..., None, None, None]

    @property
    def peak_shear(self) -> Array:
        """[..., storey]: the largest size of the slab's shear."""
        return np.abs(self.slab_shear()).max(axis=(-2, -1))

    @property
    def peak_moment(self) -> Array:
        """[..., storey]: the largest size of the slab's moment, wherever in a bay it falls."""
        shear, load = self.slab_shear([0])[..., 0], self.loads[:, None]
        s = np.clip(shear / load, 0, 1)
        crests = self.axis_moments[..., :-1] + shear * s - load * s**2 / 2
        return np.maximum(np.abs(crests).max(axis=-1), np.abs(self.axis_moments).max(axis=-1))

    @cached_property
    def rigid(self) -> DiaphragmResponse:
        """The same building with rigid floors."""
        return self.with_psi(np.inf)

    @property
    def shift(self) -> Array:
        """[..., storey, axis]: a reaction less the rigid one, over the storey's mean reaction."""
        return (self.reactions - self.rigid.reactions) / self.reactions.mean(axis=-1, keepdims=True)

    @property
    def error(self) -> Array:
        """[..., storey, axis]: a reaction over the rigid one, less one.

        It is infinite on a spring that carries force only when the floor bends.
        """
        shift = self.shift
        share = self.rigid.reactions / self.reactions.mean(axis=-1, keepdims=True)
        unbounded = np.where(np.abs(shift) > _NO_FORCE, np.copysign(np.inf, shift), 0.0)
        return np.divide(shift, share, out=unbounded, where=np.abs(share) > _NO_FORCE)

    @property
    def ju_lin_index(self) -> Array:
        """[..., storey]: the most that the floor moves beyond a rigid one, over the rigid
        floor's displacement at mid-length."""
        rigid = self.rigid
        excess = self.slab_displacement(_ALONG_A_BAY) - rigid.slab_displacement(_ALONG_A_BAY)
        return excess.max(axis=(-2, -1)) / rigid.displacements.mean(axis=-1)

    @property
    def asce7_ratio(self) -> Array:
        """[..., storey]: the slab's largest deflection from the line between its end axes, over
        the mean storey drift of those two axes."""
        ends = self.displacements[..., [0, -1]]
        line = np.linspace(ends[..., 0], ends[..., 1], self.alphas.shape[-1], axis=-1)
        deflection = self.slab_displacement(_ALONG_A_BAY) - _chord(line, _ALONG_A_BAY)
        drift = np.diff(ends.mean(axis=-1), prepend=0.0)
        return np.abs(deflection).max(axis=(-2, -1)) / np.abs(drift)


def flexible_diaphragm(
    psi: ArrayLike,
    alphas: ArrayLike,
    storeys: int = 1,
    shear_flexibility: float = 0.0,
    loads: ArrayLike | None = None,
) -> DiaphragmResponse:
    """Equal floors on equally spaced axes, with the same springs in every storey.

    `psi` is EI/(k_m·L³), and ``inf`` is a rigid floor. `alphas` is [..., axis]: each axis's
    storey stiffness over k_m. The two broadcast as a batch. `shear_flexibility` is the slab's
    φ = 12·EI/(G·A_s·L²); at zero the slab only bends. `loads` has one value per floor, from the
    ground up, of which only the ratios count; by default they go as 1, 2, 3...
    """
    psi, alphas = _checked(psi, alphas)
    phi = number(shear_flexibility, tr("shear flexibility"), sign="zero or positive")
    shares = load_shares(loads, storey_count(storeys))
    ones = np.ones_like(shares)

    # In each mode of a uniform shear building, the stack of floors acts as one floor on springs
    # ω² times as stiff. So N storeys cost N one-storey problems.
    modes = natural_modes(shear_building_matrix(ones), ones)
    modal_loads = modes.shapes * modes.participation(shares)  # [storey, mode]
    moments = modal_loads @ _one_storey_moments(psi[..., None] / modes.omegas**2, alphas, phi)

    return DiaphragmResponse(psi, alphas, phi, shares, *_statics(shares, moments))


def diaphragm_on_frames(
    psi: ArrayLike,
    matrices: ArrayLike,
    shear_flexibility: float = 0.0,
    loads: ArrayLike | None = None,
) -> DiaphragmResponse:
    """Like `flexible_diaphragm`, where each axis is a whole frame or wall.

    `matrices` is [axis, level, level]: the lateral stiffnesses over k_m, from the ground up.
    Only `psi` may be a batch. The result's `alphas` are those of storey 1.
    """
    K = lateral_matrices(matrices)
    axes, storeys, _ = K.shape
    shares = load_shares(loads, storeys)
    psi, alphas = _checked(psi, storey_stiffnesses(K, shares)[0])
    phi = number(shear_flexibility, tr("shear flexibility"), sign="zero or positive")

    # The three-moment equation again, but a moment on one floor now kinks every floor.
    flexibility, difference = np.linalg.inv(K), _second_difference(axes)
    size = storeys * (axes - 2)
    kinks = np.einsum("ia,alm,ja->limj", difference, flexibility, difference).reshape(size, size)
    load_kinks = np.einsum("ia,al,a->li", difference, flexibility @ shares, _tributary(axes))
    softness = 1 / (1 + psi[..., None, None])
    slabs = np.kron(np.eye(storeys), _slab_flexibility(axes, phi))
    gaps = (1 - softness) * load_kinks + softness * shares[:, None] / 12
    moments = -np.linalg.solve(
        (1 - softness) * kinks + softness * slabs, gaps.reshape(*psi.shape, size, 1)
    ).reshape(gaps.shape)
    return DiaphragmResponse(psi, alphas, phi, shares, *_statics(shares, moments), K)


def lateral_matrices(matrices: ArrayLike) -> Array:
    """[axis, level, level], checked to be the stiffnesses of stable frames."""
    K = as_array(matrices, tr("lateral stiffness matrices"))
    if K.ndim != 3 or K.shape[1] != K.shape[2] or not K.size:
        raise InputError(
            tr(
                "The lateral stiffness has shape {shape}; it needs one square matrix per axis, "
                "with a row and a column per level.",
                shape=K.shape,
            )
        )
    axis_count(len(K))
    for axis, matrix in enumerate(K, 1):
        if (
            not np.isfinite(matrix).all()
            or np.abs(matrix - matrix.T).max() > 1e-6 * np.abs(matrix).max()
        ):
            raise InputError(
                tr("The matrix of axis {axis} must be finite and symmetric.", axis=axis)
            )
        softest, stiffest = np.linalg.eigvalsh(matrix)[[0, -1]]
        if softest <= 1e-12 * stiffest:
            raise InputError(
                tr(
                    "The matrix of axis {axis} is not that of a stable frame: some sway costs it "
                    "no force. Check its signs, and that it reaches every level.",
                    axis=axis,
                )
            )
    return K


def storey_stiffnesses(matrices: Array, loads: Array) -> Array:
    """[storey, axis]: shear over drift, when each axis alone takes forces in proportion to
    `loads`. It has the unit of `matrices`, which is [axis, level, level]."""
    drifts = np.diff(np.linalg.inv(matrices) @ loads, prepend=0.0)
    return (np.cumsum(loads[::-1])[::-1] / drifts).T


def load_shares(loads: ArrayLike | None, storeys: int) -> Array:
    """[level]: each floor's share of W, from the ground up. None means as 1, 2, 3..."""
    given = np.arange(1, storeys + 1) if loads is None else loads
    sizes = series(given, tr("floor load"), per="level", count=storeys)
    return sizes / sizes.sum()


def relative_stiffness(stiffness: ArrayLike) -> Array:
    """α, [axis]: each axis's storey stiffness over their mean. Any one unit will do."""
    springs = series(stiffness, tr("stiffness"), per="axis")
    axis_count(len(springs))
    return springs / springs.mean()


def check_solvable_by_matrix(psi: float) -> None:
    """Refuse a ψ so large that a stiffness matrix would lose the springs to rounding."""
    if np.ndim(psi) or np.round(psi, 3) > _STIFFEST_BY_MATRIX:
        raise InputError(
            tr(
                "ψ is {psi}; the hand calculation takes one ψ, of up to "
                "{stiffest_by_matrix:,.0f}. Beyond that the floor is rigid, and its matrix loses "
                "the frames to rounding. If you did not mean a rigid floor, check the units.",
                psi=np.round(psi, 3),
                stiffest_by_matrix=_STIFFEST_BY_MATRIX,
            )
        )


def storey_count(storeys: float) -> int:
    """The number of storeys, checked to be whole and positive."""
    count = number(storeys, tr("number of storeys"))
    if not count.is_integer():
        raise InputError(
            tr("The number of storeys is {count:g}; it must be a whole number.", count=count)
        )
    return int(count)


def axis_count(axes: float) -> int:
    """The number of axes, checked to be whole and at least two."""
    count = number(axes, tr("number of axes"))
    if count < 2 or not count.is_integer():
        raise InputError(
            tr("A floor needs a whole number of axes, at least two; got {count:g}.", count=count)
        )
    return int(count)


def _one_storey_moments(psi: Array, alphas: Array, phi: float) -> Array:
    """[..., mode, inner axis] under a unit load, by the three-moment equation on springs.

    With moments as the unknowns, a rigid slab only drops a term. A stiffness matrix would
    become singular.
    """
    axes = alphas.shape[-1]
    difference = _second_difference(axes)
    kinks = difference / alphas[..., None, None, :]  # in the slab, per unit force on each spring
    slab = _slab_flexibility(axes, phi)
    # Both sides are scaled by ψ/(1 + ψ), which keeps every term finite from ψ = 0 to infinity.
    softness = 1 / (1 + psi[..., None, None])
    flexibility = (1 - softness) * (kinks @ difference.T) + softness * slab
    gaps = (1 - softness) * (kinks @ _tributary(axes)[:, None]) + softness / 12
    return -np.linalg.solve(flexibility, gaps)[..., 0]


def _slab_flexibility(axes: int, phi: float) -> Array:
    """[inner axis, inner axis]: ψ times the kinks that unit moments open between the bays."""
    same, neighbour = np.eye(axes - 2), np.eye(axes - 2, k=1) + np.eye(axes - 2, k=-1)
    return (4 * same + neighbour) / 6 + phi * (2 * same - neighbour) / 12


def _statics(loads: Array, moments: Array) -> tuple[Array, Array]:
    """The storey shears and the moments over every axis, from those over the inner ones."""
    axes = moments.shape[-1] + 2
    net_forces = loads[:, None] * _tributary(axes) + moments @ _second_difference(axes)
    reactions = np.cumsum(net_forces[..., ::-1, :], axis=-2)[..., ::-1, :]
    free_end = np.zeros((*moments.shape[:-1], 1))
    return reactions, np.concatenate([free_end, moments, free_end], axis=-1)


def _second_difference(axes: int) -> Array:
    """[inner axis, axis]: the forces that a unit moment over an inner axis puts on the springs."""
    return np.diff(np.eye(axes), n=2, axis=0)


def _tributary(axes: int) -> Array:
    return np.array([0.5, *[1.0] * (axes - 2), 0.5])


def _chord(at_axes: Array, s: Array) -> Array:
    return at_axes[..., :-1, None] * (1 - s) + at_axes[..., 1:, None] * s


def _fractions(at: ArrayLike) -> Array:
    s = as_array(at, tr("place in a bay")).ravel()
    for outside in s[~((s >= 0) & (s <= 1))][:1]:
        raise InputError(
            tr(
                "A place in a bay is {outside:g}; it must be a fraction from 0 to 1.",
                outside=outside,
            )
        )
    return s


def _checked(given_psi: ArrayLike, given_alphas: ArrayLike) -> tuple[Array, Array]:
    psi, alphas = (
        as_array(given_psi, tr("parameter psi (ψ)")),
        as_array(given_alphas, tr("alphas (α)")),
    )
    if alphas.ndim == 0 or alphas.shape[-1] < 2:
        count = alphas.shape[-1] if alphas.ndim else 1
        raise InputError(
            tr(
                "A floor needs at least two axes, with one alpha (α) each; got {count}.",
                count=count,
            )
        )
    for index in np.argwhere(~(psi > 0))[:1]:
        raise InputError(
            tr(
                "psi (ψ) is {psi:g}{index}; it must be positive, or inf for a rigid floor.",
                psi=psi[tuple(index)],
                index=_in_set(index),
            )
        )
    for index in np.argwhere(~(np.isfinite(alphas) & (alphas > 0)))[:1]:
        raise InputError(
            tr(
                "alpha (α) is {alphas:g} at axis {index}{index_2}; it must be positive and finite.",
                alphas=alphas[tuple(index)],
                index=index[-1] + 1,
                index_2=_in_set(index[:-1]),
            )
        )
    too_soft = alphas < alphas.max(axis=-1, keepdims=True, initial=1.0) / _WIDEST_CONTRAST
    for index in np.argwhere(too_soft)[:1]:
        raise InputError(
            tr(
                "alpha (α) is {alphas:g} at axis {index}{index_2}, over {widest_contrast:g} times "
                "softer than the stiffest axis or than k_m. That is too soft to solve accurately.",
                alphas=alphas[tuple(index)],
                index=index[-1] + 1,
                index_2=_in_set(index[:-1]),
                widest_contrast=_WIDEST_CONTRAST,
            )
        )
    try:
        np.broadcast_shapes(psi.shape, alphas.shape[:-1])
    except ValueError:
        raise InputError(
            tr(
                "psi (ψ) has shape {shape} and the sets of alphas {shape_2}. Give one psi, one "
                "per set, or psi[:, None] for every pairing.",
                shape=psi.shape,
                shape_2=alphas.shape[:-1],
            )
        ) from None
    return psi, alphas


def _in_set(index: np.ndarray) -> str:
    return (
        tr(" in case {names}", names=", ".join(str(place + 1) for place in index))
        if len(index)
        else ""
    )
