"""A printed page, and the uneven light that falls on it."""

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ..arrays import Array, Rng, as_shape

__all__ = ["INK", "PAPER", "printed_page", "uneven_light"]

INK, PAPER = 0.15, 0.85

_WORDS = (
    "light",
    "paper",
    "edge",
    "window",
    "pixel",
    "shadow",
    "mean",
    "gray",
    "sum",
    "ink",
    "of",
    "the",
    "a",
)
_OVERSAMPLING = 4


def printed_page(shape: tuple[int, int], *, rng: Rng = None) -> Array:
    """Return lines of random words in `INK` on `PAPER`, 24 pixels apart, with strokes about 2 pixels wide."""
    shape = as_shape(shape)
    generator, scale = np.random.default_rng(rng), _OVERSAMPLING
    canvas = Image.new("L", (scale * shape[1], scale * shape[0]))
    font, pen = ImageFont.load_default(18 * scale), ImageDraw.Draw(canvas)
    for top in range(2, shape[0] - 16, 24):
        words = " ".join(generator.choice(_WORDS, shape[1] // 16 + 1))
        pen.text((scale * int(generator.integers(3, 12)), scale * top), words, 255, font, stroke_width=1)
    return PAPER + (INK - PAPER) * (np.asarray(canvas.reduce(scale)) / 255)


def uneven_light(shape: tuple[int, int], *, rng: Rng = None) -> Array:
    """Return light that fades from 1 to 0.25 across the page in a random direction, with a soft ripple."""
    shape = as_shape(shape)
    generator = np.random.default_rng(rng)
    y, x = np.indices(shape) / max(shape)
    fade, ripple, phase = generator.uniform(0, 2 * np.pi, 3)
    light = (
        x * np.cos(fade)
        + y * np.sin(fade)
        + 0.12 * np.sin(7 * (x * np.cos(ripple) + y * np.sin(ripple)) + phase)
    )
    return 1 - 0.75 * (light.max() - light) / (np.ptp(light) or 1)
