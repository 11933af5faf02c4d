"""Starting an instructor's own assignment, from a small example or as a copy of another."""

import re
from pathlib import Path

from ..checks.finding import Source, find_source
from ..errors import InputError
from ..storage import write_atomically

_TEMPLATE = Path(__file__).with_name("template")


def new_assignment(folder: Path, model: Source | None) -> Source:
    """The folder's name, made into a Python name, becomes the assignment's."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder} exists and is not an empty folder.")
    model = model or find_source(_TEMPLATE)
    old, name = model.assignment.name, re.sub(r"\W+", "_", folder.resolve().name, flags=re.ASCII).strip("_")
    name = name if name.isidentifier() else f"hw_{name}"
    for path, target in ((model.notebook, f"{name}.ipynb"), (model.folder / "checks.py", "checks.py")):
        text = path.read_text(encoding="utf-8")
        write_atomically(folder / target, re.sub(rf"""(?<=["']){old}(?=\\?["'])""", name, text))
    for relative, content in model.data_files().items():
        write_atomically(folder / relative, content)
    return find_source(folder)
