"""Beier and Neely's field warp. A line is an array [[Px, Py], [Qx, Qy]], directed from P to Q."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, require_number
from ..compiling import compiled
from ..errors import InputError
from ..geometry import remap
from ..geometry.matrices import as_points
from ..resample import Kernel
from ..resample.interpolation import read_only


def _as_lines(lines: ArrayLike, name: str) -> Array:
    array = as_points(lines, name)
    if array.ndim not in (2, 3) or array.shape[-2] != 2:
        raise InputError(
            f"{name} must have shape (2, 2) for one line or (N, 2, 2) for several, not {array.shape}."
        )
    array = array.reshape(-1, 2, 2)
    if (short := np.hypot(*(array[:, 1] - array[:, 0]).T) < 1e-9).any():
        raise InputError(
            f"Line {short.argmax()} of {name} has no length, and so no direction. Pull its ends apart."
        )
    return array


def line_coordinates(points: ArrayLike, line: ArrayLike) -> tuple[Array, Array]:
    """Return u, the share of the way from P to Q, and v, the signed distance from the line in pixels.

    v is positive on the side to which the line's direction turns by 90°, clockwise on the screen.

    >>> [float(c) for c in line_coordinates([1, 3], [[0, 0], [4, 0]])]
    [0.25, 3.0]
    """
    lines = _as_lines(line, "line")
    if len(lines) != 1:
        raise InputError(f"line must be one line, not {len(lines)}.")
    offsets, (dx, dy) = as_points(points) - lines[0, 0], lines[0, 1] - lines[0, 0]
    return offsets @ [dx, dy] / (dx * dx + dy * dy), offsets @ [-dy, dx] / math.hypot(dx, dy)


def field_map(
    points: ArrayLike, source: ArrayLike, target: ArrayLike, *, a: float = 1, b: float = 2, p: float = 0.5
) -> Array:
    """Return where each output point comes from, when the lines ``source`` move to the lines ``target``.

    Each pair proposes the point with the same `line_coordinates`. The proposals are averaged with the weights
    (lengthᵖ / (a + distance))ᵇ, where length and distance refer to the target's line segment.

    Parameters
    ----------
    a
        In pixels. Near 0 the lines are followed exactly; larger values give a smoother, looser warp.
    b
        How fast a line's influence fades with distance. At 0 all lines count alike everywhere.
    p
        How much more a long line counts than a short one.

    Examples
    --------
    >>> field_map([1, 3], [[0, 0], [8, 0]], [[0, 0], [4, 0]])
    array([2., 3.])

    References
    ----------
    T. Beier and S. Neely, "Feature-based image metamorphosis", SIGGRAPH 1992.
    """
    points = as_points(points)
    x, y = (read_only(column) for column in points.reshape(-1, 2).T)
    return np.stack(pull(x, y, *_checked(source, target, a, b, p)), axis=-1).reshape(points.shape)


def _checked(
    source: ArrayLike, target: ArrayLike, a: float, b: float, p: float
) -> tuple[Array, Array, float, float, float]:
    source, target = _as_lines(source, "source"), _as_lines(target, "target")
    if len(source) != len(target):
        raise InputError(
            f"source and target must have equally many lines, not {len(source)} and {len(target)}."
        )
    require_number(a, "a", low=1e-9, high=1e9)
    require_number(b, "b", low=0, high=8)
    require_number(p, "p", low=0, high=2)
    return read_only(source), read_only(target), float(a), float(b), float(p)


@compiled
def pull(
    x: Array, y: Array, source: Array, target: Array, a: float, b: float, p: float
) -> tuple[Array, Array]:
    """The loop behind `field_map`."""
    count = len(x)
    sum_x, sum_y, total = np.zeros(count), np.zeros(count), np.zeros(count)
    u, v, base, weight = np.empty(count), np.empty(count), np.empty(count), np.empty(count)
    for k in range(len(target)):
        px, py, dx, dy, length = _start_and_direction(target[k])
        strength = length**p
        for i in range(count):
            along = (x[i] - px) * dx + (y[i] - py) * dy
            u[i], v[i] = along * (1 / length), (y[i] - py) * dx - (x[i] - px) * dy
            beyond = max(max(-along, along - length), 0.0)  # How far past the nearer end.
            base[i] = strength / (a + math.sqrt(beyond * beyond + v[i] * v[i]))
        _raise(base, b, weight)
        px, py, dx, dy, length = _start_and_direction(source[k])
        for i in range(count):
            sum_x[i] += weight[i] * (px + u[i] * length * dx - v[i] * dy)
            sum_y[i] += weight[i] * (py + u[i] * length * dy + v[i] * dx)
            total[i] += weight[i]
    return sum_x / total, sum_y / total


@compiled
def _start_and_direction(line: Array) -> tuple[float, float, float, float, float]:
    dx, dy = line[1, 0] - line[0, 0], line[1, 1] - line[0, 1]
    length = math.hypot(dx, dy)
    return line[0, 0], line[0, 1], dx / length, dy / length, length


@compiled
def _raise(base: Array, exponent: float, out: Array) -> None:
    """A general power is many times slower than the products and the root that serve for the usual ones."""
    whole, fraction = divmod(exponent, 1.0)
    if fraction == 0:
        out[:] = 1.0
    elif fraction == 0.5:
        np.sqrt(base, out)
    else:
        np.power(base, fraction, out)
    for _ in range(int(whole)):
        for i in range(len(base)):
            out[i] *= base[i]


def field_warp(
    image: ArrayLike,
    source: ArrayLike,
    target: ArrayLike,
    *,
    a: float = 1,
    b: float = 2,
    p: float = 0.5,
    kernel: Kernel | str = "bilinear",
    mode: str = "nearest",
    cval: float = 0,
) -> Array:
    """Carry what lies along each line of ``source`` to the same line of ``target``, by `field_map`."""
    checked = _checked(source, target, a, b, p)

    def inverse(x: Array, y: Array) -> tuple[Array, Array]:
        x, y = np.broadcast_arrays(x, y)
        from_x, from_y = pull(read_only(x).ravel(), read_only(y).ravel(), *checked)
        return from_x.reshape(x.shape), from_y.reshape(x.shape)

    return remap(image, inverse, kernel=kernel, mode=mode, cval=cval)
