"""From a scene to numbers: light, sampling, quantization, and the storage that they cost."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, as_image, as_shape, as_unit, require_integer
from .errors import InputError

__all__ = ["area_sample", "point_sample", "quantize", "reflected_light", "shape_for_budget", "storage_bits"]


def reflected_light(illumination: ArrayLike, reflectance: ArrayLike) -> Array:
    """Return illumination × reflectance. Either may be gray while the other is in color."""
    light, surface = as_image(illumination, "illumination"), as_unit(reflectance, "reflectance")
    if light.min() < 0:
        raise InputError(f"illumination cannot be negative, but it falls to {light.min():.4g}.")
    if light.shape[:2] != surface.shape[:2]:
        raise InputError(f"illumination and reflectance differ in size: {light.shape} and {surface.shape}.")
    return light * surface if light.ndim == surface.ndim else np.atleast_3d(light) * np.atleast_3d(surface)


def point_sample(image: ArrayLike, shape: tuple[int, int]) -> Array:
    """Lay a grid of ``shape`` cells over the image, and read the pixel at the center of each.

    A center on the line between two pixels reads the later one. A finer grid repeats pixels.

    >>> point_sample([[0.0, 0.1, 0.2, 0.3, 0.4, 0.5]], (1, 2))
    array([[0.1, 0.4]])
    """
    image = as_image(image)
    shape = as_shape(shape)
    rows = (2 * np.arange(shape[0]) + 1) * image.shape[0] // (2 * shape[0])
    columns = (2 * np.arange(shape[1]) + 1) * image.shape[1] // (2 * shape[1])
    return image.take(rows, axis=0).take(columns, axis=1)


def area_sample(image: ArrayLike, shape: tuple[int, int]) -> Array:
    """Lay a grid of ``shape`` cells over the image, and take the mean over each, as a sensor does.

    A pixel that a cell covers in part counts in proportion.

    >>> area_sample([[0.0, 0.3, 0.6]], (1, 2))
    array([[0.1, 0.5]])
    """
    image = as_image(image)
    shape = as_shape(shape)
    fewer_rows = _average_rows(image, shape[0])
    return _average_rows(fewer_rows.swapaxes(0, 1).copy(), shape[1]).swapaxes(0, 1).copy()


def _average_rows(image: Array, cells: int) -> Array:
    # In units that make every edge whole, a row is `cells` high and a cell is `height` high.
    height = len(image)
    top = np.arange(cells) * height
    mean = np.zeros((cells, *image.shape[1:]))
    for step in range(np.max((top + height - 1) // cells - top // cells) + 1):
        row = top // cells + step
        overlap = np.minimum((row + 1) * cells, top + height) - np.maximum(row * cells, top)
        part = image.take(row, axis=0, mode="clip")
        part *= (np.maximum(overlap, 0) / height).reshape(-1, *[1] * (image.ndim - 1))
        mean += part
    return mean


def quantize(image: ArrayLike, levels: int) -> Array:
    """Round to the nearest of ``levels`` evenly spaced grays from 0 to 1, halves upward.

    >>> quantize([[0.2, 0.3, 0.8]], 3)
    array([[0. , 0.5, 1. ]])
    """
    require_integer(levels, "levels", low=2)
    level = np.floor(as_unit(image) * (levels - 1) + 0.5)
    return level / (levels - 1)


def storage_bits(shape: tuple[int, ...], bits: int) -> int:
    """Return the bits that an uncompressed array of this shape takes, at ``bits`` for each number.

    >>> storage_bits((100, 200, 3), 8)
    480000
    """
    for side in shape:
        require_integer(side, "Each side of shape", low=1)
    require_integer(bits, "bits", low=1)
    return math.prod(map(int, shape)) * int(bits)


def shape_for_budget(shape: tuple[int, int], budget: int, bits: int) -> tuple[int, int]:
    """Scale a gray image's shape, rounding down, so that it fits in ``budget`` bits at ``bits`` a pixel.

    >>> shape_for_budget((300, 400), 9600, 8)
    (30, 40)
    """
    shape = as_shape(shape)
    require_integer(bits, "bits", low=1)
    require_integer(budget, "budget", low=bits)
    pixels, height, width = int(budget // bits), int(shape[0]), int(shape[1])
    rows, columns = math.isqrt(pixels * height // width), math.isqrt(pixels * width // height)
    return min(max(rows, 1), pixels), min(max(columns, 1), pixels)
