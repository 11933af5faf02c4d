import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, stats

from pixelcourse import InputError, noise, sample
from pixelcourse.borders import MODES
from pixelcourse.metrics import psnr

FLAT = np.full((300, 300), 0.4)
STANDARD = {
    "Gaussian": stats.norm(),
    "uniform": stats.uniform(),
    "Rayleigh": stats.rayleigh(),
    "Erlang": stats.erlang(3),
    "exponential": stats.expon(),
}


def by_window(function, image, size, mode="reflect"):
    return ndimage.generic_filter(image, function, (size, size, 1)[: image.ndim], mode=mode, cval=0.25)


@pytest.mark.parametrize("model", noise.MODELS)
def test_samples_and_density_have_the_stated_mean_variance_and_shape(model):
    drawn = (noise.add_noise(FLAT, 0.1, model=model, mean=0.2, rng=0) - FLAT).ravel()
    assert drawn.mean() == pytest.approx(0.2, abs=0.002)
    assert drawn.var() == pytest.approx(0.01, rel=0.03)
    known, values = STANDARD[model], np.linspace(-0.3, 0.9, 40)
    scale = known.std() / 0.1
    assert stats.kstest(known.mean() + scale * (drawn - 0.2), known.cdf).statistic < 0.007
    expected = scale * known.pdf(known.mean() + scale * (values - 0.2))
    assert_allclose(noise.probability_density(values, 0.1, model=model, mean=0.2), expected, atol=1e-12)


def test_impulses_come_at_their_rates():
    noisy = noise.impulse_noise(FLAT, salt=0.1, pepper=0.3, rng=0)
    assert_allclose([np.mean(noisy == value) for value in (0, 0.4, 1)], [0.3, 0.6, 0.1], atol=0.005)


@pytest.mark.parametrize("gray", [0.1, 0.8])
def test_signal_dependent_noise_keeps_the_mean_and_scales_the_variance(gray):
    flat = np.full((300, 300), gray)
    for noisy, variance in [
        (noise.photon_noise(flat, 50, rng=0), gray / 50),
        (noise.signal_dependent_noise(flat, 0.1, rng=0), 0.01 * gray**2),
        (noise.signal_dependent_noise(flat, 0.1, exponent=0.5, rng=0), 0.01 * gray),
    ]:
        assert noisy.mean() == pytest.approx(gray, abs=0.002)
        assert noisy.var() == pytest.approx(variance, rel=0.03)


def test_noise_keeps_the_shape_and_follows_its_seed(awkward_image):
    for add in (noise.add_noise, noise.photon_noise, noise.signal_dependent_noise):
        assert add(awkward_image, 3, rng=1).shape == awkward_image.shape
        assert_array_equal(add(awkward_image, 3, rng=1), add(awkward_image, 3, rng=1))


def test_film_runs_from_fog_to_saturation_with_slope_gamma_between():
    low, before, after, high = noise.film_density([0, 10**-0.001, 10**0.001, 1e30], gamma=1.5, span=3)
    assert_allclose([low, high, (after - before) / 0.002], [0.1, 3.1, 1.5], rtol=1e-5)


@pytest.mark.parametrize("model", noise.MODELS)
def test_noise_is_measured_under_sloping_light(model):
    found = noise.estimate_noise(
        noise.add_noise(FLAT + np.linspace(-0.2, 0.2, 300), 0.02, model=model, rng=0)
    )
    assert_allclose(found[:2], [0.4, 0.02], rtol=0.02)
    assert found.skewness == pytest.approx(STANDARD[model].stats("s"), abs=0.1)
    assert_allclose(noise.estimate_noise(FLAT[:1]), [0.4, 0, 0], atol=1e-12)


@pytest.mark.parametrize(
    ("ours", "options", "definition"),
    [
        (noise.arithmetic_mean, {}, np.mean),
        (noise.geometric_mean, {}, lambda w: w.prod() ** (1 / 25)),
        (noise.harmonic_mean, {}, lambda w: 25 / np.sum(1 / w)),
        (noise.contraharmonic_mean, {"order": 2.5}, lambda w: np.sum(w**3.5) / np.sum(w**2.5)),
        (noise.contraharmonic_mean, {"order": -6}, lambda w: np.sum(w**-5) / np.sum(w**-6)),
        (noise.alpha_trimmed_mean, {"trim": 4}, lambda w: np.sort(w)[4:21].mean()),
        (noise.alpha_trimmed_mean, {"trim": 12}, np.median),
    ],
)
@pytest.mark.parametrize("mode", ["reflect", "constant"])
def test_means_equal_their_definitions(ours, options, definition, mode, awkward_image):
    result = ours(awkward_image, 5, mode=mode, cval=0.25, **options)
    assert_allclose(result, by_window(definition, awkward_image, 5, mode))


def test_a_black_pixel_takes_over_its_window_or_vanishes():
    image = np.full((7, 7), 0.5)
    image[3, 3] = 0
    spread = ndimage.minimum_filter(image, 3)
    assert_allclose(noise.geometric_mean(image), spread)
    for order in (-0.1, -1, -10):
        assert_allclose(noise.contraharmonic_mean(image, order=order), spread)
    assert_allclose(noise.contraharmonic_mean(image, order=0.5), 0.5)
    assert_allclose(noise.contraharmonic_mean(image, order=0), ndimage.uniform_filter(image))
    assert not noise.contraharmonic_mean(0 * image).any()


def test_alpha_trimmed_mean_gives_the_classroom_answers():
    window = [[10, 18, 19], [20, 200, 15], [25, 20, 25]]
    means = [noise.alpha_trimmed_mean(window, trim=trim)[1, 1] for trim in (3, 2, 1, 0)]
    assert_allclose(means, [19.67, 20.4, 20.29, 39.11], atol=0.005)


def test_adaptive_local_filter_equals_scipys_and_its_definition(awkward_image):
    def lee(window):
        return window[4] - min(0.06 / max(window.var(), 1e-30), 1) * (window[4] - window.mean())

    assert_allclose(
        noise.adaptive_local_filter(awkward_image, 0.06**0.5, size=3), by_window(lee, awkward_image, 3)
    )
    assert_array_equal(noise.adaptive_local_filter(awkward_image, 0), awkward_image)
    gray = np.random.default_rng(0).random((12, 17))
    assert_allclose(
        noise.adaptive_local_filter(gray, 0.25, mode="constant"), scipy.signal.wiener(gray, 5, 0.0625)
    )


@pytest.mark.parametrize("mode", MODES)
def test_adaptive_median_equals_its_definition(mode, awkward_image):
    def definition(values):
        for cut in (2, 1, 0):
            window = values.reshape(7, 7)[cut : 7 - cut, cut : 7 - cut]
            if window.min() < (median := np.median(window)) < window.max():
                return values[24] if window.min() < values[24] < window.max() else median
        return median

    noisy = noise.impulse_noise(awkward_image, salt=0.3, pepper=0.4, rng=0)
    assert_array_equal(
        noise.adaptive_median(noisy, 7, mode=mode, cval=0.25), by_window(definition, noisy, 7, mode)
    )


def test_orderings_that_the_lesson_claims():
    photo = sample("camera", 256)
    dense = noise.impulse_noise(photo, salt=0.25, pepper=0.25, rng=0)
    fixed = max(psnr(photo, ndimage.median_filter(dense, size)) for size in (3, 5, 7))
    assert psnr(photo, noise.adaptive_median(dense)) > fixed + 2
    grainy = noise.add_noise(photo, 0.06, rng=0)
    assert (
        psnr(photo, noise.adaptive_local_filter(grainy, 0.06))
        > psnr(photo, noise.arithmetic_mean(grainy, 5)) + 2
    )


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: noise.add_noise(FLAT, -1), "sigma"),
        (lambda: noise.add_noise(FLAT, 1, model="pink"), "model"),
        (lambda: noise.impulse_noise(FLAT, salt=0.6, pepper=0.6), "add up"),
        (lambda: noise.geometric_mean(-FLAT), "negative"),
        (lambda: noise.film_density([-1]), "negative"),
        (lambda: noise.alpha_trimmed_mean(FLAT, 3, trim=5), "trim"),
        (lambda: noise.adaptive_median(FLAT, 4), "odd"),
        (lambda: noise.estimate_noise([[1, 2]]), "4 pixels"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
