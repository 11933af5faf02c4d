"""Reading an image at any points (x, y)."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, require_choice, require_number
from ..borders import MODES
from ..compiling import compiled
from ..errors import InputError
from .kernels import B_SPLINE, BOX, SPLINE, TRIANGLE, Kernel, as_kernel, coefficient_bins
from .splines import MARGIN, padded_coefficients

# Coordinates are limited to this, so that they fit an integer.
FAR = 1e15

_REFLECT, _NEAREST, _WRAP, _CONSTANT = map(MODES.index, ("reflect", "nearest", "wrap", "constant"))


def interpolate(
    image: ArrayLike,
    x: ArrayLike,
    y: ArrayLike,
    *,
    kernel: Kernel | str = "bilinear",
    mode: str = "reflect",
    cval: float = 0,
) -> Array:
    """Return a gray or color image's values at columns ``x`` and rows ``y``, which need not be whole.

    The result has the shape that ``x`` and ``y`` broadcast to, and a last axis of 3 for color. The image
    is first extended by ``mode``, so under ``"constant"`` its border blends into ``cval``. Midway between
    two pixels, ``"nearest"`` takes the later one. Nothing is done against aliasing.

    >>> interpolate([[0.0, 1.0], [2.0, 3.0]], [0.5, 1], [0.5, 0.25])
    array([1.5, 1.5])
    """
    return Interpolator(image, kernel=kernel, mode=mode, cval=cval)(x, y)


class Interpolator:
    """An image as a function of (x, y): `interpolate`, with the image checked and prepared only once.

    It may share memory with the image, so do not change the image while it is in use.

    >>> f = Interpolator([[0.0, 1.0]])
    >>> float(f(0.25, 0))
    0.25
    """

    def __init__(
        self, image: ArrayLike, *, kernel: Kernel | str = "bilinear", mode: str = "reflect", cval: float = 0
    ) -> None:
        image, kernel = as_image(image), as_kernel(kernel)
        require_choice(mode, "mode", MODES)
        require_number(cval, "cval")
        self.shape, self._margin = image.shape, 0
        if kernel is SPLINE:
            image, kernel = padded_coefficients(image, mode, cval), B_SPLINE
            if mode in ("nearest", "constant"):
                self._margin = MARGIN  # Unlike the image, the coefficients go on changing past the border.
            else:
                image = image[MARGIN:-MARGIN, MARGIN:-MARGIN]
        self._planes = [read_only(plane) for plane in np.moveaxis(np.atleast_3d(image), -1, 0)]
        self._loop, tables = _loop_for(kernel)
        self._options = (MODES.index(mode), float(cval), *tables)

    def __call__(self, x: ArrayLike, y: ArrayLike) -> Array:
        x, y = as_array(x, "x"), as_array(y, "y")
        if x.shape != y.shape:
            try:
                x, y = np.broadcast_arrays(x, y)
            except ValueError:
                raise InputError(f"x and y must have matching shapes, not {x.shape} and {y.shape}.") from None
        xs, ys = (read_only(place + self._margin if self._margin else place).ravel() for place in (x, y))
        values = [self._loop(plane, xs, ys, *self._options) for plane in self._planes]
        return (values[0] if len(values) == 1 else np.stack(values, -1)).reshape(x.shape + self.shape[2:])


def read_only(array: Array) -> Array:
    """A contiguous, read-only view, so that a loop is compiled for one type and seldom needs a copy."""
    view = np.ascontiguousarray(array).view()
    view.flags.writeable = False
    return view


@lru_cache(maxsize=16)
def _loop_for(kernel: Kernel) -> tuple[compiled, tuple[Array, ...]]:
    if kernel is BOX:
        return _nearest, ()
    if kernel is TRIANGLE:
        return bilinear, ()
    if kernel.four_cubics:
        # Each of the four weights is a cubic in the fraction, which its values at four places fix.
        powers = np.vander(np.linspace(0, 1, 4), increasing=True)
        return _bicubic, (np.linalg.solve(powers, coefficient_bins(kernel, 3)).T.copy(),)
    return _tabulated, (coefficient_bins(kernel, 1024),)


@compiled
def _split(position: float) -> tuple[int, float]:
    position = min(max(position, -FAR), FAR)
    whole = np.floor(position)
    return int(whole), position - whole


@compiled
def _source(index: int, length: int, mode: int) -> int:
    """`borders.source_index` for one index, in the form that a compiled loop can call."""
    if 0 <= index < length:
        return index
    if mode == _CONSTANT:
        return -1
    if mode == _NEAREST:
        return 0 if index < 0 else length - 1
    if mode == _WRAP:
        return index % length
    period = 2 * length if mode == _REFLECT else max(2 * length - 2, 1)
    folded = index % period
    return min(folded, period - folded - (mode == _REFLECT))


@compiled
def _nearest(image: Array, xs: Array, ys: Array, mode: int, cval: float) -> Array:
    height, width = image.shape
    values = np.empty(len(xs))
    for i in range(len(xs)):
        column, row = _split(xs[i] + 0.5)[0], _split(ys[i] + 0.5)[0]
        if not (0 <= column < width and 0 <= row < height):
            column, row = _source(column, width, mode), _source(row, height, mode)
        values[i] = image[row, column] if min(row, column) >= 0 else cval
    return values


@compiled
def bilinear(image: Array, xs: Array, ys: Array, mode: int, cval: float) -> Array:
    """The loop behind `interpolate` for the triangle kernel, on one channel."""
    height, width = image.shape
    values = np.empty(len(xs))
    for i in range(len(xs)):
        (left, s), (top, t) = _split(xs[i]), _split(ys[i])
        if 0 <= left < width - 1 and 0 <= top < height - 1:
            a, b = image[top, left], image[top, left + 1]
            c, d = image[top + 1, left], image[top + 1, left + 1]
        else:  # The border policy names the pixels that stand in, and -1 means none.
            left, right = _source(left, width, mode), _source(left + 1, width, mode)
            top, bottom = _source(top, height, mode), _source(top + 1, height, mode)
            a = image[top, left] if min(top, left) >= 0 else cval
            b = image[top, right] if min(top, right) >= 0 else cval
            c = image[bottom, left] if min(bottom, left) >= 0 else cval
            d = image[bottom, right] if min(bottom, right) >= 0 else cval
        upper, lower = a + s * (b - a), c + s * (d - c)
        values[i] = upper + t * (lower - upper)
    return values


@compiled
def _bicubic(image: Array, xs: Array, ys: Array, mode: int, cval: float, cubics: Array) -> Array:
    height, width = image.shape
    values, across, down, columns = np.empty(len(xs)), np.empty(4), np.empty(4), np.empty(4, np.int64)
    for i in range(len(xs)):
        (left, s), (top, t) = _split(xs[i]), _split(ys[i])
        for k in range(4):
            c0, c1, c2, c3 = cubics[k, 0], cubics[k, 1], cubics[k, 2], cubics[k, 3]
            across[k], down[k] = ((c3 * s + c2) * s + c1) * s + c0, ((c3 * t + c2) * t + c1) * t + c0
        total = 0.0
        if 1 <= left < width - 2 and 1 <= top < height - 2:
            for j in range(4):
                line = 0.0
                for k in range(4):
                    # An unsigned index spares the test for a negative one.
                    line += across[k] * image[np.uint64(top - 1 + j), np.uint64(left - 1 + k)]
                total += down[j] * line
        elif mode == _CONSTANT and not (-2 <= left <= width and -2 <= top <= height):
            total = cval
        else:
            for k in range(4):
                columns[k] = _source(left - 1 + k, width, mode)
            for j in range(4):
                row = _source(top - 1 + j, height, mode)
                for k in range(4):
                    total += (
                        down[j] * across[k] * (image[row, columns[k]] if min(row, columns[k]) >= 0 else cval)
                    )
        values[i] = total
    return values


@compiled
def _tabulated(image: Array, xs: Array, ys: Array, mode: int, cval: float, table: Array) -> Array:
    """Any kernel, from its coefficient bins. Blending two bins leaves an error of about 1e-6."""
    (height, width), bins, taps = image.shape, table.shape[0] - 1, table.shape[1]
    values, across, columns = np.empty(len(xs)), np.empty(taps), np.empty(taps, np.int64)
    for i in range(len(xs)):
        (left, s), (top, t) = _split(xs[i]), _split(ys[i])
        left, top = left + 1 - taps // 2, top + 1 - taps // 2
        p, q = min(int(s * bins), bins - 1), min(int(t * bins), bins - 1)
        for k in range(taps):
            across[k] = table[p, k] + (s * bins - p) * (table[p + 1, k] - table[p, k])
        inside = 0 <= left <= width - taps and 0 <= top <= height - taps
        if not inside:
            for k in range(taps):
                columns[k] = _source(left + k, width, mode)
        total = 0.0
        for j in range(taps):
            line = 0.0
            if inside:
                for k in range(taps):
                    line += across[k] * image[np.uint64(top + j), np.uint64(left + k)]
            else:
                row = _source(top + j, height, mode)
                for k in range(taps):
                    line += across[k] * (image[row, columns[k]] if min(row, columns[k]) >= 0 else cval)
            total += line * (table[q, j] + (t * bins - q) * (table[q + 1, j] - table[q, j]))
        values[i] = total
    return values
