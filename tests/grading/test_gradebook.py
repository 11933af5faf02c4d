"""Each system's sheet comes back with the grades filled in, and not a byte otherwise changed."""

import pytest

from pixelcourse import InputError
from pixelcourse.checks.finding import find_source
from pixelcourse.grading.gradebook import Gradebook
from pixelcourse.grading.names import senders
from pixelcourse.grading.notebooks import Notebook
from pixelcourse.grading.results import Result
from pixelcourse.grading.standings import Standing, apply_roster

# For each system: two downloads' names, and its sheet with {} where their grades, 72.5 and 90, belong.
SYSTEMS = {
    "canvas": (
        ["peñazoë_0042_901_hw03.ipynb", "liwei_LATE_43_902_hw03.ipynb"],
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework 2 (76),Homework 3 (77),Current Score\n"
        "    Points Possible,,,,,100.00,100.00,(read only)\n"
        '"Peña, Zoë",42,0007,zp,A,1.50,{},2.00\n"Li, Wei",44,43x,wl2,A,,,\n"Li, Wei",43,8,wl,A,,{},\n',
        ".",
    ),
    "moodle": (
        ["Zoë Peña_42_assignsubmission_file_", "Wei Li_43_assignsubmission_file"],
        'Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Feedback comments"\n'
        '"Participant 42","Zoë Peña",z@example.org,Submitted,{},100.00,"two\nlines"\n'
        '"Participant 43","Wei Li",w@example.org,Submitted,{},100.00,\n',
        ".",
    ),
    "moodle in German": (
        ["Zoë Peña_42_assignsubmission_file_", "Wei Li_43_assignsubmission_file"],
        "ID;Vollständiger Name;Status;Bewertung;Bestwertung\r\n"
        "Teilnehmer/in42;Zoë Peña;Abgegeben;{};100,00\r\nTeilnehmer/in43;Wei Li;Abgegeben;{};100,00\r\n",
        ",",
    ),
    "moodle in Swedish": (
        ["Zoë Peña_42_assignsubmission_file_", "Wei Li_43_assignsubmission_file"],
        "Identifierare;Fullständigt namn;Status;Betyg;Högsta betyg\n"
        "Deltagare 42;Zoë Peña;Klar;{};100,00\nDeltagare 43;Wei Li;Klar;{};100,00",
        ",",
    ),
    "blackboard": (
        ["HW 3_zp_attempt_2026-12-01-10-00-00_a.ipynb", "HW 3_wl_attempt_2026-12-01-10-00-00_a.ipynb"],
        "Last Name\tFirst Name\tUsername\tStudent ID\tHW 3 [Total Pts: 100 Score] |551\t"
        "HW 30 [Total Pts: 5 Score] |552\r\n"
        "Peña\tZoë\tzp\t0007\t{}\t\r\nLi\tWei\twl\t0008\t{}\t\r\n",
        ".",
    ),
    "brightspace": (
        ["42-9 - Zoë Peña - Dec 1, 2026 905 PM", "43-9 - Wei Li - Dec 1, 2026 905 PM"],
        "OrgDefinedId,Username,Last Name,First Name,Halftoning Points Grade <Numeric MaxPoints:100>,"
        "End-of-Line Indicator\n"
        "#0043,#zp,Peña,Zoë,{},#\n#0008,#wl,Li,Wei,{},#\n",
        ".",
    ),
}


@pytest.fixture(scope="module")
def assignment():
    return find_source("hw03").assignment


def standings_of(names):
    found = senders(names, "hw03")
    standings = [
        Standing.of(Result(found[name].student, "graded", found[name].name, found[name].id)) for name in names
    ]
    for standing, score in zip(standings, (72.5, 90), strict=True):
        standing.score, standing.max_score = score, 100
    return standings


def filled(tmp_path, assignment, data, standings, column=None, encoding=None):
    (tmp_path / "sheet.csv").write_bytes(data)
    notices = Gradebook(tmp_path / "sheet.csv", assignment, column, encoding).fill(
        standings, tmp_path / "upload.csv"
    )
    return (tmp_path / "upload.csv").read_bytes(), " ".join(notices)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("preamble", ["", "Grades, autumn term\n\n"])
@pytest.mark.parametrize("system", SYSTEMS)
def test_only_the_grades_change(tmp_path, assignment, system, preamble, encoding):
    names, sheet, mark = SYSTEMS[system]
    result, _ = filled(
        tmp_path, assignment, (preamble + sheet.format("", "")).encode(encoding), standings_of(names)
    )
    assert result == (preamble + sheet.format(f"72{mark}5", "90")).encode(encoding)


def test_a_stray_byte_garbles_no_name_and_stays_where_it_is(tmp_path, assignment):
    names, sheet, _ = SYSTEMS["canvas"]
    before, after = (
        sheet.format(*grades).encode().replace(b"wl2", b"wl\xa0") for grades in (("", ""), (72.5, 90))
    )
    assert filled(tmp_path, assignment, before, standings_of(names))[0] == after


def test_scores_are_scaled_to_the_columns_maximum(tmp_path, assignment):
    names, sheet, _ = SYSTEMS["blackboard"]
    sheet = sheet.replace("Pts: 100", "Pts: 20")
    result, notices = filled(tmp_path, assignment, sheet.format("", "").encode(), standings_of(names))
    assert result.decode() == sheet.format("14.5", "18")
    assert "scaled" in notices


def test_canvas_gets_a_new_column_for_a_new_title(tmp_path, assignment):
    names, sheet, _ = SYSTEMS["canvas"]
    result, _ = filled(
        tmp_path, assignment, sheet.format("", "").encode(), standings_of(names), column="Dots"
    )
    assert [line.rpartition(",")[2] for line in result.decode().splitlines()] == [
        "Dots",
        "100",
        "72.5",
        "",
        "90",
    ]


def test_a_shared_name_is_not_guessed_at(tmp_path, assignment):
    names, sheet, _ = SYSTEMS["brightspace"]
    sheet += "#0009,#wl2,Li,Wei,,#\n"
    result, notices = filled(tmp_path, assignment, sheet.format("", "").encode(), standings_of(names))
    assert result.decode() == sheet.format("72.5", "")
    assert "Wei Li_43" in notices


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"PK\x03\x04rest", "workbook"),
        (b"", "no header row"),
        (b"Username,Quiz 1\nzp,\n", "Name one with --column"),
        (b"Username,hw03 [Total Pts: 1] |1,hw03 late [Total Pts: 1] |2\nzp,,\n", "more than one"),
        (b"Username,hw03\nzp,7,5\n", "line 2"),
    ],
)
def test_a_sheet_that_cannot_be_used_names_the_cause(tmp_path, assignment, data, cause):
    with pytest.raises(InputError, match=cause):
        filled(tmp_path, assignment, data, [])


def test_a_roster_in_a_legacy_code_page(tmp_path):
    (tmp_path / "roster.csv").write_bytes("name\nАнна Ли\nБорис\n".encode("cp1251"))
    standings = [Standing.of(Result("Анна Ли", "graded"))]
    apply_roster(standings, tmp_path / "roster.csv", "cp1251")
    assert [(s.result.student, s.result.status) for s in standings] == [
        ("Анна Ли", "graded"),
        ("Борис", "missing"),
    ]


HANDOUT = [("markdown", "## 6. Why?\n\nExplain."), ("markdown", "**Answer 6.**\n\n*Write your answer here.*"),
           ("markdown", "## Before you hand in"), ("code", "check.all()")]  # fmt: skip


@pytest.mark.parametrize(
    "middle",
    [
        [("markdown", "**Answer 6.**\n\nBecause.")],
        [("markdown", "**Answer 6.** Because.\n\n*Write your answer here.*")],
        [("markdown", "Because.")],
        [HANDOUT[1], ("raw", "Because.")],
        [("code", "Because."), HANDOUT[1]],
    ],
)
def test_a_written_answer_is_found_wherever_it_was_typed(middle):
    assert Notebook([HANDOUT[0], *middle, *HANDOUT[2:]]).written_answer(6, Notebook(HANDOUT)) == "Because."
    assert Notebook(HANDOUT).written_answer(6, Notebook(HANDOUT)) == ""
