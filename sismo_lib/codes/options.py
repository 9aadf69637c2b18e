"""How a code declares its settings, so that the reader of files and the templates can serve it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import MISSING, dataclass, field, fields
from typing import Any

from sismo_lib.inputs import InputError, check_choice, number
from sismo_lib.language import language, tr

YES_NO = {True: "sí, yes, y, s, true, verdadero, 1", False: "no, n, false, falso, 0"}


@dataclass(frozen=True)
class Option:
    """`spanish` and each of `choices` list other spellings between commas, the usual one first.

    A number has a `kind` of unit, or is a "fraction" that may be typed as a percentage, and lies
    within `bounds`, in SI.
    """

    spanish: str
    note: str
    choices: Mapping[Any, str] = field(default_factory=dict)
    kind: str = ""
    bounds: tuple[float, float] = (0.0, math.inf)

    def fault(self, name: str, value: float) -> str:
        """Why a number is out of bounds; or nothing."""
        least, most = self.bounds
        if least <= value <= most or math.isnan(value):
            return ""
        unit = {"length": " m", "time": " s", "velocity": " m/s", "acceleration": " m/s²"}
        shown = unit.get(self.kind, "")
        needed = (
            tr("{least:g}{shown} or more", least=least, shown=shown)
            if most == math.inf
            else tr("from {least:g} to {most:g}{shown}", least=least, most=most, shown=shown)
        )
        return tr(
            "{name} is {value:g}{shown}; it must be {needed}",
            name=name,
            value=value,
            shown=shown,
            needed=needed,
        )


def english_choice(value: Any) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def spelled(choices: Mapping[Any, str], value: Any) -> str:
    """A choice in the current language. In Spanish it takes its usual spelling, if it has one."""
    spanish = choices.get(value, "").split(",")[0].strip()
    return spanish if spanish and language() == "es" else english_choice(value)


def option(spanish: str, note: str, default: Any = MISSING, **details: Any) -> Any:
    """A field of a code's dataclass. Without a `default`, it is required."""
    return field(default=default, metadata={"option": Option(spanish, note, **details)})


def along(direction: str, spanish: str, note: str, default: Any = MISSING, **details: Any) -> Any:
    """One of a pair of fields, such as `system_x` and `system_y`."""
    names = ", ".join(f"{name.strip()} {direction}" for name in spanish.split(","))
    return option(names, note, default, **details)


def options_of(owner: Any) -> Iterator[tuple[str, Option, Any]]:
    """The field's name, its option and its default, for each setting of a dataclass."""
    for item in fields(owner):
        if "option" in item.metadata:
            yield item.name, item.metadata["option"], item.default


def check_options(owner: Any) -> None:
    for name, spec, default in options_of(owner):
        value = getattr(owner, name)
        if value is None and default is None:
            continue
        if spec.choices:
            check_choice(value, spec.choices, name)
        elif fault := spec.fault(name, number(value, name, sign="finite")):
            raise InputError(f"{fault}.")
