"""Fant's resampler, which treats pixels as intervals and pours the input's into the output's."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, per_channel, require_integer, require_number
from ..compiling import compiled
from ..errors import InputError
from .interpolation import read_only

_ROUNDING_SLACK = 1e-9


def fant(
    signal: ArrayLike, edges: ArrayLike, length: int, *, centered: bool = True, cval: float = 0
) -> Array:
    """Resample a signal, or every row of an image, given where the edges of its pixels land.

    The edges of the input and output pixels cut each other into fragments. Each fragment adds its width
    times a linearly interpolated value to its output pixel. So stretched parts are interpolated and
    squeezed parts are averaged, however the scale varies along the row.

    Parameters
    ----------
    signal
        N values, or a gray or color image with N columns.
    edges
        The N + 1 output positions of the input's pixel edges −½, ½, ..., N − ½: one set for all rows, or
        a row of them for each. Output pixel j covers j − ½ to j + ½, so ``np.arange(N + 1) - 0.5`` changes
        nothing. A row's edges may rise or fall, and may repeat, but may not turn back.
    length
        The number of output pixels in a row. What lands beyond them is dropped.
    centered
        Interpolate at each fragment's middle, so that nothing shifts. False gives the published rule: blend
        a pixel toward the next by the fraction of it already used up. That moves a stretched signal
        toward its start, by up to half an input pixel.
    cval
        Fills the part of an output pixel that no input covers.

    Examples
    --------
    >>> fant([2, 4, 6, 10], [-0.5, 0, 0.5, 1, 1.5], 3)
    array([3., 8., 0.])

    References
    ----------
    K. M. Fant, "A nonaliasing, real-time spatial transform technique", IEEE CG&A 6, 1986.
    """
    is_row = as_array(signal, "signal").ndim == 1
    image = as_array(signal, "signal")[None] if is_row else as_image(signal, "signal")
    edges = _as_edges(edges, *image.shape[:2])
    require_integer(length, "length", low=1)
    require_number(cval, "cval")

    def poured(plane: Array) -> Array:
        return _pour_rows(read_only(plane), edges, int(length), bool(centered), float(cval))

    return poured(image)[0] if is_row else per_channel(poured, image)


def fant_fragments(signal: ArrayLike, edges: ArrayLike, length: int, *, centered: bool = True) -> Array:
    """List what `fant` adds up for one row: (input pixel, output pixel, start, end, value) of each fragment.

    >>> fant_fragments([2, 4], [-0.5, 0, 0.5], 1)
    array([[ 0. ,  0. , -0.5,  0. ,  2. ],
           [ 1. ,  0. ,  0. ,  0.5,  4. ]])
    """
    signal = as_array(signal, "signal", ndim=1)
    edges = _as_edges(edges, 1, len(signal))[0]
    require_integer(length, "length", low=1)
    fragments = np.empty((len(signal) + length, 5))
    return fragments[: cut(read_only(signal), edges, int(length), bool(centered), fragments)]


def _as_edges(edges: ArrayLike, rows: int, columns: int) -> Array:
    array = as_array(edges, "edges")
    if array.shape not in ((columns + 1,), (rows, columns + 1)):
        raise InputError(
            f"edges must have shape {(columns + 1,)} or {(rows, columns + 1)}, one more than the pixels "
            f"in a row, not {array.shape}."
        )
    array = np.atleast_2d(array)
    steps = np.diff(array)
    folded = (steps.min(axis=1) < -_ROUNDING_SLACK) & (steps.max(axis=1) > _ROUNDING_SLACK)
    if folded.any():
        raise InputError(
            f"edges must only rise or only fall, but row {folded.argmax()} folds back on itself."
        )
    # Rounding may leave steps of the wrong sign, and the count of fragments relies on there being none.
    if steps.min() < 0 < steps.max():
        sign = np.where(array[:, -1:] < array[:, :1], -1, 1)
        array = sign * np.maximum.accumulate(sign * array, axis=1)
    return read_only(array)


@compiled
def cut(signal: Array, edges: Array, length: int, centered: bool, fragments: Array) -> int:
    """Write a row's fragments into ``fragments``, and return how many there are."""
    count, last = 0, len(signal) - 1
    for k in range(len(signal)):
        start = max(min(edges[k], edges[k + 1]), -0.5)
        stop = min(max(edges[k], edges[k + 1]), length - 0.5)
        while start < stop:
            j = min(int(start + 0.5), length - 1)
            end = min(j + 0.5, stop)  # Whichever runs out first: the output pixel, or the input pixel.
            if centered:
                t = ((start + end) / 2 - edges[k]) / (edges[k + 1] - edges[k]) - 0.5
            else:
                t = min(abs(start - edges[k]), abs(end - edges[k])) / abs(edges[k + 1] - edges[k])
            neighbor = signal[min(k + 1, last)] if t > 0 else signal[max(k - 1, 0)]
            value = signal[k] + abs(t) * (neighbor - signal[k])
            for place, number in enumerate((float(k), float(j), start, end, value)):
                fragments[count, place] = number
            count, start = count + 1, end
    return count


@compiled
def _pour_rows(image: Array, edges: Array, length: int, centered: bool, cval: float) -> Array:
    result = np.full((len(image), length), cval)
    fragments = np.empty((image.shape[1] + length, 5))
    for row in range(len(image)):
        for i in range(cut(image[row], edges[row % len(edges)], length, centered, fragments)):
            width, value = fragments[i, 3] - fragments[i, 2], fragments[i, 4]
            result[row, int(fragments[i, 1])] += width * (value - cval)
    return result
