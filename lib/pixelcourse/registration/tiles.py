"""A perspective map from affine maps of small tiles."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, require_integer
from ..errors import InputError
from ..geometry import corners_of, fit_perspective, transform_points, translation
from .levels import COARSEST, Alignment, refine
from .overlap import tidy
from .pictures import Pyramid, gray

_SMALLEST_TILE, _GOOD_MATCH = 16, 0.7


class TileFit(NamedTuple):
    """The perspective ``matrix``, and for the N tiles that matched, their ``corners`` and ``affines``.

    The corners, of shape (N, 4, 2), are in the moving picture. Each affine takes them to the reference.
    """

    matrix: Array
    corners: Array
    affines: Array


def tiles_to_perspective(
    reference: ArrayLike, moving: ArrayLike, tiles: int, *, start: ArrayLike | None = None
) -> TileFit:
    """Cut ``moving`` into ``tiles`` × ``tiles`` parts, find an affine map for each, and fit one perspective.

    Each tile sets out from the affine map of the whole picture, which `refine` finds from ``start``. Tiles
    whose detail does not match, such as blank ones, are left out.

    References
    ----------
    G. Wolberg and S. Zokai, "Image registration for perspective deformation recovery", Proc. SPIE 4050, 2000.
    """
    f, g = gray(reference, "reference", _SMALLEST_TILE), gray(moving, "moving", _SMALLEST_TILE)
    require_integer(tiles, "tiles", low=1, high=min(g.shape) // _SMALLEST_TILE)
    whole, pyramid = refine(f, g, start, model="affine"), Pyramid(f)
    rows, columns = (np.linspace(0, side, tiles + 1).astype(int) for side in g.shape)
    corners, affines = [], []
    for i, j in np.ndindex(tiles, tiles):
        tile, place = g[rows[i] : rows[i + 1], columns[j] : columns[j + 1]], translation(columns[j], rows[i])
        found = Alignment(pyramid, Pyramid(tile), whole @ place)
        if tiles > 1:
            found = found.descend(found.level_for(COARSEST / 1.5), "affine")
        if tiles == 1 or found.agreement(0)[0] > _GOOD_MATCH:
            corners.append(transform_points(place, corners_of(tile.shape)))
            affines.append(tidy(found.matrix @ np.linalg.inv(place)))
    if not corners:
        raise InputError("No tile matches: the pictures have too little detail, or start too far apart.")
    # The best straight line crosses a parabola at 1/√3 of the way out, so an affine map is truest there.
    middles = np.mean(corners, axis=1, keepdims=True)
    source = middles + (corners - middles) / np.sqrt(3)
    target = np.array([transform_points(*pair) for pair in zip(affines, source, strict=True)])
    return TileFit(_consensus(source, target), np.array(corners), np.array(affines))


def _consensus(source: Array, target: Array) -> Array:
    """Fit all tiles' points, and then again without any tile that is far worse than most."""
    kept = np.ones(len(source), bool)
    for _ in range(4):
        matrix = fit_perspective(source[kept].reshape(-1, 2), target[kept].reshape(-1, 2))
        misses = np.linalg.norm(transform_points(matrix, source) - target, axis=2).mean(axis=1)
        kept = misses <= 2 * np.median(misses)
    return matrix
