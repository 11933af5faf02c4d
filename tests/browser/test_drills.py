import pytest
from playwright.sync_api import expect

from pixelcourse.practice import DRILLS
from pixelcourse.practice.exams import questions
from tools import lab

expect.set_options(timeout=60_000)

CELLS = [
    "from pixelcourse.practice import MockExam, drill",
    'drill("correlation", seed=5)',
    'drill("storage", seed=5)',
    'exam = MockExam("midterm", seed=2)\nexam.ask(1)',
    "exam.total()",
]


@pytest.fixture(scope="module")
def cards(running):
    page = running(*CELLS)
    yield page.locator(".pc-drill")
    lab.close(page)


def answer(card, text):
    card.get_by_label("Your answer").fill(text)
    card.get_by_role("button", name="Check").click()
    return card.get_by_role("alert")


def test_a_wrong_and_a_right_answer_from_the_keyboard_alone(cards):
    card, keyboard = cards.nth(0), cards.page.keyboard
    (a, b), (c, d) = DRILLS["correlation"].problem(5).answer
    card.get_by_label("Your answer").focus()
    keyboard.type(f"{a} {b}\n{c} {d + 1}")
    keyboard.press("Tab")
    keyboard.press("Enter")
    expect(card.get_by_role("alert")).to_contain_text("One entry is wrong")
    keyboard.press("Shift+Tab")
    keyboard.press("ControlOrMeta+a")
    keyboard.type(f"[[{a}, {b}], [{c}, {d}]]")
    keyboard.press("Tab")
    keyboard.press("Space")
    expect(card.get_by_role("alert")).to_contain_text("Right")
    keyboard.press("Tab")
    for step in (1, 2):
        keyboard.press("Enter")
        expect(card.locator(".pc-step")).to_have_count(step)
    keyboard.press("Tab")
    keyboard.press("Enter")
    expect(card).to_contain_text("Seed 6")
    expect(card.get_by_label("Your answer")).to_have_value("")
    expect(card.locator(".pc-step, .pc-verdict")).to_have_count(0)


def test_markup_in_an_answer_is_shown_as_text(cards):
    verdict = answer(cards.nth(1), "<u>12</u>")
    expect(verdict).to_contain_text("“<u>12</u>”")
    expect(verdict.locator("u")).to_have_count(0)


def test_the_total_follows_the_answers(cards):
    first = questions("midterm", 2)[0]
    expect(cards.nth(3)).to_contain_text("Total: 0 of 100")
    answer(cards.nth(2), f"{first.task.answer:,} bytes")
    expect(cards.nth(3)).to_contain_text(f"Total: {first.points} of 100")
