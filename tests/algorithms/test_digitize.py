import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from skimage import transform

from pixelcourse import InputError, digitize

SHAPES = [(1, 1), (3, 5), (8, 2), (31, 17)]


def test_classroom_storage():
    assert digitize.storage_bits((2048, 2048), 7) == 29_360_128


@pytest.mark.parametrize("shape", SHAPES)
def test_area_sampling_agrees_with_scikit_image(awkward_image, shape):
    expected = transform.resize_local_mean(awkward_image, shape)
    assert_allclose(digitize.area_sample(awkward_image, shape), expected)


@pytest.mark.parametrize("shape", SHAPES)
def test_point_sampling_reads_the_center_of_each_cell(awkward_image, shape):
    height, width = awkward_image.shape[:2]
    fine = awkward_image.repeat(2 * shape[0], axis=0).repeat(2 * shape[1], axis=1)
    assert_array_equal(
        digitize.point_sample(awkward_image, shape), fine[height :: 2 * height, width :: 2 * width]
    )


@pytest.mark.parametrize("levels", [2, 3, 16, 4096, 65536])
def test_quantizing_picks_the_nearest_level(awkward_image, levels):
    grays = np.linspace(0, 1, levels)
    expected = grays[np.digitize(awkward_image, (grays[1:] + grays[:-1]) / 2)]
    assert_allclose(digitize.quantize(awkward_image, levels), expected)


def test_a_half_goes_up():
    assert digitize.quantize([[0.25, 0.75]], 3).tolist() == [[0.5, 1]]


@pytest.mark.parametrize("shape", [(256, 256), (300, 451), (1, 900), (900, 2)])
@pytest.mark.parametrize("budget", [8, 100, 32768])
def test_a_budget_is_kept_and_nearly_spent(shape, budget):
    for bits in range(1, 9):
        rows, columns = digitize.shape_for_budget(shape, budget, bits)
        assert 0 < rows * columns * bits <= budget < (rows + 1) * (columns + 1) * bits


def test_light_is_illumination_times_reflectance(awkward_image):
    lamp = np.full(awkward_image.shape[:2], 3.0)
    assert_allclose(digitize.reflected_light(lamp, awkward_image), 3 * awkward_image)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: digitize.quantize([[0.5]], 1), "levels"),
        (lambda: digitize.area_sample([[0.5]], 4), "rows, columns"),
        (lambda: digitize.point_sample([[0.5]], (0, 2)), "side"),
        (lambda: digitize.reflected_light([[-1.0]], [[0.5]]), "negative"),
        (lambda: digitize.reflected_light([[1.0, 1.0]], [[0.5]]), "size"),
        (lambda: digitize.shape_for_budget((4, 4), 3, 8), "budget"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
