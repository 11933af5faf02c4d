"""Week 2: equalizing and shaping a small picture."""

import math
from fractions import Fraction
from itertools import accumulate

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import grid, lines, result, table

LEVELS = range(8)

_RULES = {
    "round": "`round(7·P[k])`.",
    "stretch": "`round(7·(P[k] − P_(min)) / (1 − P_(min)))`, where `P_(min)` is the `P` of the darkest level in use.",
    "shift": "`max(0, round(8·P[k]) − 1)`.",
}


def _murky_picture(draws: Draws) -> tuple[list[list[int]], list[int], list[int]]:
    """Return 16 pixels that crowd into a few levels, with their counts and running counts."""
    darkest = draws.integer(0, 3)
    image = draws.grid(4, 4, [darkest + step for step in (0, 0, 1, 1, 1, 2, 2, 3, 4)])
    counts = [sum(row.count(level) for row in image) for level in LEVELS]
    return image, counts, list(accumulate(counts))


def _look_up(image: list[list[int]], new: dict[int, int]) -> list[list[int]]:
    return [[new[level] for level in row] for row in image]


def _last_step(new: dict[int, int]) -> list[str]:
    return ["Look each pixel up in the table.", table({"old level": new, "new level": new.values()})]


def equalize(draws: Draws) -> Problem | None:
    method = draws.choice(["round", "round", "stretch", "shift"])
    image, counts, running = _murky_picture(draws)
    used = [level for level in LEVELS if counts[level]]
    if len(used) < 4:
        return None
    least = running[used[0]] if method == "stretch" else 0
    top = 8 if method == "shift" else 7
    new, working = {}, []
    for level in used:
        scaled = Fraction(top * (running[level] - least), 16 - least)
        rounded = math.floor(scaled + Fraction(1, 2))
        new[level] = max(0, rounded - 1) if method == "shift" else rounded
        share = f"({running[level]} − {least})/(16 − {least})" if least else f"{running[level]}/16"
        lowered = f" → max(0, {rounded} − 1) = {new[level]}" * (method == "shift")
        working.append(f"k = {level}:  {top}·{share} {result(scaled, 2)} → {rounded}{lowered}")
    return Problem(
        {"image": image, "method": method},
        [
            "Equalize this picture, whose levels run from 0 to 7. With `P[k]` for the share of the pixels at "
            f"level `k` or below, level `k` becomes {_RULES[method]} Halves round upward. Find the new picture.",
            grid(image),
        ],
        [
            ["Count the pixels at each level.", table({"level `k`": LEVELS, "count": counts})],
            [
                "Add the counts up from the left. Each total is `16·P[k]`.",
                table({"level `k`": LEVELS, "at or below": running}),
            ],
            ["Apply the rule to each level in use.", lines(working)],
            _last_step(new),
        ],
        _look_up(image, new),
    )


def shape_histogram(draws: Draws) -> Problem | None:
    image, counts, running = _murky_picture(draws)
    dealt = draws.row(8, draws.choice([[0, 1, 2, 5, 6, 7], [1, 2, 3, 3, 4, 4, 5, 6], [2, 4, 5, 6, 6, 7, 7]]))
    target = [2 * dealt.count(level) for level in LEVELS]
    goal = list(accumulate(target))
    new = {k: next(j for j in LEVELS if goal[j] >= running[k]) for k in LEVELS if counts[k]}
    if len(set(new.values())) < 3 or all(k == j for k, j in new.items()):
        return None
    return Problem(
        {"image": image, "target": target},
        [
            "Shape this picture, whose levels run from 0 to 7, toward the target histogram. Level `k` becomes "
            "the smallest `j` with `Q[j] ≥ P[k]`, where `P` and `Q` are the cumulative histograms of the "
            "picture and the target. Find the new picture.",
            grid(image),
            table({"level": LEVELS, "target count": target}),
        ],
        [
            [
                "Count the picture's pixels at each level, and add the counts up from the left.",
                table({"level `k`": LEVELS, "count": counts, "`16·P[k]`": running}),
            ],
            [
                "Add up the target too. It also has 16 pixels, so the totals can be compared as they are.",
                table({"level `j`": LEVELS, "`16·Q[j]`": goal}),
            ],
            [
                "For each level in use, find the first of the target's totals that reaches its own.",
                lines(f"k = {k}:  {goal[j]} ≥ {running[k]} → j = {j}" for k, j in new.items()),
            ],
            _last_step(new),
        ],
        _look_up(image, new),
    )


DRILLS = [
    Drill(equalize, "Equalization", "week02_point_operations/2_histograms"),
    Drill(shape_histogram, "Histogram shaping", "week02_point_operations/2_histograms"),
]
