import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

from pixelcourse import InputError, local, sample
from pixelcourse.arrays import to_levels
from pixelcourse.borders import MODES

NUMPY_MODES = {"reflect": "symmetric", "mirror": "reflect", "nearest": "edge"}


def windows(image, size, mode="reflect"):
    margins = [(size // 2, size // 2)] * 2 + [(0, 0)] * (image.ndim - 2)
    padded = np.pad(image, margins, mode=NUMPY_MODES.get(mode, mode))
    return np.lib.stride_tricks.sliding_window_view(padded, (size, size), axis=(0, 1))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("size", [1, 3, 25])
def test_statistics_are_those_of_each_window(awkward_image, size, mode):
    mean, deviation = local.statistics(awkward_image, size, mode=mode)
    assert_allclose(mean, ndimage.uniform_filter(awkward_image, size, mode=mode, axes=(0, 1)), atol=1e-12)
    assert_allclose(deviation, windows(awkward_image, size, mode).std(axis=(-2, -1)), atol=1e-9)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(("size", "levels"), [(1, 256), (3, 8), (25, 256), (5, 4096), (3, 65536)])
def test_equalization_ranks_each_pixel_in_its_window(awkward_image, size, levels, mode):
    image = to_levels(awkward_image, levels)
    share = (windows(image, size, mode) <= image[..., None, None]).mean(axis=(-2, -1))
    result = local.equalize(image, size, levels=levels, mode=mode)
    assert result.dtype == image.dtype
    assert_array_equal(result, np.round((levels - 1) * share))
    assert_allclose(local.equalize(awkward_image, size, levels=levels, mode=mode), result / (levels - 1))


def test_statistical_differencing_follows_its_formula(awkward_image):
    mean, deviation = (summary(windows(awkward_image, 5), axis=(-2, -1)) for summary in (np.mean, np.std))
    expected = 0.3 * 0.6 + 0.7 * mean + (awkward_image - mean) / (1 / 4 + deviation / 0.25)
    result = local.statistical_differencing(
        awkward_image, 5, target_mean=0.6, target_deviation=0.25, gain_limit=4, mean_weight=0.3
    )
    assert_allclose(result, np.clip(expected, 0, 1), atol=1e-9)


def test_customary_enhancement_pixel_by_pixel():
    image = sample("camera", 48)
    result, chosen = local.enhance_by_statistics(image)
    for place in np.ndindex(image.shape):
        window = windows(image, 3)[place]
        wanted = window.mean() <= 0.4 * image.mean() and 0.02 <= window.std() / image.std() <= 0.4
        assert chosen[place] == wanted
        assert result[place] == (min(4 * image[place], 1) if wanted else image[place])
    assert 0 < chosen.sum() < chosen.size


def test_enhancement_treats_channels_apart(awkward_image):
    result, _ = local.enhance_by_statistics(awkward_image, k0=0.9, k2=1)
    first = np.atleast_3d(awkward_image)[..., 0]
    assert_allclose(np.atleast_3d(result)[..., 0], local.enhance_by_statistics(first, k0=0.9, k2=1)[0])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: local.statistics([[0.5]], 4), "odd"),
        (lambda: local.equalize([[0.5]], 3, mode="edge"), "mode"),
        (lambda: local.statistical_differencing([[0.5]], 3, target_deviation=0), "target_deviation"),
        (lambda: local.enhance_by_statistics([[0.5]], k0=-1), "k0"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
