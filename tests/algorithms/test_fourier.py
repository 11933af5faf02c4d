import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, signal
from skimage.transform import radon

from pixelcourse import InputError, fourier, sample
from pixelcourse.arrays import per_channel
from pixelcourse.scenes.fourier import bar, lamplight

TRANSFORMS = [fourier.dft, fourier.fft_recursive, fourier.fft, lambda f: fourier.fft_stages(f)[-1]]


def noise(*shape):
    rng = np.random.default_rng(2)
    return rng.normal(size=shape) + 1j * rng.normal(size=shape)


def same(ours, expected):
    assert np.shape(ours) == np.shape(expected)
    assert_allclose(ours, expected, rtol=0, atol=1e-10)


def test_series_coefficients_equal_their_closed_forms():
    k = np.arange(1, 20)
    sine_amplitudes = {
        "square": 4 / (np.pi * k) * (k % 2),
        "sawtooth": 2 / (np.pi * k) * (-1.0) ** (k + 1),
        "triangle": 8 / (np.pi * k) ** 2 * np.sin(np.pi * k / 2),
    }
    for name, amplitudes in sine_amplitudes.items():
        assert_allclose(
            fourier.series_coefficients(fourier.WAVES[name], 19), [0, *amplitudes / 2j], atol=1e-5
        )


def test_partial_sum_rebuilds_a_wave_of_few_harmonics():
    def wave(x):
        return 0.3 + np.cos(2 * np.pi * x + 1) - 2 * np.sin(6 * np.pi * x)

    x = np.linspace(-1, 2, 50)
    same(fourier.partial_sum(fourier.series_coefficients(wave, 3), x), wave(x))
    same(fourier.partial_sum([0.3], x), np.full(50, 0.3))


@pytest.mark.parametrize("highest", [25, 99])
def test_gibbs_overshoot_stays_at_nine_percent_of_the_jump(highest):
    c = fourier.series_coefficients(fourier.WAVES["square"], highest)
    peak = fourier.partial_sum(c, np.linspace(0, 0.05, 1001)).max()
    assert (peak - 1) / 2 == pytest.approx(0.0895, abs=0.0005)


def test_standard_pairs():
    u = np.linspace(-3, 3, 25)
    for function, start, stop, expected in [
        (np.ones_like, -0.75, 0.75, 1.5 * np.sinc(1.5 * u)),
        (np.ones_like, 0, 1, np.sinc(u) * np.exp(-1j * np.pi * u)),
        (lambda x: 1 - abs(x) / 2, -2, 2, 2 * np.sinc(2 * u) ** 2),
        (lambda x: np.exp(-np.pi * (x / 2) ** 2), -8, 8, 2 * np.exp(-np.pi * (2 * u) ** 2)),
    ]:
        assert_allclose(fourier.continuous_transform(function, u, start, stop), expected, atol=1e-5)


@pytest.mark.parametrize("transform", TRANSFORMS)
def test_classroom_dft(transform):
    F = transform([10, 15, 20, 25, 5, 30, 8, 4])
    assert_allclose(F[[0, 1, 2, 4]], [117, -20.456 - 16.243j, -13 - 16j, -31], atol=1e-3)


@pytest.mark.parametrize("transform", TRANSFORMS)
@pytest.mark.parametrize("length", [1, 2, 4, 32, 512])
def test_transforms_agree_with_numpy(transform, length):
    for f in (noise(length), noise(length).real, np.ones(length)):
        f.flags.writeable = False
        same(transform(f), np.fft.fft(f))


@pytest.mark.parametrize("norm", fourier.NORMS)
@pytest.mark.parametrize("length", [1, 3, 10, 101])
def test_direct_dft_takes_any_length_and_convention(norm, length):
    same(fourier.dft(noise(length), norm=norm), np.fft.fft(noise(length), norm=norm))
    same(fourier.idft(noise(length), norm=norm), np.fft.ifft(noise(length), norm=norm))


def test_phasors_add_up_to_the_spectrum_between_the_bins_too():
    f = noise(7)
    same([fourier.phasors(f, half / 2).sum() for half in range(14)], np.fft.fft(f, 14))


@pytest.mark.parametrize("kind", fourier.WINDOWS)
@pytest.mark.parametrize("length", [1, 2, 9, 64])
def test_windows_agree_with_scipy(kind, length):
    same(fourier.window(length, kind), signal.get_window(kind, length))


@pytest.mark.parametrize("bits", range(1, 8))
def test_bit_reversal_reads_the_digits_backward(bits):
    assert_array_equal(fourier.bit_reversal(2**bits), [int(f"{k:0{bits}b}"[::-1], 2) for k in range(2**bits)])


def test_each_stage_holds_the_transforms_of_interleaved_samples():
    f = noise(8)
    stages = fourier.fft_stages(f)
    same(stages[0], f[[0, 4, 2, 6, 1, 5, 3, 7]])
    same(stages[1], np.concatenate([np.fft.fft(f[start::4]) for start in (0, 2, 1, 3)]))
    same(stages[2], np.concatenate([np.fft.fft(f[start::2]) for start in (0, 1)]))


@pytest.mark.parametrize("shape", [(1, 1), (2, 16), (32, 4), (4, 8, 3)])
def test_two_dimensions_and_inverses(shape):
    for f in (noise(*shape), noise(*shape).real, np.full(shape, 0.4)):
        same(fourier.fft2(f), np.fft.fft2(f, axes=(0, 1)))
        same(fourier.ifft2(f), np.fft.ifft2(f, axes=(0, 1)))
        same(fourier.ifft(f, axis=0), np.fft.ifft(f, axis=0))
    assert fourier.fft2(np.full((2, 2), 255, np.uint8))[0, 0] == 4


def test_basis_wave_has_two_peaks():
    expected = np.zeros((9, 12), complex)
    expected[2, -5], expected[-2, 5] = 54 * np.exp(0.4j), 54 * np.exp(-0.4j)
    same(np.fft.fft2(fourier.basis_wave((9, 12), -5 / 12, 2 / 9, phase=0.4)), expected)


def test_log_spectrum_is_centered(awkward_image):
    expected = np.log(1 + abs(np.fft.fftshift(np.fft.fft2(awkward_image, axes=(0, 1)), axes=(0, 1))))
    same(fourier.log_spectrum(awkward_image), expected / expected.max())
    assert not fourier.log_spectrum(0 * awkward_image).any()


def test_translate_rolls_by_whole_pixels(awkward_image):
    same(fourier.translate(awkward_image, 3, -2), np.roll(awkward_image, (-2, 3), (0, 1)))


def test_translate_moves_a_wave_by_a_fraction():
    y, x = np.indices((10, 15))
    moved = fourier.translate(np.sin(2 * np.pi * (x / 5 + y / 10)), 0.3, 1.5)
    same(moved, np.sin(2 * np.pi * ((x - 0.3) / 5 + (y - 1.5) / 10)))


def test_swap_phase_equals_its_definition(awkward_image):
    other = noise(*awkward_image.shape).real
    F, G = (np.fft.fft2(image, axes=(0, 1)) for image in (awkward_image, other))
    same(fourier.swap_phase(awkward_image, other), np.fft.ifft2(abs(F) * G / abs(G), axes=(0, 1)).real)
    same(fourier.swap_phase(awkward_image, other, mix=0), awkward_image)


def test_mixed_phase_takes_the_shorter_arc():
    start, end, middle = (fourier.basis_wave((8, 8), 0.25, 0.125, phase=p) for p in (2.9, -3.0, np.pi - 0.05))
    same(fourier.swap_phase(start, 5 * end, mix=0.5), middle)


def test_power_within_obeys_parseval(awkward_image):
    shares = fourier.power_within(awkward_image, [0, 0.71], include_mean=True)
    same(shares, [np.mean(awkward_image.mean(axis=(0, 1)) ** 2) / np.mean(awkward_image**2), 1])


def test_power_within_counts_waves_on_the_circle_and_skips_the_mean():
    image = 7 + fourier.basis_wave((100, 100), 0.03, 0.04) + 2 * fourier.basis_wave((100, 100), 0.2, 0)
    same(fourier.power_within(image, [0, 0.049, 0.05, 0.2]), [0, 0, 0.2, 1])
    assert fourier.power_within(np.full((7, 9), 0.1), 0.1) == 1


@pytest.mark.parametrize("angle", [0, 30, 90, 200])
def test_projection_sums_interpolated_lines(awkward_image, angle):
    ours = fourier.projection(awkward_image, angle)
    along, t = np.indices((len(ours), len(ours))) - len(ours) // 2
    place = (t + 1j * along) * np.exp(1j * np.radians(angle))
    rows, columns = place.imag + awkward_image.shape[0] // 2, place.real + awkward_image.shape[1] // 2
    turned = per_channel(
        ndimage.map_coordinates, awkward_image, [rows, columns], order=1, mode="grid-constant"
    )
    same(ours, turned.sum(axis=0))


def test_projection_agrees_with_radon():
    image = np.pad(sample("camera", 21), 6)
    ours = fourier.projection(image, 25)
    same(ours[len(ours) // 2 - 16 :][:33], radon(image, [-25])[:, 0])


def test_slices_along_the_axes_are_in_the_dft(awkward_image):
    F = np.fft.fft2(np.fft.ifftshift(awkward_image, axes=(0, 1)), axes=(0, 1))
    same(fourier.spectrum_slice(awkward_image, 0, np.fft.fftfreq(F.shape[1])), F[0])
    same(fourier.spectrum_slice(awkward_image, 90, np.fft.fftfreq(F.shape[0])), F[:, 0])


@pytest.mark.parametrize("angle", [0, 20, 45, 130])
def test_slice_theorem(angle):
    image = np.roll(bar(64, 24, 8, angle=35), (3, -5), (0, 1))
    shadow = fourier.projection(image, angle)
    cut = fourier.spectrum_slice(image, angle, np.fft.fftfreq(len(shadow)))
    assert_allclose(np.fft.fft(np.fft.ifftshift(shadow)), cut, atol=0.015 * image.sum())


def test_scenes_have_their_stated_form():
    assert bar(64, 30, 6, angle=25).sum() == pytest.approx(180, rel=1e-3)
    assert bar(64, 30, 6, angle=45)[40, 40] > 0.9 > 0.1 > bar(64, 30, 6, angle=45)[24, 40]
    assert_allclose(lamplight((40, 60), darkest=0.2)[[0, -1], [0, -1]], [1, 0.2], atol=0.005)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fourier.fft(np.ones(12)), "power of two, not 12.*numpy.fft.*pad with zeros to 16"),
        (lambda: fourier.fft_recursive(np.ones(6)), "not 6"),
        (lambda: fourier.fft2(np.ones((8, 5))), "not 5"),
        (lambda: fourier.fft2(np.ones(8, complex)), "shape"),
        (lambda: fourier.fft(3), "array"),
        (lambda: fourier.fft([1, 2], axis=1), "axis"),
        (lambda: fourier.dft([]), "empty"),
        (lambda: fourier.dft([1], norm="unitary"), "ortho"),
        (lambda: fourier.window(8, "round"), "hann"),
        (lambda: fourier.series_coefficients([1, 2], 3), "use dft"),
        (lambda: fourier.series_coefficients(np.sin, 10, samples=8), "samples"),
        (lambda: fourier.continuous_transform(np.sum, [1], 0, 1), "each x"),
        (lambda: fourier.swap_phase(np.ones((2, 2)), np.ones((2, 3))), "one shape"),
        (lambda: fourier.power_within(np.ones((2, 2)), -1), "radius"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
