"""Halftones in which each pixel hands its rounding error to pixels that are still to be decided.

A kernel lists the shares. It has an odd number of columns, and the pixel being decided is the middle of
its first row, so that entry and all to its left are zero.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_gray, as_unit, per_channel, require_integer, require_number
from ..compiling import compiled
from ..errors import InputError

FLOYD_STEINBERG = np.array([[0, 0, 7], [3, 5, 1]]) / 16
JARVIS_JUDICE_NINKE = np.array([[0, 0, 0, 7, 5], [3, 5, 7, 5, 3], [1, 3, 5, 3, 1]]) / 48
STUCKI = np.array([[0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [1, 2, 4, 2, 1]]) / 42

KERNELS = {"Floyd–Steinberg": FLOYD_STEINBERG, "Jarvis–Judice–Ninke": JARVIS_JUDICE_NINKE, "Stucki": STUCKI}
for _kernel in KERNELS.values():
    _kernel.flags.writeable = False


def zigzag_diffusion(image: ArrayLike) -> tuple[Array, float]:
    """Hand each pixel's whole error to the next along a path that turns back at the end of each row.

    Returns the black and white halftone of a gray image, and the error left after the last pixel.

    >>> zigzag_diffusion([[0.25, 0.25, 0.25, 0.5]])
    (array([[0., 1., 0., 0.]]), 0.25)
    """
    return _zigzag(as_gray(as_unit(image)))


@compiled
def _zigzag(image: Array) -> tuple[Array, float]:
    height, width = image.shape
    halftone = np.empty((height, width))
    error = 0.0
    for row in range(height):
        for step in range(width):
            column = width - 1 - step if row % 2 else step
            wanted = image[row, column] + error
            halftone[row, column] = 1.0 if wanted >= 0.5 else 0.0
            error = wanted - halftone[row, column]
    return halftone, error


def error_diffusion(
    image: ArrayLike,
    kernel: ArrayLike = FLOYD_STEINBERG,
    *,
    levels: int = 2,
    serpentine: bool = False,
    fraction: float = 1,
) -> Array:
    """Round each pixel to the nearest level, halves upward, and share out the error by the kernel.

    Shares that fall outside the image are dropped. The channels of a color image are done one by one.

    Parameters
    ----------
    levels
        The number of evenly spaced output levels.
    serpentine
        Scan the odd rows from right to left, with the kernel mirrored.
    fraction
        The part of each error that is passed on. At 0 this is plain rounding.

    Examples
    --------
    >>> error_diffusion(np.full((2, 4), 0.5))
    array([[1., 0., 1., 0.],
           [0., 1., 0., 1.]])

    References
    ----------
    R. W. Floyd and L. Steinberg, "An adaptive algorithm for spatial greyscale", Proc. SID 17, 1976.
    """
    image, kernel = as_unit(image), _as_kernel(kernel)
    require_integer(levels, "levels", low=2)
    require_number(fraction, "fraction", low=0, high=1)
    return per_channel(diffuse, np.array(image, order="C"), fraction * kernel, int(levels), bool(serpentine))


@compiled
def diffuse(image: Array, kernel: Array, levels: int, serpentine: bool) -> Array:
    """The loop behind `error_diffusion`, for one channel."""
    height, width = image.shape
    depth, reach = kernel.shape[0], kernel.shape[1] // 2
    halftone = np.empty((height, width))
    # The errors owed to this row and the next few. The margins catch what falls off the sides.
    owed = np.zeros((depth, width + 2 * reach))
    for row in range(height):
        direction = -1 if serpentine and row % 2 else 1
        for step in range(width):
            column = step if direction == 1 else width - 1 - step
            wanted = image[row, column] + owed[0, reach + column]
            level = min(max(np.floor(wanted * (levels - 1) + 0.5), 0), levels - 1)
            halftone[row, column] = level / (levels - 1)
            error = wanted - halftone[row, column]
            for down in range(depth):
                for ahead in range(-reach, reach + 1):
                    owed[down, reach + column + direction * ahead] += error * kernel[down, reach + ahead]
        for down in range(depth - 1):
            owed[down] = owed[down + 1]
        owed[depth - 1] = 0
    return halftone


def diffusion_steps(image: ArrayLike, kernel: ArrayLike = FLOYD_STEINBERG) -> Iterator[Array]:
    """Yield a small gray image as it stands at the start, and after each pixel is made black or white.

    Decided pixels hold 0 or 1. The others hold their gray plus the errors that they have received.
    """
    image, kernel = as_gray(as_unit(image)), _as_kernel(kernel)
    (height, width), depth, reach = image.shape, kernel.shape[0], kernel.shape[1] // 2
    padded = np.pad(image, ((0, depth), (reach, reach)))
    inside = padded[:height, reach : reach + width]
    yield inside.copy()
    for row, column in np.ndindex(height, width):
        wanted = inside[row, column]
        inside[row, column] = wanted >= 0.5
        padded[row : row + depth, column : column + 2 * reach + 1] += (wanted - inside[row, column]) * kernel
        yield inside.copy()


def _as_kernel(kernel: ArrayLike) -> Array:
    shares = as_array(kernel, "kernel", ndim=2)
    if shares.shape[1] % 2 == 0:
        raise InputError(f"kernel must have an odd number of columns, but its shape is {shares.shape}.")
    if shares[0, : shares.shape[1] // 2 + 1].any():
        raise InputError(
            "kernel's first row must be zero up to its middle: those pixels are already decided."
        )
    if shares.sum() > 1 + 1e-9:
        raise InputError(
            f"kernel's shares must add up to at most 1, not {shares.sum():g}. Divide by their sum."
        )
    return np.ascontiguousarray(shares)
