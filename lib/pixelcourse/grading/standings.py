"""Each student's standing: the automatic scores, with marks by hand and lateness applied."""

from dataclasses import dataclass, field
from datetime import datetime, timezone
from pathlib import Path

from ..checks.problems import Assignment
from ..errors import InputError
from .jobs import digest
from .late import Policy, parse_duration, parse_time
from .marks import TOTAL, Marks
from .people import Person, match, names_people, people_in
from .results import FAULT, GRADED, MISSING, Result
from .sheets import Sheet


@dataclass
class Standing:
    """A row of the grade sheet. It keeps none of the feedback's pictures, so a whole class fits in memory."""

    result: Result
    person: Person
    marks: Marks = field(default_factory=Marks)
    points: dict[str, float | None] = field(default_factory=dict)
    score: float | None = None
    max_score: float = 0
    days_late: int = 0
    penalty: float = 0
    extended_to: datetime | None = None
    submitted: datetime | None = None
    #: Reasons for a person to look at this submission.
    flags: list[str] = field(default_factory=list)
    is_waiting_for_marks: bool = False

    @classmethod
    def of(cls, result: Result) -> "Standing":
        for record in result.problems.values():
            record.update(evidence="", printed="", kinds={})
        short = result.student.rpartition("/")[2]
        return cls(result, Person(result.student, [result.id or short], [result.name or short]))

    @property
    def version(self) -> str:
        """Starts with a letter, so that a spreadsheet does not take it for a number."""
        return f"v{digest([self.result.version, self.result.written])[:7]}"


def apply_roster(standings: list[Standing], path: Path, encoding: str | None) -> list[str]:
    """Add a row for each student who handed nothing in, and learn the others' further ids."""
    sheet = Sheet(path, names_people, "a column such as 'student', 'name', 'id' or 'username'", encoding)
    rows = [row for row in sheet.rows if row[0].casefold() != "points possible"]
    people = list({(p.label, *p.ids): p for p in people_in(sheet, rows) if p.label}.values())
    pairs = match(people, [standing.person for standing in standings])
    for place in set(range(len(standings))) - set(pairs.values()):
        standings[place].flags.append("No row of the roster matches this submission.")
    taken = {standing.result.student for standing in standings}
    for place, person in enumerate(people):
        if place in pairs:
            known = standings[pairs[place]].person
            known.ids, known.names = known.ids + person.ids, known.names + person.names
            continue
        student = person.ids[0] if person.ids else person.label
        while student in taken:
            student += " (roster)"
        taken.add(student)
        result = Result(
            student,
            MISSING,
            "".join(person.names[:1]),
            "".join(person.ids[:1]),
            reason="Nothing was handed in.",
        )
        standings.append(Standing(result, Person(student, person.ids, person.names)))
    return sheet.notices


def apply_extensions(
    standings: list[Standing], path: Path, policy: Policy, encoding: str | None
) -> list[str]:
    """Read each student's own due time, or length of extension, and the time of handing in if it is given."""
    times = {"due", "extension", "submitted"}
    wanted = "a column 'student' and one of 'due', 'extension' and 'submitted'"
    sheet = Sheet(path, lambda titles: names_people(titles) and bool(times & set(titles)), wanted, encoding)
    people = people_in(sheet, sheet.rows)
    pairs = match(people, [standing.person for standing in standings])
    for place, row in enumerate(sheet.rows):
        due, length, submitted = (row[sheet.column(title)] for title in ("due", "extension", "submitted"))
        try:
            extended = policy.due + parse_duration(length) if length else None
            extended = parse_time(due, policy.zone) if due else extended
            handed_in = parse_time(submitted, policy.zone) if submitted else None
        except InputError as error:
            raise sheet.error(row, str(error)) from None
        if people.count(people[place]) > 1:
            raise sheet.error(row, f"{people[place].label!r} has more than one row.")
        if place in pairs:
            standings[pairs[place]].extended_to, standings[pairs[place]].submitted = extended, handed_in
        else:
            sheet.notices.append(
                f"{path}, line {row.line}: no one submission matches {people[place].label!r}."
            )
    return sheet.notices


def settle(
    standings: list[Standing], assignment: Assignment, policy: Policy | None, file_times: bool
) -> None:
    """A written question counts toward everyone's maximum once anyone has a mark for it."""
    marked = {name for standing in standings for name in standing.marks.points}
    counted = [p for p in assignment.problems if p in assignment.coded or marked & {p.name, TOTAL}]
    for standing in standings:
        result, by_hand = standing.result, standing.marks.points
        standing.max_score = sum(problem.points for problem in counted)
        has_score = result.status not in (FAULT, MISSING)
        for problem in counted:
            share = result.problems[problem.name]["share"] if problem.name in result.problems else 0
            is_open = bool(result.written.get(problem.name)) or not has_score
            standing.points[problem.name] = by_hand.get(
                problem.name, None if is_open else round(share * problem.points, 2)
            )
        standing.is_waiting_for_marks = (
            has_score and None in standing.points.values() and TOTAL not in by_hand
        )
        earned = sum(filter(None, standing.points.values()))
        if policy and has_score:
            _apply_lateness(standing, policy, earned, file_times)
        if TOTAL in by_hand:
            standing.score, standing.penalty = by_hand[TOTAL], 0
        elif has_score or (result.status == MISSING and by_hand):
            standing.score = round(earned - standing.penalty, 2)
        standing.flags += _reasons_to_look(standing)


def _apply_lateness(standing: Standing, policy: Policy, earned: float, file_times: bool) -> None:
    result = standing.result
    if standing.submitted is None and result.submitted:
        standing.submitted = parse_time(result.submitted, policy.zone)
    elif standing.submitted is None and file_times and result.modified:
        standing.submitted = datetime.fromtimestamp(result.modified, timezone.utc)
    if standing.submitted:
        standing.days_late = policy.days_late(standing.submitted, standing.extended_to)
        standing.penalty = round(earned * policy.share_lost(standing.days_late), 2)


def _reasons_to_look(standing: Standing) -> list[str]:
    result = standing.result
    messages = {name: record["message"] for name, record in result.problems.items()}
    telling = ("forbids", "in the handout, but not", "the time limit", "the kernel", "more than")
    reasons = {
        result.reason: result.status not in (GRADED, MISSING),
        **dict.fromkeys(result.notes, True),
        **{f"{name}: {text}": any(words in text for words in telling) for name, text in messages.items()},
        "The course system marks it late, but gives no time.": result.flagged_late and not standing.submitted,
        "The submission changed after it was marked. Check the marks, and clear its version.": standing.marks.is_stale,
        "A written answer has no mark yet.": standing.is_waiting_for_marks,
    }
    return [reason for reason, holds in reasons.items() if holds]
