"""Bringing a picture to the size and kind that a lesson works at."""

import numpy as np
from PIL import Image

from ..arrays import Array, per_channel, require_integer, to_gray


def fit(image: Array, size: int | None, *, color: bool, square: bool) -> Array:
    """Return a gray or color copy: the central square at ``size``, or all of it shrunk to fit ``size``."""
    image = image if color else to_gray(image)
    if size is not None:
        require_integer(size, "size", low=1, high=8192)
        height, width = image.shape[:2]
        if square:
            side = min(height, width)
            top, left = (height - side) // 2, (width - side) // 2
            image = resized(image[top : top + side, left : left + side], size, size)
        else:
            scale = min(1, size / max(height, width))
            image = resized(image, max(1, round(height * scale)), max(1, round(width * scale)))
    return np.dstack([image] * 3) if color and image.ndim == 2 else image.copy()


def resized(image: Array, height: int, width: int, extent: tuple[float, float] | None = None) -> Array:
    """``extent`` is the width and height that hold the picture, where its last pixels are partly padding."""
    box = (0, 0, *extent) if extent else None
    if image.shape[:2] == (height, width):
        return image

    def resize(plane: Array) -> Array:
        source = Image.fromarray(plane.astype(np.float32))
        return np.asarray(source.resize((width, height), Image.Resampling.LANCZOS, box), dtype=np.float64)

    return np.clip(per_channel(resize, image), 0, 1)
