"""Tables as spreadsheets and course systems save them. A sheet can be written back with only some cells changed."""

import codecs
import csv
import io
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from .notebooks import marked_encoding

LARGEST_SHEET = 50 * 2**20

_FORMULA = re.compile(r"'*[\s]*[=+\-@]|'*[\t\r]")
_BYTE_ORDER = {
    "utf-8-sig": lambda _: "utf-8",
    "utf-16": lambda data: "utf-16-le" if data.startswith(codecs.BOM_UTF16_LE) else "utf-16-be",
    "utf-32": lambda data: "utf-32-le" if data.startswith(codecs.BOM_UTF32_LE) else "utf-32-be",
}


def plain(text: str) -> str:
    """Text for comparing: no case, accents, spaces or punctuation."""
    return "".join(letter for letter in unicodedata.normalize("NFKD", text.casefold()) if letter.isalnum())


def as_text(text: str) -> str:
    """Keep a spreadsheet from running text as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def number_text(number: float) -> str:
    return f"{round(number, 2) + 0:.2f}".rstrip("0").removesuffix(".")


def table_bytes(rows: Iterable[Sequence[str | float | None]]) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows(
        [
            "" if cell is None else as_text(cell) if isinstance(cell, str) else number_text(cell)
            for cell in row
        ]
        for row in rows
    )
    return buffer.getvalue().encode(errors="replace")


@dataclass
class Row:
    """The cells as they stand in the file, quotes and all."""

    raw: list[str]
    ending: str
    line: int

    def __getitem__(self, column: int | None) -> str:
        text = self.raw[column].strip() if column is not None and column < len(self.raw) else ""
        if text.startswith('="') and text.endswith('"'):
            text = text[1:]
        if len(text) > 1 and text[0] == text[-1] == '"':
            text = text[1:-1].replace('""', '"').strip()
        text = text[1:] if text.startswith("'") and (_FORMULA.match(text) or text[1:].isdigit()) else text
        return unicodedata.normalize("NFC", text)

    @property
    def cells(self) -> list[str]:
        return [self[column] for column in range(len(self.raw))]


class Sheet:
    """A delimited text file. Its header is the first row that ``is_header`` accepts, given its plain cells."""

    def __init__(
        self, path: Path, is_header: Callable[[list[str]], bool], wanted: str, encoding: str | None
    ) -> None:
        self.path, self.notices = path, list[str]()
        text = self._decode(encoding)
        self.mark = "\ufeff" * text.startswith("\ufeff")
        tables = {delimiter: _split(text.removeprefix("\ufeff"), delimiter) for delimiter in ",;\t|"}
        best = 0.0
        for delimiter, rows in tables.items():
            for index, row in enumerate(rows[:30]):
                if is_header([plain(cell) for cell in row.cells]):
                    fitting = sum(len(other.raw) == len(row.raw) for other in rows[index:])
                    if (merit := len(row.raw) + fitting / (len(rows) + 1)) > best:
                        best, self.delimiter, self._all, self.header = merit, delimiter, rows, row
        if not best:
            raise InputError(f"{path} has no header row with {wanted}.")
        self.titles = [plain(cell) for cell in self.header.cells]
        below = self._all[self._all.index(self.header) + 1 :]
        self.rows = [row for row in below if any(row.cells) and row.cells != self.header.cells]
        for row in self.rows:
            if any(row.cells[len(self.titles) :]):
                raise self.error(
                    row,
                    f"it has more cells than the header. Put quotes around a cell that holds {self.delimiter!r}.",
                )

    def _decode(self, encoding: str | None) -> str:
        if not self.path.is_file():
            raise InputError(f"There is no file {self.path}.")
        if self.path.stat().st_size > LARGEST_SHEET:
            raise InputError(f"{self.path} is larger than {LARGEST_SHEET >> 20} MB.")
        data = self.path.read_bytes()
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise InputError(f"{self.path} is a workbook. Save it as CSV first.")
        marked = marked_encoding(data)
        self.encoding = _BYTE_ORDER[marked](data) if marked in _BYTE_ORDER else marked or "utf-8"
        try:
            return data.decode(self.encoding)
        except UnicodeDecodeError:
            if marked:
                raise InputError(
                    f"{self.path} is cut off or damaged: it is not valid {self.encoding}."
                ) from None
        lenient = data.decode(errors="surrogateescape")
        accents, strays = (len(re.findall(kind, lenient)) for kind in (r"[\x80-\ud7ff]", r"[\udc80-\udcff]"))
        if not encoding and accents > strays:  # UTF-8, with something pasted in.
            return lenient
        self.encoding = encoding or "cp1252"
        if not encoding:
            self.notices.append(
                f"{self.path} is not Unicode, and was read as cp1252. If names look wrong, give --encoding."
            )
        try:
            return data.decode(self.encoding, errors="strict" if encoding else "surrogateescape")
        except (UnicodeDecodeError, LookupError) as error:
            raise InputError(f"{self.path} cannot be read as {self.encoding}: {error}") from None

    def error(self, row: Row, complaint: str) -> InputError:
        return InputError(f"{self.path}, line {row.line}: {complaint}")

    def column(self, *titles: str) -> int | None:
        """The place of the first of these titles that the sheet has."""
        return next(
            (self.titles.index(plain(title)) for title in titles if plain(title) in self.titles), None
        )

    def number(self, row: Row, column: int | None) -> float | None:
        """A number with a decimal point or comma, or None for an empty cell."""
        if not (text := row[column]):
            return None
        value = parse_number(text)
        if value is None:
            raise self.error(row, f"{text!r} under {self.header[column]!r} is not a number.")
        return value

    @property
    def decimal_mark(self) -> str:
        marks = Counter(
            m[1] for row in self.rows for cell in row.cells if (m := re.fullmatch(r"\d+([.,])\d\d?", cell))
        )
        return marks.most_common(1)[0][0] if marks else "," if self.delimiter == ";" else "."

    def put(self, row: Row, column: int, text: str) -> None:
        row.raw += [""] * (column + 1 - len(row.raw))
        quote = all(cell.startswith('"') for cell in self.header.raw) or re.search(
            rf'["\r\n{self.delimiter}]', text
        )
        row.raw[column] = '"' + text.replace('"', '""') + '"' if quote else text

    def append(self, cells: dict[int, str]) -> None:
        ending = self.header.ending or "\r\n"
        self._all[-1].ending = self._all[-1].ending or ending
        row = Row([""] * len(self.titles), ending, self._all[-1].line + 1)
        for column, text in cells.items():
            self.put(row, column, as_text(text))
        self._all.append(row)
        self.rows.append(row)

    def __bytes__(self) -> bytes:
        text = self.mark + "".join(self.delimiter.join(row.raw) + row.ending for row in self._all)
        try:
            return text.encode(self.encoding, errors="surrogateescape")
        except UnicodeEncodeError:  # A new name that the old code page lacks.
            return text.removeprefix("\ufeff").encode("utf-8-sig", errors="replace")


def parse_number(text: str) -> float | None:
    try:
        value = float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def _split(text: str, delimiter: str) -> list[Row]:
    cell = re.compile(
        rf'( *"(?:[^"]|"")*" *(?=[{delimiter}\r\n]|\Z)|[^{delimiter}\r\n]*)([{delimiter}]|\r*\n|\r|\Z)'
    )
    rows, raw, line, position = [], list[str](), 1, 0
    while position < len(text) or raw:
        match = cell.match(text, position)
        assert match
        raw.append(match[1])
        position = match.end()
        if match[2] != delimiter:
            rows.append(Row(raw, match[2], line))
            raw, line = [], line + 1 + sum(part.count("\n") for part in raw)
    return rows
