"""The CIE 1931 standard observer: how a spectrum becomes the three numbers X, Y and Z."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array
from ..errors import InputError

# Wavelength in nm, then x̄, ȳ and z̄ of the 2° observer, as standardized in ISO/CIE 11664-1.
_TABLE = np.array(
    [
        [380, 0.001368, 0.000039, 0.006450],
        [390, 0.004243, 0.000120, 0.020050],
        [400, 0.014310, 0.000396, 0.067850],
        [410, 0.043510, 0.001210, 0.207400],
        [420, 0.134380, 0.004000, 0.645600],
        [430, 0.283900, 0.011600, 1.385600],
        [440, 0.348280, 0.023000, 1.747060],
        [450, 0.336200, 0.038000, 1.772110],
        [460, 0.290800, 0.060000, 1.669200],
        [470, 0.195360, 0.090980, 1.287640],
        [480, 0.095640, 0.139020, 0.812950],
        [490, 0.032010, 0.208020, 0.465180],
        [500, 0.004900, 0.323000, 0.272000],
        [510, 0.009300, 0.503000, 0.158200],
        [520, 0.063270, 0.710000, 0.078250],
        [530, 0.165500, 0.862000, 0.042160],
        [540, 0.290400, 0.954000, 0.020300],
        [550, 0.433450, 0.994950, 0.008750],
        [560, 0.594500, 0.995000, 0.003900],
        [570, 0.762100, 0.952000, 0.002100],
        [580, 0.916300, 0.870000, 0.001650],
        [590, 1.026300, 0.757000, 0.001100],
        [600, 1.062200, 0.631000, 0.000800],
        [610, 1.002600, 0.503000, 0.000340],
        [620, 0.854450, 0.381000, 0.000190],
        [630, 0.642400, 0.265000, 0.000050],
        [640, 0.447900, 0.175000, 0.000020],
        [650, 0.283500, 0.107000, 0.000000],
        [660, 0.164900, 0.061000, 0.000000],
        [670, 0.087400, 0.032000, 0.000000],
        [680, 0.046770, 0.017000, 0.000000],
        [690, 0.022700, 0.008210, 0.000000],
        [700, 0.011359, 0.004102, 0.000000],
    ]
)


def matching_functions(wavelengths: ArrayLike) -> Array:
    """Return (x̄, ȳ, z̄) for each of a list of wavelengths in nm, from 380 to 700.

    The standard's values at every 10 nm are joined by a cubic spline.

    >>> matching_functions([450, 500]).round(3)
    array([[0.336, 0.038, 1.772],
           [0.005, 0.323, 0.272]])
    """
    from scipy.interpolate import CubicSpline

    wavelengths = as_array(wavelengths, "wavelengths", ndim=1)
    if wavelengths.min() < _TABLE[0, 0] or wavelengths.max() > _TABLE[-1, 0]:
        raise InputError(
            f"wavelengths must be from 380 to 700 nm, not {wavelengths.min():g} to {wavelengths.max():g}."
        )
    return np.maximum(CubicSpline(_TABLE[:, 0], _TABLE[:, 1:])(wavelengths), 0)


def spectrum_to_xyz(wavelengths: ArrayLike, power: ArrayLike) -> Array:
    """Return the XYZ of a light that has the given power at each wavelength, and none between them.

    >>> spectrum_to_xyz([450, 600], [1, 2]).round(3)
    array([2.461, 1.3  , 1.774])
    """
    weights, power = matching_functions(wavelengths), as_array(power, "power", ndim=1)
    if len(power) != len(weights):
        raise InputError(
            f"power must have one entry for each of {len(weights)} wavelengths, not {len(power)}."
        )
    return power @ weights
