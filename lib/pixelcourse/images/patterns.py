"""Test patterns, whose every pixel is known."""

import numpy as np

from ..arrays import Array, as_shape, require_integer, require_number

__all__ = ["checkerboard", "disk", "ramp", "zone_plate"]


def _grid(shape: tuple[int, int]) -> tuple[Array, Array]:
    rows, columns = np.indices(as_shape(shape))
    return rows, columns


def _radius(shape: tuple[int, int]) -> Array:
    rows, columns = _grid(shape)
    return np.hypot(rows - (shape[0] - 1) / 2, columns - (shape[1] - 1) / 2)


def ramp(shape: tuple[int, int]) -> Array:
    """Return an even rise from black in the first column to white in the last.

    >>> ramp((1, 5))
    array([[0.  , 0.25, 0.5 , 0.75, 1.  ]])
    """
    return _grid(shape)[1] / max(shape[1] - 1, 1)


def checkerboard(shape: tuple[int, int], square: int = 8) -> Array:
    """Return black and white squares of side ``square``, with black at the top left."""
    require_integer(square, "square", low=1)
    rows, columns = _grid(shape)
    return ((rows // square + columns // square) % 2).astype(float)


def disk(shape: tuple[int, int], radius: float) -> Array:
    """Return white where a pixel's center lies within ``radius`` of the image's center."""
    require_number(radius, "radius", low=0)
    return (_radius(shape) <= radius).astype(float)


def zone_plate(size: int, *, edge_frequency: float = 0.5) -> Array:
    """Return rings whose frequency grows in step with the radius.

    It reaches ``edge_frequency`` cycles per pixel at a radius of ``size / 2``.
    """
    require_number(edge_frequency, "edge_frequency", low=0)
    return 0.5 + 0.5 * np.cos(2 * np.pi * edge_frequency * _radius((size, size)) ** 2 / size)
