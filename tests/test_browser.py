import os
import re
import time

import nbformat
import numpy as np
import pytest
from building_tables import SETTINGS, save_folder, tower, workbook_of
from lab import CHROMIUM, PATIENCE, chromium_page, jupyter_lab, nudge_slider, open_lab, run_chapter
from openpyxl import load_workbook
from own_numbers import tags
from playwright.sync_api import expect
from support import CHAPTERS
from test_your_building import members_of, settings_for

from sismo_lib.cli import main
from sismo_lib.teaching import practice
from sismo_lib.teaching.explorers.first_steps import first_explorer
from sismo_lib.teaching.explorers.your_building import BuildingPanel

ALT_TEXTS = "images => images.map(image => image.alt || image.src.includes('svg'))"
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        CHROMIUM is None and not os.environ.get("SISMO_REQUIRE_BROWSER"),
        reason="no Chromium on PATH",
    ),
]


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    workbook = tmp_path_factory.mktemp("workbook")
    # nbval runs the full chapters, so these are the copies without solutions.
    main(["new", str(workbook), "--student"])
    main(["new", str(workbook / "es"), "--student", "--lang", "es"])
    return workbook


@pytest.fixture(scope="module")
def page(workbook, tmp_path_factory):
    with jupyter_lab(workbook, tmp_path_factory.mktemp("home")) as address, chromium_page() as page:
        open_lab(page, address)
        yield page


@pytest.mark.parametrize(
    "name", [*(path.name for path in CHAPTERS), *(f"es/{CHAPTERS[n].name}" for n in (2, 11, 17))]
)
def test_chapter_runs_in_jupyterlab_and_its_sliders_redraw(page, workbook, name):
    cells = [cell for cell in nbformat.read(workbook / name, 4).cells if "explorer" in tags(cell)]
    with_sliders = [cell for cell in cells if "RecordPanel" not in cell.source]
    panel = run_chapter(page, name)

    explorers = panel.locator(".widget-vbox:has(> img.sismo-figure)")
    expect(explorers).to_have_count(len(with_sliders), timeout=PATIENCE)
    problems = "[data-mime-type='application/vnd.jupyter.stderr'], mjx-merror"
    assert panel.locator(problems).all_inner_texts() == []
    expect(panel.locator(".jp-CodeCell .jp-InputPrompt").last).to_have_text(
        re.compile(r"\[\d+\]"), timeout=PATIENCE
    )
    assert all(panel.locator(".jp-OutputArea img:not(.sismo-figure)").evaluate_all(ALT_TEXTS))
    expect(panel.locator(".sismo-practice")).to_have_count(int(CHAPTERS[0].name not in name))
    for explorer in explorers.all():
        nudge_slider(explorer)


def upload(page, panel, button, path):
    with page.expect_file_chooser() as chooser:
        panel.get_by_role("button", name=button).click()
    chooser.value.set_files(path)


def test_the_picture_follows_a_dragged_handle_and_ends_on_its_last_stop(page):
    explorer = run_chapter(page, CHAPTERS[0].name).locator(".widget-vbox:has(> img.sismo-figure)")
    handle, image = explorer.locator(".noUi-handle"), explorer.locator("img")

    def picture():
        return image.evaluate(
            "image => fetch(image.src).then(file => file.bytes()).then(String, () => '')"
        )

    def wait_for(storeys):
        expected = first_explorer().draw(storeys=storeys).png()
        deadline = time.monotonic() + 60
        while picture() != ",".join(map(str, expected)):
            assert time.monotonic() < deadline, f"the picture never showed {storeys} storeys"

    handle.hover()
    track = explorer.locator(".noUi-base").bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"], track["y"], steps=20)
    wait_for(8)
    page.mouse.move(track["x"], track["y"], steps=20)
    page.mouse.up()
    wait_for(1)


def test_practice_marks_a_typed_answer_and_shows_its_steps(page, workbook):
    notebook = nbformat.read(CHAPTERS[0], 4)
    source = 'from sismo_lib.teaching import practice\npractice("2B", seed=1)'
    notebook.cells = [nbformat.v4.new_code_cell(source)]
    nbformat.write(notebook, workbook / "practice.ipynb")
    panel = run_chapter(page, "practice.ipynb")
    answer = practice("2B", seed=1).problem.parts[0].answer
    panel.get_by_label("Answer (a)").fill(f"{answer:.3f} m".replace(".", ","))
    panel.get_by_role("button", name="Check my answers").click()
    expect(panel.get_by_text("✓ Right.")).to_be_visible(timeout=PATIENCE)
    panel.get_by_role("button", name="Show the steps").click()
    expect(panel.get_by_text("The direct shear is")).to_be_visible(timeout=PATIENCE)


def test_upload_a_building_and_download_its_report(page, workbook, tmp_path):
    source = f"from {BuildingPanel.__module__} import BuildingPanel\nBuildingPanel()"
    notebook = nbformat.read(CHAPTERS[0], 4)
    notebook.cells = [nbformat.v4.new_code_cell(source)]
    nbformat.write(notebook, workbook / "panel.ipynb")
    mine = tmp_path / "mine.xlsx"
    workbook_of(settings=SETTINGS + "title,Mi torre\n", **tower(3, 4)).save(mine)
    panel = run_chapter(page, "panel.ipynb")
    huge = tmp_path / "huge.xlsx"
    huge.write_bytes(bytes(12 * 2**20))
    expect(panel.get_by_text("The building fails")).to_be_visible(timeout=PATIENCE)
    upload(page, panel, "Upload a building", huge)
    expect(panel.get_by_text("huge.xlsx is larger than")).to_be_visible(timeout=PATIENCE)
    expect(panel.get_by_text("The building fails")).to_be_hidden()
    upload(page, panel, "Upload a building", mine)
    expect(panel.get_by_text("Mi torre. The building")).to_be_visible(timeout=PATIENCE)
    panel.get_by_role("button", name="Prepare the report").click()
    for link in ("report", "tables"):
        with page.expect_download() as download:
            panel.get_by_role("link", name=f"Download the {link}").click()
        download.value.save_as(tmp_path / download.value.suggested_filename)
    assert "<h1>Mi torre</h1>" in (tmp_path / "Mi_torre_report.html").read_text(encoding="utf-8")
    assert load_workbook(tmp_path / "Mi_torre_results.xlsx")["Levels"].max_row == 4

    settings = settings_for("CIRSOC-103-2018", members=True)
    folder = save_folder(tmp_path / "members", settings=settings, **members_of(3))
    upload(page, panel, "Upload a building", list(folder.iterdir()))
    expect(panel.get_by_text("The code is CIRSOC-103-2018.")).to_be_visible(timeout=PATIENCE)
    expect(panel.get_by_label("Elevation of axis")).to_be_visible(timeout=PATIENCE)
    nudge_slider(panel.locator(".widget-vbox:has(> img.sismo-figure)"))
    panel.get_by_role("button", name="Prepare the report").click()
    for link, sheet in (("tables", "Member moments"), ("template of members", "members")):
        with page.expect_download() as download:
            panel.get_by_role("link", name=f"Download the {link}").click()
        download.value.save_as(tmp_path / "saved.xlsx")
        assert sheet in load_workbook(tmp_path / "saved.xlsx").sheetnames


def test_upload_a_record_larger_than_one_message(page, tmp_path):
    mine = tmp_path / "long.txt"
    np.savetxt(mine, 250 * np.sin(np.arange(450_000) / 9))
    assert mine.stat().st_size > 10 * 2**20
    panel = run_chapter(page, "11_ground_motion_spectra.ipynb")
    upload(page, panel, "Upload a record", mine)
    expect(panel.get_by_text("long.txt leaves something open")).to_be_visible(timeout=PATIENCE)
    for name, answer in {"dt": "0,005", "units": "gal"}.items():
        panel.get_by_label(name, exact=True).fill(answer)
        panel.get_by_label(name, exact=True).press("Enter")
    read = "450,000 samples at 0.005 s, with a peak of 0.255 g"
    expect(panel.get_by_text(read)).to_be_visible(timeout=PATIENCE)
