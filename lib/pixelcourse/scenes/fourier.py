"""Simulated pictures whose spectra are easy to read."""

import math

import numpy as np

from ..arrays import Array, as_shape, require_integer, require_number

__all__ = ["bar", "lamplight"]


def bar(size: int, length: float, width: float, *, angle: float = 0) -> Array:
    """Return a white rectangle on black, centered on the pixel [size // 2, size // 2].

    Its long side is turned ``angle`` degrees clockwise from the x axis. The edges are slightly soft, because
    the staircase of a hard slanted edge would add frequencies of its own.
    """
    require_integer(size, "size", low=1)
    require_number(length, "length", above=0)
    require_number(width, "width", above=0)
    require_number(angle, "angle")
    y, x = np.indices((size, size)) - size // 2
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))

    def pulse(position: Array, extent: float) -> Array:
        return (np.tanh(position + extent / 2) - np.tanh(position - extent / 2)) / 2

    return pulse(x * cos + y * sin, length) * pulse(y * cos - x * sin, width)


def lamplight(shape: tuple[int, int], *, darkest: float = 0.1) -> Array:
    """Return the light of a lamp above the top left corner, which falls from 1 there toward ``darkest``."""
    require_number(darkest, "darkest", low=0, high=1)
    y, x = np.indices(as_shape(shape))
    return darkest + (1 - darkest) * np.exp(-3 * ((x / shape[1]) ** 2 + (y / shape[0]) ** 2))
