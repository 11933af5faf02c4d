import json
import subprocess
import sys

import pytest

from pixelcourse import __version__
from pixelcourse.cli import main
from pixelcourse.publish import workspace
from tools.submissions import cell, write_all


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("release hw99 --out x", "no assignment 'hw99'"),
        ("release . --out x", "no checks.py"),
        ("release hw03 --out file/x", "file"),
        ("check nowhere.ipynb", "no notebook"),
        ("check file", "neither a notebook"),
        ("init file", "is a file"),
        ("grade hw03 nowhere --out x", "no folder or file"),
        ("grade hw03 empty --out x", "no submissions"),
        ("grade hw03 . --out .", "folder of its own"),
        ("grade hw03 cut.zip --out x", "cannot be read as a zip"),
        ("grade hw03 . --out x --due tomorrow", "not a time"),
        ("grade hw03 . --out x --due 2026-01-01 --timezone Mars", "no time zone"),
        ("grade hw03 . --out x --grace 5m", "needs --due"),
        ("grade hw03 . --out x --timeout 0", "greater than 0"),
        ("grade hw03 . --out x --roster nowhere.csv", "no file"),
        ("new .", "not an empty folder"),
    ],
)
def test_bad_input_gets_one_line_and_changes_nothing(tmp_path, monkeypatch, capsys, command, cause):
    monkeypatch.chdir(write_all(tmp_path, {"file": "text", "cut.zip": b"PK\x03\x04"}))
    (tmp_path / "empty").mkdir()
    assert main(command.split()) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert sorted(path.name for path in tmp_path.iterdir()) == ["cut.zip", "empty", "file"]


def test_help_and_version_import_nothing_heavy():
    script = "import sys; from pixelcourse.cli import *; main([]); print('numpy' in sys.modules); main(['--version'])"
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert all(name in output for name in ("start", "init", "check", "release", "grade"))
    assert output.splitlines()[-2:] == ["False", f"pixelcourse {__version__}"]


def test_init_gives_lessons_and_blank_handouts(tmp_path):
    assert main(["init", str(tmp_path)]) == 0
    assert (tmp_path / "course/week03_halftoning/2_error_diffusion.ipynb").is_file()
    assert not list(tmp_path.rglob("checks.py"))
    handout = (tmp_path / "assignments/hw03_halftoning/hw03.ipynb").read_text("utf-8")
    assert "raise NotImplementedError" in handout and "SOLUTION" not in handout


def test_init_again_adds_and_updates_but_keeps_the_learners_changes(tmp_path, monkeypatch):
    def notebook(text, **extra):
        return json.dumps({"cells": [cell(text) | extra]}).encode()

    def publish(**texts):
        monkeypatch.setattr(
            workspace, "_course_files", lambda: [(f"{n}.ipynb", notebook(t)) for n, t in texts.items()]
        )
        return workspace.init(tmp_path)

    publish(untouched="1", run="1", edited="1", broken="1", steady="1")
    mine = {
        "edited.ipynb": notebook("mine"),
        "broken.ipynb": b"{",
        "steady.ipynb": notebook("mine"),
        "own.ipynb": notebook("mine"),
    }
    write_all(tmp_path, {"run.ipynb": notebook("1", execution_count=3), **mine})
    changes = publish(untouched="2", run="2", edited="2", broken="2", steady="1", own="2", new="2")
    assert (changes.added, changes.updated) == (["new.ipynb"], ["untouched.ipynb", "run.ipynb"])
    assert changes.kept == ["edited.ipynb", "broken.ipynb", "own.ipynb"]
    assert {name: (tmp_path / name).read_bytes() for name in mine} == mine
    assert [path.read_bytes() for path in tmp_path.glob("edited (new *).ipynb")] == [notebook("2")]


def test_release_does_not_replace_a_filled_in_notebook(tmp_path):
    write_all(tmp_path, {"hw03.ipynb": "my work"})
    assert main(["release", "hw03", "--out", str(tmp_path)]) == 2
    assert (tmp_path / "hw03.ipynb").read_text() == "my work"
    assert main(["release", "hw03", "--out", str(tmp_path), "--overwrite"]) == 0


def test_a_private_assignment_from_start_to_a_students_check(tmp_path):
    assert main(["new", str(tmp_path / "lab-1")]) == 0
    assert main(["validate", str(tmp_path / "lab-1")]) == 0
    assert main(["release", str(tmp_path / "lab-1"), "--out", str(tmp_path / "key"), "--solutions"]) == 0
    (tmp_path / "lab-1/checks.py").unlink()
    assert main(["check", str(tmp_path / "key/lab_1.ipynb")]) == 0


@pytest.mark.parametrize(
    ("old", "new", "status", "fault"),
    [
        ("return 1 - image", "return image", 1, "the solution earns 0%"),
        ("# BEGIN SOLUTION", "return 1 - image\\n    # BEGIN SOLUTION", 1, "the blank earns 100%"),
        (
            "How is the",
            "It is mirrored about middle gray, because the pixels that had gray f now have 1 − f. **Marking guide.**",
            1,
            "marking guide",
        ),
        ("# END SOLUTION", "# end solution", 2, "misspelled or unpaired"),
    ],
)
def test_validate_finds_each_fault(tmp_path, capsys, old, new, status, fault):
    main(["new", str(tmp_path / "quiz")])
    path = tmp_path / "quiz/quiz.ipynb"
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    assert main(["validate", str(tmp_path / "quiz")]) == status
    assert fault in "".join(capsys.readouterr())
