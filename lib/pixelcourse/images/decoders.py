"""Which library decodes which format. Pillow does most; the others keep the bits that Pillow would drop."""

import importlib
import io
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from ..errors import InputError
from . import profiles
from .stored import CHANNELS, Space, Stored, require_frame, require_size

Decoder = Callable[[bytes, int, int | None], Stored]

_ORIENTATION = 274
_FAX = (2, 3, 4)  # TIFF compressions that the imagecodecs of Python 3.10 cannot decode.
_PNM_HEADER = re.compile(rb"P([36F])(?:\s|#.*)+(\d+)(?:\s|#.*)+(\d+)(?:\s|#.*)+([-+.\d]+)")


def _open(plugin: str, data: bytes, frame: int) -> Any:
    """Not `Image.open`, whose limit on pixels is a global setting, and too low for a phone's photograph."""
    module = importlib.import_module(f"PIL.{plugin}ImagePlugin")
    factory = module.jpeg_factory if plugin == "Jpeg" else getattr(module, f"{plugin}ImageFile")
    picture = factory(io.BytesIO(data))
    require_size(*picture.size)
    if frame:
        require_frame(frame, getattr(picture, "n_frames", 1))
        picture.seek(frame)
    return picture


def _orientation(picture: Any) -> int:
    try:
        return int(picture.getexif().get(_ORIENTATION, 1))
    except Exception:  # Damaged notes on a picture are no reason to refuse the picture.
        return 1


def _from_pillow(picture: Any) -> Stored:
    picture.load()
    profile, orientation = picture.info.get("icc_profile"), _orientation(picture)
    if picture.mode in ("I", "I;16", "I;16B", "F"):
        limits = None if picture.mode == "F" else (0, 65535)
        return Stored(np.asarray(picture)[..., None], "gray", limits, profile, orientation)
    space: Space = "cmyk" if picture.mode == "CMYK" else "gray" if picture.mode in ("1", "L", "LA") else "rgb"
    mode = {"gray": "L", "rgb": "RGB", "cmyk": "CMYK"}[space] + "A" * picture.has_transparency_data
    samples = np.atleast_3d(np.asarray(picture if picture.mode == mode else picture.convert(mode)))
    stored = Stored(samples, space, (0, 255), profile, orientation)
    return _gray_if_neutral(stored) if picture.mode == "P" or picture.format == "GIF" else stored


def _gray_if_neutral(stored: Stored) -> Stored:
    """A palette is the only way that some formats have to store gray."""
    samples = stored.samples
    if stored.space == "rgb" and not stored.profile and (samples[..., :2] == samples[..., 1:3]).all():
        stored.samples, stored.space = samples[..., 2:], "gray"
    return stored


def _by_channel_count(samples: Any, white: int, picture: Any) -> Stored:
    samples = np.atleast_3d(samples)
    space: Space = "gray" if samples.shape[2] < 3 else "rgb"
    return Stored(samples, space, (0, white), picture.info.get("icc_profile"), _orientation(picture))


def _plain(plugin: str) -> Decoder:
    return lambda data, frame, _: _from_pillow(_open(plugin, data, frame))


def _jpeg(data: bytes, frame: int, size: int | None) -> Stored:
    picture = _open("Jpeg", data, frame)
    width, height = picture.size
    if size:
        # The decoder can shrink as it goes. Some room leaves the last step to a proper filter.
        scale = 1.5 * size / max(width, height)
        picture.draft(None, (max(1, round(width * scale)), max(1, round(height * scale))))
    stored = _from_pillow(picture)
    stored.full_shape = height, width
    return stored


def _png(data: bytes, frame: int, _: int | None) -> Stored:
    picture = _open("Png", data, frame)
    depth, has_palette = data[24], data[25] == 3
    if depth == 8 or has_palette or (frame and depth != 16):
        return _from_pillow(picture)
    import imagecodecs

    # libpng keeps 16 bits of color, and matches a transparent color at every depth.
    samples = imagecodecs.apng_decode(data, index=frame) if frame else imagecodecs.png_decode(data)
    return _by_channel_count(samples, np.iinfo(samples.dtype).max, picture)


def _pnm(data: bytes, frame: int, _: int | None) -> Stored:
    header = _PNM_HEADER.match(data)
    if header is None or (header[1] != b"F" and int(header[4]) < 256):
        return _from_pillow(_open("Ppm", data, frame))
    # Pillow keeps the depth of gray only, so present the color picture as a gray one three times as wide.
    kind = {b"3": b"2", b"6": b"5", b"F": b"f"}[header[1]]
    wide = b"P%s %d %s %s" % (kind, 3 * int(header[2]), header[3], header[4]) + data[header.end() :]
    gray = _from_pillow(_open("Ppm", wide, frame))
    return Stored(gray.samples.reshape(len(gray.samples), -1, 3), "rgb", gray.limits)


def _avif(data: bytes, frame: int, _: int | None) -> Stored:
    picture = _open("Avif", data, frame)
    settings = re.search(rb"av1C..(.)", data, re.S)
    if settings and settings[1][0] & 0x40:
        import imagecodecs

        white = 4095 if settings[1][0] & 0x20 else 1023
        stored = _by_channel_count(imagecodecs.avif_decode(data, index=frame), white, picture)
    else:
        stored = _from_pillow(picture)
    stored.profile = stored.profile or profiles.from_video_codes(data)
    return stored


def _heic(data: bytes, frame: int, _: int | None) -> Stored:
    import pi_heif

    container = pi_heif.open_heif(io.BytesIO(data), convert_hdr_to_8bit=False, hdr_to_16bit=False)
    require_frame(frame, len(container))
    primary = container.primary_index
    picture = container[[primary, *(i for i in range(len(container)) if i != primary)][frame]]
    require_size(*picture.size)
    samples = np.atleast_3d(np.array(picture))[:, : picture.size[0]]
    white = 255 if samples.dtype == np.uint8 else 2 ** picture.info["bit_depth"] - 1
    profile = picture.info.get("icc_profile") or profiles.from_video_codes(data)
    # The decoder has turned the picture by the container's own instructions, which EXIF only repeats.
    space: Space = "gray" if samples.shape[2] < 3 else "rgb"
    return Stored(samples, space, (0, white), profile, is_premultiplied=picture.premultiplied_alpha)


def _tiff(data: bytes, frame: int, _: int | None) -> Stored:
    import tifffile

    with tifffile.TiffFile(io.BytesIO(data)) as file:
        pages: list[Any] = [page for page in file.pages if not getattr(page, "subfiletype", 0) & 5]
        if not (pages := pages or list(file.pages)) or not pages[0].dataoffsets:
            raise EOFError
        if "DNGVersion" in file.pages.first.tags:
            raise InputError("it is a camera's raw file, which must first be exported as TIFF or JPEG")
        require_frame(frame, len(pages))
        page = pages[frame]
        require_size(page.imagewidth, page.imagelength * page.imagedepth * max(1, page.samplesperpixel // 4))
        if max(np.add(page.dataoffsets, page.databytecounts)) > len(data):
            raise EOFError
        if page.compression in _FAX and page.compression not in tifffile.TIFF.DECOMPRESSORS:
            return _from_pillow(_open("Tiff", data, page.index))
        planes, _, height, width, interleaved = page.shaped
        samples = np.moveaxis(page.asarray().reshape(page.shaped)[:, 0], 0, -1)
        return _tiff_meaning(page, samples.reshape(height, width, planes * interleaved))


def _tiff_meaning(page: Any, samples: Any) -> Stored:
    kind = getattr(page.photometric, "name", "unknown")
    spaces: dict[str, Space] = {"MINISWHITE": "gray", "MINISBLACK": "gray", "RGB": "rgb", "SEPARATED": "cmyk"}
    spaces |= {"PALETTE": "gray", "CIELAB": "rgb", "YCBCR": "rgb"}
    if kind not in spaces or samples.dtype.kind == "c":
        raise InputError(
            f"its TIFF samples, {samples.dtype} in the model {kind}, are not a kind that can be shown"
        )
    colors = CHANNELS[spaces[kind]]
    has_alpha = tuple(page.extrasamples[:1]) in ((1,), (2,))
    bits = np.max(page.bitspersample)
    stored = Stored(
        samples[..., : colors + has_alpha],
        spaces[kind],
        (0, 2 ** int(bits) - 1) if samples.dtype.kind in "bu" and bits <= 16 else None,
        page.tags.valueof("InterColorProfile"),
        int(page.tags.valueof(_ORIENTATION, 1)),
        is_premultiplied=has_alpha and page.extrasamples[0] == 1,
        is_inverted=kind == "MINISWHITE",
    )
    if kind == "PALETTE":
        # Some programs write 8-bit colors into the 16-bit table.
        table = page.colormap.T * np.uint16(257 if page.colormap.max() < 256 else 1)
        alpha = stored.samples[..., 1:].astype(np.uint16) * np.uint16(65535 // (2**bits - 1))
        stored.samples = np.dstack([table[samples[..., 0].astype(np.uint16)], alpha])
        stored.space, stored.limits = "rgb", (0, 65535)
        return _gray_if_neutral(stored)
    if kind == "CIELAB" or (kind == "YCBCR" and page.compression not in (6, 7)):
        stored.samples, stored.limits = profiles.to_rgb(kind, samples[..., :3]), (0, 1)
        stored.profile = None if kind == "CIELAB" else stored.profile
    return stored


#: Each format's name, the pattern that its files start with, and its decoder.
FORMATS: dict[str, tuple[bytes, Decoder]] = {
    "PNG": (rb"\x89PNG", _png),
    "JPEG": (rb"\xff\xd8\xff", _jpeg),
    "TIFF": (rb"II[*+]\x00|MM\x00[*+]", _tiff),
    "GIF": (rb"GIF8[79]a", _plain("Gif")),
    "BMP": (rb"BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\x00", _plain("Bmp")),
    "WebP": (rb"RIFF....WEBP", _plain("WebP")),
    "AVIF": (rb"....ftyp(.{4}){0,8}?avi[fs]", _avif),
    "HEIC": (rb"....ftyp(hei[cxms]|hev[cxms]|m[is]f1)", _heic),
    "PNM": (rb"P[1-6Ff][\s#]", _pnm),
}
