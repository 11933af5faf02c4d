"""The frames of a morph: both pictures warped to one in-between shape, and blended."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, as_shape, require_integer, require_number, require_one_shape
from ..errors import InputError
from ..geometry.matrices import as_points
from ..resample import interpolate


def _as_time(time: ArrayLike, name: str, shape: tuple[int, ...] | None = None) -> Array:
    array = as_array(time, name)
    if array.ndim not in (0, 2) or (array.ndim and shape and array.shape != shape):
        raise InputError(f"{name} must be one number, or one for each pixel, but its shape is {array.shape}.")
    if array.min() < 0 or array.max() > 1:
        raise InputError(f"{name} must lie in [0, 1], but it runs from {array.min():g} to {array.max():g}.")
    return array


def in_between(start: ArrayLike, end: ArrayLike, time: ArrayLike) -> Array:
    """Move a mesh, lines or points the share ``time`` of the way from ``start`` to ``end``.

    If ``time`` is a picture of times, each point reads its own at the middle of its path.

    >>> in_between([[0, 0]], [[8, 4]], 0.25)
    array([[2., 1.]])
    """
    start, end, time = as_points(start, "start"), as_points(end, "end"), _as_time(time, "time")
    require_one_shape(start, end, "sets of features")
    if time.ndim:
        middle = (start + end) / 2
        time = interpolate(time, middle[..., 0], middle[..., 1], mode="nearest")[..., None]
    return (1 - time) * start + time * end


def morph_frame(
    first: ArrayLike,
    second: ArrayLike,
    start: ArrayLike,
    end: ArrayLike,
    time: ArrayLike,
    *,
    warp: Callable[..., Array],
    color_time: ArrayLike | None = None,
    **options: Any,
) -> Array:
    """Return the frame at ``time``, which runs from 0 for the first picture to 1 for the second.

    Parameters
    ----------
    first, second
        Pictures of one height and width. If only one is in color, so is the result.
    start, end
        The same features in each picture: meshes, lines or points, as ``warp`` takes them.
    time
        A number, or one for each pixel, as from `wipe`.
    warp
        `mesh_warp`, `field_warp` or `thin_plate_warp`. It receives ``options``.
    color_time
        The time of the blend, if it is to differ from that of the shape.
    """
    first, second = as_image(first, "first"), as_image(second, "second")
    if first.shape[:2] != second.shape[:2]:
        raise InputError(
            f"The two pictures must have one size, not {first.shape[:2]} and {second.shape[:2]}."
        )
    time = _as_time(time, "time", first.shape[:2])
    mix = time if color_time is None else _as_time(color_time, "color_time", first.shape[:2])
    between = in_between(start, end, time)
    leaving, arriving = warp(first, start, between, **options), warp(second, end, between, **options)
    if 3 in (first.ndim, second.ndim):
        leaving, arriving, mix = np.atleast_3d(leaving), np.atleast_3d(arriving), mix[..., None]
    return (1 - mix) * leaving + mix * arriving


def morph_sequence(
    first: ArrayLike,
    second: ArrayLike,
    start: ArrayLike,
    end: ArrayLike,
    frames: int = 16,
    *,
    warp: Callable[..., Array],
    ease: bool = False,
    **options: Any,
) -> list[Array]:
    """Return `morph_frame` at evenly spaced times from 0 to 1. ``ease`` replaces each t by 3t² − 2t³."""
    require_integer(frames, "frames", low=2)
    times = np.linspace(0, 1, frames)
    times = times**2 * (3 - 2 * times) if ease else times
    return [morph_frame(first, second, start, end, time, warp=warp, **options) for time in times]


def staggered_time(delay: ArrayLike, time: float, *, spread: float = 0.5) -> Array:
    """Return each pixel's own time, when it waits ``spread * delay`` and then takes ``1 - spread`` to change.

    ``delay`` lies in [0, 1]. Every pixel is at 0 when ``time`` is 0, and at 1 when it is 1.

    >>> staggered_time([[0, 0.5, 1]], 0.5)
    array([[1. , 0.5, 0. ]])
    """
    require_number(time, "time", low=0, high=1)
    require_number(spread, "spread", low=0, high=0.99)
    return np.clip((time - spread * _as_time(delay, "delay")) / (1 - spread), 0, 1)


def wipe(shape: tuple[int, ...], time: float, direction: float = 0, *, spread: float = 0.5) -> Array:
    """Return a `staggered_time` that travels across a picture: to the right at 0°, and downward at 90°."""
    require_number(direction, "direction")
    y, x = np.indices(as_shape(shape))
    ahead = x * math.cos(math.radians(direction)) + y * math.sin(math.radians(direction))
    return staggered_time((ahead - ahead.min()) / max(np.ptp(ahead), 1e-9), time, spread=spread)
