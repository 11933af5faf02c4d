from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageOps
from skimage import color, exposure, util

from pixelcourse import InputError, intensity

CURVES = {
    "threshold": (partial(intensity.threshold, level=0.4), lambda f: float(f >= 0.4)),
    "posterize": (partial(intensity.posterize, levels=4), lambda f: sum(f >= k / 4 for k in (1, 2, 3)) / 3),
    "linear": (
        partial(intensity.gain_and_offset, gain=1.7, offset=0.1, pivot=0.3),
        lambda f: min(max(1.7 * (f - 0.3) + 0.4, 0), 1),
    ),
    "negative": (intensity.negative, lambda f: 1 - f),
    "log": (partial(intensity.log_compress, strength=50), lambda f: np.log(1 + 50 * f) / np.log(51)),
    "gamma": (partial(intensity.adjust_gamma, gamma=0.45), lambda f: f**0.45),
    "window": (partial(intensity.window, center=0.4, width=0.5), lambda f: min(max(2 * f - 0.3, 0), 1)),
    "piecewise": (
        partial(intensity.piecewise_stretch, points=[(0.6, 0.9), (0.2, 0.1)]),
        lambda f: f / 2 if f < 0.2 else 2 * f - 0.3 if f < 0.6 else 0.75 + f / 4,
    ),
    "slice": (partial(intensity.slice_levels, low=0.4, high=0.6), lambda f: float(0.4 <= f <= 0.6)),
    "slice, rest kept": (
        partial(intensity.slice_levels, low=0.2, high=0.4, keep_rest=True),
        lambda f: 1.0 if 0.2 <= f <= 0.4 else f,
    ),
}


@pytest.mark.parametrize("name", CURVES)
def test_each_curve_follows_its_formula(name, awkward_image):
    ours, formula = CURVES[name]
    assert_allclose(ours(awkward_image), np.vectorize(formula, otypes=[float])(awkward_image), atol=1e-12)


@pytest.mark.parametrize("bits", [8, 12, 16])
@pytest.mark.parametrize("name", CURVES)
def test_each_curve_works_on_whole_levels(name, bits):
    ours, formula = CURVES[name]
    top = 2**bits - 1
    image = np.random.default_rng(bits).integers(0, top + 1, (9, 7, 3)).astype(np.min_scalar_type(top))
    image[0, 0] = 0, top, 1
    result = intensity.apply_table(image, intensity.lookup_table(ours, levels=top + 1))
    assert result.dtype == image.dtype
    assert np.abs(result - top * np.vectorize(formula, otypes=[float])(image / top)).max() <= 0.5 + 1e-6


def test_agreement_with_scikit_image():
    image = 0.2 + 0.5 * np.random.default_rng(0).random((20, 30))
    assert_allclose(intensity.negative(image), util.invert(image))
    assert_allclose(intensity.adjust_gamma(image, 2.2), exposure.adjust_gamma(image, 2.2))
    assert_allclose(intensity.log_compress(image, 1), exposure.adjust_log(image))
    limits = tuple(np.percentile(image, [5, 95]))
    assert_allclose(intensity.stretch(image, saturate=5), exposure.rescale_intensity(image, limits))


def test_stretch_agrees_with_scikit_image(awkward_image):
    assert_allclose(intensity.stretch(awkward_image), exposure.rescale_intensity(awkward_image))


def test_classroom_stretch_of_signed_values():
    result = intensity.stretch([[-40, -10, -80], [30, 70, 10], [10, -60, -40]])
    assert np.round(255 * result).tolist() == [[68, 119, 0], [187, 255, 153], [153, 34, 68]]


def test_zero_strength_changes_nothing(awkward_image):
    assert_array_equal(intensity.log_compress(awkward_image, 0), awkward_image)


def test_piecewise_jumps_and_corners():
    row = [[0, 0.49, 0.5, 1]]
    assert intensity.piecewise_stretch(row, [(0.5, 0), (0.5, 1)]).tolist() == [[0, 0, 1, 1]]
    assert_allclose(intensity.piecewise_stretch(row, [(0, 1), (1, 0)]), [[1, 0.51, 0.5, 0]])


def test_srgb_agrees_with_scikit_image():
    grays = np.linspace(0, 1, 1001)
    luminance = color.rgb2xyz(np.dstack([grays] * 3))[0, :, 1]
    assert_allclose(intensity.srgb_to_linear(grays), luminance, atol=1e-6)


def test_srgb_round_trip_in_any_shape_and_type():
    values = np.append(np.linspace(-0.2, 1.2, 1401), 0.04045)
    assert_allclose(intensity.linear_to_srgb(intensity.srgb_to_linear(values)), values, atol=1e-12)
    assert intensity.linear_to_srgb([0, 1]).tolist() == intensity.srgb_to_linear([0, 1]).tolist() == [0, 1]
    assert intensity.srgb_to_linear(np.uint8(128)) == pytest.approx(0.2159, abs=1e-4)
    assert round(255 * float(intensity.linear_to_srgb(0.5))) == 188


@pytest.mark.parametrize("bits", [8, 12, 16])
def test_bit_planes_are_the_binary_digits(bits):
    image = np.random.default_rng(0).integers(0, 2**bits, (3, 5)).astype(np.min_scalar_type(2**bits - 1))
    planes = [intensity.bit_plane(image, plane, levels=2**bits) for plane in reversed(range(bits))]
    for place, level in np.ndenumerate(image):
        assert "".join(str(int(plane[place])) for plane in planes) == f"{level:0{bits}b}"
    assert not intensity.keep_top_planes(image, 0, levels=2**bits).any()


@pytest.mark.parametrize("planes", range(1, 9))
def test_top_planes_agree_with_pillow(planes):
    image = np.arange(256, dtype=np.uint8).reshape(8, 32)
    assert_array_equal(
        intensity.keep_top_planes(image, planes), ImageOps.posterize(Image.fromarray(image), planes)
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: intensity.apply_table([[0, 3]], [1, 2, 3]), "0 to 2"),
        (lambda: intensity.apply_table([[0.5]], [1, 2]), "whole gray levels"),
        (lambda: intensity.apply_table([[0]], [1]), "at least two"),
        (lambda: intensity.adjust_gamma([[0.5]], 0), "gamma"),
        (lambda: intensity.negative([[2.0]]), r"\[0, 1\]"),
        (lambda: intensity.piecewise_stretch([[0.5]], [(70, 20)]), "points"),
        (lambda: intensity.slice_levels([[0.5]], 0.6, 0.4), "high"),
        (lambda: intensity.window([[0.5]], 0.5, 0), "width"),
        (lambda: intensity.bit_plane([[1]], 8), "plane"),
        (lambda: intensity.srgb_to_linear([np.nan]), "finite"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
