"""Exam practice: endless pencil-and-paper problems, marked and worked step by step.

In a notebook, call `drill` or make a `MockExam`. The problems themselves need no notebook:

>>> problem = DRILLS["distances"].problem(seed=1)
>>> mark(problem, " ".join(problem.shown_answer[0])).status
'right'
"""

from .cards import drill
from .marking import Verdict, mark
from .mock_exam import MockExam
from .problems import Drill, Problem
from .reading import read_answer
from .topics import DRILLS

__all__ = ["DRILLS", "Drill", "MockExam", "Problem", "Verdict", "drill", "mark", "read_answer"]
