"""Restoring with one linear filter.

Each takes the blur to be circular. For a real photograph, which is not, give a ``margin`` of a few times
the blur's width: the image is then extended by `extend_borders`, restored, and cut out again.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, require_integer, require_number
from ..errors import InputError
from .spectra import ZERO_GAIN, HalfSpectra, blur_response, power_spectrum, residual_multiplier, roughness

_ALPHA_RANGE = (1e-12, 1e12)


def inverse_filter(image: ArrayLike, psf: ArrayLike, *, margin: int = 0) -> Array:
    """Divide the spectrum by the blur's transfer function H. Frequencies where H is 0 are set to 0."""
    return pseudo_inverse_filter(image, psf, 0, margin=margin)


def pseudo_inverse_filter(image: ArrayLike, psf: ArrayLike, threshold: float, *, margin: int = 0) -> Array:
    """Divide the spectrum by H where |H| is above ``threshold``, and set it to 0 elsewhere."""
    return _restore(image, psf, margin, lambda H, _: pseudo_inverse_response(H, threshold))


def pseudo_inverse_response(H: ArrayLike, threshold: float) -> Array:
    """Return 1/H where |H| is above ``threshold``, and 0 elsewhere.

    >>> pseudo_inverse_response([[1, -0.5, 0.01]], 0.1)
    array([[ 1., -2.,  0.]])
    """
    H = as_array(H, "H", allow_complex=True)
    require_number(threshold, "threshold", low=0)
    size = np.abs(H)
    return np.divide(1, H, out=np.zeros_like(H), where=size > max(threshold, ZERO_GAIN * size.max()))


def wiener(image: ArrayLike, psf: ArrayLike, K: ArrayLike, *, margin: int = 0) -> Array:
    """Restore with the linear filter of least mean squared error.

    Parameters
    ----------
    K
        The power of the noise over that of the scene: one number, or one for each frequency of the image
        (with its margin) in NumPy's DFT order. Like any power, it is the same at (u, v) and (−u, −v).

    Examples
    --------
    >>> wiener([[0.25, 0.5, 0.25, 0.0, 0.0]], [[0.25, 0.5, 0.25]], 1e-9).round(3) + 0
    array([[0., 1., 0., 0., 0.]])

    References
    ----------
    C. W. Helstrom, "Image restoration by the method of least squares", Journal of the Optical Society of
    America, 1967.
    """
    return _restore(image, psf, margin, lambda H, spectra: wiener_response(H, _half_ratio(K, spectra)))


def wiener_response(H: ArrayLike, K: ArrayLike) -> Array:
    """Return conj(H) / (|H|² + K), or 0 where both H and K are 0."""
    H, K = as_array(H, "H", allow_complex=True), as_array(K, "K")
    if K.shape not in ((), H.shape):
        raise InputError(f"K must be a number or have the shape {H.shape}, not {K.shape}.")
    if K.min() < 0:
        raise InputError(f"K must not be negative, but it goes down to {K.min():.4g}.")
    below = H.real**2 + H.imag**2 + K
    return H.conj() * (1 / np.where(below > ZERO_GAIN**2, below, np.inf))


def noise_to_signal(sigma: float, scene_power: ArrayLike) -> Array:
    """Return the K of `wiener` for white noise of deviation ``sigma`` and a scene's `power_spectrum`."""
    require_number(sigma, "sigma", low=0)
    return sigma**2 / np.maximum(as_array(scene_power, "scene_power"), 1e-100)


def wiener_smoothing(image: ArrayLike, sigma: float, scene_power: ArrayLike) -> Array:
    """Reduce white noise in an image that is not blurred, given the scene's `power_spectrum`."""
    return wiener(image, [[1]], noise_to_signal(sigma, scene_power))


def constrained_least_squares(image: ArrayLike, psf: ArrayLike, alpha: float, *, margin: int = 0) -> Array:
    """Return the f that minimizes ‖image − psf * f‖² + alpha ‖`LAPLACIAN` * f‖².

    References
    ----------
    B. R. Hunt, "The application of constrained least squares estimation to image restoration by digital
    computer", IEEE Trans. Computers, 1973.
    """
    require_number(alpha, "alpha", low=0)
    return _restore(
        image,
        psf,
        margin,
        lambda H, spectra: wiener_response(H, alpha * spectra.half(roughness(spectra.shape))),
    )


def alpha_from_noise(image: ArrayLike, psf: ArrayLike, sigma: float) -> float:
    """Return the alpha at which `constrained_least_squares` leaves a residual as large as the noise.

    That is, ``image − psf * restored`` has a mean square of ``sigma**2``. The result is kept between 1e-12
    and 1e12, and is 1e12 for an image that varies less than the noise would.
    """
    power = power_spectrum(image)
    require_number(sigma, "sigma", above=0)
    H = blur_response(psf, power.shape)
    # Zero frequency, the first entry, has no roughness and so leaves no residual.
    weight = np.abs(H.ravel()[1:]) ** 2 / roughness(H.shape).ravel()[1:]
    multiplier = residual_multiplier(power.ravel()[1:], weight, power.size * sigma**2)
    return 1 / float(np.clip(multiplier, *_ALPHA_RANGE))


def extend_borders(image: ArrayLike, margin: int) -> Array:
    """Add ``margin`` pixels on every side, which fade from each edge into the opposite one.

    Repeated like a tile, the result has no seam for a restoring filter to ring at.

    >>> extend_borders([[0.0, 0.9]], 1)[1]
    array([0.3, 0. , 0.9, 0.6])
    """
    extended = as_image(image)
    require_integer(margin, "margin", low=0)
    fade = np.arange(1, 2 * margin + 1) / (2 * margin + 1)
    for _ in ("rows", "columns"):
        bridge = extended[-1] + np.multiply.outer(fade, extended[0] - extended[-1])
        extended = np.concatenate([bridge[margin:], extended, bridge[:margin]]).swapaxes(0, 1)
    return np.ascontiguousarray(extended)


def _half_ratio(K: ArrayLike, spectra: HalfSpectra) -> Array:
    ratio = as_array(K, "K")
    if ratio.shape not in ((), spectra.shape[:2]):
        raise InputError(f"K must be a number or have the shape {spectra.shape[:2]}, not {ratio.shape}.")
    return spectra.half(ratio) if ratio.ndim else ratio


def _restore(
    image: ArrayLike, psf: ArrayLike, margin: int, response_to: Callable[[Array, HalfSpectra], Array]
) -> Array:
    require_integer(margin, "margin", low=0)
    extended = extend_borders(image, margin) if margin else as_image(image)
    spectra = HalfSpectra(extended)
    response = response_to(spectra.blur(psf), spectra)
    restored = spectra.image(spectra.dft(extended) * response)
    return restored[margin : restored.shape[0] - margin, margin : restored.shape[1] - margin]
