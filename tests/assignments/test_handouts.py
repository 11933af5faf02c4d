"""Plain nbval and `pixelcourse check` give one verdict on every handout and solved copy."""

import re
import subprocess
import sys

import pytest

from pixelcourse.checks.finding import bundled_folders, find_source
from pixelcourse.cli import main
from pixelcourse.grading.verify import leaks
from tools.submissions import solving, write_all

each_assignment = pytest.mark.parametrize("name", bundled_folders())


@each_assignment
def test_plain_nbval_and_check_agree(name, tmp_path, capsys):
    problems = [problem.name for problem in find_source(name).assignment.coded]
    assert main(["release", name, "--out", str(tmp_path)]) == 0
    assert main(["release", name, "--out", str(tmp_path / "solved"), "--solutions"]) == 0
    write_all(tmp_path, {"half.ipynb": solving(*problems[::2], assignment=name)})
    unsolved = {f"{name}.ipynb": problems, "half.ipynb": problems[1::2]}

    command = [
        sys.executable,
        "-m",
        "pytest",
        "--nbval-lax",
        "--nbval-current-env",
        "-rf",
        "--color=no",
        *unsolved,
    ]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8").stdout
    assert re.findall(r"^FAILED (\S+)::", report, re.M) == list(unsolved)
    assert re.findall(r"still to solve: ([\w, ]+)\.$", report, re.M)[:2] == [
        ", ".join(problems),
        ", ".join(problems[1::2]),
    ]

    # The suite runs every solved assignment under plain nbval anyway.
    for notebook, left in {**unsolved, f"solved/{name}.ipynb": []}.items():
        capsys.readouterr()
        assert main(["check", str(tmp_path / notebook)]) == bool(left)
        table = dict(re.findall(r"^(\w+) +(correct|not attempted|wrong)  ", capsys.readouterr().out, re.M))
        assert table == {problem: "not attempted" if problem in left else "correct" for problem in problems}


@each_assignment
def test_the_handout_holds_no_trace_of_a_solution(name):
    assert list(leaks(find_source(name))) == []
