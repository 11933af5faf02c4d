"""Week 5: correlation, convolution, medians and the gradient."""

import math
from fractions import Fraction

from ..draws import Draws
from ..problems import Drill, Problem
from ..typeset import added, factor, grid, lines, listed, number, products, result, table

_VALID = [(0, 0), (0, 1), (1, 0), (1, 1)]
# For a row of five: the samples that stand in at positions −2, −1 and 5, 6.
_BORDERS = {
    "constant": ("zeros", None),
    "nearest": ("copies of the end pixel (a a | a b c …)", (0, 0, 4, 4)),
    "reflect": ("its reflection, end pixel included (b a | a b c …)", (1, 0, 4, 3)),
    "mirror": ("its mirror image about the end pixel (c b | a b c …)", (2, 1, 3, 2)),
    "wrap": ("the pixels of the other end (d e | a b c d e | a b)", (3, 4, 0, 1)),
}


def _window(image: list[list[int]], top: int, left: int) -> list[int]:
    return [value for row in image[top : top + 3] for value in row[left : left + 3]]


def _outlined(image: list[list[int]], top: int, left: int) -> str:
    return grid(image, marked={(top + y, left + x) for y in range(3) for x in range(3)})


def _dot(weights: list[int], values: list[int]) -> int:
    return sum(weight * value for weight, value in zip(weights, values, strict=True))


def correlation(draws: Draws) -> Problem | None:
    image, kernel = draws.grid(4, 4, range(10)), draws.grid(3, 3, [-2, -1, -1, 0, 0, 0, 0, 1, 1, 2, 3])
    weights = _window(kernel, 0, 0)
    sums = [_dot(weights, _window(image, *place)) for place in _VALID]
    turned = [_dot(weights[::-1], _window(image, *place)) for place in _VALID]
    if not 3 <= weights.count(0) <= 5 or sums == turned:
        return None
    return Problem(
        {"image": image, "kernel": kernel},
        [
            "<b>Correlate</b> the picture with the kernel. Keep only the valid part, where the whole kernel "
            "lies inside the picture, and do not divide by anything.",
            grid(image, "Picture"),
            grid(kernel, "Kernel"),
        ],
        [
            [
                f"Lay the kernel, just as it is written, on the window around row {y + 1}, column {x + 1}. "
                f"Weight times pixel gives `{products(weights, _window(image, y, x))} = {number(total)}`.",
                _outlined(image, y, x),
            ]
            for (y, x), total in zip(_VALID, sums, strict=True)
        ],
        [sums[:2], sums[2:]],
        mistakes={"That is the convolution. Correlation does not turn the kernel.": [turned[:2], turned[2:]]},
    )


def convolution(draws: Draws) -> Problem | None:
    row, mode = draws.distinct(5, range(1, 10)), draws.choice(list(_BORDERS))
    kernel = draws.row(5, [-1, 0, 0, 1, 2, 3])
    words, sources = _BORDERS[mode]
    margin = [row[source] for source in sources] if sources else [0] * 4
    padded, turned = margin[:2] + row + margin[2:], kernel[::-1]
    output = [_dot(turned, padded[x : x + 5]) for x in range(5)]
    unturned = [_dot(kernel, padded[x : x + 5]) for x in range(5)]
    if kernel.count(0) != 2 or not (kernel[0] or kernel[4]) or output == unturned:
        return None
    return Problem(
        {"row": row, "kernel": kernel, "mode": mode},
        [
            "<b>Convolve</b> the row with the kernel, whose origin is its middle entry. The output is as long "
            f"as the row. The border policy is <i>{mode}</i>: the row continues with {words}.",
            grid([row], "Row"),
            grid([kernel], "Kernel"),
        ],
        [
            [
                "The kernel reaches two pixels each way, so extend the row by two.",
                grid([padded], marked={(0, x) for x in (0, 1, 7, 8)}),
            ],
            [f"Convolution turns the kernel around, which gives `{listed(turned)}`."],
            [
                "Center the turned kernel on each pixel, multiply and add.",
                lines(
                    f"g[{x}] = {products(turned, padded[x : x + 5])} = {number(output[x])}" for x in range(5)
                ),
            ],
        ],
        output,
        mistakes={"That is the correlation. Convolution turns the kernel around first.": unturned},
    )


def median(draws: Draws) -> Problem | None:
    base = draws.integer(2, 18) * 10
    image = draws.grid(4, 4, range(base, base + 20))
    for place in draws.distinct(3, range(16)):
        image[place // 4][place % 4] = draws.choice([0, 255])
    ranked = [sorted(_window(image, *place)) for place in _VALID]
    medians = [values[4] for values in ranked]
    if len(set(medians)) < 3:
        return None
    return Problem(
        {"image": image},
        [
            "Apply a 3×3 median filter, at the four pixels whose window lies wholly inside the picture.",
            grid(image),
        ],
        [
            [
                f"Sort the window around row {y + 1}, column {x + 1}. The fifth of the nine is {values[4]}.",
                _outlined(image, y, x),
                grid([values], marked={(0, 4)}),
            ]
            for (y, x), values in zip(_VALID, ranked, strict=True)
        ],
        [medians[:2], medians[2:]],
    )


def k_nearest_median(draws: Draws) -> Problem:
    k, base = draws.integer(1, 3), draws.integer(1, 6) * 10
    values = draws.distinct(9, [*draws.row(7, range(base, base + 30)), 0, 255])
    window, ranked = [values[:3], values[3:6], values[6:]], sorted(values)
    kept = ranked[4 - k : 5 + k]
    mean = Fraction(sum(kept), len(kept))
    return Problem(
        {"window": window, "k": k},
        [
            f"Find the k-nearest median of this window for `k = {k}`: the mean of the median and the `k` "
            "values on each side of it in sorted order.",
            grid(window),
        ],
        [
            [f"Sort the nine values. The median is {ranked[4]}.", grid([ranked], marked={(0, 4)})],
            [f"Keep {k} on each side of it.", grid([ranked], marked={(0, x) for x in range(4 - k, 5 + k)})],
            [f"Their mean is `({added(kept)})/{len(kept)} = {sum(kept)}/{len(kept)} {result(mean)}`."],
        ],
        mean,
        decimals=2,
    )


def sobel(draws: Draws) -> Problem | None:
    window = draws.grid(3, 3, range(0, 100, 10))
    columns = [list(column) for column in zip(*window, strict=True)]
    left, right, top, bottom = (
        _dot([1, 2, 1], side) for side in (columns[0], columns[2], window[0], window[2])
    )
    gx, gy = Fraction(right - left, 8), Fraction(bottom - top, 8)
    magnitude = Fraction(math.isqrt((right - left) ** 2 + (bottom - top) ** 2), 8)
    if not (gx and gy) or magnitude**2 != gx**2 + gy**2:
        return None
    return Problem(
        {"window": window},
        [
            "Find Sobel's slopes `g_x` and `g_y` at the middle pixel, and then the gradient's magnitude. Here "
            "`x` runs to the right and `y` down, and the kernels include their factor of 1/8, so that the "
            "slopes are in gray per pixel.",
            grid(window),
        ],
        [
            [
                "Weight the pixels along each side by 1, 2, 1, and add.",
                table({"side": ["left", "right", "top", "bottom"], "sum": [left, right, top, bottom]}),
            ],
            [
                "Take left from right, and top from bottom.",
                lines(
                    [
                        f"g_x = ({right} − {left})/8 = {number(gx)}",
                        f"g_y = ({bottom} − {top})/8 = {number(gy)}",
                    ]
                ),
            ],
            [f"The magnitude is `√({factor(gx)}^2 + {factor(gy)}^2) = {number(magnitude)}`."],
        ],
        [gx, gy, magnitude],
        mistakes={
            "You left out the factor of 1/8.": [8 * gx, 8 * gy, 8 * magnitude],
            "y runs down, so take the top from the bottom.": [gx, -gy, magnitude],
        },
    )


DRILLS = [
    Drill(correlation, "Correlation", "week05_spatial_filtering/1_convolution"),
    Drill(convolution, "Convolution with a border", "week05_spatial_filtering/1_convolution"),
    Drill(median, "Median filter", "week05_spatial_filtering/2_smoothing_and_medians"),
    Drill(k_nearest_median, "k-nearest median", "week05_spatial_filtering/2_smoothing_and_medians"),
    Drill(sobel, "Sobel gradient", "week05_spatial_filtering/3_edges_and_sharpening"),
]
