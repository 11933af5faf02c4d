import argparse
import hashlib
import re

import pytest

from pixelcourse import InputError
from pixelcourse.commands.exam import exam as declare
from pixelcourse.practice import DRILLS
from pixelcourse.practice.essays import Essay
from pixelcourse.practice.exams import PLANS, questions

each_exam = pytest.mark.parametrize("exam", PLANS)


def run(*arguments):
    parser = argparse.ArgumentParser()
    command = declare(parser)
    command(parser.parse_args(list(map(str, arguments))))


@each_exam
def test_every_paper_has_a_hundred_points_and_every_essay_gets_asked(exam):
    asked = set()
    for seed in range(60):
        paper = questions(exam, seed)
        essays = [question.task for question in paper if isinstance(question.task, Essay)]
        assert sum(question.points for question in paper) == 100
        assert len({essay.week for essay in essays}) == len(essays) >= 3
        asked |= {essay.prompt for essay in essays}
    assert asked == {essay.prompt for _, choices in PLANS[exam].essays for essay in choices}


def test_the_midterm_stops_at_week_seven():
    plan = PLANS["midterm"]
    assert max(int(DRILLS[name].lesson[4:6]) for *_, names in plan.calculations for name in names) == 7
    assert max(essay.week for _, choices in plan.essays for essay in choices) == 7


@pytest.mark.parametrize(("exam", "pinned"), [("midterm", "31040088"), ("final", "faeb2405")])
def test_a_seed_gives_the_same_paper_in_every_release(exam, pinned):
    tasks = [question.task for seed in range(5) for question in questions(exam, seed)]
    drawn = [task.week if isinstance(task, Essay) else task.shown_answer for task in tasks]
    assert hashlib.sha256(repr(drawn).encode()).hexdigest()[:8] == pinned


@each_exam
def test_the_paper_holds_the_questions_and_only_the_key_holds_the_answers(exam, tmp_path):
    run(exam, "--seed", "autumn <7>", "--out", tmp_path / "new")
    paper, key = (
        (tmp_path / "new" / name).read_text("utf-8") for name in (f"{exam}.html", f"{exam}_key.html")
    )
    rest = paper.partition("</header>")[2]
    for question in questions(exam, "autumn <7>"):
        assert question.task.question_html() in paper
        assert question.task.question_html() in key
        assert all(part in key for part in question.task.solution_html())
        rest = rest.replace(question.task.question_html(), "")
    assert set(re.sub(r"<h2>.*?</h2>|<.*?>", " ", rest).split()) == {"Answer"}
    assert "autumn" not in paper
    assert "autumn &lt;7&gt;" in key
    assert re.search(r"version \w+", paper)[0] == re.search(r"version \w+", key)[0]
    assert not re.search(r"<script|<link|src=|href=|url\(|@import|[`$]", paper + key)


def test_an_exam_is_not_replaced_by_accident(tmp_path):
    run("midterm", "--seed", 1, "--out", tmp_path)
    first = (tmp_path / "midterm.html").read_bytes()
    run("midterm", "--seed", 1, "--out", tmp_path)
    with pytest.raises(InputError, match="--overwrite"):
        run("midterm", "--seed", 2, "--out", tmp_path)
    assert (tmp_path / "midterm.html").read_bytes() == first
    run("midterm", "--seed", 2, "--out", tmp_path, "--overwrite")
    assert (tmp_path / "midterm.html").read_bytes() != first


def test_with_no_seed_a_secret_one_is_drawn_and_reported(tmp_path, capsys):
    run("final", "--out", tmp_path / "a")
    run("final", "--out", tmp_path / "b", "--seed", capsys.readouterr().out.split()[-1])
    run("final", "--out", tmp_path / "c")
    a, b, c = ((tmp_path / folder / "final.html").read_bytes() for folder in "abc")
    assert a == b != c


def test_a_blank_seed_is_refused(tmp_path):
    with pytest.raises(InputError, match="seed"):
        run("final", "--seed", " ", "--out", tmp_path)
