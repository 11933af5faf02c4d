"""Edit a notebook as MyST Markdown: ``draft`` writes the text, and ``save`` reads it back.

    python -m tools.notebook draft course/week03_halftoning/1_ordered_dithering.ipynb /tmp/lesson.md
    python -m tools.notebook save /tmp/lesson.md course/week03_halftoning/1_ordered_dithering.ipynb

Saving tidies the imports, keeps the cells' ids, and turns the short tags ``slide``, ``show``, ``skip`` and
``collapsed`` into the metadata that Jupyter reads.
"""

import argparse
import difflib
import hashlib
import subprocess
import sys
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode

KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
SLIDE_TYPES = {"slide": "slide", "show": "-", "skip": "skip"}


def usual_slide_type(cell: NotebookNode) -> str:
    """Prose is for the speaker, explorers and questions get a slide each, and other code stays off."""
    if cell.cell_type == "markdown":
        return "notes"
    return "subslide" if "@explore(" in cell.source or cell.source.startswith("question(") else "skip"


def usually_collapsed(cell: NotebookNode) -> bool:
    """The source of a question or exercise gives its answer away, and a list of imports teaches nothing."""
    hidden = ("question(", "# Run this cell")
    return bool(cell.cell_type == "code" and cell.source.startswith(hidden))


def draft(notebook_path: Path, text_path: Path) -> None:
    notebook = nbformat.read(notebook_path, 4)
    for cell in notebook.cells:
        tags = list(cell.metadata.get("tags", []))
        slide_type = cell.metadata.get("slideshow", {}).get("slide_type", usual_slide_type(cell))
        if slide_type != usual_slide_type(cell):
            tags += [tag for tag, meaning in SLIDE_TYPES.items() if meaning == slide_type]
        if cell.metadata.get("jupyter", {}).get("source_hidden") and not usually_collapsed(cell):
            tags.append("collapsed")
        cell.metadata = {"tags": tags} if tags else {}
    text_path.write_text(jupytext.writes(notebook, fmt="md:myst"), encoding="utf-8")


def save(text_path: Path, notebook_path: Path) -> None:
    text = text_path.read_text(encoding="utf-8")
    header = "" if text.startswith("---") else "---\njupytext: {}\n---\n"
    cells = jupytext.reads(header + text, fmt="md:myst").cells
    earlier = nbformat.read(notebook_path, 4).cells if notebook_path.exists() else []
    is_lesson = any("slide" in cell.metadata.get("tags", []) for cell in cells)
    for cell in cells:
        _expand_tags(cell, slides=is_lesson)
    notebook_path.parent.mkdir(parents=True, exist_ok=True)
    write(cells, notebook_path)
    ruff = [sys.executable, "-m", "ruff", "check", "--quiet", "--output-format=concise"]
    subprocess.run([*ruff, "--fix", "--fixable=I001,F401", notebook_path], check=False)
    cells = nbformat.read(notebook_path, 4).cells
    _assign_ids(cells, earlier)
    write(cells, notebook_path)


def write(cells: list[NotebookNode], path: Path) -> None:
    metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), path)


def _expand_tags(cell: NotebookNode, *, slides: bool) -> None:
    tags = cell.metadata.get("tags", [])
    cell.metadata = {}
    if slides:
        marked = [SLIDE_TYPES[tag] for tag in tags if tag in SLIDE_TYPES]
        cell.metadata["slideshow"] = {"slide_type": marked[0] if marked else usual_slide_type(cell)}
    if "collapsed" in tags or (slides and usually_collapsed(cell)):
        cell.metadata["jupyter"] = {"source_hidden": True}
    if others := [tag for tag in tags if tag not in (*SLIDE_TYPES, "collapsed")]:
        cell.metadata["tags"] = others


def _assign_ids(cells: list[NotebookNode], earlier: list[NotebookNode]) -> None:
    """A cell that is unchanged, or edited in place, keeps its id."""
    sources = ([cell.source for cell in group] for group in (earlier, cells))
    kept = {}
    for _, old_from, old_to, new_from, new_to in difflib.SequenceMatcher(None, *sources).get_opcodes():
        for old, new in zip(range(old_from, old_to), range(new_from, new_to), strict=False):
            kept[new] = earlier[old].id
    for index, cell in enumerate(cells):
        cell.id = kept.get(index) or hashlib.sha256(f"{index}{cell.source}".encode()).hexdigest()[:8]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=["draft", "save"])
    parser.add_argument("source", type=Path)
    parser.add_argument("target", type=Path)
    arguments = parser.parse_args()
    {"draft": draft, "save": save}[arguments.action](arguments.source, arguments.target)
