"""Two-pass mesh warping.

A mesh is an array of shape (rows, columns, 2) that holds the (x, y) of its nodes. Its outer nodes lie on the
picture's frame, at −½ and at the width or height less ½, and may slide along it.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_image, as_shape, require_integer, require_one_shape
from ..compiling import compiled
from ..errors import InputError
from ..geometry.matrices import as_points
from ..scanline import separable_warp


def regular_mesh(shape: tuple[int, ...], rows: int, columns: int) -> Array:
    """Return evenly spaced nodes over a picture, with those on its frame counted.

    >>> regular_mesh((4, 10), 2, 3)[0]
    array([[-0.5, -0.5],
           [ 4.5, -0.5],
           [ 9.5, -0.5]])
    """
    height, width = as_shape(shape)
    require_integer(rows, "rows", low=2)
    require_integer(columns, "columns", low=2)
    return np.stack(np.meshgrid(np.linspace(0, width, columns), np.linspace(0, height, rows)), axis=-1) - 0.5


def framed_mesh(inner: ArrayLike, shape: tuple[int, ...]) -> Array:
    """Complete a grid of inner nodes to a mesh, by running each row and column straight out to the frame."""
    inner, (height, width) = as_points(inner, "inner"), as_shape(shape)
    if inner.ndim != 3:
        raise InputError(f"inner must have shape (rows, columns, 2), not {inner.shape}.")
    mesh = np.pad(inner, [(1, 1), (1, 1), (0, 0)], mode="edge")
    mesh[:, 0, 0], mesh[:, -1, 0], mesh[0, :, 1], mesh[-1, :, 1] = -0.5, width - 0.5, -0.5, height - 0.5
    return mesh


def _as_mesh(nodes: ArrayLike, shape: tuple[int, int], name: str) -> Array:
    mesh = as_points(nodes, name)
    if mesh.ndim != 3 or min(mesh.shape[:2]) < 2:
        raise InputError(f"{name} must have shape (rows, columns, 2), at least 2 by 2, not {mesh.shape}.")
    x, y = mesh[..., 0] + 0.5, mesh[..., 1] + 0.5
    if np.abs(np.concatenate([x[:, 0], x[:, -1] - shape[1], y[0], y[-1] - shape[0]])).max() > 1e-6:
        raise InputError(
            f"The outer nodes of {name} must lie on the picture's frame. framed_mesh adds such nodes."
        )
    for places, axis, rule in [(x, 1, "to the right of"), (y, 0, "below")]:
        if len(wrong := np.argwhere(np.diff(places, axis=axis) <= 0)):
            row, column = wrong[0]
            raise InputError(
                f"The mesh is folded: the node after the one in row {row}, column {column} must stay {rule} it."
            )
    return mesh


@compiled
def _end_slope(near: float, far: float, first: float, second: float) -> float:
    """The slope of the parabola through the last three knots, held back so that the curve cannot overshoot."""
    slope = ((2 * near + far) * first - near * second) / (near + far)
    return 0.0 if slope * first <= 0 else first * min(slope / first, 3.0)


@compiled
def _monotone_cubics(knots: Array, values: Array, places: Array) -> Array:
    """For each row of knots and values, read at rising ``places`` a smooth curve that never overshoots.

    F. N. Fritsch and J. Butland, "A method for constructing local monotone piecewise cubic interpolants", 1984.
    """
    curves, last = np.empty((len(knots), len(places))), knots.shape[1] - 1
    for row in range(len(knots)):
        x, y = knots[row], values[row]
        gaps = x[1:] - x[:-1]
        chords = (y[1:] - y[:-1]) / gaps
        slopes = np.full(last + 1, chords[0])
        for k in range(1, last):
            a, b = 2 * gaps[k] + gaps[k - 1], gaps[k] + 2 * gaps[k - 1]
            slopes[k] = (a + b) / (a / chords[k - 1] + b / chords[k]) if chords[k - 1] * chords[k] > 0 else 0
        if last > 1:
            slopes[0] = _end_slope(gaps[0], gaps[1], chords[0], chords[1])
            slopes[last] = _end_slope(gaps[-1], gaps[-2], chords[-1], chords[-2])
        k = 0
        for i in range(len(places)):
            while k < last - 1 and places[i] > x[k + 1]:
                k += 1
            run = places[i] - x[k]
            t, start, end = run / gaps[k], slopes[k] - chords[k], slopes[k + 1] - chords[k]
            curves[row, i] = y[k] + run * (chords[k] + (1 - t) * ((1 - t) * start - t * end))
    return curves


def _through(knots: Array, values: Array, places: Array) -> Array:
    return _monotone_cubics(np.array(knots, order="C"), np.array(values, order="C"), places.astype(float))


def row_edges(y: Array, old_x: Array, new_x: Array, shape: tuple[int, ...]) -> Array:
    """For nodes that move from (old_x, y) to (new_x, y), return where each row's pixel edges land."""
    rows, edges = np.arange(shape[0]), np.arange(shape[1] + 1) - 0.5
    # A curve down each column of nodes tells where that column crosses every row of pixels.
    old, new = _through(y.T, old_x.T, rows).T, _through(y.T, new_x.T, rows).T
    if min(np.diff(old).min(), np.diff(new).min()) <= 0:
        raise InputError(
            "The mesh is folded: two of its curves cross between the nodes. Move the nodes apart."
        )
    # Along each row, a second curve takes the old crossings to the new ones.
    return _through(old, new, edges)


def mesh_passes(image: ArrayLike, source: ArrayLike, target: ArrayLike) -> tuple[Array, Array]:
    """Return the picture after the row pass of `mesh_warp`, and after both passes."""
    image = as_image(image)
    height, width = image.shape[:2]
    source, target = _as_mesh(source, (height, width), "source"), _as_mesh(target, (height, width), "target")
    require_one_shape(source, target, "meshes")
    (old_x, old_y), (new_x, new_y) = np.moveaxis(source, -1, 0), np.moveaxis(target, -1, 0)
    across = row_edges(old_y, old_x, new_x, (height, width))
    down = row_edges(new_x.T, old_y.T, new_y.T, (width, height))
    return separable_warp(image, across, down, (height, width))


def mesh_warp(image: ArrayLike, source: ArrayLike, target: ArrayLike) -> Array:
    """Carry what lies under each node of ``source`` to the same node of ``target``, first in x and then in y.

    Monotone cubics join the nodes, and Fant's algorithm resamples. A folded mesh raises `InputError`.

    References
    ----------
    D. B. Smythe, "A two-pass mesh warping algorithm for object transformation and image interpolation",
    ILM Technical Memo 1030, 1990. G. Wolberg, "Digital Image Warping", 1990.
    """
    return mesh_passes(image, source, target)[1]
