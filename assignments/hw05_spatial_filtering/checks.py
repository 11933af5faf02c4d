"""The problems of hw05, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pixelcourse import noise, spatial
from pixelcourse.borders import MODES, pad
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written
from pixelcourse.scenes.pages import printed_page, uneven_light

FILTERS = [
    "pixelcourse.spatial",
    "pixelcourse.borders",
    "pixelcourse.local",
    "pixelcourse.noise",
    "pixelcourse.frequency",
    "pixelcourse.antialias",
    "scipy.ndimage",
    "scipy.signal",
    "skimage",
    "cv2",
    "numpy.convolve",
    "numpy.correlate",
]
# Two passes over a view of all the windows are so quick that timing would not reveal them.
WINDOW_VIEWS = ["numpy.lib.stride_tricks.sliding_window_view", "numpy.lib.stride_tricks.as_strided"]
# These may start a running sum in each row and column. The names with an underscore are the array methods.
SUMS = ["numpy.sum", "numpy.mean", "numpy.average", "numpy._sum", "numpy._mean"]


def grays(rng):
    return rng.random((rng.integers(6, 9), rng.integers(9, 13)))


# Problem 1


def correlated(image, kernel, mode):
    return spatial.correlate(image, kernel, mode=mode)


def correlated_as(renamed):
    return lambda image, kernel, mode: correlated(image, kernel, renamed.get(mode, mode))


def correlation_cases(rng):
    def kernel(*shape):
        return rng.normal(size=shape)

    return {
        "constant and nearest": [Case(grays(rng), kernel(5, 5), mode) for mode in ("constant", "nearest")],
        "reflect, mirror and wrap": [
            Case(grays(rng), kernel(5, 5), m) for m in ("reflect", "mirror", "wrap")
        ],
        "oblong kernels": [Case(grays(rng), kernel(*s), "nearest") for s in [(1, 5), (7, 3), (1, 1)]],
        "kernels larger than the image": [Case(rng.random((2, 3)), kernel(11, 9), mode) for mode in MODES],
    }


# Problem 2


def box(image, size, mode="nearest"):
    return spatial.box_filter(image, size, mode=mode)


def box_one_pixel_late(image, size):
    return box(pad(image, ((0, 1), (0, 1)), mode="nearest"), size)[1:, 1:]


def box_cases(rng):
    return {
        "small windows": [Case(grays(rng), size) for size in (1, 3, 5)],
        "windows larger than the image": [Case(grays(rng), size) for size in (15, 31)],
        "single rows and columns": [Case(rng.random(shape), 5) for shape in [(1, 12), (9, 1)]],
    }


def timed(size):
    """Padded, every such image is 190×190. Larger arrays cost more to allocate, whatever the method."""
    side = 191 - size
    return Case(np.arange(side * side).reshape(side, side) % 7 / 8, size)


# Problem 3


def middle_mean(image, size, k, *, end=1, order=lambda values: np.sort(values, axis=-1)):
    windows = sliding_window_view(pad(image, size // 2, mode="nearest"), (size, size))
    values, middle = order(windows.reshape(*image.shape, -1)), size**2 // 2
    return values[..., middle - k : middle + k + (end if k else 1)].mean(axis=-1)


def nearest_in_gray(image, size, k):
    windows = sliding_window_view(pad(image, size // 2, mode="nearest"), (size, size))
    values = windows.reshape(*image.shape, -1)
    closest = np.abs(values - np.median(values, axis=-1, keepdims=True)).argsort(axis=-1, kind="stable")
    return np.take_along_axis(values, closest[..., : 2 * k + 1], axis=-1).mean(axis=-1)


def median_cases(rng):
    return {
        "the median and the mean": [Case(grays(rng), n, k) for n, k in [(3, 0), (5, 0), (3, 4)]],
        "between them": [Case(grays(rng), n, k) for n, k in [(3, 1), (3, 3), (5, 4), (7, 10)]],
        "repeated values": [Case(np.round(4 * grays(rng)) / 4, n, 2) for n in (3, 5)],
    }


# Problem 4


def crossings(values, threshold, *, both=False, wrap=False, zeros=True):
    padded = np.pad(values, 1, mode="wrap" if wrap else "constant")
    up, down, left, right = padded[:-2, 1:-1], padded[2:, 1:-1], padded[1:-1, :-2], padded[1:-1, 2:]

    def crosses(a, b):
        return (a * b < 0) & (np.abs(a - b) > threshold)

    marks = zeros & (values == 0) & (crosses(up, down) | crosses(left, right))
    for other in (up, down, left, right):
        nearer = (np.abs(values) < np.abs(other)) | ((values == -other) & (values > 0))
        marks |= crosses(values, other) & (nearer | both)
    return marks


def crossing_cases(rng):
    def whole(choices):
        return rng.choice(choices, (12, 15)).astype(float)

    return {
        "no threshold": [Case(grays(rng) - 0.5, 0.0) for _ in range(3)],
        "thresholds": [Case(grays(rng) - 0.5, threshold) for threshold in (0.3, 0.5)],
        "ties": [Case(whole([-3, -2, -1, 1, 2, 3]), threshold) for threshold in (0.0, 4.0)],
        "exact zeros": [Case(whole([-3, -1, 0, 0, 2, 4]), threshold) for threshold in (0.0, 4.0)],
    }


# Problem 5


def sharpened(image, amount, *, one_sided=False):
    detail = image - box(image, 3)
    return np.clip(image + amount * (np.maximum(detail, 0) if one_sided else detail), 0, 1)


# Problem 6


def pages(rng):
    cases = []
    for _ in range(3):
        page = printed_page((96, 144), rng=rng)
        scan = np.clip(
            page * uneven_light(page.shape, rng=rng) + rng.normal(0, 0.004, page.shape), 0.01, 0.99
        )
        cases.append(Case(noise.impulse_noise(scan, salt=0.04, pepper=0.04, rng=rng)).against(page))
    return cases


def error(result, page):
    return np.sqrt(np.mean((result - page) ** 2))


STEP = np.array([[0.25, 0.25, 0.75, 0.75]] * 2)
ROW = np.array([[1.0, 2, 4, 8]])

ASSIGNMENT = Assignment(
    "hw05",
    "Spatial filtering",
    [
        Problem(
            "correlate",
            "Correlation with borders",
            15,
            reference=correlated,
            examples=[
                Case(np.pad([[1.0]], 1), np.arange(1.0, 10).reshape(3, 3), "constant"),
                *(Case(ROW, np.array([[1.0, 0, 0, 0, 0]]), mode) for mode in MODES),
            ],
            cases=correlation_cases,
            mistakes={
                "Your kernel is turned half a turn, which makes this a convolution.": (
                    lambda image, kernel, mode: correlated(image, kernel[::-1, ::-1], mode)
                ),
                "Your `reflect` skips the edge pixel. `np.pad` calls the policy that repeats it `symmetric`.": (
                    correlated_as({"reflect": "mirror"})
                ),
                "You have `reflect` and `mirror` the wrong way round.": correlated_as(
                    {"reflect": "mirror", "mirror": "reflect"}
                ),
                "You use zeros beyond the edge, whatever the mode.": correlated_as(
                    dict.fromkeys(MODES, "constant")
                ),
                "You clip the result to [0, 1].": lambda *case: np.clip(correlated(*case), 0, 1),
            },
            forbid=FILTERS,
        ),
        Problem(
            "box_filter",
            "Running-sum box",
            15,
            reference=box,
            examples=[Case(3 * ROW, 3), Case(np.pad([[9.0]], 2), 3)],
            cases=box_cases,
            mistakes={
                "You use zeros beyond the edge, which darkens the border.": partial(box, mode="constant"),
                "You reflect the image at its edge. Repeat the nearest pixel.": partial(box, mode="reflect"),
                "You divide by the window's side, not by its area.": lambda f, size: size * box(f, size),
                "Your window lies one pixel too far down and to the right.": box_one_pixel_late,
            },
            forbid=[*FILTERS, *WINDOW_VIEWS],
            steady=(timed(3), timed(63)),
            sparingly=(SUMS, 5000),
        ),
        Problem(
            "k_nearest_median",
            "k-nearest median",
            15,
            reference=partial(spatial.k_nearest_median, mode="nearest"),
            examples=[Case(np.array([[1.0, 2, 3], [4, 90, 9], [10, 11, 12]]), 3, k) for k in (0, 1)],
            cases=median_cases,
            mistakes={
                "Your slice stops one short: it should hold 2k + 1 values.": partial(middle_mean, end=0),
                "The window is never sorted.": partial(middle_mean, order=lambda values: values),
                "You take the values nearest the median in gray. Take k on each side in sorted order.": (
                    nearest_in_gray
                ),
                "You use zeros beyond the edge.": partial(spatial.k_nearest_median, mode="constant"),
            },
            forbid=[*FILTERS, "scipy.stats.trim_mean"],
        ),
        Problem(
            "zero_crossings",
            "Zero crossings",
            15,
            reference=lambda values, threshold: spatial.zero_crossings(values, threshold=threshold),
            examples=[
                Case(np.array([[3.0, 1, -2, -2]]), 0.0),
                Case(np.array([[-2.0], [0], [3], [0], [0]]), 0.0),
                Case(np.array([[-1.0, 1, 3, -3]]), 2.0),
            ],
            cases=crossing_cases,
            mistakes={
                "You mark both pixels of a pair. Mark only the one nearer zero.": partial(
                    crossings, both=True
                ),
                "Your neighbors wrap around from one edge to the other.": partial(crossings, wrap=True),
                "You miss a crossing that passes through an exact zero.": partial(crossings, zeros=False),
                "The threshold is never used.": lambda values, _: crossings(values, 0),
                "A jump that equals the threshold should not count.": lambda v, t: crossings(v, t - 1e-9),
            },
            forbid=FILTERS,
        ),
        Problem(
            "sharpen",
            "Find the bug",
            10,
            reference=sharpened,
            examples=[Case(STEP, 0.6), Case(STEP.T, 3.0)],
            cases=lambda rng: {"pictures": [Case(grays(rng), amount) for amount in (0.5, 1.0, 2.5)]},
            bug=partial(sharpened, one_sided=True),
            mistakes={
                "The halos are right now, but the result is no longer clipped.": (
                    lambda image, amount: image + amount * (image - box(image, 3))
                ),
                "The detail has the wrong sign, so you blur.": lambda image, amount: sharpened(
                    image, -amount
                ),
            },
            forbid=FILTERS,
        ),
        Challenge(
            "clean_page",
            "Clean a page",
            20,
            cases=pages,
            measure=error,
            measure_name="error",
            thresholds=[0.22, 0.125, 0.085, 0.06],
        ),
        Written("order_of_filters", "The order of filters", 10),
    ],
)
