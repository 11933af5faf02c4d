from fractions import Fraction

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from skimage import exposure

from pixelcourse import InputError, histogram, sample
from pixelcourse.arrays import to_levels

H = np.array([[1, 1, 3, 4], [2, 5, 3, 2], [8, 1, 8, 2], [4, 5, 3, 11]])
DEPTHS = [16, 256, 4096, 65536]


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("stretch", [[0, 0, 7, 9], [3, 12, 7, 3], [14, 0, 14, 3], [9, 12, 7, 15]]),
        ("round", [[3, 3, 8, 10], [6, 12, 8, 6], [14, 3, 14, 6], [10, 12, 8, 15]]),
        ("shift", [[2, 2, 8, 10], [5, 12, 8, 5], [14, 2, 14, 5], [10, 12, 8, 15]]),
    ],
)
def test_classroom_equalization(method, expected):
    assert histogram.equalize(H, levels=16, method=method).tolist() == expected


@pytest.mark.parametrize("scale", [1, 1 / 16, 0.1])
def test_classroom_shaping(scale):
    target = scale * np.array([0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 3, 0, 2, 0, 1, 0])
    expected = [[4, 4, 8, 10], [6, 10, 8, 6], [12, 4, 12, 6], [10, 10, 8, 14]]
    assert histogram.shape_to(H, target).tolist() == expected


@pytest.mark.parametrize("levels", DEPTHS)
def test_histograms_agree_with_numpy(awkward_image, levels):
    image = to_levels(awkward_image, levels)
    expected = np.bincount(image.ravel(), minlength=levels)
    assert_array_equal(histogram.counts(image, levels=levels), expected)
    assert_array_equal(histogram.counts(awkward_image, levels=levels), expected)
    assert_allclose(histogram.normalized(image, levels=levels), expected / image.size)
    assert_allclose(histogram.cumulative(image, levels=levels), expected.cumsum() / image.size)
    assert histogram.average_optical_density(image, levels=levels) == pytest.approx(image.mean())


@pytest.mark.parametrize("levels", DEPTHS)
def test_equalization_follows_its_definition_in_exact_arithmetic(awkward_image, levels):
    image = to_levels(awkward_image, levels)
    shares = [Fraction(int((image <= level).sum()), image.size) for level in image.ravel()]
    half = Fraction(1, 2)
    for method, expected in {
        "round": [int((levels - 1) * share + half) for share in shares],
        "shift": [max(0, int(levels * share + half) - 1) for share in shares],
    }.items():
        result = histogram.equalize(image, levels=levels, method=method)
        assert (result.dtype, result.shape, result.ravel().tolist()) == (image.dtype, image.shape, expected)
        assert_allclose(
            histogram.equalize(awkward_image, levels=levels, method=method), result / (levels - 1)
        )


@pytest.mark.parametrize("name", ["camera", "text", "coins"])
def test_equalization_agrees_with_opencv_and_scikit_image(name):
    image = to_levels(sample(name))
    assert_array_equal(histogram.equalize(image, method="stretch"), cv2.equalizeHist(image))
    assert_array_equal(histogram.equalize(image), to_levels(exposure.equalize_hist(image)))


def test_what_equalization_leaves_alone():
    flat, even = np.full((3, 4), 90, np.uint8), np.arange(256, dtype=np.uint8).reshape(16, 16)
    assert_array_equal(histogram.equalize(flat, method="stretch"), flat)
    assert_array_equal(histogram.equalize(even, method="shift"), even)
    once = histogram.equalize(to_levels(sample("text")))
    assert_array_equal(histogram.equalize(once), once)


def test_types_and_default_depths():
    assert histogram.equalize(np.array([[0, 300]], np.uint16)).tolist() == [[32768, 65535]]
    assert histogram.equalize(np.array([[0, 200]], np.uint8), levels=4096).tolist() == [[2048, 4095]]
    assert histogram.counts(np.array([[True, False]]))[[0, 255]].tolist() == [1, 1]


@pytest.mark.parametrize("levels", [2, 7, 256, 4096])
def test_exact_equalization_is_flat_and_keeps_the_order(awkward_image, levels):
    image = to_levels(awkward_image, levels)
    result = histogram.equalize_exactly(image, levels=levels).ravel()
    assert np.ptp(np.bincount(result, minlength=levels)) <= 1
    darker = image.ravel()[:, None] < image.ravel()
    assert (result[:, None] <= result)[darker].all()


def test_exact_equalization_breaks_ties_by_the_neighbors():
    assert histogram.equalize_exactly([[5, 2, 2, 2, 0, 0]], levels=6).tolist() == [[5, 4, 3, 2, 1, 0]]


@pytest.mark.parametrize("levels", DEPTHS)
def test_matching_picks_the_models_quantile(awkward_image, levels):
    image = to_levels(awkward_image, levels)
    model = to_levels(np.random.default_rng(1).random((6, 10)) ** 3, levels)
    ranks = [-(-int((image <= level).sum()) * model.size // image.size) - 1 for level in image.ravel()]
    assert_array_equal(histogram.match(image, model, levels=levels).ravel(), np.sort(model, axis=None)[ranks])
    assert_array_equal(histogram.match(image, image, levels=levels), image)


def test_setting_the_density_undoes_an_offset():
    image = np.random.default_rng(0).integers(60, 160, (8, 9), dtype=np.uint8)
    assert_array_equal(histogram.set_optical_density(image + 70, image.mean()), image)
    assert_allclose(histogram.set_optical_density((image - 50) / 255, image.mean() / 255), image / 255)
    assert histogram.set_optical_density([[0, 200]], 200).tolist() == [[100, 255]]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: histogram.equalize(H, levels=8), "0 to 7"),
        (lambda: histogram.equalize(H, method="floor"), "method"),
        (lambda: histogram.equalize([[1.5]]), r"\[0, 1\]"),
        (lambda: histogram.counts([[1, 2], [3]]), "rectangular"),
        (lambda: histogram.counts(H, levels=1), "levels"),
        (lambda: histogram.shape_to(H, np.zeros(16)), "target"),
        (lambda: histogram.match(H, [[300]]), "model"),
        (lambda: histogram.set_optical_density([[0.5]], 128), "density"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
