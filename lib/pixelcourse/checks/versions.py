"""The blank and the solved notebook, both cut from an assignment's one source.

===================================================  ==========================================
In the source                                        In the handout
===================================================  ==========================================
``# BEGIN SOLUTION`` to ``# END SOLUTION``           ``raise NotImplementedError`` inside a
                                                     function, and nothing at the top level
``right  # HANDOUT: wrong``                          ``wrong``, for find-the-bug
``<!-- BEGIN SOLUTION -->`` to ``<!-- END ... -->``  a place to write
===================================================  ==========================================
"""

import copy
import re
from collections.abc import Callable

import nbformat
from nbformat import NotebookNode

from ..errors import InputError
from .finding import Source

HANDOUT_FORMAT = 1
PLACEHOLDER = "*Write your answer here.*"

_CODE = re.compile(r"^([ \t]*)# BEGIN SOLUTION *\n(.*?)^[ \t]*# END SOLUTION *$\n?", re.M | re.S)
_TEXT = re.compile(r"<!-- BEGIN SOLUTION -->\s*(.*?)\s*<!-- END SOLUTION -->", re.S)
_BUG = re.compile(r"^([ \t]*)(\S.*?) +# HANDOUT: ?(.*)$", re.M)
_ANY_MARKER = re.compile(r"(#|<!--)\s*((BEGIN|END)[ _-]*SOLUTION|HANDOUT\s*:)", re.I)


def read_source(source: Source) -> NotebookNode:
    try:
        notebook: NotebookNode = nbformat.read(source.notebook, 4)
    except (ValueError, OSError, AttributeError, nbformat.ValidationError):
        raise InputError(f"{source.notebook} cannot be read as a notebook.") from None
    return notebook


def handout(source: Source) -> NotebookNode:
    def blank(match: re.Match[str]) -> str:
        return f"{match[1]}raise NotImplementedError\n" if match[1] else ""

    return _version(source, lambda code: _BUG.sub(r"\1\3", _CODE.sub(blank, code)), lambda _: PLACEHOLDER)


def solved(source: Source) -> NotebookNode:
    return _version(source, lambda code: _BUG.sub(r"\1\2", _CODE.sub(r"\2", code)), lambda match: match[1])


def solution_texts(source: Source) -> list[str]:
    """Every passage that a handout must leave out."""
    sources = [cell.source for cell in read_source(source).cells]
    patterns = ((_CODE, 2), (_BUG, 2), (_TEXT, 1))
    return [
        match[group] for text in sources for pattern, group in patterns for match in pattern.finditer(text)
    ]


def _version(
    source: Source, code: Callable[[str], str], text: Callable[[re.Match[str]], str]
) -> NotebookNode:
    cells = []
    for number, original in enumerate(read_source(source).cells, 1):
        cell = copy.deepcopy(original)
        if cell.cell_type == "code":
            cell.update(source=code(cell.source).strip("\n"), outputs=[], execution_count=None)
        else:
            cell.source = _TEXT.sub(text, cell.source)
        nested = any(_ANY_MARKER.search(match[2]) for match in _CODE.finditer(original.source))
        if nested or _ANY_MARKER.search(cell.source):
            raise InputError(
                f"{source.notebook}, cell {number}: a solution marker is misspelled or unpaired."
            )
        if "attachments" in cell:
            cell.attachments = {name: data for name, data in cell.attachments.items() if name in cell.source}
        cell.metadata = {key: cell.metadata[key] for key in ("jupyter", "tags") if key in cell.metadata}
        if cell.source.strip() or not original.source.strip():
            cells.append(cell)
    metadata = {
        "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
        "pixelcourse": {"format": HANDOUT_FORMAT, "assignment": source.assignment.name},
    }
    for number, cell in enumerate(cells):
        cell.setdefault("id", f"cell-{number}")
    notebook: NotebookNode = nbformat.v4.new_notebook(cells=cells, metadata=metadata)
    return notebook
