"""The reader's own pictures: those uploaded in this kernel, and the files in the workspace."""

import itertools
import os
import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from ..errors import InputError
from ..images.reading import Reading, read
from ..storage import workspace_root, write_atomically

#: Pictures are held at this size, from which each explorer shrinks them to its own.
KEPT_SIZE = 1024
_ENDINGS = re.compile(r"\.(png|jpe?g|jfif|tiff?|gif|bmp|webp|avif|hei[cf]|p[bgpnf]m)$", re.I)
_MOST_LISTED, _MOST_FOLDERS = 200, 300

_uploaded: dict[str, Reading] = {}


def _root() -> Path:
    return workspace_root(Path.cwd()) or Path.cwd()


def _files() -> Iterator[str]:
    root = _root()
    for folder, folders, names in itertools.islice(os.walk(root), _MOST_FOLDERS):
        kept = (
            name
            for name in folders
            if not name.startswith((".", "_")) and name not in ("venv", "node_modules")
        )
        folders[:] = sorted(kept, key=lambda name: (name != "pictures", name))
        pictures = (name for name in sorted(names) if _ENDINGS.search(name) and not name.startswith("."))
        yield from (Path(folder, name).relative_to(root).as_posix() for name in pictures)


def names(*, look_on_disk: bool) -> list[str]:
    return list(dict.fromkeys([*_uploaded, *itertools.islice(_files(), _MOST_LISTED * look_on_disk)]))


@lru_cache(maxsize=4)
def _from_disk(path: Path, version: tuple[int, int] | None) -> Reading:
    return read(path, max_size=KEPT_SIZE, name=path.name)


def load(name: str) -> Reading:
    if name in _uploaded:
        return _uploaded[name]
    path = _root() / name
    return _from_disk(path, (path.stat().st_mtime_ns, path.stat().st_size) if path.exists() else None)


def add(file_name: str, content: bytes) -> str:
    """Take an upload, and return its name in the menus. In a workspace it is saved for the other lessons."""
    safe = re.sub(r'[\x00-\x1f<>:"/\\|?*]+', "_", file_name).strip(". ")[-100:] or "picture"
    reading = read(content, max_size=KEPT_SIZE, name=safe)
    # The menus list files by their ending. The content still decides how one is read.
    first = Path(safe if _ENDINGS.search(safe) else f"{safe}.png")
    workspace = workspace_root(Path.cwd())
    for number in itertools.count(1):
        name = f"pictures/{first.stem}{f' ({number})' * (number > 1)}{first.suffix}"
        path = _root() / name
        if path.is_file() and path.read_bytes() == content:
            break
        if not path.exists() and name not in _uploaded:
            if workspace:
                try:
                    write_atomically(path, content)
                except OSError as error:
                    raise InputError(f"Cannot save {name}: {error.strerror}.") from None
            break
    _uploaded[name] = reading
    return name
