import itertools
import re

import nbformat
import pytest

from pixelcourse.bundled import bundled
from pixelcourse.practice import DRILLS
from pixelcourse.practice.exams import PLANS, questions

COURSE = bundled("course")
DRILL_BOOKS = sorted(COURSE.glob("practice/drills_*.ipynb"))
GUIDES = [COURSE / "syllabus.ipynb", COURSE / "glossary.ipynb"]


def sources(path):
    return [cell.source for cell in nbformat.read(path, 4).cells]


def targets(text, page):
    return {
        (page.parent / link).resolve() for link in re.findall(r"\]\(([^)]+)\)", re.sub(r"\$.*?\$", "", text))
    }


@pytest.mark.parametrize(
    "page", [*GUIDES, *sorted(COURSE.glob("practice/*.ipynb"))], ids=lambda page: page.stem
)
def test_every_link_resolves(page):
    assert [target for target in targets("\n".join(sources(page)), page) if not target.is_file()] == []


@pytest.mark.parametrize("page", GUIDES, ids=lambda page: page.stem)
def test_the_guide_is_markdown_and_reaches_every_lesson(page):
    assert {cell.cell_type for cell in nbformat.read(page, 4).cells} == {"markdown"}
    assert targets("\n".join(sources(page)), page) >= {
        path.resolve() for path in COURSE.glob("week*/*.ipynb")
    }


def test_every_term_links_to_a_lesson():
    terms = re.findall(r"^- \*\*.*", "\n".join(sources(COURSE / "glossary.ipynb")), re.MULTILINE)
    weeks = [re.search(r"\]\(week(\d\d)", term) for term in terms]
    assert all(weeks)
    assert {int(week[1]) for week in weeks} == set(range(1, 15))


def test_the_hours_of_the_syllabus_add_up():
    text = "\n".join(sources(COURSE / "syllabus.ipynb"))
    hours = sum(map(int, re.findall(r"\| (\d+) \|$", text, re.MULTILINE)))
    assert f"about {hours} in all" in text
    assert f"{len(list(COURSE.glob('week*/*.ipynb')))} lessons" in text


def test_every_drill_stands_once_under_a_link_to_its_lesson():
    found = []
    for book in DRILL_BOOKS:
        cells = sources(book)
        for heading, code in itertools.pairwise(cells):
            if call := re.fullmatch(r'drill\("(\w+)"\)', code):
                found.append(call[1])
                assert heading.startswith(f"## {DRILLS[call[1]].title}\n")
                assert (COURSE / f"{DRILLS[call[1]].lesson}.ipynb").resolve() in targets(heading, book)
    assert found == list(DRILLS)


@pytest.mark.parametrize("exam", PLANS)
def test_the_exams_notebook_follows_its_plan(exam):
    text = "\n".join(sources(COURSE / "practice" / f"{exam}.ipynb"))
    assert f"**{PLANS[exam].minutes} minutes** for **100 points**" in text
    for n, question in enumerate(questions(exam, 1), 1):
        assert f"## {n}. {question.title} ({question.points} points)\nexam.ask({n})\n" in text
