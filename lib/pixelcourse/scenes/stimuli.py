"""Pictures for experiments on the eye. All are uint8, so that the screen shows exactly these levels."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_levels, require_number, to_levels
from ..intensity import linear_to_srgb

__all__ = ["cornsweet_edge", "hermann_grid", "patches", "sensitivity_chart", "staircase", "white_illusion"]


def _screen_levels(levels: ArrayLike) -> Array:
    return as_levels(np.reshape(levels, (1, -1)), 256, "The levels")[0].astype(np.uint8)


def staircase(levels: ArrayLike, *, shape: tuple[int, int] = (120, 384)) -> Array:
    """Return flat upright bands, one for each level, as equal in width as the shape allows."""
    grays = _screen_levels(levels)
    return np.tile(grays[np.arange(shape[1]) * len(grays) // shape[1]], (shape[0], 1))


def patches(surrounds: ArrayLike, level: int) -> Array:
    """Return a row of 240×240 squares, one for each surround, each with a 60×60 patch of ``level`` in it."""
    around, (patch,) = _screen_levels(surrounds), _screen_levels(level)
    picture = staircase(around, shape=(240, 240 * len(around)))
    for left in range(90, picture.shape[1], 240):
        picture[90:150, left : left + 60] = patch
    return picture


def sensitivity_chart(contrast: float = 0.5) -> Array:
    """Return stripes that grow finer to the right, and fade from ``contrast`` at the bottom to 1/200 of it.

    The period falls from 200 pixels to 3, and the light varies as a sine. Half a level of seeded noise is
    added before rounding, so that stripes fainter than one level survive on average.
    """
    require_number(contrast, "contrast", low=0, high=1)
    phase = 2 * np.pi * np.cumsum(1 / np.geomspace(200, 3, 640))
    strength = contrast * np.geomspace(1 / 200, 1, 280)
    stored = linear_to_srgb(0.4 * (1 + np.outer(strength, np.sin(phase))))
    noise = np.random.default_rng(0).uniform(-0.5, 0.5, stored.shape) / 255
    return to_levels(np.clip(stored + noise, 0, 1))


def hermann_grid() -> Array:
    """Return black blocks between white streets, whose crossings seem to hold gray spots."""
    street = np.arange(248) % 40 < 8
    return to_levels(street[:, None] | street)


def white_illusion() -> Array:
    """Return bars, with level 128 set into the black ones on the left and the white ones on the right."""
    rows, columns = np.indices((248, 248))
    white = rows // 8 % 2 == 1
    gray = (abs(rows - 123.5) < 76) & (abs(columns - np.where(white, 178, 70)) < 26)
    return np.where(gray, 128, 255 * white).astype(np.uint8)


def cornsweet_edge() -> Array:
    """Return level 128, which rises toward the middle, drops there, and creeps back to 128."""
    from_middle = np.arange(248) - 123.5
    cusp = -np.sign(from_middle) * 28 * np.maximum(1 - abs(from_middle) / 56, 0) ** 2
    return np.tile(np.round(128 + cusp).astype(np.uint8), (248, 1))
