"""A picture as its file stores it, before it is made upright, opaque and sRGB."""

from dataclasses import dataclass
from typing import Literal

from ..arrays import Array
from ..errors import InputError

MOST_PIXELS = 300_000_000

Space = Literal["gray", "rgb", "cmyk"]
CHANNELS = {"gray": 1, "rgb": 3, "cmyk": 4}


@dataclass
class Stored:
    #: Shape (H, W, channels). A channel after those of the color space is alpha.
    samples: Array
    space: Space
    #: The values of black and white, or None where the type does not settle them.
    limits: tuple[float, float] | None
    profile: bytes | None = None
    #: EXIF's number for how the rows and columns lie.
    orientation: int = 1
    is_premultiplied: bool = False
    is_inverted: bool = False
    #: Rows and columns in the file, if the decoder has already shrunk the picture.
    full_shape: tuple[int, int] | None = None


def require_size(width: int, height: int) -> None:
    if width * height > MOST_PIXELS:
        raise InputError(
            f"it has {width:,}×{height:,} pixels, and the limit is {MOST_PIXELS // 10**6} megapixels"
        )


def require_frame(frame: int, count: int) -> None:
    if frame >= count:
        raise InputError(
            f"it has {count} frame{'s' * (count != 1)}, counted from 0, so there is no frame {frame}"
        )
