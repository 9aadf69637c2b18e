"""Full 3D OpenSeesPy models of the buildings in tests/member_buildings.py.

Writes tests/data/member_buildings_3d.json, and prints how far the joined plane frames are from it.
Members have no torsional stiffness, and a wall none out of its plane. Needs the "bench" extra.
"""

import importlib
import json
import sys
from itertools import count, pairwise
from pathlib import Path
from typing import Any

import numpy as np
import openseespy.opensees as ops

from sismo_lib.mechanics.floor_motions import coupled_modes
from sismo_lib.units import g

TESTS = Path(__file__).resolve().parents[2] / "tests"
NEGLIGIBLE, STIFF = 1e-7, 1e4  # m⁴
Point = tuple[float, float]


class Model:
    """Joints are shared wherever members meet, whichever axis they are on."""

    def __init__(self, case: dict[str, Any], shift: Point = (0, 0)) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.case, self.z, self.options = case, [0.0, *case["elevations"]], case["modelling"]
        self.axes = {axis.name: axis for axis in case["axes"]}
        self.nodes: dict[tuple[float, float, int], int] = {}
        self.tags, self.columns = count(1), dict[str, int]()
        self.spans: dict[tuple[str, int], list[tuple[float, float, Any]]] = {}
        for member in case["members"]:
            for storey in member.storeys or range(1, len(self.z)):
                if member.kind == "beam":
                    self.span(member.axis, storey, *self.reach(member), member)
        for member in case["members"]:
            for storey in member.storeys or range(1, len(self.z)):
                if member.kind != "beam":
                    getattr(self, member.kind)(member, storey)
        self.beams()
        self.masters = [self.floor(level, shift) for level in range(1, len(self.z))]
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("UmfPack")

    def reach(self, member: Any) -> Point:
        first, last = self.axes[member.start].position, self.axes[member.end].position
        if member.kind == "wall" and member.h:
            gap = (abs(last - first) - member.h) / 2 if member.offset is None else member.offset
            first, last = first + np.sign(last - first) * np.array([gap, gap + member.h])
        return min(first, last), max(first, last)

    def point(self, axis: str, along: float) -> Point:
        at = self.axes[axis].position
        return (along, at) if self.axes[axis].direction == "x" else (at, along)

    def node(self, point: Point, level: int) -> int:
        key = (round(point[0], 4), round(point[1], 4), level)
        if key not in self.nodes:
            self.nodes[key] = next(self.tags)
            ops.node(self.nodes[key], *map(float, key[:2]), self.z[level])
            if not level:
                ops.fix(self.nodes[key], *[1] * 6)
        return self.nodes[key]

    def span(self, axis: str, level: int, start: float, end: float, beam: Any = None) -> None:
        """With no `beam`, a stiff arm."""
        self.spans.setdefault((axis, level), []).append((start, end, beam))
        for along in (start, end):
            self.node(self.point(axis, along), level)

    def element(self, ends: list[int], normal: Any, A: float, Iy: float, Iz: float) -> int:
        """Iy bends it in the plane that holds `normal`."""
        tag, E = next(self.tags), self.options.E
        ops.geomTransf("Linear", tag, *normal)
        sizes = (A, NEGLIGIBLE, Iy, Iz, A / 1.2, A / 1.2)
        ops.element("ElasticTimoshenkoBeam", tag, *ends, E, E / 2.4, *sizes, tag)
        return tag

    def column(self, member: Any, storey: int) -> None:
        axis, (low, high), zones = (
            self.axes[member.axis],
            self.reach(member),
            self.options.rigid_zones,
        )
        for other in self.axes.values():
            if other.direction == axis.direction or not low <= other.position <= high:
                continue
            point, A = self.point(axis.name, other.position), member.b * member.h
            inertias = [self.options.cracked_columns * A * d**2 / 12 for d in (member.h, member.b)]
            normal = (1, 0, 0) if axis.direction == "x" else (0, 1, 0)
            foot, head = self.node(point, storey - 1), self.node(point, storey)
            if not zones:
                tag = self.element([foot, head], normal, A, *inertias)
                self.columns[f"{axis.name}-{other.name}-{storey}"] = tag
                continue
            planes = ((axis, other, member.h), (other, axis, member.b))
            for index, (own, crossing, size) in enumerate(planes):
                at = crossing.position
                halves = [zones * self.depth(own.name, at, storey + end) / 2 for end in (-1, 0)]
                for level in range(max(storey - 1, 1), storey + 1):
                    beams = self.spans[own.name, level]
                    first, last = min(s[0] for s in beams), max(s[1] for s in beams)
                    arm = max(at - zones * size / 2, first), min(at + zones * size / 2, last)
                    self.span(own.name, level, *arm)
                # The two planes have joints of different depths, so each has its own element.
                tag, E, G = next(self.tags), self.options.E, self.options.E / 2.4
                offsets = ("-jntOffset", 0.0, 0.0, halves[0], 0.0, 0.0, -halves[1])
                ops.geomTransf("Linear", tag, *normal, *offsets)
                Iy, Iz = (I if i == index else NEGLIGIBLE for i, I in enumerate(inertias))  # noqa: E741
                clear = 1 - sum(halves) / (self.z[storey] - self.z[storey - 1])
                ops.section(
                    "Elastic",
                    tag,
                    E,
                    A * clear / 2,
                    Iz,
                    Iy,
                    G,
                    NEGLIGIBLE,
                    5 / 3 / clear,
                    5 / 3 / clear,
                )
                ops.beamIntegration("Lobatto", tag, tag, 3)
                ops.element("forceBeamColumn", tag, foot, head, tag, tag)

    def depth(self, axis: str, at: float, level: int) -> float:
        spans = self.spans.get((axis, level), [])
        return max((beam.h for start, end, beam in spans if beam and start <= at <= end), default=0)

    def wall(self, member: Any, storey: int) -> None:
        start, end = self.reach(member)
        centre, A = self.point(member.axis, (start + end) / 2), member.b * (end - start)
        normal = (1, 0, 0) if self.axes[member.axis].direction == "x" else (0, 1, 0)
        ends = [self.node(centre, level) for level in (storey - 1, storey)]
        inertia = self.options.cracked_walls * A * (end - start) ** 2 / 12
        self.element(ends, normal, A, inertia, NEGLIGIBLE)
        for level in range(max(storey - 1, 1), storey + 1):
            self.span(member.axis, level, start, end)

    def beams(self) -> None:
        for (name, level), spans in self.spans.items():
            axis = self.axes[name]
            along = 0 if axis.direction == "x" else 1
            keys = (k for k in self.nodes if k[2] == level and k[1 - along] == axis.position)
            for left, right in pairwise(sorted(keys)):
                middle = (left[along] + right[along]) / 2
                here = [beam for start, end, beam in spans if start < middle < end]
                ends = [self.nodes[left], self.nodes[right]]
                if None in here:
                    self.element(ends, (0, 0, 1), STIFF, STIFF, NEGLIGIBLE)
                elif here:
                    A = here[0].b * here[0].h
                    inertia = self.options.cracked_beams * A * here[0].h ** 2 / 12
                    self.element(ends, (0, 0, 1), A, inertia, NEGLIGIBLE)

    def floor(self, level: int, shift: Point) -> int:
        master, mass = next(self.tags), self.case["weights"][level - 1] / g
        (x, y), (Lx, Ly) = (self.case[name][level - 1] for name in ("mass_centres", "plan_sizes"))
        ops.node(master, x + shift[0], y + shift[1], self.z[level])
        ops.fix(master, 0, 0, 1, 1, 1, 0)
        ops.mass(master, mass, mass, 0, 0, 0, mass * (Lx**2 + Ly**2) / 12)
        ops.rigidDiaphragm(3, master, *(tag for key, tag in self.nodes.items() if key[2] == level))
        return master

    def periods(self) -> list[float]:
        return (2 * np.pi / np.sqrt(ops.eigen(6))).tolist()

    def pushed(self) -> dict[str, Any]:
        """Under 100 kN along y at each centre of mass."""
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        for master in self.masters:
            ops.load(master, 0, 1e5, 0, 0, 0, 0)
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1)
        ops.analysis("Static")
        ops.analyze(1)
        motions = [[ops.nodeDisp(master, dof) for master in self.masters] for dof in (1, 2, 6)]
        feet = {n: abs(ops.eleForce(t)[3]) for n, t in self.columns.items() if n.endswith("-1")}
        return {"motions": motions, "foot_moments": feet}


def main() -> None:
    sys.path.insert(0, str(TESTS))
    buildings = importlib.import_module("member_buildings")
    results = {}
    for name, case in buildings.CASES.items():
        periods = Model(case).periods()
        results[name] = {"periods": periods, **Model(case).pushed()}
        results[name]["shifted_periods"] = Model(case, (0.85, 0)).periods()
        errors = 100 * (coupled_modes(buildings.built(name)).periods[:6] / periods - 1)
        print(f"{name:38} T1 = {periods[0]:.4f} s; errors in %: {errors.round(1)}")
    lines = (f"{json.dumps(name)}: {json.dumps(rounded(r))}" for name, r in results.items())
    (TESTS / "data/member_buildings_3d.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def rounded(results: dict[str, Any]) -> Any:
    return json.loads(json.dumps(results), parse_float=lambda text: float(f"{float(text):.6g}"))


if __name__ == "__main__":
    main()
