"""Weeks 12 to 14: summed-area tables, one line pair, and the peak of a phase correlation."""

from fractions import Fraction
from itertools import accumulate

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import factor, grid, lines, number, point, result

_TABLE = "Entry `[y, x]` is the sum of the pixels in rows 0 to `y` and columns 0 to `x`, both ends included."


def _down_columns(rows: list[list[int]]) -> list[list[int]]:
    return [[sum(column[: y + 1]) for column in zip(*rows, strict=True)] for y in range(len(rows))]


def summed_area(draws: Draws) -> Problem:
    image = draws.grid(3, 4, range(10))
    across = [list(accumulate(row)) for row in image]
    sums = _down_columns(across)
    return Problem(
        {"image": image},
        [f"Find the summed-area table of this picture. {_TABLE}", grid(image)],
        [
            ["Keep a running sum along each row.", grid(across)],
            [
                "The top row is done. To each later row, add the finished row above it.",
                lines(
                    f"y = {y}:  "
                    + ",  ".join(f"{across[y][x]} + {sums[y - 1][x]} = {sums[y][x]}" for x in range(4))
                    for y in (1, 2)
                ),
            ],
        ],
        sums,
        mistakes={"You have summed along the rows. Now sum down the columns.": across},
    )


def box_lookup(draws: Draws) -> Problem:
    image = draws.grid(5, 5, range(1, 10))
    sums = _down_columns([list(accumulate(row)) for row in image])
    (top, bottom), (left, right) = (sorted(draws.distinct(2, range(1, 5))) for _ in range(2))
    places = [(bottom, right), (top - 1, right), (bottom, left - 1), (top - 1, left - 1)]
    whole, above, beside, corner = (sums[y][x] for y, x in places)
    total, height, width = whole - above - beside + corner, bottom - top + 1, right - left + 1
    mean = Fraction(total, height * width)
    names = [f"S[{y}, {x}]" for y, x in places]
    return Problem(
        {"image": image, "table": sums, "box": (left, top, right, bottom)},
        [
            f"This is a picture's summed-area table `S`. {_TABLE} Find the sum, and then the mean, of the "
            f"picture's pixels in rows {top} to {bottom} and columns {left} to {right}, again with both ends.",
            grid(sums),
        ],
        [
            [
                "Read the table at the box's last pixel, and at the three corners just outside the box.",
                grid(sums, marked=places),
            ],
            [
                f"From `{names[0]} = {whole}`, take away what lies above the box, `{names[1]} = {above}`, and what "
                f"lies to its left, `{names[2]} = {beside}`. Both hold `{names[3]} = {corner}`, so add that back: "
                f"`{whole} − {above} − {beside} + {corner} = {total}`."
            ],
            [
                f"The box has `{height} × {width}` pixels, so the mean is `{total}/{height * width} {result(mean)}`."
            ],
        ],
        [total, mean],
        decimals=2,
    )


def line_pair(draws: Draws) -> Problem | None:
    directions = [(10, 0), (0, 10), (-10, 0), (0, 20), (20, 0), (6, 8), (8, 6), (-6, 8), (8, -6), (12, 16)]
    (dx, dy), (ex, ey) = draws.distinct(2, directions)
    (px, py), (sx, sy), (x, y) = draws.grid(3, 2, range(10, 31))
    length, source_length = (round(abs(complex(*direction))) for direction in ((dx, dy), (ex, ey)))
    u = Fraction((x - px) * dx + (y - py) * dy, length**2)
    v = Fraction((y - py) * dx - (x - px) * dy, length)
    if not (0 < u < 1.5 and 10 % u.denominator == 0 and v.denominator == 1 and 0 < abs(v) <= 10):
        return None
    normal = [Fraction(-ey, source_length), Fraction(ex, source_length)]
    answer = [sx + u * ex + v * normal[0], sy + u * ey + v * normal[1]]
    offset = point([x - px, y - py])
    return Problem(
        {"point": (x, y), "target": [(px, py), (px + dx, py + dy)], "source": [(sx, sy), (sx + ex, sy + ey)]},
        [
            f"In a Beier–Neely warp with one pair, the output's line runs from `P = {point([px, py])}` to "
            f"`Q = {point([px + dx, py + dy])}`, and the input's from `P′ = {point([sx, sy])}` to "
            f"`Q′ = {point([sx + ex, sy + ey])}`. From which input point `(x′, y′)` is the output point "
            f"`X = {point([x, y])}` fetched? It keeps its share `u` of the way along the line, and its "
            "distance `v` in pixels on the same side of it."
        ],
        [
            [
                f"The output's line has the direction `{point([dx, dy])}` and the length {length}, and "
                f"`X − P = {offset}`. Project that on the line: "
                f"`u = {offset}·{point([dx, dy])}/{length}^2 = {number(u)}`."
            ],
            [
                "A quarter turn takes `(a, b)` to `(−b, a)`. Project on the turned direction: "
                f"`v = {offset}·{point([-dy, dx])}/{length} = {number(v)}`."
            ],
            [
                f"The input's line has the direction `{point([ex, ey])}`. Turned the same way and divided by its "
                f"length {source_length}, that is `{point(normal)}`. Walk `u` along and `v` across: "
                f"`{point([sx, sy])} + {number(u)}·{point([ex, ey])} + {factor(v)}·{point(normal)} = {point(answer)}`."
            ],
        ],
        answer,
    )


def phase_peak(draws: Draws) -> Problem | None:
    shape = height, width = draws.distinct(2, [32, 40, 48, 50, 60, 64, 80, 100])
    peak = row, column = [draws.integer(1, side - 1) for side in shape]
    dy, dx = (index - side * (2 * index > side) for index, side in zip(peak, shape, strict=True))
    if min(dx, dy) > 0 or 2 * row == height or 2 * column == width:
        return None

    def signed(name: str, index: int, side: int, shift: int) -> list[str]:
        if shift > 0:
            return [f"The peak's {name}, {index}, is less than half of {side}, so it stands as it is."]
        return [
            f"The peak's {name}, {index}, is past half of {side}, so it means `{index} − {side} = {number(shift)}`."
        ]

    return Problem(
        {"shape": shape, "peak": peak},
        [
            f"A reference `f` and a shifted copy `g` have {height} rows and {width} columns. Their phase "
            f"correlation, the inverse DFT of `F G^(∗)/|F G^(∗)|`, is not centered, and peaks at row {row}, column "
            f"{column}, counted from 0. Find the shortest shift `(x, y)` that moves `g` onto `f`, with `x` to "
            "the right and `y` down."
        ],
        [
            [
                "If `f` is `g` moved by `(x, y)`, then `F G^(∗)/|F G^(∗)|` is the phase of that shift alone. Its "
                "inverse is an impulse at column `x` and row `y`, wrapped around the array."
            ],
            signed("column", column, width, dx),
            signed("row", row, height, dy),
        ],
        [dx, dy],
        mistakes={
            "Give x first, which comes from the column.": [dy, dx],
            "That shift moves f onto g.": [-dx, -dy],
            "An index past the middle stands for a shorter, negative shift.": [column, row],
        },
    )


DRILLS = [
    Drill(summed_area, "A summed-area table", "week12_antialiasing_and_scanlines/2_texture_filtering"),
    Drill(box_lookup, "A box in four lookups", "week12_antialiasing_and_scanlines/2_texture_filtering"),
    Drill(line_pair, "One line pair", "week13_morphing/2_lines_and_points"),
    Drill(phase_peak, "Reading a phase correlation", "week14_registration/2_log_polar"),
]
