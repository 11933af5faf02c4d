"""From a list of files to one submission for each student."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime

from ..checks.problems import Assignment
from .archives import File
from .names import Sender, senders
from .notebooks import Notebook, Unusable, read_notebook, require_assignment

_SHEETS = (".csv", ".tsv", ".xls", ".xlsx", ".ods")
_ENDINGS = re.compile(r"(\.(ipynb|json|txt|py|zip|html?|pdf|md|docx?))+$", re.I)
# Words that tell one student's files apart, as opposed to words that tell students apart.
_VERSION_WORDS = re.compile(
    r"\(\d+\)|\d{4}-?\d\d-?\d\d[\d\W_T]*|(?<![^\W_])((hw|homework|assignment|week|attempt|try|version|v|submission"
    r"|draft|final|copy|untitled|resubmission|part)[\W_]*\d*|submissions|assignments|solutions?|solved|answers?|my|of"
    r"|new|old|first|second|last|latest|fixed|updated|revised|backup|blank|handout|notebook|work|course|late)(?![^\W_])",
    re.I,
)
_LARGEST_HELPER = 2**20


@dataclass
class Submission:
    """One student's files, each with what its name says of it."""

    student: str
    files: list[tuple[Sender, File]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass
class Choice:
    """The file that counts, and what it holds or why it cannot be used."""

    sender: Sender
    file: File
    content: Notebook | Unusable
    notes: list[str]
    helpers: dict[str, bytes] = field(default_factory=dict)


def collect(files: list[File], assignment: Assignment, title: str, system: str | None) -> list[Submission]:
    """``title`` is the name of the folder or zip that holds the files."""
    by_student: dict[str, Submission] = {}
    for sender, file, note in _Sorter(assignment, title, system).of_class(files, 0, ""):
        submission = by_student.setdefault(sender.student, Submission(sender.student))
        submission.files.append((sender, file))
        submission.notes += [note] * (bool(note) and note not in submission.notes)
    return [by_student[student] for student in sorted(by_student, key=lambda name: (name.casefold(), name))]


class _Sorter:
    def __init__(self, assignment: Assignment, title: str, system: str | None) -> None:
        self.assignment, self.title, self.system = assignment, _ENDINGS.sub("", title), system

    def identity(self, name: str, owner: str = "") -> str:
        """What is left of a name without the words that any student might use."""
        name = _ENDINGS.sub("", name).casefold()
        for common in filter(None, (self.assignment.name, owner)):
            name = name.replace(common.casefold(), " ")
        topic = set(re.findall(r"[^\W_]+", self.assignment.title.casefold()))
        return " ".join(
            word for word in re.findall(r"[^\W_]+", _VERSION_WORDS.sub(" ", name)) if word not in topic
        )

    def of_class(self, files: list[File], level: int, prefix: str) -> Iterator[tuple[Sender, File, str]]:
        entries: dict[str, list[File]] = defaultdict(list)
        for file in files:
            is_loose = len(file.path) == level + 1
            name = file.path[level]
            if not is_loose or not (name.lower().endswith(_SHEETS) or name == "index.html" or not name):
                entries[name].append(file)
        known = senders(list(entries), self.assignment.name, self.system) if self.system != "plain" else {}
        # A folder keeps its whole name. A file, or a zip, is named by what comes before its first dot.
        short = {
            name: name if len(inside[0].path) > level + 1 and not _ENDINGS.search(name) else _before_dot(name)
            for name, inside in entries.items()
        }
        owners = {name: self._owner(name, short[name]) for name in entries if name not in known}
        claims = Counter(student for student, _ in {(short[name], owner) for name, owner in owners.items()})
        for name, inside in entries.items():
            if name in known:
                yield from ((known[name], file, "") for file in inside)
            elif self._holds_a_class(name, inside, level + 1, is_alone=len(entries) == 1):
                deeper = prefix if len(entries) == 1 else f"{prefix}{_ENDINGS.sub('', name)}/"
                yield from self.of_class(inside, level + 1, deeper)
            elif claims[short[name]] > 1 and owners[name] != short[name]:
                note = f"Several files start with {short[name]!r}. They are taken to be different students'."
                yield from ((Sender(prefix + owners[name]), file, note) for file in inside)
            else:
                yield from ((Sender(prefix + short[name]), file, "") for file in inside)

    def _owner(self, name: str, short: str) -> str:
        """``ada.v2.ipynb`` is ada's, but ``ada.king.ipynb`` and ``ada.byron.ipynb`` are two people's."""
        parts = _ENDINGS.sub("", name)[len(short) :].split(".")
        return ".".join([short, *(part for part in parts if self.identity(part))])

    def _holds_a_class(self, name: str, files: list[File], level: int, *, is_alone: bool) -> bool:
        """Whether a folder wraps a class or a section, and is not one student's own."""
        if any(len(file.path) <= level for file in files):
            return False
        inner = {file.path[level] for file in files}
        if self.system != "plain" and senders(list(inner), self.assignment.name, self.system):
            return True
        if is_alone and (_ENDINGS.sub("", name) == self.title or not self.identity(name)):
            return True
        notebooks = [file for file in files if ".ipynb" in file.path[-1].lower()]
        owner = _ENDINGS.sub("", name)

        def people(among: list[File]) -> set[str]:
            return {self.identity(" ".join(file.path[level:]), owner) for file in among} - {""}

        # Only this assignment's notebooks count: a student may hand in a whole workspace.
        return len(people(notebooks)) > 1 and len(people([f for f in notebooks if self._is_ours(f)])) > 1

    def _is_ours(self, file: File) -> bool:
        return isinstance(_read(file, self.assignment), Notebook)


def _before_dot(name: str) -> str:
    return name.partition(".")[0] or name


def _read(file: File, assignment: Assignment) -> Notebook | Unusable:
    try:
        notebook = read_notebook(file.read())
        require_assignment(notebook, assignment.name, [problem.name for problem in assignment.coded])
    except Unusable as trouble:
        return trouble.with_traceback(None)
    return notebook


def _lateness(entry: tuple[Sender, File]) -> tuple[object, ...]:
    sender, file = entry
    numbers = [int(digits) for digits in re.findall(r"\d+", "/".join(file.path))]
    return sender.time or datetime.min, sender.serial, file.modified, numbers, file.path


def choose(submission: Submission, assignment: Assignment) -> Choice:
    """The latest notebook of this assignment. A script counts only if no notebook came with it or after it."""
    entries = sorted(submission.files, key=_lateness, reverse=True)
    read = [Choice(sender, file, _read(file, assignment), list(submission.notes)) for sender, file in entries]
    usable = [choice for choice in read if isinstance(choice.content, Notebook)]
    if fault := next((c for c in read if getattr(c.content, "status", "") == "grader fault"), None):
        return fault
    if not usable:
        return max(
            read, key=lambda choice: (".ipynb" in choice.file.path[-1], choice.file.path[-1][-4:] != ".txt")
        )
    newest = [choice for choice in usable if choice.sender.time == usable[0].sender.time]
    chosen = next((choice for choice in newest if not getattr(choice.content, "is_script", False)), newest[0])
    attempts = [c for c in usable if c is chosen or not getattr(c.content, "is_script", False)]
    name = "/".join(chosen.file.path)
    if len(attempts) > 1:
        chosen.notes.append(f"There are {len(attempts)} attempts. The latest counts: {name}")
    for later in read[: read.index(chosen)]:
        if isinstance(later.content, Unusable) and ".ipynb" in later.file.path[-1]:
            is_other_work = later.content.status == "wrong assignment" and later.sender == chosen.sender
            note = f"A later file, {later.file.path[-1]}, was not used. {later.content}"
            chosen.notes += [] if is_other_work else [note]
    return replace(chosen, helpers=dict(_helpers(chosen.file, [file for _, file in entries])))


def _helpers(notebook: File, files: list[File]) -> Iterator[tuple[str, bytes]]:
    """The student's own modules, from beside the notebook."""
    for file in files:
        is_module = (
            re.fullmatch(r"[A-Za-z_]\w*\.py", file.path[-1], re.ASCII) and file.size <= _LARGEST_HELPER
        )
        if is_module and file is not notebook and file.path[:-1] == notebook.path[:-1] and not file.trouble:
            try:
                yield file.path[-1], file.read()
            except Unusable:
                continue
