"""The output folder: its seed, and a result file for each submission, from which all reports are made."""

import hashlib
import re
import secrets
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..storage import read_json, write_json

RESULTS_FORMAT = 1
GRADED, FAULT, MISSING = "graded", "grader fault", "missing"


@dataclass
class Result:
    """What grading found for one student, before marks by hand and lateness."""

    student: str
    status: str
    name: str = ""
    id: str = ""
    file: str = ""
    #: When it was handed in, by the course system's clock, and when the file was last changed.
    submitted: str = ""
    modified: float = 0
    flagged_late: bool = False
    reason: str = ""
    #: Notes on the choice of file, and on cells that did not run.
    notes: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    version: str = ""
    problems: dict[str, dict[str, Any]] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)


def file_stem(student: str) -> str:
    """A name that is safe and distinct on every file system."""
    is_reserved = re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", student)
    if re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,79}", student) and not is_reserved:
        return student
    readable = re.sub(r"[^\w-]+", "_", student).encode()[:80].decode(errors="ignore")
    return f"{readable}~{hashlib.sha256(student.encode(errors='replace')).hexdigest()[:8]}"


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def seed(self, assignment: str, chosen: str | None) -> str:
        """The seed of the hidden cases: the one given, or else the one in use here, or else a new secret."""
        path = self.folder / "grading.json"
        stored = read_json(path, RESULTS_FORMAT) or {}
        if stored.get("assignment", assignment) != assignment:
            raise InputError(
                f"{self.folder} holds the grades of {stored['assignment']}. Choose another --out."
            )
        seed = chosen if chosen is not None else stored.get("seed") or secrets.token_hex(8)
        write_json(path, RESULTS_FORMAT, {"assignment": assignment, "seed": seed})
        return str(seed)

    def _path(self, student: str) -> Path:
        return self.folder / "results" / f"{file_stem(student)}.json"

    def load(self, student: str) -> Result | None:
        stored = read_json(self._path(student), RESULTS_FORMAT)
        return Result(**stored["result"]) if stored else None

    def save(self, result: Result) -> None:
        write_json(self._path(result.student), RESULTS_FORMAT, {"result": asdict(result)})
