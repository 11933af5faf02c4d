import operator
from fractions import Fraction
from math import floor

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pixelcourse import InputError, arithmetic
from pixelcourse.arrays import to_levels

OPERATORS = {"add": operator.add, "subtract": operator.sub, "multiply": operator.mul, "divide": Fraction}


def test_classroom_logic():
    assert arithmetic.logic([[158]], [[235]], "and").item() == 138


@pytest.mark.parametrize("levels", [256, 4096, 65536])
@pytest.mark.parametrize("name", OPERATORS)
def test_operations_follow_exact_arithmetic(awkward_image, name, levels):
    first = to_levels(awkward_image, levels)
    second = np.random.default_rng(1).integers(1, levels, first.shape).astype(first.dtype)
    exact = list(map(OPERATORS[name], first.ravel().tolist(), second.ravel().tolist()))
    low, high, half = min(0, *exact), max(levels - 1, *exact), Fraction(1, 2)
    for policy, expected in {
        "wrap": [floor(value + half) % levels for value in exact],
        "clip": [min(max(floor(value + half), 0), levels - 1) for value in exact],
        "rescale": [floor(Fraction(value - low) * (levels - 1) / (high - low) + half) for value in exact],
    }.items():
        result = getattr(arithmetic, name)(first, second, policy=policy, levels=levels)
        assert (result.dtype, result.ravel().tolist()) == (first.dtype, expected)


def test_numpy_wraps_and_opencv_clips():
    first, second = np.random.default_rng(0).integers(0, 256, (2, 9, 11), dtype=np.uint8)
    assert_array_equal(arithmetic.add(first, second, policy="wrap"), first + second)
    assert_array_equal(arithmetic.subtract(first, second), cv2.subtract(first, second))


@pytest.mark.parametrize("levels", [256, 4096, 65536])
def test_logic_with_a_mask(awkward_image, levels):
    image = to_levels(awkward_image, levels)
    mask = np.random.default_rng(1).random(image.shape[:2]) < 0.5
    white = levels - 1
    for operation, (inside, outside) in {
        "and": (image, 0 * image),
        "or": (0 * image + white, image),
        "xor": (white - image, image),
        "and not": (0 * image, image),
    }.items():
        result = arithmetic.logic(image, mask, operation, levels=levels)
        assert_array_equal(result[mask], inside[mask])
        assert_array_equal(result[~mask], outside[~mask])
    kept = arithmetic.apply_mask(awkward_image, mask, cval=2)
    assert_array_equal(kept[mask], awkward_image[mask])
    assert (kept[~mask] == 2).all()


def test_dissolve_difference_and_mask_mode(awkward_image):
    other = np.random.default_rng(1).random(awkward_image.shape)
    expected = cv2.addWeighted(awkward_image.copy(), 0.7, other, 0.3, 0)
    assert_allclose(arithmetic.cross_dissolve(awkward_image, other, 0.3), expected)
    change = np.atleast_3d(cv2.absdiff(awkward_image.copy(), other)).max(axis=2)
    assert_array_equal(arithmetic.frame_difference(awkward_image, other, 0.4), change > 0.4)
    assert_allclose(arithmetic.mask_mode_subtract(awkward_image - 0.05, awkward_image, gain=4), 0.3)


def test_bytes_do_not_wrap_in_a_difference():
    assert not arithmetic.frame_difference(np.uint8([[101]]), np.uint8([[100]]), 0.1).any()


def test_averaging_agrees_with_numpy(awkward_image):
    frames = [awkward_image, awkward_image**2, 1 - awkward_image]
    assert_allclose(arithmetic.average_frames(iter(frames)), np.mean(frames, axis=0))


def test_noise_falls_with_the_root_of_the_count():
    frames = np.random.default_rng(0).normal(0.5, 0.2, (25, 100, 100))
    assert arithmetic.average_frames(frames).std() == pytest.approx(0.2 / 5, rel=0.03)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: arithmetic.add([[0.5]], 1), "whole gray levels"),
        (lambda: arithmetic.add([[1, 2]], [[1], [2]]), "shape"),
        (lambda: arithmetic.add([[1]], 1, policy="saturate"), "policy"),
        (lambda: arithmetic.divide([[1]], 0), "zero"),
        (lambda: arithmetic.logic([[1]], [[2]], "or", levels=10), "power of two"),
        (lambda: arithmetic.cross_dissolve([[0.0]], [[1.0]], 2), "mix"),
        (lambda: arithmetic.average_frames([]), "at least one"),
        (lambda: arithmetic.average_frames([[[0.0]], [[0.0, 1.0]]]), "one shape"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
