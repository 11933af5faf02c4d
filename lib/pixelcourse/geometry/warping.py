"""Moving a picture's pixels by a map.

``kernel``, ``mode`` and ``cval`` are those of `pixelcourse.resample.interpolate`. A warp takes one sample
for each output pixel, so it aliases where it shrinks the picture by much.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_image, as_shape, require_number
from ..compiling import compiled
from ..errors import InputError
from ..resample import Interpolator, Kernel
from ..resample.interpolation import FAR
from .fitting import square_to_quad
from .matrices import (
    as_matrix,
    center_of,
    compose,
    corners_of,
    invert,
    scaling,
    similarity,
    transform_points,
    translation,
)

InverseMap = Callable[[Array, Array], tuple[ArrayLike, ArrayLike]]

# The output is made in bands of about this many pixels, whose coordinates fit the processor's cache.
_BAND = 32768


def remap(
    image: ArrayLike,
    inverse: InverseMap,
    shape: tuple[int, ...] | None = None,
    *,
    kernel: Kernel | str = "bilinear",
    mode: str = "constant",
    cval: float = 0,
) -> Array:
    """Warp by any map: output pixel (x, y) takes the input's value at ``inverse(x, y)``.

    ``inverse`` is called on one band of the output at a time, with two arrays of the band's shape, and
    returns two more. ``shape`` is the output's, by default the input's.

    >>> remap([[1.0, 2.0, 3.0]], lambda x, y: (2 - x, y))
    array([[3., 2., 1.]])
    """
    f = Interpolator(image, kernel=kernel, mode=mode, cval=cval)
    return _in_bands(f, lambda x, y: inverse(*np.meshgrid(x, y)), shape)


def _in_bands(f: Interpolator, sources: InverseMap, shape: tuple[int, ...] | None) -> Array:
    """Fill the output from ``sources``, which takes the x of each column and the y of each row in a band."""
    height, width = as_shape(f.shape if shape is None else shape)
    output = np.empty((height, width, *f.shape[2:]))
    x, y = np.arange(width, dtype=float), np.arange(height, dtype=float)
    rows = max(_BAND // width, 1)
    for top in range(0, height, rows):
        output[top : top + rows] = f(*sources(x, y[top : top + rows]))
    return output


def warp(
    image: ArrayLike,
    matrix: ArrayLike,
    shape: tuple[int, ...] | None = None,
    *,
    kernel: Kernel | str = "bilinear",
    mode: str = "constant",
    cval: float = 0,
) -> Array:
    """Warp by an affine or perspective matrix that takes input points to output points.

    scikit-image's ``warp`` takes the inverse of this matrix. ``shape`` is the output's, by default the
    input's; `enclose` finds one that holds everything. Both sides of a horizon are drawn.

    >>> warp([[1.0, 2.0, 3.0]], translation(1, 0))
    array([[0., 1., 2.]])
    """
    backward = np.ascontiguousarray(invert(matrix))
    f = Interpolator(image, kernel=kernel, mode=mode, cval=cval)
    return _in_bands(f, lambda x, y: _project(backward, x, y), shape)


@compiled
def _project(m: Array, x: Array, y: Array) -> tuple[Array, Array]:
    """Apply a matrix to a grid. A point on the horizon goes far away."""
    xs, ys = np.empty((len(y), len(x))), np.empty((len(y), len(x)))
    a, d, g = m[0, 0], m[1, 0], m[2, 0]
    for row in range(len(y)):
        c, f, i = m[0, 1] * y[row] + m[0, 2], m[1, 1] * y[row] + m[1, 2], m[2, 1] * y[row] + m[2, 2]
        for column in range(len(x)):
            w = g * x[column] + i
            shrink = 1 / w
            xs[row, column] = (a * x[column] + c) * shrink if w != 0 else FAR
            ys[row, column] = (d * x[column] + f) * shrink if w != 0 else FAR
    return xs, ys


def forward_warp(
    image: ArrayLike, matrix: ArrayLike, shape: tuple[int, ...] | None = None, *, cval: float = 0
) -> tuple[Array, Array]:
    """Drop each input pixel into the output pixel nearest to where the matrix takes it.

    Returns the output, and the count of pixels that landed on each of its own. Where several land they
    are averaged, and where none does it holds ``cval``.

    >>> forward_warp([[1.0, 2.0]], scaling(2), (1, 3))
    (array([[1., 0., 2.]]), array([[1, 0, 1]]))
    """
    image, matrix = as_image(image), np.array(as_matrix(matrix), order="C")
    height, width = as_shape(image.shape if shape is None else shape)
    require_number(cval, "cval")
    x, y = _project(matrix, np.arange(image.shape[1], dtype=float), np.arange(image.shape[0], dtype=float))
    column, row = np.floor(x + 0.5), np.floor(y + 0.5)
    lands = (column >= 0) & (column < width) & (row >= 0) & (row < height)
    places = (row[lands] * width + column[lands]).astype(int)
    hits = np.bincount(places, minlength=height * width)
    sums = [np.bincount(places, values, height * width) for values in np.atleast_3d(image)[lands].T]
    output = np.where(hits > 0, sums / np.maximum(hits, 1), cval).T
    return output.reshape(height, width, *image.shape[2:]), hits.reshape(height, width)


def enclose(matrix: ArrayLike, shape: tuple[int, ...]) -> tuple[Array, tuple[int, int]]:
    """Return the matrix with a shift added, and the smallest output shape, that show a whole warped picture.

    ``shape`` is the input's. The picture's bounding box is centered in the output.

    >>> enclose(scaling(2, 3), (10, 10))[1]
    (30, 20)
    """
    matrix, corners = as_matrix(matrix), corners_of(shape)
    w = corners @ matrix[2, :2] + matrix[2, 2]
    if w.min() <= 0 <= w.max():
        raise InputError("The matrix's horizon crosses the picture, so the warped picture has no bounds.")
    landed = transform_points(matrix, corners)
    low, high = landed.min(axis=0), landed.max(axis=0)
    width, height = (max(int(side), 1) for side in np.ceil(high - low - 1e-9))
    shift = center_of((height, width)) - (low + high) / 2
    return translation(*shift) @ matrix, (height, width)


def rotate(
    image: ArrayLike,
    angle: float,
    *,
    zoom: float = 1,
    resize: bool = False,
    kernel: Kernel | str = "bilinear",
    mode: str = "constant",
    cval: float = 0,
) -> Array:
    """Turn a picture clockwise by ``angle`` degrees, and enlarge it by ``zoom``, about its middle.

    With ``resize`` the output grows or shrinks to hold all of it. scikit-image and SciPy turn the other way.

    >>> rotate([[1.0, 2.0]], 90, resize=True)
    array([[1.],
           [2.]])
    """
    image = as_image(image)
    require_number(zoom, "zoom", above=0)
    matrix = similarity(angle, zoom, center=center_of(image.shape))
    matrix, shape = enclose(matrix, image.shape) if resize else (matrix, image.shape)
    return warp(image, matrix, shape, kernel=kernel, mode=mode, cval=cval)


def rectify(
    image: ArrayLike,
    corners: ArrayLike,
    shape: tuple[int, ...],
    *,
    kernel: Kernel | str = "bilinear",
    mode: str = "constant",
    cval: float = 0,
) -> Array:
    """Show a flat rectangle, photographed at a slant, as if from straight ahead.

    ``corners`` are its top left, top right, bottom right and bottom left in the photograph. They become
    the outer corners of an output of ``shape``.
    """
    height, width = as_shape(shape)
    matrix = compose(invert(square_to_quad(corners)), scaling(width, height), translation(-0.5, -0.5))
    return warp(image, matrix, shape, kernel=kernel, mode=mode, cval=cval)
