"""The HTML pages: one for each student, one for the class, and one for marking. Each is a single file."""

import statistics
from collections import Counter
from collections.abc import Iterable
from html import escape
from urllib.parse import quote

from ..checks.feedback import LOOKS
from ..checks.problems import Assignment
from ..markup import inline, stylesheet
from .marks import TOTAL
from .results import Result, file_stem
from .sheets import number_text
from .standings import Standing

_STYLE = """<style>body { font: 16px/1.5 system-ui, sans-serif; max-width: 62em; margin: 2em auto; padding: 0 1em; }
main > table { border-collapse: collapse; } main > table :is(td, th) { padding: 3px 12px; text-align: left;
border-bottom: 1px solid #ddd; vertical-align: top; } .pc-card { margin: 12px 0; } .as-typed { white-space: pre-wrap; }
pre { overflow-x: auto; } .bar { display: inline-block; height: 1em; background: #1f86cf; vertical-align: middle; }
</style>"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def _page(title: str, parts: Iterable[str]) -> str:
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{escape(title)}</title>'
        f'<meta name="viewport" content="width=device-width"><meta http-equiv="Content-Security-Policy" '
        f'content="{_POLICY}">{stylesheet()}{_STYLE}<main><h1>{escape(title)}</h1>{"".join(parts)}</main></html>'
    )


def _table(header: list[str], rows: Iterable[Iterable[str]]) -> str:
    """The cells are HTML already."""
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return (
        f"<table><tr>{''.join(f'<th>{title}</th>' for title in header)}</tr>{body}</table>"
        if body
        else "<p>None.</p>"
    )


def _list(items: Iterable[str]) -> str:
    return f"<ul>{''.join(f'<li>{inline(item)}</li>' for item in items)}</ul>"


def _typed(text: str) -> str:
    return f'<p class="as-typed">{escape(text)}</p>' if text else ""


def _link(standing: Standing) -> str:
    student = standing.result.student
    return f'<a href="feedback/{quote(file_stem(student))}.html">{escape(student)}</a>'


def feedback_page(assignment: Assignment, standing: Standing, result: Result) -> str:
    """``result`` is the stored one, with its pictures."""
    marks, parts = standing.marks, []
    if standing.score is not None:
        parts.append(
            f"<p><b>Score: {number_text(standing.score)} of {number_text(standing.max_score)}</b></p>"
        )
    remarks = [result.reason, *result.notes, f"The file graded is {result.file}" * bool(result.problems)]
    if standing.penalty:
        remarks.append(f"Days late: {standing.days_late}. That costs {number_text(standing.penalty)} points.")
    remarks.append("The instructor set the total." * (TOTAL in marks.points))
    parts += [_list(filter(None, remarks)), _typed(marks.comments.get("", ""))]
    for number, problem in enumerate(assignment.problems, 1):
        points, record = standing.points.get(problem.name), result.problems.get(problem.name)
        earned = (
            "not marked yet" if points is None else f"{number_text(points)} of {number_text(problem.points)}"
        )
        status = "not attempted" if points is None else "correct" if points == problem.points else "wrong"
        body = _typed(result.written.get(problem.name, ""))
        if record:
            status = record["status"] if problem.name not in marks.points else status
            kinds = [f"{'✓' if passed else '✗'} {kind}" for kind, passed in record["kinds"].items()]
            body = (
                f"<p>{inline(record['message'])}</p>{_list(kinds) * (status == 'wrong')}{record['evidence']}"
            )
            if record["printed"]:
                body += f"<details><summary>What it printed</summary><pre>{escape(record['printed'])}</pre></details>"
            body += "<p>The instructor set this mark.</p>" * (problem.name in marks.points)
        elif problem.name in result.written and not body:
            body = "<p>No answer was found under this question.</p>"
        if comment := marks.comments.get(problem.name):
            body += f"<p><b>Comment</b></p>{_typed(comment)}"
        style, sign = LOOKS[status]
        heading = f"{sign} {number}. {escape(problem.title)}: {earned}"
        parts.append(f'<section class="pc-card {style}"><p><b>{heading}</b></p>{body}</section>')
    if result.errors:
        parts.append(f"<h2>Code that did not run</h2>{_list(result.errors)}")
    return _page(f"{assignment.name}, {assignment.title}: {result.student}", parts)


def _distribution(standings: list[Standing]) -> str:
    scores = [standing.score for standing in standings if standing.score is not None]
    if not scores:
        return "<p>There are no scores.</p>"
    most = standings[0].max_score or 1
    counts = Counter(min(9, int(10 * score / most + 1e-9)) for score in scores)
    rows = [
        (
            f"{10 * tenth}% to {'100%' if tenth == 9 else f'under {10 * tenth + 10}%'}",
            f'<span class="bar" style="width: {300 * counts[tenth] // max(counts.values())}px"></span> {counts[tenth]}',
        )
        for tenth in reversed(range(10))
    ]
    mean, median = (number_text(average(scores)) for average in (statistics.fmean, statistics.median))
    summary = f"<p>{len(scores)} scores out of {number_text(most)}. Mean {mean}, median {median}.</p>"
    return summary + _table(["Score", "Students"], rows)


def class_page(assignment: Assignment, standings: list[Standing], notices: list[str]) -> str:
    problems, mistakes = [], Counter[tuple[str, str]]()
    for problem in assignment.problems:
        records = [s.result.problems[problem.name] for s in standings if problem.name in s.result.problems]
        points = [p for s in standings if s.result.problems and (p := s.points.get(problem.name)) is not None]
        counts = Counter(record["status"] for record in records)
        mean = (
            f"{number_text(statistics.fmean(points))} of {number_text(problem.points)}"
            if points
            else "not marked"
        )
        problems.append(
            [escape(problem.title), mean, *(str(counts[status]) * bool(records) for status in LOOKS)]
        )
        mistakes.update(
            (problem.title, _without_figures(r["message"])) for r in records if r["status"] == "wrong"
        )
    commonest = (
        (str(count), escape(title), inline(text)) for (title, text), count in mistakes.most_common(15)
    )
    everyone = (
        (_link(s), "" if s.score is None else number_text(s.score), escape(s.result.status))
        for s in standings
    )
    parts = [
        _list(notices),
        f"<h2>Scores</h2>{_distribution(standings)}",
        f"<h2>Problems</h2>{_table(['Problem', 'Mean', *map(str.capitalize, LOOKS)], problems)}",
        '<p><a href="written.html">Written answers, beside the marking guide</a></p>'
        * bool(assignment.written),
        f"<h2>The commonest mistakes</h2>{_table(['Students', 'Problem', 'Mistake'], commonest)}",
        "<h2>Who needs a manual look</h2>",
        _table(
            ["Student", "Why"], ((_link(s), "<br>".join(map(inline, s.flags))) for s in standings if s.flags)
        ),
        f"<h2>Everyone</h2>{_table(['Student', 'Score', 'Status'], everyone)}",
    ]
    return _page(f"{assignment.name}, {assignment.title}: the class", parts)


def _without_figures(message: str) -> str:
    """So that the same mistake with other numbers is counted as one."""
    if " differs in " in message:
        return "Wrong values, of no kind that the checks know."
    before, found, after = message.partition(", which meets ")
    return f"It meets {after.partition('.')[0]}." if found else before


def written_page(assignment: Assignment, standings: list[Standing], guides: dict[str, str]) -> str:
    parts = ["<p>Enter marks and comments in <code>marks.csv</code>, and run the same command again.</p>"]
    for question in assignment.written:
        rows = [
            (
                _link(s),
                _typed(answer),
                number_text(s.marks.points[question.name]) if question.name in s.marks.points else "",
            )
            for s in standings
            if (answer := s.result.written.get(question.name))
        ]
        guide = _typed(guides[question.name].replace("**", ""))
        parts += [
            f"<h2>{escape(question.title)} ({number_text(question.points)} points)</h2>",
            f"<p>Its column is <code>{escape(question.name)} mark</code>. Students with no answer get 0.</p>",
            '<details open class="pc-card" style="position: sticky; top: 0; max-height: 45vh; overflow: auto; '
            f'background: white"><summary>Model answer and marking guide</summary>{guide}</details>',
            _table(["Student", "Answer", "Mark"], rows),
        ]
    return _page(f"{assignment.name}, {assignment.title}: written answers", parts)
