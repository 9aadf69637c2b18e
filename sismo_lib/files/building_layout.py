"""Formats 1 and 2 of the building workbook: its sheets, headings, settings and units.

Users keep these files. Later releases may add optional names here; none may be removed, and
none may change its meaning. `docs/building-files.md` lists them.
"""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from sismo_lib.codes.options import YES_NO, Option
from sismo_lib.language import language, later, tr
from sismo_lib.units import MPa, N, cm, g, kgf, kN, m, mm, tf

FORMAT = 2
MAX_LEVELS = 1000
MAX_FRAMES = 200
MAX_MEMBERS = 20_000  # rows
MAX_BYTES = 5_000_000  # of each file
MAX_CELLS = 250_000

_TONNES = ("tf", "t", "tn", "tnf", "ton", "tons", "tonf", "tonelada", "toneladas")
_FORCES = dict.fromkeys(_TONNES, tf) | {"kgf": kgf, "kg": kgf, "kgs": kgf, "kn": kN, "n": N}
_LENGTHS = dict.fromkeys(("m", "mt", "mts", "metro", "metros"), m) | {"cm": cm, "mm": mm}
_PER_LENGTH = [(f, a, _FORCES[f] / _LENGTHS[a]) for f in _FORCES for a in _LENGTHS]
UNITS = {
    "force": _FORCES,
    "length": _LENGTHS,
    "stiffness": {f"{force}/{length}": size for force, length, size in _PER_LENGTH},
    # A mass is read as its weight.
    "mass": {name: _FORCES[name] for name in (*_TONNES, "kg", "kgs") if not name.endswith("f")}
    | {f"{force}s2/{length}": size * g for force, length, size in _PER_LENGTH},
    "stress": {f"{force}/{length}2": size / _LENGTHS[length] for force, length, size in _PER_LENGTH}
    | {"pa": 1.0, "kpa": kN, "mpa": MPa, "gpa": 1000 * MPa},
}
# A setting may leave out a unit that no one would doubt.
SETTING_UNITS = {
    "stress": UNITS["stress"],
    "velocity": {"": 1.0, "m/s": 1.0},
    "time": {"": 1.0, "s": 1.0},
    "acceleration": {"": g, "g": g, "m/s2": 1.0, "cm/s2": cm, "gal": cm},
}
USUAL_UNITS = {
    "stress": later("kgf/cm2, tf/m2, MPa or GPa"),
    "velocity": "m/s",
    "time": "s",
    "acceleration": later("g, cm/s2 or m/s2"),
    "force": later("tf, t, kgf, kN or N"),
    "length": later("m, cm or mm"),
    "stiffness": later("a force over a length, such as tf/cm or kN/m"),
    "mass": later("kg, t, tf·s²/m or kN·s²/m"),
}


_KINDS = (
    later("force"),
    later("length"),
    later("stiffness"),
    later("mass"),
    later("stress"),
    later("velocity"),
    later("time"),
    later("acceleration"),
)  # Messages show them through `tr`.


def key(text: object) -> str:
    """What is left of a name without its case, accents, spaces and punctuation."""
    letters = unicodedata.normalize("NFKD", str(text)).casefold()
    return "".join(filter(str.isalnum, letters))


@dataclass(frozen=True)
class Name:
    """A sheet, column or setting. `kind` is the kind of unit that a column needs.

    A column that `stands_for` another is read only where that one is missing.
    """

    english: str
    others: str
    note: str = ""
    kind: str = ""
    stands_for: str = ""

    @property
    def spellings(self) -> list[str]:
        return [self.english, *self.others.split(",")]

    @property
    def shown(self) -> str:
        """Its usual spelling in the current language."""
        return self.spellings[language() == "es"].strip()

    @property
    def keys(self) -> set[str]:
        return set(map(key, self.spellings))


SETTINGS_SHEET = Name("settings", "datos, ajustes, parámetros, configuración")
LEVELS_SHEET = Name("levels", "niveles, pisos")
FRAMES_SHEET = Name("frames", "marcos, pórticos")
SHEETS = (SETTINGS_SHEET, LEVELS_SHEET, FRAMES_SHEET)
AXES_SHEET = Name("axes", "ejes")  # stands in for the frames
MEMBERS_SHEET = Name("members", "elementos, miembros")

SETTING_COLUMNS = (
    Name(
        "setting",
        "dato, ajuste, parámetro, parameter",
        later("One setting to a row, in any order."),
    ),
    Name("value", "valor", later("Change these. The next column says what each may be.")),
)
LEVEL_COLUMNS = (
    Name(
        "level",
        "nivel, piso, floor",
        later("A name or number for each floor above the base, the roof included. One row each."),
    ),
    Name(
        "elevation",
        "elevación, cota",
        later("Height of the floor above the base, not the height of its storey."),
        "length",
    ),
    Name(
        "weight",
        "peso, W",
        later("Dead load plus the live load taken with the earthquake."),
        "force",
    ),
    Name("xm", "xcm", later("x of the floor's centre of mass, from the frames' origin."), "length"),
    Name("ym", "ycm", later("y of the floor's centre of mass, from the frames' origin."), "length"),
    Name(
        "Lx",
        "bx",
        later("Largest size of the floor along x. Sets the accidental torsion."),
        "length",
    ),
    Name(
        "Ly",
        "by",
        later("Largest size of the floor along y. Sets the accidental torsion."),
        "length",
    ),
)
OTHER_LEVEL_COLUMNS = (
    Name("storey", "story, entrepiso, planta", stands_for="level"),
    Name(
        "storey height",
        "story height, altura de entrepiso, altura entrepiso, altura de piso, altura piso",
        kind="length",
        stands_for="elevation",
    ),
    Name("total height", "altura total, altura acumulada", kind="length", stands_for="elevation"),
    Name("height", "altura, h", kind="length", stands_for="elevation"),
    Name("mass", "masa", kind="mass", stands_for="weight"),
    Name("dead load", "carga muerta, dead", kind="force", stands_for="weight"),
)
LIVE_COLUMNS = (  # read only beside a dead load
    Name("live load", "carga viva, sobrecarga, live", kind="force"),
    Name("live share", "fracción de carga viva, fracción viva"),
)
FRAME_COLUMNS = (
    Name("frame", "marco, pórtico, eje", later("A name for each frame or wall. One row each.")),
    Name(
        "direction",
        "dirección, sentido",
        later("X or Y: the direction along which it resists force."),
    ),
    Name(
        "position",
        "posición",
        later("The frame's y if it runs along X, and its x if it runs along Y."),
        "length",
    ),
)
OTHER_FRAME_COLUMNS = (Name("axis", "axis", stands_for="frame"),)
MEMBER_KINDS = (
    Name("column", "columna, columns, columnas, col, pilar"),
    Name("beam", "viga, beams, vigas, trabe, trabes"),
    Name("wall", "muro, walls, muros, placa, placas, tabique, tabiques"),
)
MEMBER_COLUMNS = (
    Name(
        "type",
        "tipo, elemento",
        later("Column, beam or wall. List a column once, on either of its axes."),
    ),
    Name("axis", "eje, frame, marco, pórtico", later("The axis that it lies on.")),
    Name("from", "desde, de", later("The crossing axis where it begins.")),
    Name(
        "to",
        "hasta, a",
        later(
            "The crossing axis where it ends. Columns stand at every crossing from one to the "
            "other, and beams span every bay. Empty for a single column."
        ),
    ),
    Name(
        "storeys",
        "pisos, stories, storey, story, piso, entrepisos, entrepiso, niveles, nivel",
        later(
            "2, or 1-4, or 1; 3, or all, counted from the ground. A beam is at the top of its "
            "storey."
        ),
    ),
    Name("b", "b, ancho, espesor, width, thickness", later("The size across the axis."), "length"),
    Name(
        "h",
        "h, peralte, depth",
        later(
            "The size in the axis's plane: a beam's depth, a column's side, a wall's length. A "
            "wall with none fills the distance."
        ),
        "length",
    ),
)
OPTIONAL_MEMBER_COLUMNS = (
    Name(
        "offset",
        "distancia, desfase",
        later("For a wall: from the axis where it begins to its near end. Empty to centre it."),
        "length",
    ),
    Name("E", "E", later("This member's modulus, if it is not the building's."), "stress"),
    Name(
        "inertia factor",
        "factor de inercia",
        later("Multiplies the moment of inertia, as for a T beam. Empty for 1."),
    ),
)
STIFFNESS_KEY = re.compile(r"(?:k|stiffness|rigidez)0*([0-9]{1,6})")
STOREY_KEY = re.compile(r"(?:k|stiffness|rigidez)?(?:(?:entre)?piso|nivel|store?y|level)(\d{1,6})")


def column_name(english: str) -> str:
    """The usual heading of a column in the current language."""
    columns = (
        LEVEL_COLUMNS + LIVE_COLUMNS + FRAME_COLUMNS + MEMBER_COLUMNS + OPTIONAL_MEMBER_COLUMNS
    )
    return next((c.shown for c in (*SETTING_COLUMNS, *columns) if c.english == english), english)


def stiffness_column(storey: int) -> Name:
    note = tr(
        "Shear over drift in storey {storey}, counted from the ground. Empty or 0 where the frame "
        "is absent. There is one such column for each level.",
        storey=storey,
    )
    return Name(f"k{storey}", f"k{storey}", note, "stiffness")


LABELS = (
    Name("format", "formato", later("The version of this layout. Leave it as it is.")),
    Name("title", "título, project, proyecto", later("Heads the report. Optional.")),
    Name("author", "autor, autora", later("Goes under the title. Optional.")),
    Name(
        "code", "norma, reglamento, código", later("The seismic code. Each has its own settings.")
    ),
)
_CRACKED = later("Multiplies their moments of inertia: 1 for gross sections.")
MODEL = {  # by the field of `Modelling`
    "E": Option("E, módulo de elasticidad, Ec", later("The modulus of elasticity."), kind="stress"),
    **{
        f"cracked_{kind}": Option(spanish, _CRACKED, kind="fraction", bounds=(0.01, 1))
        for kind, spanish in {
            "columns": "columnas agrietadas, columnas fisuradas",
            "beams": "vigas agrietadas, vigas fisuradas, trabes agrietadas",
            "walls": "muros agrietados, muros fisurados, tabiques fisurados",
        }.items()
    },
    "rigid_zones": Option(
        "zonas rígidas, brazos rígidos",
        later("The share of each joint that is rigid: from 0 (centre lines) to 1."),
        kind="fraction",
        bounds=(0, 1),
    ),
    "shear_deformation": Option(
        "deformación por cortante, deformación por corte",
        later("On A/1.2, with G = E/2.4."),
        YES_NO,
    ),
    "column_shortening": Option(
        "acortamiento de columnas, deformación axial",
        later("Whether columns shorten and stretch."),
        YES_NO,
    ),
}
