"""A learner's progress on exercises and homework, kept in the workspace."""

import contextlib
import html
import itertools
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from filelock import FileLock

from .errors import InputError
from .storage import MANIFEST, read_json, workspace_root, write_json

__all__ = ["summary"]

PROGRESS_FORMAT = 1
_FILE = MANIFEST.with_name("progress.json")


def _stored(root: Path) -> dict[str, str] | None:
    statuses = (read_json(root / _FILE, PROGRESS_FORMAT) or {}).get("statuses")
    return statuses if isinstance(statuses, dict) else None


def record(folder: Path, group: str, statuses: Mapping[str, str]) -> None:
    """Note the latest verdicts, if the folder is in a workspace. ``group`` is a week's folder or an assignment.

    A stub that is run again, as by Run All, undoes nothing. Failing to save never fails a check.
    """
    root = workspace_root(folder)
    news = {f"{group}/{name}": status for name, status in statuses.items() if status != "not attempted"}
    if root is None or not news:
        return
    path = root / _FILE
    with contextlib.suppress(OSError, InputError), FileLock(path.with_suffix(".lock"), timeout=30):
        stored = _stored(root)
        if stored is None and path.exists():
            path.replace(path.with_suffix(".damaged"))
        write_json(path, PROGRESS_FORMAT, {"statuses": {**(stored or {}), **news}})


@dataclass
class _Page:
    """A lesson or a homework. ``path`` starts at the workspace."""

    week: int
    path: Path
    solved: int
    tasks: int

    @property
    def is_lesson(self) -> bool:
        return self.path.parts[0] == "course"


def _pages(root: Path) -> Iterator[_Page]:
    statuses = _stored(root) or {}
    for path in [
        *sorted(root.glob("course/week[0-9][0-9]*/*.ipynb")),
        *sorted(root.glob("assignments/hw*/hw*.ipynb")),
    ]:
        if re.fullmatch(r"\d_\w+|hw\d\d", path.stem):
            is_lesson = path.parent.name.startswith("week")
            pattern = r"exercise\.check\((\w+)\)" if is_lesson else r'"check\(\\"(\w+)\\"\)'
            names = set(re.findall(pattern, path.read_text(encoding="utf-8", errors="replace")))
            group = path.parent.name if is_lesson else path.stem
            solved = sum(statuses.get(f"{group}/{name}") == "correct" for name in names)
            yield _Page(
                int(group[4:6] if is_lesson else group[2:]), path.relative_to(root), solved, len(names)
            )


class Summary:
    """Shows as a table, in a notebook or in a terminal."""

    def __init__(self, root: Path) -> None:
        self.pages = sorted(_pages(root), key=lambda page: page.week)
        self.next = next((page for page in self.pages if page.solved < page.tasks), None)

    def _weeks(self) -> Iterator[tuple[int, str, str]]:
        for week, group in itertools.groupby(self.pages, key=lambda page: page.week):
            pages = list(group)
            exercises, problems = (
                "".join(
                    "●" * page.solved + "○" * (page.tasks - page.solved)
                    for page in pages
                    if page.is_lesson == kind
                )
                for kind in (True, False)
            )
            yield week, exercises, problems

    def _total(self) -> str:
        solved, tasks = (sum(getattr(page, name) for page in self.pages) for name in ("solved", "tasks"))
        return f"{solved} of {tasks} exercises and problems solved."

    def __repr__(self) -> str:
        rows = [
            f"{week:4}  {exercises.count('●')} of {len(exercises)}     {problems.count('●')} of {len(problems)}"
            for week, exercises, problems in self._weeks()
        ]
        following = self.next.path.as_posix() if self.next else "course/practice/final.ipynb"
        return "\n".join(["Week  Exercises  Homework", *rows, f"{self._total()} Next: {following}"])

    def _repr_html_(self) -> str:
        following = self.next.path.as_posix() if self.next else "course/practice/final.ipynb"
        link = f'<a href="../{quote(following)}">{html.escape(following)}</a>'
        rows = "".join(
            f"<tr><td>{week}<td>{exercises}<td>{problems}" for week, exercises, problems in self._weeks()
        )
        table = f"<table><tr><th>Week<th>Exercises (● solved)<th>Homework{rows}</table>"
        return f"<p>{self._total()} <b>Next:</b> {link}</p>{table}"


def summary(folder: str | Path = ".", *, required: bool = True) -> Summary | None:
    """The progress in the workspace around a folder. Outside one, an error, or None if not ``required``."""
    root = workspace_root(Path(folder)) if Path(folder).is_dir() else None
    if root is None and required:
        raise InputError(f"{Path(folder).resolve()} is not in a workspace. Make one with pixelcourse init.")
    return Summary(root) if root else None
