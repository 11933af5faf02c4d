"""Six ways to draw a textured plane.

Each takes a gray or color texture, which repeats without end; a matrix from texture to screen; and the
screen's shape. The matrix's third row gives depth. What lies beyond the horizon, at negative depth, gets
``cval``. The five that average give the texture's mean to a pixel that touches the horizon, or whose
footprint is larger than the whole texture.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_image, as_shape, per_channel, require_number
from ..geometry import invert
from ..geometry.matrices import as_matrix
from ..resample import Kernel, interpolate
from ..resample.interpolation import read_only
from .convolving import elliptical_average, screen_to_texels, texels_to_screen
from .footprints import footprint, footprint_axes, footprint_ellipse
from .pyramids import mip_level, mip_pyramid, trilinear
from .summed_area import box_mean, summed_area_table

# A footprint this many textures long counts as larger than the texture, however thin it is.
_LONGEST = 16
# Keeps a scale that is whole but for rounding from being taken up to the next number.
_SLACK = 1e-9


class _View(NamedTuple):
    """The texture and the map, and for each pixel to be drawn its (x, y), its (u, v) and its Jacobian."""

    texture: Array
    matrix: Array
    back: Array
    pixels: Array
    centers: Array
    jacobians: Array

    def each_channel(self, loop: Callable[..., Array], *arguments: Array) -> Array:
        return per_channel(lambda plane: loop(read_only(plane), *map(read_only, arguments)), self.texture)


def _draw(
    texture: ArrayLike,
    matrix: ArrayLike,
    shape: tuple[int, ...],
    cval: float,
    read: Callable[[_View], Array],
    *,
    averages: bool = True,
) -> Array:
    texture, matrix, shape = as_image(texture, "texture"), as_matrix(matrix), as_shape(shape)
    require_number(cval, "cval")
    back, (y, x) = invert(matrix), np.indices(shape, dtype=float).reshape(2, -1)
    nearness = back[2, 0] * x + back[2, 1] * y + back[2, 2]
    result = np.full((len(x), *texture.shape[2:]), float(cval))
    result[nearness > 0] = texture.mean(axis=(0, 1))
    drawn = np.flatnonzero(nearness > (1.5 * np.abs(back[2, :2]).sum() if averages else 0))
    if len(drawn):
        centers, jacobians = footprint(matrix, x[drawn], y[drawn])
        if averages:
            (long, short), (rows, columns) = footprint_axes(jacobians), texture.shape[:2]
            small = (long * short <= rows * columns + _SLACK) & (long <= _LONGEST * max(rows, columns))
            if not small.all():
                drawn, centers, jacobians = drawn[small], centers[small], jacobians[small]
    if len(drawn):
        pixels = np.column_stack([x[drawn], y[drawn]])
        result[drawn] = read(_View(texture, matrix, back, pixels, centers, jacobians))
    return result.reshape(shape + texture.shape[2:])


def point_filter(
    texture: ArrayLike,
    matrix: ArrayLike,
    shape: tuple[int, ...],
    *,
    kernel: Kernel | str = "bilinear",
    cval: float = 0,
) -> Array:
    """Interpolate the texture once, at the center of each footprint. This aliases wherever it shrinks."""

    def read(view: _View) -> Array:
        return interpolate(view.texture, *view.centers.T, kernel=kernel, mode="wrap")

    return _draw(texture, matrix, shape, cval, read, averages=False)


def feibush_filter(
    texture: ArrayLike, matrix: ArrayLike, shape: tuple[int, ...], *, cval: float = 0
) -> Array:
    """Send every texel near a footprint to the screen, and weight it by its distance r from the pixel.

    The weight is exp(−2r²) − exp(−2), out to one pixel. Where the texture is enlarged, so that texels would
    be too sparse, it is first interpolated onto a finer grid.

    References
    ----------
    E. A. Feibush, M. Levoy and R. L. Cook, "Synthetic texturing using digital filters", SIGGRAPH 1980.
    """

    def read(view: _View) -> Array:
        splits = np.maximum(np.ceil(1 / footprint_axes(view.jacobians)[1] - _SLACK), 1).astype(np.int64)
        return view.each_channel(texels_to_screen, view.matrix, view.back, view.pixels, splits)

    return _draw(texture, matrix, shape, cval, read)


def gangnet_filter(
    texture: ArrayLike, matrix: ArrayLike, shape: tuple[int, ...], *, cval: float = 0
) -> Array:
    """Supersample a circle of radius 1 around each pixel, at a rate that suits its footprint.

    The rate makes the longer diagonal of the cell between four samples no longer than a texel's. Each
    sample is interpolated bilinearly, and weighted by sinc(r).

    References
    ----------
    M. Gangnet, D. Perny and P. Coueignoux, "Perspective mapping of planar textures", Eurographics 1982.
    """

    def read(view: _View) -> Array:
        across, down = view.jacobians[..., 0], view.jacobians[..., 1]
        diagonal = np.maximum(np.hypot(*(across + down).T), np.hypot(*(across - down).T))
        rates = np.maximum(np.ceil(diagonal / np.sqrt(2) - _SLACK), 1).astype(np.int64)
        return view.each_channel(screen_to_texels, view.back, view.pixels, rates)

    return _draw(texture, matrix, shape, cval, read)


def ewa_filter(texture: ArrayLike, matrix: ArrayLike, shape: tuple[int, ...], *, cval: float = 0) -> Array:
    """Take the elliptical weighted average: the texels in `footprint_ellipse`, weighted by exp(−2Q) − exp(−2).

    References
    ----------
    N. Greene and P. S. Heckbert, "Creating raster Omnimax images from multiple perspective views using the
    elliptical weighted average filter", IEEE CG&A 6, 1986.
    """

    def read(view: _View) -> Array:
        return view.each_channel(elliptical_average, view.centers, footprint_ellipse(view.jacobians))

    return _draw(texture, matrix, shape, cval, read)


def mipmap_filter(
    texture: ArrayLike, matrix: ArrayLike, shape: tuple[int, ...], *, bias: float = 0, cval: float = 0
) -> Array:
    """Read the texture's `mip_pyramid` by `trilinear`, at each footprint's `mip_level` plus ``bias``.

    >>> mipmap_filter([[0, 1], [1, 0]], np.diag([0.5, 0.5, 1]), (1, 2))
    array([[0.5, 0.5]])
    """
    require_number(bias, "bias")

    def read(view: _View) -> Array:
        u, v = view.centers.T
        return trilinear(mip_pyramid(view.texture), u, v, mip_level(view.jacobians) + bias)

    return _draw(texture, matrix, shape, cval, read)


def summed_area_filter(
    texture: ArrayLike, matrix: ArrayLike, shape: tuple[int, ...], *, cval: float = 0
) -> Array:
    """Take the `box_mean` of the upright box around each footprint, made at least one texel each way."""

    def read(view: _View) -> Array:
        (u, v), reach = view.centers.T, np.abs(view.jacobians)
        width, height = np.maximum(reach[..., 0] + reach[..., 1], 1).T
        return box_mean(summed_area_table(view.texture), u, v, width, height)

    return _draw(texture, matrix, shape, cval, read)


FILTERS: dict[str, Callable[..., Array]] = {
    "point": point_filter,
    "mip-map": mipmap_filter,
    "summed-area": summed_area_filter,
    "EWA": ewa_filter,
    "Feibush": feibush_filter,
    "Gangnet": gangnet_filter,
}
