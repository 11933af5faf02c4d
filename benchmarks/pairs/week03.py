"""Halftoning. Only Pillow has a counterpart, so it is shown without counting toward the mean."""

from collections.abc import Iterator

import numpy as np
from PIL import Image

from pixelcourse import halftone
from pixelcourse.arrays import Array, to_levels

from . import Pair


def pairs(image: Array) -> Iterator[Pair]:
    """``image`` is a gray photograph in [0, 1]: 512×512, and then ten times the pixels."""
    levels = to_levels(image)
    yield Pair(
        "Floyd–Steinberg",
        ours=lambda: halftone.error_diffusion(levels),
        peers={"Pillow": lambda: np.asarray(Image.fromarray(levels).convert("1"))},
        tolerance=0.02,
        distance=halftone.blurred_error,
    )
