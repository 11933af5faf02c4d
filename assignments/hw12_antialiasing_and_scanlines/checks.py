"""The problems of hw12, their cases, and the mistakes that the checks know by name."""

from functools import partial

import numpy as np
from scipy import ndimage

from pixelcourse import antialias, geometry, resample, scanline
from pixelcourse.checks import Assignment, Case, Challenge, Problem, Written
from pixelcourse.images.patterns import checkerboard

READY_MADE = [
    "pixelcourse.antialias",
    "pixelcourse.scanline",
    "pixelcourse.resample",
    "pixelcourse.geometry.warping",
    "scipy.ndimage",
    "scipy.interpolate",
    "skimage.transform",
    "PIL",
    "cv2",
]


# Problem 1


def table_and_sums(image, boxes):
    table = antialias.summed_area_table(image)
    return table, antialias.box_sum(table, *boxes.T)


def looked_up(image, boxes, *, before=1, corner=1, padding=1):
    table = antialias.summed_area_table(image)
    s, (left, top, right, bottom) = np.pad(table, (0, padding)), boxes.T
    left, top = left - before, top - before
    return table, s[bottom, right] - s[bottom, left] - s[top, right] + corner * s[top, left]


def box_cases(rng):
    def case(shape, lowest=0, touching=None):
        (top, bottom), (left, right) = (np.sort(rng.integers(lowest, n, (2, 8)), axis=0) for n in shape)
        boxes = np.column_stack([left, top, right, bottom])
        if touching is not None:
            boxes[:, touching] = 0
        return Case(rng.random(shape), boxes)

    return {
        "boxes in the interior": [case((n, n), 1) for n in (6, 11)],
        "pictures that are not square": [case(shape, 1) for shape in [(5, 13), (12, 4)]],
        "boxes on the top or left border": [case((9, 9), 0, side) for side in (0, 1, [0, 1])],
        "a single row or column": [case(shape) for shape in [(1, 9), (8, 1)]],
    }


def timed_boxes(side):
    corners = np.random.default_rng(0).integers(0, 10, (4000, 2))
    return Case(np.eye(200), np.hstack([corners, corners + side]))


# Problem 2


def read(pyramid, u, v, level, *, half=0.5, factor=2, mode="wrap", kernel="bilinear"):
    places = [((u + half) / factor**k - half, (v + half) / factor**k - half) for k in range(len(pyramid))]
    readings = np.array(
        [resample.interpolate(f, *p, mode=mode, kernel=kernel) for f, p in zip(pyramid, places, strict=True)]
    )
    return [np.interp(level[i], range(len(pyramid)), readings[:, i]) for i in range(len(u))]


def trilinear_cases(rng):
    def case(shape, places, levels, depth=3):
        return Case(
            antialias.mip_pyramid(rng.random(shape))[:depth], *rng.uniform(*places, (2, len(levels))), levels
        )

    return {
        "whole levels": [case((16, 16), (2, 13), np.arange(9) % 3.0) for _ in range(2)],
        "between levels": [case(shape, (2, 13), rng.uniform(0, 2, 9)) for shape in [(16, 16), (16, 32)]],
        "repeats of the texture": [
            case(shape, (-40, 40), rng.uniform(0, 2, 12)) for shape in [(8, 8), (4, 12)]
        ],
        "levels beyond the pyramid": [
            case((16, 16), (2, 13), rng.permutation(np.linspace(-2.5, 6.5, 10)), n) for n in (3, 5)
        ],
    }


# Problem 3


def sheared(image, angle, **options):
    alpha, beta = scanline.shear_factors(angle)
    for amount, along in (alpha, "x"), (beta, "y"), (alpha, "x"):
        image = scanline.shear(image, amount, along=along, **options)
    return image


def slid(image, angle, *, middle=1, mode="grid-constant", half_angle=True):
    alpha, beta = scanline.shear_factors(angle)
    alpha = alpha if half_angle else -beta
    y, x = np.indices(image.shape)
    rows = [y, x - alpha * (y - (image.shape[0] - middle) / 2)]
    for places in rows, [y - beta * (x - (image.shape[1] - middle) / 2), x], rows:
        image = ndimage.map_coordinates(image, places, order=1, mode=mode)
    return image


def shear_cases(rng):
    def island(rows, columns):
        return np.pad(rng.random((rows, columns)), 6)

    return {
        "a square picture with a black margin": [Case(island(n, n), rng.uniform(10, 40)) for n in (5, 6)],
        "oblong pictures with a black margin": [
            Case(island(*s), rng.uniform(10, 40)) for s in [(3, 6), (7, 4)]
        ],
        "negative and large angles": [Case(island(4, 4), angle) for angle in (rng.uniform(-80, -50), 90.0)],
        "pictures that fill the frame": [Case(rng.random(s), rng.uniform(15, 60)) for s in [(8, 8), (5, 12)]],
    }


# Problem 4


def true_level(back, x, y):
    return antialias.mip_level(antialias.footprint(np.linalg.inv(back), x, y)[1])


def level_with(back, x, y, *, across, down):
    """The level, with the given entries of the last row in the two quotient rules."""
    *numerators, q = back @ [x, y, np.ones_like(x)]
    sides = [back[:2, k, None] - slope * np.divide(numerators, q) for k, slope in enumerate([across, down])]
    return np.log2(np.linalg.norm(sides, axis=1).max(axis=0) / abs(q))


def level_cases(rng):
    def case(g, h):
        back = np.vstack([rng.uniform(-3, 3, (2, 3)) * [1, 1, 40], [g, h, 1]])
        return Case(back, *rng.uniform(0, 60, (2, 8)))

    return {
        "floors and walls": [
            case(*slopes) for slopes in [(0, 0.2), (0.2, 0), (0, 0), *rng.uniform(0.02, 0.2, (3, 2))]
        ]
    }


# Problem 5


def floor_standard(texture, back, shape):
    """Each row supersampled at two samples a texel, along each side of its largest footprint."""
    f, picture, x = resample.Interpolator(texture, mode="wrap"), np.empty(shape), np.arange(shape[1])
    for y in range(shape[0]):
        sides = np.linalg.norm(antialias.footprint(np.linalg.inv(back), x, y)[1], axis=1).max(axis=0)
        dx, dy = ((np.arange(n) + 0.5) / n - 0.5 for n in np.maximum(2 * sides, 16).astype(int))
        u, v, q = (a * (x[:, None, None] + dx) + (b * (y + dy[:, None]) + c) for a, b, c in back)
        picture[y] = f(u / q, v / q).mean(axis=(1, 2))
    return picture


def floors(rng):
    blotches = np.kron(rng.permutation(1024).reshape(32, 32) % 2, np.ones((2, 2)))
    cases = []
    for texture in np.roll(checkerboard((64, 64), 4), rng.integers(8, size=2), (0, 1)), blotches:
        camera = [[40, 0, -40 * rng.uniform(28, 36)], [0, 0, rng.uniform(5800, 6200)], [0, 1, 4]]
        back = geometry.rotation(rng.uniform(15, 30)) @ camera
        cases.append(Case(texture, back, (48, 64)).against(floor_standard(texture, back, (48, 64))))
    return cases


def worst_row(picture, standard):
    return float(np.sqrt(np.mean((picture - standard) ** 2, axis=1)).max())


TINY_PYRAMID = antialias.mip_pyramid([[0, 8, 0, 0], [0, 0, 0, 0], [0, 0, 4, 4], [0, 0, 4, 4]])

ASSIGNMENT = Assignment(
    "hw12",
    "Antialiasing and scanlines",
    [
        Problem(
            "summed_area",
            "Summed-area table and box lookup",
            20,
            reference=table_and_sums,
            examples=[
                Case(np.arange(1.0, 10).reshape(3, 3), np.array([box]))
                for box in [(1, 1, 2, 2), (0, 0, 1, 0)]
            ],
            cases=box_cases,
            mistakes={
                "Your boxes lose their first row and column. Look up left − 1 and top − 1.": partial(
                    looked_up, before=0
                ),
                "The part above and to the left is taken away twice, and never put back.": partial(
                    looked_up, corner=0
                ),
                "At the top or left border, index −1 fetches the table's far side. It should give 0.": partial(
                    looked_up, padding=0
                ),
            },
            forbid=READY_MADE,
            steady=(timed_boxes(1), timed_boxes(188)),
        ),
        Problem(
            "trilinear",
            "Trilinear sample",
            20,
            reference=antialias.trilinear,
            examples=[
                Case(TINY_PYRAMID, np.array([u]), np.array([0.5]), np.array([level]))
                for u, level in [(1.25, 0.0), (0.5, 1.0), (1.25, 0.25)]
            ],
            cases=trilinear_cases,
            mistakes={
                "You divide the position by 2ᵏ without the half-texel terms, which shifts the coarse levels.": partial(
                    read, half=0
                ),
                "You read every level at the position of level 0.": partial(read, factor=1),
                "You stop at the texture's border, where it should repeat.": partial(read, mode="nearest"),
                "You take the nearest texel of each level, and do not interpolate within it.": partial(
                    read, kernel="nearest"
                ),
                "You round to the nearest level, and do not blend the two.": lambda pyramid, u, v, level: (
                    read(pyramid, u, v, np.round(level))
                ),
            },
            forbid=READY_MADE,
        ),
        Problem(
            "three_shears",
            "Rotation by three shears",
            20,
            reference=sheared,
            examples=[Case(np.pad([[0, 0, 1.0]], [(2, 2), (1, 1)]), angle) for angle in (90.0, 30.0)],
            cases=shear_cases,
            mistakes={
                "You turn the wrong way. To slide by s, read at j − s.": lambda image, angle: sheared(
                    image, -angle
                ),
                "Your center is at W/2 and H/2, which is half a pixel off.": partial(slid, middle=0),
                "Your rows slide by −sin θ. The factor is −tan(θ/2).": partial(slid, half_angle=False),
                "You round the slides to whole pixels, and do not interpolate.": partial(
                    sheared, kernel="nearest"
                ),
                "Just past the end of a line you jump to 0, where the last pixel should fade into it.": partial(
                    slid, mode="constant"
                ),
                "What slides out at one end comes back at the other.": partial(slid, mode="grid-wrap"),
            },
            forbid=READY_MADE,
        ),
        Problem(
            "mip_level",
            "Find the bug",
            10,
            reference=true_level,
            examples=[
                Case(np.array([[8.0, 0, 0], [0, 0, 64], [0, 1, 2]]), np.zeros(3), np.array([0.0, 2, 14]))
            ],
            cases=level_cases,
            bug=lambda back, x, y: level_with(back, x, y, across=back[2, 0], down=back[2, 0]),
            mistakes={
                "Floors are right now, but walls are not: x goes with g, and y with h.": lambda back, x, y: (
                    level_with(back, x, y, across=back[2, 1], down=back[2, 1])
                )
            },
            forbid=READY_MADE,
        ),
        Challenge(
            "render_plane",
            "A plane up to the horizon",
            20,
            cases=floors,
            measure=worst_row,
            measure_name="error of the worst row",
            thresholds=[0.28, 0.08, 0.035, 0.012],
            forbid=["pixelcourse.antialias.filters", "pixelcourse.scenes.planes"],
        ),
        Written("runway", "A runway", 10),
    ],
)
