"""Showing the code that the library really runs."""

from collections.abc import Callable
from typing import Any

from IPython.display import HTML

from ..markup import listing, source_of, stylesheet


def show_source(*functions: Callable[..., Any], docstring: bool = False) -> HTML:
    """List functions as they stand in the library. Docstrings are cut to one line unless asked for."""
    code = "\n\n".join(source_of(function, docstring=docstring) for function in functions)
    return HTML(stylesheet() + listing(code))
