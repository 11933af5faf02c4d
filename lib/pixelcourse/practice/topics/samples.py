"""Week 10: aliases, bilinear interpolation and Fant's algorithm."""

import math
from fractions import Fraction
from itertools import accumulate

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import grid, lines, listed, number, point, products

HALF = Fraction(1, 2)


def aliases(draws: Draws) -> Problem:
    rate = draws.choice([8, 10, 12, 16, 20, 24, 30, 40, 50])
    bands = [draws.integer(0, 1), draws.integer(2, 3), draws.integer(4, 7)]
    waves = [band * rate // 2 + draws.integer(1, rate // 2 - 1) for band in bands]
    nearest = [rate * round(wave / rate) for wave in waves]
    seen = [abs(wave - multiple) for wave, multiple in zip(waves, nearest, strict=True)]
    return Problem(
        {"waves": waves, "rate": rate},
        [
            f"A scanner takes {rate} samples per millimeter, with no prefilter. It scans three patterns of "
            f"stripes, with {waves[0]}, {waves[1]} and {waves[2]} cycles per millimeter. Find the frequency "
            "that each appears to have: that of the slowest wave through its samples, taken as positive."
        ],
        [
            [
                f"Frequencies that differ by a multiple of {rate} have the same samples. The slowest is "
                f"at most {rate // 2}."
            ],
            *(
                [
                    f"The multiple nearest to {wave} is {multiple}, which leaves `|{wave} − {multiple}| = {alias}`."
                    + " This wave is below the Nyquist frequency, and is seen as it is." * (multiple == 0)
                ]
                for wave, multiple, alias in zip(waves, nearest, seen, strict=True)
            ),
        ],
        seen,
        mistakes={
            "Take the nearest multiple of the rate, which may be the one above.": [w % rate for w in waves]
        },
    )


def bilinear(draws: Draws) -> Problem | None:
    image = draws.grid(3, 3, range(0, 201, 20))
    fractions = [Fraction(k, 20) for k in (2, 4, 5, 8, 10, 12, 15, 16)]
    x, y = (draws.integer(0, 1) + part for part in draws.distinct(2, fractions))
    left, top = math.floor(x), math.floor(y)
    s, t = x - left, y - top
    corners = [row[left : left + 2] for row in image[top : top + 2]]
    if len({*corners[0], *corners[1]}) < 4:
        return None
    upper, lower = ((1 - s) * first + s * second for first, second in corners)
    value = (1 - t) * upper + t * lower
    return Problem(
        {"image": image, "x": x, "y": y},
        [
            f"Interpolate this picture bilinearly at `(x, y) = {point([x, y])}`. Pixel centers lie at whole "
            "numbers, `x` is the column and `y` the row, and the top left pixel is at (0, 0).",
            grid(image),
        ],
        [
            [
                f"The point lies `s = {number(s)}` of the way from column {left} to {left + 1}, and "
                f"`t = {number(t)}` of the way from row {top} to {top + 1}.",
                grid(image, marked={(top + dy, left + dx) for dy in (0, 1) for dx in (0, 1)}),
            ],
            [
                "Blend along the upper row and along the lower, with the weights `1 − s` and `s`.",
                lines(
                    f"{products([1 - s, s], pair)} = {number(blend)}"
                    for pair, blend in zip(corners, (upper, lower), strict=True)
                ),
            ],
            [f"Blend those by `1 − t` and `t`: `{products([1 - t, t], [upper, lower])} = {number(value)}`."],
        ],
        value,
        mistakes={
            "The nearer pixel gets the larger weight.": sum(
                weight * (s * first + (1 - s) * second)
                for weight, (first, second) in zip((t, 1 - t), corners, strict=True)
            )
        },
    )


def fant(draws: Draws) -> Problem | None:
    signal = draws.distinct(4, range(20, 201, 20))
    widths = [Fraction(width, 10) for width in draws.row(4, [2, 3, 4, 5, 5, 8, 10, 16, 20, 25])]
    edges = list(accumulate(widths, initial=Fraction(draws.choice([-5, -5, -3, -1, 0]), 10)))
    if not (2.5 < edges[-1] <= 3.5 and max(widths[:3]) > 1 and min(widths) < 1):
        return None
    output, steps = [], []
    for j in range(4):
        working, shares = [], []
        for k in range(4):
            start, end = max(edges[k], j - HALF), min(edges[k + 1], j + HALF)
            if start >= end:
                continue
            t, pair = (start - edges[k]) / widths[k], [signal[k], signal[min(k + 1, 3)]]
            value = (1 - t) * pair[0] + t * pair[1]
            if 20 % t.denominator:
                return None
            used = f"{number(start - edges[k])}/{number(widths[k])} = {number(t)}" if t else "0"
            blend = f"{products([1 - t, t], pair)} = " if t else ""
            working.append(
                f"k = {k}:  {number(start)} … {number(end)},  t = {used},  v = {blend}{number(value)}"
            )
            shares.append((end - start, value))
        output.append(sum(width * value for width, value in shares))
        steps.append(
            [
                f"Output pixel {j} runs from {number(j - HALF)} to {number(j + HALF)}. List its fragments, "
                "and add up width times value.",
                lines([*working, f"g_{j} = {products(*zip(*shares, strict=True))} = {number(output[j])}"]),
            ]
        )
    return Problem(
        {"signal": signal, "edges": edges},
        [
            f"Resample the row `f = [{listed(signal)}]` by Fant's algorithm. The five edges of its pixels land "
            f"at `{listed(edges)}`. Output pixel `j` covers `j − 0.5` to `j + 0.5`, and what no input covers "
            "counts as 0. Find output pixels 0 to 3.",
            "Use the published rule: if a fraction `t` of input pixel `k` was used up before a fragment starts, "
            "the fragment's value is `v = (1 − t)·f_k + t·f_(k+1)`. The last pixel is its own neighbor.",
        ],
        steps,
        output,
    )


DRILLS = [
    Drill(aliases, "Aliases", "week10_sampling/1_sampling_and_aliasing"),
    Drill(bilinear, "Bilinear interpolation", "week10_sampling/2_interpolation_kernels"),
    Drill(fant, "Fant's algorithm", "week10_sampling/3_resampling"),
]
