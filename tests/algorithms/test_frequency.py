import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, signal
from skimage import filters

from pixelcourse import InputError, borders, frequency, sample
from pixelcourse.arrays import per_channel

KERNEL_SHAPES = [(1, 1), (3, 3), (2, 2), (4, 7), (5, 2)]
SHAPES = [(1, 1), (1, 6), (2, 3), (8, 8), (9, 9), (7, 12)]


def random(*shape):
    return np.random.default_rng(1).normal(size=shape)


def distances(shape):
    rows, columns = np.indices(shape)
    return np.hypot(
        np.minimum(rows, shape[0] - rows) / shape[0], np.minimum(columns, shape[1] - columns) / shape[1]
    )


def wave(shape, u, v, phase=0.7):
    y, x = np.indices(shape)
    return np.cos(2 * np.pi * (u * x + v * y) + phase)


@pytest.mark.parametrize("shape", SHAPES)
def test_responses_equal_their_formulas(shape):
    d = distances(shape)
    assert_allclose(frequency.radial_frequency(shape), d)
    assert_allclose(np.hypot(*frequency.frequencies((*shape, 3))), d)
    assert_allclose(frequency.laplacian(shape), -((2 * np.pi * d) ** 2))
    for design, expected in [
        (frequency.ideal, 1.0 * (d <= 0.3)),
        (frequency.butterworth, 1 / (1 + (d / 0.3) ** 4)),
        (frequency.gaussian, np.exp(-(d**2) / 0.18)),
    ]:
        assert_allclose(design(shape, 0.3), expected)
        assert_allclose(design(shape, 0.3, high_pass=True), 1 - expected, atol=1e-15)


def test_ideal_filter_keeps_frequencies_on_its_circle():
    k = np.fft.fftfreq(100, 0.01).round()
    for steps in (5, 13, 25, 29):
        assert_array_equal(frequency.ideal((100, 100), steps / 100), k**2 + k[:, None] ** 2 <= steps**2)


def test_steep_butterworth_becomes_ideal_without_overflow():
    with np.errstate(over="raise"):
        assert_allclose(
            frequency.butterworth((16, 16), 0.16, order=2000), distances((16, 16)) < 0.16, atol=1e-9
        )


@pytest.mark.parametrize("high_pass", [False, True])
@pytest.mark.parametrize("order", [1, 2.5, 8])
def test_butterworth_agrees_with_scikit_image(awkward_image, order, high_pass):
    response = frequency.butterworth(awkward_image.shape, 0.15, order=order, high_pass=high_pass)
    expected = per_channel(filters.butterworth, awkward_image, 0.15, high_pass, order)
    assert_allclose(frequency.apply(awkward_image, response), expected, atol=1e-12)


def test_gaussian_response_is_the_gaussian_blur():
    image = random(40, 51)
    blurred = frequency.apply(image, frequency.gaussian(image.shape, 1 / (2 * np.pi * 2.5)))
    assert_allclose(blurred, ndimage.gaussian_filter(image, 2.5, mode="wrap", truncate=8), atol=1e-10)


def test_any_response_gives_the_real_part_of_the_inverse(awkward_image):
    real, imaginary = random(2, *awkward_image.shape[:2])
    for response in (real, real + 1j * imaginary):
        expected = per_channel(lambda f, h: np.fft.ifft2(np.fft.fft2(f) * h).real, awkward_image, response)
        assert_allclose(frequency.apply(awkward_image, response), expected, atol=1e-12)


@pytest.mark.parametrize("size", [*KERNEL_SHAPES, (25, 24)])
def test_transfer_function_convolves_around_the_borders(awkward_image, size):
    kernel, expected = random(*size), 0
    for (y, x), weight in np.ndenumerate(kernel):
        expected += weight * np.roll(awkward_image, (y - size[0] // 2, x - size[1] // 2), (0, 1))
    response = frequency.transfer_function(kernel, awkward_image.shape)
    assert_allclose(frequency.apply(awkward_image, response), expected, atol=1e-11)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_symmetric_kernel_shifts_nothing(shape):
    response = frequency.transfer_function(np.outer([1, 2, 1], [1, 4, 6, 4, 1]), shape)
    assert_allclose(response.imag, 0, atol=1e-12)


@pytest.mark.parametrize("shape", SHAPES)
def test_impulse_response_undoes_transfer_function(shape):
    kernel = random(*shape)
    assert_allclose(frequency.impulse_response(frequency.transfer_function(kernel, shape)), kernel)


@pytest.mark.parametrize("mode", borders.MODES)
@pytest.mark.parametrize("size", KERNEL_SHAPES)
def test_fft_filters_equal_the_direct_ones(awkward_image, size, mode):
    kernel, options = random(*size), {"mode": mode, "cval": 0.3}
    convolved = per_channel(ndimage.convolve, awkward_image, kernel, **options)
    correlated = per_channel(ndimage.correlate, awkward_image, kernel, **options)
    response = frequency.transfer_function(kernel, frequency.padded_shape(awkward_image.shape, 3))
    assert_allclose(frequency.fft_convolve(awkward_image, kernel, **options), convolved, atol=1e-12)
    assert_allclose(frequency.fft_correlate(awkward_image, kernel, **options), correlated, atol=1e-12)
    assert_allclose(frequency.apply(awkward_image, response, **options), convolved, atol=1e-12)


@pytest.mark.parametrize("size", [*KERNEL_SHAPES, (25, 24)])
def test_full_convolution_equals_the_direct_one(awkward_image, size):
    expected = per_channel(signal.convolve2d, awkward_image, random(*size))
    assert_allclose(frequency.full_convolution(awkward_image, random(*size)), expected, atol=1e-11)


def test_classroom_correlation():
    c = [
        [100, 110, 120, 130, 140],
        [120, 120, 130, 130, 140],
        [130, 140, 150, 150, 160],
        [140, 150, 150, 160, 170],
        [150, 160, 170, 180, 190],
    ]
    result = frequency.fft_correlate(c, np.outer([1, 3, 1], [1, 3, 1]))
    assert_allclose(result[1:-1, 1:-1], [[3080, 3260, 3390], [3450, 3620, 3740], [3720, 3870, 4060]])


def test_only_sharp_cutoffs_ring():
    step = np.repeat([[0.0, 1.0]], 1000, axis=1)

    def overshoot(design, **options):
        return frequency.apply(step, design(step.shape, 0.03, **options)).max() - 1

    assert overshoot(frequency.gaussian) < 1e-9
    assert overshoot(frequency.butterworth, order=1) < 1e-5
    assert overshoot(frequency.butterworth, order=2) == pytest.approx(0.034, abs=0.002)
    assert overshoot(frequency.ideal) == pytest.approx(0.09, abs=0.002)


def test_laplacian_differentiates_a_smooth_bump():
    y, x = np.indices((64, 65)) - 32
    squared, sigma = x**2 + y**2, 3
    bump = np.exp(-squared / (2 * sigma**2))
    expected = (squared - 2 * sigma**2) / sigma**4 * bump
    assert_allclose(frequency.apply(bump, frequency.laplacian(bump.shape)), expected, atol=1e-10)


def test_emphasis_is_unsharp_masking():
    image = random(40, 41)
    high_pass = frequency.gaussian(image.shape, 1 / (4 * np.pi), high_pass=True)
    detail = image - ndimage.gaussian_filter(image, 2, mode="wrap", truncate=8)
    result = frequency.apply(image, frequency.emphasis(high_pass, offset=0.5, gain=3))
    assert_allclose(result, 0.5 * image + 3 * detail, atol=1e-7)


@pytest.mark.parametrize("order", [1, 3])
def test_band_has_its_stated_center_and_width(order):
    # The half-gain circles lie at 0.09 and 0.16: 0.07 apart, with the geometric mean 0.12.
    passed = frequency.band_pass((100, 100), 0.12, 0.07, order=order)
    assert_allclose(passed[0, [0, 9, 12, 16]], [0, 0.5, 1, 0.5], atol=1e-12)
    assert passed[18, 0] == pytest.approx(1 / (1 + (10 / 7) ** (2 * order)))
    assert_allclose(frequency.band_reject((100, 100), 0.12, 0.07, order=order), 1 - passed)


@pytest.mark.parametrize("shape", [(40, 50), (41, 35)])
def test_notch_parts_one_wave_from_its_mirror_image(shape):
    u, v = 9 / shape[1], 5 / shape[0]
    kept, removed = 0.5 + wave(shape, u, -v), wave(shape, u, v)
    for design, expected in [(frequency.notch_reject, kept), (frequency.notch_pass, removed)]:
        assert_allclose(frequency.apply(kept + removed, design(shape, [(u, v)], 0.01)), expected, atol=1e-4)


def test_notch_is_half_at_its_radius_and_wraps_around():
    response = frequency.notch_reject((100, 100), [(0.49, 0.25)], 0.03, order=4)
    assert_allclose(response[25, [46, 49, 52]], [0.5, 0, 0.5], atol=1e-6)
    assert_allclose(response, np.roll(response[::-1, ::-1], 1, (0, 1)), atol=1e-12)


def test_homomorphic_equals_its_spatial_form(awkward_image):
    logarithm = np.log(awkward_image + 0.01)
    level = logarithm.mean(axis=(0, 1))
    slow = per_channel(ndimage.gaussian_filter, logarithm, 2, truncate=8)
    expected = np.exp(level + 0.5 * (slow - level) + 2 * (logarithm - slow)) - 0.01
    assert_allclose(frequency.homomorphic(awkward_image, 1 / (4 * np.pi)), expected, rtol=1e-6, atol=1e-8)


def test_homomorphic_with_unit_powers_changes_nothing():
    image = sample("camera", 32).round(1)
    assert_allclose(frequency.homomorphic(image, gamma_low=1, gamma_high=1), image, atol=1e-12)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: frequency.butterworth((8, 8), 0), "cutoff"),
        (lambda: frequency.butterworth((8, 8), 0.1, order=0), "order"),
        (lambda: frequency.gaussian(np.ones((8, 8)), 0.1), "image.shape"),
        (lambda: frequency.ideal((8, 0), 0.1), "side"),
        (lambda: frequency.band_pass((8, 8), 0.1, 0), "width"),
        (lambda: frequency.notch_reject((8, 8), [1, 2, 3], 0.1), "pairs"),
        (lambda: frequency.apply(np.ones((8, 8)), np.ones((9, 9))), "mode"),
        (lambda: frequency.apply(np.ones((8, 8)), np.ones((7, 9)), mode="wrap"), "shape"),
        (lambda: frequency.apply(np.ones((2, 2)), np.full((2, 2), np.nan)), "finite"),
        (lambda: frequency.fft_convolve(np.ones((8, 8)), [1, 2]), "kernel"),
        (lambda: frequency.fft_convolve(np.ones((8, 8)), [[1]], mode="same"), "mode"),
        (lambda: frequency.homomorphic(-np.ones((8, 8))), r"\[0, 1\]"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
