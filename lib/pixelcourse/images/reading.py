"""Reading a picture file, whatever device saved it."""

import re
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import IO

import numpy as np

from ..arrays import Array, require_integer
from ..errors import InputError
from . import profiles
from .decoders import FORMATS
from .fitting import resized
from .stored import CHANNELS, Stored

Source = str | PathLike[str] | bytes | bytearray | memoryview | IO[bytes]

LARGEST_FILE = 4 * 2**30
_STRIP_PIXELS = 2**20
_OTHER_KINDS = {
    rb"%PDF": "a PDF",
    rb"(?i)(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?(<!doctype svg|<svg)": "an SVG drawing",
    rb"(\xef\xbb\xbf)?\s*<": "a web page",
    rb"PK\x03\x04": "a zip or an office document",
    rb"....ftyp": "a video",
}


@dataclass
class Reading:
    image: Array
    #: The rows and columns of the upright picture in the file.
    full_shape: tuple[int, int]


def read_image(path: Source, *, frame: int = 0, max_size: int | None = None) -> Array:
    """Return a picture as floats in [0, 1], of shape (H, W) or (H, W, 3): upright, in sRGB, and laid over white.

    Reads PNG, JPEG, TIFF, GIF, BMP, WebP, AVIF, HEIC and PNM, whatever the file is called. Unsigned samples of
    up to 16 bits are divided by the largest value that their depth allows. Floats, signed and wider integers
    are mapped linearly from [min(0, lowest), max(1, highest)] to [0, 1], so nothing is clipped. NaN is black.

    Parameters
    ----------
    path
        A path, the file's bytes, or a file opened in binary mode.
    frame
        Which frame or page to take, counted from 0.
    max_size
        Shrink a larger picture, with antialiasing, until its longer side has this many pixels.

    Examples
    --------
    >>> read_image(b"P2 3 1 4  0 1 4").round(2)
    array([[0.  , 0.25, 1.  ]])
    """
    return read(path, frame=frame, max_size=max_size).image


def read(source: Source, *, frame: int = 0, max_size: int | None = None, name: str = "") -> Reading:
    require_integer(frame, "frame", low=0)
    if max_size is not None:
        require_integer(max_size, "max_size", low=1)
    name = name or str(
        source if isinstance(source, str | PathLike) else getattr(source, "name", "the picture")
    )
    try:
        stored = _decoded(_content(source), frame, max_size)
    except InputError as error:
        raise InputError(f"Cannot read {name}: {error}.") from None
    height, width = stored.full_shape or stored.samples.shape[:2]
    scale = min(1, (max_size or np.inf) / max(height, width))
    decoded = max(stored.samples.shape[:2])
    block = max(1, int(decoded / (1.5 * (max_size or np.inf))))
    shrunk = block * round(max(height, width) / decoded)
    shape = max(1, round(height * scale)), max(1, round(width * scale))
    image = resized(_flattened(stored, block), *shape, extent=(width / shrunk, height / shrunk))
    turn = stored.orientation
    if turn in (5, 6, 7, 8):
        image, height, width = image.swapaxes(0, 1), width, height
    upright = image[:: -1 if turn in (3, 4, 7, 8) else 1, :: -1 if turn in (2, 3, 6, 7) else 1]
    return Reading(np.ascontiguousarray(upright), (height, width))


def _content(source: Source) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if not isinstance(source, str | PathLike):
        if not hasattr(source, "read") or not isinstance(source.read(0), bytes):
            raise InputError(f"give a path, bytes or a file opened with 'rb', not a {type(source).__name__}")
        return source.read()
    path = Path(source).expanduser()
    try:
        if not path.is_file():
            is_address = re.match(r"https?:", str(source))
            raise InputError(
                "it is a folder"
                if path.is_dir()
                else "download it first"
                if is_address
                else "there is no such file"
            )
        if path.stat().st_size > LARGEST_FILE:
            raise InputError(f"it is larger than {LARGEST_FILE >> 30} GB")
        return path.read_bytes()
    except OSError as error:
        raise InputError(str(error.strerror).lower()) from None


def _decoded(data: bytes, frame: int, size: int | None) -> Stored:
    if not data:
        raise InputError("the file is empty")
    for name, (start, decode) in FORMATS.items():
        if re.match(start, data, re.S):
            try:
                stored = decode(data, frame, size)
            except (InputError, MemoryError, ImportError):
                raise
            except Exception as error:  # Each library has its own kinds.
                detail = str(error).strip().partition("\n")[0].rstrip(".")[:100]
                raise InputError(
                    f"this {name} file is cut off or damaged{f' ({detail})' * bool(detail)}"
                ) from None
            if not stored.samples.size:
                raise InputError(f"this {name} file holds no pixels")
            return stored
    kind = next((kind for start, kind in _OTHER_KINDS.items() if re.match(start, data, re.S)), None)
    raise InputError(
        f"it is {kind}, not a picture made of pixels"
        if kind
        else f"it is no picture in {', '.join(FORMATS)} format"
    )


def _limits(stored: Stored, values: Array) -> tuple[float, float]:
    if stored.limits:
        return stored.limits
    finite = values[np.isfinite(values)] if values.dtype.kind == "f" else values
    return float(finite.min(initial=0)), float(finite.max(initial=1))


def _flattened(stored: Stored, block: int) -> Array:
    """Floats in sRGB over white, averaged over blocks. It goes in strips, to need little more than the result."""
    count = CHANNELS[stored.space]
    samples, convert = stored.samples, profiles.converter(stored.profile, stored.space)
    height, width, channels = samples.shape
    limits = [_limits(stored, part) for part in (samples[..., :count], samples[..., count:])]
    result = np.empty((-(-height // block), -(-width // block), min(count, 3)))
    rows = block * max(1, _STRIP_PIXELS // (width * block))
    for top in range(0, height, rows):
        colors = _unit(samples[top : top + rows, :, :count], *limits[0])
        alpha = _unit(samples[top : top + rows, :, count:], *limits[1]) if channels > count else None
        if alpha is not None and stored.is_premultiplied:
            colors = np.minimum(colors / np.maximum(alpha, 1e-12), 1)
        colors = 1 - colors if stored.is_inverted else colors
        if alpha is None:
            colors = convert(_block_means(colors, block))
        else:
            colors = _block_means(convert(colors) * alpha + (1 - alpha), block)
        result[top // block : top // block + len(colors)] = colors
    return result[..., 0] if count == 1 else result


def _unit(samples: Array, low: float, high: float) -> Array:
    values = samples.astype(float)
    if low:
        values = values / 2 - low / 2  # Halved, so that the widest floats do not overflow.
    values /= high / 2 - low / 2 if low else high
    return (
        np.clip(np.nan_to_num(values, copy=False), 0, 1, out=values) if samples.dtype.kind == "f" else values
    )


def _block_means(values: Array, block: int) -> Array:
    for axis in (0, 1) if block > 1 else ():
        starts = np.arange(0, values.shape[axis], block)
        counts = np.diff(starts, append=values.shape[axis]).reshape(-1, *[1] * (2 - axis))
        values = np.add.reduceat(values, starts, axis) / counts
    return values
