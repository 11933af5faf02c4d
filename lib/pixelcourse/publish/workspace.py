"""A learner's own copy of the course."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..bundled import bundled
from ..checks.finding import bundled_folders, find_source
from ..errors import InputError
from ..storage import MANIFEST, read_json, write_atomically, write_json
from .handouts import notebook_bytes

WORKSPACE_FORMAT = 1


@dataclass
class Changes:
    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    #: Changed by the learner, while the course has a newer version, which is put beside it.
    kept: list[str] = field(default_factory=list)


def _course_files() -> Iterator[tuple[str, bytes]]:
    course = bundled("course")
    for path in sorted(course.rglob("*")):
        relative = path.relative_to(course)
        if path.is_file() and not any(part.startswith((".", "__")) for part in relative.parts):
            yield f"course/{relative.as_posix()}", path.read_bytes()
    # These handouts need no file of cases beside them: their checks find the installed ones.
    for name, folder in bundled_folders().items():
        yield f"assignments/{folder.name}/{name}.ipynb", notebook_bytes(find_source(folder))


def _digest(name: str, content: bytes) -> str:
    """Of a notebook, only the text counts: running it and saving is no change."""
    if name.endswith(".ipynb"):
        try:
            cells = json.loads(content)["cells"]
            content = json.dumps([[cell["cell_type"], "".join(cell["source"])] for cell in cells]).encode()
        except (ValueError, KeyError, TypeError):
            pass
    return hashlib.sha256(content).hexdigest()


def init(folder: Path) -> Changes:
    """Add what is missing, update what the learner has not changed, and overwrite nothing else."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file, not a folder.")
    if (folder / "course").resolve() == bundled("course").resolve():
        raise InputError(f"{folder} holds the course's source. Choose another folder for your own copy.")
    given = (read_json(folder / MANIFEST, WORKSPACE_FORMAT) or {}).get("files", {})
    changes = Changes()
    for name, content in _course_files():
        path, new = folder / name, _digest(name, content)
        present = _digest(name, path.read_bytes()) if path.exists() else None
        if present is None or (present != new and present == given.get(name)):
            write_atomically(path, content)
            (changes.added if present is None else changes.updated).append(name)
        elif present != new and new != given.get(name):
            beside = path.with_name(f"{path.stem} (new {new[:6]}){path.suffix}")
            if not beside.exists():
                write_atomically(beside, content)
            changes.kept.append(name)
        given[name] = new
    write_json(folder / MANIFEST, WORKSPACE_FORMAT, {"files": given})
    return changes
