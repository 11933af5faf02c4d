import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, signal

from pixelcourse import InputError, sampling
from pixelcourse.arrays import per_channel

NOISE = np.random.default_rng(0).random(24)


def test_an_alias_has_the_same_samples():
    frequencies, x = np.linspace(-31, 31, 125), np.arange(20)[:, None] / 7
    aliases = sampling.alias_frequency(frequencies, rate=7)
    assert aliases.min() >= -3.5
    assert aliases.max() < 3.5
    assert_allclose(np.cos(2 * np.pi * aliases * x + 1), np.cos(2 * np.pi * frequencies * x + 1), atol=1e-9)


def test_replicas_add_up_to_the_spectrum_of_the_samples():
    def bell(x):  # This Gaussian is its own Fourier transform.
        return np.exp(-np.pi * x**2)

    u, x = np.linspace(-2, 2, 41), np.arange(-20, 21) / 1.3
    spectrum = np.exp(-2j * np.pi * np.outer(u, x)) @ bell(x)
    assert_allclose(1.3 * sampling.replicas(bell, u, rate=1.3, copies=5).sum(axis=0), spectrum, atol=1e-12)


def test_sinc_reconstruction_recovers_a_band_limited_pulse():
    def pulse(x):
        return np.sinc((x - 100.3) / 5) ** 4

    x = np.linspace(80, 120, 97)
    assert_allclose(sampling.sinc_reconstruct(pulse(np.arange(200)), x), pulse(x), atol=1e-7)


@pytest.mark.parametrize("terms", [1, 2, 5, 8])
def test_truncation_keeps_the_nearest_samples(terms):
    for x in (9.2, 11.5, 12.9):
        nearest = sorted(range(24), key=lambda k: (abs(x - k), -k))[:terms]
        expected = sum(NOISE[k] * np.sinc(x - k) for k in nearest)
        assert sampling.sinc_reconstruct(NOISE, x, terms=terms) == pytest.approx(expected)


@pytest.mark.parametrize("count", [1, 2, 23, 24])
@pytest.mark.parametrize("factor", [1, 2, 5])
def test_oversample_equals_scipy(count, factor):
    assert_allclose(
        sampling.oversample(NOISE[:count], factor), signal.resample(NOISE[:count], count * factor)
    )


def test_decimate_equals_scipys_filters(awkward_image):
    box = np.outer([1, 2, 2, 2, 1], [1, 2, 2, 2, 1]) / 64
    assert_array_equal(sampling.decimate(awkward_image, 2), awkward_image[::2, ::2])
    for step, prefilter, blurred in [
        (3, "box", per_channel(ndimage.uniform_filter, awkward_image, 3)),
        (4, "box", per_channel(ndimage.correlate, awkward_image, box)),
        (2, "gaussian", per_channel(ndimage.gaussian_filter, awkward_image, 1, radius=6)),
        (1, "ideal", awkward_image),
    ]:
        assert_allclose(sampling.decimate(awkward_image, step, prefilter=prefilter), blurred[::step, ::step])


def test_the_ideal_prefilter_cuts_at_the_new_nyquist_frequency():
    y, x = np.indices((48, 48)) + 0.5
    slow, fast = np.cos(2 * np.pi * x * 11 / 96), np.cos(2 * np.pi * y * 12 / 96)
    assert_allclose(sampling.decimate(slow + fast, 4, prefilter="ideal"), slow[::4, ::4], atol=1e-12)


@pytest.mark.parametrize(
    ("call", "phrase"),
    [
        (lambda: sampling.alias_frequency(1, rate=0), "rate"),
        (lambda: sampling.decimate(np.eye(3), 0), "step"),
        (lambda: sampling.decimate(np.eye(3), 2, prefilter="sinc"), "prefilter"),
        (lambda: sampling.oversample(np.eye(3), 2), "1-dimensional"),
        (lambda: sampling.sinc_reconstruct(NOISE, 1, terms=0), "terms"),
    ],
)
def test_bad_input_is_named(call, phrase):
    with pytest.raises(InputError, match=phrase):
        call()


def test_a_chopped_sinc_needs_about_a_hundred_terms():
    x, wave = np.linspace(94, 106, 241), 0.6 + 0.2 * np.sin(0.6 * np.arange(200))
    few, many = (
        abs(sampling.sinc_reconstruct(wave, x, terms=n) - 0.6 - 0.2 * np.sin(0.6 * x)).max()
        for n in (80, 120)
    )
    assert few > 1 / 255 > many
