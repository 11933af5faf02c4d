"""Who handed a file in, and when, from the name that a course system gave it."""

import contextlib
import re
from dataclasses import dataclass
from datetime import datetime

SYSTEMS = ("canvas", "moodle", "blackboard", "brightspace")

_CANVAS = re.compile(r"(?P<name>.+?)(?P<late>_(?:LATE|late))?_(?P<id>\d+)_(?P<serial>\d{3,})_.+")
_CANVAS_ANONYMOUS = re.compile(r"(?P<late>LATE_)?(?P<name>anon)_(?P<id>[A-Za-z0-9]+)_(?P<serial>\d+)_.+")
_MOODLE = re.compile(r"(?P<name>.*)_(?P<id>\d+)_assignsubmission_[a-z]+(_.*)?")
_BLACKBOARD = re.compile(r"(?P<front>.+)_attempt_(?P<time>\d{4}(-\d\d){5})(_.*|\.txt)?")
_BRIGHTSPACE = re.compile(
    r"(?P<id>\d+)-\d+ - (?P<name>.+?) - (?P<time>[^\W\d]+\.? \d\d?,? \d{4},? \d\d?[:_.]?\d\d\s?[AaPp]\.?[Mm]\.?)?.*"
)
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905


@dataclass(frozen=True)
class Sender:
    """``student`` is unique in the class. ``time`` is on the course system's clock; ``serial`` rises with it."""

    student: str
    name: str = ""
    id: str = ""
    time: datetime | None = None
    serial: int = 0
    late: bool = False


def senders(names: list[str], assignment: str, system: str | None = None) -> dict[str, Sender]:
    """Read those of a folder's entries that follow a course system's pattern."""
    readers = {"moodle": _moodle, "blackboard": _blackboard, "brightspace": _brightspace, "canvas": _canvas}
    found: dict[str, Sender] = {}
    for kind, reader in readers.items():
        if system in (None, kind):
            rest = [name for name in names if name not in found]
            found |= reader(rest, "" if system else assignment)
    return found


def _canvas(names: list[str], assignment: str) -> dict[str, Sender]:
    matches = {
        name: match
        for name in names
        if (match := _CANVAS_ANONYMOUS.fullmatch(name) or _CANVAS.fullmatch(name))
    }
    # In "hw03_2026_1201_ada" the numbers are a date, and taking them for an id would merge two students.
    return {
        name: Sender(
            f"{m['name']}_{m['id']}", m["name"], m["id"], serial=int(m["serial"]), late=bool(m["late"])
        )
        for name, m in matches.items()
        if not assignment
        or not re.match(rf"{assignment}|(hw|homework|assignment)[\W_]*\d*$", m["name"], re.I)
    }


def _moodle(names: list[str], _: str) -> dict[str, Sender]:
    matches = filter(None, map(_MOODLE.fullmatch, names))
    return {
        match[0]: Sender(f"{match['name']}_{match['id']}", match["name"], match["id"]) for match in matches
    }


def _blackboard(names: list[str], _: str) -> dict[str, Sender]:
    matches = [match for match in map(_BLACKBOARD.fullmatch, names) if match and "_" in match["front"]]
    # Titles and usernames may both hold underscores. The title is what all the names share.
    fronts = [front.split("_") for front in {match["front"] for match in matches}]
    shared = 1
    while all(len(front) > shared + 1 and front[shared] == fronts[0][shared] for front in fronts or [[]]):
        shared += 1
    found = {}
    for match in matches:
        username = "_".join(match["front"].split("_")[shared:])
        if len({front[0] for front in fronts}) > 1:
            username = match["front"].partition("_")[2]
        with contextlib.suppress(ValueError):
            found[match[0]] = Sender(
                username, "", username, datetime.strptime(match["time"], "%Y-%m-%d-%H-%M-%S")
            )
    return found


def _brightspace(names: list[str], _: str) -> dict[str, Sender]:
    matches = filter(None, map(_BRIGHTSPACE.fullmatch, names))
    return {
        match[0]: Sender(
            f"{match['name']}_{match['id']}", match["name"], match["id"], _spoken_time(match["time"])
        )
        for match in matches
    }


def _spoken_time(text: str | None) -> datetime | None:
    """Such as "Dec 1, 2026 905 PM"."""
    parts = re.fullmatch(r"(\w{3})\S* (\d+),? (\d{4}),? (\d\d?)\D?(\d\d)\s?([ap]).*", (text or "").lower())
    if parts is None:
        return None
    month, day, year, hour, minute, half = parts.groups()
    try:
        return datetime(
            int(year), _MONTHS.index(month) + 1, int(day), int(hour) % 12 + 12 * (half == "p"), int(minute)
        )
    except ValueError:
        return None
