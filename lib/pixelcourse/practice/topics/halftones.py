"""Week 3: ordered dither and error diffusion."""

import math
from fractions import Fraction

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import added, grid, lines, number

_MATRICES = {
    2: [[0, 2], [3, 1]],
    3: [[6, 8, 4], [1, 0, 3], [5, 2, 7]],
    4: [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]],
}
_SHARES = [(0, 1, 7, "right"), (1, -1, 3, "down and left"), (1, 0, 5, "down"), (1, 1, 1, "down and right")]


def ordered_dither(draws: Draws) -> Problem | None:
    n = draws.integer(2, 4)
    matrix, bands = _MATRICES[n], n * n + 1
    parts = 10 if n == 4 else 20
    image = draws.grid(3, 4, [Fraction(k, parts) for k in range(1, parts) if k * bands % parts])
    scaled = [[gray * bands for gray in row] for row in image]
    patterns = [[math.floor(value) for value in row] for row in scaled]
    tiled = [[matrix[y % n][x % n] for x in range(4)] for y in range(3)]
    pairs = [list(zip(*rows, strict=True)) for rows in zip(patterns, tiled, strict=True)]
    white = {(y, x) for y in range(3) for x in range(4) if patterns[y][x] > tiled[y][x]}
    if not 3 <= len(white) <= 9:
        return None
    return Problem(
        {"image": image, "size": n},
        [
            "Apply ordered dither. The index matrix `D` is tiled over the picture from the top left. A gray "
            f"`f` has the pattern number `p = min(⌊{bands}·f⌋, {n * n})`, and becomes 1 (white) where "
            "`p > D` and 0 elsewhere.",
            grid(image, "Picture `f`"),
            grid(matrix, "Matrix `D`"),
        ],
        [
            [
                f"Multiply each gray by {bands}, and round down.",
                grid(scaled, f"`{bands}·f`"),
                grid(patterns, "`p`"),
            ],
            [
                f"Row `y` and column `x` of the picture lie on `D[y mod {n}, x mod {n}]`.",
                grid(tiled, "`D`, tiled"),
            ],
            [
                "Compare `p` with `D`. The shaded pixels turn white; equal is not enough.",
                grid(
                    [[f"{p} {'&gt;' if p > d else '≤'} {d}" for p, d in row] for row in pairs], marked=white
                ),
            ],
        ],
        [[int(p > d) for p, d in row] for row in pairs],
        mistakes={"A pixel stays black when p equals D.": [[int(p >= d) for p, d in row] for row in pairs]},
    )


def zigzag_diffusion(draws: Draws) -> Problem | None:
    image = draws.grid(3, 4, [Fraction(k, 10) for k in range(1, 10)])
    output, steps, error = [[0] * 4 for _ in image], [], Fraction(0)
    for y, row in enumerate(image):
        working = []
        for x in range(4)[:: -1 if y % 2 else 1]:
            wanted = row[x] + error
            if wanted == Fraction(1, 2):
                return None
            output[y][x] = int(wanted > Fraction(1, 2))
            total, error = added([row[x], error]), wanted - output[y][x]
            working.append(
                f"x = {x}:  w = {total} = {number(wanted)},  g = {output[y][x]},  e = {number(error)}"
            )
        steps.append([f"Row {y} runs from {'right to left' if y % 2 else 'left to right'}.", lines(working)])
    return Problem(
        {"image": image},
        [
            "Halftone this picture along a zig-zag path: the top row from left to right, the next from right "
            "to left, and so on. At each pixel the wanted value `w` is the gray plus the last error, which "
            "starts at 0. The output `g` is 1 if `w ≥ 0.5` and 0 otherwise, and the whole error `e = w − g` "
            "goes on. Find `g`, with every row written from left to right.",
            grid(image),
        ],
        steps,
        output,
        mistakes={"Write the middle row from left to right too.": [output[0], output[1][::-1], output[2]]},
    )


def floyd_steinberg(draws: Draws) -> Problem | None:
    # The errors are drawn first, as multiples of 16, so that every share is whole. The grays follow.
    errors = draws.grid(2, 3, [16 * k for k in range(-7, 8) if k])
    wanted = [[error + draws.choice([0, 255]) for error in row] for row in errors]
    received: dict[tuple[int, int], list[int]] = {(y, x): [] for y in range(2) for x in range(3)}
    image, steps = [[0] * 3 for _ in range(2)], []
    for (y, x), shares in received.items():
        w, error = wanted[y][x], errors[y][x]
        image[y][x] = w - sum(shares)
        if not 0 <= image[y][x] <= 255:
            return None
        sent = []
        for dy, dx, sixteenths, direction in _SHARES:
            if (y + dy, x + dx) in received:
                received[y + dy, x + dx].append(error * sixteenths // 16)
                sent.append(f"`{sixteenths}/16` of it, `{number(error * sixteenths // 16)}`, {direction}")
        total = f"{added([image[y][x], *shares])} = " if shares else ""
        steps.append(
            [
                f"Row {y}, column {x} wants `w = {total}{number(w)}`. It becomes {w - error}, with the error "
                f"`{number(w)} − {w - error} = {number(error)}`. "
                + (f"Send {'; '.join(sent)}." if sent else "All its shares fall outside.")
            ]
        )
    return Problem(
        {"image": image},
        [
            "Apply Floyd–Steinberg diffusion, with each row from left to right. A pixel's wanted value `w` is "
            "its gray plus the shares that it has received, and is not clipped. It becomes 255 if `w ≥ 128` "
            "and 0 otherwise. Of its error, 7/16 goes right, 3/16 down and left, 5/16 down, and 1/16 down and "
            "right. Shares that fall outside are dropped. Find the <b>wanted value</b> of each pixel.",
            grid(image),
        ],
        steps,
        wanted,
        mistakes={
            "That is the right halftone. Now give the wanted values that led to it.": [
                [255 * (w >= 128) for w in row] for row in wanted
            ]
        },
    )


DRILLS = [
    Drill(ordered_dither, "Ordered dither", "week03_halftoning/1_ordered_dithering"),
    Drill(zigzag_diffusion, "Diffusion along a path", "week03_halftoning/2_error_diffusion"),
    Drill(floyd_steinberg, "Floyd–Steinberg", "week03_halftoning/2_error_diffusion"),
]
