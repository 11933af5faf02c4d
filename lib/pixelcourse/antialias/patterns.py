"""Where to put samples. Each pattern is an array of (x, y) over a picture, with ``density`` points to a pixel."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, Rng, as_shape, require_integer, require_number
from ..compiling import compiled
from ..geometry.matrices import as_points


def _count(shape: tuple[int, ...], density: float) -> int:
    require_number(density, "density", above=0)
    return max(round(math.prod(as_shape(shape)) * density), 1)


def _cells(shape: tuple[int, ...], density: float) -> tuple[Array, Array]:
    """The columns and rows of a grid of nearly square cells, and one cell's width and height."""
    require_number(density, "density", above=0)
    extent = np.array(as_shape(shape)[::-1])
    counts = np.maximum(np.round(extent * math.sqrt(density)), 1).astype(int)
    return counts, extent / counts


def jittered_points(
    shape: tuple[int, ...], density: float = 1, *, jitter: float = 1, rng: Rng = None
) -> Array:
    """Return one point for each cell of a grid, moved from its center by up to ``jitter / 2`` cells each way.

    >>> jittered_points((1, 2), jitter=0)
    array([[0., 0.],
           [1., 0.]])

    References
    ----------
    R. L. Cook, "Stochastic sampling in computer graphics", ACM Transactions on Graphics 5, 1986.
    """
    (columns, rows), cell = _cells(shape, density)
    require_number(jitter, "jitter", low=0, high=1)
    centers = np.indices((rows, columns))[::-1].reshape(2, -1).T + 0.5
    return (centers + jitter * np.random.default_rng(rng).uniform(-0.5, 0.5, centers.shape)) * cell - 0.5


def regular_points(shape: tuple[int, ...], density: float = 1, *, rng: Rng = None) -> Array:
    """Return the centers of a grid's cells. ``rng`` has no effect, and lets all `PATTERNS` be called alike."""
    return jittered_points(shape, density, jitter=0, rng=rng)


def random_points(shape: tuple[int, ...], density: float = 1, *, rng: Rng = None) -> Array:
    """Return points placed uniformly and independently, which leaves clumps and gaps."""
    return np.random.default_rng(rng).random((_count(shape, density), 2)) * as_shape(shape)[::-1] - 0.5


def poisson_disk_points(shape: tuple[int, ...], density: float = 1, *, rng: Rng = None) -> Array:
    """Throw darts, and keep each that lands at least ``0.75 / √density`` from all those kept before.

    The picture's opposite sides count as joined, so that the pattern tiles. A picture only a few points
    across may fill up early, and then gets fewer points than were asked for.
    """
    count, (height, width), random = _count(shape, density), as_shape(shape), np.random.default_rng(rng)
    return throw_darts(float(width), float(height), 0.75 / math.sqrt(density), count, random) - 0.5


@compiled
def throw_darts(width: float, height: float, radius: float, count: int, random: np.random.Generator) -> Array:
    """The loop behind `poisson_disk_points`. A grid of cells, each too small for two points, finds neighbors."""
    columns, rows = math.ceil(width * 1.5 / radius), math.ceil(height * 1.5 / radius)
    reach_x, reach_y = math.ceil(radius * columns / width), math.ceil(radius * rows / height)
    tenant, points, kept = np.full((rows, columns), -1), np.empty((count, 2)), 0
    for _ in range(200 * count):
        x, y = width * random.random(), height * random.random()
        column, row = min(int(x * columns / width), columns - 1), min(int(y * rows / height), rows - 1)
        clear = tenant[row, column] < 0
        for i in range(row - reach_y, row + reach_y + 1):
            if not clear:
                break
            tenants = tenant[i % rows]
            for j in range(column - reach_x, column + reach_x + 1):
                other = tenants[j if 0 <= j < columns else j % columns]
                if other >= 0:
                    dx, dy = abs(points[other, 0] - x), abs(points[other, 1] - y)
                    clear = clear and min(dx, width - dx) ** 2 + min(dy, height - dy) ** 2 >= radius**2
        if clear:
            points[kept, 0], points[kept, 1], tenant[row, column] = x, y, kept
            kept += 1
            if kept == count:
                break
    return points[:kept]


def point_diffusion_points(shape: tuple[int, ...], density: float = 1, *, rng: Rng = None) -> Array:
    """Halftone a noisy gray of 1/16 by error diffusion, on a grid of 16 cells to a point, and return its dots.

    The count is near the one asked for, but not exact.

    References
    ----------
    D. P. Mitchell, "Generating antialiased images at low sampling densities", SIGGRAPH 1987.
    """
    require_number(density, "density", above=0)
    (columns, rows), cell = _cells(shape, 16 * density)
    # The first rows have no dots while the error builds up, so some extra ones are run and dropped.
    lead = 32
    gray = np.random.default_rng(rng).uniform(3 / 64, 5 / 64, (rows + lead, columns))
    return (np.argwhere(diffuse_points(gray)[lead:])[:, ::-1] + 0.5) * cell - 0.5


@compiled
def diffuse_points(gray: Array) -> Array:
    """Each cell gathers 4/8 of the error behind it, and 1/8, 2/8 and 1/8 of the three errors above it."""
    rows, columns = gray.shape
    chosen, above, errors = np.zeros((rows, columns), np.bool_), np.zeros(columns), np.zeros(columns)
    for y in range(rows):
        behind = above[columns - 1 if y % 2 else 0]  # The path turns here, so the cell behind is above.
        for step in range(columns):
            x = columns - 1 - step if y % 2 else step
            overhead = above[max(x - 1, 0)] + 2 * above[x] + above[min(x + 1, columns - 1)]
            wanted = gray[y, x] + (4 * behind + overhead) / 8
            chosen[y, x] = wanted >= 0.5
            behind = errors[x] = wanted - chosen[y, x]
        above, errors = errors, above
    return chosen


PATTERNS: dict[str, Callable[..., Array]] = {
    "regular": regular_points,
    "random": random_points,
    "jittered": jittered_points,
    "Poisson disk": poisson_disk_points,
    "point diffusion": point_diffusion_points,
}


def pattern_spectrum(points: ArrayLike, shape: tuple[int, ...], harmonics: int = 64) -> Array:
    """Return the power |Σ exp(−2πi (u x + v y))|² / N of N points, with zero frequency at the center.

    u and v run from ``-harmonics`` to ``harmonics`` cycles per picture. The power is N at the center, and
    elsewhere averages 1 for independent points.

    >>> pattern_spectrum([[0, 0], [1, 0]], (1, 2), 2)[2].round(6)
    array([2., 0., 2., 0., 2.])
    """
    (x, y), (height, width) = as_points(points).reshape(-1, 2).T, as_shape(shape)
    require_integer(harmonics, "harmonics", low=1)

    def waves(turns: Array) -> Array:
        rising = np.vander(np.exp(-2j * np.pi * turns), harmonics + 1, increasing=True)
        return np.hstack([rising[:, :0:-1].conj(), rising])

    return np.abs(waves(y / height).T @ waves(x / width)) ** 2 / len(x)
