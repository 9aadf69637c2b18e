"""The headers of the agencies whose files hold one block of numbers."""

from __future__ import annotations

import re

from sismo_lib.files.acceleration_units import unit_size
from sismo_lib.files.records.statements import (
    HEAD,
    LONGEST_STEP,
    NUMBER,
    WIDEST,
    Header,
    as_float,
    as_prose,
    is_other_motion,
    plain_header,
)
from sismo_lib.inputs import InputError
from sismo_lib.language import later, tr

_FOREIGN = {
    r"Scale Factor\s+\d+\(gal\)": later("a K-NET file"),
    r"\(Format v\d": later("a COSMOS file"),
    r"^[0-5] ((UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA)": later(
        "an SMC file"
    ),
    "^(Unc|C)orrected accelerogram.*GNS": later("a GeoNet file"),
}


def read_header(lines: list[str], name: str) -> Header:
    """The header of an agency's format. ASA's touching fields are parted, in `lines` itself."""
    head = [line[:WIDEST] for line in lines[:HEAD]]
    if line_of(r"ARCHIVO\W+EST.NDAR\W+DE\W+ACELERACI.N", head) is not None:
        return _asa(lines, head, name)
    if (end := line_of(r"^\W*5\W+ACCELERATION\W+DATA", head)) is not None:
        return _cismid(head[: end + 1])
    end = line_of(r"NPTS\b.*\bDT", head)
    if end is not None and line_of(r"TIME\W+(SERIES|HISTORY)|PEER", head[:end]) is not None:
        return _peer(head[: end + 1], name)
    if _values("SAMPLING_INTERVAL_S", head):
        return _esm(head, name)
    end = line_of(r"^\W*_{5}", head)
    if end is not None and line_of(r"RENAC", head[:end]) is not None:
        return _renac(head[: end + 1])
    for signature, kind in _FOREIGN.items():
        if line_of(signature, head[:20], re.NOFLAG) is not None:
            raise unknown_format(name, tr("It looks like {kind}", kind=tr(kind)))
    return Header()


def unknown_format(name: str, evidence: str) -> InputError:
    return InputError(
        tr(
            "{name} is in a format that this reader does not know. {evidence}. It reads PEER AT2, "
            "ASA 2.0, CISMID, RENAC, ESM, V1, V2 and plain columns: save the times and "
            "accelerations as two columns.",
            name=name,
            evidence=evidence,
        )
    )


def line_of(pattern: str, lines: list[str], flags: int = re.I) -> int | None:
    return next((i for i, line in enumerate(lines) if re.search(pattern, line, flags)), None)


def fixed_fields(line: str, width: int) -> list[str] | None:
    """The line's numbers, which may touch, if it is laid out in fields of this width."""
    row = line.rstrip()
    fields = [row[at : at + width] for at in range(0, len(row), width)]
    if len(row) % width or not all(re.fullmatch(r" *(-?\d*[.,]\d+|\*+)?", x) for x in fields):
        return None
    return [field.strip() or "NaN" for field in fields]


def _peer(head: list[str], name: str) -> Header:
    prose = "\n".join(map(as_prose, head))
    stated = re.search(rf"NPTS ?=[ ,]*(\d+)[ ,]*DT ?= ?(?:,(?=\d*\.))?({NUMBER})", prose, re.I)
    stated = stated or re.search(rf"(\d+)[ ,]+({NUMBER})[ ,]+NPTS", prose, re.I)
    if not stated or not as_float(stated[2]):
        raise InputError(
            tr(
                "{name}, line {count}: cannot read NPTS and DT in {head!r:.60}.",
                name=name,
                count=len(head),
                head=head[-1],
            )
        )
    other = re.search(r"(VELOCITY|DISPLACEMENT)\W+TIME.*", prose, re.I)
    units = re.search(r"UNITS\W+OF\W+([^\s,]+)", prose, re.I)
    return Header(
        end=len(head),
        units=units[1].rstrip(".") if units else "",
        steps=_steps(stated[2]),
        counts=[int(stated[1])],
        peaks=plain_header(head).peaks,
        wrapped=True,
        other_motion=other[0] if other else "",
    )


def _asa(lines: list[str], head: list[str], name: str) -> Header:
    start = line_of(r"^\W*DATOS\W+DE\W+ACELERACI.N", head)
    rulers = [i for i, line in enumerate(head) if i > (start or HEAD) and "-----+" in line]
    if not rulers:
        raise InputError(
            tr("{name} has an ASA header, but no DATOS DE ACELERACION block.", name=name)
        )
    end = rulers[:2][-1] + 1
    head = head[:end]

    def per_channel(key: str) -> list[str]:
        return [x.strip() for x in "/".join(_values(key, head)).split("/") if x.strip()]

    header = _with_units("UNIDADES", head)
    header.names = per_channel("ORIENTACI.N")
    header.steps = _steps(" ".join(per_channel("INTERVALO DE MUESTREO")))
    header.counts = [int(x) for x in per_channel("NUM. TOTAL DE MUESTRAS") if x.isdecimal()]
    header.peaks = _peaks(" ".join(per_channel(r"ACEL\W+MAX\W*Gal")), "gal")
    layout = re.search(r"F([1-9]\d?)\.", "".join(_values("FORMATO DATOS", head)))
    for i, line in enumerate(lines[end:], end):
        if len(line.split()) != len(header.names):
            fields = fixed_fields(line, int(layout[1]) if layout else 10) or []
            lines[i] = " ".join(fields) if len(fields) == len(header.names) else line
    return header


def _cismid(head: list[str]) -> Header:
    header = _with_units("DATA UNITS", head)
    rates = re.findall(NUMBER, " ".join(_values("SAMPLING FREQUENCY", head)))
    header.steps = [1 / as_float(rate) for rate in rates[:1] if as_float(rate)]
    header.counts = _counts(r"NUMBER\sOF\sSAMPLES", head)
    header.peaks = _peaks(" ".join(_values("MAXIMUM ACCELERATION", head)), header.units)
    return header


def _esm(head: list[str], name: str) -> Header:
    end = 1 + max(i for i, line in enumerate(head) if re.match(r"\W*[A-Z][^:]*:", line))
    header, kind = _with_units("UNITS", head[:end]), "".join(_values("DATA_TYPE", head)[:1])
    if "SPECTR" in kind.upper():
        raise InputError(tr("{name} holds a spectrum, not a history of acceleration.", name=name))
    if kind and not kind.upper().startswith("ACC"):
        header.other_motion = f"DATA_TYPE: {kind}"
    header.steps = _steps(_values("SAMPLING_INTERVAL_S", head)[0])
    header.counts = _counts("NDATA", head)
    header.peaks = _peaks(" ".join(_values("PGA_CM", head)), "gal")
    return header


def _renac(head: list[str]) -> Header:
    header = plain_header(head)
    header.end, header.wrapped = len(head), True
    return header


def _with_units(key: str, head: list[str]) -> Header:
    units = "".join(_values(key, head)[:1])
    return Header(len(head), units, other_motion=units if is_other_motion(f"({units})") else "")


def _steps(words: str) -> list[float]:
    steps = [as_float(step) for step in re.findall(NUMBER, words, re.I)]
    return steps if all(0 < step <= LONGEST_STEP for step in steps) else []


def _counts(key: str, head: list[str]) -> list[int]:
    return [int(count) for count in re.findall(r"\d{1,9}", " ".join(_values(key, head)))[:1]]


def _peaks(words: str, units: str) -> list[float]:
    size = unit_size(units)
    return [as_float(peak) * size for peak in re.findall(NUMBER, words, re.I)] if size else []


def _values(key: str, head: list[str]) -> list[str]:
    """The right-hand sides of the ``KEY : value`` lines."""
    found = (re.match(rf"\W*{key}[^:]*:(.*)", as_prose(line), re.I) for line in head)
    return [line[1].strip(" ,") for line in found if line]
