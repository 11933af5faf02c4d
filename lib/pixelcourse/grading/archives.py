"""Listing the files of a folder or a zip, and of the zips inside it.

Nothing is ever unpacked under its own name, so no path in a zip can lead anywhere.
"""

import contextlib
import os
import re
import shutil
import tempfile
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import IO

from ..errors import InputError
from .notebooks import Unusable

MOST_FILES = 200_000
LARGEST_TOTAL = 50 * 2**30
LARGEST_FILE = 200 * 2**20
DEEPEST_ZIP = 4
MOST_FILES_EACH = 20_000

_LITTER = re.compile(
    r"__MACOSX|__pycache__|\._.*|\.(ipynb_checkpoints|git|venv|DS_Store|idea|vscode|virtual_documents)"
    r"|venv|site-packages|node_modules|Thumbs\.db|desktop\.ini|~\$.*|.*-checkpoint\.ipynb|.*\.checks",
    re.I,
)
_OFFICE = (".docx", ".xlsx", ".pptx", ".odt", ".ods", ".odp", ".pages", ".npz", ".whl")
_UNREADABLE = (zipfile.BadZipFile, RuntimeError, NotImplementedError, EOFError, ValueError, OSError)


@dataclass
class File:
    """``path`` passes through zips as through folders. ``modified`` is a timestamp."""

    path: tuple[str, ...]
    size: int
    modified: float
    open: Callable[[], IO[bytes]]
    trouble: Unusable | None = None
    is_zipped: bool = False

    def read(self, size: int = LARGEST_FILE) -> bytes:
        if self.trouble:
            raise self.trouble
        if self.size > LARGEST_FILE:
            raise Unusable("too large", f"The file is larger than {LARGEST_FILE // 2**20} MB.")
        try:
            with self.open() as stream:
                return stream.read(size)
        except Exception as error:
            if self.is_zipped:
                raise Unusable("damaged zip", f"It cannot be unpacked: {_cause(error)}.") from None
            raise Unusable("grader fault", f"The file cannot be read: {error}") from None


def _cause(error: Exception) -> str:
    return "it needs a password" if "password" in str(error) else str(error)


@contextlib.contextmanager
def listing(source: Path, *, leave_out: Path | None = None) -> Iterator[list[File]]:
    """Every file that is not litter. A student's empty folder is listed too, as a file in trouble."""
    with contextlib.ExitStack() as stack:
        lister = _Lister(stack)
        if source.is_dir():
            files = lister.expanded(_walk(source, leave_out), depth=0)
        elif not source.exists():
            raise InputError(f"There is no folder or file {source}.")
        elif source.suffix.lower() == ".zip" or zipfile.is_zipfile(source):
            try:
                files = lister.expanded(_members(stack.enter_context(zipfile.ZipFile(source)), ()), depth=1)
            except _UNREADABLE as error:
                raise InputError(f"{source} cannot be read as a zip: {error}. Download it again.") from None
        else:
            files = iter([_on_disk(source, source.parent)])
        yield list(lister.counted(files, source))


def _on_disk(path: Path, root: Path) -> File:
    parts = tuple(_tidy(os.fsencode(part).decode(errors="replace")) for part in path.relative_to(root).parts)
    if path.is_dir() or not path.is_file() or not path.resolve().is_relative_to(root.resolve()):
        is_empty = path.is_dir() and not path.is_symlink()
        reason = "The folder is empty." if is_empty else "It is a link or a device, not a file of its own."
        return File((*parts, "") if is_empty else parts, 0, 0, IO, Unusable("no notebook", reason))
    return File(parts, path.stat().st_size, path.stat().st_mtime, lambda: path.open("rb"))


def _walk(root: Path, leave_out: Path | None) -> Iterator[File]:
    for folder, folders, names in os.walk(root):
        here = Path(folder)
        folders[:] = sorted(
            n for n in folders if not _LITTER.fullmatch(n) and (here / n).resolve() != leave_out
        )
        names = [name for name in names if not _LITTER.fullmatch(name)]
        for name in sorted([*names, *(name for name in folders if (here / name).is_symlink())]):
            yield _on_disk(here / name, root)
        if here != root and not names and not folders:
            yield _on_disk(here, root)


def _tidy(name: str) -> str:
    """macOS stores an accent apart from its letter."""
    return unicodedata.normalize("NFC", re.sub(r"[\x00-\x1f]", " ", name))


def _members(archive: zipfile.ZipFile, inside: tuple[str, ...]) -> Iterator[File]:
    for member in archive.infolist():
        name = member.filename
        if not member.flag_bits & 0x800:  # Many tools write UTF-8 without saying so.
            with contextlib.suppress(UnicodeError):
                name = name.encode("cp437").decode()
        parts = [_tidy(part) for part in re.split(r"[/\\]", name) if part not in ("", ".", "..")]
        if parts and not name.endswith(("/", "\\")) and not any(map(_LITTER.fullmatch, parts)):
            try:
                modified = datetime(*member.date_time).timestamp()
            except (ValueError, OSError):
                modified = 0
            yield File(
                (*inside, *parts), member.file_size, modified, partial(archive.open, member), is_zipped=True
            )


class _Lister:
    def __init__(self, stack: contextlib.ExitStack) -> None:
        self.stack, self.files, self.size = stack, 0, 0
        self.spool = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="pixelcourse-")))

    def counted(self, files: Iterator[File], source: Path) -> Iterator[File]:
        for file in files:
            self.files += 1
            self.size += min(file.size, LARGEST_FILE)
            if self.files > MOST_FILES or self.size > LARGEST_TOTAL:
                limit = f"{MOST_FILES:,} files" if self.files > MOST_FILES else f"{LARGEST_TOTAL >> 30} GB"
                raise InputError(f"{source} holds more than {limit}. Grade it in parts.")
            yield file

    def expanded(self, files: Iterator[File], depth: int) -> Iterator[File]:
        for file in files:
            if file.path[-1].lower().endswith(_OFFICE) or not _starts_like_a_zip(file):
                yield file
                continue
            try:
                yield from self._contents(file, depth + 1, [MOST_FILES_EACH, 10 * LARGEST_FILE])
            except Unusable as trouble:
                yield File(file.path, 0, file.modified, IO, trouble)

    def _contents(self, file: File, depth: int, room: list[int]) -> list[File]:
        """A student's own zip. Its faults are that student's, and do not stop the batch."""
        if depth > DEEPEST_ZIP:
            raise Unusable("too large", f"It holds zips nested more than {DEEPEST_ZIP} deep.")
        with tempfile.NamedTemporaryFile(dir=self.spool, delete=False) as copy:
            try:
                with file.open() as stream:
                    shutil.copyfileobj(stream, copy)
                copy.flush()
                with zipfile.ZipFile(copy.name) as archive:
                    members = list(_members(archive, file.path))
            except Exception as error:
                if isinstance(error, OSError) and error.errno == 28:
                    raise
                raise Unusable("damaged zip", f"The zip is damaged or cut off: {_cause(error)}.") from None
        room[0] -= len(members)
        room[1] -= sum(min(member.size, LARGEST_FILE) for member in members)
        if min(room) < 0:
            raise Unusable("too large", f"The zip holds over {MOST_FILES_EACH:,} files or 2,000 MB.")
        found = []
        for member in members:
            # Opened anew for each read, as a class has more zips than a process may keep open.
            member.open = partial(_open_member, copy.name, member.open.args[0])  # type: ignore[attr-defined]
            is_zip = member.path[-1].lower().endswith(".zip") and member.size <= LARGEST_FILE
            found += self._contents(member, depth + 1, room) if is_zip else [member]
        return found or [File(file.path, 0, file.modified, IO, Unusable("no notebook", "The zip is empty."))]


def _open_member(path: str, member: zipfile.ZipInfo) -> IO[bytes]:
    with zipfile.ZipFile(path) as archive:
        return archive.open(member)


def _starts_like_a_zip(file: File) -> bool:
    try:
        return file.read(4) in (b"PK\x03\x04", b"PK\x05\x06")
    except Unusable:
        return False
