"""What an instructor writes in an assignment's ``checks.py``."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np

from ..errors import InputError

Function = Callable[..., Any]

ASSIGNMENT_FORMAT = 1


class Case:
    """The arguments of one call: arrays, numbers, strings, None, and tuples, lists and dicts of those."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self.args, self.kwargs = args, kwargs
        self.truth: Any = None
        self.shape: tuple[int, ...] = ()

    def against(self, truth: Any, *, shape: tuple[int, ...] | None = None) -> "Case":
        """For a challenge: what its measure compares the result with, which the student never receives.

        The result must have the truth's shape, unless ``shape`` gives another.
        """
        self.truth, self.shape = truth, np.shape(truth) if shape is None else shape
        return self


@dataclass
class Problem:
    """A function to write, whose every right version returns the same values.

    Parameters
    ----------
    name
        The function's name in the notebook.
    reference
        A right version. It is never sent to the student's process.
    examples
        Small cases, which the student sees. Feedback shows the smallest one that fails.
    cases
        Draws cases from a generator, grouped by kind. Each hidden kind that is passed whole earns an
        equal share of the points.
    also_visible
        Whether the student's check adds a draw of ``cases`` from a public seed to the examples. Turn it
        off where there are so few possible inputs that the draw would give the hidden ones away.
    mistakes
        Wrong versions, each under the sentence to say when a student's results equal its own.
    tolerance
        The largest difference allowed, as a share of the largest expected magnitude or of 1.
    forbid
        Modules or functions that the answer may not call, such as ``"scipy.ndimage"`` or ``"numpy.median"``.
    bug
        For find-the-bug: the faulty version in the handout. Such a problem has no partial credit.
    steady
        An easy and a hard case that a good algorithm does in much the same time.
    sparingly
        With ``steady``: functions, named as in ``forbid``, and how often in all the easy case may call them.
        A loop that sums each window with NumPy spends its time on the calls, so timing alone would pass it.
    """

    name: str
    title: str
    points: float
    _: KW_ONLY
    reference: Function
    examples: Sequence[Case]
    cases: Callable[[np.random.Generator], Mapping[str, Sequence[Case]]]
    also_visible: bool = True
    mistakes: Mapping[str, Function] = field(default_factory=dict)
    tolerance: float = 1e-5
    forbid: Sequence[str] = ()
    bug: Function | None = None
    steady: tuple[Case, Case] | None = None
    sparingly: tuple[Sequence[str], int] = ((), 0)


@dataclass
class Challenge:
    """A function to design, scored on the mean of a measure over its cases.

    Parameters
    ----------
    cases
        Draws cases from a generator, each made with `Case.against`.
    measure
        ``measure(result, truth)`` gives a number, or raises ValueError with a sentence for the student.
        Its source goes into the handout's key, so it may use ``np`` and must import anything else itself.
    measure_name
        What the number is, such as "blurred error".
    thresholds
        From easiest to hardest. Each one reached earns an equal share of the points.
    """

    name: str
    title: str
    points: float
    _: KW_ONLY
    cases: Callable[[np.random.Generator], Sequence[Case]]
    measure: Callable[[Any, Any], float]
    measure_name: str
    thresholds: Sequence[float]
    forbid: Sequence[str] = ()

    def __post_init__(self) -> None:
        steps = np.sign(np.diff(self.thresholds))
        if not len(steps) or abs(steps.sum()) != len(steps):
            raise InputError(f"{self.name} needs two or more thresholds that only rise or only fall.")


@dataclass
class Written:
    """A question that a person marks. Its model answer and marking guide stand in the notebook."""

    name: str
    title: str
    points: float


@dataclass
class Assignment:
    """An assignment's problems, in the notebook's order. ``name`` is the notebook's, such as "hw03"."""

    name: str
    title: str
    problems: Sequence[Problem | Challenge | Written]
    #: The version of the folder's layout and markers.
    format: int = 1

    def __post_init__(self) -> None:
        names = [problem.name for problem in self.problems]
        if len(set(names)) != len(names) or not all(name.isidentifier() for name in [self.name, *names]):
            raise InputError(f"{self.name} and its problems need distinct Python names, not {names}.")

    @property
    def coded(self) -> list[Problem | Challenge]:
        """The problems that are graded automatically."""
        return [problem for problem in self.problems if not isinstance(problem, Written)]

    @property
    def written(self) -> list[Written]:
        return [problem for problem in self.problems if isinstance(problem, Written)]
