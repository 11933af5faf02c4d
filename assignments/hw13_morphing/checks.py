"""The problems of hw13, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np

from pixelcourse import morph, resample, sample
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written

READY_MADE = ["pixelcourse.morph", "scipy.interpolate", "skimage.transform", "cv2"]


def scattered(rng, count=8):
    return rng.uniform(0, 60, (count, 2))


def line(rng, length=None, angle=None):
    length = rng.uniform(8, 40) if length is None else length
    angle = rng.uniform(0, 2 * np.pi) if angle is None else angle
    return rng.uniform(15, 45, 2) + np.outer([-0.5, 0.5], [np.cos(angle), np.sin(angle)]) * length


# Problem 1


def proposed(points, source, target, *, side=1, scaled=False, fraction=True):
    u, v = morph.line_coordinates(points, target)
    along, length = source[1] - source[0], np.linalg.norm(target[1] - target[0])
    across = side * np.array([-along[1], along[0]]) / (length if scaled else np.linalg.norm(along))
    return source[0] + np.outer(u if fraction else u * length, along) + np.outer(v, across)


def one_line_cases(rng):
    return {
        "lines that only move": [
            Case(scattered(rng), line(rng, 20, angle), line(rng, 20, angle)) for angle in (0, 1)
        ],
        "lines that turn": [Case(scattered(rng), line(rng, 20), line(rng, 20)) for _ in range(3)],
        "lines that change length": [
            Case(scattered(rng, n), line(rng, 35), line(rng, 12)) for n in (1, 2, 8)
        ],
    }


# Problem 2


def averaged(points, sources, targets, a, b, p, *, endless=False, source_length=False, power_outside=False):
    weights, proposals = [], []
    for source, target in zip(sources, targets, strict=True):
        (u, v), length = morph.line_coordinates(points, target), np.linalg.norm(target[1] - target[0])
        distance = abs(v) if endless else np.hypot(v, (u - np.clip(u, 0, 1)) * length)
        strength = (np.linalg.norm(source[1] - source[0]) if source_length else length) ** p
        weights.append(strength ** (1 if power_outside else b) / (a + distance) ** b)
        proposals.append(proposed(points, source, target))
    return np.einsum("mn,mnk->nk", weights / np.sum(weights, axis=0), proposals)


def many_lines_cases(rng):
    def lines(count):
        return np.array([line(rng) for _ in range(count)])

    def beside():
        """Upright lines that span all the points, so that no point lies past an end."""
        return np.array([[[x, -5], [x, 65]] for x in rng.uniform(0, 60, 3)])

    touched = lines(3)
    return {
        "points beside the lines": [
            Case(scattered(rng), lines(3), beside(), 1.0, b, 0.0) for b in (1.0, 2.0)
        ],
        "points past the ends": [Case(scattered(rng), lines(n), lines(n), 1.0, 2.0, 0.0) for n in (1, 2, 5)],
        "other constants": [
            Case(scattered(rng), lines(4), lines(4), *abp)
            for abp in [(0.5, 2.0, 0.5), (8.0, 1.3, 1.0), (1.0, 0.0, 1.0)]
        ],
        "points on the lines": [
            Case(points, lines(3), touched, 0.1, 1.0, 0.0) for points in (touched.mean(axis=1), touched[:, 1])
        ],
    }


# Problem 3


def splined(knots, values, points, smoothing):
    return morph.fit_thin_plate(knots, values, smoothing=smoothing)(points)


def without_affine_part(knots, values, points, smoothing):
    def bumps(places):
        r = np.linalg.norm(places[:, None] - knots, axis=2)
        return r**2 * np.log(r + (r == 0))

    return bumps(points) @ np.linalg.solve(bumps(knots) + smoothing * np.eye(len(knots)), values)


def spline_cases(rng):
    def case(count, smoothing=0.0, *, at_knots=False):
        # One knot to a cell of a coarse grid, so that no two are close and the system is well conditioned.
        knots = 15 * (
            np.column_stack(np.divmod(rng.permutation(16)[:count], 4)) + rng.uniform(0.2, 0.8, (count, 2))
        )
        points = np.vstack([scattered(rng), knots[: 2 * at_knots]])
        return Case(knots, knots + rng.normal(0, 4, knots.shape), points, smoothing)

    return {
        "a few knots": [case(n) for n in (4, 5)],
        "many knots": [case(n) for n in (9, 16)],
        "points on the knots": [case(n, at_knots=True) for n in (6, 10)],
        "smoothing": [case(8, smoothing) for smoothing in (40.0, 900.0)],
        "three knots": [
            Case(
                np.array([[5.0, 5], [50, 10], [20, 45]]) + rng.random((3, 2)),
                scattered(rng, 3),
                scattered(rng),
                0.0,
            )
        ],
    }


# Problem 4


def rolled(first, second, shift, t, *, back=lambda t: 1 - t):
    return (1 - t) * np.roll(first, round(t * shift), 1) + t * np.roll(second, -round(back(t) * shift), 1)


def sliding_cases(rng):
    settings = [(4, 0.25), (8, 0.75), (-4, 0.25), (5, 1.0), (6, 0.5), (3, 0.0)]
    return {"frames": [Case(*rng.random((2, 3, 13)), shift, t) for shift, t in settings]}


# Problem 5


def random_motion(rng):
    """A whole path's displacement, as a function of where it is in the true frame: a turn, a shift and two waves."""
    angles, phases = rng.uniform(0, 2 * np.pi, (2, 3))
    headings = np.column_stack([np.cos(angles), np.sin(angles)])
    turn = rng.choice([-0.12, 0.12]) * np.array([[0, 1], [-1, 0]])

    def motion(points):
        waves = np.sin(points @ headings[:2].T * (2 * np.pi / 90) + phases[:2])
        return (points - 47.5) @ turn + 6 * headings[2] + 4 * waves

    return motion


def morphs(rng):
    pixels, cases = np.indices((96, 96))[::-1].transpose(1, 2, 0), []
    photos = [resample.resize(sample(name, 96), (128, 128)) for name in ("astronaut", "cat", "camera")]
    for k, t in enumerate([0.3, 0.5, 0.65]):
        motion = random_motion(rng)
        landmarks = 10 + 15 * np.argwhere(np.ones((6, 6))) + rng.uniform(-2.5, 2.5, (36, 2))

        def look(photo, points, landmarks=landmarks):
            squared = (points[..., :1] - landmarks[:, 0]) ** 2 + (points[..., 1:] - landmarks[:, 1]) ** 2
            spots = np.exp(-squared.min(axis=-1) / 3)
            return spots + (1 - spots) * 0.7 * resample.interpolate(
                photo, points[..., 0] + 16, points[..., 1] + 16, kernel="spline"
            )

        pictures = []
        for photo, elapsed in (photos[k], -t), (photos[k - 1], 1 - t):
            origins = pixels
            for _ in range(12):  # Solves origins + elapsed · motion(origins) = pixels.
                origins = pixels - elapsed * motion(origins)
            pictures.append(look(photo, origins))
        truth = (1 - t) * look(photos[k], pixels) + t * look(photos[k - 1], pixels)
        paths = motion(landmarks)
        cases.append(Case(*pictures, landmarks - t * paths, landmarks + (1 - t) * paths, t).against(truth))
    return cases


def inner_error(frame, truth):
    return float(np.sqrt(np.mean((frame - truth)[12:-12, 12:-12] ** 2)))


LEVEL, UPRIGHT = np.array([[0.0, 0], [4, 0]]), np.array([[10.0, 0], [10, 8]])
SQUARE = np.array([[0.0, 0], [10, 0], [0, 10], [10, 10]])

ASSIGNMENT = Assignment(
    "hw13",
    "Morphing",
    [
        Problem(
            "one_line",
            "One line pair",
            15,
            reference=morph.field_map,
            examples=[
                Case(np.array([[1.0, 3]]), source, LEVEL) for source in (LEVEL + 5, 2 * LEVEL, UPRIGHT)
            ],
            cases=one_line_cases,
            mistakes={
                "The lines have changed roles. Take u and v from the target.": lambda points, source, target: (
                    proposed(points, target, source)
                ),
                "Your points land on the wrong side of the line. Use the same ⊥ in both formulas.": partial(
                    proposed, side=-1
                ),
                "Your v grows with the line. It is a distance in pixels, and stays as it is.": partial(
                    proposed, scaled=True
                ),
                "Your u is in pixels. Divide by the squared length, to make it a fraction.": partial(
                    proposed, fraction=False
                ),
            },
            forbid=READY_MADE,
        ),
        Problem(
            "many_lines",
            "Many line pairs",
            20,
            reference=lambda points, sources, targets, a, b, p: morph.field_map(
                points, sources, targets, a=a, b=b, p=p
            ),
            examples=[
                Case(
                    np.array([point]),
                    np.array([LEVEL + 5, UPRIGHT]),
                    np.array([LEVEL, UPRIGHT]),
                    1.0,
                    1.0,
                    0.0,
                )
                for point in ([2.0, 1], [7.0, 4])
            ],
            cases=many_lines_cases,
            mistakes={
                "You measure the distance to the endless line. Past an end, measure to that end.": partial(
                    averaged, endless=True
                ),
                "Your weights use the source line's length, where they should use the target's.": partial(
                    averaged, source_length=True
                ),
                "The power b applies to the whole fraction, with the length in it.": partial(
                    averaged, power_outside=True
                ),
                "Sources and targets have changed roles.": lambda points, sources, targets, *abp: averaged(
                    points, targets, sources, *abp
                ),
            },
            forbid=READY_MADE,
        ),
        Problem(
            "thin_plate",
            "Thin-plate spline",
            25,
            reference=splined,
            examples=[
                Case(SQUARE, values, np.array([[5.0, 5], [8, 3]]), 0.0)
                for values in (SQUARE + 2, SQUARE * [[1], [1], [1], [1.4]])
            ],
            cases=spline_cases,
            mistakes={
                "Your spline has no affine part. Add 1, x, y and the side conditions.": without_affine_part,
                "The smoothing is ignored. It goes on the diagonal.": lambda knots, values, points, _: (
                    splined(knots, values, points, 0)
                ),
                "Your U is r² ln r², which is twice too large.": lambda knots, values, points, smoothing: (
                    splined(knots, values, points, smoothing / 2)
                ),
                "You fit the spline from the values to the knots.": lambda knots, values, *rest: splined(
                    values, knots, *rest
                ),
            },
            forbid=READY_MADE,
        ),
        Problem(
            "sliding_morph",
            "Find the bug",
            10,
            reference=rolled,
            examples=[Case(np.eye(1, 7, 1), np.eye(1, 7, 5), 4, t) for t in (0.25, 0.5, 1.0)],
            cases=sliding_cases,
            bug=partial(rolled, back=lambda t: t),
            mistakes={
                "The second picture stands still, where it must come to meet the first.": partial(
                    rolled, back=lambda t: 0
                )
            },
            forbid=READY_MADE,
        ),
        Challenge(
            "middle_frame",
            "A frame that lands its landmarks",
            20,
            cases=morphs,
            measure=inner_error,
            measure_name="error",
            thresholds=[0.09, 0.04, 0.015, 0.007],
            forbid=READY_MADE,
        ),
        Written("raised_arm", "A raised arm", 10),
    ],
)
