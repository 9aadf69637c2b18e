"""How long `sismo analyse --report` takes on a building of members, from a cold start.

python benchmarks/member_report.py [FOLDER to keep the files in]

The peer is a 3D OpenSees model of the smaller building, which finds six periods and nothing else.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from building_report import seconds
from stopwatch import fastest

from sismo_lib import design, read_building

sys.path.append(str(Path(__file__).parents[1] / "tools/references"))
from member_buildings_3d import Model


def write_tower(folder: Path, storeys: int, axes: int) -> int:
    """Bays of 6 m, columns that shrink halfway up, and a wall on each side. Gives its members."""
    folder.mkdir(exist_ok=True)
    side, half, last = 6 * (axes - 1), storeys // 2, axes - 1
    members = ["type,axis,from,to,storeys,b [cm],h [cm]"]
    for i in range(axes):
        members += [
            f"column,X{i},Y0,Y{last},1-{half},90,90",
            f"column,X{i},Y0,Y{last},{half + 1}-{storeys},70,70",
            f"beam,X{i},Y0,Y{last},all,35,70",
            f"beam,Y{i},X0,X{last},all,35,70",
        ]
    members += [f"wall,{a}{i},{b}3,{b}4,all,30,400" for a, b in ("XY", "YX") for i in (0, last)]
    floor = f"{side**2},{side / 2},{side / 2},{side},{side}"
    tables = {
        "settings": [
            "setting,value\nformat,2\ncode,E.030-2026\nzone,4\nVs30,400\ncategory,C",
            "system,concrete dual\nE [MPa],25000",
        ],
        "levels": ["level,elevation [m],weight [tf],xm [m],ym [m],Lx [m],Ly [m]"]
        + [f"{n},{1 + 3 * n},{floor}" for n in range(1, storeys + 1)],
        "frames": ["frame,direction,position [m]"]
        + [f"{d}{i},{d},{6 * i}" for d in "XY" for i in range(axes)],
        "members": members,
    }
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(rows))
    return storeys * (axes**2 + 2 * axes * last + 4)


def compare(folder: Path) -> str:
    def ours():
        file = read_building(folder)
        result = design(file.building, file.settings)
        return result.verdict and result

    our_time, result = fastest(ours, 3)
    peer_time, periods = fastest(lambda: Model(vars(result.building)).periods(), 1)
    errors = [
        np.abs(T[:6] / periods - 1).max()
        for T in (result.modes.periods, result.shared_joint_periods)
    ]
    return (
        f"Reading and checking take {our_time:.2f} s, and OpenSees {peer_time / our_time:.1f} "
        f"times that. Six periods differ by {errors[0]:.1%}, or {errors[1]:.0e} with shared "
        "joints."
    )


def measure(scratch: Path) -> None:
    print("Storeys   Axes  Members  Verdict, s  --report, s")
    for storeys, axes in ((20, 8), (40, 18)):
        folder = scratch / f"tower{storeys}"
        count = write_tower(folder, storeys, axes)
        times = seconds(folder), seconds(folder, "--report", folder / "report.html")
        print(f"{storeys:7}{axes:4}×{axes:<2}{count:9}{times[0]:12.1f}{times[1]:13.1f}", flush=True)
    print(compare(scratch / "tower20"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(sys.argv[1] if sys.argv[1:] else scratch))
