"""A university course in digital image processing, and the library under it.

Every topic is a module: ``from pixelcourse import halftone``. Modules load on first use, so that
importing the package costs almost nothing.
"""

import importlib
import importlib.util
from typing import Any

__version__ = "0.1.0"
__all__ = ["InputError", "read_image", "sample", "write_image"]

_HOMES = {"InputError": "errors", "read_image": "images", "sample": "images", "write_image": "images"}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
    if name.isidentifier() and not name.startswith("_") and importlib.util.find_spec(f"{__name__}.{name}"):
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
