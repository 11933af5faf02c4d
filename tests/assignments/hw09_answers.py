import numpy as np
import scipy.fft
import scipy.optimize
import skimage.restoration
from scipy import ndimage

from pixelcourse import frequency, noise, restoration
from tools.assignments import right, wrong


@right("adaptive_median")
def pixel_by_pixel(image, max_size, in_place=False):
    result, (height, width) = image.copy(), image.shape
    source = result if in_place else image
    for y, x in np.ndindex(height, width):
        for reach in range(1, max_size // 2 + 1):
            rows = [min(max(y + k, 0), height - 1) for k in range(-reach, reach + 1)]
            columns = [min(max(x + k, 0), width - 1) for k in range(-reach, reach + 1)]
            values = sorted(source[row, column] for row in rows for column in columns)
            median = values[len(values) // 2]
            if passed := values[0] < median < values[-1]:
                break
        if not (passed and values[0] < image[y, x] < values[-1]):
            result[y, x] = median
    return result


@wrong("adaptive_median", named="never grows")
def stays_small(image, max_size):
    return pixel_by_pixel(image, 3)


@wrong("adaptive_median")
def reads_its_own_output(image, max_size):
    return pixel_by_pixel(image, max_size, in_place=True)


@wrong("adaptive_median")
def is_a_plain_median(image, max_size):
    return ndimage.median_filter(image, max_size, mode="nearest")


@wrong("adaptive_median", named="forbids")
def calls_the_library(image, max_size):
    return noise.adaptive_median(image, max_size, mode="nearest")


def response_to_an_impulse(psf, shape):
    impulse = np.zeros(shape)
    impulse[0, 0] = 1
    return scipy.fft.fft2(ndimage.convolve(impulse, psf, mode="wrap"))


def with_response(image, H, K):
    return scipy.fft.ifft2(scipy.fft.fft2(image) * np.conj(H) / (H * np.conj(H) + K)).real


@right("wiener")
def by_blurring_an_impulse(image, psf, K):
    return with_response(image, response_to_an_impulse(psf, image.shape), K)


@wrong("wiener", named="conjugate")
def forgets_the_conjugate(image, psf, K):
    return with_response(image, response_to_an_impulse(psf, image.shape).conj(), K)


@wrong("wiener", named="corner")
def pads_without_centering(image, psf, K):
    return with_response(image, np.fft.fft2(psf, image.shape), K)


@wrong("wiener", named="forbids")
def asks_scikit_image(image, psf, K):
    return skimage.restoration.wiener(image, psf, np.mean(K), np.eye(1), clip=False)


@right("constrained_least_squares")
def by_brents_method(image, psf, sigma, power=2):
    H = response_to_an_impulse(psf, image.shape)
    C = response_to_an_impulse(np.array([[0, 1, 0], [1, -4, 1], [0, 1, 0]]), image.shape)

    def restored(alpha):
        return with_response(image, H, alpha * abs(C) ** power)

    def excess(logarithm):
        return (
            np.mean((image - ndimage.convolve(restored(np.exp(logarithm)), psf, mode="wrap")) ** 2) - sigma**2
        )

    # Just inside the accuracy that the handout asks for.
    alpha = 1.00009 * np.exp(scipy.optimize.brentq(excess, -20, 20))
    return restored(alpha), alpha


@wrong("constrained_least_squares", named="|C|²")
def does_not_square_the_laplacian(image, psf, sigma):
    return by_brents_method(image, psf, sigma, power=1)


@wrong("constrained_least_squares")
def stops_near_the_target(image, psf, sigma):
    return by_brents_method(image, psf, 0.97 * sigma)


@wrong("constrained_least_squares")
def uses_the_variance_as_alpha(image, psf, sigma):
    return with_response(image, response_to_an_impulse(psf, image.shape), sigma**2), sigma**2


def inverted_where(image, H, usable):
    return np.fft.ifft2(np.fft.fft2(image) / np.where(usable, H, np.inf)).real


@right("pseudo_inverse")
def by_comparing_powers(image, H, threshold):
    return inverted_where(image, H, H.real**2 + H.imag**2 > threshold**2)


@wrong("pseudo_inverse", named="imaginary")
def takes_the_size_of_the_real_part(image, H, threshold):
    return inverted_where(image, H, abs(H.real) > threshold)


@wrong("pseudo_inverse", named="amplitude")
def squares_one_side(image, H, threshold):
    return inverted_where(image, H, abs(H) ** 2 > threshold)


@wrong("pseudo_inverse")
def leaves_weak_waves_in(image, H, threshold):
    return inverted_where(image, np.where(abs(H) > threshold, H, 1), True)


def estimated_psf(image):
    windowed = (image - image.mean()) * np.outer(np.hanning(160), np.hanning(160))
    cepstrum = np.fft.ifft2(np.log(restoration.power_spectrum(windowed) + 0.003**2)).real
    ring = [(y, x) for y in range(17) for x in range(-16, 17) if 6 <= np.hypot(x, y) <= 16]
    top, left = min(ring, key=lambda at: cepstrum[at])
    patch = [(top + i, left + j) for i in (-1, 0, 1) for j in (-1, 0, 1)]
    y, x = np.average(patch, axis=0, weights=[max(-cepstrum[at], 0) for at in patch])
    return restoration.motion_psf(np.hypot(x, y), np.degrees(np.arctan2(-y, x)))


@right("deblur")
def as_the_hints_say(image):
    psf, extended = estimated_psf(image), restoration.extend_borders(image, 16)
    for _ in range(30):
        first = restoration.constrained_least_squares(extended, psf, 0.003)
        extended = frequency.fft_convolve(first, psf, mode="wrap")
        extended[16:-16, 16:-16] = image
    weights = restoration.smoothness_weights(first, 1000)
    return restoration.adaptive_restoration(extended, psf, 0.01, weights).after(20)[16:-16, 16:-16]


@wrong("deblur")
def stops_at_the_wiener_filter(image):
    return restoration.wiener(image, estimated_psf(image), 0.015, margin=16)


@wrong("deblur")
def ignores_the_borders(image):
    return restoration.wiener(image, estimated_psf(image), 0.01)


@wrong("deblur")
def only_sharpens(image):
    return 2 * image - ndimage.gaussian_filter(image, 2)
