"""The command that prints an exam."""

import secrets
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..errors import InputError
from . import Run


def exam(parser: ArgumentParser) -> Run:
    """Write a printable exam and its key.

    Both are HTML files that need no network. Whoever knows the seed can print the key, so keep it secret.
    """
    parser.add_argument("exam", choices=["midterm", "final"], help="weeks 1 to 7, or the whole course")
    parser.add_argument(
        "--seed", metavar="S", help="any text; it fixes the paper (default: a new secret one)"
    )
    parser.add_argument("--out", metavar="DIR", type=Path, required=True)
    parser.add_argument("--overwrite", action="store_true", help="replace an exam that is there and differs")

    def run(options: Namespace) -> None:
        from ..practice.printing import write_exam

        seed = secrets.token_hex(6) if options.seed is None else options.seed.strip()
        if not seed or not seed.isprintable():
            raise InputError("The seed must be a number or some printable text.")
        paper, key = write_exam(options.exam, seed, options.out, overwrite=options.overwrite)
        print(f"Exam: {paper}\nKey:  {key}\nSeed: {seed}")

    return run


COMMANDS = [exam]
