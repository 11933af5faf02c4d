"""Resampling a signal, and resizing a picture one axis at a time."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, as_shape, per_channel, require_integer, require_number
from ..borders import source_index
from ..compiling import compiled
from .interpolation import FAR, read_only
from .kernels import Kernel, as_kernel, normalized


def source_positions(old: int, new: int) -> Array:
    """Return where the centers of ``new`` pixels lie among ``old`` pixels that cover the same length.

    >>> source_positions(2, 4)
    array([-0.25,  0.25,  0.75,  1.25])
    """
    require_integer(old, "old", low=1)
    require_integer(new, "new", low=1)
    return (np.arange(new) + 0.5) * old / new - 0.5


def contributions(
    positions: Array, kernel: Kernel, stretch: float, bins: int | None = None
) -> tuple[Array, Array]:
    """Return, for each position, the samples that the stretched kernel reaches, and their weights."""
    if bins is not None:
        require_integer(bins, "bins", low=1)
        positions = np.floor(positions * bins + 0.5) / bins
    reach = math.ceil(kernel.radius * stretch)
    samples = np.floor(positions).astype(int)[:, None] + np.arange(1 - reach, reach + 1)
    return samples, normalized(kernel((positions[:, None] - samples) / stretch))


def interpolate_1d(
    signal: ArrayLike,
    x: ArrayLike,
    *,
    kernel: Kernel | str = "bilinear",
    stretch: float = 1,
    bins: int | None = None,
    mode: str = "reflect",
    cval: float = 0,
) -> Array:
    """Return Σ f[k] h((x − k) / stretch) at each position x, with the weights scaled to add up to 1.

    Parameters
    ----------
    stretch
        Widens the kernel, so that it also removes detail finer than this many samples.
    bins
        Round each position to a multiple of ``1 / bins``, as a table of `coefficient_bins` does.

    Examples
    --------
    >>> interpolate_1d([0, 10, 40], [0.5, 1.5])
    array([ 5., 25.])
    """
    signal, x = as_array(signal, "signal", ndim=1), as_array(x, "x")
    require_number(stretch, "stretch", low=1)
    require_number(cval, "cval")
    samples, weights = contributions(np.clip(x.ravel(), -FAR, FAR), as_kernel(kernel), stretch, bins)
    # Under "constant" an outside sample has the index -1, which finds cval.
    values = np.append(signal, cval)[source_index(samples, len(signal), mode=mode)]
    return (weights * values).sum(axis=1).reshape(x.shape)


def resample_1d(
    signal: ArrayLike,
    length: int,
    *,
    kernel: Kernel | str = "cubic",
    anti_aliasing: bool = True,
    mode: str = "reflect",
    cval: float = 0,
) -> Array:
    """Return ``length`` samples that cover the same extent as a signal. The options are those of `resize`.

    >>> resample_1d([1, 3, 5, 9], 2, kernel="nearest")
    array([2., 7.])
    """
    signal = as_array(signal, "signal", ndim=1)
    require_integer(length, "length", low=1)
    stretch = max(len(signal) / length, 1) if anti_aliasing else 1
    positions = source_positions(len(signal), length)
    return interpolate_1d(signal, positions, kernel=kernel, stretch=stretch, mode=mode, cval=cval)


def resize(
    image: ArrayLike,
    shape: tuple[int, ...],
    *,
    kernel: Kernel | str = "cubic",
    anti_aliasing: bool = True,
    bins: int | None = None,
    mode: str = "reflect",
    cval: float = 0,
) -> Array:
    """Resample a gray or color image to ``shape`` = (rows, columns), with its outer edges kept in place.

    Away from the border the result is Pillow's, for the kernels that both have.

    Parameters
    ----------
    anti_aliasing
        Along an axis that shrinks, widen the kernel in proportion. ``"nearest"`` then averages boxes.
    bins
        Round positions to multiples of ``1 / bins`` of an input pixel, to show what a small table costs.

    Examples
    --------
    >>> resize([[0.0, 1.0]], (1, 4), kernel="bilinear")
    array([[0.  , 0.25, 0.75, 1.  ]])
    """
    image, shape, kernel = as_image(image), as_shape(shape), as_kernel(kernel)
    require_number(cval, "cval")

    def mixture(old: int, new: int) -> tuple[Array, Array]:
        stretch = max(old / new, 1) if anti_aliasing else 1
        samples, weights = contributions(source_positions(old, new), kernel, stretch, bins)
        sources = source_index(samples, old, mode=mode)
        return np.maximum(sources, 0).astype(np.uint64), np.where(sources < 0, 0, weights)

    down = mixture(image.shape[0], shape[0])
    across = (
        down
        if (image.shape[0], shape[0]) == (image.shape[1], shape[1])
        else mixture(image.shape[1], shape[1])
    )

    def resized(plane: Array) -> Array:
        # Mixing whole rows is the quicker pass, so it gets the larger of the two pictures.
        if shape[0] < image.shape[0]:
            return _mix_columns(read_only(_mix_rows(read_only(plane), *down)), *across)
        return _mix_rows(read_only(_mix_columns(read_only(plane), *across)), *down)

    # Outside samples were given no weight, which is right when gray is measured from cval.
    return per_channel(resized, image - cval) + cval if mode == "constant" else per_channel(resized, image)


@compiled
def _mix_rows(image: Array, sources: Array, weights: Array) -> Array:
    result = np.empty((len(sources), image.shape[1]))
    for row in range(len(sources)):
        line = result[row]
        line[:] = 0
        for tap in range(sources.shape[1]):
            source, weight = image[sources[row, tap]], weights[row, tap]
            for column in range(len(line)):
                line[column] += weight * source[column]
    return result


@compiled
def _mix_columns(image: Array, sources: Array, weights: Array) -> Array:
    result = np.empty((len(image), len(sources)))
    for row in range(len(image)):
        for column in range(len(sources)):
            total = 0.0
            for tap in range(sources.shape[1]):
                total += weights[column, tap] * image[row, sources[column, tap]]
            result[row, column] = total
    return result
