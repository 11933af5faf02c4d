"""How well a linear restoration does on a known scene, worked out from the spectra by Parseval's theorem."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image, require_number
from ..errors import InputError
from ..metrics import mse
from .spectra import ZERO_GAIN, HalfSpectra


def isnr_curve(
    truth: ArrayLike,
    image: ArrayLike,
    psf: ArrayLike,
    strengths: ArrayLike,
    *,
    penalty: ArrayLike | None = None,
) -> Array:
    """Return the ISNR of `wiener` with each of ``strengths`` as its K, without restoring any picture.

    ``penalty`` multiplies each strength, frequency by frequency. With `roughness` as the penalty, the
    strengths are the alphas of `constrained_least_squares`. Errors below 1e-30 count as 1e-30.
    """
    before, image = mse(truth, image), as_image(image)
    strengths = as_array(strengths, "strengths", ndim=1)
    penalty = np.ones(image.shape[:2]) if penalty is None else as_array(penalty, "penalty")
    if penalty.shape != image.shape[:2]:
        raise InputError(f"penalty must have the shape {image.shape[:2]}, not {penalty.shape}.")
    if min(strengths.min(), penalty.min()) < 0:
        raise InputError("strengths and penalty must not be negative.")
    spectra = HalfSpectra(image)
    H, penalty = spectra.blur(psf), spectra.half(penalty)
    scale, passed = np.sqrt(spectra.copies()), np.maximum(np.abs(H), ZERO_GAIN) ** 2
    F, matched = scale * spectra.dft(as_image(truth)), scale * H.conj() * spectra.dft(image)
    errors = (matched * (1 / (passed + strength * penalty)) - F for strength in strengths)
    after = np.array([np.vdot(error, error).real for error in errors]) / image.size
    return 10 * np.log10(max(before, 1e-30) / np.maximum(after, 1e-30))


def bias_and_variance(scene_power: ArrayLike, H: ArrayLike, response: ArrayLike, sigma: float) -> Array:
    """Return the two parts of a linear restoration's expected mean squared error.

    The first, the squared bias, is the error that ``response`` would leave with no noise, on a scene of
    that `power_spectrum` blurred by ``H``. The second is the variance of the noise that it lets through.
    """
    power = as_array(scene_power, "scene_power", ndim=2)
    H, response = as_array(H, "H", allow_complex=True), as_array(response, "response", allow_complex=True)
    require_number(sigma, "sigma", low=0)
    if not power.shape == H.shape == response.shape:
        raise InputError(f"The spectra must have one shape, not {power.shape}, {H.shape}, {response.shape}.")
    lost = 1 - response * H
    return np.array([np.vdot(lost, lost * power).real, sigma**2 * np.vdot(response, response).real]) / H.size
