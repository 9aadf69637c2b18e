"""Reads a building's settings sheet: its code's own settings, and how members are modelled."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Mapping
from dataclasses import MISSING, asdict
from typing import Any

from sismo_lib.codes.code import Code
from sismo_lib.codes.ntc1987.assessment import Settings
from sismo_lib.codes.options import YES_NO, Option, english_choice, options_of, spelled
from sismo_lib.codes.procedure import known_codes
from sismo_lib.codes.rules.ntc_1987 import MexicoCity1987
from sismo_lib.files import building_layout as layout
from sismo_lib.files.building_layout import key
from sismo_lib.files.headed_table import HeadedTable, as_text, unit_key
from sismo_lib.inputs import InputError
from sismo_lib.language import language, tr
from sismo_lib.mechanics.axis_frame import Modelling
from sismo_lib.mechanics.member_layout import modulus_fault

Options = Mapping[str, tuple[Option, Any]]  # by field, each with its default
_BRACKETS = re.compile(r"(.*)[\[(]([^][()]*)[])]\W*", re.DOTALL)
_OWN_UNIT = re.compile(r"(.*[\d.,])\s*([a-zA-Z].{0,20})")
_FILLER = re.compile(r"(?i)\b(en|in|along|direcci[oó]n|direction|s[ií]smic[ao]|seismic)\b")
_LABELS: Options = {name.english: (Option(name.others, name.note), None) for name in layout.LABELS}


def code_options(code: type[Code]) -> Options:
    return {name: (spec, default) for name, spec, default in options_of(code)}


def model_options() -> Options:
    return {name: (spec, getattr(Modelling, name, MISSING)) for name, spec in layout.MODEL.items()}


def english(field: str) -> str:
    return field.replace("_", " ").replace("reentrant", "re-entrant").replace("nonp", "non-p")


def setting_name(field: str, spec: Option) -> str:
    """As a sheet spells it in the current language."""
    spanish = spec.spanish.split(",")[0].strip()
    return spanish if spanish and language() == "es" else english(field)


def _fields_by_key(options: Options) -> dict[str, tuple[str, ...]]:
    """A name without its x or y sets both."""
    found: dict[str, tuple[str, ...]] = {}
    for field, (spec, _) in options.items():
        for spelling in map(key, [field, *spec.spanish.split(",")]):
            found[spelling] = (field,)
            if field.endswith("x") and (twin := field[:-1] + "y") in options:
                found[spelling[:-1]] = (field, twin)
    return found


class SettingsSheet:
    """Where a problem was noted, what it gives is a placeholder."""

    def __init__(self, table: HeadedTable) -> None:
        self.table = table
        table.require(layout.SETTING_COLUMNS)
        self._unread = list(table.rows())
        self._labels = self._take(_LABELS)
        self.format = self._format()
        self._code = self._code_class()

    def label(self, name: str, default: str) -> str:
        return self.table.text(self._labels[name], "value") if name in self._labels else default

    def code(self) -> Code | Settings | None:
        if self._code is None:
            return None
        options = code_options(self._code)
        rows = self._take(options)
        values = self._values(options, rows)
        if values is None:
            return None
        try:
            code = self._code(**values)
        except InputError as error:
            self.table.findings.problems.append(f"{self.table.sheet.name}: {error}")
            return None
        return self._as_released(code, rows) if isinstance(code, MexicoCity1987) else code

    def modelling(self) -> Modelling | None:
        rows = self._take(model_options())
        values = self._values(model_options(), rows)
        if values and (fault := modulus_fault(values["E"])):
            self.table.problem(rows["E"], "value", fault)
            return None
        return (values and Modelling(**values)) or None

    def finish(self) -> None:
        """Name each row that nothing read."""
        table, everything = (
            self.table,
            [model_options(), *map(code_options, known_codes().values())],
        )
        for row in self._unread if self._code else ():
            if any(self._fields(row, _fields_by_key(options)) for options in everything):
                if table.cell(row, "value") != "":
                    table.notice(
                        row, tr("this building and its code do not use this setting"), "setting"
                    )
            elif not table.skip_remark(row):
                table.check_length(row)
                if typed := table.text(row, "setting"):
                    self._refuse_name(row, typed)

    def _refuse_name(self, row: int, typed: str) -> None:
        options = {**_LABELS, **code_options(self._code or MexicoCity1987)}
        options |= model_options() if self.format > 1 else {}
        names = [
            n.strip() for f, (o, _) in options.items() for n in (english(f), *o.spanish.split(","))
        ]
        advice = tr(
            "They are {names}", names=", ".join(setting_name(f, o) for f, (o, _) in options.items())
        )
        for closest in difflib.get_close_matches(typed.lower(), names, 1, 0.75):
            advice = tr("The closest is {closest!r}", closest=closest)
        self.table.problem(
            row,
            "setting",
            tr("{typed!r:.40} is not a setting. {advice}", typed=typed, advice=advice),
        )

    def _fields(self, row: int, by_key: Mapping[str, tuple[str, ...]]) -> tuple[str, ...]:
        typed = as_text(self.table.cell(row, "setting"))[:200]
        parts = _BRACKETS.fullmatch(typed)
        name = parts[1] if parts else typed
        spellings = map(key, (typed, name, _FILLER.sub("", name)))
        return next((by_key[spelling] for spelling in spellings if spelling in by_key), ())

    def _take(self, options: Options) -> dict[str, int]:
        """The row of each of these settings that has a value, or needs one."""
        by_key, rows = _fields_by_key(options), dict[str, int]()
        named = {row: self._fields(row, by_key) for row in self._unread}
        self._unread = [row for row, fields in named.items() if not fields]
        for row, fields in named.items():
            if fields:
                self.table.check_length(row)
            for field in fields:
                is_empty = self.table.cell(row, "value") == ""
                if field not in rows or self.table.cell(rows[field], "value") == "":
                    rows |= {} if is_empty and options[field][1] is not MISSING else {field: row}
                elif not is_empty:
                    fault = tr(
                        "{setting} is already set in row {row}",
                        setting=setting_name(field, options[field][0]),
                        row=rows[field] + 1,
                    )
                    self.table.problem(row, "setting", fault)
        return rows

    def _format(self) -> int:
        if "format" not in self._labels:
            return 1
        row = self._labels["format"]
        # Alone and at once: a later format would raise false problems in every sheet.
        if (version := self.table.number(row, "value")) not in range(1, layout.FORMAT + 1):
            advice = (
                tr("Update Sismo")
                if version > layout.FORMAT
                else tr("Set it to 1, or 2 for members")
            )
            raise InputError(
                tr(
                    "{name}, row {row}: the format is {found!r:.20}, and this release reads "
                    "formats up to {latest}. {advice}.",
                    name=self.table.sheet.name,
                    row=row + 1,
                    found=as_text(self.table.cell(row, "value")),
                    latest=layout.FORMAT,
                    advice=advice,
                )
            )
        return int(version)

    def _code_class(self) -> type[Code] | None:
        codes = known_codes()
        if "code" not in self._labels:
            if self.format == 1:
                return MexicoCity1987
            fault = tr("no row sets the code. It may be {names}.", names=tr(" or ").join(codes))
            self.table.findings.problems.append(f"{self.table.sheet.name}: {fault}")
            return None
        names = {name: code.ALSO_NAMED for name, code in codes.items()}
        return codes.get(
            self._choice(self._labels["code"], setting_name("code", _LABELS["code"][0]), names)
        )

    def _values(self, options: Options, rows: Mapping[str, int]) -> dict[str, Any] | None:
        findings = self.table.findings
        before = len(findings.problems)
        missing = [
            setting_name(f, o) for f, (o, d) in options.items() if d is MISSING and f not in rows
        ]
        if missing and self.table.has_headings:
            findings.problems.append(
                tr(
                    "{name}: no row sets {names}.",
                    name=self.table.sheet.name,
                    names=", ".join(missing),
                )
            )
        by_row = {row: field for field, row in reversed(list(rows.items()))}
        read = {
            row: self._value(row, by_row[row], options[by_row[row]][0]) for row in sorted(by_row)
        }
        is_sound = not missing and len(findings.problems) == before
        return {field: read[row] for field, row in rows.items()} if is_sound else None

    def _value(self, row: int, field: str, spec: Option) -> Any:
        name = setting_name(field, spec)
        if spec.choices:
            return self._choice(row, name, spec.choices)
        cell = self.table.cell(row, "value")
        if field == "rigid_zones" and key(cell).isalpha():
            return float(bool(self._choice(row, name, YES_NO)))
        size = 1.0
        if spec.kind == "fraction" and str(cell).endswith("%"):
            cell, size = str(cell)[:-1], 0.01
        elif spec.kind in layout.SETTING_UNITS and cell != "":
            cell, size = self._with_unit(row, cell, spec.kind)
        value = self.table.number(row, "value", cell) * size
        if fault := spec.fault(name, value):
            advice = {
                "fraction": tr(". Write 1.2% as 0.012"),
                "acceleration": tr(". Check its unit"),
            }
            self.table.problem(row, "value", fault + advice.get(spec.kind, ""))
        return value

    def _with_unit(self, row: int, cell: Any, kind: str) -> tuple[Any, float]:
        units, usual = layout.SETTING_UNITS[kind], tr(layout.USUAL_UNITS[kind])
        named = _BRACKETS.fullmatch(as_text(self.table.cell(row, "setting"))[:200])
        unit = named[2] if named else ""
        if (own := _OWN_UNIT.fullmatch(str(cell)[:200])) and unit_key(own[2]) in units:
            cell, unit = own[1], own[2]
        if unit_key(unit) not in units:
            fault = (
                tr("{unit!r:.20} is not a unit of {kind}", unit=unit, kind=tr(kind))
                if unit
                else tr("the unit is missing")
            )
            self.table.problem(
                row,
                "setting",
                tr("{fault}. Put {usual} in brackets after the name", fault=fault, usual=usual),
            )
        return cell, units.get(unit_key(unit), math.nan)

    def _choice(self, row: int, name: str, choices: Mapping[Any, str]) -> Any:
        typed = self.table.text(row, "value")
        by_key = {
            key(s): value
            for value in choices
            for s in (english_choice(value), *choices[value].split(","))
            if s
        }
        chosen = by_key.get(key(re.sub(r"[.,]0+$", "", typed)))
        if typed and chosen is None:
            shown = (spelled(choices, value) for value in choices)
            listed = (tr(" or ") if len(choices) < 6 else "; ").join(shown)
            self.table.problem(
                row,
                "value",
                tr(
                    "the {setting} is {typed!r:.40}; it must be {listed}",
                    setting=name,
                    typed=typed,
                    listed=listed,
                ),
            )
        return chosen

    def _as_released(self, code: MexicoCity1987, rows: Mapping[str, int]) -> Code | Settings:
        """With no period reduction, the 1987 code keeps its own class of settings."""
        for name in ("Qx", "Qy"):
            if (Q := getattr(code, name)) > 4:
                advice = tr("Q is {Q:g}. Check that section 5 of the norms allows so much", Q=Q)
                self.table.notice(rows[name], advice, "value")
        if "drift_limit" not in rows:
            self.table.findings.notices.append(
                tr(
                    "{name}: no drift limit is set, so {drift_limit} is used. That is for "
                    "partitions detached from the structure.",
                    name=self.table.sheet.name,
                    drift_limit=code.drift_limit,
                )
            )
        values = asdict(code)
        return code if values.pop("period_reduction") else Settings(**values)
