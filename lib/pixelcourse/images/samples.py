"""The course's photographs. They come inside the scikit-image wheel, so nothing is downloaded."""

from importlib.resources import files

import numpy as np
from PIL import Image

from ..arrays import Array, require_choice
from .fitting import fit

_FILES = {
    "astronaut": "astronaut.png",
    "brick": "brick.png",
    "camera": "camera.png",
    "cat": "chelsea.png",
    "cell": "cell.png",
    "clock": "clock_motion.png",
    "coffee": "coffee.png",
    "coins": "coins.png",
    "galaxies": "hubble_deep_field.jpg",
    "grass": "grass.png",
    "gravel": "gravel.png",
    "horse": "horse.png",
    "microaneurysms": "microaneurysms.png",
    "retina": "retina.jpg",
    "rocket": "rocket.jpg",
    "text": "text.png",
    "tissue": "ihc.png",
}

SAMPLES = tuple(_FILES)


def sample(name: str, size: int | None = None, *, color: bool = False) -> Array:
    """Return one of the course's photographs as floats in [0, 1].

    Parameters
    ----------
    name
        One of `SAMPLES`.
    size
        If given, the picture's central square, resized to ``size`` × ``size``.
    color
        Shape (H, W, 3) if true, and (H, W) otherwise.

    Examples
    --------
    >>> sample("cat", 64, color=True).shape
    (64, 64, 3)
    """
    require_choice(name, "name", SAMPLES)
    # The stored values, as scikit-image gives them: `read_image` would apply the files' color profiles.
    with (files("skimage") / "data" / _FILES[name]).open("rb") as stream, Image.open(stream) as picture:
        layers = np.asarray(picture.convert("LA" if picture.mode == "L" else "RGBA")) / 255
    image = layers[..., :-1] * layers[..., -1:] + (1 - layers[..., -1:])
    return fit(image[..., 0] if image.shape[2] == 1 else image, size, color=color, square=True)
