"""Grade distinct hw03 notebooks with confinement on, beside nbgrader on the same ones, and then ten times as many.

    uv run --with nbgrader python -m benchmarks.grading [--count 100] [--no-peer] [--no-large]

nbgrader's test cells try the same hidden cases, read from a file made in advance. Both must agree on which
problems are right. The large class is also graded a second time, killed halfway and resumed.
"""

import argparse
import csv
import gzip
import json
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict
from pathlib import Path

from pixelcourse.checks.finding import find_source
from pixelcourse.checks.keys import KEY_FORMAT, hidden_key
from tools import submissions
from tools.submissions import Notebook

from .measuring import seconds_and_megabytes

SEED = "benchmark"
PROBLEMS = find_source("hw03").assignment.coded
SLIPS = {
    "bayer_matrix": ("+ 2]", "+ 3]"),
    "ordered_dither": ("(p >", "(p >="),
    "error_diffusion": ("y % 2", "False"),
}
NBGRADER_TEST = """from pathlib import Path
from pixelcourse.checks import attempt, judge, keys
key = next(key for key in keys.read_keys(Path("hidden.checks")) if key.name == "{0}")
assert judge.judge(key, attempt.attempt({0}, key.task())).status == "correct" """


def student(number: int) -> Notebook:
    """Each problem is blank one time in ten, and wrong about two in ten."""
    chance, notebook = random.Random(number), submissions.blank()
    for problem in PROBLEMS:
        source, luck = submissions.answer(problem.name), chance.random()
        if luck > 0.1:
            source = source.replace(*SLIPS.get(problem.name, ("", ""))) if luck < 0.3 else source
            submissions.replacing(notebook, problem.name, f"# By student {number}\n{source}")
    return notebook


def for_nbgrader(notebook: Notebook) -> Notebook:
    """The same answers, with nbgrader's marks on the cells and its tests in place of ours."""
    notebook["cells"] = [cell for cell in notebook["cells"] if cell["source"] != "check.all()"]
    for number, cell in enumerate(notebook["cells"]):
        cell["id"] = f"cell-{number}"
        marks = {
            "schema_version": 3,
            "grade_id": cell["id"],
            "grade": False,
            "locked": False,
            "solution": False,
        }
        for problem in PROBLEMS:
            if cell["source"] == f'check("{problem.name}")':
                cell["source"] = NBGRADER_TEST.format(problem.name)
                cell["metadata"]["nbgrader"] = marks | {
                    "grade": True,
                    "locked": True,
                    "points": problem.points,
                }
            elif f"def {problem.name}(" in cell["source"]:
                cell["metadata"]["nbgrader"] = marks | {"solution": True}
    return notebook


def time_nbgrader(root: Path, count: int) -> tuple[float, dict[str, float]]:
    hidden = {"format": KEY_FORMAT, "keys": [asdict(hidden_key(problem, SEED)) for problem in PROBLEMS]}
    files = {f"submitted/s{n:04}/hw03/hw03.ipynb": for_nbgrader(student(n)) for n in range(count)}
    files |= {"source/hw03/hw03.ipynb": for_nbgrader(submissions.solved())}
    submissions.write_all(
        root, {**files, "source/hw03/hidden.checks": gzip.compress(json.dumps(hidden).encode())}
    )

    def nbgrader(*words: str) -> float:
        # Drawing is off for both graders.
        quiet = ("env", "PIXELCOURSE_QUIET=1", sys.executable, "-m", "nbgrader")
        return seconds_and_megabytes(*quiet, *words, cwd=root, stderr=subprocess.DEVNULL)[0]

    nbgrader("generate_assignment", "hw03")
    seconds = nbgrader("autograde", "hw03")
    nbgrader("export")
    with open(root / "grades.csv", encoding="utf-8") as file:
        return seconds, {row["student_id"]: float(row["score"]) for row in csv.DictReader(file)}


def grading(root: Path, out: str) -> list[object]:
    words = ["grade", "hw03", root / "in", "--out", root / out, "--seed", SEED, "--require-confinement"]
    return [sys.executable, "-m", "pixelcourse", *words]


def time_ours(root: Path, count: int) -> tuple[float, dict[str, float]]:
    """Also returns the points of each student's wholly right problems, which is all that nbgrader awards."""
    submissions.write_all(root / "in", {f"s{number:04}.ipynb": student(number) for number in range(count)})
    seconds, megabytes = seconds_and_megabytes(*grading(root, "out"))
    print(
        f"pixelcourse, {count}: {seconds:.1f} s, {seconds / count:.3f} s each, {megabytes:.0f} MB", flush=True
    )
    with open(root / "out/grades.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return seconds, {
        row["student"]: sum(p.points for p in PROBLEMS if float(row[p.name]) == p.points) for row in rows
    }


def same_after_a_kill(root: Path, count: int) -> bool:
    with subprocess.Popen(list(map(str, grading(root, "resumed"))), stdout=subprocess.DEVNULL) as grader:
        while grader.poll() is None and len(list(root.glob("resumed/results/*.json"))) < count // 2:
            time.sleep(0.5)
        grader.kill()
    seconds_and_megabytes(*grading(root, "resumed"))
    return (root / "resumed/grades.csv").read_bytes() == (root / "out/grades.csv").read_bytes()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--no-peer", action="store_true")
    parser.add_argument("--no-large", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        ours, our_points = time_ours(Path(folder, "small"), options.count)
        if not options.no_peer:
            theirs, their_points = time_nbgrader(Path(folder, "peer"), options.count)
            if their_points != our_points:
                raise SystemExit("The two graders disagree.")
            print(f"nbgrader, {options.count}: {theirs:.1f} s. Ratio {theirs / ours:.1f}.", flush=True)
        if not options.no_large:
            large, _ = time_ours(Path(folder, "large"), 10 * options.count)
            print(f"Ten times the class takes {large / ours:.1f} times as long.", flush=True)
            print(
                "The same grades after a kill:", same_after_a_kill(Path(folder, "large"), 10 * options.count)
            )
