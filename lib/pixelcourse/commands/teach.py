"""The commands of an instructor."""

import secrets
from argparse import ArgumentParser, Namespace
from collections import Counter
from pathlib import Path

from ..errors import InputError
from . import Run

_LIMITS = {
    "--timeout": ("seconds", "SECONDS", "of computing or sleeping (default: 30)"),
    "--memory": ("memory_mb", "MB", "on top of a fresh kernel's (default: 1024)"),
    "--processes": ("processes", "N", "at one time (default: 16)"),
    "--output": ("output_kb", "KB", "of printed text to keep (default: 4)"),
    "--disk": ("disk_mb", "MB", "in the scratch folder (default: 100)"),
}


def _add_assignment(parser: ArgumentParser) -> None:
    parser.add_argument("assignment", metavar="ASSIGNMENT", help="such as hw03, or the folder of your own")


def release(parser: ArgumentParser) -> Run:
    """Write an assignment's handout, or its solved copy."""
    _add_assignment(parser)
    parser.add_argument("--out", metavar="DIR", type=Path, required=True)
    parser.add_argument("--solutions", action="store_true", help="write the solved copy")
    parser.add_argument(
        "--overwrite", action="store_true", help="replace a notebook that is there and differs"
    )

    def run(options: Namespace) -> None:
        from ..checks.finding import find_source
        from ..publish import handouts

        source = find_source(options.assignment)
        print(handouts.release(source, options.out, solutions=options.solutions, overwrite=options.overwrite))

    return run


def grade(parser: ArgumentParser) -> Run:
    """Grade a folder or zip of submissions.

    Writes DIR/grades.csv, a feedback page each, and a class page. Run again, it grades only what changed.
    """
    _add_assignment(parser)
    parser.add_argument("submissions", metavar="SUBMISSIONS", type=Path, help="a folder or a zip")
    parser.add_argument("--out", metavar="DIR", type=Path, required=True)
    parser.add_argument("--seed", help="of the hidden cases (default: a secret one, kept in DIR)")
    parser.add_argument(
        "--jobs", type=int, metavar="N", help="submissions at once (default: the cores and one)"
    )
    parser.add_argument("--scheduler", metavar="ADDRESS", help="grade on this Dask cluster")
    confinement = parser.add_mutually_exclusive_group()
    for flag, mode, text in (
        ("--require-confinement", "required", "refuse to grade where student code cannot be confined"),
        ("--no-confinement", "off", "run student code with your own rights"),
    ):
        confinement.add_argument(
            flag, dest="confinement", action="store_const", const=mode, default="auto", help=text
        )
    limits = parser.add_argument_group("limits, for each problem")
    for flag, (name, unit, text) in _LIMITS.items():
        limits.add_argument(flag, dest=name, type=int if unit == "N" else float, metavar=unit, help=text)
    sheets = parser.add_argument_group("course systems")
    systems = ["canvas", "moodle", "blackboard", "brightspace", "plain"]
    sheets.add_argument("--system", choices=systems, help="how to read file names (default: recognize them)")
    sheets.add_argument("--roster", type=Path, metavar="SHEET", help="list who handed nothing in")
    sheets.add_argument(
        "--gradebook", type=Path, metavar="SHEET", help="fill in a copy of this, as DIR/upload.*"
    )
    sheets.add_argument("--column", metavar="TITLE", help="the gradebook's column for this assignment")
    sheets.add_argument("--encoding", metavar="NAME", help="of sheets that are not Unicode, such as cp1251")
    late = parser.add_argument_group("late work")
    late.add_argument("--due", metavar="TIME", help='such as "2026-12-01 23:59"')
    late.add_argument("--timezone", metavar="ZONE", help="such as Europe/Berlin (default: this machine's)")
    late.add_argument("--grace", metavar="LENGTH", help="such as 15m")
    late.add_argument(
        "--late-penalty", type=float, metavar="PERCENT", help="for each started day (default: 10)"
    )
    late.add_argument(
        "--extensions", type=Path, metavar="SHEET", help="with columns student, and due or extension"
    )
    late.add_argument("--file-times", action="store_true", help="trust a file's date where its name has none")
    return _grade


def _grade(options: Namespace) -> None:
    from ..arrays import require_integer
    from ..checks.finding import find_source
    from ..grading import command, late
    from ..grading.limits import Limits

    policy = None
    if options.due:
        zone, percent = late.parse_zone(options.timezone), options.late_penalty
        grace = late.parse_duration(options.grace or "0")
        policy = late.Policy(
            late.parse_time(options.due, zone), zone, grace, 10 if percent is None else percent
        )
    elif options.grace or options.extensions or options.file_times or options.late_penalty is not None:
        raise InputError("A late policy needs --due.")
    if options.jobs is not None:
        require_integer(options.jobs, "--jobs", low=1, high=1024)
    given = vars(options)
    limits = Limits(**{name: given[name] for name, _, _ in _LIMITS.values() if given[name] is not None})
    shared = {name: given[name] for name in given.keys() & command.Options.__dataclass_fields__.keys()}
    chosen = command.Options(limits=limits, policy=policy, **shared)
    outcome = command.grade(find_source(options.assignment), options.submissions, options.out, chosen)
    statuses = Counter(standing.result.status for standing in outcome.standings)
    print(f"{', '.join(f'{count} {status}' for status, count in statuses.most_common())}. Ran {outcome.ran}.")
    for notice in outcome.notices:
        print(notice)
    flagged = sum(bool(standing.flags) for standing in outcome.standings)
    print(
        f"Grades: {options.out / 'grades.csv'}\nClass page: {options.out / 'class.html'} ({flagged} to look at)"
    )


def new(parser: ArgumentParser) -> Run:
    """Start a private assignment in a new folder."""
    parser.add_argument("folder", metavar="DIR", type=Path)
    parser.add_argument(
        "--from", dest="model", metavar="ASSIGNMENT", help="copy this one (default: a small example)"
    )

    def run(options: Namespace) -> None:
        from ..checks.finding import find_source
        from ..publish.scaffold import new_assignment

        source = new_assignment(options.folder, find_source(options.model) if options.model else None)
        print(
            f"Edit {source.notebook.name} and checks.py in {options.folder}, then run pixelcourse validate on it."
        )

    return run


def validate(parser: ArgumentParser) -> Run:
    """Test an assignment: full marks for the solution, none for the blank, and no leak in the handout."""
    _add_assignment(parser)

    def run(options: Namespace) -> int:
        from ..checks.finding import find_source
        from ..grading.limits import Limits
        from ..grading.verify import faults_of_assignment

        faults = list(faults_of_assignment(find_source(options.assignment), Limits()))
        print(
            "\n".join(faults)
            or "The solution earns full marks, the blank earns none, and the handout leaks nothing."
        )
        return int(bool(faults))

    return run


def gradescope(parser: ArgumentParser) -> Run:
    """Build an autograder zip for Gradescope."""
    _add_assignment(parser)
    parser.add_argument("--out", metavar="ZIP", type=Path, required=True)
    parser.add_argument("--seed", help="of the hidden cases (default: a secret one)")
    visibilities = ["after_published", "after_due_date", "visible", "hidden"]
    parser.add_argument(
        "--visibility", choices=visibilities, default=visibilities[0], help="of each problem's result"
    )
    parser.add_argument("--grace", metavar="LENGTH", default="0", help="such as 15m")
    parser.add_argument(
        "--late-penalty", type=float, default=0, metavar="PERCENT", help="for each started day"
    )

    def run(options: Namespace) -> None:
        from ..arrays import require_number
        from ..checks.finding import find_source
        from ..grading.gradescope import build
        from ..grading.late import parse_duration

        parse_duration(options.grace)
        require_number(options.late_penalty, "--late-penalty", low=0, high=100)
        settings = {"visibility": options.visibility, "grace": options.grace, "percent": options.late_penalty}
        target = options.out / "autograder.zip" if options.out.is_dir() else options.out
        build(
            find_source(options.assignment),
            target,
            {"seed": options.seed or secrets.token_hex(8), **settings},
        )
        print(target)

    return run


COMMANDS = [release, grade, new, validate, gradescope]
