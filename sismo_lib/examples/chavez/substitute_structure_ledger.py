"""Section 3.4: the design of a three-storey frame by the substitute structure.

The span and the storey height are recovered from printed results, so all that follows from them
rests on a fit. `repeated` is the same step taken from the values printed before it. A value that
only inherits the printed modes is not reproducible, however close, unless it is within two units
of its last digit. Lists run from the ground up. The thesis's moments are clockwise positive.
"""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import ArrayLike

from sismo_lib.codes.smoothed_spectrum import smoothed_spectrum
from sismo_lib.codes.substitute_structure import (
    COLUMN_FACTOR,
    mean_of_srss_and_sum,
    substitute_damping,
)
from sismo_lib.examples.chavez import SOURCE, slope_deflection
from sismo_lib.examples.chavez import one_bay_frame as data
from sismo_lib.examples.chavez.one_bay_frame import MASSES, PEAK_ACCELERATION, G
from sismo_lib.examples.ledger import Row, Sheet
from sismo_lib.inputs import Array
from sismo_lib.language import later, tr
from sismo_lib.mechanics.modes import srss
from sismo_lib.units import size_of, tf

_MODES = later(
    "The printed modes do not solve the printed stiffness and mass matrices, for a cause unknown: "
    "the first frequency is 2.7% high."
)
INHERITED = later("This value follows from the printed modes, which we cannot reproduce.")
_NOTES = {
    "?": INHERITED,
    "~": later("Within two units of the last digit, though it starts from the printed modes."),
    ">": later("The steps after it use the corrected reading."),
}
_ADJUSTED = _NOTES | {
    "?": later("The forces of mode 3 seem to have been adjusted to add up to its base shear.")
}
_LARGER_END = _NOTES | {
    "!": later(
        "Each mode gives the moment at its larger column end, so the head in one mode is combined "
        "with the foot in another. This is on the safe side: the top columns are designed for "
        "27.5 tf·m where 20.5 will do. The value also carries the unexplained difference in the "
        "printed modes."
    )
}
_DRIFT = _NOTES | {
    "!": later(
        "Drifts are taken as differences of combined displacements, which hides the higher modes. "
        "The top drift ratio comes out at 0.009 instead of 0.0104, and so seems to meet the limit "
        "of 0.01. The value also carries the unexplained difference in the printed modes."
    )
}
_MOMENTS = {
    "SRSS": (later("SRSS moment, beam {}"), later("SRSS moment, column {}")),
    "absolute sum": (
        later("absolute sum moment, beam {}"),
        later("absolute sum moment, column {}"),
    ),
    "combined": (later("combined moment, beam {}"), later("combined moment, column {}")),
    "design": (later("design moment, beam {}"), later("design moment, column {}")),
}
_THREE = range(1, 4)
_BEAMS, _COLUMNS = [6, 7, 8], [0, 2, 4]


def _numbered(*names: str) -> list[str]:
    return [tr(name, number=number) for name in names for number in _THREE]


def _ends() -> list[str]:
    ends = (later("column {number} foot"), later("column {number} head"))
    columns = [tr(end, number=storey) for storey in _THREE for end in ends]
    return _numbered(later("beam {number}")) + columns


def rows() -> list[Row]:
    example = _Example()
    example.stiffness()
    omegas, shapes, participation = example.modes()
    unit_moments = example.moments_at_1g(shapes, participation)
    accelerations = example.spectrum(omegas, example.damping(unit_moments))
    example.design_moments(unit_moments * accelerations[:, None] / G)
    example.displacements(shapes * (participation * accelerations / omegas**2)[:, None])
    return example.sheet.rows


def _at_ends(moments: Array) -> Array:
    """[member, end] in our signs, to the nine values of `_ends` in the thesis's."""
    return -np.concatenate([moments[_BEAMS, 0], moments[_COLUMNS].ravel()])


def _larger_end(moments: Array) -> Array:
    """[mode, the nine ends] to [the six members, mode]."""
    columns = np.abs(moments[:, 3:]).reshape(3, 3, 2).max(axis=2)
    return np.hstack([np.abs(moments[:, :3]), columns]).T


class _Example:
    def __init__(self) -> None:
        self.sheet, self.right = Sheet(SOURCE), data.design()
        self.response, self.frame = self.right.response, self.right.frame
        self.references = slope_deflection.results()
        self.to_1g = G / self.response.accelerations

    def enter(
        self,
        step: str,
        quantity: str,
        unit: str,
        printed: str,
        computed: ArrayLike,
        repeated: ArrayLike | None = None,
        labels: list[str] | range = _THREE,
        notes: dict[str, str] = _NOTES,
        mode: int | None = None,
    ) -> Array:
        """Adds the rows, and returns the values as the thesis goes on to use them, in SI.

        `quantity` comes in English, as the references know it. `mode` fills its ``{mode}``.
        """
        key, name = quantity, tr(quantity)
        if mode:
            key, name = key.format(mode=mode), name.format(mode=mode)
        self.sheet.series(
            tr("section 3.4 {step}", step=step), name, labels, unit, printed, computed, notes,
            repeated, reference=self.references.get(key),
        )  # fmt: skip
        readings = [re.sub(r".*>|[~!?]", "", entry) for entry in printed.split()]
        return np.array(readings, dtype=float) * size_of(unit)

    def stiffness(self) -> None:
        frames = (data.GROSS, data.CRACKED, self.frame)
        kinds = [tr("column I, gross"), tr("column I, cracked"), tr("column I, substitute")]
        inertias = [frame.column_EI[0, 0] / data.E for frame in frames]
        self.enter("a", "{}", "cm⁴", "1080000 540000 540000", inertias, None, kinds, {})
        kinds = [tr("beam I, gross"), tr("beam I, cracked"), tr("beam I, substitute")]
        inertias = [frame.beam_EI[0, 0] / data.E for frame in frames]
        self.enter("a", "{}", "cm⁴", "1582030~ 527343~ 87890~", inertias, None, kinds, {})
        ratios, kinds = substitute_damping([1, 6]), [tr("columns"), tr("beams")]
        self.enter("a", later("substitute damping, {}"), "", "0.02 0.14", ratios, None, kinds, {})
        self.enter(
            "b", later("mass of {}"), "tf·s²/cm", "0.0326~", 32 * tf / G, None, [tr("a floor")], {}
        )
        self.sheet.basis = "fit or stand-in"
        upper = np.triu_indices(3)
        entries = [f"{i + 1}{j + 1}" for i, j in zip(*upper, strict=True)]
        printed = "119.316 -68.873 17.672 71.933 -28.350 14.864"
        K = self.frame.lateral_stiffness
        self.enter("b", "K{}", "tf/cm", printed, K[upper], None, entries, {})
        printed = "151.465 -75.733 0 151.465 -75.733 75.733"
        K = self.frame.assemble()
        self.enter("b", later("K{}, joints held"), "tf/cm", printed, K[upper], None, entries, {})

    def modes(self) -> tuple[Array, Array, Array]:
        modes, root = (
            self.response.modes,
            {"?": _MODES, "~": tr("Within two units of the last digit.")},
        )
        omegas = self.enter("b", "ω{}", "rad/s", "6.886? 30.632? 73.051?", modes.omegas, notes=root)
        self.enter("b", "T{}", "s", "0.912? 0.205~ 0.086", modes.periods, 2 * np.pi / omegas)
        printed = ("0.193? 0.591? 1.000", "0.923? 1.000 -0.766?", "1.000 -0.737~ 0.242")
        shapes = np.array(
            [
                self.enter(
                    "b", later("shape {mode}, level {{}}"), "", text, shape, notes=root, mode=j
                )
                for j, text, shape in zip(_THREE, printed, modes.shapes.T, strict=True)
            ]
        )
        repeated = shapes.sum(axis=1) / (shapes**2).sum(axis=1)
        printed_factors, factors = "1.287 0.474? 0.315~", modes.participation()
        factors = self.enter(
            "b", later("participation, mode {}"), "", printed_factors, factors, repeated
        )
        return omegas, shapes, factors

    def moments_at_1g(self, shapes: Array, participation: Array) -> Array:
        forces, right_shapes = self.response.forces * self.to_1g, self.response.modes.shapes
        sums = self.enter(
            "c", later("Σφ·m, mode {}"), "tf·s²/cm", "0.0582? 0.0377? 0.0165~",
            MASSES @ right_shapes, shapes @ MASSES,
        )  # fmt: skip
        shears = self.enter(
            "c", later("base shear at 1 g, mode {}"), "tf", "73.50? 17.50? 5.10?",
            forces.sum(axis=0), participation * sums * G,
        )  # fmt: skip
        products = ("0.0063~ 0.0193~ 0.0326", "0.0301~ 0.0326 -0.0250?", "0.0326 -0.0240~ 0.0079")
        printed_forces = ("7.95? 24.35? 41.20?", "14.00? 15.10? -11.60~", "10.10? -7.50? 2.50?")
        printed_moments = (
            "42.18? 52.33~ 46.72~ -156.18? 34.90? -77.08? -31.07? -21.26? -46.72~",
            "2.29? -2.05? -4.35? -19.63? -9.25? 6.96? -12.73? 14.78? 4.35?",
            "-0.06? -0.20? 0.49? -4.06? -4.36~ 4.42~ 3.83? -3.63? -0.49?",
        )
        moments = []
        for j, shape in enumerate(shapes):
            right = MASSES * right_shapes[:, j]
            self.enter(
                "c",
                later("mode {mode}, φ·m, level {{}}"),
                "tf·s²/cm",
                products[j],
                right,
                MASSES * shape,
                mode=j + 1,
            )
            pushes = self.enter(
                "c", later("mode {mode}, force at 1 g, level {{}}"), "tf", printed_forces[j],
                forces[:, j], shears[j] * shape / shape.sum(),
                notes=_ADJUSTED if j == 2 else _NOTES, mode=j + 1,
            )  # fmt: skip
            right = _at_ends(self.right.modal_moments[..., j]) * self.to_1g[j]
            repeated = _at_ends(self.frame.push(pushes).end_moments)
            quantity = later("mode {mode}, moment at 1 g, {{}}")
            moments.append(
                self.enter(
                    "c", quantity, "tf·m", printed_moments[j], right, repeated, _ends(), mode=j + 1
                )
            )
        right = -self.right.modal_moments[_BEAMS[2], 1, 0] * self.to_1g[0]
        quantity = tr("mode 1, moment at 1 g, beam 3, other end")
        self.sheet.add(tr("section 3.4 c"), quantity, "tf·m", "46.12>46.72", right, _NOTES[">"])
        return np.array(moments)

    def damping(self, unit_moments: Array) -> Array:
        """The thesis heads the energies t·m, but they are in t·cm, and count both columns."""
        work = (self.response.forces * self.response.displacements).sum(axis=0) / 2
        shares = self.right.energy_shares
        right = (np.vstack([shares[_BEAMS], 2 * shares[_COLUMNS]]) * work * self.to_1g**2).T
        foot, head = unit_moments[:, 3::2], unit_moments[:, 4::2]
        beams = unit_moments[:, :3] ** 2 * data.SPAN / (6 * self.frame.beam_EI[0, 0])
        columns = (foot**2 + head**2 - foot * head) * data.STOREY_HEIGHTS
        repeated = np.hstack([beams, columns / (3 * self.frame.column_EI[0, 0])])
        printed = (
            "117.2805? 180.5154? 143.8860? 301.2960? 43.7652? 15.9226? "
            "441.6819? 360.9838? 802.6657?",
            "0.3457? 0.2770? 1.2474? 2.8065? 2.9013? 1.6789? 1.8701? 7.3867? 9.2568?",
            "0.0002? 0.0026? 0.0158? 0.1726? 0.1676? 0.1129? 0.0186? 0.4531? 0.4717?",
        )
        adding = np.hstack([np.eye(6), np.repeat([[1, 0, 1], [0, 1, 1]], 3, axis=0)])
        right, repeated = right @ adding, repeated @ adding
        labels = _numbered(later("beam {number}"), later("column {number}"))
        labels += [tr("beams"), tr("columns"), tr("all")]
        for j, text in enumerate(printed):
            quantity = later("mode {mode}, strain energy, {{}}")
            self.enter("c", quantity, "tf·cm", text, right[j], repeated[j], labels, mode=j + 1)
        right, repeated = right[:, 6] / right[:, 8], repeated[:, 6] / repeated[:, 8]
        share = self.enter(
            "c", later("beams' share, mode {}"), "", "0.550 0.202? 0.039~", right, repeated
        )
        self.enter(
            "c",
            later("columns' share, mode {}"),
            "",
            "0.450 0.798? 0.961~",
            1 - right,
            1 - repeated,
        )
        repeated = 0.14 * share + 0.02 * (1 - share)
        return self.enter(
            "c", later("damping, mode {}"), "%", "8.6~ 4.4~ 2.5~", self.right.damping, repeated
        )

    def spectrum(self, omegas: Array, damping: Array) -> Array:
        def ordinates(periods: Array, ratios: ArrayLike) -> Array:
            return smoothed_spectrum(periods, PEAK_ACCELERATION, ratios) / G

        right, slipped = self.response.modes.periods, 2 * np.pi / omegas

        self.sheet.add(
            tr("section 3.4 d"), tr("Sa/g at 2%, mode 1, from the printed period"), "",
            "0.393>0.493", float(ordinates(slipped[0], 0.02)), _NOTES[">"], basis="printed values",
        )  # fmt: skip
        self.enter(
            "d", later("Sa/g at 2%, mode {}"), "", "0.493? 1.125 0.645~", ordinates(right, 0.02),
            ordinates(slipped, 0.02),
        )  # fmt: skip
        right, repeated = self.response.accelerations / G, ordinates(slipped, damping)
        return G * self.enter("d", later("Sa/g, mode {}"), "", "0.27~ 0.87~ 0.61", right, repeated)

    def design_moments(self, repeated: Array) -> None:
        modal = self.right.modal_moments
        printed = (
            "11.39? 14.13? 12.61? -42.17? 9.42? -20.81? -8.39? -5.74? -12.61?",
            "1.99? -1.78? -3.78? -17.08? -8.05? 6.06~ -11.08? 12.86? 3.79~",
            "-0.04~ -0.12? 0.30? -2.48? -2.66 2.70~ 2.34? -2.21? -0.30?",
        )
        for j, text in enumerate(printed):
            quantity = later("mode {mode}, moment, {{}}")
            self.enter(
                "d",
                quantity,
                "tf·m",
                text,
                _at_ends(modal[..., j]),
                repeated[j],
                _ends(),
                mode=j + 1,
            )
        self.sheet.add(
            tr("section 3.4 d"), tr("mode 3, moment in the last table, beam 2"), "tf·m",
            "-0.10>-0.12", repeated[2, 1], tr("The table before it has −0.12."),
            basis="printed values",
        )  # fmt: skip

        members = _BEAMS + _COLUMNS
        right = modal[members, self.right.end_moments[members].argmax(axis=1)]
        slipped = _larger_end(repeated)
        factors = np.repeat([1, COLUMN_FACTOR], 3)
        for name, beams, columns, computed, again in (
            ("SRSS", "11.56? 14.24? 13.17?", "45.58? 23.73! 18.15!", srss(right), srss(slipped)),
            (
                "absolute sum",
                "13.42? 16.03? 16.69?",
                "61.91? 34.59! 27.68!",
                np.abs(right).sum(axis=1),
                slipped.sum(axis=1),
            ),
            (
                "combined",
                "12.49? 15.14? 14.93?",
                "53.75? 29.16! 22.92!",
                mean_of_srss_and_sum(right),
                mean_of_srss_and_sum(slipped),
            ),
            (
                "design",
                "12.49? 15.14? 14.93?",
                "64.50? 34.99! 27.50!",
                self.right.design_moments[members],
                factors * mean_of_srss_and_sum(slipped),
            ),
        ):
            on_beams, quantity = _MOMENTS[name]
            self.enter("d", on_beams, "tf·m", beams, computed[:3], again[:3])
            self.enter("d", quantity, "tf·m", columns, computed[3:], again[3:], notes=_LARGER_END)

    def displacements(self, by_mode: Array) -> None:
        right, slipped = self.response.displacements, by_mode.T
        printed = ("1.39? 4.24? 7.18?", "0.40~ 0.43~ -0.33", "0.04 -0.03 0.01")
        for j, text in enumerate(printed):
            quantity = later("mode {mode}, displacement, level {{}}")
            self.enter("e", quantity, "cm", text, right[:, j], slipped[:, j], mode=j + 1)
        for name, text, rule in (
            (later("SRSS displacement, level {}"), "1.45? 4.26? 7.19?", srss),
            (
                later("absolute sum displacement, level {}"),
                "1.83? 4.70? 7.52?",
                lambda x: np.abs(x).sum(axis=1),
            ),
            (later("combined displacement, level {}"), "1.64? 4.48? 7.36?", mean_of_srss_and_sum),
        ):
            self.enter("e", name, "cm", text, rule(right), rule(slipped))
        right, slipped = self.right.drifts, np.diff(mean_of_srss_and_sum(slipped), prepend=0.0)
        self.enter(
            "e", later("drift, storey {}"), "cm", "1.64? 2.84? 2.88!", right, slipped, notes=_DRIFT
        )
        right, slipped = right / data.STOREY_HEIGHTS, slipped / data.STOREY_HEIGHTS
        printed_ratios = "0.005 0.009 0.009!"
        self.enter(
            "e", later("drift ratio, storey {}"), "", printed_ratios, right, slipped, notes=_DRIFT
        )
