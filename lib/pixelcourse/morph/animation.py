"""A list of frames as a picture file that plays."""

import io
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike
from PIL import Image

from ..arrays import require_choice, require_number, to_levels
from ..errors import InputError
from ..storage import write_atomically

_FORMATS: dict[str, dict[str, Any]] = {"gif": {}, "png": {}, "webp": {"lossless": True}}


def encode_animation(
    frames: Iterable[ArrayLike], *, format: str = "gif", rate: float = 12.5, bounce: bool = False
) -> bytes:
    """Return the bytes of an animation that repeats forever, from frames in [0, 1] of one shape.

    ``"gif"`` has 256 colors to a frame; ``"png"`` and ``"webp"`` keep every 8-bit level. ``rate`` is in frames
    per second. With ``bounce`` it plays forward and then backward.
    """
    require_choice(format, "format", _FORMATS)
    require_number(rate, "rate", low=0.1, high=50)
    levels = [to_levels(frame) for frame in frames]
    if len({frame.shape for frame in levels}) != 1:
        raise InputError("frames must hold at least one picture, and all must have one shape.")
    pictures = [Image.fromarray(frame) for frame in levels]
    if format == "gif":  # Done here, so that the way back reuses the palettes.
        pictures = [picture.quantize() if picture.mode == "RGB" else picture for picture in pictures]
    first, *rest = pictures + pictures[-2:0:-1] if bounce else pictures
    stream = io.BytesIO()
    first.save(
        stream,
        format,
        save_all=True,
        append_images=rest,
        duration=round(1000 / rate),
        loop=0,
        **_FORMATS[format],
    )
    return stream.getvalue()


def write_animation(
    path: str | PathLike[str], frames: Iterable[ArrayLike], *, rate: float = 12.5, bounce: bool = False
) -> None:
    """Save `encode_animation` to a file whose name ends in .gif, .png or .webp."""
    target = Path(path).expanduser()
    ending = target.suffix.lower().removeprefix(".")
    if ending not in _FORMATS:
        raise InputError(f"The name of an animation must end in .gif, .png or .webp, not {target.name!r}.")
    write_atomically(target, encode_animation(frames, format=ending, rate=rate, bounce=bounce))
