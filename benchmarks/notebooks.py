"""The time and memory of every lesson and solved assignment under nbval, beside a notebook that only imports NumPy.

    python -m benchmarks.notebooks

Run the tests first, so that Numba has compiled.
"""

import sys
import tempfile
from pathlib import Path

import nbformat

from tools.lessons import LESSONS, ROOT
from tools.notebook import write

from .measuring import seconds_and_megabytes


def measure(notebook: Path) -> tuple[float, float]:
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-o",
        "addopts=",
        "--nbval-lax",
        "--nbval-current-env",
        notebook,
    ]
    return seconds_and_megabytes(*command, with_children=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        write([nbformat.v4.new_code_cell("import numpy")], Path(folder, "floor.ipynb"))
        floor = measure(Path(folder, "floor.ipynb"))
    results = {path.stem: measure(path) for path in [*LESSONS, *sorted(ROOT.glob("assignments/*/*.ipynb"))]}
    for column, unit in enumerate(("s", "MB")):
        worst = max(results, key=lambda name: results[name][column])
        most = results[worst][column]
        print(
            f"The most of {len(results)}: {most:.1f} {unit}, {most / floor[column]:.1f} times the floor's, in {worst}"
        )
