"""Format 2: a building of members from a file, through to its report."""

import datetime
import io
import json
import re

import numpy as np
import pytest
from building_tables import FRAMES, LEVELS
from member_buildings import built
from openpyxl import load_workbook
from support import ROOT

from sismo_lib import InputError, assess, read_building
from sismo_lib.cli import main
from sismo_lib.codes.procedure import known_codes
from sismo_lib.files.building_file import building_from_bytes
from sismo_lib.files.building_settings import code_options, english
from sismo_lib.files.building_template import members_template_bytes, template_bytes
from sismo_lib.files.workbook import workbook_bytes
from sismo_lib.teaching import use_language
from sismo_lib.units import tf

PERU = "code,E.030-2026\nzone,4\nVs30 [m/s],400\ncategory,C\nsystem,concrete walls\n"
CODES = {
    "E.030-2026": PERU,
    "CIRSOC-103-2018": "code,CIRSOC-103-2018\nzone,4\nsite type,2\ngroup,B\nsystem,concrete dual\n",
    "NTC-2023": "code,NTC-2023\na0 [cm/s2],153\nc,0.648\nTa [s],0.6\nTb,1.8 s\nk,0.505\nTs,0.9\n"
    "group,B\nQ,2\ndrift limit,1.5%\nregularity,regular\n",
    "NTC-1987": "code,NTC-1987\nzone,I\ngroup,B\nQ,2\ndrift limit,0.012\nperiod reduction,yes\n",
}
TABLES = {
    "settings": f"setting,value\nformat,2\n{PERU}E [kgf/cm2],217000\n",
    "levels": "level,elevation [m],weight [tf],xm [m],ym [m],Lx [m],Ly [m]\n"
    + "".join(
        f"{n},{0.8 + 3 * n},{W},8.5,5.5,17,11\n" for n, W in enumerate((205, 195, 190, 140), 1)
    ),
    "frames": "frame,direction,position [m]\nA,X,0\nB,X,6\nC,X,11\n1,Y,0\n2,Y,6\n3,Y,11\n4,Y,17\n",
    "members": (
        "type,axis,from,to,storeys,b [cm],h "
        "[cm]\ncolumn,A,1,4,all,40,60\ncolumn,B,1,4,1-2,50,65\ncolumn,B,1,4,3-4,45,55\ncolumn,C,1,4,all,40,60\n"
    )
    + "".join(f"beam,{axis},1,4,all,30,60\n" for axis in "ABC")
    + "".join(f"beam,{axis},A,C,all,30,55\n" for axis in "1234")
    + "wall,1,A,B,1-4,25,300\nwall,4,A,B,all,20,250\n",
}


def read(**changed):
    files = {f"{name}.csv": text.encode() for name, text in (TABLES | changed).items() if text}
    return building_from_bytes(files, "b")


def edited(sheet, old, new):
    assert old in TABLES[sheet]
    return {sheet: TABLES[sheet].replace(old, new)}


def assert_is_the_offices(file):
    expected = built("offices").model.stiffness
    assert file.building.model.stiffness == pytest.approx(expected, abs=1e-6 * expected.max())


@pytest.mark.parametrize(
    "edit",
    [
        ("settings", "format,2\n", ""),
        ("settings", "E [kgf/cm2],217000", "E (MPa),21280.4305"),
        ("settings", "E [kgf/cm2],217000", "E,21.2804305 GPa"),
        ("frames", "frame,", "axis,"),
        *(("members", "1-4", text) for text in ("1 a 4", "1 to 4", "4–1", '"1, 2, 3-4"', "Todos")),
        ("members", "column,C,1,4,all,40,60", "Column,c,4,2,all,40,60\ncolumn,1,C,,all,60,40"),
    ],
)
def test_ways_to_type_the_same_building(edit):
    file = read(**edited(*edit))
    assert_is_the_offices(file)
    assert not file.notices


def test_a_spanish_folder_from_a_spanish_spreadsheet(tmp_path):
    words = {
        "type,axis,from,to,storeys": "Tipo,Eje,Desde,Hasta,Pisos",
        "frame,direction,position": "Eje,Dirección,Posición",
        "level,elevation [m],weight [tf]": "Nivel,Cota (m),Peso (t)",
        "setting,value": "Dato,Valor",
        "code,E.030-2026": "Norma,E030",
        "zone": "Zona sísmica",
        "category": "Categoría",
        "system,concrete walls": "Sistema en X,Muros estructurales\nSistema en Y,placas",
        "column": "Columna",
        "beam": "Viga",
        "wall": "Placa",
        "all": "todos",
    }
    for name, text in zip(("Datos", "Niveles", "Ejes", "Elementos"), TABLES.values(), strict=True):
        for word, spanish in words.items():
            text = text.replace(word, spanish)
        (tmp_path / f"{name}.csv").write_bytes(
            text.replace(",", ";").replace(".", ",").encode("cp1252")
        )
    file = read_building(tmp_path)
    assert_is_the_offices(file)
    assert file.settings == read().settings


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        (
            ("members", "wall,4,", "wall,5,"),
            r"members.csv, row 14, column B \(axis\): there is no axis '5'",
        ),
        (("members", "3-4,45", "2-4,45"), "row 4: row 3 already has a column at B-1 in storey 2"),
        (("members", "1-2,50", "1,50"), "row 4: the column at B-1 is floating in storey 3"),
        (("members", "1-4", "1-5"), "row 13, column E .*no storey 5"),
        (("members", "1-4", "1.4"), "names no storeys"),
        *(
            (("members", "1-4", d), "row 13, .*is a date")
            for d in ("01-abr", "4-Jan", "ene-04", "1/4/2026", "46113")
        ),
        (("members", "wall,4", "brace,4"), "column, beam or wall"),
        (("members", "b [cm]", "b [m]"), "row 2: b is 40 m"),
        (("frames", "3,Y,11", "3,Y,6"), "frames.csv, row 7: axis 3 lies on axis 2"),
        (("settings", "E [kgf/cm2]", "E"), "the unit is missing"),
        (("settings", "E [kgf/cm2]", "E [GPa]"), "row 8, .*Check its unit"),
        (("settings", "E [kgf/cm2],217000\n", ""), "no row sets E"),
        (("settings", "code,E.030-2026\n", ""), "no row sets the code"),
        (("settings", "E.030-2026", "E.030-2018"), "it must be CIRSOC"),
        (("settings", "category,C", "category,C\nrigid zone,1"), "The closest is 'rigid zones'"),
        (("settings", "category,C", "category,C\nsystem x,dual"), "system x is already set"),
        (("settings", "400", "120"), "site study"),
    ],
)
def test_slips_are_named_with_their_row(edit, says):
    with pytest.raises(InputError, match=says):
        read(**edited(*edit))


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        (
            "column,A,1,4,1-3,40,40\n",
            "levels.csv, row 5: storey 4 is a mechanism: it has no column or",
        ),
        ("wall,A,1,2,all,20,\nwall,C,1,2,all,20,\n", "row 2: storey 1 .* no wall along y"),
        ("column,A,1,1,all,40,40\n", "it can turn about the crossing A-1"),
        (
            "column,A,1,4,all,40,40\nwall,C,1,2,2-4,20,\n",
            "members.csv, row 3: this wall is floating",
        ),
    ],
)
def test_a_mechanism_is_named_with_its_row(rows, says):
    with pytest.raises(InputError, match=says):
        read(members=TABLES["members"].splitlines(True)[0] + rows)


def test_stiffnesses_and_members_in_one_file():
    five = {"levels": LEVELS, "frames": FRAMES}
    with pytest.raises(InputError, match="Remove one or the other"):
        read(**five)
    file = read(**five, members=None)
    assert "do not use this setting" in file.notices[0]
    assert assess(file.building, file.settings).rules("x").forces.shape == (5,)
    format_1 = "setting,value\nzone,I\ngroup,B\nQx,2\nQy,2\n"
    assert len(read(**five, settings=format_1).building.frames) == 8


def test_dead_and_live_loads_give_the_weight():
    levels = (
        "level,elevation [m],dead load [tf],live load [tf],live share,xm [m],ym [m],Lx [m],Ly [m]\n"
    )
    levels += "".join(f"{n},{3 * n},100,40,{'80%' * (n == 1)},8,5,17,11\n" for n in range(1, 5))
    file = read(levels=levels, **edited("settings", "category,C", "category,B"))
    assert file.building.weights / tf == pytest.approx([132, 120, 120, 110])
    with pytest.raises(InputError, match=r"row 3: .*live share"):
        read(levels=levels, **edited("settings", PERU, CODES["NTC-2023"]))


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_template_passes_and_each_spare_sheet_is_a_code(language):
    use_language(language)
    content, results = members_template_bytes(), {}
    for name in known_codes():
        workbook = load_workbook(io.BytesIO(content))
        if name in workbook.sheetnames:
            workbook.remove(workbook.worksheets[0])
            workbook[name].title = "settings"
        file = building_from_bytes({"t.xlsx": workbook_bytes(workbook)}, "t.xlsx")
        results[name] = assess(file.building, file.settings)
        assert name == results[name].code.NAME and not file.notices
    assert results["E.030-2026"].verdict == "passes"
    assert building_from_bytes({"t.xlsx": template_bytes()}, "t").settings.Qx == 4


def test_the_template_keeps_a_range_from_becoming_a_date_and_a_date_is_named():
    workbook = load_workbook(io.BytesIO(members_template_bytes()))
    sheet = workbook["members"]
    assert {sheet["E2"].number_format, sheet.column_dimensions["E"].number_format} == {"@"}
    sheet["E2"] = datetime.datetime(2026, 4, 1)
    with pytest.raises(InputError, match=r"row 2, column E .*'2026-04-01' is a date"):
        building_from_bytes({"t.xlsx": workbook_bytes(workbook)}, "t.xlsx")


@pytest.mark.parametrize("members", [True, False])
@pytest.mark.parametrize("code", CODES)
def test_the_command_under_each_code(code, members, tmp_path, capsys):
    title = "=<script>alert(1)</script>"
    tables = TABLES | edited("settings", PERU, f"title,{title}\n{CODES[code]}")
    if not members:
        tables |= {"levels": LEVELS, "frames": FRAMES, "members": None}
    for name, text in tables.items():
        if text:
            (tmp_path / f"{name}.csv").write_text(text.replace("C,", "$<b>,"))
    report, results = tmp_path / "r.html", tmp_path / "r.xlsx"
    assert (
        main(["analyse", str(tmp_path), "--json", "--report", str(report), "--xlsx", str(results)])
        == 0
    )
    document, page = json.loads(capsys.readouterr().out), report.read_text(encoding="utf-8")

    storeys, along = 4 if members else 5, document["code"]["x"]
    assert len(document["modal"]["coupled"]["periods"]) == 3 * storeys
    assert len(along["static_forces"]) == len(along["drift_ratio"]) == storeys
    assert ("R" in along) == (code != "NTC-1987") and along["period"] > 0
    frames = [f for f in document["static"]["frames"].values() if f["direction"] == "x"]
    assert sum(f["design_shear"][0] for f in frames) >= document["static"]["x"]["shear"][0]
    assert document["verdict"] in ("passes", "passes with cautions", "fails")

    assert "<script>" not in page and "$<b>" not in page and "study aid" in page
    assert f"{along['modal_base_shear'] / tf:.2f}" in page and not re.search(r">nan<|>None<", page)
    workbook = load_workbook(results)
    assert (workbook["Summary"]["B2"].value, workbook["Summary"]["B2"].data_type) == (title, "s")
    periods = [row[1] for row in workbook["Modes"].iter_rows(min_row=2, values_only=True)]
    assert periods == pytest.approx(document["modal"]["coupled"]["periods"])
    assert ("Member moments" in workbook.sheetnames) == members


def test_the_static_shears_of_the_json_have_no_period_reduction(tmp_path, capsys):
    for name, text in (
        TABLES | edited("settings", PERU, CODES["NTC-1987"].replace("I\n", "III\n"))
    ).items():
        (tmp_path / f"{name}.csv").write_text(text)
    main(["analyse", str(tmp_path), "--json"])
    document = json.loads(capsys.readouterr().out)
    assert np.sum(document["static"]["y"]["force"]) == pytest.approx(0.4 / 2 * 730 * tf)
    ratio = document["code"]["y"]["period"] / 0.6
    reduced = 0.1 * (1 + 3 * ratio) / (1 + ratio) * 730 * tf
    assert document["code"]["y"]["static_base_shear"] == pytest.approx(reduced)


def test_every_setting_of_a_current_code_is_in_the_manual():
    page = (ROOT / "docs/codes.md").read_text(encoding="utf-8")
    for name, table in re.findall(r"### (\S+)\n\n(.*?)\n\n", page, re.DOTALL):
        settings = map(english, code_options(known_codes()[name]))
        assert re.findall(r"`([^`]+)`", table) == list(settings)
    assert page.count("### ") == len(known_codes()) - 1
