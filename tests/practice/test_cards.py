import ipywidgets
import pytest

from pixelcourse import InputError
from pixelcourse.practice import DRILLS, MockExam, cards, drill
from pixelcourse.practice.exams import questions


@pytest.fixture
def shown(monkeypatch):
    outputs = []
    monkeypatch.setattr(cards, "display", outputs.append)
    return outputs


def parts(widget, kind):
    inner = [part for child in getattr(widget, "children", ()) for part in parts(child, kind)]
    return [widget] * isinstance(widget, kind) + inner


def text(box):
    return "".join(part.value for part in parts(box, ipywidgets.HTML)).replace(cards.styles(), "")


def press(box, label):
    next(button for button in parts(box, ipywidgets.Button) if button.description.startswith(label)).click()


def answer(box, typed):
    parts(box, ipywidgets.Textarea)[0].value = typed
    press(box, "Check")


def right(problem):
    return "\n".join(", ".join(row) for row in problem.shown_answer)


def test_steps_come_one_at_a_time_and_a_new_problem_starts_clean(shown):
    drill("distances", seed=4)
    (box,), problem = shown, DRILLS["distances"].problem(4)
    for part in problem.solution_html():
        assert part not in text(box)
        press(box, "Show")
        assert part in text(box)
    answer(box, right(problem))
    assert "✓" in text(box)
    press(box, "New problem")
    assert text(box) == '<span class="pc-seed">Seed 5</span>' + DRILLS["distances"].problem(5).question_html()
    assert parts(box, ipywidgets.Textarea)[0].value == ""
    answer(box, right(problem))
    assert "✗" in text(box)


def test_an_exam_counts_the_first_readable_answer_given_without_help(shown):
    exam, paper = MockExam("midterm", seed=3), questions("midterm", 3)
    for number in (1, 2, 3, 9):
        exam.ask(number)
    exam.total()
    misread, second_try, helped, essay, total = shown
    for typed in ("no idea", right(paper[0].task), "1"):
        answer(misread, typed)
    for typed in ("1 1 1", right(paper[1].task)):
        answer(second_try, typed)
    press(helped, "Show")
    answer(helped, right(paper[2].task))
    assert "<li>" not in text(essay)
    press(essay, "Show")
    assert "<li>" in text(essay)
    parts(essay, ipywidgets.Dropdown)[0].value = 7
    assert f"Total: {paper[0].points + 7} of 100 points</b>, with 4 of 11" in text(total)


def test_the_website_gets_plain_html_with_the_steps_folded(shown, monkeypatch):
    monkeypatch.setenv("PIXELCOURSE_SITE", "site")
    drill("fant")
    exam = MockExam("final")
    exam.ask(14)
    exam.total()
    problems, essay, total = (output.data for output in shown)
    for seed in (1, 2, 3):
        *steps, last = DRILLS["fant"].problem(seed).solution_html()
        assert DRILLS["fant"].problem(seed).question_html() in problems
        assert f"<summary>Steps</summary>{''.join(steps)}</details>" in problems
        assert f"<summary>Answer</summary>{last}</details>" in problems
    assert "<summary>Marking notes</summary>" in essay
    assert "Total: 100 points" in total


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: drill("fourier"), "The drills are storage"),
        (lambda: drill("dft", seed=1.5), "whole number"),
        (lambda: MockExam("quiz"), "'midterm' or 'final'"),
        (lambda: MockExam("midterm").ask(0), "from 1 to 11"),
    ],
)
def test_bad_arguments_are_named(call, complaint):
    with pytest.raises(InputError, match=complaint):
        call()
