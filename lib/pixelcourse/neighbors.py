"""Which pixels touch, what they form together, and how far apart they are.

A *mask* is a 2-D array that is true, or not zero, on the pixels of interest. A pixel is (row, column).
An *adjacency* is one of:

``4``    Pixels that share a side.
``8``    Pixels that share a side or a corner.
``"m"``  Pixels that share a side, or share a corner when neither pixel beside both is in the mask.
"""

from collections import deque
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import (
    Array,
    as_array,
    as_image,
    as_shape,
    require_choice,
    require_integer,
    require_number,
    require_one_shape,
)
from .compiling import compiled
from .errors import InputError

__all__ = [
    "ADJACENCIES",
    "METRICS",
    "adjacent",
    "boundary",
    "distance",
    "distance_map",
    "label",
    "links",
    "shortest_path",
    "superposition",
]

ADJACENCIES = (4, 8, "m")
METRICS = ("euclidean", "city-block", "chessboard")

Pixel = tuple[int, int]
Adjacency = int | str

_SIDES = ((-1, 0), (0, -1), (0, 1), (1, 0))
_CORNERS = ((-1, -1), (-1, 1), (1, -1), (1, 1))


def adjacent(mask: ArrayLike, pixel: Pixel, *, adjacency: Adjacency = 8) -> list[Pixel]:
    """Return the pixels of the mask that are adjacent to ``pixel``: none, if it is outside the mask.

    >>> adjacent([[1, 1], [0, 1]], (0, 0), adjacency="m")
    [(0, 1)]
    """
    mask = _as_mask(mask, adjacency)
    pixel = _as_pixel(pixel, mask.shape, "pixel")
    return _steps_from(mask, pixel, adjacency) if mask[pixel] else []


def _steps_from(mask: Array, pixel: Pixel, adjacency: Adjacency) -> list[Pixel]:
    (row, column), (height, width) = pixel, mask.shape
    found = []
    for down, across in _SIDES if adjacency == 4 else _SIDES + _CORNERS:
        y, x = row + down, column + across
        if 0 <= y < height and 0 <= x < width and mask[y, x]:
            has_detour = down and across and (mask[row, x] or mask[y, column])
            if not (adjacency == "m" and has_detour):
                found.append((y, x))
    return found


def links(mask: ArrayLike, *, adjacency: Adjacency = 8) -> Array:
    """Return every pair of adjacent pixels of the mask once, as an array of shape (n, 2, 2)."""
    mask = _as_mask(mask, adjacency)
    pixels = [(row, column) for row, column in np.argwhere(mask).tolist()]
    pairs = [(p, q) for p in pixels for q in _steps_from(mask, p, adjacency) if p < q]
    return np.array(pairs, dtype=int).reshape(-1, 2, 2)


def shortest_path(mask: ArrayLike, start: Pixel, goal: Pixel, *, adjacency: Adjacency = 8) -> list[Pixel]:
    """Return a path within the mask that has the fewest steps, with both ends. If there is none, return [].

    >>> shortest_path([[1, 1], [0, 1]], (0, 0), (1, 1), adjacency=4)
    [(0, 0), (0, 1), (1, 1)]
    """
    mask = _as_mask(mask, adjacency)
    start, goal = _as_pixel(start, mask.shape, "start"), _as_pixel(goal, mask.shape, "goal")
    came_from = {start: start}
    waiting = deque([start] if mask[start] else [])
    while waiting:
        pixel = waiting.popleft()
        if pixel == goal:
            path = [goal]
            while path[-1] != start:
                path.append(came_from[path[-1]])
            return path[::-1]
        for neighbor in _steps_from(mask, pixel, adjacency):
            if neighbor not in came_from:
                came_from[neighbor] = pixel
                waiting.append(neighbor)
    return []


def label(mask: ArrayLike, *, adjacency: Adjacency = 8) -> tuple[Array, int]:
    """Number the connected components from 1, in reading order. Returns the labels and their count.

    The background is 0. The adjacencies 8 and "m" connect the same pixels.

    >>> label([[1, 0, 1], [0, 1, 1]], adjacency=4)
    (array([[1, 0, 2],
           [0, 2, 2]], dtype=int32), 2)
    """
    return flood(_as_mask(mask, adjacency).copy(), 0 if adjacency == 4 else 1)


@compiled
def flood(unlabeled: Array, corner_reach: int) -> tuple[Array, int]:
    """The loop behind `label`. It paints a whole run of a row at a time, and empties ``unlabeled``."""
    height, width = unlabeled.shape
    labels = np.zeros((height, width), np.int32)
    count = 0
    # Stretches of a row (row, from, to) that touch painted pixels, and have yet to be searched.
    waiting = [(0, 0, 0) for _ in range(0)]
    for row in range(height):
        for column in range(width):
            if unlabeled[row, column]:
                count += 1
                waiting.append((row, column, column + 1))
                while waiting:
                    y, x, stop = waiting.pop()
                    while x < stop:
                        if unlabeled[y, x]:
                            left = x
                            while left > 0 and unlabeled[y, left - 1]:
                                left -= 1
                            while x < width and unlabeled[y, x]:
                                x += 1
                            labels[y, left:x] = count
                            unlabeled[y, left:x] = False
                            first, last = max(left - corner_reach, 0), min(x + corner_reach, width)
                            if y > 0:
                                waiting.append((y - 1, first, last))
                            if y < height - 1:
                                waiting.append((y + 1, first, last))
                        x += 1
    return labels, count


def boundary(mask: ArrayLike, *, adjacency: Adjacency = 4) -> Array:
    """Return the pixels of the mask that have a 4- or 8-neighbor outside it, or outside the image."""
    if adjacency not in (4, 8):
        raise InputError(f"adjacency must be 4 or 8 for a boundary, not {adjacency!r}.")
    mask = _as_mask(mask, adjacency)
    (height, width), padded = mask.shape, np.pad(mask, 1)
    interior = mask.copy()
    for down, across in _SIDES if adjacency == 4 else _SIDES + _CORNERS:
        interior &= padded[1 + down : 1 + down + height, 1 + across : 1 + across + width]
    return mask & ~interior


def distance(p: ArrayLike, q: ArrayLike, *, metric: str = "euclidean") -> Array:
    """Return the distance between pixels. Either may be an array whose last axis is (row, column).

    >>> [float(distance((0, 0), (3, 4), metric=metric)) for metric in METRICS]
    [5.0, 7.0, 4.0]
    """
    p, q = as_array(p, "p"), as_array(q, "q")
    if p.shape[-1:] != (2,) or q.shape[-1:] != (2,):
        raise InputError(f"p and q must end in (row, column), but their shapes are {p.shape} and {q.shape}.")
    return _length(p[..., 0] - q[..., 0], p[..., 1] - q[..., 1], metric)


def distance_map(shape: tuple[int, int], center: ArrayLike, *, metric: str = "euclidean") -> Array:
    """Return each pixel's distance from ``center``, which is (row, column)."""
    center = as_array(center, "center")
    if np.shape(shape) != (2,) or center.shape != (2,):
        raise InputError("shape must be (rows, columns), and center must be (row, column).")
    rows, columns = as_shape(shape)
    return _length(np.arange(rows)[:, None] - center[0], np.arange(columns) - center[1], metric)


def _length(down: Array, across: Array, metric: str) -> Array:
    require_choice(metric, "metric", METRICS)
    if metric == "euclidean":
        return np.sqrt(down**2 + across**2)
    if metric == "city-block":
        return np.abs(down) + np.abs(across)
    return np.maximum(np.abs(down), np.abs(across))


def superposition(
    operator: Callable[[Array], ArrayLike], first: ArrayLike, second: ArrayLike, a: float, b: float
) -> tuple[Array, Array]:
    """Return H(a f₁ + b f₂) and a H(f₁) + b H(f₂). For a linear operator H, the two are always equal."""
    first, second = as_image(first, "first"), as_image(second, "second")
    require_one_shape(first, second)
    require_number(a, "a")
    require_number(b, "b")
    mixed, one, other = (np.asarray(operator(f), float) for f in (a * first + b * second, first, second))
    return mixed, a * one + b * other


def _as_mask(mask: ArrayLike, adjacency: Adjacency) -> Array:
    if adjacency not in ADJACENCIES:
        raise InputError(f"adjacency must be 4, 8 or 'm', not {adjacency!r}.")
    if isinstance(mask, np.ndarray) and mask.dtype == bool and mask.ndim == 2 and mask.size:
        return mask
    return as_array(mask, "mask", ndim=2) != 0


def _as_pixel(pixel: Pixel, shape: tuple[int, ...], name: str) -> Pixel:
    if np.shape(pixel) != (2,):
        raise InputError(f"{name} must be (row, column), not {pixel!r}.")
    require_integer(pixel[0], f"The row of {name}", low=0, high=shape[0] - 1)
    require_integer(pixel[1], f"The column of {name}", low=0, high=shape[1] - 1)
    return int(pixel[0]), int(pixel[1])
