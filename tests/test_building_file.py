import contextlib
import io
import re
import zipfile

import numpy as np
import pytest
from building_tables import FRAMES, LEVELS, SETTINGS, TABLES, save_folder, tower, workbook_of
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook
from support import ROOT

from sismo_lib import InputError, MexicoCity1987
from sismo_lib.codes.ntc1987.assessment import Settings
from sismo_lib.examples.martinez.five_storey import BUILDING
from sismo_lib.files import building_layout as layout
from sismo_lib.files.building_file import building_from_bytes, read_building
from sismo_lib.files.building_settings import code_options, model_options
from sismo_lib.files.building_template import template_bytes
from sismo_lib.files.workbook import workbook_bytes
from sismo_lib.units import cm, g, tf

DEBRIS = st.text('019.,;-e"#=k[]\n\t\x00ñ', max_size=6)


def read(**changed):
    files = {f"{name}.csv": text.encode() for name, text in (TABLES | changed).items()}
    return building_from_bytes(files, "b")


def read_workbook(workbook):
    return building_from_bytes({"b.xlsx": workbook_bytes(workbook)}, "b.xlsx")


def problems(**changed):
    with pytest.raises(InputError) as error:
        read(**changed)
    return str(error.value)


def assert_is_chapter_02(file):
    assert file.settings == Settings("III", "A", 4, 2, 0.012)
    assert file.building.frame_names == BUILDING.frame_names
    assert file.level_names == ("1", "2", "3", "4", "5")
    for name in ("weights", "elevations", "mass_centres", "plan_sizes", "positions", "stiffness"):
        np.testing.assert_allclose(getattr(file.building, name), getattr(BUILDING, name), 1e-12)
    assert list(file.building.along("x")) == list(BUILDING.along("x"))


def test_the_template_is_chapter_02s_building_with_a_note_on_each_column():
    file = building_from_bytes({"t.xlsx": template_bytes()}, "t.xlsx")
    assert_is_chapter_02(file)
    assert not file.notices
    assert all(c.comment.text for s in load_workbook(io.BytesIO(template_bytes())) for c in s[1])


def test_sheets_exported_with_the_workbooks_name_in_front(tmp_path):
    for path in list(save_folder(tmp_path).iterdir()):
        path.rename(tmp_path / f"my-tower - {path.name}")
    assert_is_chapter_02(read_building(tmp_path))


def test_format_1_as_first_released_still_opens():
    # Never regenerate this file: it stands for the ones that users have kept.
    assert_is_chapter_02(read_building(ROOT / "tests" / "data" / "building_format_1.xlsx"))


def test_every_name_of_the_format_is_documented_and_still_known():
    page = "".join(
        (ROOT / f"docs/{name}-files.md").read_text("utf-8") for name in ("building", "member")
    )
    rows = re.findall(r"^\| `([^`]+)` \| ([^|]*)\|", page, re.MULTILINE)
    documented = {(a, layout.key(b)) for a, others in rows for b in [a, *others.split(",")]}
    names = [*layout.SHEETS, *layout.LABELS, *layout.LEVEL_COLUMNS, *layout.FRAME_COLUMNS]
    names += layout.OTHER_LEVEL_COLUMNS + layout.LIVE_COLUMNS
    names += layout.MEMBER_COLUMNS + layout.OPTIONAL_MEMBER_COLUMNS
    options = {**code_options(MexicoCity1987), **model_options()}
    names += [layout.Name(name.replace("_", " "), o.spanish) for name, (o, _) in options.items()]
    known = {(name.english, key) for name in names for key in name.keys}
    english = {name.english for name in names}
    assert {(a, b) for a, b in documented if a in english and b} == known


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_a_spanish_locale_folder(tmp_path, encoding):
    def localised(text):
        return text.replace(",", ";").replace(".", ",").replace("tf", "t").replace("\n", "\r\n")

    levels = ["Mi edificio,,", ",,", "NIVEL,Elevación (m),Peso (t),Xm (m),Ym (m),Lx (m),Ly (m)"]
    levels += [*LEVELS.splitlines()[:0:-1], "", "S U M A S,,690,,,,"]
    files = {
        "Datos.CSV": "Dato,Valor\nZona,iii\nGrupo,a\nQX,4\nQy,2\nDistorsión límite,1.2 %\n",
        "niveles.csv": "\n".join(levels),
        "Pórticos.csv": FRAMES.replace("frame,direction,position", "Marco,Direccion,POSICIÓN"),
    }
    for name, text in files.items():
        (tmp_path / name).write_bytes(localised(text).encode(encoding))
    file = read_building(tmp_path)
    assert_is_chapter_02(file)
    assert not file.notices


@given(st.randoms(use_true_random=False))
def test_the_order_of_columns_and_of_levels_changes_nothing(random):
    def shuffled(text, rows_too):
        heading, *rows = (line.split(",") for line in text.splitlines())
        order = random.sample(range(len(heading)), len(heading))
        rows = random.sample(rows, len(rows)) if rows_too else rows
        return "\n".join(",".join(row[i] for i in order) for row in [heading, *rows])

    assert_is_chapter_02(read(**{n: shuffled(t, n != "frames") for n, t in TABLES.items()}))


@pytest.mark.parametrize(
    ("unit", "size"),
    [("[kN/m]", 1e3), ("(kgf/cm)", 980.665), ("N/mm", 1e3), ("en T / M", 9806.65)],
)
def test_units_come_from_the_headings(unit, size):
    file = read(frames=FRAMES.replace("k2 [tf/cm]", f"k2 {unit}").replace("[m]", "[cm]"))
    assert file.building.stiffness[:2, 0] == pytest.approx([20 * 980665, 20 * size])
    assert file.building.positions[1] == pytest.approx(0.035)


def test_units_may_stand_under_the_headings_but_may_not_contradict_them():
    heading, body = LEVELS.split("\n", 1)
    units = "\n,m,tf,m,m,m,m\n"
    assert_is_chapter_02(read(levels=re.sub(r" \[\w+]", "", heading) + units + body))
    assert "another unit" in problems(levels=heading + units.replace("tf", "kN") + body)


@pytest.mark.parametrize("absent", ["", "0", "-"])
def test_an_empty_stiffness_is_an_absent_frame(absent):
    file = read(frames=FRAMES.replace("6.5,6,6,6,6,6", f"6.5,6,6,6,{absent},{absent}"))
    assert list(file.building.stiffness[:, 5]) == pytest.approx([6 * tf / cm] * 3 + [0, 0])


def test_a_merged_or_uncomputed_stiffness_is_never_taken_as_absent():
    workbook = workbook_of()
    workbook["frames"].merge_cells("D2:F2")
    assert_is_chapter_02(read_workbook(workbook))
    workbook["frames"]["H3"] = "=G3"
    with pytest.raises(InputError, match=r"frames, row 3, column H .*no saved result"):
        read_workbook(workbook)


def test_all_problems_are_listed_at_once_with_their_places():
    message = problems(
        settings=SETTINGS + "damping,0.05\n",
        levels=LEVELS.replace("weight [tf]", "weight").replace("\n3,", "\n2,"),
        frames=FRAMES.replace("0,128,", '0,"1,280",').replace("2X,X", "2X,Z"),
    )
    for expected in (
        "b has 5 problems",
        "settings.csv, row 8, column A (setting): 'damping' is not a setting",
        "levels.csv, row 1, column C (weight): the unit is missing",
        "levels.csv, row 4, column A (level): level 2 is repeated from row 3",
        "frames.csv, row 3, column B (direction): the direction is 'Z'",
        "frames.csv, row 6, column D (k1 [tf/cm]): '1,280' is ambiguous",
    ):
        assert expected in message


@pytest.mark.parametrize(
    ("sheet", "old", "new", "words"),
    [
        ("levels", "2,7,", "2,3,", "level 2 lies below level 1"),
        ("levels", "2,7,", "2,4,", "elevation is repeated from row 2"),
        ("levels", "1,4,", "1,-3,", "only the floors above the base"),
        ("levels", "1,4,", "1,0,", "4 levels above the base"),
        ("levels", "weight [tf]", "pesso [tf]", "'pesso [tf]' is not known; the closest is 'peso'"),
        ("levels", "2,7,", "2,7 kN,", "'kN' is not a unit of length"),
        ("levels", "weight [tf]", "masa [kN]", "'kN' is not a unit of mass"),
        ("frames", "2X,X", "2X,X-Y", "not X or Y"),
        ("levels", "1,4,180,10,5.5", "1,4,180,10,5,5", "decimal comma split a number"),
        ("levels", "weight [tf]", "weight [m]", "'m' is not a unit of force"),
        ("levels", "180", "1e300", "beyond the range"),
        ("levels", "5,16,90,10,5.5,20,11\n", "", "there are 4 levels"),
        ("levels", "ym [m]", "xm [m]", "column D already gives xm"),
        ("frames", "0,20,", "0,-20,", "cannot be negative"),
        ("frames", "2X,", "1X,", "frame 1X is repeated"),
        ("frames", "2X,", '"2X,', "quotation mark"),
        ("frames", ",Y,", ",X,", "No frame runs along y"),
        ("settings", "0.012", "1.2", "Write 1.2% as 0.012"),
        ("settings", "Qx,4", "Qx,1,5", "decimal comma split a number"),
        ("settings", "Qx,4", "Qx,0.5", "1 or more"),
        ("settings", "Qy,2", "Qx,2", "Qx is already set in row 5"),
        ("settings", "III", "IV", "must be I or II or III"),
        ("settings", "NTC-1987", "NSR-10", "or NTC-1987 or"),
        ("settings", "code,NTC-1987", "format,3", "Update Sismo"),
    ],
)
def test_slips_are_named(sheet, old, new, words):
    assert words in problems(**{sheet: TABLES[sheet].replace(old, new)})


def test_a_point_among_decimal_commas_needs_proof_that_it_groups_thousands():
    spanish = FRAMES.replace(",", ";").replace(".", ",").replace("0;128;", "0;1.280;")
    assert "'1.280' is ambiguous" in problems(frames=spanish)
    proven = read(frames=spanish.replace("20;96;", "20;1.096,5;"))
    assert proven.building.stiffness[0, [4, 7]] / (tf / cm) == pytest.approx([1280, 1096.5])


@pytest.mark.parametrize(
    ("sheet", "old", "new", "words"),
    [
        ("settings", "drift limit,0.012", "", "0.012 is used"),
        ("frames", "position [m]", "position [m]\t", None),
        ("frames", "4Y,Y,20,", "4Y,Y,200,", "span 200 m"),
        ("frames", ",86,86", ",86", "stops short"),
        ("levels", "1,4,180,10,", "1,4,180,100,", "centre of mass"),
        ("levels", "Ly [m]", "Ly [m],area", "not used"),
        ("levels", "5,16,", "From the drawings\n5,16,", "holds only"),
    ],
)
def test_what_is_assumed_or_odd_gets_a_notice(sheet, old, new, words):
    notices = read(**{sheet: TABLES[sheet].replace(old, new)}).notices
    assert words in notices[0] if words else not notices


def test_a_totals_row_is_skipped_but_a_frame_named_total_is_kept():
    frames = FRAMES.replace("2X", "Total") + "Total X,X,,68,68,68,44,44\n"
    assert read(frames=frames).building.frame_names[1:3] == ["Total", "3X"]
    assert len(read(frames=frames).building.frames) == 8


def levels_with(heading, values):
    rows = [line.split(",") for line in LEVELS.splitlines()]
    for row, value in zip(rows, [heading, *values], strict=True):
        row[1] = str(value)
    return "\n".join(map(",".join, rows))


@pytest.mark.parametrize(
    "changed",
    [
        {"levels": LEVELS.replace("[tf]", "(Tn)"), "frames": FRAMES.replace("tf/", "Tn/")},
        {"levels": LEVELS.replace("[tf]", "en toneladas").replace("[m]", "(mts.)")},
        {"levels": LEVELS.replace("weight [tf]", "Masa (t)").replace("level,", "Story,")},
        {"levels": LEVELS.replace("\n1,", "\nBase,0.00,35,,,,\n1,")},
        {"levels": levels_with("cota [m]", ["N+4.00", "N +7", "NPT +10", "+13.0", "1600 cm"])},
        {"levels": levels_with("elevation", ["4 m", "7m", "10 mts", "13 m", "16 m"])},
        {"levels": levels_with("Altura de entrepiso (m)", [4, 3, 3, 3, 3]) + "\nBase,0,,,,,"},
        {"levels": levels_with("Altura (m)", [4, 3, 3, 3, 3])},
        {"levels": levels_with("Altura (m)", [4, 7, 10, 13, 16])},
        {"frames": FRAMES.replace(",X,", ",X-X,").replace(",Y,", ",Eje y,")},
        {"frames": FRAMES.replace("k", "Piso ")},
        {"frames": FRAMES.replace("k", "K story")},
    ],
)
def test_ordinary_ways_to_write_the_same_building(changed):
    assert_is_chapter_02(read(**changed))


@pytest.mark.parametrize(("unit", "size"), [("tonf-s2/m", g * tf), ("kN·s²/m", 1e3 * g), ("kg", g)])
def test_a_mass_is_read_as_its_weight(unit, size):
    file = read(levels=LEVELS.replace("weight [tf]", f"mass [{unit}]"))
    assert file.building.weights[0] == pytest.approx(180 * size)


def test_the_usual_heading_wins_over_its_stand_in():
    file = read(levels="altura,masa,story," + LEVELS.strip().replace("\n", "\n1,1,1,"))
    assert_is_chapter_02(file)
    assert len(file.notices) == 3


def test_a_height_is_settled_only_where_the_numbers_and_names_prove_it():
    def two_levels(*rows):
        heading = LEVELS.split("\n")[0].replace("elevation", "altura")
        levels = "\n".join([heading, *(f"{row},100,10,10,20,20" for row in rows)])
        return tower(2, 4) | {"levels": levels}

    assert list(read(**two_levels("Azotea,3", "PB,4")).building.elevations) == [4, 7]
    assert list(read(**two_levels("2,3", "1,2.8")).building.elevations) == [2.8, 5.8]
    assert list(read(**two_levels("b,10", "a,5")).building.elevations) == [5, 10]
    assert "Head it 'elevation'" in problems(**two_levels("PB,4", "Azotea,7"))
    assert "Number them" in problems(**two_levels("a,4", "b,3"))


def test_frames_in_another_layout_get_one_message_that_shows_the_right_one():
    columns = zip(*(row.split(",") for row in FRAMES.splitlines()), strict=True)
    by_storey = [f"{name},{name[1]},{name[0]},{n},9" for name in ("1X", "2Y") for n in range(5)]
    for rows in (map(",".join, columns), ["frame,direction,position,storey,k [tf/cm]", *by_storey]):
        message = problems(frames="\n".join(rows).replace("position,", "position [m],"))
        assert "1 problem:" in message and "k1 [tf/cm]  k2 [tf/cm]" in message


def repacked(change):
    packed = io.BytesIO()
    source = zipfile.ZipFile(io.BytesIO(workbook_bytes(workbook_of())))
    with source, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as target:
        for part in source.namelist():
            target.writestr(part, change(part, source.read(part)))
    return {"b.xlsx": packed.getvalue()}


def test_a_large_unrelated_sheet_is_ignored_and_a_large_sheet_of_ours_is_not():
    def swollen(sheet):
        cells = b"<sheetData>" + b"<row><c><v>1</v></c></row>" * 2 * layout.MAX_CELLS
        return repacked(lambda at, xml: xml.replace(b"<sheetData>", cells) if sheet in at else xml)

    assert_is_chapter_02(building_from_bytes(swollen("sheet1.xml"), "b"))
    with pytest.raises(InputError, match="limit of 250,000 cells"):
        building_from_bytes(swollen("sheet3.xml"), "b")


def test_strict_open_xml_is_read_and_opendocument_is_named():
    usual = rb"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/"
    strict = repacked(lambda _, xml: re.sub(usual, rb"http://purl.oclc.org/ooxml/\1/", xml))
    assert_is_chapter_02(building_from_bytes(strict, "b"))
    ods = io.BytesIO()
    with zipfile.ZipFile(ods, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    with pytest.raises(InputError, match=r"OpenDocument.*Save it as .xlsx"):
        building_from_bytes({"b.ods": ods.getvalue()}, "b")


def test_limits(tmp_path):
    assert "1,001 levels; the limit is 1,000" in problems(**tower(1001, 4))
    assert "202 frames; the limit is 200" in problems(**tower(2, 202))
    with pytest.raises(InputError, match="limit of 5 MB"):
        read_building(save_folder(tmp_path, levels=LEVELS + " " * 5_000_000))


def test_missing_and_doubled_tables_are_named(tmp_path):
    (save_folder(tmp_path) / "frames.csv").rename(tmp_path / "niveles.csv")
    with pytest.raises(InputError, match=r"both levels.csv and niveles.csv.*no file named frames"):
        read_building(tmp_path)


@given(st.sampled_from(list(TABLES)), st.integers(0, 300), st.integers(0, 30), DEBRIS)
def test_damage_anywhere_gives_a_building_or_a_message(sheet, start, length, inserted):
    text = TABLES[sheet]
    with contextlib.suppress(InputError):
        file = read(**{sheet: text[:start] + inserted + text[start + length :]})
        assert np.isfinite(file.building.stiffness).all()
