"""Restoring by repeated correction. Each method takes the blur to be circular, and returns an `Iteration`."""

import numpy as np
from numpy.typing import ArrayLike

from .. import spatial
from ..arrays import Array, as_array, as_image, require_number, to_gray
from ..errors import InputError
from .direct import wiener_response
from .iteration import Iteration
from .spectra import HalfSpectra, blur_response, residual_multiplier, roughness


def iterative_wiener(image: ArrayLike, psf: ArrayLike, sigma: float, *, corrected: bool = False) -> Iteration:
    """Apply the Wiener filter again and again, taking the scene's power from the estimate before.

    The first estimate is the image itself. For any ``sigma`` above 0, the power at each frequency moves
    steadily toward a limit.

    Parameters
    ----------
    corrected
        Add the estimate's expected squared error to its power, which otherwise comes out too low.

    References
    ----------
    A. D. Hillery and R. T. Chin, "Iterative Wiener filters for image restoration", IEEE Trans. Signal
    Processing, 1991.
    """
    spectra, G, H = _model(image, psf)
    require_number(sigma, "sigma", above=0)
    passed, matched = np.abs(H) ** 2, H.conj() * G

    def step(state: Array) -> Array:
        power = state[1].real
        gain = power / (passed * power + sigma**2)
        F = gain * matched
        return np.array([F, F.real**2 + F.imag**2 + corrected * sigma**2 * gain])

    return Iteration(np.array([G, np.abs(G) ** 2]), step, lambda state: spectra.image(state[0]))


def step_size_limit(psf: ArrayLike, shape: tuple[int, ...], *, alpha: float = 0) -> float:
    """Return 2 / max(|H|² + alpha |C|²). `tikhonov_miller` converges for any step size below it.

    >>> round(step_size_limit([[0.25, 0.5, 0.25]], (8, 8)), 9)
    2.0
    """
    require_number(alpha, "alpha", low=0)
    return 2 / float(np.max(np.abs(blur_response(psf, shape)) ** 2 + alpha * roughness(shape)))


def tikhonov_miller(
    image: ArrayLike, psf: ArrayLike, *, alpha: float = 0, step_size: float | None = None
) -> Iteration:
    """Walk downhill on ‖g − Hf‖² + alpha ‖Cf‖², from f = g toward `constrained_least_squares`.

    With ``alpha`` at 0 this is Landweber's least-squares iteration, which has to be stopped early.
    ``step_size`` must lie below `step_size_limit`, and is half of that by default.

    References
    ----------
    L. Landweber, "An iteration formula for Fredholm integral equations of the first kind", American Journal
    of Mathematics, 1951.
    """
    spectra, G, H = _model(image, psf)
    limit = step_size_limit(psf, spectra.shape, alpha=alpha)
    beta = limit / 2 if step_size is None else step_size
    require_number(beta, "step_size", above=0)
    if beta >= limit * (1 - 1e-12):
        raise InputError(f"step_size must be below {limit:.4g} for the iteration to converge, not {beta}.")
    # f + β (Hᵀ (g − H f) − α CᵀC f), one frequency at a time.
    carried = (1 - beta * (np.abs(H) ** 2 + alpha * spectra.half(roughness(spectra.shape)))).astype(complex)
    added = beta * H.conj() * G
    return Iteration(G, lambda F: carried * F + added, spectra.image)


def convex_projections(
    image: ArrayLike,
    psf: ArrayLike,
    sigma: float,
    *,
    bounds: tuple[float, float] | None = (0, 1),
    support: ArrayLike | None = None,
) -> Iteration:
    """Project in turn onto each set that the scene is known to lie in, starting from the image.

    The first set holds the pictures whose residual g − Hf has a mean square of at most ``sigma**2``.
    The iteration converges to a picture in all the sets if there is one, so do not understate ``sigma``.

    Parameters
    ----------
    bounds
        The least and greatest value of a pixel, or None.
    support
        A mask of the image's height and width. The scene is 0 wherever it is false.

    References
    ----------
    H. J. Trussell and M. R. Civanlar, "The feasible solution in signal restoration", IEEE Trans. Acoustics,
    Speech, and Signal Processing, 1984.
    """
    spectra, G, H = _model(image, psf)
    require_number(sigma, "sigma", above=0)
    low, high = _allowed_values(spectra.shape, bounds, support)
    passed, copies, budget = np.abs(H) ** 2, spectra.copies(), np.prod(spectra.shape) * sigma**2

    def step(f: Array) -> Array:
        F = spectra.dft(f)
        residual = G - H * F
        pull = residual_multiplier(copies * np.abs(residual) ** 2, passed, budget)
        fitted = spectra.image(F + pull / (1 + pull * passed) * H.conj() * residual)
        return np.clip(fitted, low, high)

    return Iteration(as_image(image), step)


def smoothness_weights(estimate: ArrayLike, strength: float, *, size: int = 5) -> Array:
    """Return 1 / (1 + strength × local variance) of a first estimate: near 1 where flat, small at edges."""
    gray = to_gray(estimate)
    require_number(strength, "strength", low=0)
    variance = (
        spatial.box_filter(gray**2, size, mode="wrap") - spatial.box_filter(gray, size, mode="wrap") ** 2
    )
    return 1 / (1 + strength * np.maximum(variance, 0))


def adaptive_restoration(image: ArrayLike, psf: ArrayLike, alpha: float, weights: ArrayLike) -> Iteration:
    """Minimize ‖g − Hf‖² + alpha Σ w (Cf)², in which each pixel's roughness has its own weight w.

    It starts from `constrained_least_squares`. Each step solves that problem again, forgiving the share
    1 − w of the last estimate's roughness. The cost then falls at every step if all w lie in [0, 1].

    References
    ----------
    R. L. Lagendijk, J. Biemond and D. E. Boekee, "Regularized iterative image restoration with ringing
    reduction", IEEE Trans. Acoustics, Speech, and Signal Processing, 1988.
    """
    spectra, G, H = _model(image, psf)
    require_number(alpha, "alpha", above=0)
    w = _per_pixel(weights, "weights", spectra.shape)
    if w.min() < 0 or w.max() > 1:
        raise InputError("weights must lie in [0, 1] for the iteration to converge. Scale alpha instead.")
    C = np.sqrt(spectra.half(roughness(spectra.shape)))
    plain = wiener_response(H, alpha * C**2) * G
    feedback, forgiven = alpha * C / (np.abs(H) ** 2 + alpha * C**2), 1 - w
    return Iteration(
        plain, lambda F: plain + feedback * spectra.dft(forgiven * spectra.image(C * F)), spectra.image
    )


def robust_restoration(image: ArrayLike, psf: ArrayLike, alpha: float, threshold: float) -> Iteration:
    """Minimize Σ ρ(g − Hf) + alpha ‖Cf‖², where Huber's ρ is r² up to ``threshold`` and straight beyond.

    It starts from `constrained_least_squares`. Each step moves every measurement to within ``threshold`` of
    what the last estimate predicts, and restores those. The cost falls at every step for any threshold.

    References
    ----------
    M. E. Zervakis, A. K. Katsaggelos and T. M. Kwon, "A class of robust entropic functionals for image
    restoration", IEEE Trans. Image Processing, 1995.
    """
    spectra, G, H = _model(image, psf)
    require_number(alpha, "alpha", above=0)
    require_number(threshold, "threshold", above=0)
    g, restorer = spectra.image(G), wiener_response(H, alpha * spectra.half(roughness(spectra.shape)))

    def step(F: Array) -> Array:
        predicted = spectra.image(H * F)
        return restorer * spectra.dft(predicted + np.clip(g - predicted, -threshold, threshold))

    return Iteration(restorer * G, step, spectra.image)


def _model(image: ArrayLike, psf: ArrayLike) -> tuple[HalfSpectra, Array, Array]:
    image = as_image(image)
    spectra = HalfSpectra(image)
    return spectra, spectra.dft(image), spectra.blur(psf)


def _per_pixel(values: ArrayLike, name: str, shape: tuple[int, ...]) -> Array:
    array = as_array(values, name)
    if array.shape != shape[:2]:
        raise InputError(f"{name} must have the shape {shape[:2]}, not {array.shape}.")
    return array if len(shape) == 2 else array[..., None]


def _allowed_values(
    shape: tuple[int, ...], bounds: tuple[float, float] | None, support: ArrayLike | None
) -> tuple[Array, Array]:
    if bounds is not None and (np.shape(bounds) != (2,) or not bounds[0] <= bounds[1]):
        raise InputError(f"bounds must be a pair (least, greatest), not {bounds!r}.")
    low, high = (-np.inf, np.inf) if bounds is None else bounds
    inside = np.array(True) if support is None else _per_pixel(support, "support", shape) != 0
    if not inside.all() and not low <= 0 <= high:
        raise InputError(f"No picture is 0 outside the support and also within the bounds {bounds}.")
    return np.where(inside, low, 0), np.where(inside, high, 0)
