"""Problems, their cases, and the feedback that a student's notebook shows."""

from .checker import Checker
from .exercise import Exercise
from .problems import Assignment, Case, Challenge, Problem, Written

__all__ = ["Assignment", "Case", "Challenge", "Checker", "Exercise", "Problem", "Written"]
