import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import ndimage

from pixelcourse import InputError, vision
from pixelcourse.scenes import stimuli


def test_classroom_equal_ratios():
    assert_allclose(vision.equal_ratio_levels(4, 1 / 8), [1 / 8, 1 / 4, 1 / 2, 1])


@pytest.mark.parametrize(("darkest", "weber"), [(0.01, 0.01), (0.001, 0.02), (1 / 8, 1), (0.2, 0.3)])
def test_the_levels_needed_are_the_fewest_that_will_do(darkest, weber):
    needed = vision.levels_needed(darkest, weber)
    assert_allclose(vision.equal_ratio_levels(needed, darkest), np.geomspace(darkest, 1, needed))
    enough, too_few = (vision.weber_ratio(*np.geomspace(darkest, 1, n)[:2]) for n in (needed, needed - 1))
    assert enough <= weber + 1e-12 < too_few


def test_angle_response_and_sensitivity():
    assert vision.visual_angle(2, 1) == pytest.approx(90)
    assert_allclose(vision.receptor_response([0, 5, 45], 5), [0, 0.5, 0.9])
    frequencies = np.arange(61)
    sensitivity = vision.contrast_sensitivity(frequencies)
    assert sensitivity.argmax() == 8
    assert_allclose(sensitivity[[0, 8]], [0.05, 0.98], atol=0.005)


def test_inhibition_is_a_difference_of_gaussians(awkward_image):
    center, around = (ndimage.gaussian_filter(awkward_image, s, radius=12, axes=(0, 1)) for s in (1.5, 3))
    result = vision.perceived(awkward_image, sigma=1.5, surround=3, inhibition=0.7)
    assert_allclose(result, 1.7 * center - 0.7 * around)


def test_spread_functions_are_responses_to_a_point_and_a_line():
    point = np.pad([[1.0]], 20)
    assert_allclose(vision.perceived(point), vision.point_spread(), atol=1e-15)
    assert_allclose(vision.perceived(point[20:21])[0], vision.line_spread(), atol=1e-15)


def test_patches_that_look_different_are_equal():
    picture = stimuli.patches([0, 255], 119)
    assert picture.dtype == np.uint8
    assert [np.unique(half).tolist() for half in np.hsplit(picture, 2)] == [[0, 119], [119, 255]]
    assert np.unique(stimuli.white_illusion()).tolist() == [0, 128, 255]
    edge = stimuli.cornsweet_edge()
    assert (edge[:, :60] == 128).all()
    assert (edge[:, -60:] == 128).all()


def test_staircase_steps_are_flat_and_equally_wide():
    assert stimuli.staircase([10, 20, 30], shape=(1, 6)).tolist() == [[10, 10, 20, 20, 30, 30]]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: vision.equal_ratio_levels(4, 0), "darkest"),
        (lambda: vision.weber_ratio(0, 1), "background"),
        (lambda: vision.receptor_response([-1], 1), "negative"),
        (lambda: vision.perceived([[0.5]], sigma=3, surround=2), "surround"),
        (lambda: stimuli.patches([0], 300), "0 to 255"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
