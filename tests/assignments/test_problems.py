import pytest

from pixelcourse.checks.finding import bundled_folders, find_source
from tools.assignments import faults_of


@pytest.mark.parametrize("name", bundled_folders())
def test_right_answers_earn_full_marks_and_wrong_ones_do_not(name):
    assert faults_of(find_source(name)) == []
