"""Turning a scene into pixels.

A scene is a function of arrays x and y that broadcast together. It returns a gray for each point, or a color
along a last axis of 3.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, Rng, as_array, as_shape, require_integer, require_number
from ..errors import InputError
from ..geometry.matrices import as_points

Scene = Callable[[Array, Array], ArrayLike]


def _look(scene: Scene, x: Array, y: Array) -> Array:
    x, y = np.broadcast_arrays(x, y)
    values = as_array(scene(x, y), "What scene returns")
    if values.shape not in (x.shape, (*x.shape, 3)):
        raise InputError(
            f"scene must return a gray or a color for each of {x.shape} points, not {values.shape}."
        )
    return values


def area_sample(polygon: ArrayLike, shape: tuple[int, ...]) -> Array:
    """Return the exact share of each pixel that a polygon covers. Its sides must not cross each other.

    >>> area_sample([[-0.5, -0.5], [1.5, -0.5], [-0.5, 0.5]], (1, 2))
    array([[0.75, 0.25]])
    """
    corners, (height, width) = as_points(polygon, "polygon"), as_shape(shape)
    if corners.ndim != 2 or len(corners) < 3:
        raise InputError(f"polygon must have shape (N, 2) with N at least 3, not {corners.shape}.")
    tops, lefts = np.arange(height)[:, None] - 0.5, np.arange(width) - 0.5
    area = np.zeros((height, width))
    # Each side adds the part of each pixel that lies to its left if it runs down, and takes it away if up.
    for (x0, y0), (x1, y1) in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        if y0 != y1:
            start, end = np.clip(y0, tops, tops + 1), np.clip(y1, tops, tops + 1)
            first, last = (x0 + (y - y0) * (x1 - x0) / (y1 - y0) - lefts for y in (start, end))
            area += (end - start) * _mean_clipped(np.minimum(first, last), np.maximum(first, last))
    return np.abs(area)


def _mean_clipped(low: Array, high: Array) -> Array:
    """The mean of clip(x, 0, 1) as x runs from ``low`` to ``high``."""
    a, b = np.clip(low, 0, 1), np.clip(high, 0, 1)
    integral = (b - a) * (a + b) / 2 + np.maximum(high, 1) - np.maximum(low, 1)
    return np.divide(integral, high - low, out=a, where=high - low > 1e-9)


def supersample(
    scene: Scene, shape: tuple[int, ...], factor: int = 4, *, jitter: float = 0, rng: Rng = None
) -> Array:
    """Cut each pixel into ``factor`` × ``factor`` cells, and average one sample from each.

    With ``jitter`` at 0 a sample lies at its cell's center, and at 1 anywhere in the cell.

    >>> supersample(lambda x, y: x > 0.25, (1, 2), 4)
    array([[0.25, 1.  ]])
    """
    height, width = as_shape(shape)
    require_integer(factor, "factor", low=1)
    require_number(jitter, "jitter", low=0, high=1)
    x, y, random = np.arange(width)[None, :], np.arange(height)[:, None], np.random.default_rng(rng)
    offsets = (np.arange(factor) + 0.5) / factor - 0.5

    def shaken(place: Array) -> Array:
        return place + jitter / factor * random.uniform(-0.5, 0.5, (height, width)) if jitter else place

    total = sum(_look(scene, shaken(x + dx), shaken(y + dy)) for dy in offsets for dx in offsets)
    return np.divide(total, factor**2)


def adaptive_supersample(
    scene: Scene, shape: tuple[int, ...], threshold: float = 0.1, *, depth: int = 3
) -> tuple[Array, Array]:
    """Sample the corners of each pixel, and split a square in four while its corners differ.

    A square is split if, in any channel, its corners span more than ``threshold``, and at most ``depth``
    times over. A square that is not split counts as the mean of its corners.

    Returns the picture, and each pixel's cost: one sample for its shared corners, and five for each split.

    >>> adaptive_supersample(lambda x, y: x > 0.3, (1, 2), depth=2)
    (array([[0.125, 1.   ]]), array([[16,  1]]))

    References
    ----------
    T. Whitted, "An improved illumination model for shaded display", Communications of the ACM 23, 1980.
    """
    height, width = as_shape(shape)
    require_number(threshold, "threshold", low=0)
    require_integer(depth, "depth", low=0, high=10)
    grid = _look(scene, np.arange(width + 1)[None, :] - 0.5, np.arange(height + 1)[:, None] - 0.5)
    # A list of squares: the pixel that each belongs to, its top left corner, and its 2×2 corner values.
    owner = np.arange(height * width)
    top, left = owner // width - 0.5, owner % width - 0.5
    corners = np.array([[grid[:-1, :-1], grid[:-1, 1:]], [grid[1:, :-1], grid[1:, 1:]]])
    corners = corners.reshape(2, 2, len(owner), -1)
    picture, cost = np.zeros(corners.shape[2:]), np.ones(len(owner), int)
    for level in range(depth + 1):
        side = 0.5**level
        split = (np.ptp(corners, axis=(0, 1)).max(axis=1) > threshold) & (level < depth)
        np.add.at(picture, owner[~split], side**2 * corners.mean(axis=(0, 1))[~split])
        if not split.any():
            break
        owner, top, left = owner[split], top[split], left[split]
        cost += 5 * np.bincount(owner, minlength=len(cost))
        finer = np.empty((3, 3, len(owner), corners.shape[3]))
        finer[::2, ::2] = corners[:, :, split]
        for i, j in (0, 1), (1, 0), (1, 1), (1, 2), (2, 1):
            finer[i, j] = _look(scene, left + j * side / 2, top + i * side / 2).reshape(len(owner), -1)
        quarters = list(np.ndindex(2, 2))
        corners = np.concatenate([finer[i : i + 2, j : j + 2] for i, j in quarters], axis=2)
        top = np.concatenate([top + i * side / 2 for i, _ in quarters])
        left = np.concatenate([left + j * side / 2 for _, j in quarters])
        owner = np.tile(owner, 4)
    return picture.reshape(height, width, *grid.shape[2:]), cost.reshape(height, width)


def scattered_sample(scene: Scene, shape: tuple[int, ...], points: ArrayLike, *, sigma: float = 0.6) -> Array:
    """Sample a scene at any points (x, y), and give each pixel a weighted mean of the samples near it.

    The weights are a Gaussian of ``sigma`` pixels, over the pixels within 3σ rounded up, and are divided by
    their sum. A pixel with no sample in reach takes the mean of all the samples.
    """
    (height, width), (x, y) = as_shape(shape), as_points(points).reshape(-1, 2).T
    require_number(sigma, "sigma", low=0.1)
    values, reach = _look(scene, x, y), int(np.ceil(3 * sigma))

    def along(places: Array, length: int) -> tuple[Array, Array]:
        near = np.floor(places + 0.5) + np.arange(-reach, reach + 1)[:, None]
        weights = np.exp(-((near - places) ** 2) / (2 * sigma**2)) * ((near >= 0) & (near < length))
        return np.clip(near, 0, length - 1).astype(int), weights

    (columns, across), (rows, down) = along(x, width), along(y, height)
    layers = np.vstack([np.ones(len(x)), values.T])
    sums = np.zeros((len(layers), height * width))
    for row, weight in zip(rows, down, strict=True):
        pixels = (row * width + columns).ravel()
        for total, layer in zip(sums, layers, strict=True):
            total += np.bincount(pixels, (across * (weight * layer)).ravel(), len(total))
    picture = np.repeat(layers[1:].mean(axis=1, keepdims=True), height * width, axis=1)
    np.divide(sums[1:], sums[0], out=picture, where=sums[0] > 0)
    return picture.T.reshape(height, width, *values.shape[1:])
