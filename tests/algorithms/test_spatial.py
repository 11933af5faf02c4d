import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, signal
from skimage import filters

from pixelcourse import InputError, intensity, sample, spatial
from pixelcourse.borders import MODES
from pixelcourse.scenes import pages

C = np.array(
    [
        [100, 110, 120, 130, 140],
        [120, 120, 130, 130, 140],
        [130, 140, 150, 150, 160],
        [140, 150, 150, 160, 170],
        [150, 160, 170, 180, 190],
    ]
)
NUMPY_MODES = {"reflect": "symmetric", "mirror": "reflect", "nearest": "edge", "wrap": "wrap"}
PLANE = {"axes": (0, 1)}
every_mode = pytest.mark.parametrize("mode", MODES)


def close(ours, theirs, tolerance=1e-10):
    assert np.shape(ours) == np.shape(theirs)
    assert_allclose(ours, theirs, rtol=0, atol=tolerance)


def with_border(image, reach, mode, cval=0.3):
    widths = [(reach, reach)] * 2 + [(0, 0)] * (image.ndim - 2)
    if mode == "constant":
        return np.pad(image, widths, constant_values=cval)
    return np.pad(image, widths, mode=NUMPY_MODES[mode])


def sorted_windows(image, size, mode):
    padded = with_border(image, size // 2, mode)
    shifts = [padded[i:, j:][: image.shape[0], : image.shape[1]] for i, j in np.ndindex(size, size)]
    return np.sort(shifts, axis=0)


def impulse(side):
    return np.pad([[1.0]], side // 2)


def test_classroom_correlations():
    assert spatial.correlate_valid(C, [[1, 3, 1], [3, 9, 3], [1, 3, 1]]).tolist() == [
        [3080, 3260, 3390],
        [3450, 3620, 3740],
        [3720, 3870, 4060],
    ]
    edges = spatial.correlate_valid(C, 9 * impulse(3) - 1)
    assert edges.tolist() == [[-40, -10, -80], [30, 70, 10], [10, -60, -40]]


def test_classroom_medians():
    assert spatial.median_filter([[88, 86, 90], [83, 52, 85], [80, 78, 82]], 3)[1, 1] == 83
    window = [[10, 18, 19], [20, 200, 15], [25, 20, 25]]
    means = [spatial.k_nearest_median(window, 3, k)[1, 1] for k in (1, 2, 3, 4)]
    close(means, [19.67, 20.4, 20.29, 39.11], 0.005)


@every_mode
@pytest.mark.parametrize("shape", [(1, 1), (3, 3), (2, 5), (4, 4), (7, 1)])
def test_correlation_and_convolution_agree_with_scipy(awkward_image, mode, shape):
    kernel, options = np.random.default_rng(1).normal(size=shape), {"mode": mode, "cval": 0.3}
    for ours, theirs in [(spatial.correlate, ndimage.correlate), (spatial.convolve, ndimage.convolve)]:
        close(ours(awkward_image, kernel, **options), theirs(awkward_image, kernel, **options, **PLANE))


@every_mode
def test_a_kernel_much_larger_than_the_image(mode):
    rng = np.random.default_rng(2)
    image, column, row = rng.random((3, 4)), rng.normal(size=31), rng.normal(size=31)
    expected = signal.correlate2d(with_border(image, 15, mode), np.outer(column, row), mode="valid")
    close(spatial.correlate(image, np.outer(column, row), mode=mode, cval=0.3), expected)
    close(spatial.correlate_separable(image, column, row, mode=mode, cval=0.3), expected)
    close(spatial.correlate(image, row[None], mode=mode), ndimage.correlate1d(image, row, mode=mode))


def test_the_input_side_view_is_full_convolution(awkward_gray):
    kernel = np.random.default_rng(3).normal(size=(3, 4))
    close(spatial.convolve_full(awkward_gray, kernel), signal.convolve2d(awkward_gray, kernel))


def test_separable_terms_rebuild_the_kernel_and_leave_the_least_error():
    kernel = np.random.default_rng(4).normal(size=(5, 7))
    energies = np.linalg.eigvalsh(kernel @ kernel.T)[::-1]
    for rank in (1, 3, 5, 9):
        rebuilt = sum(np.outer(*term) for term in spatial.separable_terms(kernel, rank))
        close(np.sum((rebuilt - kernel) ** 2), energies[rank:].sum())
    assert len(spatial.separable_terms(spatial.gaussian_kernel(2))) == 1
    assert len(spatial.separable_terms(spatial.sinc_kernel(15))) == 1


@pytest.mark.parametrize("size", [1, 3, 7, 21])
def test_kernels_are_symmetric_and_add_up_to_one(size):
    for kernel in (
        spatial.box_kernel(size),
        spatial.gaussian_kernel(size / 6, size=size),
        spatial.pillbox_kernel(size / 2),
        spatial.sinc_kernel(size),
        spatial.edge_enhancing_kernel(size, amount=2),
    ):
        assert kernel.shape == (size, size)
        close(kernel.sum(), 1)
        close(kernel, np.rot90(kernel))


def test_kernels_follow_their_formulas():
    y, x = np.mgrid[-12:13, -12:13]
    close(spatial.gaussian_kernel(3), np.exp(-(x**2 + y**2) / 18) / (18 * np.pi), 1e-5)
    fine = np.hypot(*(np.indices((1100, 1100)) - 549.5)) <= 530
    close(spatial.pillbox_kernel(5.3) * np.pi * 5.3**2, fine.reshape(11, 100, 11, 100).mean((1, 3)), 0.005)
    sinc, t = spatial.sinc_kernel(25, lobes=2)[12], np.pi * np.arange(1, 13) / 6.25
    close(sinc[13:] / sinc[12], np.sin(t) / t)


@every_mode
@pytest.mark.parametrize("size", [1, 2, 5, 33])
def test_box_and_gaussian_agree_with_scipy(awkward_image, mode, size):
    options = {"mode": mode, "cval": 0.3}
    once = ndimage.uniform_filter(awkward_image, size, **options, **PLANE)
    close(spatial.box_filter(awkward_image, size, **options), once)
    twice = ndimage.uniform_filter(once, size, **options, **PLANE)
    close(spatial.box_filter(awkward_image, size, passes=2, **options), twice)
    sigma = (size - 1) / 5
    expected = ndimage.gaussian_filter(awkward_image, sigma, **options, **PLANE)
    close(spatial.gaussian_filter(awkward_image, sigma, **options), expected)


def test_the_variances_of_repeated_boxes_add():
    profile = spatial.box_filter(impulse(41), 7, passes=4).sum(axis=0)
    close(profile @ np.arange(-20, 21) ** 2, 4 * (7**2 - 1) / 12)


@every_mode
@pytest.mark.parametrize("decay", [0, 0.3, 0.9])
def test_the_recursion_equals_an_exponential_kernel(awkward_image, mode, decay):
    weights, expected = (1 - decay) / (1 + decay) * decay ** np.abs(np.arange(-300, 301)), awkward_image
    for axis in (0, 1):
        expected = ndimage.correlate1d(expected, weights, axis, mode=mode, cval=0.3)
    close(spatial.exponential_filter(awkward_image, decay, mode=mode, cval=0.3), expected)


def test_directional_smoothing_follows_its_definition(awkward_image):
    padded = with_border(awkward_image, 2, "constant")
    result = spatial.directional_smoothing(awkward_image, 5, mode="constant", cval=0.3)
    for y, x in np.ndindex(awkward_image.shape[:2]):
        means = [
            np.mean([padded[y + 2 + k * dy, x + 2 + k * dx] for k in range(-2, 3)], axis=0)
            for dy, dx in [(0, 1), (1, 0), (1, 1), (1, -1)]
        ]
        close(result[y, x], min(means, key=lambda mean: np.sum((mean - awkward_image[y, x]) ** 2)))


def test_flattening_follows_its_definition(awkward_image):
    light, dark_rimmed = np.empty_like(awkward_image), np.empty_like(awkward_image)
    for y, x in np.ndindex(light.shape[:2]):
        window = awkward_image[max(y - 3, 0) : y + 4, max(x - 3, 0) : x + 4]
        light[y, x], dark_rimmed[y, x] = window.mean(axis=(0, 1)), window.sum(axis=(0, 1)) / 49
    level = awkward_image.mean(axis=(0, 1))
    close(spatial.estimate_illumination(awkward_image, 3, correct_borders=False), dark_rimmed)
    close(spatial.flatten_illumination(awkward_image, 3), awkward_image / light * level)
    close(spatial.flatten_illumination(awkward_image, 3, method="subtract"), awkward_image - light + level)


def test_flattening_black_stays_black():
    assert not spatial.flatten_illumination(np.zeros((4, 4)), 1).any()


@every_mode
@pytest.mark.parametrize("size", [1, 3, 5, 25])
def test_rank_filters_choose_from_the_sorted_window(awkward_image, mode, size):
    options, middle = {"mode": mode, "cval": 0.3}, size**2 // 2
    ordered = sorted_windows(awkward_image, size, mode)
    assert_array_equal(spatial.median_filter(awkward_image, size, **options), ordered[middle])
    assert_array_equal(spatial.minimum_filter(awkward_image, size, **options), ordered[0])
    assert_array_equal(spatial.maximum_filter(awkward_image, size, **options), ordered[-1])
    for k in {0, middle // 2, middle}:
        expected = ordered[middle - k : middle + k + 1].mean(axis=0)
        close(spatial.k_nearest_median(awkward_image, size, k, **options), expected)


@pytest.mark.parametrize("percentile", [0, 20, 50, 77.7, 100])
def test_percentiles_agree_with_scipy_on_levels_floats_and_ties(percentile):
    rng = np.random.default_rng(5)
    images = [rng.integers(0, 256, (40, 61)) / 255, rng.normal(size=(53, 75)), rng.integers(-3, 3, (50, 30))]
    for image, size in itertools.product(images, (3, 5, 13)):
        expected = ndimage.percentile_filter(image, percentile, size)
        assert_array_equal(spatial.percentile_filter(image, percentile, size), expected)


def test_bytes_and_transposed_views_are_accepted():
    levels = np.random.default_rng(6).integers(0, 256, (9, 12), dtype=np.uint8)
    assert_array_equal(spatial.median_filter(levels.T, 5), ndimage.median_filter(levels.T, 5) / 255)
    close(spatial.box_filter(levels.T, 5), ndimage.uniform_filter(levels.T / 255, 5))


@every_mode
def test_derivatives_agree_with_scipy(awkward_gray, mode):
    for name, theirs, scale in [("sobel", ndimage.sobel, 8), ("prewitt", ndimage.prewitt, 6)]:
        gx, gy = (theirs(awkward_gray, axis, mode=mode) / scale for axis in (1, 0))
        close(spatial.gradient(awkward_gray, operator=name, mode=mode), (gx, gy))
        close(spatial.gradient_magnitude(awkward_gray, operator=name, mode=mode), np.hypot(gx, gy))
    close(spatial.laplacian(awkward_gray, mode=mode), ndimage.laplace(awkward_gray, mode=mode))
    expected = ndimage.gaussian_laplace(awkward_gray, 1.5, mode=mode, truncate=8)
    close(spatial.laplacian_of_gaussian(awkward_gray, 1.5, mode=mode), expected, 5e-4)


def test_roberts_agrees_with_scikit_image(awkward_gray):
    close(spatial.gradient_magnitude(awkward_gray, operator="roberts"), filters.roberts(awkward_gray))


@pytest.mark.parametrize("operator", spatial.GRADIENT_KERNELS)
@pytest.mark.parametrize("angle", [-135, 0, 30, 90, 170])
def test_every_operator_reads_the_slope_and_direction_of_a_plane(operator, angle):
    y, x = np.indices((5, 5))
    plane = 0.1 * (x * np.cos(np.radians(angle)) + y * np.sin(np.radians(angle)))
    close(spatial.gradient_magnitude(plane, operator=operator)[2, 2], 0.1)
    close(spatial.gradient_direction(plane, operator=operator)[2, 2], angle)
    close([spatial.emboss(plane, angle + turn)[2, 2] for turn in (0, 90, 180)], [0.2, 0.5, 0.8])


def test_derivatives_of_color_are_those_of_its_channels():
    image = np.random.default_rng(7).random((6, 9, 3))
    for function in (
        spatial.gradient_magnitude,
        spatial.gradient_direction,
        spatial.laplacian,
        lambda f: spatial.laplacian_of_gaussian(f, 1),
        lambda f: spatial.emboss(f, 30),
    ):
        close(function(image), np.dstack([function(image[..., channel]) for channel in range(3)]))


def test_shift_and_subtract(awkward_image):
    expected = np.roll(awkward_image, (3, -2), axis=(0, 1)) - awkward_image
    close(spatial.shift_and_subtract(awkward_image, dx=2, dy=-3, mode="wrap"), expected)


@pytest.mark.parametrize("sigma", [0.2, 0.7, 3])
def test_brightness_does_not_move_the_laplacian_of_gaussian(sigma):
    image = sample("camera", 32)
    close(spatial.laplacian_of_gaussian(image + 100, sigma), spatial.laplacian_of_gaussian(image, sigma))


@pytest.mark.parametrize("threshold", [0, 2, 4])
def test_zero_crossings_follow_their_definition(awkward_gray, threshold):
    values = np.round(8 * awkward_gray - 4)
    at = dict(np.ndenumerate(values))
    expected = np.zeros(values.shape, bool)
    for ((y, x), own), (dy, dx) in itertools.product(at.items(), [(0, 1), (1, 0), (0, -1), (-1, 0)]):
        ahead, behind = at.get((y + dy, x + dx), 0), at.get((y - dy, x - dx), 0)
        if own * ahead < 0 and abs(own - ahead) > threshold:
            expected[y, x] |= abs(own) < abs(ahead) or (abs(own) == abs(ahead) and own > 0)
        expected[y, x] |= own == 0 and ahead * behind < 0 and abs(ahead - behind) > threshold
    assert_array_equal(spatial.zero_crossings(values, threshold=threshold), expected)


def test_sharpening_agrees_with_scikit_image_and_its_definition(awkward_image):
    planes = np.moveaxis(np.atleast_3d(awkward_image), 2, 0)
    expected = np.dstack([filters.unsharp_mask(plane, 1.5, 3, preserve_range=True) for plane in planes])
    close(np.atleast_3d(spatial.unsharp_mask(awkward_image, radius=1.5, amount=3)), expected)
    detail = awkward_image - ndimage.gaussian_filter(awkward_image, 2, **PLANE)
    close(spatial.high_boost(awkward_image, 1.7, radius=2), 0.7 * awkward_image + detail)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: spatial.correlate(C, [1, 2, 1]), "kernel must be 2-dimensional"),
        (lambda: spatial.correlate(C, [[1]], mode="edge"), "mode must be one of"),
        (lambda: spatial.convolve([[np.nan]], [[1]]), "image must be finite"),
        (lambda: spatial.correlate_valid(C, np.ones((6, 1))), "must fit inside"),
        (lambda: spatial.box_filter(C, 0), "size must be at least 1"),
        (lambda: spatial.gaussian_filter(C, -1), "sigma must be at least 0"),
        (lambda: spatial.exponential_filter(C, 1), "decay must be at most"),
        (lambda: spatial.median_filter(C, 4), "size must be odd"),
        (lambda: spatial.percentile_filter(C, 101, 3), "percentile must be at most 100"),
        (lambda: spatial.k_nearest_median(C, 3, 5), "k must be at most 4"),
        (lambda: spatial.flatten_illumination([[0.5]], 1, method="add"), "method must be one of"),
        (lambda: spatial.gradient(C, operator="canny"), "operator must be one of"),
        (lambda: spatial.zero_crossings(np.zeros((2, 2, 3))), "response must be a gray"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_the_examples_worked_in_the_lessons_and_the_review():
    assert spatial.correlate_valid([[2, 5, 3, 8, 1]], [[1, 1, 1]]).tolist() == [[10, 16, 12]]
    window = [[41, 43, 40], [255, 42, 44], [39, 42, 45]]
    close([spatial.k_nearest_median(window, 3, k)[1, 1] for k in (0, 1, 4)], [42, 127 / 3, 65.7], 0.05)
    ramp = [[1, 1, 1, 3, 5, 7, 7, 7, 9, 7, 7]]
    close(spatial.shift_and_subtract(ramp)[0, :-1], [0, 0, 2, 2, 2, 0, 0, 2, -2, 0])
    close(spatial.laplacian(ramp)[0, 1:-1], [0, 2, 0, 0, -2, 0, 2, -4, 2])
    row, kernel = [[4, 1, 0, 2]], [[1, 2, 0]]
    close(spatial.correlate(row, kernel, mode="constant"), [[8, 6, 1, 4]])
    close(spatial.convolve(row, kernel, mode="constant"), [[9, 2, 2, 4]])
    close(spatial.correlate(row, kernel, mode="wrap"), [[10, 6, 1, 4]])
    close(spatial.convolve(row, kernel, mode="wrap"), [[9, 2, 2, 8]])
    spiked = [[2, 2, 11, 2, 2, 8, 8, 8]]
    close(spatial.box_filter(spiked, 3), [[2, 5, 5, 5, 4, 6, 8, 8]])
    close(spatial.median_filter(spiked, 3), [[2, 2, 2, 2, 2, 8, 8, 8]])
    close(spatial.convolve([[1, 1, 1, 3, 3, 3]], [[-0.5, 2, -0.5]]), [[1, 1, 0, 4, 3, 3]])


def test_classroom_stretch_of_a_signed_result():
    stretched = 255 * intensity.stretch(spatial.correlate_valid(C, 9 * impulse(3) - 1))
    close(stretched, [[68, 119, 0], [187, 255, 153], [153, 34, 68]])


def test_a_simulated_page_is_ink_on_paper_under_fading_light():
    page, light = pages.printed_page((96, 144), rng=0), pages.uneven_light((96, 144), rng=0)
    close([page.min(), np.median(page), light.min(), light.max()], [pages.INK, pages.PAPER, 0.25, 1])
    assert np.abs(np.gradient(light)).max() < 0.02
