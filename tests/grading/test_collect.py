import os
from datetime import datetime

import pytest

from pixelcourse import InputError
from pixelcourse.checks.finding import find_source
from pixelcourse.grading import archives
from pixelcourse.grading.collect import choose, collect
from pixelcourse.grading.notebooks import Notebook
from tools.submissions import blank, cell, write_all

NOTEBOOK = blank()
LESSON = {"cells": [cell("print('a lesson')")]}


@pytest.fixture(scope="module")
def assignment():
    return find_source("hw03").assignment


@pytest.fixture(params=["folder", "zip"])
def chosen(request, tmp_path, zipped, assignment):
    """The choice for each student, from the same files in a folder or in a zip."""

    def run(files, system=None):
        files = files if isinstance(files, dict) else dict.fromkeys(files, NOTEBOOK)
        source = write_all(tmp_path / "download", files)
        for path in source.rglob("*"):
            os.utime(path, (10**9, 10**9))
        if request.param == "zip":
            (source := tmp_path / "download.zip").write_bytes(zipped(files))
        with archives.listing(source) as listed:
            return {
                s.student: choose(s, assignment) for s in collect(listed, assignment, source.name, system)
            }

    return run


@pytest.mark.parametrize(
    ("files", "students"),
    [
        (["hw03 (1).ipynb", "Copy of hw03.ipynb", "hw03.ipynb.json"], ["hw03 (1)", "Copy of hw03", "hw03"]),
        (["ada/hw03.ipynb", "bo/deep/er/mine.ipynb", "cy.k/hw03.ipynb"], ["ada", "bo", "cy.k"]),
        (["ada/hw03.ipynb"], ["ada"]),
        (["submissions/ada.ipynb"], ["ada"]),
        (["class/ada/hw03.ipynb", "class/bo/hw03.ipynb"], ["ada", "bo"]),
        (["a/ada.ipynb", "a/bo.ipynb", "b/ada.ipynb", "b/cy.ipynb"], ["a/ada", "a/bo", "b/ada", "b/cy"]),
        (
            ["ada.ipynb", ".ipynb_checkpoints/ada-checkpoint.ipynb", "__MACOSX/._ada.ipynb", "list.csv"],
            ["ada"],
        ),
        (["ada.king.ipynb", "ada.byron.ipynb", "bo.li.ipynb"], ["ada.king", "ada.byron", "bo"]),
        (["li.1.ipynb", "li.23.ipynb"], ["li.1", "li.23"]),
        (["ada.ipynb", "ada.v2.ipynb"], ["ada"]),
        (["hw03.ada.ipynb", "hw03.bo.ipynb"], ["hw03.ada", "hw03.bo"]),
        (
            ["hw03_2026_1201_ada.ipynb", "hw03_2026_1201_bo.ipynb"],
            ["hw03_2026_1201_ada", "hw03_2026_1201_bo"],
        ),
        (["liwei_11_501_hw03.ipynb", "liwei_12_502_hw03.ipynb"], ["liwei_11", "liwei_12"]),
        (
            ["de_la_peña_LATE_77_900_hw_03_1-1.ipynb", "LATE_anon_x7Q_901_a.ipynb"],
            ["de_la_peña_77", "anon_x7Q"],
        ),
        (
            ["Zoë J. Li_31_assignsubmission_file_/hw03.ipynb", "Bo_32_assignsubmission_file_hw03.ipynb"],
            ["Zoë J. Li_31", "Bo_32"],
        ),
        (
            [f"HW_3_{name}_attempt_2026-12-01-10-00-00_my_hw.ipynb" for name in ("a_king", "bo")],
            ["a_king", "bo"],
        ),
        (["101-7 - Ada King - Dec 1, 2026 905 PM/hw03.ipynb", "index.html"], ["Ada King_101"]),
    ],
)
def test_who_the_students_are(chosen, files, students):
    found = chosen(files)
    assert sorted(found) == sorted(students)
    assert all(isinstance(choice.content, Notebook) for choice in found.values())


@pytest.mark.parametrize(
    "files",
    [
        ["ada_7_1000_hw03-1.ipynb", "ada_7_999_hw03.ipynb"],
        ["ada_LATE_7_1000_hw03.ipynb", "ada_7_999_z.ipynb"],
        ["H_ada_attempt_2026-12-02-01-00-00_a.ipynb", "H_ada_attempt_2026-12-01-23-00-00_b.ipynb"],
        ["1-7 - Ada - December 1, 2026 105 PM/a.ipynb", "1-7 - Ada - December 1, 2026 1259 PM/b.ipynb"],
        ["ada/hw03 (10).ipynb", "ada/hw03 (9).ipynb"],
    ],
)
def test_the_latest_attempt_counts_and_the_report_says_so(chosen, files):
    (choice,) = chosen(files).values()
    assert "/".join(choice.file.path) == files[0]
    assert "2 attempts" in choice.notes[0]


def test_times_and_lateness_come_from_the_names(chosen):
    found = chosen(["1-7 - Ada - Dec 1, 2026 1205 AM/a.ipynb", "bo_LATE_7_1000_a.ipynb"])
    assert found["Ada_1"].sender.time == datetime(2026, 12, 1, 0, 5)
    assert found["bo_7"].sender.late


def test_the_notebook_is_found_among_other_files(chosen, zipped):
    workspace = {
        "course/one.ipynb": LESSON,
        "course/two.ipynb": LESSON,
        "hw/hw03.ipynb": NOTEBOOK,
        "hw/util.py": "x = 1",
    }
    found = chosen(
        {
            "ada.zip": zipped({"inner.zip": zipped(workspace)}),
            "H_bo_attempt_2026-12-01-10-00-00.txt": "Name: Bo",
            "H_bo_attempt_2026-12-01-10-00-00_hw03.ipynb": NOTEBOOK,
            "H_bo_attempt_2026-12-02-10-00-00_hw03.ipynb": '{"cells": [',
            "cy.zip": zipped({"hw03.ipynb": NOTEBOOK})[:-30],
        }
    )
    assert (found["ada"].file.path[-1], found["ada"].helpers) == ("hw03.ipynb", {"util.py": b"x = 1"})
    assert "cut off" in found["bo"].notes[0]
    assert found["cy"].content.status == "damaged zip"


def test_plain_names_can_be_forced(chosen):
    assert list(chosen(["ada_7_1000_a.ipynb"], system="plain")) == ["ada_7_1000_a"]


def test_paths_in_a_zip_lead_nowhere(tmp_path, zipped, grade):
    escapes = ["../../ada.ipynb", f"{tmp_path}/bo/x.ipynb", "..\\..\\cy.ipynb"]
    source = write_all(tmp_path / "a" / "b", {"class.zip": zipped(dict.fromkeys(escapes, b""))}) / "class.zip"
    assert len(grade(source, tmp_path / "out")) == 3
    assert list(tmp_path.rglob("*.ipynb")) == []


def test_a_link_out_of_the_folder_is_not_followed(tmp_path, grade):
    write_all(tmp_path, {"solution.ipynb": NOTEBOOK})
    (tmp_path / "in" / "bo").mkdir(parents=True)
    (tmp_path / "in" / "ada.ipynb").symlink_to(tmp_path / "solution.ipynb")
    assert [row["status"] for row in grade(tmp_path / "in", tmp_path / "out").values()] == ["no notebook"] * 2


def test_one_students_oversized_zip_does_not_stop_the_class(chosen, zipped, monkeypatch):
    monkeypatch.setattr(archives, "LARGEST_FILE", 100_000)
    nested = zipped({"hw03.ipynb": NOTEBOOK})
    for _ in range(archives.DEEPEST_ZIP):
        nested = zipped({"again.zip": nested})
    found = chosen({"ada.zip": nested, "bo.zip": zipped({"hw03.ipynb": bytes(10**6)}), "cy.ipynb": NOTEBOOK})
    assert [getattr(choice.content, "status", "fine") for choice in found.values()] == ["too large"] * 2 + [
        "fine"
    ]


@pytest.mark.parametrize(("limit", "message"), [("MOST_FILES", "more than 2 files"), ("LARGEST_TOTAL", "GB")])
def test_a_class_past_the_limits_is_refused(chosen, monkeypatch, limit, message):
    monkeypatch.setattr(archives, limit, 2)
    with pytest.raises(InputError, match=message):
        chosen(["a.ipynb", "b.ipynb", "c.ipynb"])
