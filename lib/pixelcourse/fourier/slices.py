"""The two sides of the Fourier slice theorem.

Positions count from the pixel [H // 2, W // 2]. Angles are in degrees from the x axis toward the y axis,
which is clockwise on the screen.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, per_channel, require_number
from ..compiling import compiled


def projection(image: ArrayLike, angle: float) -> Array:
    """Add up an image along each line x·cos(angle) + y·sin(angle) = t, with black outside.

    The result has an odd length, with t = 0 in the middle and a step of one pixel. Values between pixels are
    interpolated bilinearly. A color image gives a column for each channel.

    >>> projection([[1.0, 2.0, 3.0], [1.0, 2.0, 3.0]], 0)
    array([0., 0., 2., 4., 6., 0., 0.])
    """
    require_number(angle, "angle")
    image = as_image(image)
    reach = math.ceil(math.hypot(image.shape[0] // 2 + 1, image.shape[1] // 2 + 1))
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return per_channel(lambda plane: _line_sums(np.pad(plane, 1).copy(), cos, sin, reach), image)


@compiled
def _line_sums(framed: Array, cos: float, sin: float, reach: int) -> Array:
    height, width = framed.shape
    sums = np.zeros(2 * reach + 1)
    for along in range(-reach, reach + 1):
        for t in range(-reach, reach + 1):
            x, y = width // 2 + t * cos - along * sin, height // 2 + t * sin + along * cos
            if 0 <= x < width - 1 and 0 <= y < height - 1:
                column, row = int(x), int(y)
                a, b = x - column, y - row
                upper = (1 - a) * framed[row, column] + a * framed[row, column + 1]
                lower = (1 - a) * framed[row + 1, column] + a * framed[row + 1, column + 1]
                sums[t + reach] += (1 - b) * upper + b * lower
    return sums


def spectrum_slice(image: ArrayLike, angle: float, distances: ArrayLike) -> Array:
    """Return the 2-D transform at (u, v) = distance·(cos(angle), sin(angle)), for each of ``distances``.

    Those points lie between the entries of the DFT, so each is summed from the definition.
    """
    require_number(angle, "angle")
    image, distances = as_image(image), as_array(distances, "distances", ndim=1)
    y, x = (np.arange(side) - side // 2 for side in image.shape[:2])
    across = np.exp(-2j * np.pi * np.outer(distances * math.cos(math.radians(angle)), x))
    down = np.exp(-2j * np.pi * np.outer(distances * math.sin(math.radians(angle)), y))
    return per_channel(lambda plane: np.sum(down @ plane * across, axis=1), image)
