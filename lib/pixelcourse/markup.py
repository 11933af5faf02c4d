"""Pieces of HTML that questions, listings and feedback share. All text passes through `html.escape`."""

import ast
import html
import inspect
import os
import re
import textwrap
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from typing import Any

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

__all__: list[str] = []


def is_quiet() -> bool:
    """Whether drawing is switched off, as it is while a notebook is graded."""
    return bool(os.environ.get("PIXELCOURSE_QUIET"))


@cache
def stylesheet() -> str:
    return f"<style>{(files(__package__) / 'cards.css').read_text(encoding='utf-8')}</style>"


def inline(text: str) -> str:
    """Escape a sentence, and set what stands between backticks as code."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", html.escape(text))


def listing(code: str) -> str:
    """Python source, colored by the theme."""
    spans = highlight(code, PythonLexer(), HtmlFormatter(nowrap=True))
    return f'<pre class="pc-listing">{spans}</pre>'


def source_of(function: Callable[..., Any], *, docstring: bool = True) -> str:
    """Return a function's source, looking through Numba's wrapper."""
    source = textwrap.dedent(inspect.getsource(getattr(function, "py_func", function)))
    definition = ast.parse(source).body[0]
    if (
        docstring
        or not isinstance(definition, ast.FunctionDef)
        or not (text := ast.get_docstring(definition))
    ):
        return source
    lines, first = source.splitlines(keepends=True), definition.body[0]
    summary = " ".join(text.split("\n\n")[0].split())
    lines[first.lineno - 1 : first.end_lineno] = [f'{" " * first.col_offset}"""{summary}"""\n']
    return "".join(lines)
