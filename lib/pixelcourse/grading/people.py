"""Finding which submission a row of a roster or a grade sheet stands for. A doubtful match is no match."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from .sheets import Row, Sheet, plain

ID_TITLES = (
    "id", "identifier", "student id", "user id", "username", "login", "sis login id", "sis user id",
    "orgdefinedid", "id number", "netid", "email", "email address",
)  # fmt: skip
NAME_TITLES = ("student", "name", "full name", "student name")
_FIRST, _LAST = ("first name", "first", "given name"), ("last name", "last", "surname", "family name")


@dataclass
class Person:
    """What is known of someone, from a file's name or from a row."""

    label: str
    ids: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)


def names_people(titles: list[str]) -> bool:
    return any(plain(title) in titles for title in (*ID_TITLES, *NAME_TITLES, *_LAST))


def people_in(sheet: Sheet, rows: Iterable[Row]) -> list[Person]:
    worksheet = is_worksheet(sheet)
    return [_person_in(sheet, row, worksheet) for row in rows]


def _person_in(sheet: Sheet, row: Row, worksheet: bool) -> Person:
    ids = [row[sheet.column(title)].lstrip("#") for title in ID_TITLES]
    ids += [row[sheet.column("email", "email address")].partition("@")[0]]
    if worksheet:
        ids = re.findall(r"\d+$", row[sheet.column("identifier") or 0])
    names = [row[sheet.column(title)] for title in NAME_TITLES]
    names += [
        f"{row[sheet.column(*_FIRST)]} {row[sheet.column(*_LAST)]}".strip(),
        row[1] * worksheet,
    ]
    ids, names = list(filter(None, ids)), list(filter(None, names))
    return Person((names or ids or [""])[0], ids, names)


def is_worksheet(sheet: Sheet) -> bool:
    """Moodle's grading worksheet starts each row with one word, in the teacher's language, and a number."""
    words = {
        re.sub(r"\d+$", "", row[0]) if re.fullmatch(r"\D{3,}\d+", row[0]) else None for row in sheet.rows
    }
    is_titled_otherwise = sheet.titles[0] in map(
        plain, (*NAME_TITLES, "username", "login", "orgdefinedid", "netid")
    )
    return len(words) == 1 and None not in words and len(sheet.titles) >= 4 and not is_titled_otherwise


def _exact(person: Person) -> Iterable[str]:
    return [person.label, *person.ids]


def _loose_ids(person: Person) -> Iterable[str]:
    """A spreadsheet drops leading zeros."""
    return [re.sub(r"^0+(?=\d+$)|(?<=\d)\.0$", "", text.casefold()) for text in _exact(person)]


def _spellings(person: Person) -> Iterable[str]:
    for name in person.names:
        words = re.split(r"\s*,\s*", name) if "," in name else name.split()
        yield from (plain("".join(words[turn:] + words[:turn])) for turn in range(len(words)))


def _names_clash(row: Person, student: Person) -> bool:
    """A course system's number for one student can be the university's number for another."""
    theirs = "".join(plain(name) for name in student.names if name not in (student.label, "anon"))
    words = [plain(word) for name in row.names for word in name.split() if not word.isdigit()]
    return bool(theirs and words) and not any(word in theirs for word in words if word)


def match(rows: Sequence[Person], students: Sequence[Person], *, by_name: bool = True) -> dict[int, int]:
    """Map places in ``rows`` to places in ``students``, one to one: by id where possible, and then by name."""
    pairs: dict[int, int] = {}
    for keys in (lambda person: person.ids, _exact, _loose_ids, *[_spellings] * by_name):
        holders: dict[str, set[int]] = defaultdict(set)
        taken = set(pairs.values())
        for place, student in enumerate(students):
            for key in filter(None, keys(student)) if place not in taken else ():
                holders[key].add(place)
        options = {
            place: {
                holder
                for key in keys(row)
                for holder in holders.get(key, ())
                if not (key.isdigit() and _names_clash(row, students[holder]))
            }
            for place, row in enumerate(rows)
            if place not in pairs
        }
        demand = Counter(holder for found in options.values() for holder in found)
        pairs |= {
            place: min(found) for place, found in options.items() if len(found) == 1 == demand[min(found)]
        }
    return pairs
