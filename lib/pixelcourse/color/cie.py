"""Color spaces that are tied to the eye: XYZ, chromaticity and Lab. White is D65, with Y = 1."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, require_choice, require_one_shape
from ..intensity import linear_to_srgb, srgb_to_linear
from .triples import as_coordinates, as_shares, in_blocks, transformed

#: The chromaticity (x, y) of white.
D65 = (0.3127, 0.3290)
#: The chromaticities of each standard's red, green and blue.
GAMUTS = {
    "sRGB": ((0.640, 0.330), (0.300, 0.600), (0.150, 0.060)),
    "Display P3": ((0.680, 0.320), (0.265, 0.690), (0.150, 0.060)),
    "Rec. 2020": ((0.708, 0.292), (0.170, 0.797), (0.131, 0.046)),
}

_WHITE = np.array([*D65, 1 - sum(D65)]) / D65[1]
_KNEE = 6 / 29
_OPPONENTS = np.array([[0, 116, 0], [500, -500, 0], [0, 200, -200]])


def primaries_matrix(gamut: str = "sRGB") -> Array:
    """Return the matrix that takes linear RGB to XYZ. Its columns are the three primaries at full power.

    >>> primaries_matrix()[1].round(4)
    array([0.2126, 0.7152, 0.0722])
    """
    require_choice(gamut, "gamut", GAMUTS)
    directions = np.array([(x, y, 1 - x - y) for x, y in GAMUTS[gamut]]).T
    powers = np.linalg.solve(directions, _WHITE)  # Together the three must make white.
    return directions * powers


def rgb_to_xyz(image: ArrayLike) -> Array:
    """Decode sRGB to linear light, and add up the XYZ of the three primaries.

    >>> rgb_to_xyz([1, 1, 1]).round(4)
    array([0.9505, 1.    , 1.0891])
    """
    matrix = primaries_matrix()
    return in_blocks(lambda rgb: transformed(srgb_to_linear(rgb), matrix), as_shares(image))


def xyz_to_rgb(xyz: ArrayLike) -> Array:
    """Undo `rgb_to_xyz`. A color that sRGB cannot show has a channel outside [0, 1]."""
    matrix = np.linalg.inv(primaries_matrix())
    return in_blocks(lambda part: linear_to_srgb(transformed(part, matrix)), as_coordinates(xyz, "xyz"))


def chromaticity(xyz: ArrayLike) -> Array:
    """Return x and y, the shares of X and Y in X + Y + Z. Black is given the chromaticity of white.

    >>> chromaticity(rgb_to_xyz([1, 0, 0]))
    array([0.64, 0.33])
    """
    xyz = as_coordinates(xyz, "xyz")
    total = xyz.sum(axis=-1, keepdims=True)
    return np.where(total == 0, D65, xyz[..., :2] / np.where(total == 0, 1, total))


def in_gamut(xyz: ArrayLike, gamut: str = "sRGB") -> Array:
    """Return whether the primaries can mix each color's chromaticity, with no negative amount of any.

    >>> bool(in_gamut([0.1, 0.7, 0.2]))
    False
    """
    amounts = transformed(as_coordinates(xyz, "xyz"), np.linalg.inv(primaries_matrix(gamut)))
    return amounts.min(axis=-1) >= -1e-9 * np.abs(amounts).max(axis=-1)


def xyz_to_lab(xyz: ArrayLike) -> Array:
    """Return CIE 1976 L* (0 to 100), a* (green to red) and b* (blue to yellow)."""
    share = transformed(as_coordinates(xyz, "xyz"), np.diag(1 / _WHITE))
    f, dark = np.cbrt(share), share <= _KNEE**3
    f[dark] = share[dark] / (3 * _KNEE**2) + 4 / 29
    f -= 4 / 29  # This takes the 16 off L* = 116 f − 16, and cancels in a* and b*.
    return transformed(f, _OPPONENTS)


def lab_to_xyz(lab: ArrayLike) -> Array:
    """Undo `xyz_to_lab`."""
    f = transformed(as_coordinates(lab, "lab"), np.linalg.inv(_OPPONENTS)) + 4 / 29
    share, dark = f * f * f, f <= _KNEE
    share[dark] = 3 * _KNEE**2 * (f[dark] - 4 / 29)
    return transformed(share, np.diag(_WHITE))


def rgb_to_lab(image: ArrayLike) -> Array:
    """Convert sRGB to Lab, by way of XYZ.

    >>> rgb_to_lab([1, 0, 0]).round(1)
    array([53.2, 80.1, 67.2])
    """
    return in_blocks(xyz_to_lab, rgb_to_xyz(image))


def lab_to_rgb(lab: ArrayLike) -> Array:
    """Undo `rgb_to_lab`. A color that sRGB cannot show has a channel outside [0, 1]."""
    return xyz_to_rgb(in_blocks(lab_to_xyz, as_coordinates(lab, "lab")))


def delta_e(first: ArrayLike, second: ArrayLike) -> Array:
    """Return the distance in Lab between sRGB colors: two pictures of one shape, or any with one color.

    >>> float(delta_e([0, 0, 0], [1, 1, 1]).round(9))
    100.0
    """
    first, second = as_shares(first, "first"), as_shares(second, "second")
    if first.ndim == second.ndim:
        require_one_shape(first, second, "pictures")
    difference = rgb_to_lab(first) - rgb_to_lab(second)
    return np.sqrt(np.einsum("...c,...c", difference, difference))
