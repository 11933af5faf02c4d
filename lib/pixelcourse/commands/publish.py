"""The commands that put the course before an audience."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from . import Run, add_server_options


def present(parser: ArgumentParser) -> Run:
    """Show a lesson as slides with live explorers."""
    parser.add_argument(
        "lesson", metavar="LESSON", help="a notebook, a name such as ordered_dithering, or 3.1"
    )
    add_server_options(parser)

    def run(options: Namespace) -> None:
        from ..publish import lectures

        lesson = lectures.find_lesson(options.lesson)
        lectures.present(lesson, port=options.port, open_browser=not options.no_browser)

    return run


def site(parser: ArgumentParser) -> Run:
    """Build the course as a static site.

    Run again, it runs only the lessons that changed.
    """
    parser.add_argument("folder", metavar="DIR", type=Path)
    parser.add_argument(
        "--course", metavar="FOLDER", type=Path, help="your edited copy of the folder 'course'"
    )

    def run(options: Namespace) -> None:
        from ..publish.site import build

        ran = build(options.folder, options.course)
        print(
            f"Ran {len(ran)} notebooks. To look: python -m http.server --bind 127.0.0.1 -d {options.folder}"
        )

    return run


COMMANDS = [present, site]
