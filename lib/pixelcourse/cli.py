"""The ``pixelcourse`` command. Each subcommand imports what it needs only when it runs, so help is instant."""

import argparse
import contextlib
import sys
from collections.abc import Sequence
from typing import NoReturn

from . import __version__
from .commands import exam, learn, publish, teach
from .errors import GraderFault, InputError

__all__ = ["main"]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. The exit status is 0, or 1 if a check fails, or 2 for bad input."""
    parser = _Parser(prog="pixelcourse", description="A course in digital image processing, in Jupyter.")
    parser.add_argument("--version", action="version", version=f"pixelcourse {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND")
    for group in (learn, teach, exam, publish):
        for add in group.COMMANDS:
            summary = (add.__doc__ or "").partition("\n")[0]
            command = commands.add_parser(add.__name__, help=summary, description=add.__doc__)
            command.add_argument("--version", action="version", version=f"pixelcourse {__version__}")
            command.set_defaults(run=add(command))
    options = parser.parse_args(arguments)
    if "run" not in options:
        parser.print_help()
        return 0
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(AttributeError):  # An old console cannot show every student's name.
            stream.reconfigure(errors="replace")  # type: ignore[union-attr]
    try:
        return int(options.run(options) or 0)
    except (InputError, GraderFault) as error:
        message = str(error)
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except KeyboardInterrupt:
        print("\nStopped. The same command goes on from here.", file=sys.stderr)
        return 130
    print(f"pixelcourse: {' '.join(message.split())}", file=sys.stderr)
    return 2
