from io import BytesIO

import pytest
from building_tables import SETTINGS, save_folder, tower
from openpyxl import load_workbook
from own_numbers import run_with
from support import try_extremes
from test_your_building import CODES, members_of, settings_for

from sismo_lib import InputError, Peru2026, assess
from sismo_lib.codes.argentina_2018 import ArgentinaSpectrum
from sismo_lib.codes.design_spectrum import spectral_shears
from sismo_lib.codes.mexico_city_2017 import MexicoCitySpectrum
from sismo_lib.codes.peru_2018 import PeruSpectrum
from sismo_lib.files.building_template import members_template_bytes
from sismo_lib.teaching import practice
from sismo_lib.teaching.tables import Table
from sismo_lib.units import g, tf

OTHER_SITES = """
mexico_site = {"a0": 0.12 * g, "c": 0.33 * g, "Ta": 0.35, "Tb": 1.39, "k": 1.5}
mexico_structure = {"Q": 2, "k1": 0.8, "masonry": True}
peru_site, peru_system = {"zone": 2, "soil": "S0", "category": "B"}, "masonry"
argentina_site, argentina_R = {"zone": 1, "site_type": 3, "group": "A"}, 3
direction = "y"
"""


def run(tmp_path, edit="", everything_changes=False, **tables):
    folder = save_folder(tmp_path / "building", **tables)
    return run_with("17", f"building_file = {str(folder)!r}\n{edit}", everything_changes)


def run_template(tmp_path, setting, value):
    workbook = load_workbook(BytesIO(members_template_bytes()))
    [row] = [row for row in workbook["settings"].iter_rows() if row[0].value == setting]
    row[1].value = value
    workbook.save(tmp_path / "mine.xlsx")
    return run_with("17", f"building_file = {str(tmp_path / 'mine.xlsx')!r}")


@pytest.mark.parametrize("members", [False, True], ids=["stiffnesses", "members"])
@pytest.mark.parametrize("code", CODES)
def test_each_kind_of_building_under_each_code(tmp_path, code, members):
    tables = members_of(3) if members else {}
    chapter = run(tmp_path, 'direction = "y"', True, settings=settings_for(code, members), **tables)
    in_the_report = assess(chapter.building, chapter.file.settings)
    assert chapter.result.verdict == in_the_report.verdict
    assert chapter.result.cautions == in_the_report.cautions
    for ours, reported in zip(chapter.result.checks, in_the_report.checks, strict=True):
        assert (ours.name, ours.value) == (reported.name, pytest.approx(reported.value))
    assert all(rule in chapter.text for rule in chapter.result.not_applied)
    own_code = chapter.shears[f"Your file: {code.split()[0]}"]
    assert own_code == pytest.approx(chapter.by_hand, rel=0.01)


def test_another_building_on_other_sites(tmp_path):
    chapter = run(tmp_path, OTHER_SITES, True, **tower(9, 6))
    sway = assess(chapter.building, chapter.file.settings).y.modes
    expected = {
        "Mexico City, 2017–2023": MexicoCitySpectrum(
            **chapter.mexico_site, Q=2, k1=0.8, masonry=True
        ),
        # On rock, and with no very short period, the two editions agree.
        "Peru, 2026, soil S0": PeruSpectrum(zone=2, soil="S0", category="B", R=3),
        "Argentina, 2018": ArgentinaSpectrum(zone=1, site_type=3, group="A", R=3),
    }
    for name, spectrum in expected.items():
        assert chapter.shears[name] == pytest.approx(spectral_shears(sway, spectrum))
    try_extremes(chapter.explorers[0])


def test_one_storey_under_a_spectrum_from_a_file_and_beside_another_program(tmp_path):
    (tmp_path / "mine.csv").write_text("T [s],Sa [g]\n0,0.2\n5,0.2\n")
    edit = f"spectrum_file, direction = {str(tmp_path / 'mine.csv')!r}, 'y'\n"
    edit += "their_weight, their_static_shear = 110 * tf, 27 * tf"
    chapter = run(tmp_path, edit, settings=SETTINGS, **tower(1, 4))
    assert chapter.shears["Your own table"] == pytest.approx([20 * tf])
    assert chapter.by_hand == pytest.approx(100 * tf / g * chapter.rules.spectrum(chapter.T[0]))
    [beside] = [t for t in chapter.shown if isinstance(t, Table) and "Your program" in t.headings]
    assert [row[-1] for row in beside.rows] == ["10.0", "–", "−10.0", "–", "–"]


def test_an_undeclared_weak_storey_does_what_step_2_says(tmp_path):
    chapter = run_template(tmp_path, "weak storey", None)
    assert "Verdict: passes with cautions." in chapter.text
    assert "need every irregularity declared" in chapter.text
    assert "Irregularity allowed" not in chapter.text


def test_half_the_stiffness_does_what_the_answer_says(tmp_path):
    chapter = run_template(tmp_path, "E [kgf/cm2]", 217_000 / 2)
    assert chapter.result.verdict == "fails" and chapter.rules.R == 6
    assert [item.name for item in chapter.result.irregularities if item.rank] == ["Torsion"]
    assert chapter.result.modal.drift_ratios("x").max() == pytest.approx(0.0104, abs=5e-5)


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ('direction = "z"', "'x' or 'y'"),
        ('building_file = "nowhere.xlsx"', "nowhere.xlsx"),
        ("argentina_R = 0.5", "1 or more"),
        ("their_period = -1", "Period"),
        ("own_periods = [0, 0.05, 0.1, 0.2, 0.3]", "Extend it"),
    ],
)
def test_impossible_inputs_say_why(edit, says):
    with pytest.raises(InputError, match=says):
        run_with("17", edit)


@pytest.mark.parametrize("seed", range(12))
def test_the_stiffened_building_of_problem_b_just_meets_its_limit(seed):
    problem = practice("17B", seed).problem
    given = dict(row for table in problem.data for row in table.unrounded)
    _, drift, period, factor, _ = (part.answer for part in problem.parts)
    soil = "S1" if given["S"] == 1 else "S2"
    code = Peru2026(zone=4, soil=soil, category="C", system_x="masonry", system_y="masonry")
    growth = code.amplification(period) / code.amplification(given["T [s]"])
    assert 100 * drift * growth / factor == pytest.approx(given["Drift limit [%]"])
