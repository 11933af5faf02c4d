"""The problems of hw11, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import geometry, resample, sample
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written

FITTERS = ["pixelcourse.geometry", "skimage.transform", "cv2"]
WARPERS = [*FITTERS, "pixelcourse.resample", "scipy.ndimage", "scipy.interpolate", "PIL.Image.transform"]
SQUARE = np.array([[0.0, 0], [1, 0], [1, 1], [0, 1]])
SWAP = np.eye(3)[[1, 0, 2]]


def random_matrix(rng, size, tilt=0.0):
    """A map that keeps most of a square of this size in view, and its horizon well away."""
    center = (size / 2, size / 2)
    turn = geometry.similarity(
        rng.uniform(15, 70), rng.uniform(0.8, 1.3), rng.uniform(-1, 1, 2), center=center
    )
    matrix = turn @ geometry.shearing(rng.uniform(0.1, 0.3), center=center)
    matrix[2, :2] = tilt * rng.uniform(0.5, 1, 2) / size
    return matrix


def pairs(rng, count, *, size=10, tilt=0.0, noise=0.0):
    turns = 2 * np.pi * (np.arange(count) + rng.uniform(0, 0.5, count)) / count
    source = (
        size / 2 * (1 + rng.uniform(0.6, 1, (count, 1)) * np.column_stack([np.cos(turns), np.sin(turns)]))
    )
    target = geometry.transform_points(random_matrix(rng, size, tilt), source)
    return Case(source, target + rng.normal(0, noise, target.shape))


# Problem 1


def affine_cases(rng):
    return {
        "three pairs": [pairs(rng, 3) for _ in range(3)],
        "many exact pairs": [pairs(rng, count) for count in (4, 9)],
        "noisy pairs": [pairs(rng, count, noise=0.4) for count in (4, 7, 20)],
    }


# Problem 2


def homography_cases(rng):
    return {
        "from the unit square": [Case(SQUARE, 4 * SQUARE + rng.uniform(-0.8, 0.8, (4, 2))) for _ in range(2)],
        "any four pairs": [pairs(rng, 4, tilt=0.5) for _ in range(3)],
        "more than four pairs": [pairs(rng, count, size=40, tilt=0.5) for count in (5, 12)],
        "the first points on one line": [on_a_grid(rng) for _ in range(2)],
    }


def on_a_grid(rng):
    source = np.array([(x, y) for y in range(3) for x in range(4)], dtype=float)
    return Case(source, geometry.transform_points(random_matrix(rng, 4, 0.5), source))


def with_length_one(source, target):
    matrix = geometry.fit_perspective(source, target)
    return matrix / np.linalg.norm(matrix)


# Problem 3


def warped(image, matrix, shape, *, divide=True, hard_edge=False):
    y, x = np.indices(shape)
    x, y, w = np.tensordot(np.linalg.inv(matrix), [x, y, np.ones(shape)], 1)
    x, y = (x / w, y / w) if divide else (x, y)
    result = resample.interpolate(image, x, y, mode="constant")
    if hard_edge:
        result[(x < 0) | (x > image.shape[1] - 1) | (y < 0) | (y > image.shape[0] - 1)] = 0
    return result


def warp_cases(rng):
    return {
        "shifts": [
            Case(rng.random((6, 8)), geometry.translation(*rng.uniform(-2, 2, 2)), (6, 8)) for _ in range(2)
        ],
        "affine maps": [Case(rng.random((9, 9)), random_matrix(rng, 9), (9, 9)) for _ in range(2)],
        "perspective maps": [
            Case(rng.random((10, 10)), random_matrix(rng, 10, 0.3), (10, 10)) for _ in range(2)
        ],
        "an output of another shape": [
            Case(rng.random(old), random_matrix(rng, 7), new)
            for old, new in [((5, 9), (12, 7)), ((8, 1), (6, 9))]
        ],
        "color": [Case(rng.random((7, 8, 3)), random_matrix(rng, 8), (8, 7))],
    }


# Problem 4


def turn_about(center, angle):
    return geometry.rotation(angle, center=center)


def oblong_cases(rng):
    shapes = [(int(rng.integers(5, 40)), int(rng.integers(41, 90)))[::order] for order in (1, -1, 1)]
    return {"oblong pictures": [Case(shape, rng.uniform(10, 350)) for shape in shapes]}


# Problem 5


def lens_cases(rng):
    y, x = np.indices((200, 200)) - 20
    dots = 16 * np.arange(1, 10)
    dx, dy = (np.abs(place[..., None] - dots).min(axis=-1) for place in (x, y))
    chart = 0.9 - 0.8 * np.exp(-(dx**2 + dy**2) / 8)
    cases = []
    for name, k1 in [("camera", -0.3), ("astronaut", -0.22), ("coffee", 0.12)]:
        scene = np.rot90(sample(name, 200), rng.integers(4))
        direction = rng.uniform(0, 2 * np.pi)
        lens = partial(
            geometry.distort_lens,
            k1=k1 * rng.uniform(0.9, 1.1),
            k2=rng.uniform(0.2, 0.25),
            center=99.5 + 6 * np.array([np.cos(direction), np.sin(direction)]),
            kernel="spline",
            mode="reflect",
        )
        seen_chart, photo = (lens(picture)[20:-20, 20:-20].clip(0, 1) for picture in (chart, scene))
        seen_chart += rng.normal(0, 0.004, seen_chart.shape)
        cases.append(Case(seen_chart, photo).against(scene[20:-20, 20:-20]))
    return cases


def inner_psnr(result, scene):
    return -10 * np.log10(max(np.mean((result - scene)[16:145, 16:145] ** 2), 1e-12))


ASSIGNMENT = Assignment(
    "hw11",
    "Geometric transformations",
    [
        Problem(
            "affine_from_points",
            "Affine map from points",
            15,
            reference=geometry.fit_affine,
            examples=[
                Case(SQUARE[[0, 1, 3]], np.array([[5.0, 2], [7, 3], [4, 6]])),
                Case(SQUARE, np.array([[0.0, 0], [4, 0], [8, 4], [0, 4]])),
            ],
            cases=affine_cases,
            mistakes={
                "Your matrix takes the target to the source.": lambda s, t: geometry.fit_affine(t, s),
                "Your matrix is transposed: it suits row vectors, and ours are columns.": (
                    lambda s, t: geometry.fit_affine(s, t).T
                ),
                "You use only the first three pairs. Fit all of them by least squares.": (
                    lambda s, t: geometry.fit_affine(s[:3], t[:3])
                ),
                "The last row, 0 0 1, is missing.": lambda s, t: geometry.fit_affine(s, t)[:2],
            },
            forbid=FITTERS,
        ),
        Problem(
            "homography_from_points",
            "Homography from points",
            20,
            reference=geometry.fit_perspective,
            examples=[Case(SQUARE, np.array([[0.0, 0], [2, 0], [2, 1], [0, 2]]) + shift) for shift in (0, 3)],
            cases=homography_cases,
            mistakes={
                "Your matrix takes the target to the source.": lambda s, t: geometry.fit_perspective(t, s),
                "The signs of g and h are reversed. Check the terms in x·x′ and y·x′.": (
                    lambda s, t: geometry.fit_perspective(s, t) * [[1, 1, 1], [1, 1, 1], [-1, -1, 1]]
                ),
                "The map is right, but the matrix must be scaled so that its last entry is 1.": with_length_one,
                "This is the best affine map. A homography needs g and h too.": geometry.fit_affine,
            },
            forbid=FITTERS,
        ),
        Problem(
            "warp",
            "Inverse warp",
            25,
            reference=geometry.warp,
            examples=[
                Case(np.array([[0.2, 0.4], [0.6, 1.0]]), geometry.translation(1, 0), (2, 3)),
                Case(np.array([[0.2, 0.4], [0.6, 1.0]]), geometry.translation(0.25, 0), (2, 3)),
            ],
            cases=warp_cases,
            mistakes={
                "You fetch through the matrix itself. The sources come from its inverse.": (
                    lambda image, matrix, shape: geometry.warp(image, np.linalg.inv(matrix), shape)
                ),
                "You apply the matrix to (row, column). It acts on (x, y), which is (column, row).": (
                    lambda image, matrix, shape: geometry.warp(image, SWAP @ matrix @ SWAP, shape)
                ),
                "You do not divide by the third coordinate.": partial(warped, divide=False),
                "A source just outside the picture gives 0. It should blend its inside neighbors with 0.": (
                    partial(warped, hard_edge=True)
                ),
                "You repeat the border pixels outward. Pixels outside are 0.": partial(
                    geometry.warp, mode="nearest"
                ),
                "You take the nearest pixel, where four should be blended.": partial(
                    geometry.warp, kernel="nearest"
                ),
            },
            forbid=WARPERS,
        ),
        Problem(
            "turn_about_center",
            "Find the bug",
            10,
            reference=lambda shape, angle: turn_about(geometry.center_of(shape), angle),
            examples=[Case((5, 5), 90.0), Case((3, 7), 180.0), Case((4, 2), 30.0)],
            cases=oblong_cases,
            bug=lambda shape, angle: turn_about(geometry.center_of(shape)[::-1], angle),
            mistakes={
                "The pivot is now half a pixel off. The center is at (W − 1) / 2, not W / 2.": (
                    lambda shape, angle: turn_about(geometry.center_of(shape) + 0.5, angle)
                ),
                "The pivot is right, but the picture now turns the wrong way.": (
                    lambda shape, angle: turn_about(geometry.center_of(shape), -angle)
                ),
            },
            forbid=FITTERS,
        ),
        Challenge(
            "undistort",
            "An unknown lens",
            20,
            cases=lens_cases,
            measure=inner_psnr,
            measure_name="PSNR",
            thresholds=[25, 31, 34.5, 38],
        ),
        Written("choice_of_map", "Choosing the map", 10),
    ],
)
