"""Derivatives of an image, the edges that they find, and sharpening.

x runs to the right and y downward. Angles are in degrees from x toward y, so clockwise on the screen.
No result is clipped.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_gray, as_image, require_choice, require_integer, require_number
from ..borders import pad
from .kernels import gaussian_weights
from .linear import correlate, correlate_separable
from .smoothing import gaussian_filter

_DOWN_RIGHT = np.array([[0, 0, 0], [0, -1, 0], [0, 0, 1]])
_DOWN_LEFT = np.array([[0, 0, 0], [0, 0, -1], [0, 1, 0]])

#: Correlation kernels for the slope along x, in gray per pixel. Their transposes give the slope along y.
GRADIENT_KERNELS = {
    "difference": np.array([[0, 0, 0], [0, -1.0, 1], [0, 0, 0]]),
    # Roberts takes the two diagonal differences; half their difference is the slope along x.
    "roberts": (_DOWN_RIGHT - _DOWN_LEFT) / 2,
    "prewitt": np.outer([1, 1, 1], [-1, 0, 1]) / 6,
    "sobel": np.outer([1, 2, 1], [-1, 0, 1]) / 8,
}
LAPLACIAN_KERNEL = np.array([[0, 1, 0], [1, -4.0, 1], [0, 1, 0]])
for _kernel in (*GRADIENT_KERNELS.values(), LAPLACIAN_KERNEL):
    _kernel.flags.writeable = False


def shift_and_subtract(
    image: ArrayLike, *, dx: int = 1, dy: int = 0, mode: str = "reflect", cval: float = 0
) -> Array:
    """Return f(x + dx, y + dy) − f(x, y).

    >>> shift_and_subtract([[1, 1, 4, 4]])
    array([[0., 3., 0., 0.]])
    """
    image = as_image(image)
    require_integer(dx, "dx")
    require_integer(dy, "dy")
    padded = pad(image, (abs(dy), abs(dx)), mode=mode, cval=cval)
    return padded[abs(dy) + dy :, abs(dx) + dx :][: image.shape[0], : image.shape[1]] - image


def gradient(
    image: ArrayLike, *, operator: str = "sobel", mode: str = "reflect", cval: float = 0
) -> tuple[Array, Array]:
    """Return the slopes along x and along y, in gray per pixel, by one of `GRADIENT_KERNELS`.

    >>> gx, gy = gradient([[0, 2, 4], [1, 3, 5], [2, 4, 6]])
    >>> float(gx[1, 1]), float(gy[1, 1])
    (2.0, 1.0)
    """
    require_choice(operator, "operator", GRADIENT_KERNELS)
    kernel = GRADIENT_KERNELS[operator]
    return correlate(image, kernel, mode=mode, cval=cval), correlate(image, kernel.T, mode=mode, cval=cval)


def gradient_magnitude(
    image: ArrayLike, *, operator: str = "sobel", mode: str = "reflect", cval: float = 0
) -> Array:
    """Return the length of the `gradient`: the slope in the steepest direction.

    >>> float(gradient_magnitude([[0, 3, 6], [4, 7, 10], [8, 11, 14]])[1, 1])
    5.0
    """
    gx, gy = gradient(image, operator=operator, mode=mode, cval=cval)
    gx *= gx
    gx += np.square(gy, out=gy)
    return np.sqrt(gx, out=gx)


def gradient_direction(
    image: ArrayLike, *, operator: str = "sobel", mode: str = "reflect", cval: float = 0
) -> Array:
    """Return the direction in which the image brightens fastest, from −180 to 180 degrees.

    >>> float(gradient_direction([[0, 0], [1, 1]])[0, 0])
    90.0
    """
    gx, gy = gradient(image, operator=operator, mode=mode, cval=cval)
    return np.degrees(np.arctan2(gy, gx))


def emboss(
    image: ArrayLike, angle: float, *, depth: float = 3, mode: str = "reflect", cval: float = 0
) -> Array:
    """Show the image as a relief on mid-gray, with bright parts raised, lit from the direction ``angle``.

    >>> emboss([[0, 0, 1, 1]], 180, depth=1).round(9)
    array([[0.5, 1. , 1. , 0.5]])
    """
    require_number(angle, "angle")
    require_number(depth, "depth")
    sobel, turn = GRADIENT_KERNELS["sobel"], np.radians(angle)
    toward_light = np.cos(turn) * sobel + np.sin(turn) * sobel.T
    return 0.5 - depth * correlate(image, toward_light, mode=mode, cval=cval)


def laplacian(image: ArrayLike, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Return the sum of the second differences along x and y. It is negative on a bright spot.

    >>> laplacian([[0, 0, 1, 1]])
    array([[ 0.,  1., -1.,  0.]])
    """
    return correlate(image, LAPLACIAN_KERNEL, mode=mode, cval=cval)


def laplacian_of_gaussian(image: ArrayLike, sigma: float, *, mode: str = "reflect", cval: float = 0) -> Array:
    """Return the Laplacian of the image blurred by a Gaussian. ``sigma`` is at least 0.2.

    The sampled kernel is adjusted to be exact on flat, sloping and parabolic images.

    >>> laplacian_of_gaussian([np.arange(11) ** 2], 1)[0, 4:7].round(9)
    array([2., 2., 2.])

    References
    ----------
    D. Marr and E. Hildreth, "Theory of edge detection", Proc. Royal Society of London B 207, 1980.
    """
    require_number(sigma, "sigma", low=0.2)
    bell = gaussian_weights(sigma)
    squares = (np.arange(bell.size) - bell.size // 2) ** 2
    # A Gaussian's second derivative is (x² − σ²) / σ⁴ times itself. With the samples' own variance for σ²,
    # the weights add up to zero, so that the image's brightness cannot move the zero crossings.
    curve = (squares - squares @ bell) * bell
    curve *= 2 / (squares @ curve)
    along_x = correlate_separable(image, bell, curve, mode=mode, cval=cval)
    return along_x + correlate_separable(image, curve, bell, mode=mode, cval=cval)


def zero_crossings(response: ArrayLike, *, threshold: float = 0) -> Array:
    """Mark where a gray array changes sign by a jump of more than ``threshold``.

    Of two 4-neighbors with opposite signs, the one nearer zero is marked, or the positive one in a tie.
    An exact zero is marked if its two neighbors in the row or in the column are such a pair.

    >>> zero_crossings([[3, 1, -2, -2, 0, 2, 0, 0]]).astype(int)
    array([[0, 1, 0, 0, 1, 0, 0, 0]])
    """
    response = as_gray(response, "response")
    require_number(threshold, "threshold", low=0)

    def crosses(a: Array, b: Array) -> Array:
        return (((a > 0) & (b < 0)) | ((a < 0) & (b > 0))) & (np.abs(a - b) > threshold)

    marks = np.zeros(response.shape, bool)
    for values, marked in ((response, marks), (response.T, marks.T)):
        first, second = values[:-1], values[1:]
        crossing = crosses(first, second)
        first_is_nearer = (first > 0) == (first + second <= 0)
        marked[:-1] |= crossing & first_is_nearer
        marked[1:] |= crossing & ~first_is_nearer
        marked[1:-1] |= (values[1:-1] == 0) & crosses(values[:-2], values[2:])
    return marks


def unsharp_mask(
    image: ArrayLike, *, radius: float = 1, amount: float = 1, mode: str = "reflect", cval: float = 0
) -> Array:
    """Add ``amount`` times the detail that a Gaussian blur of σ = ``radius`` removes.

    >>> unsharp_mask([[0, 0, 0, 1, 1, 1]]).round(1) + 0
    array([[ 0. , -0.1, -0.3,  1.3,  1.1,  1. ]])
    """
    image = as_image(image)
    require_number(radius, "radius", low=0)
    require_number(amount, "amount")
    return image + amount * (image - gaussian_filter(image, radius, mode=mode, cval=cval))


def high_boost(
    image: ArrayLike, boost: float, *, radius: float = 1, mode: str = "reflect", cval: float = 0
) -> Array:
    """Return ``boost`` times the image, less its Gaussian blur. At 1 only detail is left; 2 keeps the mean.

    >>> high_boost([[0.4, 0.4]], 1.5).round(9)
    array([[0.2, 0.2]])
    """
    image = as_image(image)
    require_number(boost, "boost", low=1)
    require_number(radius, "radius", low=0)
    return boost * image - gaussian_filter(image, radius, mode=mode, cval=cval)
