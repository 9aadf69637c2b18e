"""Units as their size in SI: multiply to come in (``20 * tf / cm``), divide to go out."""

from __future__ import annotations

import math
import re

from sismo_lib.inputs import InputError
from sismo_lib.language import tr

g = 9.80665  # standard gravity, m/s²

m = 1.0
cm = 0.01
mm = 0.001
inch = 0.0254
s = 1.0
kg = 1.0
N = 1.0
kN = 1000.0
kgf = g
tf = 1000 * kgf
kip = 453.59237 * kgf
MPa = 1e6
gal = cm / s**2
deg = math.pi / 180

_SIZES = {
    "m": m, "cm": cm, "mm": mm, "in": inch, "s": s, "kg": kg, "N": N, "kN": kN, "kgf": kgf,
    "tf": tf, "kip": kip, "MPa": MPa, "gal": gal, "g": g, "rad": 1.0, "mrad": 0.001, "°": deg,
    "%": 0.01, "1": 1.0, "Hz": 1.0,
}  # fmt: skip
_POWERS = {"": 1, "²": 2, "³": 3, "⁴": 4}
_FACTOR = re.compile(r"([·/]?)([^·/²³⁴]+)([²³⁴]?)")


def size_of(unit: str) -> float:
    """The size in SI of a unit as a table heading writes it, such as ``tf·m²/cm``."""
    size = 1.0
    for operator, name, power in _FACTOR.findall(unit):
        if name not in _SIZES:
            raise InputError(
                tr(
                    "Unknown unit {name!r} in {unit!r}. Known: {names}.",
                    name=name,
                    unit=unit,
                    names=", ".join(_SIZES),
                )
            )
        size *= _SIZES[name] ** (_POWERS[power] * (-1 if operator == "/" else 1))
    return size
