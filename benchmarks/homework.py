"""How long `sismo homework 02 06` and `sismo mark` take for a class, from a cold start.

python benchmarks/homework.py
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path


def seconds(*arguments: str | Path) -> float:
    began = time.perf_counter()
    command = [sys.executable, "-m", "sismo_lib.cli", *arguments]
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - began


def measure(folder: Path, students: int) -> None:
    roster, out = folder / f"{students}.csv", folder / str(students)
    roster.write_text("\n".join(["name,id", *(f"Student {n},{n}" for n in range(students))]))
    setting = seconds("homework", "02", "06", "--roster", roster, "--out", out)
    for path in out.glob("students/*"):
        # A wrong answer is the slowest kind to mark.
        path.write_bytes(path.read_bytes().replace(b" = ...", b" = 12.34 * tf"))
    marking = seconds("mark", out, "--key", out / "key.xlsx", "--xlsx", out / "marks.xlsx")
    print(f"{students} students: {setting:.1f} s to set, and {marking:.1f} s to mark.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for count in (200, 2000):
            measure(Path(scratch), count)
