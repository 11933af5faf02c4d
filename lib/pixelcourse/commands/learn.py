"""The commands of a learner."""

import os
import textwrap
from argparse import ArgumentParser, Namespace
from pathlib import Path

from . import Run, add_server_options


def _prepare(folder: Path) -> None:
    from ..publish.workspace import init

    changes = init(folder)
    print(f"{folder}: {len(changes.added)} files added, {len(changes.updated)} updated.", flush=True)
    for name in changes.kept:
        print(f"You changed {name}, so it is kept. The course's new version is beside it.")


def start(parser: ArgumentParser) -> Run:
    """Open your copy of the course in JupyterLab, making or updating it first."""
    parser.add_argument(
        "folder", metavar="DIR", type=Path, nargs="?", default="my-course", help="default: my-course"
    )
    add_server_options(parser)

    def run(options: Namespace) -> None:
        from jupyterlab.labapp import LabApp

        _prepare(options.folder)
        arguments = [
            "--ip=127.0.0.1",
            f"--ServerApp.root_dir={options.folder.resolve()}",
            "--LabApp.default_url=/lab/tree/course/index.ipynb",
            *["--no-browser"] * options.no_browser,
            *[f"--port={options.port}", "--ServerApp.port_retries=0"] * bool(options.port),
            *["--allow-root"] * (hasattr(os, "geteuid") and os.geteuid() == 0),
        ]
        LabApp.launch_instance(arguments)

    return run


def init(parser: ArgumentParser) -> Run:
    """Copy the lessons and blank handouts to a folder.

    Run again, it adds and updates, and never overwrites a file that you changed.
    """
    parser.add_argument("folder", metavar="DIR", type=Path)
    return lambda options: _prepare(options.folder)


def check(parser: ArgumentParser) -> Run:
    """Run a homework's visible checks in a fresh kernel.

    The exit status is 0 only if all pass.
    """
    parser.add_argument("notebook", metavar="NOTEBOOK", type=Path)
    parser.add_argument(
        "--timeout", type=float, default=30, metavar="SECONDS", help="for each problem (default: 30)"
    )

    def run(options: Namespace) -> int:
        from ..grading.limits import Limits
        from ..grading.verify import check_notebook

        keys, record = check_notebook(options.notebook, Limits(seconds=options.timeout))
        width = max(len(key.name) for key in keys)
        for key in keys:
            problem = record["problems"][key.name]
            print(f"{key.name:{width}}  {problem['status']:13}  {problem['message']}")
        for note in record["notes"]:
            print(textwrap.shorten(note, 300))
        correct = sum(problem["status"] == "correct" for problem in record["problems"].values())
        print(f"{correct} of {len(keys)} correct.")
        return int(correct < len(keys))

    return run


def progress(parser: ArgumentParser) -> Run:
    """Show which exercises and problems you have solved, and what to do next."""
    parser.add_argument(
        "folder", metavar="DIR", type=Path, nargs="?", help="default: this workspace, or my-course"
    )

    def run(options: Namespace) -> None:
        from ..progress import summary

        is_beside = options.folder is None and Path("my-course").is_dir()
        print(summary(options.folder or Path("my-course" if is_beside else ".")))

    return run


def doctor(parser: ArgumentParser) -> Run:
    """Find out why sliders do not appear, and what to run."""
    parser.add_argument(
        "notebook", metavar="NOTEBOOK", type=Path, nargs="?", help="check this notebook's kernel"
    )

    def run(options: Namespace) -> int:
        from ..doctor import diagnose

        findings = list(diagnose(options.notebook))
        for finding in findings:
            print(f"{'PROBLEM' if finding.remedy else 'ok':8}{finding.text}")
            print(f"{'':8}Run: {finding.remedy}\n" * bool(finding.remedy), end="")
        is_sick = any(finding.remedy for finding in findings)
        print(
            "Then restart JupyterLab and reload its page."
            if is_sick
            else "All is well. If sliders are still missing, run the notebook's cells, and reload the page."
        )
        return int(is_sick)

    return run


COMMANDS = [start, init, check, progress, doctor]
