"""Panels that show an array as a picture. They zoom together and read out the pixel under the pointer."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_array, as_image
from ..errors import InputError
from .marks import Mark, Spec
from .panel import Panel


@cache
def _color_table(name: str) -> bytes:
    from matplotlib import colormaps

    return colormaps[name](np.linspace(0, 1, 256), bytes=True).tobytes()


def _finite(values: ArrayLike, title: str) -> Array:
    # Not an InputError: a NaN on its way to the screen is a fault of the explorer, not of the reader.
    array = np.asarray(values)
    if array.dtype.kind in "fc" and not np.isfinite(array).all():
        raise ValueError(f"The picture {title!r} holds NaN or infinity.")
    return array


class Picture(Panel):
    """A gray or color picture, on a fixed scale so that a change of brightness can be seen.

    Parameters
    ----------
    limits
        The values shown as black and white. By default 0 and 1, or the full range of uint8 and uint16.
    overlays
        Marks in (x, y) = (column, row), with pixel centers at whole numbers.
    whole_pixels
        Give every pixel the same whole number of screen pixels, cropping if need be. For fine
        patterns, to which any other scale would add moiré.
    linked
        Zoom and pan with the explorer's other pictures. Turn it off for a kernel or a detail.
    """

    kind = "picture"

    def __init__(
        self,
        image: ArrayLike,
        title: str = "",
        *,
        limits: tuple[float, float] | None = None,
        overlays: Iterable[Mark] = (),
        whole_pixels: bool = False,
        linked: bool = True,
        span: int = 1,
    ) -> None:
        super().__init__(title, overlays, span)
        values = _finite(image, title)
        if values.size == 0 or values.dtype.kind not in "buif" or values.shape[2:] not in ((), (3,)):
            as_image(values, f"The picture {title!r}")
        if values.ndim < 2:
            raise InputError(
                f"The picture {title!r} needs rows and columns, but its shape is {values.shape}."
            )
        white = {np.dtype(np.uint8): 255, np.dtype(np.uint16): 65535}.get(values.dtype, 1)
        low, high = map(float, limits or (0, white))
        if not low < high:
            raise ValueError(f"The limits of {title!r} must rise, but they are {low} and {high}.")
        self.exact = values
        self.display: Spec = {
            "shape": list(values.shape),
            "pixels": _screen_levels(values, low, high),
            "limits": [low, high],
            "whole_pixels": whole_pixels,
            "group": "pictures" if linked else None,
        }

    def content(self) -> Spec:
        return self.display


def _screen_levels(values: Array, low: float, high: float) -> bytes:
    if values.dtype == np.uint8 and (low, high) == (0, 255):
        return values.tobytes()
    scale = 255 / (high - low)
    scaled = np.multiply(values, scale, dtype=np.float64)
    scaled += 0.5 - low * scale
    return np.clip(scaled, 0, 255, out=scaled).astype(np.uint8).tobytes()


class Halftone(Picture):
    """A `Picture` drawn at whole-pixel scale, so that the screen adds no moiré of its own."""

    def __init__(self, image: ArrayLike, title: str = "", **options: Any) -> None:
        super().__init__(image, title, whole_pixels=True, **options)


class Heatmap(Picture):
    """Any 2-D array under a Matplotlib colormap, with a scale. Takes the options of `Picture`.

    Give ``limits`` in an explorer, or the scale will follow the data and hide their changes.
    """

    def __init__(
        self,
        values: ArrayLike,
        title: str = "",
        *,
        limits: tuple[float, float] | None = None,
        colormap: str = "viridis",
        unit: str = "",
        **options: Any,
    ) -> None:
        array = as_array(_finite(values, title), f"The picture {title!r}", ndim=2)
        low, high = limits or (array.min(), array.max())
        super().__init__(array, title, limits=(low, high if high > low else low + 1), **options)
        self.display |= {"table": _color_table(colormap), "unit": unit}


class Signed(Heatmap):
    """Values of either sign from ``-limit`` (blue) through zero (white) to ``limit`` (red).

    With ``colormap="gray"`` zero is mid-gray. A color array is shown as the mean of its channels.
    """

    def __init__(
        self,
        values: ArrayLike,
        title: str = "",
        *,
        limit: float | None = None,
        colormap: str = "RdBu_r",
        **options: Any,
    ) -> None:
        array = _finite(values, title).astype(float, copy=False)
        array = array.mean(axis=2) if array.ndim == 3 else array
        limit = limit or float(np.abs(array).max()) or 1
        super().__init__(array, title, limits=(-limit, limit), colormap=colormap, **options)


class Spectrum(Heatmap):
    """The magnitude of a DFT given in NumPy's order, shown with zero frequency at the center.

    The scale is logarithmic, over ``decades`` powers of ten below ``peak``. With ``log=False`` it is
    linear from 0 to ``peak``, which suits a transfer function. Overlays and dragged points are in
    cycles per pixel: x is the frequency u along a row, and y is the frequency v down a column.
    """

    def __init__(
        self,
        transform: ArrayLike,
        title: str = "",
        *,
        peak: float | None = None,
        decades: float = 5,
        log: bool = True,
        colormap: str = "magma",
        **options: Any,
    ) -> None:
        magnitude = np.abs(_finite(transform, title))
        magnitude = np.fft.fftshift(magnitude.mean(axis=2) if magnitude.ndim == 3 else magnitude)
        peak = peak or float(magnitude.max()) or 1
        shown, limits = magnitude, (0.0, peak)
        if log:
            top = float(np.log10(peak))
            shown, limits = np.log10(magnitude + 10 ** (top - decades - 3)), (top - decades, top)
        super().__init__(shown, title, limits=limits, colormap=colormap, **options)
        height, width = magnitude.shape
        self.exact = magnitude
        self.display |= {
            "log": log,
            "origin": [-(width // 2) / width, -(height // 2) / height],
            "step": [1 / width, 1 / height],
            "group": self.display["group"] and "spectra",
        }
