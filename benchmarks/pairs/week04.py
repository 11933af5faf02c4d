"""Color conversions."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import skimage.color

from pixelcourse import color, sample
from pixelcourse.arrays import Array

from . import Pair

# scikit-image builds its XYZ matrix from a white that differs from the sRGB standard's in the fourth place.
TOLERANCES = {"hsv": 1e-6, "yuv": 1e-5, "yiq": 1e-5, "xyz": 5e-4, "lab": 0.05}


def pairs(image: Array) -> Iterator[Pair]:
    """``image`` gives the size. The picture itself has to be in color."""
    rgb = sample("astronaut", len(image), color=True)
    for model, tolerance in TOLERANCES.items():
        forward, back = getattr(color, f"rgb_to_{model}"), getattr(color, f"{model}_to_rgb")
        yield Pair(
            f"RGB to {model.upper()}",
            ours=partial(forward, rgb),
            peers={"scikit-image": partial(getattr(skimage.color, f"rgb2{model}"), rgb)},
            tolerance=tolerance,
        )
        converted = forward(0.05 + 0.9 * rgb)
        yield Pair(
            f"{model.upper()} to RGB",
            ours=partial(back, converted),
            peers={"scikit-image": partial(getattr(skimage.color, f"{model}2rgb"), converted)},
            tolerance=5e-3,
        )
    other = np.ascontiguousarray(rgb[::-1])
    yield Pair(
        "Color difference",
        ours=lambda: color.delta_e(rgb, other),
        peers={"scikit-image": lambda: skimage.color.deltaE_cie76(*map(skimage.color.rgb2lab, (rgb, other)))},
        tolerance=0.05,
    )
