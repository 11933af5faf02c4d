"""The problems of hw02, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import histogram
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written
from pixelcourse.scenes.counting import drifting_spot

READY_MADE = [
    "pixelcourse.intensity",
    "pixelcourse.histogram",
    "pixelcourse.arithmetic",
    "skimage.exposure",
    "PIL.ImageOps",
    "cv2",
]
# A whole level must be exactly right, however many there are.
EXACT = 1e-9


def picture(rng, low, high, shape):
    """Levels from low to high - 1, with more dark ones than light."""
    levels = low + (high - low) * rng.random(shape) ** 2
    return levels.astype(np.uint8 if high <= 256 else np.uint16)


# Problem 1


def table_through(points, levels, rounding=np.round, corners=True):
    knots = [(0, 0), *points, (levels - 1, levels - 1)] if corners or not points else points
    return rounding(np.interp(np.arange(levels), *np.transpose(knots)))


def table_cases(rng):
    def case(count, levels, rising=True):
        # The inputs are odd and even in turn. Every piece then has an odd length, and no height is halfway.
        halves = np.sort(rng.choice(levels // 2 - 1, count, replace=False))
        inputs = 2 * halves + 1 + np.arange(count) % 2
        outputs = np.sort(rng.choice(levels, count, replace=False))[:: 1 if rising else -1]
        return Case(list(zip(inputs.tolist(), outputs.tolist(), strict=True)), levels)

    return {
        "two points": [case(2, 256) for _ in range(3)],
        "no points, and many": [case(0, 16), case(4, 64), case(6, 256)],
        "falling pieces": [case(2, 32, rising=False), case(4, 256, rising=False)],
        "10 and 12 bits": [case(4, 1024), case(2, 4096)],
    }


# Problem 2


def equalized(image, levels, *, rounding=np.round, from_level_zero=False):
    running = np.cumsum(histogram.counts(image, levels=levels))
    darkest = running[0 if from_level_zero else image.min()]
    if image.min() == image.max():
        return image
    return rounding((levels - 1) * (running[image] - darkest) / (image.size - darkest))


def equalize_cases(rng):
    def case(low, high, levels):
        while True:
            image = picture(rng, low, high, rng.integers(6, 13, 2))
            # With an odd denominator, no value is halfway.
            if np.sum(image > image.min()) % 2:
                return Case(image, levels)

    return {
        "8 bits": [case(0, 256, 256), case(90, 140, 256), case(200, 256, 256)],
        "few levels": [case(0, 6, 8), case(3, 12, 16), case(10, 25, 32)],
        "12 bits": [case(900, 1100, 4096), case(0, 4096, 4096)],
        "one or two levels in use": [
            Case(np.full((3, 4), rng.integers(1, 255), np.uint8), 256),
            Case(np.zeros((2, 2), np.uint8), 16),
            case(100, 102, 256),
        ],
    }


# Problem 3


def matched(image, model, levels, *, side="left", scale=True):
    have, want = (np.cumsum(histogram.counts(one, levels=levels)) for one in (image, model))
    table = np.searchsorted(want * image.size, have * (model.size if scale else image.size), side)
    return np.minimum(table, levels - 1)[image]


def match_cases(rng):
    def case(levels, shape, model_shape):
        model = levels - 1 - picture(rng, levels // 8, levels, model_shape)
        return Case(picture(rng, 0, levels, shape), model, levels)

    dull = picture(rng, 20, 60, (7, 9))
    return {
        "pictures of one size": [case(16, (8, 8), (8, 8)), case(256, (6, 10), (10, 6))],
        "pictures of different sizes": [case(16, (7, 9), (5, 5)), case(256, (5, 7), (12, 11))],
        "shares that are exactly equal": [Case(dull, 3 * dull, 256), Case(dull, np.tile(dull + 99, 3), 256)],
        "12 bits": [case(4096, (8, 9), (11, 7)), case(4096, (6, 6), (3, 4))],
    }


# Problem 4


def weighted_mean(frames, share_of_new):
    mean = frames[0].astype(float)
    for seen, frame in enumerate(frames[1:], 1):
        mean += share_of_new(seen) * (frame - mean)
    return mean


# Problem 5


def films(rng):
    drawn = [drifting_spot(noise, rng=rng) for noise in (0.02, 0.1, 0.19, 0.2)]
    return [Case(frames).against(centers) for frames, centers in drawn]


def share_of_hits(found, centers):
    return np.mean(np.hypot(*(found - centers).T) <= 1.5)


ASSIGNMENT = Assignment(
    "hw02",
    "Point operations",
    [
        Problem(
            "piecewise_table",
            "Piecewise lookup table",
            20,
            reference=table_through,
            examples=[Case([], 4), Case([(3, 1), (4, 6)], 8), Case([(1, 6), (4, 2)], 8)],
            cases=table_cases,
            mistakes={
                "Your heights are not rounded to whole levels.": partial(table_through, rounding=np.asarray),
                "You round down. Storing a float in an integer array does that too, so round first.": partial(
                    table_through, rounding=np.floor
                ),
                "Your curve is flat outside the points. It should run on to the two corners.": partial(
                    table_through, corners=False
                ),
            },
            tolerance=EXACT,
            forbid=[*READY_MADE, "numpy.interp", "scipy.interpolate"],
        ),
        Problem(
            "equalize",
            "Equalization",
            20,
            reference=lambda image, levels: histogram.equalize(image, levels=levels, method="stretch"),
            examples=[Case(np.uint8([[2, 3, 3], [3, 4, 5]]), 8), Case(np.uint8([[5, 5]]), 8)],
            cases=equalize_cases,
            mistakes={
                "You take C_min at level 0, or leave it out. Take it at the darkest level in the picture.": (
                    partial(equalized, from_level_zero=True)
                ),
                "You round down, where the nearest level is wanted.": partial(equalized, rounding=np.floor),
                "Your values are not rounded to whole levels.": partial(equalized, rounding=np.asarray),
                "You spread the picture over 256 levels, whatever `levels` says.": lambda image, levels: (
                    equalized(image, levels, rounding=lambda wanted: np.round(wanted * 255 / (levels - 1)))
                ),
            },
            tolerance=EXACT,
            forbid=READY_MADE,
        ),
        Problem(
            "match",
            "Histogram matching",
            20,
            reference=lambda image, model, levels: histogram.match(image, model, levels=levels),
            examples=[
                Case(np.uint8([[0, 1], [2, 3]]), np.uint8([[7, 4], [6, 2]]), 8),
                Case(np.uint8([[0, 1, 1], [2, 3, 3]]), np.uint8([[2, 5, 6]]), 8),
            ],
            cases=match_cases,
            mistakes={
                "You look for a share above the pixel's own, but an equal one is enough.": partial(
                    matched, side="right"
                ),
                "You compare counts, but the pictures differ in size. Compare D[j] N with C[k] M.": partial(
                    matched, scale=False
                ),
                "Your table goes from the model's levels to the picture's. Swap the two histograms.": (
                    lambda image, model, levels: histogram.shaping_table(
                        histogram.counts(model, levels=levels), histogram.counts(image, levels=levels)
                    )[image]
                ),
            },
            tolerance=EXACT,
            forbid=READY_MADE,
        ),
        Problem(
            "running_mean",
            "Find the bug",
            10,
            reference=lambda frames: frames.mean(axis=0),
            examples=[Case(np.uint8([[[90, 200]], [[0, 200]], [[0, 50]]]))],
            cases=lambda rng: {
                "films": [Case(rng.integers(0, 256, (n, 3, 4), dtype=np.uint8)) for n in (1, 2, 5, 40)]
            },
            bug=partial(weighted_mean, share_of_new=lambda seen: 1 / 2),
            mistakes={
                "The first frame is now lost. With the new frame, there are `seen + 1` of them.": partial(
                    weighted_mean, share_of_new=lambda seen: 1 / seen
                ),
                "Your sum wraps around in uint8.": lambda frames: frames.sum(0, np.uint8) / len(frames),
            },
            forbid=READY_MADE,
        ),
        Challenge(
            "track",
            "Find the moving object",
            20,
            cases=films,
            measure=share_of_hits,
            measure_name="share of hits",
            thresholds=[0.2, 0.4, 0.65, 0.92],
        ),
        Written("harm_from_equalization", "When equalization does harm", 10),
    ],
)
