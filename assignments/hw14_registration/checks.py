"""The problems of hw14, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np
from scipy import ndimage

from pixelcourse import geometry, registration, sample
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written
from pixelcourse.scenes.views import view_pair

REGISTRARS = ["pixelcourse.registration", "skimage.registration", "cv2"]
UNROLLERS = [*REGISTRARS, "skimage.transform.warp_polar"]


def texture(rng, *shape):
    rough = ndimage.gaussian_filter(rng.random(shape), 1.2)
    return (rough - rough.min()) / np.ptp(rough)


# Problem 1


def peak(reference, moving, *, whiten=True, conjugate=True, signed=True, guard=True):
    cross = np.fft.fft2(reference) * (np.fft.fft2(moving).conj() if conjugate else np.fft.fft2(moving))
    if whiten:
        cross = np.where(abs(cross) < 1e-9, 0 if guard else 1, cross / np.maximum(abs(cross), 1e-9))
    surface = np.fft.ifft2(cross).real
    place, sides = np.array(np.unravel_index(surface.argmax(), surface.shape)), np.array(surface.shape)
    y, x = np.where(signed & (2 * place >= sides), place - sides, place)
    return x, y, surface.max()


def rolled(rng, shape, x, y, *, noise=0.0, centered=False):
    moving = rng.random(shape)
    if centered:  # A whole column of the spectrum vanishes.
        moving = moving - moving.mean(axis=1, keepdims=True)
    reference = rng.uniform(0.5, 1) * np.roll(moving, (y, x), (0, 1)) + rng.normal(0, noise, shape)
    return Case(reference, moving)


def shift_cases(rng):
    return {
        "shifts right and down": [rolled(rng, (16, 16), *rng.integers(1, 8, 2)) for _ in range(3)],
        "shifts of either sign": [
            rolled(rng, (12, 20), -rng.integers(1, 10), rng.integers(1, 6)),
            rolled(rng, (15, 9), 4, -rng.integers(1, 8)),
            rolled(rng, (10, 14), -7, -5),
        ],
        "noisy pictures": [rolled(rng, (24, 21), *rng.integers(-9, 10, 2), noise=0.1) for _ in range(3)],
        # Counting that column as 1 raises only row 0 of the surface, so one peak must lie there.
        "frequencies that are absent": [
            rolled(rng, (9, 8), rng.integers(-3, 4), 0, centered=True),
            rolled(rng, (9, 11), *rng.integers(-3, 4, 2), centered=True),
        ],
    }


# Problem 2


def unrolled(
    image, center, inner, outer, shape, *, turn=1, closed=(False, False), spacing=np.geomspace, **how
):
    theta = turn * np.linspace(0, 2 * np.pi, shape[0], endpoint=closed[0])[:, None]
    radii = spacing(inner, outer, shape[1], endpoint=closed[1])
    places = [center[1] + radii * np.sin(theta), center[0] + radii * np.cos(theta)]
    return ndimage.map_coordinates(image, places, **{"order": 1, "mode": "nearest", **how})


def ring_cases(rng):
    def case(size, center, outer, shape):
        x, y = center + rng.uniform(-1, 1, 2)
        return Case(rng.random(size), (float(x), float(y)), float(rng.uniform(0.5, 2)), outer, shape)

    return {
        "around the middle": [case((21, 21), (10, 10), 8.0, (n, n)) for n in (8, 12)],
        "oblong pictures and grids": [
            case((18, 30), (20, 8), 6.0, (15, 6)),
            case((30, 18), (8, 19), 6.5, (5, 11)),
        ],
        "rings that leave the picture": [
            case((12, 16), (4, 7), 20.0, (16, 9)),
            case((9, 7), (-2, 3), 9.0, (10, 7)),
        ],
    }


# Problem 3


def stepped(reference, warped, damping, *, brake=np.diag, sign=1, swap=False, centered=True, slope_of=1):
    y, x = np.indices(warped.shape) - centered * (np.array(warped.shape)[:, None, None] - 1) / 2
    wy, wx = np.gradient((reference, warped)[slope_of])[:: -1 if swap else 1]
    jacobian = np.stack([x * wx, y * wx, wx, x * wy, y * wy, wy], -1)[1:-1, 1:-1].reshape(-1, 6)
    normal = jacobian.T @ jacobian
    slope = sign * jacobian.T @ (warped - reference)[1:-1, 1:-1].ravel()
    return -np.linalg.solve(normal + damping * np.diag(brake(normal)), slope)


def nudged(rng, shape, damping):
    warped = texture(rng, *shape)
    motion = geometry.similarity(
        rng.uniform(-3, 3), 1.02, rng.uniform(0.3, 0.8, 2), center=geometry.center_of(shape)
    )
    return Case(geometry.warp(warped, motion, mode="reflect"), warped, damping)


def step_cases(rng):
    return {
        "no damping": [nudged(rng, (n, n), 0.0) for n in (12, 17)],
        "damped steps": [nudged(rng, (14, 14), damping) for damping in (0.1, 1.0, 10.0)],
        "oblong pictures": [nudged(rng, shape, 0.5) for shape in [(9, 20), (18, 11)]],
    }


# Problem 4


def multiplied(steps, combine):
    matrices = [np.eye(3)]
    for step in steps:
        matrices.append(combine(matrices[-1], step))
    return np.array(matrices)


def random_steps(rng, count):
    return np.array(
        [
            geometry.similarity(rng.uniform(-40, 40), rng.uniform(0.8, 1.2), rng.uniform(-9, 9, 2))
            for _ in range(count)
        ]
    )


# Problem 5

SIDE = 96


def turned_pairs(rng):
    cases, center = [], geometry.center_of((SIDE, SIDE))
    for name in ("astronaut", "coins", "gravel", "tissue"):
        scene = sample(name, 256)
        for is_centered in (True, False):
            direction = rng.uniform(0, 2 * np.pi)
            shift = (0 if is_centered else rng.uniform(8, 12)) * np.array(
                [np.cos(direction), np.sin(direction)]
            )
            truth = geometry.similarity(rng.uniform(-180, 180), 1 / rng.uniform(1.2, 2), shift, center=center)
            reference, moving = view_pair(scene, truth, SIDE, field=0.8, noise=0.01, rng=rng)
            cases.append(Case(reference, 0.8 * moving + 0.1).against(truth))
    return cases


def closeness(matrix, truth):
    corners = np.array([[-0.5, 95.5, 95.5, -0.5], [-0.5, -0.5, 95.5, 95.5], [1, 1, 1, 1]])
    if not np.allclose(matrix[2], [0, 0, 1], atol=1e-6):
        raise ValueError("The last row of your matrix must be 0, 0, 1.")
    error = np.linalg.norm((matrix - truth)[:2] @ corners, axis=0).mean()
    return 1.0 if error <= 0.3 else 0.6 if error <= 5 else 0.0


ASSIGNMENT = Assignment(
    "hw14",
    "Registration",
    [
        Problem(
            "phase_correlation",
            "Phase correlation",
            20,
            reference=peak,
            examples=[
                Case(np.array([[0.0, 0, 3, 1, 0]]), np.array([[3.0, 1, 0, 0, 0]])),
                Case(
                    np.array([[5.0, 1, 0], [0, 0, 0], [0, 0, 0]]),
                    np.array([[0.0, 0, 0], [5, 1, 0], [0, 0, 0]]),
                ),
            ],
            cases=shift_cases,
            mistakes={
                "You return the row first. The order is x, y, height.": lambda f, g: peak(f.T, g.T),
                "Your shift moves the reference onto the moving picture. Conjugate G, not F.": lambda f, g: (
                    peak(g, f)
                ),
                "An index in the second half of an axis stands for a negative shift.": partial(
                    peak, signed=False
                ),
                "You do not divide by the magnitude, so this is plain correlation.": partial(
                    peak, whiten=False
                ),
                "Without the conjugate, the product is a convolution.": partial(peak, conjugate=False),
                "Absent frequencies must count as 0, and you count them as 1.": partial(peak, guard=False),
            },
            forbid=REGISTRARS,
        ),
        Problem(
            "log_polar",
            "Log-polar transform",
            20,
            reference=lambda image, center, inner, outer, shape: registration.log_polar(
                image, shape, center=center, inner=inner, radius=outer, mode="nearest"
            ),
            examples=[Case(np.arange(81.0).reshape(9, 9) / 80, (4.0, 3.0), 1.0, 4.0, (4, 2))],
            cases=ring_cases,
            mistakes={
                "Your angles turn the other way. Rows grow downward, so y is y0 + r sin θ.": partial(
                    unrolled, turn=-1
                ),
                "Your last row repeats the first. The angles stop one step short of 360°.": partial(
                    unrolled, closed=(True, False)
                ),
                "Your last column lies at `outer`. The radii stop one step short of it.": partial(
                    unrolled, closed=(False, True)
                ),
                "Your radii are evenly spaced, which makes a polar image.": partial(
                    unrolled, spacing=np.linspace
                ),
                "The center is (x, y), and you read it as (row, column).": lambda image, center, *rest: (
                    unrolled(image, center[::-1], *rest)
                ),
                "You take the nearest pixel, where the problem asks for bilinear.": partial(
                    unrolled, order=0
                ),
                "You return 0 outside the picture. Clamp the coordinates.": partial(
                    unrolled, mode="constant"
                ),
            },
            forbid=UNROLLERS,
        ),
        Problem(
            "lm_step",
            "One Levenberg–Marquardt step",
            20,
            reference=stepped,
            examples=[nudged(np.random.default_rng(0), (7, 7), damping) for damping in (0.0, 1.0)],
            cases=step_cases,
            mistakes={
                "The step goes uphill. The right-hand side is −Jᵀr, with r = warped − reference.": partial(
                    stepped, sign=-1
                ),
                "You add λ times the identity. Marquardt's rule adds λ times the diagonal of A.": partial(
                    stepped, brake=lambda normal: np.ones(6)
                ),
                "The damping is never used.": lambda f, w, _: stepped(f, w, 0),
                "The slopes are swapped: `np.gradient` gives the one down the rows first.": partial(
                    stepped, swap=True
                ),
                "You measure x and y from the corner, and not from the middle.": partial(
                    stepped, centered=False
                ),
                "You take the slopes of the reference, and not of `warped`.": partial(stepped, slope_of=0),
            },
            forbid=REGISTRARS,
        ),
        Problem(
            "to_first_frame",
            "Find the bug",
            10,
            reference=registration.chain,
            examples=[Case(np.array([geometry.rotation(90), geometry.translation(4, 0)]))],
            cases=lambda rng: {"turning cameras": [Case(random_steps(rng, count)) for count in (1, 3, 6)]},
            bug=partial(multiplied, combine=lambda so_far, step: step @ so_far),
            mistakes={
                "These matrices take the first frame to each of the others.": partial(
                    multiplied, combine=lambda so_far, step: np.linalg.inv(step) @ so_far
                )
            },
            forbid=REGISTRARS,
        ),
        Challenge(
            "register_pair",
            "Unknown rotation and zoom",
            20,
            cases=turned_pairs,
            measure=closeness,
            measure_name="score",
            thresholds=[0.2, 0.45, 0.65, 0.85],
            forbid=REGISTRARS,
        ),
        Written("choice_of_method", "Two failures", 10),
    ],
)
