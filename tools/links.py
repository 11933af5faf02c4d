"""Rewrite the course's index page, and the links at the foot of each lesson.

python -m tools.links
"""

import itertools
import os
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from pixelcourse.checks.finding import bundled_folders

from .lessons import LESSONS, ROOT
from .notebook import write

INDEX = ROOT / "course" / "index.ipynb"
TITLES = """Images and vision; Point operations; Halftoning; Color; Spatial filtering; The Fourier transform; Frequency
filtering; Unitary transforms; Restoration; Sampling; Geometry; Antialiasing and scanlines; Morphing; Registration"""


def title_of(path: Path) -> str:
    return str(nbformat.read(path, 4).cells[0].source.splitlines()[0].removeprefix("# "))


def link(text: str, target: Path, page: Path) -> str:
    return f"[{text}]({Path(os.path.relpath(target, page.parent)).as_posix()})"


def after_the_week(week: str, page: Path) -> list[str]:
    """Links to the homework and the review of a week such as "03"."""
    homework, review = (
        bundled_folders().get(f"hw{week}"),
        INDEX.parent / "practice" / f"review_week{week}.ipynb",
    )
    links = [link(f"Homework {int(week)}", homework / f"hw{week}.ipynb", page)] if homework else []
    return links + [link("Review questions", review, page)] * review.exists()


def footer(lesson: Path) -> str:
    place = LESSONS.index(lesson)
    before, after = LESSONS[max(place - 1, 0) : place], LESSONS[place + 1 : place + 2]
    ends_week = not after or after[0].parent != lesson.parent
    links = [
        *(link(f"← {title_of(path)}", path, lesson) for path in before),
        link("All weeks", INDEX, lesson),
        *(after_the_week(lesson.parent.name[4:6], lesson) if ends_week else ()),
        *(link(f"{title_of(path)} →", path, lesson) for path in after),
    ]
    return "---\n\n" + " · ".join(links)


def weeks_table() -> str:
    titles = " ".join(TITLES.split()).split("; ")
    rows = ["| Week | Lessons | Then |", "|:--|:--|:--|"]
    for week, lessons in itertools.groupby(LESSONS, key=lambda path: path.parent.name[4:6]):
        listed = "<br>".join(link(title_of(path), path, INDEX) for path in lessons)
        rows.append(
            f"| **{int(week)}. {titles[int(week) - 1]}** | {listed} | {'<br>'.join(after_the_week(week, INDEX))} |"
        )
    return "\n".join(rows)


def linked(path: Path) -> list[NotebookNode]:
    """A page's cells, with its links as they should be."""
    cells: list[NotebookNode] = nbformat.read(path, 4).cells
    if path == INDEX:
        next(cell for cell in cells if cell.source.startswith("| Week")).source = weeks_table()
        return cells
    last = nbformat.v4.new_markdown_cell(
        footer(path), id="links", metadata={"slideshow": {"slide_type": "skip"}}
    )
    return [*(cell for cell in cells if "[All weeks](" not in cell.source), last]


if __name__ == "__main__":
    for page in (INDEX, *LESSONS):
        write(linked(page), page)
