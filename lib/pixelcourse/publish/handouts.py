"""The files that a student gets for an assignment."""

from pathlib import Path

import nbformat

from ..checks.finding import Source
from ..checks.keys import key_bytes
from ..checks.versions import handout, solved
from ..errors import InputError
from ..storage import write_atomically


def notebook_bytes(source: Source, *, solutions: bool = False) -> bytes:
    return str(nbformat.writes((solved if solutions else handout)(source))).encode() + b"\n"


def release(source: Source, out: Path, *, solutions: bool = False, overwrite: bool = False) -> Path:
    """Write the notebook, the visible cases beside it, and the assignment's data."""
    name = source.assignment.name
    notebook, content = out / f"{name}.ipynb", notebook_bytes(source, solutions=solutions)
    if out.resolve() == source.folder.resolve():
        raise InputError(f"{out} is the assignment's own folder. The handout would replace its source.")
    if notebook.exists() and notebook.read_bytes() != content and not overwrite:
        raise InputError(f"{notebook} exists and differs. Choose another folder, or add --overwrite.")
    files = {**source.data_files(), f"{name}.checks": key_bytes(source.assignment), notebook.name: content}
    for relative, data in files.items():
        write_atomically(out / relative, data)
    return notebook
