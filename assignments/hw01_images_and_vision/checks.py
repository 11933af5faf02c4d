"""The problems of hw01, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import digitize, neighbors
from pixelcourse.arrays import to_levels
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written
from pixelcourse.scenes.counting import pill_tray

# Problem 1


def quantized(image, gaps, first=np.round, second=np.round):
    return second(255 * first(image.astype(int) * gaps / 255) / gaps)


def quantized_in_bytes(image, bits):
    gaps = 2**bits - 1
    return np.round(255 * np.round(image * np.uint8(gaps) / 255) / gaps)


def quantize_cases(rng):
    def levels(*shape):
        return rng.integers(0, 256, shape, dtype=np.uint8)

    every_level = rng.permutation(256).astype(np.uint8).reshape(8, 32)
    return {
        "one or two bits": [Case(levels(6, 9), bits) for bits in (1, 2)],
        "more bits": [Case(levels(9, 7), bits) for bits in (3, 4, 6)],
        "every gray level": [Case(every_level, bits) for bits in (1, 5, 7, 8)],
        "color pictures": [Case(levels(4, 5, 3), bits) for bits in (2, 3)],
    }


# Problem 2


def ratio_cases(rng):
    def case(levels, brightest):
        return Case(int(levels), float(brightest / rng.uniform(10, 200)), float(brightest))

    return {
        "white at 1": [case(levels, 1) for levels in rng.integers(3, 9, 3)],
        "other whites": [case(levels, rng.uniform(80, 500)) for levels in rng.integers(3, 9, 3)],
        "two levels, and many": [case(levels, rng.uniform(2, 9)) for levels in (2, 64, 256)],
    }


# Problem 3


def path_length(image, values, start, goal, adjacency="m"):
    return len(neighbors.shortest_path(np.isin(image, values), start, goal, adjacency=adjacency)) - 1


def counting_pixels(*arguments):
    steps = path_length(*arguments)
    return steps + (steps >= 0)


def path_cases(rng):
    def draw(allowed, wanted, sides=(5, 9)):
        """A random case whose lengths under 4-, 8- and m-adjacency, and whose two ends, are as wanted."""
        while True:
            image = rng.integers(0, 8, rng.integers(*sides, 2))
            values = sorted(rng.permutation(8)[:allowed].tolist())
            start, goal = (tuple(rng.integers(image.shape).tolist()) for _ in range(2))
            four, eight, mixed = (path_length(image, values, start, goal, kind) for kind in (4, 8, "m"))
            if wanted(four, eight, mixed, (image[start] in values, image[goal] in values)):
                return Case(image, values, start, goal)

    # The only short way between the ends leads off one edge of the image and in at the other.
    walled = np.ones((3, rng.integers(5, 9)), int)
    walled[:, 2] = 0
    last = walled.shape[1] - 1
    return {
        "bends that must not be cut": [
            draw(6, lambda four, eight, m, _: four == m > eight) for _ in range(3)
        ],
        "gaps that need a diagonal": [
            draw(4, lambda four, eight, m, _: four < 0 < eight < m) for _ in range(3)
        ],
        "larger pictures": [
            draw(5, lambda four, eight, m, _: four != m > eight > 5, (11, 15)) for _ in range(2)
        ],
        "no path, or no steps": [
            draw(3, lambda four, eight, m, ends: m < 0 and all(ends)),
            draw(6, lambda four, eight, m, ends: ends == (False, True)),
            draw(6, lambda four, eight, m, ends: ends == (True, False)),
            Case(walled, [1], (1, 1), (1, last)),
            Case(walled.T, [1], (1, 1), (last, 1)),
            Case(walled, [1], (1, 1), (1, 1)),
            Case(walled, [1], (1, 2), (1, 2)),
        ],
    }


# Problem 4


def boundary_with_bug(mask):
    framed = np.pad(np.pad(mask, (1, 0), mode="wrap"), (0, 1))
    return neighbors.boundary(framed)[1:-1, 1:-1]


def boundary_ignoring_the_edge(mask):
    return neighbors.boundary(np.pad(mask, 1, constant_values=True))[1:-1, 1:-1]


def boundary_cases(rng):
    masks = [rng.random(rng.integers(6, 12, 2)) < 0.85 for _ in range(4)]
    return {"masks": [Case(mask) for mask in [*masks, np.ones(rng.integers(3, 7, 2), bool)]]}


# Problem 5


def trays(rng):
    # All the counts differ, so that no fixed guess is right twice.
    counts = rng.permutation(np.arange(8, 24))[:12].tolist()
    return [Case(pill_tray(n, difficulty=1 + k // 3, rng=rng)).against(n) for k, n in enumerate(counts)]


def is_exact(count, truth):
    return float(count == truth)


ASSIGNMENT = Assignment(
    "hw01",
    "Images and vision",
    [
        Problem(
            "quantize",
            "Quantize to k bits",
            20,
            reference=lambda image, bits: to_levels(digitize.quantize(image, 2**bits)),
            examples=[Case(np.uint8([[0, 50, 100], [127, 128, 255]]), bits) for bits in (1, 2, 3)],
            cases=quantize_cases,
            mistakes={
                "You return the level's number j. Bring it back to the scale of 0 to 255.": (
                    lambda image, bits: np.round(image / 255 * (2**bits - 1))
                ),
                "You round j down, where the nearest level is wanted.": lambda image, bits: quantized(
                    image, 2**bits - 1, first=np.floor
                ),
                "You cut off the fraction of the final value. Round it before converting to integers.": (
                    lambda image, bits: quantized(image, 2**bits - 1, second=np.floor)
                ),
                "You return the final value with its fraction. Round it too.": lambda image, bits: quantized(
                    image, 2**bits - 1, second=np.asarray
                ),
                "You drop the low bits, so white is no longer 255. Follow the two formulas.": (
                    lambda image, bits: image >> (8 - bits) << (8 - bits)
                ),
                "The product v (L − 1) wraps around in uint8. Convert to floats first.": quantized_in_bytes,
            },
            forbid=[
                "pixelcourse.digitize",
                "pixelcourse.intensity",
                "pixelcourse.halftone",
                "pixelcourse.arrays.to_levels",
            ],
        ),
        Problem(
            "equal_ratios",
            "Gray levels in equal ratios",
            15,
            reference=lambda levels, darkest, brightest: np.geomspace(darkest, brightest, levels),
            examples=[Case(3, 0.01, 1.0), Case(3, 2, 200), Case(5, 0.5, 8.0)],
            cases=ratio_cases,
            mistakes={
                "Your levels have equal differences, not equal ratios.": (
                    lambda levels, darkest, brightest: np.linspace(darkest, brightest, levels)
                ),
                "Your ratio is too small to reach the top: L levels have only L − 1 steps between them.": (
                    lambda levels, darkest, brightest: np.geomspace(
                        darkest, brightest, levels, endpoint=False
                    )
                ),
                "Your levels always end at 1, but they should end at `brightest`.": (
                    lambda levels, darkest, _: np.geomspace(darkest, 1, levels)
                ),
            },
            forbid=["pixelcourse.vision", "numpy.geomspace", "numpy.logspace"],
        ),
        Problem(
            "m_path_length",
            "Shortest m-path",
            25,
            reference=path_length,
            examples=[
                Case(np.array([[1, 1], [0, 1]]), [1], (0, 0), (1, 1)),
                Case(np.array([[1, 0], [0, 1]]), [1], (0, 0), (1, 1)),
                Case(np.array([[1, 2, 3]]), [1, 3], (0, 0), (0, 2)),
            ],
            cases=path_cases,
            mistakes={
                "You take diagonal steps even where a side route exists, which makes an 8-path.": partial(
                    path_length, adjacency=8
                ),
                "You never take a diagonal step, which makes a 4-path.": partial(path_length, adjacency=4),
                "You count the pixels of the path. Its length is the number of steps, one fewer.": (
                    counting_pixels
                ),
            },
            forbid=["pixelcourse.neighbors", "scipy.sparse.csgraph", "skimage.graph"],
        ),
        Problem(
            "boundary",
            "Find the bug",
            10,
            reference=neighbors.boundary,
            examples=[Case(np.ones((3, 4), bool)), Case(np.pad(np.ones((3, 3), bool), 1))],
            cases=boundary_cases,
            bug=boundary_with_bug,
            mistakes={
                "You now skip the neighbors beyond the edge, but they count as outside the mask.": (
                    boundary_ignoring_the_edge
                )
            },
            forbid=["pixelcourse.neighbors", "scipy.ndimage", "skimage"],
        ),
        Challenge(
            "count_objects",
            "Count the objects",
            20,
            cases=trays,
            measure=is_exact,
            measure_name="share of exact counts",
            thresholds=[0.2, 0.45, 0.7, 0.9],
        ),
        Written("bands_in_the_sky", "Bands in the sky", 10),
    ],
)
