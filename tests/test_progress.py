import json
import os
import subprocess
import sys

import nbformat
import pytest

from pixelcourse import progress
from pixelcourse.cli import main
from tools.lessons import LESSONS, execute
from tools.submissions import solving, write_all


@pytest.fixture
def workspace(tmp_path):
    main(["init", str(tmp_path)])
    return tmp_path


def test_solving_an_exercise_and_a_problem_shows_in_the_summary(workspace, monkeypatch, capsys):
    lesson = workspace / "course/week03_halftoning/1_ordered_dithering.ipynb"
    monkeypatch.chdir(lesson.parent)
    exercise = execute(nbformat.read(lesson, 4).cells, "lesson")["exercise"]
    exercise.check(exercise.solution)
    execute(nbformat.read(lesson, 4).cells, "lesson")  # Run All, with the stub again, undoes nothing.
    homework = "assignments/hw03_halftoning/hw03.ipynb"
    main(["check", str(write_all(workspace, {homework: solving("zigzag", "bayer_matrix")}) / homework)])
    capsys.readouterr()
    assert main(["progress"]) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "3 1 of 2 2 of 5" in lines
    assert lines[-1].startswith("3 of") and lines[-1].endswith("1_digital_images.ipynb")


def test_every_lesson_has_an_exercise_of_its_own_name(workspace):
    lessons = [page for page in progress.summary(workspace).pages if page.is_lesson]
    assert [page.tasks for page in lessons] == [1] * len(LESSONS)


def test_notebooks_that_write_at_once_lose_nothing(workspace):
    script = """import sys, pathlib; from pixelcourse.progress import record
for n in range(40): record(pathlib.Path(), sys.argv[1], {str(n): 'correct'})"""
    writers = [subprocess.Popen([sys.executable, "-c", script, name], cwd=workspace) for name in "abc"]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    assert len(json.loads((workspace / ".pixelcourse/progress.json").read_text())["statuses"]) == 120


def test_a_newer_or_damaged_file_is_never_thrown_away(workspace):
    path = workspace / ".pixelcourse/progress.json"
    for content, kept_in in (('{"format": 99}', path), ("{", path.with_suffix(".damaged"))):
        path.write_text(content)
        progress.record(workspace, "hw03", {"zigzag": "correct"})
        assert kept_in.read_text() == content


@pytest.mark.parametrize(
    ("files", "problem"),
    [
        ({}, None),
        (
            {
                "kernels/python3/kernel.json": {
                    "argv": ["/gone/python"],
                    "display_name": "",
                    "language": "python",
                }
            },
            "ipykernel install",
        ),
        ({"labextensions/@jupyter-widgets/jupyterlab-manager/package.json": {"version": "3.1.7"}}, "needs 5"),
        ({"labextensions/anywidget/package.json": {"version": "0.1.0"}}, "old-anywidget"),
        (
            {"labconfig/page_config.json": {"disabledExtensions": {"anywidget": True}}},
            "labextension enable anywidget",
        ),
    ],
)
def test_doctor_names_the_fault_and_the_cure(tmp_path, monkeypatch, capsys, files, problem):
    write_all(tmp_path, files)
    for variable in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH"):
        monkeypatch.setenv(variable, str(tmp_path))
    assert main(["doctor"]) == bool(problem)
    assert (problem or "All is well") in capsys.readouterr().out


def test_doctor_notices_a_missing_extension(monkeypatch, capsys):
    monkeypatch.setattr("pixelcourse.doctor.jupyter_path", lambda _: [os.devnull])
    assert main(["doctor"]) == 1
    assert "--no-deps jupyterlab_widgets" in capsys.readouterr().out
