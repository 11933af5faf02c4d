"""The course as a static site. Notebooks are run here, and Sphinx only lays out the results."""

import hashlib
import importlib
import importlib.util
import os
import pkgutil
import re
import shutil
from concurrent.futures import ThreadPoolExecutor, as_completed
from importlib.resources import files
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode
from tqdm import tqdm

import pixelcourse

from ..bundled import bundled
from ..checks.finding import bundled_folders, find_source
from ..errors import InputError
from ..storage import read_json, write_atomically, write_json
from ..widgets.view import script
from .handouts import notebook_bytes

SITE_FORMAT = 1
_WORK = ".build"
_EXTRA = ("sphinx", "myst_nb", "furo", "sphinx-mathjax-offline")
_HANDOUT_LINK = re.compile(r"\[([^\]]+)\]\((?:\.\./)+(assignments/[^)]+\.ipynb)\)")
_SETTINGS = {
    "project": "pixelcourse",
    "html_title": "pixelcourse",
    "html_theme": "furo",
    "extensions": ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon"],
    "exclude_patterns": ["assignments"],
    "default_role": "literal",
    "autodoc_member_order": "bysource",
    "autodoc_typehints": "none",
    "nb_execution_mode": "off",
    "myst_enable_extensions": ["dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_update_mathjax": False,
    "mathjax_path": "mathjax/tex-chtml-full.js",
    # Questions hold mathematics between dollars. The menu would fetch speech rules from the internet.
    "mathjax3_config": {
        "tex": {"inlineMath": [["\\(", "\\)"], ["$", "$"]]},
        "options": {"enableMenu": False},
    },
    "html_static_path": ["_static"],
    "html_css_files": ["explorer.css", "site.css"],
    "html_js_files": [("explorers.js", {"type": "module"})],
    "html_copy_source": False,
    "html_show_copyright": False,
    "suppress_warnings": ["myst.header"],
}


def build(out: Path, course: Path | None = None) -> list[Path]:
    """Returns the notebooks that had to be run."""
    if not all(map(importlib.util.find_spec, _EXTRA)):
        raise InputError("Building the site needs Sphinx: pip install 'pixelcourse[site]'")
    course, out = (course or bundled("course")).resolve(), out.resolve()
    if not (course / "index.ipynb").is_file():
        raise InputError(f"{course} is not a course folder: it has no index.ipynb.")
    marker, source = out / _WORK / "site.json", out / _WORK / "source"
    if out.exists() and any(out.iterdir()) and read_json(marker, SITE_FORMAT) is None:
        raise InputError(
            f"{out} holds other files. Choose an empty folder, or one that an earlier build made."
        )
    write_json(marker, SITE_FORMAT, {})
    pages = [
        p.relative_to(course)
        for p in sorted(course.glob("**/*.ipynb"))
        if ".ipynb_checkpoints" not in p.parts
    ]
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        library = _library_digest()
        jobs = {pool.submit(_prepare, course, page, out, library, pages): page for page in pages}
        try:
            done = tqdm(as_completed(jobs), total=len(jobs), unit="notebook", disable=None)
            ran = sorted(jobs[job] for job in done if job.result())
        finally:
            pool.shutdown(cancel_futures=True)
    for page in {p.relative_to(source) for p in source.glob("**/*.ipynb")} - set(pages):
        if page.parts[0] != "assignments":
            (source / page).unlink()
            for folder in (out, out / _WORK / "html"):
                (folder / page).with_suffix(".html").unlink(missing_ok=True)
            shutil.rmtree(out / "_explorers" / _folder_of(page), ignore_errors=True)
    _lay_out(source, out)
    return ran


def _library_digest() -> str:
    """A lesson's pictures also change when the code under it does."""
    package = Path(pixelcourse.__file__).parent
    paths = (
        p
        for p in sorted(package.rglob("*.py"))
        if p.relative_to(package).parts[0] not in ("grading", "commands")
    )
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()


def _folder_of(page: Path) -> str:
    return re.sub(r"\W", "_", page.with_suffix("").as_posix())


def _update(path: Path, content: bytes | str) -> None:
    """Sphinx goes by a file's date, so leave one that is right alone."""
    data = content.encode() if isinstance(content, str) else content
    if not path.exists() or path.read_bytes() != data:
        write_atomically(path, data)


def _prepare(course: Path, page: Path, out: Path, library: str, pages: list[Path]) -> bool:
    try:
        notebook = nbformat.read(course / page, 4)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise InputError(f"{course / page} cannot be read as a notebook.") from None
    notebook.cells = [cell for cell in notebook.cells if "live-only" not in cell.metadata.get("tags", [])]
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    key = hashlib.sha256(repr([library, [cell.source for cell in code]]).encode()).hexdigest()
    kept_at, stops = (
        out / _WORK / "outputs" / f"{_folder_of(page)}.json",
        out / "_explorers" / _folder_of(page),
    )
    kept = read_json(kept_at, SITE_FORMAT) or {}
    must_run = bool(code) and kept.get("key") != key
    if must_run:
        kept_at.unlink(missing_ok=True)
        shutil.rmtree(stops, ignore_errors=True)
        client = NotebookClient(notebook, timeout=600, kernel_name="python3", coalesce_streams=True)
        client.extra_arguments = ["--log-level=ERROR"]
        try:
            environment = {**os.environ, "PIXELCOURSE_SITE": str(stops)}
            client.execute(cwd=str((course / page).parent), env=environment)
        except (CellExecutionError, DeadKernelError) as error:
            cause = (
                f"{error.ename}: {error.evalue}"
                if isinstance(error, CellExecutionError)
                else "its kernel died"
            )
            raise InputError(f"{course / page} does not run: {cause}") from None
        write_json(kept_at, SITE_FORMAT, kept := {"key": key, "outputs": [cell.outputs for cell in code]})
    for cell, outputs in zip(code, kept.get("outputs", []), strict=True):
        _show_on_the_web(cell, [nbformat.from_dict(output) for output in outputs])
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _HANDOUT_LINK.sub(r"{download}`\1 </\2>`", cell.source)
    if page == Path("index.ipynb"):
        notebook.cells.append(nbformat.v4.new_markdown_cell(_contents(pages), id="contents"))
    notebook.metadata.pop("widgets", None)
    _update(out / _WORK / "source" / page, nbformat.writes(notebook))
    return must_run


def _show_on_the_web(cell: NotebookNode, outputs: list[NotebookNode]) -> None:
    cell.outputs = [o for o in outputs if ": not attempted." not in o.get("data", {}).get("text/plain", "")]
    cell.execution_count = None
    is_folded = cell.metadata.get("jupyter", {}).get("source_hidden")
    has_panels = any("pc-static" in output.get("data", {}).get("text/html", "") for output in outputs)
    cell.metadata = {"tags": ["remove-input"] if is_folded else ["hide-input"] if has_panels else []}


def _contents(pages: list[Path]) -> str:
    groups: dict[str, list[str]] = {}
    for page in sorted(pages, key=lambda page: page.parent.name == "practice"):
        week = re.fullmatch(r"week(\d+)_(\w+)", page.parent.name)
        caption = (
            f"Week {int(week[1])}: {week[2].replace('_', ' ')}"
            if week
            else page.parent.name.capitalize() or "Course"
        )
        groups.setdefault(caption, []).extend(
            [page.with_suffix("").as_posix()] * (page != Path("index.ipynb"))
        )
    groups["Library"] = ["reference/index"]
    trees = (
        f"```{{toctree}}\n:hidden:\n:caption: {title}\n\n" + "\n".join(names) + "\n```"
        for title, names in groups.items()
        if names
    )
    return "\n\n".join(trees)


def _write_reference(source: Path) -> None:
    package = Path(pixelcourse.__file__).parent
    names = [
        module.name for module in pkgutil.iter_modules([str(package)]) if not module.name.startswith("_")
    ]
    public = [
        name for name in names if getattr(importlib.import_module(f"pixelcourse.{name}"), "__all__", None)
    ]
    for name in public:
        page = f"{name}\n{'=' * len(name)}\n\n.. automodule:: pixelcourse.{name}\n   :members:\n"
        _update(source / "reference" / f"{name}.rst", page)
    listed = "".join(f"   {name}\n" for name in public)
    _update(
        source / "reference" / "index.rst",
        f"Reference\n=========\n\n.. toctree::\n   :maxdepth: 1\n\n{listed}",
    )


def _keep_bars(*arguments: Any) -> None:
    """In a docstring, |H| is a magnitude and not a substitution."""
    lines = arguments[-1]
    bar_outside_code = r"(>>>.*|``.*?``)|\|"
    lines[:] = [re.sub(bar_outside_code, lambda found: found[1] or r"\|", line) for line in lines]


def _lay_out(source: Path, out: Path) -> None:
    from sphinx.application import Sphinx
    from sphinx.util.docutils import docutils_namespace

    for name, folder in bundled_folders().items():
        _update(source / "assignments" / folder.name / f"{name}.ipynb", notebook_bytes(find_source(folder)))
    _write_reference(source)
    _update(source / "_static" / "explorers.js", script("page"))
    _update(
        source / "_static" / "explorer.css",
        (files("pixelcourse.widgets") / "static" / "explorer.css").read_bytes(),
    )
    _update(source / "_static" / "site.css", Path(__file__).with_name("site.css").read_bytes())
    mathjax = Path(str(files("sphinx-mathjax-offline")), "static", "mathjax")
    for path in [mathjax / "tex-chtml-full.js", *mathjax.glob("output/chtml/fonts/woff-v2/*")]:
        _update(out / "_static" / "mathjax" / path.relative_to(mathjax), path.read_bytes())
    _update(out / ".nojekyll", "")
    html = out / _WORK / "html"
    with docutils_namespace():
        sphinx = Sphinx(source, None, html, out / _WORK / "doctrees", "html", dict(_SETTINGS), status=None)
        sphinx.set_html_assets_policy("always")
        sphinx.connect("autodoc-process-docstring", _keep_bars)
        sphinx.build()
    # Built apart and copied, since MyST-NB writes a folder of its own beside Sphinx's output.
    shutil.copytree(html, out, dirs_exist_ok=True)
