import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from scipy import integrate, interpolate, ndimage
from scipy.signal import windows

from pixelcourse import InputError, resample
from pixelcourse.arrays import per_channel
from pixelcourse.borders import MODES, pad

SCIPY_MODES = {"wrap": "grid-wrap", "constant": "grid-constant"}
EVERY_KERNEL = {**resample.KERNELS, **{name: resample.windowed_sinc(2.5, name) for name in resample.WINDOWS}}
INTERPOLATING = {name: kernel for name, kernel in EVERY_KERNEL.items() if name != "b-spline"}
NOISE = np.random.default_rng(1).random((40, 52))


def scattered(shape, reach=9):
    rng = np.random.default_rng(2)
    return rng.uniform(-reach, shape[1] + reach, 300), rng.uniform(-reach, shape[0] + reach, 300)


def test_classroom_bilinear():
    values = resample.interpolate([[0, 120], [80, 140]], 0.8, [0, 1, 0.3])
    assert_allclose(values, [96, 128, 105.6])


def test_classroom_fant():
    # The classroom's output pixel j starts at j; ours is centered there.
    edges = np.array([0.6, 2.3, 3.2, 3.3, 3.9]) - 0.5
    assert resample.fant([100, 106, 92, 90], edges, 4, centered=False).round(1).tolist() == [
        40,
        101.4,
        105.7,
        82.2,
    ]


@pytest.mark.parametrize("a", [-1, -0.75, -0.5])
def test_cubic_equals_its_expanded_polynomials(a):
    x = np.linspace(-3, 3, 61)
    d = abs(x)
    pieces = [(a + 2) * d**3 - (a + 3) * d**2 + 1, a * d**3 - 5 * a * d**2 + 8 * a * d - 4 * a]
    assert_allclose(resample.cubic(a)(x), np.select([d < 1, d < 2], pieces), atol=1e-12)


def test_only_keys_cubic_reproduces_a_parabola():
    k, x = np.arange(12.0), np.linspace(2, 9, 50)
    assert_allclose(resample.interpolate_1d(k**2, x, kernel="cubic"), x**2)
    assert abs(resample.interpolate_1d(k, x, kernel=resample.cubic(-0.75)) - x).max() > 0.04


@pytest.mark.parametrize("window", resample.WINDOWS)
def test_windows_equal_scipys(window):
    name = {"rectangular": "boxcar", "kaiser": ("kaiser", 7)}.get(window, window)
    x = np.linspace(-4, 4, 50)
    expected = np.sin(np.pi * x) / (np.pi * x) * windows.get_window(name, 50, fftbins=False)
    assert_allclose(resample.windowed_sinc(4, window, beta=7)(x), expected, atol=1e-12)


def test_spline_kernels_equal_scipys():
    x, knots = np.linspace(-15, 15, 301), np.arange(-40, 41)
    basis = interpolate.BSpline.basis_element(np.arange(-2, 3), extrapolate=False)
    assert_allclose(resample.B_SPLINE(x), np.nan_to_num(basis(x)), atol=1e-12)
    assert_allclose(resample.SPLINE(x), interpolate.CubicSpline(knots, knots == 0)(x), atol=1e-8)


@pytest.mark.parametrize("count", [2, 3, 9])
def test_natural_spline_equals_scipys_and_goes_on_straight(count):
    f, x = NOISE[0, :count], np.linspace(0, count - 1, 40)
    theirs = interpolate.CubicSpline(np.arange(count), f, bc_type="natural")
    assert_allclose(resample.natural_spline(f, x), theirs(x))
    assert_allclose(
        resample.natural_spline(f, [-2, count]), [f[0] - 2 * theirs(0, 1), f[-1] + theirs(count - 1, 1)]
    )


def test_frequency_responses():
    u = np.linspace(0, 4, 81)
    for kernel, power in [("nearest", 1), ("bilinear", 2), ("b-spline", 4)]:
        assert_allclose(resample.frequency_response(kernel, u), np.sinc(u) ** power, atol=1e-7)
    spline = 3 * np.sinc(u) ** 4 / (2 + np.cos(2 * np.pi * u))
    assert_allclose(resample.frequency_response("spline", u), spline, atol=1e-6)
    area = integrate.quad(lambda x: np.sinc(x) * np.sinc(x / 3) * np.cos(0.8 * np.pi * x), -3, 3)[0]
    assert resample.frequency_response("lanczos", 0.4) == pytest.approx(area)


def test_coefficient_bins():
    table = resample.coefficient_bins("cubic", 4) * 128
    assert_allclose(table[:3], [[0, 128, 0, 0], [-9, 111, 29, -3], [-8, 72, 72, -8]], atol=1e-12)
    assert_allclose(resample.interpolate_1d([0, 8], [0.1, 0.2, 0.9], bins=4), [0, 2, 8])
    assert_allclose(resample.resize([[0, 8]], (1, 8), kernel="bilinear", bins=2), [[0, 0, 0, 4, 4, 8, 8, 8]])


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    ("kernel", "order"), [("nearest", 0), ("bilinear", 1), ("b-spline", 3), ("spline", 3)]
)
def test_interpolate_equals_scipy(awkward_image, kernel, order, mode):
    x, y = scattered(awkward_image.shape)
    # SciPy's own prefilter only approximates some borders, so it is given the picture already extended.
    wide = pad(awkward_image, 40, mode=mode, cval=0.3)
    theirs = per_channel(
        ndimage.map_coordinates, wide, [y + 40, x + 40], order=order, prefilter=kernel == "spline"
    )
    assert_allclose(
        resample.interpolate(awkward_image, x, y, kernel=kernel, mode=mode, cval=0.3), theirs, atol=1e-9
    )


@pytest.mark.parametrize("mode", MODES)
def test_borders_hold_far_from_the_picture(mode):
    x, y = scattered(NOISE.shape, 500)
    theirs = ndimage.map_coordinates(NOISE, [y, x], order=1, mode=SCIPY_MODES.get(mode, mode))
    assert_allclose(resample.interpolate(NOISE, x, y, mode=mode), theirs, atol=1e-12)
    for kernel in resample.KERNELS:
        assert -1 < resample.interpolate(NOISE, 1e300, -1e300, kernel=kernel, mode=mode) < 2


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("kernel", [resample.cubic(-1), resample.lanczos(3), resample.windowed_sinc(2.5)])
def test_interpolate_equals_the_double_sum(awkward_gray, kernel, mode):
    x, y = scattered(awkward_gray.shape)
    wide = pad(awkward_gray, 14, mode=mode, cval=0.3)
    down, across = (kernel(p[:, None] + 14 - np.arange(n)) for p, n in zip((y, x), wide.shape, strict=True))
    expected = np.einsum("pi,ij,pj->p", down, wide, across) / down.sum(1) / across.sum(1)
    ours = resample.interpolate(awkward_gray, x, y, kernel=kernel, mode=mode, cval=0.3)
    assert_allclose(ours, expected, atol=3e-6)


def test_spline_coefficients_equal_scipys():
    assert_allclose(
        resample.spline_coefficients(NOISE, mode="mirror"), ndimage.spline_filter(NOISE), atol=1e-12
    )


@pytest.mark.parametrize("kernel", INTERPOLATING.values(), ids=INTERPOLATING)
def test_the_identity_changes_nothing(awkward_image, kernel):
    y, x = np.ogrid[: awkward_image.shape[0], : awkward_image.shape[1]]
    assert_allclose(resample.interpolate(awkward_image, x, y, kernel=kernel), awkward_image, atol=1e-12)
    assert_allclose(
        resample.resize(awkward_image, awkward_image.shape, kernel=kernel), awkward_image, atol=1e-12
    )


@pytest.mark.parametrize("kernel", EVERY_KERNEL.values(), ids=EVERY_KERNEL)
def test_flat_stays_flat(kernel):
    flat = np.full((13, 9), 0.7)
    for shape in [(1, 1), (5, 4), (12, 10), (40, 3), (31, 47)]:
        assert_allclose(resample.resize(flat, shape, kernel=kernel), np.full(shape, 0.7))
        assert_allclose(resample.resize(flat, shape, kernel=kernel, anti_aliasing=False), 0.7)
    assert_allclose(resample.interpolate(flat, *scattered(flat.shape), kernel=kernel), 0.7)


@pytest.mark.parametrize("kernel", resample.KERNELS)
@pytest.mark.parametrize("shape", [(8, 12), (120, 156), (56, 20)])
def test_resizing_shifts_nothing(kernel, shape):
    turned = resample.resize(NOISE[::-1, ::-1], shape, kernel=kernel)[::-1, ::-1]
    difference = abs(resample.resize(NOISE, shape, kernel=kernel) - turned)
    # A box must give a sample that lies exactly on its edge to one side.
    assert (np.median(difference) if kernel == "nearest" else difference.max()) < 1e-8


@pytest.mark.parametrize("shape", [(17, 23), (93, 111), (23, 81)])
@pytest.mark.parametrize(
    ("kernel", "theirs"),
    [("nearest", "BOX"), ("bilinear", "BILINEAR"), ("cubic", "BICUBIC"), ("lanczos", "LANCZOS")],
)
def test_resize_equals_pillow_away_from_the_border(kernel, theirs, shape):
    image = NOISE[:39, :51] if kernel == "nearest" else NOISE
    pillows = np.asarray(
        Image.fromarray(image.astype(np.float32)).resize(shape[::-1], Image.Resampling[theirs])
    )
    assert_allclose(resample.resize(image, shape, kernel=kernel)[7:-7, 7:-7], pillows[7:-7, 7:-7], atol=1e-6)


def test_resize_equals_opencv():
    ours = resample.resize(NOISE, (25, 70), kernel=resample.cubic(-0.75), anti_aliasing=False, mode="nearest")
    assert_allclose(ours, cv2.resize(NOISE, (70, 25), interpolation=cv2.INTER_CUBIC), atol=1e-5)


@pytest.mark.parametrize("mode", MODES)
def test_resize_equals_scipy_up_to_the_border(awkward_image, mode):
    zoom = (3, 2, 1)[: awkward_image.ndim]
    theirs = ndimage.zoom(
        awkward_image, zoom, order=1, mode=SCIPY_MODES.get(mode, mode), cval=0.3, grid_mode=True
    )
    assert_allclose(
        resample.resize(awkward_image, theirs.shape, kernel="bilinear", mode=mode, cval=0.3), theirs
    )


@pytest.mark.parametrize("length", [1, 7, 52, 130])
def test_resample_1d_equals_its_definition(length):
    k, stretch = np.arange(-200, 252), max(52 / length, 1)
    weights = resample.lanczos()((((np.arange(length) + 0.5) * 52 / length - 0.5)[:, None] - k) / stretch)
    expected = weights @ np.pad(NOISE[0], 200, "symmetric") / weights.sum(axis=1)
    assert_allclose(resample.resample_1d(NOISE[0], length, kernel="lanczos"), expected)


def test_fant_averages_when_shrinking_and_interpolates_when_stretching(awkward_image):
    width = awkward_image.shape[1]
    edges = np.arange(width + 1.0)
    assert_allclose(resample.fant(awkward_image, edges - 0.5, width), awkward_image)
    assert_allclose(resample.fant(awkward_image, edges[::-1] - 0.5, width), awkward_image[:, ::-1])
    assert_allclose(
        resample.fant(awkward_image, edges / width - 0.5, 1), awkward_image.mean(1, keepdims=True)
    )
    theirs = ndimage.zoom(
        awkward_image, (1, 3, 1)[: awkward_image.ndim], order=1, mode="nearest", grid_mode=True
    )
    assert_allclose(resample.fant(awkward_image, 3 * edges - 0.5, 3 * width), theirs)


@pytest.mark.parametrize("centered", [True, False])
def test_fant_equals_its_definition_with_edges_for_each_row(centered):
    rng = np.random.default_rng(3)
    edges = np.cumsum(rng.exponential(0.8, (40, 53)), axis=1) - rng.uniform(0, 8, (40, 1))
    ours = resample.fant(NOISE, edges, 35, centered=centered, cval=0.2)
    for row, f, e in zip(ours, NOISE, edges, strict=True):
        cuts = np.union1d(e, np.arange(36) - 0.5).clip(-0.5, 34.5)
        middles = (cuts[1:] + cuts[:-1]) / 2
        place = (
            np.interp(middles, e, np.arange(53) - 0.5) if centered else np.interp(cuts[:-1], e, np.arange(53))
        )
        values = np.where((middles > e[0]) & (middles < e[-1]), np.interp(place, np.arange(52), f), 0.2)
        assert_allclose(row, np.bincount((middles + 0.5).astype(int), values * np.diff(cuts), 36)[:35])


def test_only_the_published_fant_rule_shifts_a_ramp():
    ramp, edges = np.arange(10.0), 4 * np.arange(11) - 0.5
    true = (np.arange(40) + 0.5) / 4 - 0.5
    assert_allclose((resample.fant(ramp, edges, 40) - true)[4:-4], 0, atol=1e-12)
    assert_allclose((resample.fant(ramp, edges, 40, centered=False) - true)[4:-4], 3 / 8)


def test_fant_skips_pixels_of_no_width_and_forgives_rounding():
    assert_allclose(resample.fant([5, 9, 7], [-0.5, 0.5, 0.5 - 1e-12, 1.5], 2), [5, 7])
    assert_array_equal(resample.fant([5, 9], [1, 1, 1], 2, cval=3), [3, 3])


@pytest.mark.parametrize(
    ("call", "phrase"),
    [
        (lambda: resample.interpolate(NOISE, [1, 2], [1, 2, 3]), "matching shapes"),
        (lambda: resample.interpolate(NOISE, np.nan, 0), "x must be finite"),
        (lambda: resample.interpolate(NOISE, 0, 0, kernel="linear"), "kernel must be one of"),
        (lambda: resample.resize(NOISE, (0, 3)), "at least 1"),
        (lambda: resample.resize(NOISE, 3), "rows, columns"),
        (lambda: resample.resize(NOISE, (3, 3), mode="edge"), "mode must be"),
        (lambda: resample.resize(NOISE, (3, 3), kernel=resample.Kernel("none", 1, np.zeros_like)), "zero"),
        (lambda: resample.fant([1, 2], [0, 2, 1], 3), "folds back"),
        (lambda: resample.fant([1, 2], [0, 2], 3), "one more"),
        (lambda: resample.natural_spline([1], 0), "at least two"),
        (lambda: resample.lanczos(0), "lobes"),
    ],
)
def test_bad_input_is_named(call, phrase):
    with pytest.raises(InputError, match=phrase):
        call()


@pytest.mark.parametrize(
    ("window", "low", "high"),
    [("rectangular", -25, -20), ("hann", -55, -40), ("hamming", -55, -40), ("blackman", -90, -70)],
)
def test_the_ripple_heights_that_the_lesson_quotes(window, low, high):
    response = resample.frequency_response(resample.windowed_sinc(4, window), np.linspace(0.5, 2, 601))
    assert low < 20 * np.log10(abs(response[np.argmax(response < 0) :]).max()) < high


def test_the_fant_examples_of_the_lesson_and_the_review():
    lesson = resample.fant([40, 80, 20, 100, 60], [-0.5, 2, 3, 3.2, 3.4, 5], 6, centered=False)
    assert_allclose(lesson, [40, 56, 76, 55, 60, 30])
    assert_allclose(resample.fant([30, 90, 60], [-0.5, 1, 1.25, 2.5], 3, centered=False), [30, 72.5, 60])
    assert resample.fant([0, 0, 1, 0, 0], 8 * np.arange(6) - 0.5, 40, centered=False).argmax() == 16
