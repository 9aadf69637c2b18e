import base64
import re
from datetime import datetime
from io import BytesIO

import numpy as np
import pytest
from building_tables import LEVELS, SETTINGS, save_folder, tower
from openpyxl import load_workbook
from support import try_extremes

from sismo_lib import Building, Frame, InputError, MemberBuilding
from sismo_lib.codes.design_spectrum import TabulatedSpectrum
from sismo_lib.codes.ntc1987.assessment import Settings, assess
from sismo_lib.examples.martinez.five_storey import BUILDING
from sismo_lib.files.building_file import building_from_bytes
from sismo_lib.mechanics.modes import natural_modes
from sismo_lib.mechanics.shear_building import shear_building_matrix
from sismo_lib.teaching.explorers.your_building import BuildingPanel, spectra_explorer
from sismo_lib.teaching.figures.assessment import stiffened, stiffness_sweep
from sismo_lib.teaching.figures.building import building_sketch, plan_bounds

SWAY = assess(BUILDING, Settings("III", "A", 4, 2)).x
DAY = datetime(2000, 1, 1)
_SYSTEMS = "system x,concrete frames\nsystem y,concrete frames\n"
CODES = {
    "NTC-1987": SETTINGS.split("\n", 2)[2],
    "NTC-1987 reduced": "zone,I\ngroup,B\nQx,3\nQy,2\nperiod reduction,yes\n",
    "E.030-2026": "zone,3\nsoil,S2\ncategory,B\n" + _SYSTEMS,
    "CIRSOC-103-2018": "zone,3\nsite type,1\ngroup,A\n" + _SYSTEMS,
    "NTC-2023": "a0 [g],0.156\nc [g],0.648\nTa [s],0.6\nTb [s],1.8\nk,0.505\nTs [s],0.9\ngroup,B\n"
    "Q x,2\nQ y,3\ndrift limit x,0.015\ndrift limit y,0.02\n",
}


def settings_for(code, members):
    model = "E [MPa],22000\n" if members else ""
    return f"setting,value\nformat,2\ncode,{code.split()[0]}\n{CODES[code]}{model}"


def members_of(storeys):
    """Three tables: a grid of two bays each way, with a wall on one edge."""
    axes = ["frame,direction,position [m]", "A,X,0", "B,X,10", "C,X,20", "1,Y,0", "2,Y,9", "3,Y,20"]
    rows = ["type,axis,from,to,storeys,b [cm],h [cm]", "wall,1,A,B,all,20,200"]
    rows += [f"{kind},{axis},1,3,all,40,70" for kind in ("column", "beam") for axis in "ABC"]
    rows += [f"beam,{axis},A,C,all,30,70" for axis in "123"]
    levels = tower(storeys, 4)["levels"]
    return {"levels": levels, "frames": "\n".join(axes), "members": "\n".join(rows)}


def downloads(html):
    found = re.findall(r'download="([^"]+)" href="[^,]+,([^"]+)"', html)
    return {name: base64.b64decode(content) for name, content in found}


def upload(panel, folder):
    panel.upload.value = [
        {"name": f.name, "type": "", "size": 0, "content": f.read_bytes(), "last_modified": DAY}
        for f in folder.iterdir()
    ]


def test_a_refused_upload_leaves_no_building_until_a_good_one_comes(tmp_path):
    panel = BuildingPanel()
    try_extremes(panel.explorer)
    upload(panel, save_folder(tmp_path, levels=LEVELS.replace("180", "<b>")))
    assert "&lt;b&gt;" in panel.status.value and panel.prepare.disabled
    with pytest.raises(InputError, match="row 2, column C"):
        assert panel.file
    upload(panel, save_folder(tmp_path, **tower(1, 4)))
    assert panel.file.building.storeys == 1 and "passes all 7" in panel.status.value


def test_the_panel_offers_both_templates_and_starts_from_either():
    plain, of_members = BuildingPanel(), BuildingPanel(members=True)
    offered = downloads(plain.box.children[0].children[1].value)
    for panel, name in ((plain, "my_building.xlsx"), (of_members, "my_members.xlsx")):
        assert building_from_bytes({name: offered[name]}, name).title == panel.file.title
    np.testing.assert_allclose(plain.file.building.stiffness, BUILDING.stiffness)
    assert isinstance(of_members.file.building, MemberBuilding)


@pytest.mark.parametrize("members", [False, True], ids=["stiffnesses", "members"])
@pytest.mark.parametrize("code", CODES)
def test_csv_files_of_each_kind_and_code_give_a_report_and_tables(tmp_path, code, members):
    panel, tables = BuildingPanel(), members_of(2) if members else tower(2, 4)
    upload(panel, save_folder(tmp_path, settings=settings_for(code, members), **tables))
    assert f"The code is {code.split()[0]}." in panel.status.value
    assert ("axis" in panel.explorer.inputs) == members
    panel.prepare.click()
    files = downloads(panel.links.value)
    assert b"<h1>Your building</h1>" in files["Your_building_report.html"]
    workbook = load_workbook(BytesIO(files["Your_building_results.xlsx"]))
    assert ("Member moments" in workbook.sheetnames) == members


def test_one_storey_of_members_keeps_its_choice_of_axis_and_says_what_was_not_applied(tmp_path):
    settings = settings_for("E.030-2026", members=True)
    panel = BuildingPanel(save_folder(tmp_path, settings=settings, **members_of(1)))
    storey, axis = panel.explorer.inputs.values()
    assert axis in panel.explorer.box.children and storey not in panel.explorer.box.children
    before = bytes(panel.explorer.image.value)
    axis.value = "3"
    assert bytes(panel.explorer.image.value) != before
    assert "Not applied: Weak storey" in panel.status.value


def test_the_explorer_and_the_sweep_survive_a_table_that_stops_short():
    spectra = {"1987": SWAY.spectrum, "$\\frac{$": TabulatedSpectrum([0, 1.5], [1, 2])}
    try_extremes(spectra_explorer(SWAY.modes, BUILDING.elevations, spectra))
    whole, cut = stiffness_sweep(SWAY.modes, spectra).axes[0].lines[:2]
    assert whole.get_xdata()[0] == 0.25
    assert cut.get_xdata()[0] == pytest.approx((SWAY.modes.periods[0] / 1.5) ** 2, rel=0.06)


def test_stiffened_modes_are_those_of_the_stiffened_building():
    matrix = shear_building_matrix(3 * BUILDING.storey_stiffness("x"))
    solved, scaled = natural_modes(matrix, SWAY.modes.masses), stiffened(SWAY.modes, 3)
    np.testing.assert_allclose(scaled.periods, solved.periods)
    np.testing.assert_allclose(scaled.shapes, solved.shapes)


def test_a_set_back_floor_is_drawn_over_its_own_frames():
    frames = [Frame(f"{x}Y", "y", x, [1, x < 20]) for x in (0, 10, 20)]
    frames += [Frame(f"{y}X", "x", y, [1, 1]) for y in (0, 8)]
    building = Building([1, 1], [3, 6], (5, 4), [(20, 8), (10, 8)], frames)
    np.testing.assert_allclose(plan_bounds(building, 2), [(0, 0), (10, 8)])


def test_an_overhang_is_drawn_on_the_side_of_the_mass():
    frames = [Frame(f"{at}{d}", d, at, [1]) for at in (0, 8) for d in "xy"]
    building = Building([1], [3], (5, 4), (10, 8), frames)
    np.testing.assert_allclose(plan_bounds(building), [(0, 0), (10, 8)])


def test_a_full_floor_stays_on_the_grid_where_an_outer_wall_is_missing():
    frames = [Frame(f"{x}Y", "y", x, [1, x < 20]) for x in (0, 10, 20)]
    frames += [Frame(f"{y}X", "x", y, [1, 1]) for y in (0, 8)]
    building = Building([1, 1], [3, 6], (7, 4), (20, 8), frames)
    np.testing.assert_allclose(plan_bounds(building, 2), [(0, 0), (20, 8)])


def test_no_two_labels_overlap_in_the_sketch_of_a_large_building():
    frames = [
        Frame(f"Concrete wall on grid line {index}{direction}", direction, index, [9e7] * 60)
        for index in range(20)
        for direction in "xy"
    ]
    building = Building([5e6] * 60, 3 * np.arange(1, 61), (9, 9), (19, 19), frames)
    sketch = building_sketch(building)
    sketch.png()
    boxes = [text.get_window_extent().padded(-2) for ax in sketch.axes for text in ax.texts]
    assert len(boxes) > 20
    assert max(box.count_overlaps(boxes) for box in boxes) == 1
