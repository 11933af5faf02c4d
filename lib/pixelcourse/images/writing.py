"""Saving a result as a picture file."""

import io
from os import PathLike
from pathlib import Path

from numpy.typing import ArrayLike
from PIL import Image

from ..arrays import to_levels
from ..errors import InputError
from ..storage import write_atomically

_PNM = (".pgm", ".ppm", ".pnm")
_DEEP = (".png", ".tif", ".tiff", *_PNM)
_PILLOW = {
    ".png": ("PNG", {}),
    ".bmp": ("BMP", {}),
    ".webp": ("WEBP", {"lossless": True}),
    ".jpg": ("JPEG", {"quality": 95, "subsampling": 0}),
    ".jpeg": ("JPEG", {"quality": 95, "subsampling": 0}),
}


def write_image(path: str | PathLike[str], image: ArrayLike, *, bits: int = 8) -> None:
    """Save a gray or color image in [0, 1], in the format that the file name's ending names.

    PNG, TIFF and PNM take 8 or 16 ``bits``; BMP, WebP and JPEG take 8. All but JPEG keep every level.
    """
    target = Path(path).expanduser()
    ending = target.suffix.lower()
    if bits not in (8, 16):
        raise InputError(f"bits must be 8 or 16, not {bits!r}.")
    endings = _DEEP if bits == 16 else tuple(dict.fromkeys([*_DEEP, *_PILLOW]))
    if ending not in endings:
        raise InputError(
            f"At {bits} bits, the name must end in one of {', '.join(endings)}, not {target.name!r}."
        )
    levels, stream = to_levels(image, 2**bits), io.BytesIO()
    if ending in _PNM:
        stream.write(b"P%d %d %d %d\n" % (levels.ndim + 3, levels.shape[1], levels.shape[0], 2**bits - 1))
        stream.write(levels.astype(f">u{levels.itemsize}").tobytes())
    elif ending not in _PILLOW:
        import tifffile

        tifffile.imwrite(
            stream, levels, photometric="rgb" if levels.ndim == 3 else "minisblack", compression="zlib"
        )
    elif bits == 16:
        import imagecodecs

        stream.write(imagecodecs.png_encode(levels.copy(order="C")))
    else:
        Image.fromarray(levels).save(stream, _PILLOW[ending][0], **_PILLOW[ending][1])  # type: ignore[arg-type]
    write_atomically(target, stream.getvalue())
