import numpy as np
import pytest

from pixelcourse import InputError
from pixelcourse.arrays import as_shape, as_unit


@pytest.mark.parametrize("value", [np.nan, -np.nan, np.inf, -np.inf, 1.001, -0.001, 255.0])
def test_one_value_outside_the_unit_range_is_refused(value):
    image = np.full((5, 6), 0.5)
    image[3, 4] = value
    for view in (image, image.T, image[1::2, ::2], image.astype(">f8"), image.astype(np.float32)):
        with pytest.raises(InputError, match=r"finite|\[0, 1\]"):
            as_unit(view)


def test_the_ends_of_the_range_pass_and_rounding_errors_are_clipped():
    assert as_unit(np.array([[0.0, 5e-324, 1.0]])).tolist() == [[0, 5e-324, 1]]
    assert as_unit(np.array([[-0.0, -1e-9, 1 + 1e-9]])).tolist() == [[0, 0, 1]]


@pytest.mark.parametrize("shape", [(4, 5), [4, 5], (4, 5, 3), np.array([4, 5])])
def test_a_shape_gives_rows_and_columns(shape):
    assert as_shape(shape) == (4, 5)


@pytest.mark.parametrize("shape", [4, "45", (4,), (4, 5, 2), (0, 5), (4.5, 5), np.zeros((4, 5)), None])
def test_anything_else_is_no_shape(shape):
    with pytest.raises(InputError, match="shape"):
        as_shape(shape)
