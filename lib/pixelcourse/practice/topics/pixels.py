"""Week 1: storage, distances and paths."""

import math

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import grid, number, point

Pixel = tuple[int, int]


def storage(draws: Draws) -> Problem:
    rows = draws.choice([80, 120, 160, 200, 240, 400, 480, 600, 800, 1200])
    columns = draws.choice([100, 150, 200, 300, 400, 500, 600, 800, 1000, 2000])
    bits, channels = draws.choice([1, 2, 3, 4, 5, 6, 7, 8, 10, 12]), draws.choice([1, 3])
    frames = draws.choice([1, 1, 10, 20, 50])
    kind = "gray" if channels == 1 else "RGB"
    subject = (
        f"An uncompressed {kind} picture" if frames == 1 else f"Each of {frames} uncompressed {kind} frames"
    )
    numbers = rows * columns * channels * frames
    factors = " × ".join(number(n) for n in (rows, columns, channels, frames) if n > 1)
    return Problem(
        {"shape": (frames, rows, columns, channels), "levels": 2**bits},
        [
            f"{subject} has {rows} rows and {columns} columns, with {2**bits} levels"
            f"{' in each of its three channels' * (channels > 1)}. Each number takes as few bits as it can, "
            "and the bits are packed with no gaps and no header, 8 to a byte. "
            f"How many <b>bytes</b> {'does it' if frames == 1 else 'do all the frames'} take?"
        ],
        [
            [f"`k` bits give `2^k` levels. Since `{2**bits} = 2^{bits}`, each number needs `k = {bits}`."],
            [f"There is a number for each channel of each pixel: `{factors} = {number(numbers)}` in all."],
            [
                f"That makes `{number(numbers)} × {bits} = {number(numbers * bits)}` bits, "
                f"or `{number(numbers * bits)} / 8 = {number(numbers * bits // 8)}` bytes."
            ],
        ],
        numbers * bits // 8,
        unit="bytes",
        mistakes={
            "That is the number of bits. Eight of them make a byte.": numbers * bits,
            "That is one channel of the three.": numbers * bits // 8 // channels,
            "You multiplied by the levels. Find how many bits give that many.": numbers * 2**bits // 8,
        },
    )


def distances(draws: Draws) -> Problem:
    legs = draws.choice([(3, 4), (6, 8), (9, 12), (12, 16), (5, 12), (8, 15), (7, 24), (15, 20), (10, 24)])
    dy, dx = draws.distinct(2, legs)
    top, left = draws.row(2, range(21))
    ys, xs = draws.distinct(2, [top, top + dy]), draws.distinct(2, [left, left + dx])
    p, q = zip(ys, xs, strict=True)
    euclidean = math.isqrt(dy**2 + dx**2)
    return Problem(
        {"p": p, "q": q},
        [
            f"Two pixels lie at (row, column) `{point(p)}` and `{point(q)}`. Find their Euclidean distance "
            "`D_e`, their city-block distance `D_4` and their chessboard distance `D_8`, in that order."
        ],
        [
            [f"They are `|{p[0]} − {q[0]}| = {dy}` rows and `|{p[1]} − {q[1]}| = {dx}` columns apart."],
            [f"A ruler measures `D_e = √({dy}^2 + {dx}^2) = √{euclidean**2} = {euclidean}`."],
            [
                f"A step across a side changes the row or the column, so the two add: `D_4 = {dy} + {dx} = {dy + dx}`."
            ],
            [
                f"A diagonal step changes both, so only the larger counts: `D_8 = max({dy}, {dx}) = {max(dy, dx)}`."
            ],
        ],
        [euclidean, dy + dx, max(dy, dx)],
        mistakes={"You have swapped the last two.": [euclidean, max(dy, dx), dy + dx]},
    )


def paths(draws: Draws) -> Problem | None:
    size, (low, high) = 5, draws.choice([(0, 1), (1, 2), (2, 3)])
    image = draws.grid(size, size, [0, 1, 2, 3, low, high])
    start, goal = draws.choice([((0, 0), (4, 4)), ((4, 0), (0, 4))])
    mask = {(y, x) for y in range(size) for x in range(size) if low <= image[y][x] <= high}
    if not {start, goal} <= mask:
        return None
    reached = {adjacency: _steps_from(start, mask, adjacency) for adjacency in "48m"}
    four, eight, mixed = (reached[adjacency].get(goal, 0) for adjacency in "48m")
    if not eight < mixed:
        return None

    def search(adjacency: str, rule: str) -> list[str]:
        steps = reached[adjacency]
        counts = [
            [steps.get((y, x), "·" if (y, x) in mask else "") for x in range(size)] for y in range(size)
        ]
        outcome = (
            f"The goal gets {steps[goal]}." if goal in steps else "The goal is never reached, so answer 0."
        )
        return [f"{rule} {outcome}", grid(counts, f"Steps under {adjacency}-adjacency", marked={goal})]

    return Problem(
        {"image": image, "levels": (low, high), "start": start, "goal": goal},
        [
            f"A path may use only pixels whose level is in `V = {{{low}, {high}}}`. Count the steps of the "
            "shortest 4-path, 8-path and m-path between the two shaded corners, in that order. Answer 0 "
            "where there is no path. An m-path may take a diagonal step only if neither of the two pixels "
            "that touch both ends of the step by a side is in `V`.",
            grid(image, marked={start, goal}),
        ],
        [
            [
                f"Keep only the pixels at level {low} or {high}.",
                grid([["●" if (y, x) in mask else "" for x in range(size)] for y in range(size)]),
            ],
            search(
                "4", "Write 0 at the left corner, 1 on what shares a side with it, 2 beside those, and so on."
            ),
            search("8", "Number them again, now across corners as well as sides."),
            search("m", "Once more, but cross a corner only where there is no way around it by two sides."),
        ],
        [four, eight, mixed],
        mistakes={"Count steps, not pixels.": [four + bool(four), eight + 1, mixed + 1]},
    )


def _steps_from(start: Pixel, mask: set[Pixel], adjacency: str) -> dict[Pixel, int]:
    steps, queue = {start: 0}, [start]
    for y, x in queue:
        for v, u in sorted(mask - steps.keys()):
            shares_side, shares_corner = abs(v - y) + abs(u - x) == 1, abs(v - y) == abs(u - x) == 1
            may_cut = adjacency == "8" or (adjacency == "m" and not mask & {(y, u), (v, x)})
            if shares_side or (shares_corner and may_cut):
                steps[v, u] = steps[y, x] + 1
                queue.append((v, u))
    return steps


DRILLS = [
    Drill(storage, "Storage", "week01_images_and_vision/1_digital_images"),
    Drill(distances, "Three distances", "week01_images_and_vision/3_pixels_and_neighbors"),
    Drill(paths, "Shortest paths", "week01_images_and_vision/3_pixels_and_neighbors"),
]
