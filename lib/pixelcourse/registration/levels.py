"""Coarse to fine: comparing two pictures at one scale, whatever the zoom between them."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from ..arrays import Array, require_choice, require_integer
from ..geometry import invert
from ..resample import Interpolator
from ..spatial import gaussian_filter
from .direct import MODELS, levenberg_marquardt
from .overlap import area, facing, linear_part, outline, pixel_grid, project, tidy
from .pictures import Pyramid, even_out, gray

# The side of a square with the overlap's area, in pixels of a level.
COARSEST, FINEST, SMALLEST = 16, 800, 8
_FINEST_BLUR = 0.8
# Unrelated pictures were seen to reach this correlation, plus this many standard deviations.
_LOOKALIKE, _LUCK = 0.2, 6


def refine(
    reference: ArrayLike,
    moving: ArrayLike,
    start: ArrayLike | None = None,
    *,
    model: str = "affine",
    levels: int | None = None,
) -> Array:
    """Improve a rough matrix by `levenberg_marquardt` on each level of a pyramid, from coarse to fine.

    ``start`` takes ``moving`` to ``reference``, and is by default the identity. It should be of the same
    ``model``. By default there are as many ``levels`` as leave the overlap 16 pixels across. Gain, offset and
    outliers are allowed for, and the sharper picture is blurred to match the other. A start that is too far
    off gives a wrong answer without warning; `register` needs no start.

    References
    ----------
    P. Thévenaz, U. E. Ruttimann and M. Unser, "A pyramid approach to subpixel registration based on
    intensity", IEEE Trans. Image Processing 7, 1998.
    """
    require_choice(model, "model", MODELS)
    if levels is not None:
        require_integer(levels, "levels", low=1)
    pyramids = Pyramid(gray(reference, "reference", SMALLEST)), Pyramid(gray(moving, "moving", SMALLEST))
    alignment = Alignment(*pyramids, np.eye(3) if start is None else invert(invert(start)))
    coarsest = alignment.level_for(COARSEST) if levels is None else min(levels - 1, alignment.level_for(4))
    return tidy(alignment.descend(coarsest, model).matrix)


class Alignment:
    """Two pictures and a matrix from the second to the first.

    They are compared on the pixels of the one that shows the overlap with fewer, here called coarse.
    """

    def __init__(self, reference: Pyramid, moving: Pyramid, matrix: Array) -> None:
        self.reference, self.moving, self.matrix = reference, moving, facing(matrix)
        self.outline = outline(self.matrix, reference.shape, moving.shape)
        self.size, self.zoom, self.is_swapped = math.sqrt(area(self.outline)), 1.0, False
        if self.size > 0:
            stretch = linear_part(np.linalg.inv(self.matrix), self.outline.mean(axis=0))
            self.zoom = math.sqrt(abs(np.linalg.det(stretch)))
        if self.zoom < 0.999:
            self.outline = outline(np.linalg.inv(self.matrix), moving.shape, reference.shape)
            self.size, self.zoom, self.is_swapped = math.sqrt(area(self.outline)), 1 / self.zoom, True

    def level_for(self, size: float) -> int:
        """The coarsest level on which the overlap is at least ``size`` pixels across, or else 0."""
        return math.floor(math.log2(max(self.size / size, 1)))

    def descend(self, coarsest: int, model: str) -> "Alignment":
        """Improve the matrix on each level from ``coarsest`` down."""
        alignment, finest = self, self.level_for(FINEST / 2)
        for level in range(coarsest, finest, -1):
            # A few hundred pixels can seldom tell a tilt from a mistake.
            is_early = model == "perspective" and level >= self.level_for(COARSEST)
            alignment = alignment.improve(level, "affine" if is_early else model, tolerance=0.02, robust=True)
        return alignment.improve(finest, model, tolerance=1e-3, robust=True, kernel="spline")

    def improve(self, level: int, model: str, *, detail: bool = False, **options: Any) -> "Alignment":
        """Run `levenberg_marquardt` on one level. Comparing only ``detail`` is less exact, but hard to fool."""
        if self.size < SMALLEST:
            return self
        f, g, from_f, from_g, start = self._on_level(level, Pyramid.detail if detail else Pyramid.blurred)
        if min(*f.shape, *g.shape) < 2:
            return self
        if detail:
            f, g = f / (f.std() or 1), g / (g.std() or 1)
        found = levenberg_marquardt(f, g, start, model=model, match_tones=not detail, **options)[-1].matrix
        matrix = from_f @ found @ np.linalg.inv(from_g)
        return Alignment(self.reference, self.moving, np.linalg.inv(matrix) if self.is_swapped else matrix)

    def agreement(self, level: int) -> tuple[float, float]:
        """The correlation of the pictures' detail on one level, and its standard deviation by chance."""
        if self.size < SMALLEST:
            return 0, 1
        f, g, _, _, matrix = self._on_level(level, Pyramid.blurred)
        x, y, depth = project(facing(np.linalg.inv(matrix)), pixel_grid(f.shape), g.shape)
        inside = (depth >= 0).reshape(f.shape).astype(float)
        if inside.sum() < SMALLEST**2:
            return 0, 1
        # Local means are taken over the overlap alone, or its border would be detail that both share.
        share = np.maximum(gaussian_filter(inside, 1.5), 1e-9)
        a, b = (
            inside * even_out(plane - gaussian_filter(plane * inside, 1.5) / share)
            for plane in (f, Interpolator(g, kernel="cubic")(x, y).reshape(f.shape))
        )
        a, b = (inside * (plane - plane.sum() / inside.sum()) for plane in (a, b))
        energy = math.sqrt(np.sum(a * a) * np.sum(b * b))
        if energy == 0:
            return 0, 1
        # The scores of all shifts show what chance can do with detail like this, such as stripes.
        scores = fft.irfft2(fft.rfft2(a) * fft.rfft2(b).conj(), f.shape) / energy
        return float(scores[0, 0]), math.sqrt(np.sum(scores**2) / inside.sum())

    def confidence(self, level: int) -> float:
        """The correlation of detail, less what the luckiest of millions of wrong matrices would reach."""
        correlation, chance = self.agreement(level)
        return math.tanh(math.atanh(min(max(correlation, 0), 0.999)) - _LOOKALIKE - _LUCK * chance)

    def _on_level(
        self, level: int, view: Callable[[Pyramid, float], tuple[Array, int]]
    ) -> tuple[Array, Array, Array, Array, Array]:
        """The coarse and fine pictures, the matrices from each to its original, and from fine to coarse."""
        coarse, fine = (self.moving, self.reference) if self.is_swapped else (self.reference, self.moving)
        sigma = 2**level if level else _FINEST_BLUR
        f, from_f = _trimmed(*view(coarse, sigma), sigma, self.outline)
        g, from_g = _trimmed(*view(fine, sigma * self.zoom), sigma * self.zoom)
        matrix = np.linalg.inv(self.matrix) if self.is_swapped else self.matrix
        return f, g, from_f, from_g, np.linalg.solve(from_f, matrix @ from_g)


def _trimmed(plane: Array, spacing: int, sigma: float, region: Array | None = None) -> tuple[Array, Array]:
    """Cut off the rim, where the blur made up values, and all that lies well away from a region."""
    margin = min(round(2 * sigma / spacing), min(plane.shape) // 12)
    low, high = np.array([margin, margin]), np.array(plane.shape[::-1]) - margin
    if region is not None:
        low = np.clip(region.min(axis=0) // spacing - 2, low, high - 1).astype(int)
        high = np.clip(region.max(axis=0) // spacing + 4, low + 1, high).astype(int)
    to_original = np.array([[spacing, 0, spacing * low[0]], [0, spacing, spacing * low[1]], [0, 0, 1.0]])
    return plane[low[1] : high[1], low[0] : high[0]], to_original
