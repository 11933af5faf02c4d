"""Giving colors to a gray image, so that its values are easier to tell apart."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_gray, as_unit, require_number
from ..errors import InputError


def slice_intensity(image: ArrayLike, palette: ArrayLike, *, boundaries: ArrayLike | None = None) -> Array:
    """Cut the gray scale into slices, and paint slice k with the color ``palette[k]``.

    By default the slices are equal. A gray that lies on a boundary belongs to the slice above it.

    >>> slice_intensity([[0.2, 0.5]], [(0, 0, 1), (1, 1, 0)])
    array([[[0., 0., 1.],
            [1., 1., 0.]]])
    """
    image, colors = as_gray(as_unit(image)), as_unit(palette, "palette")
    if colors.shape[1:] != (3,):
        raise InputError(f"palette must be a list of RGB colors, of shape (n, 3), not {colors.shape}.")
    cuts = np.arange(1, len(colors)) / len(colors)
    if boundaries is not None:
        cuts = as_array(boundaries, "boundaries", ndim=1)
        if len(cuts) != len(colors) - 1 or (np.diff(cuts) < 0).any():
            raise InputError(f"boundaries must be {len(colors) - 1} rising grays, one fewer than the colors.")
    return colors.take(np.searchsorted(cuts, image, side="right"), axis=0)


def transfer_curves(image: ArrayLike, curves: Sequence[Callable[[Array], ArrayLike]]) -> Array:
    """Send a gray image through three functions, and use the clipped results as red, green and blue.

    >>> transfer_curves([[0.25]], [np.sqrt, np.square, lambda f: 1 - f])
    array([[[0.5   , 0.0625, 0.75  ]]])
    """
    image = as_gray(as_unit(image))
    if len(curves) != 3:
        raise InputError(f"curves must be three functions, for red, green and blue, not {len(curves)}.")
    planes = [np.broadcast_to(as_array(curve(image), "A curve's result"), image.shape) for curve in curves]
    return np.clip(np.stack(planes, axis=-1), 0, 1)


def sinusoidal_pseudocolor(image: ArrayLike, *, frequency: float = 1, phase: float = 120) -> Array:
    """Use ½ − ½ cos(2π · frequency · f − c · phase) for channel c = 0, 1, 2. ``phase`` is in degrees.

    >>> sinusoidal_pseudocolor([[0.5]]).round(9)
    array([[[1.  , 0.25, 0.25]]])
    """
    require_number(frequency, "frequency")
    require_number(phase, "phase")

    def wave(channel: int) -> Callable[[Array], Array]:
        return lambda gray: 0.5 - 0.5 * np.cos(2 * np.pi * frequency * gray - channel * np.radians(phase))

    return transfer_curves(image, [wave(channel) for channel in range(3)])
