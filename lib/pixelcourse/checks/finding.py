"""Finding an assignment by name or by folder, and loading its ``checks.py``."""

import runpy
import traceback
from dataclasses import dataclass
from pathlib import Path

from ..bundled import bundled
from ..errors import InputError
from .keys import Key, read_keys, visible_key
from .problems import ASSIGNMENT_FORMAT, Assignment


@dataclass
class Source:
    """An assignment's folder, as its author keeps it."""

    folder: Path
    assignment: Assignment

    @property
    def notebook(self) -> Path:
        return self.folder / f"{self.assignment.name}.ipynb"

    def data_files(self) -> dict[str, bytes]:
        """What the folder ``data`` holds. Students get it with the handout, and so do their kernels."""
        paths = sorted(path for path in (self.folder / "data").rglob("*") if path.is_file())
        return {path.relative_to(self.folder).as_posix(): path.read_bytes() for path in paths}


def bundled_folders() -> dict[str, Path]:
    folders = sorted(path.parent for path in bundled("assignments").glob("*/checks.py"))
    return {folder.name.partition("_")[0]: folder for folder in folders}


def find_source(name_or_folder: str | Path) -> Source:
    """Load ``hw03``, ``hw03_halftoning``, or the folder of an instructor's own assignment."""
    ours, path = bundled_folders(), Path(name_or_folder)
    if (path / "checks.py").is_file():
        return _load(path.resolve())
    for name, folder in ours.items():
        if str(name_or_folder) in (name, folder.name):
            return _load(folder)
    if path.is_dir():
        raise InputError(f"{path} is not an assignment's folder: it has no checks.py.")
    raise InputError(
        f"There is no assignment {str(name_or_folder)!r}. Give a folder, or one of {', '.join(ours)}."
    )


def key_file(name: str, folder: Path) -> Path:
    return folder / f"{name}.checks"


def find_keys(name: str, folder: Path) -> list[Key]:
    """The visible keys for a notebook in ``folder``: from the file beside it, or else from the source."""
    if key_file(name, folder).is_file():
        return read_keys(key_file(name, folder))
    source = (
        _load(folder) if (folder / "checks.py").is_file() and (folder / f"{name}.ipynb").is_file() else None
    )
    if source is None or source.assignment.name != name:
        if name not in bundled_folders():
            raise InputError(f"The file {name}.checks came with the handout. Put it beside this notebook.")
        source = _load(bundled_folders()[name])
    return [visible_key(problem) for problem in source.assignment.coded]


def _load(folder: Path) -> Source:
    script = folder / "checks.py"
    try:
        assignment = runpy.run_path(str(script), run_name="assignment_checks").get("ASSIGNMENT")
    except Exception as error:
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == str(script)]
        where = f", line {lines[-1]}" if lines else ""
        raise InputError(f"{script}{where}: {type(error).__name__}: {error}") from error
    if not isinstance(assignment, Assignment):
        raise InputError(f"{script} must define ASSIGNMENT = Assignment(...).")
    if assignment.format > ASSIGNMENT_FORMAT:
        raise InputError(f"{script} was written for a newer pixelcourse. Upgrade to use it.")
    source = Source(folder, assignment)
    if not source.notebook.is_file():
        raise InputError(f"{folder} has no notebook {source.notebook.name}.")
    return source
