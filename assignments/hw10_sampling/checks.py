"""The problems of hw10, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import resample
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written

RESAMPLERS = [
    "pixelcourse.resample",
    "pixelcourse.sampling",
    "pixelcourse.geometry",
    "pixelcourse.scanline",
    "pixelcourse.antialias",
    "scipy.ndimage",
    "scipy.interpolate",
    "scipy.signal",
    "skimage.transform",
    "cv2",
    "PIL.Image.resize",
]


def distances(rng, reach, shape=12):
    """Positions of both signs, with every piece of the kernel among them."""
    return rng.permutation(np.linspace(-reach, reach, np.prod(shape)) + rng.uniform(-0.1, 0.1)).reshape(shape)


# Problem 1


def cubic(x, a, *, size=np.abs, reach=2, sign=1):
    d, a = size(x), sign * a
    pieces = [(a + 2) * d**3 - (a + 3) * d**2 + 1, a * (d - 1) * (d - 2) ** 2]
    return np.select([d < 1, d < reach], pieces)


def cubic_cases(rng):
    return {
        "the usual values of a": [Case(distances(rng, 1.8), a) for a in (-0.5, -0.75, -1.0)],
        "beyond the kernel's reach": [Case(distances(rng, 4, 20), rng.uniform(-2, -0.1)) for _ in range(2)],
        "tables and whole numbers": [Case(distances(rng, 1.8, (3, 4)), -0.6), Case(np.arange(-2.0, 3), -0.9)],
    }


# Problem 2


def lanczos_cases(rng):
    return {
        "inside the window": [Case(distances(rng, n - 0.2), n) for n in (1, 2, 3, 5)],
        "beyond the window": [Case(distances(rng, n + 3, (4, 5)), n) for n in (2, 3)],
        "at zero": [Case(np.array([0, 1, rng.uniform(-0.9, -0.1)]), n) for n in (2, 4)],
    }


# Problem 3


def resampled(signal, length, *, place=resample.source_positions, width=lambda w: max(w, 1), mode="nearest"):
    x, w = place(len(signal), length), width(len(signal) / length)
    k = np.arange(-len(signal) - 1, 2 * len(signal) + 1)
    weights = resample.TRIANGLE((x[:, None] - k) / w)
    values = np.pad(signal, len(signal) + 1, "edge" if mode == "nearest" else "constant")
    return weights @ values / np.maximum(weights.sum(axis=1), 1e-12)


def divided_by_the_stretch(signal, length):
    x, w = resample.source_positions(len(signal), length), max(len(signal) / length, 1)
    totals = resample.TRIANGLE((x[:, None] - np.arange(-len(signal) - 1, 2 * len(signal) + 1)) / w).sum(
        axis=1
    )
    return resampled(signal, length) * totals / w


def resampling_cases(rng):
    def sized(*pairs):
        return [Case(rng.random(old), new) for old, new in pairs]

    return {
        "enlarging": sized((5, 15), (7, 11), (6, 6)),
        "shrinking by a whole factor": sized((12, 6), (20, 4)),
        "shrinking by any factor": sized((17, 7), (13, 10), (23, 5)),
        "very short rows": sized((1, 4), (2, 5), (9, 1)),
    }


# Problem 4


def without_blending(signal, edges, length):
    total = np.append(0, np.cumsum(signal * np.diff(edges)))
    return np.diff(np.interp(np.arange(length + 1) - 0.5, edges, total))


def divided_by_coverage(signal, edges, length):
    covered = resample.fant(np.ones(len(signal)), edges, length)
    return resample.fant(signal, edges, length, centered=False) / np.maximum(covered, 1e-12)


def fant_cases(rng):
    def spanning(count, start, end, length):
        steps = np.append(0, np.cumsum(rng.uniform(0.2, 1, count) ** 2))
        return Case(rng.uniform(10, 100, count), start + (end - start) * steps / steps[-1], length)

    return {
        "stretching": [
            spanning(4, -0.5, 14.5, 15),
            Case(rng.uniform(10, 100, 4), 3 * np.arange(5) - 0.5, 12),
        ],
        "squeezing": [spanning(20, -0.5, 4.5, 5), spanning(9, -0.5, 0.5, 1)],
        "part of the output left empty": [spanning(7, 1.2, 7.9, 11), spanning(5, 0.1, 3.2, 4)],
        "input beyond the output": [spanning(9, -3.3, 9.1, 6), spanning(2, -4.2, 9.7, 5)],
    }


# Problem 5


def shifted(signal, amount):
    return resample.interpolate_1d(signal, np.arange(len(signal)) - amount, mode="wrap")


def shifted_with_bug(signal, amount):
    x = np.arange(len(signal)) - amount
    left = x.astype(int)
    return (1 - (x - left)) * signal[left % len(signal)] + (x - left) * signal[(left + 1) % len(signal)]


# Problem 6


def plates(rng):
    cases = []
    for size in (rng.integers(89, 93), rng.integers(101, 105)):
        center, phase, rate = (
            rng.uniform(115, 125, (2, 1, 1)),
            rng.uniform(0, 7),
            rng.uniform(2.8, 2.9) / 1000,
        )
        before = np.indices((240, 240)) - center
        after = (np.indices((size, size)) + 0.5) * 240 / size - 0.5 - center
        plate, rings = (
            0.5 + 0.5 * np.cos(np.pi * rate * (p**2).sum(axis=0) + phase) for p in (before, after)
        )
        frequency = rate * np.abs(after).max(axis=0) * 240 / size
        truth = np.stack([rings, frequency])
        cases.append(Case(plate, int(size)).against(truth, shape=(int(size), int(size))))
    return cases


def blur_plus_moire(result, truth):
    result, (rings, frequency) = result[8:-8, 8:-8], truth[:, 8:-8, 8:-8]
    blur, moire = (result - rings)[frequency < 0.3], (result - 0.5)[frequency > 0.55]
    return np.sqrt(np.mean(blur**2)) + np.sqrt(np.mean(moire**2))


ASSIGNMENT = Assignment(
    "hw10",
    "Sampling and resampling",
    [
        Problem(
            "cubic_kernel",
            "Cubic kernel",
            10,
            reference=lambda x, a: resample.cubic(a)(x),
            examples=[Case(np.array([0, 0.5, 1, 1.5]), -0.5), Case(np.array([-2.5, -1.5, -0.5, 3]), -1.0)],
            cases=cubic_cases,
            mistakes={
                "Negative x goes wrong. The kernel is even: work with |x|.": partial(cubic, size=np.asarray),
                "The outer piece goes on forever. From |x| = 2 the kernel is 0.": partial(
                    cubic, reach=np.inf
                ),
                "The outer piece, from |x| = 1 to 2, is missing.": partial(cubic, reach=1),
                "You use a = -0.5 whatever `a` is.": lambda x, a: cubic(x, -0.5),
                "The sign of `a` is reversed. It arrives negative already.": partial(cubic, sign=-1),
            },
            forbid=RESAMPLERS,
        ),
        Problem(
            "lanczos_kernel",
            "Lanczos kernel",
            10,
            reference=lambda x, lobes: resample.lanczos(lobes)(x),
            examples=[Case(np.array([0, 0.5, 1, 1.5]), 2), Case(np.array([-3.5, -0.5, 2.5, 4.5]), 3)],
            cases=lanczos_cases,
            mistakes={
                "There is a π too many. `np.sinc` already multiplies its argument by π.": (
                    lambda x, n: np.sinc(np.pi * x) * np.sinc(np.pi * x / n) * (abs(x) < n)
                ),
                "The window has a π too many. It is sinc(x / lobes).": (
                    lambda x, n: np.sinc(x) * np.sinc(np.pi * x / n) * (abs(x) < n)
                ),
                "The kernel is not cut off. From |x| = lobes it is 0.": lambda x, n: (
                    np.sinc(x) * np.sinc(x / n)
                ),
                "The window is missing: this is a sinc, chopped off.": lambda x, n: np.sinc(x) * (abs(x) < n),
            },
            forbid=RESAMPLERS,
        ),
        Problem(
            "resample_row",
            "Resampling up and down",
            20,
            reference=partial(resample.resample_1d, kernel="bilinear", mode="nearest"),
            examples=[Case(np.array([0.0, 8]), 4), Case(np.array([8.0, 0, 0, 16, 0, 0]), 3)],
            cases=resampling_cases,
            mistakes={
                "The kernel is not widened when the row shrinks, so it aliases.": partial(
                    resampled, width=lambda w: 1
                ),
                "The kernel is narrowed when the row grows. Its stretch is never less than 1.": partial(
                    resampled, width=lambda w: w
                ),
                "Your positions are j · N / M, which shifts the row. Mind the two halves.": partial(
                    resampled, place=lambda old, new: np.arange(new) * old / new
                ),
                "You match the first and last centers. It is the outer edges that must meet.": partial(
                    resampled, place=lambda old, new: np.linspace(0, old - 1, new)
                ),
                "Samples beyond the ends count as 0. They should repeat the end sample.": partial(
                    resampled, mode="constant"
                ),
                "You divide by the stretch. Divide by the weights' actual sum.": divided_by_the_stretch,
            },
            forbid=RESAMPLERS,
        ),
        Problem(
            "fant",
            "Fant's algorithm",
            20,
            reference=partial(resample.fant, centered=False),
            examples=[
                Case(np.array([10.0, 30]), np.array([-0.5, 1.5, 3.5]), 4),
                Case(np.array([40.0, 80, 20]), np.array([0, 0.25, 1.25, 1.5]), 3),
            ],
            cases=fant_cases,
            mistakes={
                "Each fragment takes its pixel's own value, with no blending toward the next.": without_blending,
                "You interpolate at each fragment's middle. This problem asks for the published rule.": (
                    resample.fant
                ),
                "Your output pixel j runs from j to j + 1. It should run from j − ½ to j + ½.": (
                    lambda signal, edges, length: resample.fant(signal, edges - 0.5, length, centered=False)
                ),
                "You divide by the covered width. A partly covered pixel stays darker.": divided_by_coverage,
            },
            forbid=RESAMPLERS,
        ),
        Problem(
            "shift",
            "Find the bug",
            10,
            reference=shifted,
            examples=[Case(np.array([0.0, 8, 0, 4]), amount) for amount in (-0.25, 0.25, 2.5)],
            cases=lambda rng: {
                "rows": [Case(rng.random(9), n + rng.uniform(0.1, 0.9)) for n in (-3, 0, 4, 20)]
            },
            bug=shifted_with_bug,
            mistakes={
                "The row now moves the wrong way.": lambda signal, amount: shifted(signal, -amount),
                "The row no longer wraps around.": lambda signal, amount: resample.interpolate_1d(
                    signal, np.arange(len(signal)) - amount, mode="nearest"
                ),
            },
            forbid=RESAMPLERS,
        ),
        Challenge(
            "shrink",
            "Sharp, and no moiré",
            20,
            cases=plates,
            measure=blur_plus_moire,
            measure_name="blur plus moiré",
            thresholds=[0.17, 0.08, 0.048, 0.02],
            forbid=RESAMPLERS,
        ),
        Written("order_of_filtering", "Before or after", 10),
    ],
)
