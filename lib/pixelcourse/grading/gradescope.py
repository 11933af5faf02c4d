"""Building a Gradescope autograder, and what that autograder runs."""

import io
import json
import re
import sys
import zipfile
from datetime import datetime
from importlib.metadata import requires
from pathlib import Path
from typing import Any

from ..checks.finding import Source, find_source
from ..errors import InputError
from ..markup import inline, stylesheet
from ..storage import read_json, write_atomically
from . import confinement
from .archives import listing
from .batch import examine
from .collect import Submission
from .command import UNPROTECTED
from .jobs import blank_notebook, make_job
from .kernels import Kernels
from .late import Policy, parse_duration, parse_time
from .limits import Limits
from .names import Sender
from .run import score

SETTINGS_FORMAT = 1
#: Gradescope gives 768 MB and ten minutes for the grader and the kernel together.
LIMITS = Limits(seconds=30, memory_mb=300)

_SETUP = """#!/usr/bin/env bash
set -euo pipefail
root="${AUTOGRADER_ROOT:-/autograder}"
if ! python3 -m venv "$root/python"; then
  apt-get update
  apt-get install -y python3 python3-venv
  python3 -m venv --clear "$root/python"
fi
"$root/python/bin/pip" install --quiet -r "$root/source/requirements.txt"
# Compile now, so that no submission waits for it.
PYTHONPATH="$root/source/lib" "$root/python/bin/python" -m pixelcourse.grading.gradescope "$root" --warm-up
"""
_RUN = """#!/usr/bin/env bash
set -euo pipefail
root="${AUTOGRADER_ROOT:-/autograder}"
PYTHONPATH="$root/source/lib" exec "$root/python/bin/python" -m pixelcourse.grading.gradescope "$root"
"""


def build(source: Source, target: Path, settings: dict[str, Any]) -> None:
    """``settings`` holds the seed, the visibility, and the late policy's grace and percent."""
    package = Path(__file__).resolve().parent.parent
    needed = [line for line in requires("pixelcourse") or () if not re.search(r"extra ==|^jupyterlab", line)]
    files = {
        "setup.sh": _SETUP.encode(),
        "run_autograder": _RUN.encode(),
        "requirements.txt": "\n".join(needed).encode(),
        "settings.json": json.dumps({"format": SETTINGS_FORMAT, **settings}).encode(),
        **{
            f"assignment/{path.name}": path.read_bytes()
            for path in (source.notebook, source.folder / "checks.py")
        },
        **{f"assignment/{name}": content for name, content in source.data_files().items()},
    }
    for path in sorted(package.rglob("*")):
        if path.is_file() and not {"_bundled", "__pycache__"} & set(path.relative_to(package).parts):
            files[f"lib/{path.relative_to(package.parent).as_posix()}"] = path.read_bytes()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.create_system, member.external_attr = (
                3,
                (0o100755 if content[:2] == b"#!" else 0o100644) << 16,
            )
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    write_atomically(target, buffer.getvalue())


def _days_late(root: Path, policy_of: dict[str, Any]) -> tuple[int, float]:
    """By Gradescope's record and never by the clock, so that a regrade gives the same score."""
    path = root / "submission_metadata.json"
    metadata = json.loads(path.read_bytes()) if path.exists() else {}
    # A student with an extension has a due date of their own.
    terms = [user["assignment"] for user in metadata.get("users", ()) if user.get("assignment")]
    dates: list[datetime] = [
        parse_time(each["due_date"], None)
        for each in terms or [metadata.get("assignment") or {}]
        if each.get("due_date")
    ]
    if not dates or not policy_of["percent"]:
        return 0, 0
    policy = Policy(max(dates), grace=parse_duration(policy_of["grace"]), percent=policy_of["percent"])
    days = policy.days_late(parse_time(metadata["created_at"], None))
    return days, policy.share_lost(days)


def results(root: Path, *, warm_up: bool = False) -> dict[str, Any]:
    settings = read_json(root / "source" / "settings.json", SETTINGS_FORMAT)
    if settings is None:
        raise InputError("The autograder has lost its settings.json. Build it again.")
    source = find_source(root / "source" / "assignment")
    job = make_job(source, settings["seed"], LIMITS)
    if warm_up:
        return {}
    with listing(root / "submission") as files:
        if not files:
            return {"score": 0, "output": "Nothing was handed in.", "output_format": "text", "tests": []}
        submission = Submission("student", [(Sender("student"), file) for file in files])
        result, work = examine(submission, source, blank_notebook(source))
    if work is None:
        return {"score": 0, "output": f"{result.file}: {result.reason}", "output_format": "text", "tests": []}
    obstacle = confinement.why_unavailable()
    print(UNPROTECTED.format(obstacle) * bool(obstacle))
    # A fault of the grader is left to raise, which Gradescope reports as a failed autograder and not as a zero.
    with Kernels(
        confine=not obstacle, hidden=[source.folder, root / "submission", root / "results"]
    ) as kernels:
        record = score(work, job, kernels)
    tests: list[dict[str, Any]] = [
        {
            "name": key.title,
            "score": round(problem["share"] * key.points, 2),
            "max_score": key.points,
            "output": f"{stylesheet()}<p>{inline(problem['message'])}</p>{problem['evidence']}",
            "output_format": "html",
            "visibility": settings["visibility"],
        }
        for key in job.keys
        for problem in [record["problems"][key.name]]
    ]
    days, lost = _days_late(root, settings)
    remarks = [
        f"Graded: {result.file}",
        *result.notes,
        f"Days late: {days}. That costs {lost:.0%}." * bool(days),
    ]
    total = round(sum(test["score"] for test in tests) * (1 - lost), 2)
    return {
        "score": total,
        "output": "\n".join(filter(None, remarks)),
        "output_format": "text",
        "tests": tests,
    }


if __name__ == "__main__":
    _root = Path(sys.argv[1])
    if _results := results(_root, warm_up="--warm-up" in sys.argv):
        write_atomically(_root / "results" / "results.json", json.dumps(_results))
