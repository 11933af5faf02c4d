"""Bringing colors to sRGB. Little CMS does the work, at the picture's full depth."""

import re
import warnings
from collections.abc import Callable

import numpy as np

from ..arrays import Array
from ..errors import InputError
from .stored import CHANNELS, Space

# The chromaticities of red, green and blue, by the code that video standards give them.
_PRIMARIES = {9: (0.708, 0.292, 0.170, 0.797, 0.131, 0.046), 12: (0.680, 0.320, 0.265, 0.690, 0.150, 0.060)}
_HIGH_DYNAMIC_RANGE = (16, 18)
_SIGNATURES = {b"GRAY": "gray", b"RGB ": "rgb", b"CMYK": "cmyk"}


def from_video_codes(data: bytes) -> bytes | None:
    """HEIC and AVIF may name their colors by number, in place of a profile."""
    codes = re.search(rb"colrnclx\x00(.)\x00(.)", data[:65536], re.S)
    if codes and codes[2][0] in _HIGH_DYNAMIC_RANGE:
        raise InputError("it is an HDR picture, which must first be exported with a standard range")
    if not codes or codes[1][0] not in _PRIMARIES:
        return None
    import imagecodecs

    ramp = np.linspace(0, 1, 1024)
    curve = np.where(ramp <= 0.04045, ramp / 12.92, ((ramp + 0.055) / 1.055) ** 2.4).astype(np.float32)
    corners = np.column_stack([np.reshape(_PRIMARIES[codes[1][0]], (3, 2)), np.ones(3)]).ravel().tolist()
    return imagecodecs.cms_profile(
        "rgb", whitepoint=(0.3127, 0.329, 1), primaries=corners, transferfunction=curve
    )


def _naive(colors: Array) -> Array:
    return (1 - colors[..., :3]) * (1 - colors[..., 3:]) if colors.shape[2] == 4 else colors


def converter(profile: bytes | None, space: Space) -> Callable[[Array], Array]:
    """A function from colors in [0, 1], of shape (H, W, channels), to sRGB or to gray on sRGB's curve."""
    # A program that makes a picture gray often leaves its color profile on it.
    described = _SIGNATURES.get(bytes(profile[16:20])) if profile else None
    if not profile or (described and described != space):
        return _naive
    import imagecodecs

    def convert(colors: Array) -> Array:
        levels = (colors * 65535 + 0.5).astype(np.uint16)
        converted = imagecodecs.cms_transform(
            levels[..., 0] if space == "gray" else levels,
            bytes(profile),
            imagecodecs.cms_profile("srgb"),
            colorspace=space,
            outcolorspace="rgb",
            # Without the shortcut through a coarse table, which is wrong by several levels in the shadows.
            flags=imagecodecs.CMS.FLAGS.NOOPTIMIZE * (space != "cmyk"),
        )
        return (converted[..., 1:2] if space == "gray" else converted) / 65535

    probe = np.random.default_rng(0).random((16, 16, CHANNELS[space]))
    try:
        is_srgb = np.abs(convert(probe) - _naive(probe)).max() < 1 / 255
    except (RuntimeError, ValueError):
        warnings.warn("The picture's color profile is damaged. Its colors are taken as sRGB.", stacklevel=4)
        return _naive
    return _naive if is_srgb else convert


def to_rgb(model: str, samples: Array) -> Array:
    """TIFF's CIELAB, whose white is D50, or its uncompressed YCBCR."""
    if samples.dtype.kind != "u":
        raise InputError(f"its {model} samples are {samples.dtype}, which is not supported")
    white = np.iinfo(samples.dtype).max
    if model == "YCBCR":
        centered = (samples - np.array([0, 1, 1]) * (white + 1) / 2) / white
        return np.clip(centered @ np.array([[1, 1, 1], [0, -0.344136, 1.772], [1.402, -0.714136, 0]]), 0, 1)
    import imagecodecs

    signed = samples[..., 1:].astype(f"i{samples.itemsize}") * (256 / (white + 1))
    lab = np.dstack([samples[..., 0] * (100 / white), signed]).astype(np.float32)
    profiles = imagecodecs.cms_profile("lab4"), imagecodecs.cms_profile("srgb")
    return np.clip(imagecodecs.cms_transform(lab, *profiles, colorspace="lab", outcolorspace="rgb"), 0, 1)
