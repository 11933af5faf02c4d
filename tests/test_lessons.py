import nbformat
import pytest

from tools.lessons import LESSONS, faults_of_form, faults_of_run, run
from tools.links import INDEX, linked

each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: f"{path.parent.name[:6]}/{path.stem}")


@each_lesson
def test_every_explorer_survives_the_sweep_and_every_exercise_is_sound(path):
    lesson = run(path)
    assert lesson.explorers
    assert faults_of_run(lesson) == []


@each_lesson
def test_the_lesson_has_all_its_parts(path):
    assert faults_of_form(path) == []


@pytest.mark.parametrize("path", [INDEX, *LESSONS], ids=lambda path: f"{path.parent.name[:6]}/{path.stem}")
def test_the_index_and_the_footers_are_current(path):
    """If not, run python -m tools.links."""
    assert [cell.source for cell in nbformat.read(path, 4).cells] == [cell.source for cell in linked(path)]
