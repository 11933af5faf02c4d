"""Writing files so that a crash leaves the old content or the new, and reading the versioned ones back."""

import json
import os
import secrets
from pathlib import Path
from typing import Any

from .errors import InputError

__all__: list[str] = []

MANIFEST = Path(".pixelcourse", "workspace.json")


def write_atomically(path: Path, content: bytes | str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{secrets.token_hex(6)}.partial")
    try:
        partial.write_bytes(content.encode(errors="replace") if isinstance(content, str) else content)
        os.replace(partial, path)
    except PermissionError:
        raise InputError(f"Cannot write {path}. If it is open in another program, close it first.") from None
    finally:
        partial.unlink(missing_ok=True)


def write_json(path: Path, version: int, content: dict[str, Any]) -> None:
    write_atomically(path, json.dumps({"format": version, **content}, indent=1))


def read_json(path: Path, version: int) -> dict[str, Any] | None:
    """The content of a file that `write_json` wrote, or None if it is absent or damaged."""
    try:
        stored: dict[str, Any] = json.loads(path.read_bytes())
        if stored["format"] <= version:
            return stored
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return None
    raise InputError(f"{path} was written by a newer pixelcourse. Upgrade to use it.")


def workspace_root(folder: Path) -> Path | None:
    """The learner's copy of the course that a folder lies in, if any."""
    folder = folder.resolve()
    return next((place for place in (folder, *folder.parents) if (place / MANIFEST).is_file()), None)
