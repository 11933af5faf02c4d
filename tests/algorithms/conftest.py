import numpy as np
import pytest

SHAPES = {"one pixel": (1, 1), "tiny": (2, 3), "odd": (15, 15), "wide": (9, 22), "tall": (21, 8)}


def _image(kind):
    shape = {**SHAPES, "flat": (12, 12), "color": (11, 14, 3)}[kind]
    image = np.full(shape, 0.4) if kind == "flat" else np.random.default_rng(0).random(shape)
    image.flags.writeable = False  # A function that writes into its input fails at once.
    return image


@pytest.fixture(params=[*SHAPES, "flat"])
def awkward_gray(request):
    return _image(request.param)


@pytest.fixture(params=[*SHAPES, "flat", "color"])
def awkward_image(request):
    return _image(request.param)
