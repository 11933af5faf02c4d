"""From a notebook's code cells to a list of statements, with nothing left that could steer the grader."""

import ast
import re
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from IPython.core.inputtransformer2 import TransformerManager

_WRAPPING_MAGIC = re.compile(r"\A\s*%%(time|capture|prun)\b.*\n")
_TIMED_LINE = re.compile(r"%time ")
_KEPT_MAGIC = re.compile(r"get_ipython\(\)\.run_cell_magic\('(writefile|file)'")
_MAGIC = re.compile(r"get_ipython\(\)\.(run_line_magic|run_cell_magic|system|getoutput)\(.*\)$", re.M)
_BLOCK_START = re.compile(r"^(?=(?:def|class|import|from) |[A-Za-z_]\w* *= )|^(?=@)", re.M)
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


@dataclass(frozen=True)
class Statement:
    """One top-level statement. One that cannot be parsed has an ``error``, and is never run."""

    source: str
    cell: int
    #: The name that a plain ``def`` defines.
    defines: str = ""
    binds: frozenset[str] = frozenset()
    #: The variables that it binds, or may alter in place.
    changes: frozenset[str] = frozenset()
    mentions: frozenset[str] = frozenset()
    is_import: bool = False
    error: str = ""


def statements(cells: Sequence[str]) -> list[Statement]:
    """Split the cells. As each statement runs alone, a failed import does not take its cell's others along."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [statement for number, cell in enumerate(cells, 1) for statement in _of_cell(cell, number)]


def _as_python(cell: str) -> str:
    """Drop shell commands and magics, which can only install things or show them, but keep code they wrap."""
    cell = _TIMED_LINE.sub("", _WRAPPING_MAGIC.sub("", cell))
    python = TransformerManager().transform_cell(cell)
    return python if _KEPT_MAGIC.match(python) else _MAGIC.sub("None", python)


def _parsed(source: str, *, magics: bool) -> tuple[str, ast.Module] | str:
    try:
        python = _as_python(source) if magics else source
        return python, ast.parse(python)
    except SyntaxError as error:
        line = (error.text or "").strip()[:120]
        return (
            f"{type(error).__name__} in the line `{line}`: {error.msg}"
            if line
            else f"SyntaxError: {error.msg}"
        )
    except Exception as error:  # Null bytes, or brackets nested past the parser's depth.
        return f"SyntaxError: {error}"


def _of_cell(cell: str, number: int, *, may_split: bool = True) -> Iterator[Statement]:
    parsed = _parsed(cell, magics=False)
    if isinstance(parsed, str):
        parsed = _parsed(cell, magics=True)
    if not isinstance(parsed, str):
        python, tree = parsed
        lines = python.split("\n")
        yield from (_statement(node, lines, number) for node in tree.body if not _is_check(node))
    elif may_split:
        # A slip in one function should not cost the others that share its cell.
        decorators = ""
        for block in filter(str.strip, _BLOCK_START.split(textwrap.dedent(cell))):
            if block.startswith("@"):
                decorators += block
            else:
                yield from _of_cell(decorators + block, number, may_split=False)
                decorators = ""
    else:
        names = re.findall(r"^\s*def\s+(\w+)", cell, flags=re.M)
        yield Statement(cell, number, binds=frozenset(names), error=parsed)


def _is_check(node: ast.stmt) -> bool:
    """A call such as ``check("name")`` or ``check.all()``."""
    if not isinstance(node, ast.Expr) or not isinstance(call := node.value, ast.Call):
        return False
    return _root(call.func) == "check" and all(isinstance(argument, ast.Constant) for argument in call.args)


def _root(node: ast.AST) -> str:
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""


def _at_top_level(node: ast.AST) -> Iterator[ast.AST]:
    pending = [node]
    while pending:
        yield (current := pending.pop())
        if not isinstance(current, (*_SCOPES, ast.Lambda)):
            pending.extend(ast.iter_child_nodes(current))


def _statement(node: ast.stmt, lines: list[str], cell: int) -> Statement:
    first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
    own = [line.encode(errors="replace") for line in lines[first - 1 : node.end_lineno]]
    own[-1] = own[-1][: node.end_col_offset]
    own[0] = own[0][node.col_offset :]
    binds, alters = set(), set()
    for part in _at_top_level(node):
        if isinstance(part, _SCOPES):
            binds.add(part.name)
        elif isinstance(part, ast.alias):
            binds.add(part.asname or part.name.partition(".")[0])
        elif isinstance(part, ast.Name) and not isinstance(part.ctx, ast.Load):
            binds.add(part.id)
        elif isinstance(part, ast.Attribute | ast.Subscript) and not isinstance(part.ctx, ast.Load):
            alters.add(_root(part))
        elif isinstance(part, ast.Expr) and isinstance(part.value, ast.Call):
            alters.add(_root(part.value.func))
    return Statement(
        b"\n".join(own).decode(),
        cell,
        defines=node.name if isinstance(node, ast.FunctionDef) else "",
        binds=frozenset(binds),
        changes=frozenset(binds | alters),
        mentions=frozenset(part.id for part in ast.walk(node) if isinstance(part, ast.Name)),
        is_import=isinstance(node, ast.Import | ast.ImportFrom),
    )


def needs(name: str, program: Sequence[Statement]) -> set[str]:
    """Every variable that a function may read, directly or through helpers. ``*`` stands for star imports."""
    found, size = {name, "*"}, 0
    while len(found) > size:
        size = len(found)
        for statement in program:
            if statement.binds & found:
                found |= statement.mentions
    return found
