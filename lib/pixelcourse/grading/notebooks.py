"""Recognizing a notebook by its content, and taking from it only the code and the written answers."""

import codecs
import json
import re
from dataclasses import dataclass, field
from typing import Any

from ..checks.versions import PLACEHOLDER

LARGEST_CODE = 1_000_000
MOST_CELLS = 2000

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_OTHER_KINDS = {
    rb"%PDF": "a PDF",
    rb"PK\x03\x04": "a zip or an office document",
    rb"\x89PNG|\xff\xd8\xff|GIF8": "a picture",
    rb"\{\\rtf": "a rich text document",
    rb"Rar!|7z\xbc\xaf|\x1f\x8b": "an archive other than zip",
}
_ANSWER = re.compile(r"^[\s#*_]*Answer\s+(\d+)\s*[.:]?[*_]*[.:]?", re.I | re.M)
_HEADING = re.compile(r"^#{1,2} +(?:(\d+)\.|Before you hand in)", re.M)


class Unusable(Exception):
    """A file that cannot be graded. ``status`` is a few words for the grade sheet."""

    def __init__(self, status: str, reason: str) -> None:
        super().__init__(reason)
        self.status = status


@dataclass
class Notebook:
    #: Each cell's type and text.
    cells: list[tuple[str, str]]
    assignment: str = ""
    is_script: bool = False
    notes: list[str] = field(default_factory=list)

    @property
    def code(self) -> list[str]:
        return [text for kind, text in self.cells if kind == "code"]

    def defines(self, name: str) -> bool:
        return any(
            re.search(rf"\bdef\s+{name}\b|^\s*{name}\s*=|import\b.*\b{name}\b", c, re.M) for c in self.code
        )

    def written_answer(self, number: int, handout: "Notebook") -> str:
        """All that the student added under a question's heading, or after its ``Answer N.``, in any cell."""
        given = {line.strip() for _, text in handout.cells for line in text.splitlines()}
        parts, inside = [], False
        for kind, text in self.cells:
            for line in text.replace(PLACEHOLDER, "").splitlines():
                label, heading = _ANSWER.match(line), _HEADING.match(line) if kind != "code" else None
                if mark := label or (heading if line.strip() in given else None):
                    inside = mark[1] == str(number)
                if label:
                    line = line[label.end() :].strip()
                if inside and (not line.strip() or line.strip() not in given):
                    parts.append(line)
            parts.append("")
        return re.sub(r"\n{3,}", "\n\n", "\n".join(parts)).strip()


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark gives away, or the zero bytes of UTF-16 without one."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) / 5 and min(even, odd) <= max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _text(data: bytes) -> str:
    if encoding := marked_encoding(data):
        return data.decode(encoding, errors="replace").lstrip("\ufeff")
    try:
        return codecs.getincrementaldecoder("utf-8")().decode(data)
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def read_notebook(data: bytes) -> Notebook:
    for pattern, kind in _OTHER_KINDS.items():
        if re.match(pattern, data):
            raise Unusable(f"not a notebook: {kind}", f"It is {kind}, not a notebook.")
    text = _text(data).strip("\0\x1a").lstrip()
    if not text:
        raise Unusable("empty file", "The file is empty.")
    if text.startswith("<"):
        raise Unusable("not a notebook: an HTML page", "It is an HTML page, not a notebook.")
    notebook = _from_json(text) if text.startswith("{") else _from_script(text)
    if sum(map(len, notebook.code)) > LARGEST_CODE or len(notebook.code) > MOST_CELLS:
        raise Unusable(
            "too large", f"It has over {LARGEST_CODE:,} characters or {MOST_CELLS:,} cells of code."
        )
    declared = re.search(r"""Checker\(\s*["'](\w+)["']""", "\n".join(notebook.code))
    notebook.assignment = declared[1] if declared else notebook.assignment
    return notebook


def _from_script(text: str) -> Notebook:
    if "\0" in text or not re.search(r"^(def|import|from) \w", text, re.M):
        raise Unusable("not a notebook", "It is neither a notebook nor a Python script.")
    cells = re.split(r"^# ?(?:%%|In ?\[).*$", _plain_lines(text), flags=re.M)
    note = "The file is a Python script, not a notebook. It was graded as it is."
    return Notebook([("code", cell) for cell in cells], is_script=True, notes=[note])


def _from_json(text: str) -> Notebook:
    try:
        document, _ = json.JSONDecoder(strict=False).raw_decode(text)
    except (ValueError, RecursionError) as error:
        if re.search(r"^<{7} ", text, re.M):
            raise Unusable(
                "damaged notebook", "It holds the marks of an unresolved merge conflict."
            ) from None
        at_end = isinstance(error, json.JSONDecodeError) and (
            "Unterminated" in error.msg or error.pos >= len(text.rstrip()) - 6
        )
        if at_end:
            raise Unusable("cut off", "The file is cut off: it ends in the middle of the notebook.") from None
        raise Unusable("damaged notebook", f"The notebook is damaged: {error}.") from None
    try:
        cells = document["cells"] if "cells" in document else document["worksheets"][0]["cells"]
        typed = [(str(cell.get("cell_type")), _source(cell)) for cell in cells]
    except (KeyError, IndexError, TypeError, AttributeError):
        raise Unusable("not a notebook", "It is JSON, but not a notebook.") from None
    try:
        return Notebook(typed, str(document["metadata"]["pixelcourse"]["assignment"]))
    except (KeyError, TypeError):
        return Notebook(typed)


def _source(cell: dict[str, Any]) -> str:
    source = cell.get("source") or cell.get("input") or ""
    return _plain_lines("".join(source))


def _plain_lines(text: str) -> str:
    return re.sub(r"\r\n?", "\n", text).encode(errors="replace").decode()


def require_assignment(notebook: Notebook, name: str, problems: list[str]) -> None:
    """Functions count for more than a label: students start from last week's notebook."""
    defined = sum(map(notebook.defines, problems))
    if notebook.assignment not in ("", name) and 2 * defined < len(problems):
        raise Unusable("wrong assignment", f"It is a notebook for {notebook.assignment}, not for {name}.")
    if not defined and notebook.assignment != name:
        raise Unusable("wrong assignment", f"It defines none of the functions of {name}.")
