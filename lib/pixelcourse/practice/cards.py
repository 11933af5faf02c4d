"""Problems in a notebook: live where there is a kernel, and as plain HTML on the website."""

import os
import secrets
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from numbers import Integral

import ipywidgets
from IPython.display import HTML, display

from ..errors import InputError
from ..markup import is_quiet, stylesheet
from .essays import Essay
from .marking import Verdict, mark
from .problems import Drill, Problem
from .topics import DRILLS

PROBLEMS_ON_SITE = 3


def drill(name: str, *, seed: int | None = None) -> None:
    """Show one of `DRILLS`, with a box for the answer, the worked steps, and a button for a new problem.

    The same ``seed`` always gives the same problem. With none, the drill starts from a random one.
    """
    if name not in DRILLS:
        raise InputError(f"There is no drill named {name!r}. The drills are {', '.join(DRILLS)}.")
    if seed is not None and not isinstance(seed, Integral):
        raise InputError(f"seed must be a whole number, not {seed!r}.")
    first = 1 if seed is None else seed
    present(
        lambda: DrillCard(DRILLS[name], secrets.randbelow(10_000) if seed is None else seed).box,
        lambda: "".join(
            folded(DRILLS[name].problem(n), f"Seed {n}") for n in range(first, first + PROBLEMS_ON_SITE)
        ),
    )


def present(live: Callable[[], ipywidgets.Widget], static: Callable[[], str]) -> None:
    if not is_quiet():
        display(HTML(styles() + static()) if os.environ.get("PIXELCOURSE_SITE") else live())


@cache
def styles() -> str:
    return f"{stylesheet()}<style>{(files(__package__) / 'drills.css').read_text(encoding='utf-8')}</style>"


def folded(task: Problem | Essay, corner: str = "") -> str:
    """A question with its solution folded away. The answer can be opened without the steps."""
    *steps, last = task.solution_html()
    parts = {"Steps": "".join(steps), "Answer": last} if steps else {"Marking notes": last}
    details = "".join(f"<details><summary>{name}</summary>{part}</details>" for name, part in parts.items())
    return f'<div class="pc-card pc-drill">{_corner(corner)}{task.question_html()}{details}</div>'


def _corner(text: str) -> str:
    return f'<span class="pc-seed">{text}</span>' if text else ""


def framed(*children: ipywidgets.Widget) -> ipywidgets.VBox:
    return ipywidgets.VBox(children).add_class("pc-card").add_class("pc-drill")


def button(label: str, action: Callable[[], None], style: str = "") -> ipywidgets.Button:
    made = ipywidgets.Button(description=label, button_style=style)
    made.on_click(lambda _: action())
    return made


class ProblemCard:
    """One problem, with a box for its answer. ``on_verdict`` hears of each answer that is checked."""

    def __init__(self, problem: Problem, on_verdict: Callable[[Verdict], None] = lambda _: None) -> None:
        self._on_verdict = on_verdict
        self.question, self.verdict, self.solution = (ipywidgets.HTML() for _ in range(3))
        # Sent once, on leaving the box. Updates for single keys are throttled, and a click could overtake them.
        self.entry = ipywidgets.Textarea(description="Your answer", continuous_update=False)
        self.step_button = button("", self.next_step)
        self.buttons = ipywidgets.HBox([button("Check", self.check, "primary"), self.step_button])
        self.box = framed(self.question, self.entry, self.buttons, self.verdict, self.solution)
        self.pose(problem)

    def pose(self, problem: Problem, corner: str = "") -> None:
        self.problem, self.has_seen_steps = problem, False
        self.question.value = styles() + _corner(corner) + problem.question_html()
        self.entry.value, self.verdict.value = "", ""
        self.entry.rows = len(problem.shown_answer)
        hints = [
            "A number or a fraction",
            "Numbers, with spaces between them",
            "Each row on a line of its own",
        ]
        self.entry.placeholder = hints[len(problem.shape)]
        self._show_steps(0)

    def check(self) -> None:
        verdict = mark(self.problem, self.entry.value)
        self.verdict.value = verdict.html()
        self._on_verdict(verdict)

    def next_step(self) -> None:
        self.has_seen_steps = True
        self._show_steps((self._shown + 1) % (len(self.problem.steps) + 2))

    def _show_steps(self, count: int) -> None:
        self._shown, total = count, len(self.problem.steps)
        self.solution.value = "".join(self.problem.solution_html()[:count])
        labels = [
            *(f"Show step {n} of {total}" for n in range(1, total + 1)),
            "Show the answer",
            "Hide the steps",
        ]
        self.step_button.description = labels[count]


class DrillCard(ProblemCard):
    """A problem that gives way to the next seed's on request."""

    def __init__(self, drill: Drill, seed: int) -> None:
        super().__init__(drill.problem(seed))
        self.drill, self.seed = drill, seed
        self.buttons.children += (button("New problem", self.new_problem),)
        self.pose(self.problem, f"Seed {seed}")

    def new_problem(self) -> None:
        self.seed += 1
        self.pose(self.drill.problem(self.seed), f"Seed {self.seed}")
