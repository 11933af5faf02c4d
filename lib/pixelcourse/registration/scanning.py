"""The scanning-window search: one log-polar window, tried at every place in the other picture."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from ..arrays import Array, require_number
from ..geometry import center_of, similarity
from ..resample import Interpolator
from .pictures import Pyramid, gray

# Rings shrink by RATIO, which makes their samples about as far apart along a ring as across.
ANGLES, RINGS, RATIO = 36, 5, 2**0.25
_LARGEST_RADIUS = 0.45  # Of the shorter side.
_BLUR = 0.13  # Of a ring's radius.
_MOST_PLACES = 60_000
_BLOCK = 2048


class Scan(NamedTuple):
    """The best match of a window at each place of a grid. All but ``center`` have the grid's shape.

    ``x`` and ``y`` are the places, and ``score`` is a correlation coefficient. Turning the window by ``angle``
    degrees and enlarging it by ``scale`` about its ``center`` makes it look like that place.
    """

    x: Array
    y: Array
    score: Array
    angle: Array
    scale: Array
    center: Array

    def matrix(self, place: tuple[int, int] | None = None) -> Array:
        """The similarity that lays the window on the grid's (row, column), by default the best one."""
        row, column = place or divmod(int(self.score.argmax()), self.score.shape[1])
        x, y, angle, scale = (float(part[row, column]) for part in (self.x, self.y, self.angle, self.scale))
        return similarity(angle, scale, np.array([x, y]) - self.center, center=self.center)

    def peaks(self, count: int) -> list[tuple[int, int]]:
        """The (row, column) of the highest positive scores that top their neighbors, the best first."""
        is_peak = (self.score == ndimage.maximum_filter(self.score, 3)) & (self.score > 0)
        places = np.argwhere(is_peak)[np.argsort(-self.score[is_peak], kind="stable")[:count]]
        return [(row, column) for row, column in places.tolist()]


def scan(wide: ArrayLike, close_up: ArrayLike, *, max_zoom: float = 4) -> Scan:
    """Look for the middle of ``close_up`` all over ``wide``, at any angle, and return the `Scan`.

    The disk that nearly fills the close-up is compared with disks from that which nearly fills ``wide`` down
    to 1 / ``max_zoom`` of it. The answer is as rough as the steps: 10°, and a factor of 2**¼.

    References
    ----------
    S. Zokai and G. Wolberg, "Image registration using log-polar mappings for recovery of large-scale
    similarity and projective transformations", IEEE Trans. Image Processing 14, 2005.
    """
    require_number(max_zoom, "max_zoom", low=1, high=8)
    scene, part = Pyramid(gray(wide, "wide", 8)), Pyramid(gray(close_up, "close_up", 8))
    sizes = range(round(math.log(max_zoom, RATIO)) + 1)
    return scan_windows(scene, sizes, part, 0, [center_of(part.shape)])[0]


def radius_of(picture: Pyramid, ring: int) -> float:
    """The radius of a ring. Ring 0 nearly fills the picture, and ring 4 is half as large."""
    return _LARGEST_RADIUS * min(picture.shape) / RATIO**ring


def sample_rings(picture: Pyramid, x: Array, y: Array, rings: range) -> Array:
    """Log-polar images around many centers, as (centers, rings, angles). Larger rings see coarser detail."""
    turn = np.linspace(0, 2 * np.pi, ANGLES, endpoint=False)
    samples = np.empty((len(x), len(rings), ANGLES), np.float32)
    for k, ring in enumerate(rings):
        radius = radius_of(picture, ring)
        detail, spacing = picture.detail(_BLUR * radius)
        samples[:, k] = Interpolator(detail, mode="constant")(
            (x[:, None] + radius * np.cos(turn)) / spacing, (y[:, None] + radius * np.sin(turn)) / spacing
        )
    return samples


def scan_windows(
    wide: Pyramid, sizes: range, part: Pyramid, size: int, centers: Sequence[Array], stride: float = 0.11
) -> list[Scan]:
    """Scan for several windows of ``part`` at once.

    A window's size is the number of its outer ring. ``stride`` is a share of the smallest window's radius.
    """
    across, down = np.transpose(centers)
    windows = sample_rings(part, across, down, range(size, size + RINGS))
    turned = np.stack([np.roll(windows, turn, axis=2) for turn in range(ANGLES)], axis=1)
    turned = _standardized(turned.reshape(-1, RINGS * ANGLES))

    stride = max(stride * radius_of(wide, sizes[-1]), math.sqrt(math.prod(wide.shape) / _MOST_PLACES))
    y, x = np.meshgrid(
        *(np.arange((side - 1) / 2 % stride, side, stride) for side in wide.shape), indexing="ij"
    )
    score, choice = np.empty((x.size, len(centers))), np.empty((x.size, len(centers)), int)
    for first in range(0, x.size, _BLOCK):
        block = np.s_[first : first + _BLOCK]
        rings = sample_rings(wide, x.ravel()[block], y.ravel()[block], range(sizes[0], sizes[-1] + RINGS))
        # A zoom is a shift across the rings, and a turn is a shift along them.
        slid = (rings[:, k : k + RINGS].reshape(len(rings), -1) for k in range(len(sizes)))
        scores = np.concatenate(
            [(_standardized(rows) @ turned.T).reshape(len(rings), -1, ANGLES) for rows in slid], axis=2
        )
        choice[block] = scores.argmax(axis=2)
        score[block] = np.take_along_axis(scores, choice[block][..., None], axis=2)[..., 0]

    shift, turn = np.divmod(choice, ANGLES)
    angle = (turn * (360 / ANGLES) + 180) % 360 - 180
    scale = radius_of(wide, sizes[0]) / radius_of(part, size) / RATIO**shift
    score, angle, scale = (values.T.reshape(-1, *x.shape) for values in (score, angle, scale))
    return [Scan(x, y, *parts) for parts in zip(score, angle, scale, centers, strict=True)]


def _standardized(rows: Array) -> Array:
    """Rows with mean 0 and length 1, so that their dot products are correlation coefficients."""
    rows = rows - rows.mean(axis=1, keepdims=True)
    rows /= np.sqrt(np.einsum("ij,ij->i", rows, rows))[:, None] + 1e-20
    return rows
