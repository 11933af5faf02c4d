"""What an instructor does after the first run: resume, regrade, mark, apply lateness, and upload."""

import csv
import os
import shutil
import signal
import subprocess
import sys
import time
from datetime import timedelta

import pytest

from pixelcourse.cli import main
from pixelcourse.grading import late, pools
from tools.submissions import adding, cell, write_all

RIGHT = "def negative(image):\n    return 1 - image"
GRAY_ONLY = "def negative(image):\n    return 1 - image if image.ndim == 2 else image"


def notebook(code=RIGHT, answer="It is mirrored."):
    return {"cells": [cell(code), cell(f"**Answer 2.**\n\n{answer}", "markdown")]}


@pytest.fixture
def evening(tmp_path, grade):
    """A private assignment worth 8 + 2, graded again each time that files are added."""
    assert main(["new", str(tmp_path / "quiz")]) == 0

    def run(files, *options, out="out"):
        return grade(
            write_all(tmp_path / "in", files), tmp_path / out, *options, assignment=tmp_path / "quiz"
        )

    return run


def scores(rows):
    return {student: (row["score"], row["max_score"]) for student, row in rows.items()}


def enter_marks(path, entries):
    """As a German spreadsheet would save them."""
    with open(path, encoding="utf-8-sig", newline="") as file:
        rows = [row | entries.get(row["student"], {}) for row in csv.DictReader(file)]
    with open(path, "w", encoding="utf-16", newline="") as file:
        writer = csv.DictWriter(file, rows[0], delimiter=";")
        writer.writeheader()
        writer.writerows(rows)


def test_only_what_changed_is_run_again(evening, tmp_path, capsys):
    def ran():
        return capsys.readouterr().out.partition("Ran ")[2].partition(".")[0]

    assert scores(evening({"ada.ipynb": notebook(), "bo.ipynb": notebook(GRAY_ONLY)})) == {
        "ada": ("8", "8"),
        "bo": ("4", "8"),
    }
    assert ran() == "2"
    evening({"ada.ipynb": notebook(answer="Only the prose is new.")})
    assert ran() == "0"
    assert evening({"cy.ipynb": notebook(), "bo.ipynb": notebook()})["bo"]["score"] == "8"
    assert ran() == "2"
    checks = tmp_path / "quiz/checks.py"
    checks.write_text(checks.read_text().replace("1 - image,", "2 - image,"))
    assert {row["score"] for row in evening({}).values()} == {"0"}


def test_after_a_fix_to_one_problem_only_that_problem_is_run(tmp_path, grade, monkeypatch):
    assert main(["new", str(tmp_path / "hw03"), "--from", "hw03"]) == 0
    folder = write_all(tmp_path / "in", {"ada.ipynb": (tmp_path / "hw03/hw03.ipynb").read_bytes()})
    before = grade(folder, tmp_path / "out", assignment=tmp_path / "hw03")
    checks = tmp_path / "hw03/checks.py"
    checks.write_text(checks.read_text("utf-8").replace("for _ in range(4)]", "for _ in range(5)]"), "utf-8")
    asked, score = [], pools.score
    monkeypatch.setattr(pools, "score", lambda work, *rest: asked.append(work.problems) or score(work, *rest))
    assert grade(folder, tmp_path / "out", assignment=tmp_path / "hw03") == before
    assert asked == [["zigzag"]]


def test_a_fault_of_the_grader_is_no_zero_and_is_tried_again(evening, monkeypatch, capsys):
    with monkeypatch.context() as patch:
        patch.setattr(pools, "score", lambda *_: 1 / 0)
        row = evening({"ada.ipynb": notebook()})["ada"]
    assert (row["score"], row["status"]) == ("", "grader fault")
    assert "failed on 1 submissions" in capsys.readouterr().out
    assert evening({})["ada"]["score"] == "8"


CLASS = {
    f"s{n:02}.ipynb": adding(notebook(GRAY_ONLY if n % 3 else RIGHT), "import time; time.sleep(0.15)")
    for n in range(9)
}


@pytest.mark.skipif(sys.platform == "win32", reason="This sends POSIX signals.")
@pytest.mark.parametrize("how", ["SIGKILL", "SIGINT"])
def test_stopped_midway_and_resumed_gives_the_same_grades(evening, tmp_path, how):
    evening(CLASS, out="whole")
    command = [
        "grade",
        tmp_path / "quiz",
        tmp_path / "in",
        "--out",
        tmp_path / "out",
        "--seed",
        "test",
        "--jobs",
        "1",
    ]
    with subprocess.Popen([sys.executable, "-m", "pixelcourse", *command], stderr=subprocess.PIPE) as grader:
        while grader.poll() is None and len(list(tmp_path.glob("out/results/*.json"))) < 2:
            time.sleep(0.02)
        grader.send_signal(getattr(signal, how))
        assert b"Traceback" not in grader.stderr.read()
    assert not (tmp_path / "out/grades.csv").exists()
    evening({})
    assert (tmp_path / "out/grades.csv").read_bytes() == (tmp_path / "whole/grades.csv").read_bytes()


@pytest.mark.skipif(sys.platform == "win32", reason="This sends POSIX signals.")
def test_a_cluster_that_loses_a_worker_gives_the_same_grades(evening, tmp_path):
    distributed = pytest.importorskip("distributed")
    evening(CLASS, out="here")
    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, distributed.Client(cluster) as client:
        command = ["grade", tmp_path / "quiz", tmp_path / "in", "--out", tmp_path / "out", "--seed", "test"]
        pids = client.run(os.getpid)
        with subprocess.Popen(
            [sys.executable, "-m", "pixelcourse", *command, "--scheduler", cluster.scheduler_address]
        ) as grader:
            while grader.poll() is None and not list(tmp_path.glob("out/results/*.json")):
                time.sleep(0.02)
            busy = [worker for worker, tasks in client.processing().items() if tasks]
            os.kill(pids[busy[0]], signal.SIGKILL)
        assert grader.returncode == 0
    assert (tmp_path / "out/grades.csv").read_bytes() == (tmp_path / "here/grades.csv").read_bytes()


def test_marks_comments_and_overrides_survive_regrading(evening, tmp_path):
    files = {
        "ada.ipynb": notebook(),
        "007.ipynb": notebook(GRAY_ONLY),
        "cy.ipynb": notebook(answer=""),
        "di.ipynb": notebook(),
    }
    evening(files)
    written = (tmp_path / "out/written.html").read_text("utf-8")
    assert written.count("It is mirrored.") == 3
    assert "1 point for the mirror image" in written
    entries = {
        "ada": {"histogram_of_negative mark": "1,5", "histogram_of_negative comment": "Why? <b>"},
        "007": {"student": "7", "histogram_of_negative mark": "2", "negative override": "6"},
    }
    enter_marks(tmp_path / "out/marks.csv", entries)
    rows = evening({"ed.ipynb": notebook(answer="")}, "--timeout", 9)
    assert scores(rows) == {
        "007": ("8", "10"),
        "ada": ("9.5", "10"),
        "cy": ("8", "10"),
        "di": ("8", "10"),
        "ed": ("8", "10"),
    }
    assert ("no mark yet" in rows["di"]["notes"], rows["cy"]["notes"]) == (True, "")
    assert "Why? &lt;b&gt;" in (tmp_path / "out/feedback/ada.html").read_text("utf-8")
    assert "\r\ned;" in (tmp_path / "out/marks.csv").read_bytes().decode("utf-16")
    rows = evening({"ada.ipynb": notebook(answer="A new answer.")})
    assert (rows["ada"]["score"], "changed after it was marked" in rows["ada"]["notes"]) == ("9.5", True)


@pytest.mark.parametrize(
    ("mark", "complaint"), [("3", "from 0 to 2"), ("good", "not a number"), ("nan", "not a number")]
)
def test_a_bad_mark_is_refused_with_its_line(evening, tmp_path, capsys, mark, complaint):
    evening({"ada.ipynb": b""})
    enter_marks(tmp_path / "out/marks.csv", {"ada": {"histogram_of_negative mark": mark}})
    assert main(["grade", str(tmp_path / "quiz"), str(tmp_path / "in"), "--out", str(tmp_path / "out")]) == 2
    error = capsys.readouterr().err
    assert "line 2" in error and complaint in error


@pytest.mark.parametrize(
    ("submitted", "days"),
    [
        ("2026-10-24 23:59:40", 0),
        ("2026-10-25 00:14", 0),
        ("2026-10-25 00:15", 1),
        ("2026-10-24T22:15:00Z", 1),
        ("2026-10-25 22:59", 1),
        ("2026-10-25 23:00", 2),  # The clocks went back that night, so 24 hours have passed.
    ],
)
def test_days_late(submitted, days):
    zone = late.parse_zone("Europe/Berlin")
    policy = late.Policy(late.parse_time("2026-10-24 23:59", zone), zone, timedelta(minutes=15))
    assert policy.days_late(late.parse_time(submitted, zone)) == days


def test_late_policy_extensions_and_roster(evening, tmp_path):
    times = {"ada": "01-23-00", "bo": "03-09-00", "cy": "03-09-00", "di": "03-09-00", "ed": "31-09-00"}
    files = {f"Quiz_{name}_attempt_2026-12-{time}-00_q.ipynb": notebook() for name, time in times.items()}
    sheets = {
        "more.csv": "student,due,extension\ncy,2026-12-03,\ndi,,1d\nnobody,,1d\n",
        "roster.csv": "Class list\n\nUsername;Last Name;First Name\n"
        + "".join(f"{n};X;{n}\n" for n in [*times, "flo"]),
    }
    write_all(tmp_path, sheets)
    rows = evening(files, "--due", "2026-12-01", "--timezone", "Asia/Tokyo", "--late-penalty", 25,
                   "--extensions", tmp_path / "more.csv", "--roster", tmp_path / "roster.csv")  # fmt: skip
    assert {name: row["score"] for name, row in rows.items()} == {
        "ada": "8",
        "bo": "4",
        "cy": "8",
        "di": "6",
        "ed": "0",
        "flo": "",
    }
    assert rows["flo"]["status"] == "missing"
    assert "Late" in rows["ed"]["notes"]
    assert "nobody" in (tmp_path / "out/class.html").read_text("utf-8")


def test_names_and_output_stay_text(evening, tmp_path, zipped, grade):
    hostile = "def negative(image):\n    print('<script>1</script>')\n    raise ValueError('<img src=x>')"
    files = {
        "=1+1.ipynb": notebook(hostile, "<iframe>"),
        "<b>ada.ipynb": notebook(),
        "Ada.ipynb": b"",
        "ada.ipynb": b"",
    }
    (tmp_path / "class.zip").write_bytes(zipped(files))
    for _ in range(2):
        rows = grade(tmp_path / "class.zip", tmp_path / "out", assignment=tmp_path / "quiz")
    assert sorted(rows) == ["'=1+1", "<b>ada", "Ada", "ada"]
    assert not any(cell.startswith("=") for row in rows.values() for cell in row.values())
    assert (tmp_path / "out/marks.csv").read_text("utf-8").count("\n'=1+1,") == 1
    assert len({path.name.lower() for path in (tmp_path / "out/feedback").iterdir()}) == 4
    pages = "".join(path.read_text("utf-8") for path in (tmp_path / "out").rglob("*.html"))
    assert "&lt;script&gt;" in pages
    assert not any(tag in pages for tag in ("<script>", "<img src=x>", "<iframe>", "<b>ada"))


def test_a_withdrawn_submission_leaves_the_reports(evening, tmp_path):
    evening({"ada.ipynb": b"", "bo/q.ipynb": b""})
    shutil.rmtree(tmp_path / "in/bo")
    assert list(evening({})) == ["ada"]
    assert [path.name for path in (tmp_path / "out/feedback").iterdir()] == ["ada.html"]


def test_data_and_a_students_own_module_reach_the_kernel(evening, tmp_path):
    write_all(tmp_path / "quiz", {"data/white.txt": "1"})
    code = "from util import flip\ndef negative(image):\n    return flip(image)"
    honest = "def flip(image):\n    return float(open('data/white.txt').read()) - image"
    cheating = "from skimage.util import invert\ndef flip(image):\n    return invert(image)"
    files = {
        "ada/q.ipynb": notebook(code),
        "ada/util.py": honest,
        "bo/q.ipynb": notebook(code),
        "bo/util.py": cheating,
    }
    assert scores(evening(files)) == {"ada": ("8", "8"), "bo": ("0", "8")}
