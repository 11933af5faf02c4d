"""Where the lessons and assignments are: inside the installed package, or beside ``lib`` in a checkout."""

from pathlib import Path

__all__: list[str] = []

_PACKAGE = Path(__file__).resolve().parent


def bundled(name: str) -> Path:
    installed = _PACKAGE / "_bundled" / name
    return installed if installed.is_dir() else _PACKAGE.parent.parent / name
