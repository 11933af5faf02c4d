"""Transforms that rotate an image into other coordinates, and approximation by few of them."""

from .coding import block_energy, keep_largest, threshold_coding, zonal_coding
from .fast import fast_hadamard, haar_pyramid, inverse_haar_pyramid
from .klt import (
    PrincipalComponents,
    basis_restriction_error,
    coefficient_variances,
    klt_matrix,
    markov_covariance,
    principal_components,
)
from .matrices import (
    TRANSFORMS,
    dct_matrix,
    dft_matrix,
    dst_matrix,
    haar_matrix,
    hadamard_matrix,
    sequency,
    slant_matrix,
    walsh_matrix,
)
from .separable import basis_image, inverse_transform, transform

__all__ = [
    "TRANSFORMS",
    "PrincipalComponents",
    "basis_image",
    "basis_restriction_error",
    "block_energy",
    "coefficient_variances",
    "dct_matrix",
    "dft_matrix",
    "dst_matrix",
    "fast_hadamard",
    "haar_matrix",
    "haar_pyramid",
    "hadamard_matrix",
    "inverse_haar_pyramid",
    "inverse_transform",
    "keep_largest",
    "klt_matrix",
    "markov_covariance",
    "principal_components",
    "sequency",
    "slant_matrix",
    "threshold_coding",
    "transform",
    "walsh_matrix",
    "zonal_coding",
]
