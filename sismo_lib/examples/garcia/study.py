"""The parametric study of chapters 3 and 4: every layout, at six ψ and five heights."""

from __future__ import annotations

from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sismo_lib.inputs import Array, InputError, series
from sismo_lib.language import later, tr
from sismo_lib.mechanics.diaphragm import DiaphragmResponse, axis_count, flexible_diaphragm
from sismo_lib.mechanics.diaphragm_layouts import layout_eccentricity, stiffness_layouts

HEIGHTS = (1, 3, 5, 8, 10)
_MOST_CASES = 40_000  # layouts times ψ; the table then has a million rows


@dataclass(frozen=True)
class System:
    """A family of buildings. The thesis lists no cases; the steps of α are those of its tables
    3.1 to 4.2.

    Attributes:
        name: as tables and figures show it.
        axes: how many each floor has.
        bounds: the least and the greatest α.
        step: between the α that are chosen.
        psis: the ψ that are tried. The thesis takes the last as rigid.
        eccentricities: as fractions of the floor's length.
        threshold: the ψ from which section 6.2 accepts a rigid floor.
        solved_on_bounds: whether the last two α, which are solved for, may equal a bound.
    """

    name: str
    axes: int
    bounds: tuple[float, float]
    step: float
    psis: tuple[float, ...]
    eccentricities: tuple[float, ...]
    threshold: float = 10
    solved_on_bounds: bool = True

    def __getattribute__(self, field: str) -> Any:
        # FRAMES and DUAL are made before the reader chooses a language.
        value = super().__getattribute__(field)
        return tr(value) if field == "name" else value

    def __post_init__(self) -> None:
        if axis_count(self.axes) not in range(3, 27):
            raise InputError(
                tr("A study needs 3 to 26 axes: two share their load by statics alone.")
            )
        psis = series(self.psis, tr("list of ψ"), per="entry")
        if len(psis) < 3 or (np.diff(psis) <= 0).any():
            raise InputError(tr("Give three or more ψ, rising: the last is taken as rigid."))
        stops = series(self.eccentricities, tr("eccentricity"), per="entry", sign="finite")
        if len(set(stops)) < len(stops):
            raise InputError(tr("An eccentricity is listed twice."))

    def layouts(self) -> Array:
        """[layout, axis]: every set of α, at all the eccentricities."""
        grid = (self.bounds, self.step)
        alphas = np.vstack([stiffness_layouts(self.axes, e, *grid) for e in self.eccentricities])
        on_bounds = np.isclose(alphas[:, -2:, None], self.bounds).any(axis=(1, 2))
        return alphas if self.solved_on_bounds else alphas[~on_bounds]


# The thesis names five eccentricities for frames too, but their bounds allow only two. Leaving
# out the layouts solved onto a bound is our inference: it reproduces equations 3.5 and 3.7 to 3.9.
FRAMES = System(
    later("Frames"), 4, (0.8, 1.2), 0.025, (0.2, 0.4, 0.6, 1, 5, 10), (0, 0.05), 1, False
)
DUAL = System(
    later("Dual systems"), 5, (0.1, 2.1), 0.2, (0.5, 1, 2, 4, 10, 20), (0, 0.05, 0.1, 0.15, 0.2), 10
)


@dataclass(frozen=True, eq=False)
class Study:
    """A family's results.

    Attributes:
        system: the family.
        alphas: [layout, axis].
        responses: by number of storeys; each is a batch of [ψ, layout].
    """

    system: System
    alphas: Array
    responses: dict[int, DiaphragmResponse]

    @property
    def psis(self) -> Array:
        """The ψ that were tried, rising."""
        return np.array(self.system.psis, dtype=float)

    @property
    def analyses(self) -> int:
        """How many buildings were solved."""
        return len(self.psis) * len(self.alphas) * len(self.responses)

    def at(self, eccentricity: float) -> NDArray[np.bool_]:
        """Selects the layouts that have this eccentricity."""
        chosen = np.isclose(layout_eccentricity(self.alphas), eccentricity)
        if not chosen.any():
            raise InputError(
                tr(
                    "The study has no layout at an eccentricity of {eccentricity:g}; it has "
                    "{names}.",
                    eccentricity=eccentricity,
                    names=", ".join(map(str, self.system.eccentricities)),
                )
            )
        return chosen

    def errors(self, storeys: int = 1, exact: bool = False) -> Array:
        """[ψ, layout, axis] in the top storey: against the largest ψ, as in equations 3.1 and
        4.1, or against an `exact` rigid floor."""
        response = self.responses[storeys]
        if exact:
            return response.error[:, :, -1]
        top = response.reactions[:, :, -1]
        return top / top[-1] - 1

    def worst_errors(self, storeys: int = 1, exact: bool = False) -> Array:
        """[ψ, layout]: the largest size of `errors` on any axis."""
        return np.abs(self.errors(storeys, exact)).max(axis=-1)

    def shears(self, storeys: int = 1) -> Array:
        """[ψ, layout]: the roof slab's largest shear."""
        return self.responses[storeys].peak_shear[:, :, -1]

    def moments(self, storeys: int = 1) -> Array:
        """[ψ, layout]: the roof slab's largest moment at the thesis's points, which are the axes
        and the middle of each bay."""
        return np.abs(self.responses[storeys].slab_moment()[:, :, -1]).max(axis=(-2, -1))

    def at_points(self, storeys: int = 1) -> tuple[Array, Array]:
        """The sizes of the slab's shear and moment, each [ψ, layout, level, point].

        The thesis reads shears at both ends of each bay, from axis A on, and moments at the
        middle of each bay and then over the inner axes.
        """
        response = self.responses[storeys]
        shears = response.slab_shear().reshape(*response.reactions.shape[:-1], -1)
        moments = [response.slab_moment([0.5])[..., 0], response.axis_moments[..., 1:-1]]
        return np.abs(shears), np.abs(np.concatenate(moments, axis=-1))

    def to_frame(self) -> pd.DataFrame:
        """A pandas DataFrame with a row for each level of each building.

        The case is in `layout` (its row in `alphas`), `e`, `alpha_A`..., `psi`, `storeys` and
        `level`. `error_A`... are the errors in the storey below that level, as fractions,
        against the largest ψ; `error` is their largest size, and `true_error` the same against a
        rigid floor, which may be infinite. `shear` (W·L) and `moment` (W·L²) are the slab's
        largest, at `shear_point` and `moment_point`, which count `at_points` from 1. The first
        point wins a tie.
        """
        return pd.concat(map(self._rows, self.responses), ignore_index=True)

    def _rows(self, storeys: int) -> pd.DataFrame:
        response, names = self.responses[storeys], ascii_uppercase[: self.alphas.shape[1]]
        psi, layout, level = np.indices(response.reactions.shape[:-1])
        errors = response.reactions / response.reactions[-1] - 1
        columns = {"layout": layout, "e": layout_eccentricity(self.alphas)[layout]}
        columns |= {f"alpha_{name}": self.alphas[layout, i] for i, name in enumerate(names)}
        columns |= {"psi": self.psis[psi], "storeys": np.full_like(level, storeys)}
        columns["level"] = level + 1
        columns |= {f"error_{name}": errors[..., i] for i, name in enumerate(names)}
        columns["error"] = np.abs(errors).max(axis=-1)
        columns["true_error"] = np.abs(response.error).max(axis=-1)
        for name, sizes in zip(("shear", "moment"), self.at_points(storeys), strict=True):
            columns |= {name: sizes.max(axis=-1), f"{name}_point": sizes.round(9).argmax(-1) + 1}
        # Rounded, so that e == 0.05 selects and mirror images tie. Adding 0 clears any −0.
        return pd.DataFrame(
            {name: values.ravel().round(10) + 0 for name, values in columns.items()}
        )

    def extreme_layouts(self, eccentricity: float, psi: float) -> tuple[Array, Array]:
        """The layouts with the largest and with the least slab moment, in one storey."""
        layouts = self.alphas[self.at(eccentricity)]
        # Mirror images tie. Rounding lets the first of them win on every machine.
        moments = (
            np.abs(flexible_diaphragm(psi, layouts).slab_moment()).max(axis=(1, 2, 3)).round(10)
        )
        return layouts[moments.argmax()], layouts[moments.argmin()]


def run_study(system: System) -> Study:
    """Solve every layout of a family, such as `FRAMES`, at each ψ and each of `HEIGHTS`."""
    alphas, psis = system.layouts(), np.array(system.psis)[:, None]
    if len(alphas) * len(psis) > _MOST_CASES:
        raise InputError(
            tr(
                "{count:,} layouts at {psis} ψ are too many; widen the step.",
                count=len(alphas),
                psis=len(psis),
            )
        )
    return Study(system, alphas, {n: flexible_diaphragm(psis, alphas, n) for n in HEIGHTS})
