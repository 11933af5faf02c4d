"""``pixelcourse grade``, from the download to the reports."""

import contextlib
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from filelock import FileLock, Timeout

from ..checks.finding import Source
from ..errors import InputError
from . import confinement, pools
from .archives import listing
from .batch import Runner, grade_all
from .collect import collect
from .export import export
from .gradebook import Gradebook
from .jobs import fingerprints, make_job
from .late import Policy
from .limits import Limits
from .marks import Marks, read_marks
from .results import FAULT, Store
from .standings import Standing, apply_extensions, apply_roster, settle

UNPROTECTED = (
    "Student code is NOT confined, because {}. It can use the network, and read and change any file that you "
    "can, including solutions and other submissions. The limits still apply."
)


@dataclass
class Options:
    seed: str | None = None
    limits: Limits = field(default_factory=Limits)
    jobs: int | None = None
    scheduler: str | None = None
    #: "auto", "required" or "off".
    confinement: str = "auto"
    system: str | None = None
    roster: Path | None = None
    gradebook: Path | None = None
    column: str | None = None
    encoding: str | None = None
    policy: Policy | None = None
    extensions: Path | None = None
    file_times: bool = False


@dataclass
class Outcome:
    standings: list[Standing]
    #: How many submissions were run, as opposed to known from an earlier run.
    ran: int
    notices: list[str]


def grade(source: Source, submissions: Path, out: Path, options: Options) -> Outcome:
    assignment = source.assignment
    if out.resolve() == submissions.resolve() or submissions.resolve().is_relative_to(
        out.resolve() / "results"
    ):
        raise InputError("--out must be a folder of its own, not the submissions' folder.")
    # Read once with nobody to match, so that a faulty sheet is refused before the long part.
    _apply_sheets([], options)
    gradebook = options.gradebook and Gradebook(
        options.gradebook, assignment, options.column, options.encoding
    )
    with contextlib.ExitStack() as stack:
        files = stack.enter_context(listing(submissions, leave_out=out.resolve()))
        students = collect(files, assignment, submissions.resolve().name, options.system)
        if not students and not options.roster:
            raise InputError(f"{submissions} holds no submissions.")
        client = stack.enter_context(pools.connect(options.scheduler)) if options.scheduler else None
        obstacle = pools.why_workers_cannot_confine(client) if client else confinement.why_unavailable()
        if obstacle and options.confinement == "required":
            raise InputError(f"Student code cannot be confined here: {obstacle}.")
        obstacle = "you turned that off" if options.confinement == "off" else obstacle
        notices = [UNPROTECTED.format(obstacle)] * bool(obstacle)
        print(*notices, sep="\n", end="\n" * len(notices), flush=True)

        out.mkdir(parents=True, exist_ok=True)
        try:
            stack.enter_context(FileLock(out / ".lock", timeout=0))
        except Timeout:
            raise InputError(f"Another pixelcourse is grading into {out}.") from None
        store = Store(out)
        job = make_job(source, store.seed(assignment.name, options.seed), options.limits)
        run: Runner
        if client:
            run = partial(pools.on_cluster, job=job, client=client, confine=not obstacle)
        else:
            jobs, hidden = options.jobs or pools.usual_jobs(), [source.folder, submissions, out]
            run = partial(pools.locally, job=job, jobs=jobs, confine=not obstacle, hidden=hidden)
        ran = grade_all(students, source, fingerprints(job, confined=not obstacle), store, run)

        standings = [Standing.of(result) for each in students if (result := store.load(each.student))]
        later = _apply_sheets(standings, options)
        versions = {standing.result.student: standing.version for standing in standings}
        marks, remarks = read_marks(out / "marks.csv", assignment, versions, options.encoding)
        for standing in standings:
            standing.marks = marks.get(standing.result.student, Marks())
        settle(standings, assignment, options.policy, options.file_times)
        later += remarks + _summary(standings, source, options)
        if gradebook:
            later += gradebook.fill(standings, out / f"upload{gradebook.sheet.path.suffix}")
        export(source, standings, store, notices + later)
    return Outcome(standings, ran, later)


def _apply_sheets(standings: list[Standing], options: Options) -> list[str]:
    notices = apply_roster(standings, options.roster, options.encoding) if options.roster else []
    if options.extensions and options.policy:
        notices += apply_extensions(standings, options.extensions, options.policy, options.encoding)
    return notices


def _summary(standings: list[Standing], source: Source, options: Options) -> list[str]:
    faults = [standing.result for standing in standings if standing.result.status == FAULT]
    undated = sum(standing.score is not None and standing.submitted is None for standing in standings)
    unmarked = [q.name for q in source.assignment.written if standings and q.name not in standings[0].points]
    notices = []
    if faults:
        notices.append(
            f"The grader or the machine failed on {len(faults)} submissions, which have no score. "
            f"Run the same command again. The first cause: {faults[0].reason}"
        )
    if options.policy and undated:
        notices.append(
            f"{undated} submissions have no time, so they lose nothing for lateness. "
            "Give their times in a 'submitted' column of --extensions, or use --file-times."
        )
    if unmarked:
        notices.append(f"Scores leave out {', '.join(unmarked)} until you enter marks in marks.csv.")
    return notices
