"""Reading and writing picture files."""

from os import PathLike

import numpy as np
from numpy.typing import ArrayLike
from PIL import Image, ImageOps

from ..arrays import Array, as_image, to_levels
from ..errors import InputError


def read_image(path: str | PathLike[str]) -> Array:
    """Return a picture as floats in [0, 1], upright, with transparency laid over white."""
    try:
        with Image.open(path) as opened:
            picture = ImageOps.exif_transpose(opened)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error}") from None
    if picture.mode.startswith("I;16"):
        return as_image(np.asarray(picture))
    gray = picture.mode in ("1", "L", "LA")
    layers = np.asarray(picture.convert("LA" if gray else "RGBA")) / 255
    color, alpha = layers[..., :-1], layers[..., -1:]
    flattened = color * alpha + (1 - alpha)
    return flattened[..., 0] if gray else flattened


def write_image(path: str | PathLike[str], image: ArrayLike) -> None:
    """Save an image in [0, 1] at 8 bits, in the format that the file name's ending names."""
    Image.fromarray(to_levels(image)).save(path)
