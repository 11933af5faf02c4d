import math
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

from pixelcourse import InputError, halftone, sample

G = np.array(
    [[100, 100, 120, 140], [110, 110, 130, 150], [120, 150, 170, 200], [140, 170, 200, 250]], np.uint8
)
BAYER = halftone.bayer_matrix(4)
METHODS = {
    "random": lambda image: halftone.random_dither(image, rng=0),
    "ordered": lambda image: halftone.ordered_dither(image, BAYER),
    "block": lambda image: halftone.block_pattern_dither(image, BAYER),
    "screen": halftone.clustered_screen,
    "diffusion": halftone.error_diffusion,
}


def test_classroom_matrices():
    assert halftone.bayer_matrix(2).tolist() == [[0, 2], [3, 1]]
    assert BAYER.tolist() == [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]]
    assert halftone.bayer_matrix(3).tolist() == [[6, 8, 4], [1, 0, 3], [5, 2, 7]]


@pytest.mark.parametrize("bits", range(1, 6))
def test_bayer_matrix_equals_its_closed_form_in_bits(bits):
    y, x = np.indices((2**bits, 2**bits))
    digits = [2 * ((x ^ y) >> b & 1) + (y >> b & 1) for b in range(bits)]
    assert_array_equal(
        halftone.bayer_matrix(2**bits), sum(d * 4 ** (bits - 1 - b) for b, d in enumerate(digits))
    )


def test_classroom_dithers():
    assert halftone.pattern_number(G, 16).tolist() == [
        [6, 6, 8, 9],
        [7, 7, 8, 10],
        [8, 10, 11, 13],
        [9, 11, 13, 16],
    ]
    assert halftone.ordered_dither(G, BAYER).tolist() == [
        [1, 0, 1, 0],
        [0, 1, 0, 1],
        [1, 0, 1, 1],
        [0, 1, 0, 1],
    ]
    assert_array_equal(halftone.block_pattern_dither(G, BAYER), BAYER < 9)


@pytest.mark.parametrize(
    ("image", "expected", "left"),
    [
        (G, [[0, 1, 0, 1], [1, 0, 1, 0], [0, 1, 0, 1], [0, 1, 1, 1]], 65),
        ([[80, 90, 100, 110, 120], [95, 110, 120, 140, 170]], [[0, 1, 0, 0, 1], [0, 0, 1, 0, 1]], 115),
    ],
)
def test_classroom_zigzags(image, expected, left):
    result, error = halftone.zigzag_diffusion(np.array(image, np.uint8))
    assert result.tolist() == expected
    assert 255 * error == pytest.approx(left)


@pytest.mark.parametrize("levels", [2, 3, 4, 6])
@pytest.mark.parametrize("size", [1, 2, 3, 4, 8])
def test_ordered_dither_equals_its_definition_in_exact_fractions(size, levels):
    image = np.random.default_rng(size).permutation(256).astype(np.uint8).reshape(16, 16)
    matrix = halftone.bayer_matrix(size)
    result = halftone.ordered_dither(image, matrix, levels=levels)
    for (row, column), value in np.ndenumerate(image):
        scaled = Fraction(int(value), 255) * (levels - 1)
        below = math.floor(scaled)
        up = scaled - below >= Fraction(int(matrix[row % size, column % size]) + 1, size**2 + 1)
        assert result[row, column] == (below + up) / (levels - 1)


def test_patterning_gives_each_pixel_its_pattern():
    result = halftone.patterning(G[:2, :3], BAYER)
    assert result.reshape(2, 4, 3, 4).sum(axis=(1, 3)).tolist() == [[6, 6, 8], [7, 7, 8]]


def test_a_cut_off_block_takes_the_mean_of_its_own_pixels():
    image = np.array([[0, 0, 1.0], [0, 0, 1.0]])
    assert_array_equal(halftone.block_pattern_dither(image, halftone.bayer_matrix(2)), image)


@pytest.mark.parametrize("size", [1, 2, 5, 8])
def test_a_clustered_dot_grows_outward(size):
    matrix = halftone.clustered_matrix(size)
    distance = np.hypot(*(np.indices(matrix.shape) - (size - 1) / 2))
    assert sorted(matrix.flat) == list(range(size**2))
    assert (np.diff(distance.flat[np.argsort(matrix, axis=None)]) > -1e-9).all()


def test_a_screen_repeats_along_its_angle():
    dots = halftone.clustered_screen(
        np.full((200, 200), 0.3), cell_size=10, angle=math.degrees(math.atan2(3, 4))
    )
    assert (dots[6:, 8:] == dots[:-6, :-8]).mean() > 0.99
    assert (dots[:-6, 8:] == dots[6:, :-8]).mean() < 0.8


def textbook_diffusion(image, kernel, levels, serpentine):
    work, (height, width), reach = image.copy(), image.shape, kernel.shape[1] // 2
    palette = np.linspace(0, 1, levels)
    for row in range(height):
        backward = serpentine and row % 2
        for column in range(width)[:: -1 if backward else 1]:
            old = work[row, column]
            work[row, column] = palette[np.abs(palette - old).argmin()]
            error = old - work[row, column]
            for (down, across), share in np.ndenumerate(kernel[:, ::-1] if backward else kernel):
                if row + down < height and 0 <= column + across - reach < width:
                    work[row + down, column + across - reach] += error * share
    return work


@pytest.mark.parametrize("shape", [(1, 1), (1, 9), (9, 1), (2, 2), (13, 18)])
@pytest.mark.parametrize("kernel", halftone.KERNELS.values(), ids=["fs", "jjn", "stucki"])
def test_error_diffusion_equals_the_textbook_loop(shape, kernel):
    image = np.random.default_rng(1).random(shape)
    for levels, serpentine, fraction in [(2, False, 1), (2, True, 1), (5, True, 1), (3, False, 0.6)]:
        result = halftone.error_diffusion(
            image, kernel, levels=levels, serpentine=serpentine, fraction=fraction
        )
        assert_allclose(result, textbook_diffusion(image, fraction * kernel, levels, serpentine), atol=1e-12)
    assert_allclose(
        list(halftone.diffusion_steps(image, kernel))[-1], textbook_diffusion(image, kernel, 2, False)
    )


def test_floyd_steinberg_sends_each_share_the_right_way():
    after_two = list(halftone.diffusion_steps([[0, 0.16, 0], [0, 0, 0]]))[2]
    assert_allclose(after_two, [[0, 0, 0.07], [0.03, 0.05, 0.01]])
    assert [kernel.sum() for kernel in halftone.KERNELS.values()] == pytest.approx([1, 1, 1])


def test_floyd_steinberg_looks_like_pillows_from_afar():
    levels = (sample("camera", 128) * 255).astype(np.uint8)
    pillows = np.asarray(Image.fromarray(levels).convert("1"))
    ours = halftone.error_diffusion(levels)
    assert halftone.blurred_error(levels, ours) == pytest.approx(
        halftone.blurred_error(levels, pillows), rel=0.1
    )


def test_blurred_error_of_a_wave_follows_the_gaussians_response():
    wave = np.cos(2 * np.pi * (np.arange(160) + 0.5) / 16) * np.ones((4, 1))
    expected = math.exp(-2 * (math.pi * 2 / 16) ** 2) / math.sqrt(2)
    assert halftone.blurred_error(0 * wave, wave) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_every_method_is_binary_and_leaves_its_input(method, awkward_image):
    result = method(awkward_image)
    assert result.shape == awkward_image.shape
    assert set(np.unique(result)) <= {0, 1}


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_every_method_keeps_the_tone(method):
    for gray in (0, 1):
        assert (method(np.full((32, 32), gray, float)) == gray).all()
    for gray in (0.1, 0.37, 0.8):
        assert method(np.full((128, 128), gray)).mean() == pytest.approx(gray, abs=1 / 17)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: halftone.bayer_matrix(5), "power of two"),
        (lambda: halftone.ordered_dither(G, [[1, 2], [3, 4]]), "from 0 to 3 once"),
        (lambda: halftone.ordered_dither(G.astype(float), BAYER), r"lie in \[0, 1\]"),
        (lambda: halftone.error_diffusion(G, [[0, 0, 7], [3, 5, 1]]), "add up to at most 1"),
        (lambda: halftone.error_diffusion(G, [[0, 1]]), "odd number of columns"),
        (lambda: halftone.error_diffusion(G, [[0.5, 0, 0.5]]), "already decided"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
