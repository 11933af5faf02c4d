"""Each file is written here from known pixels, by another library than reads it wherever there is one."""

import io
import struct
import zlib

import cv2
import imagecodecs
import numpy as np
import pillow_heif
import pytest
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageCms, ImageOps

from pixelcourse import InputError, read_image, write_image

RNG = np.random.default_rng(0)
DEEP = RNG.integers(0, 65536, (6, 9, 4), dtype=np.uint16)
BYTES = (DEEP >> 8).astype(np.uint8)
# Flat blocks survive lossy formats.
BLOCKS = np.array(
    [[[200, 60, 50], [60, 180, 70], [50, 70, 190]], [[20, 20, 20], [128, 128, 128], [240, 230, 90]]], np.uint8
)
SMOOTH = BLOCKS.repeat(32, axis=0).repeat(32, axis=1)


def centers(image):
    return image[16::32, 16::32]


def over_white(layers, white):
    color, alpha = layers[..., :-1] / white, layers[..., -1:] / white
    return (color * alpha + 1 - alpha).squeeze()


def saved(picture, kind, **options):
    stream = io.BytesIO()
    (Image.fromarray(picture) if isinstance(picture, np.ndarray) else picture).save(stream, kind, **options)
    return stream.getvalue()


def tiff(samples, **options):
    stream = io.BytesIO()
    try:
        tifffile.imwrite(stream, samples, **options)
    except NotImplementedError as lacking:
        pytest.skip(f"This imagecodecs cannot write the test's file: it has no {lacking}.")
    return stream.getvalue()


def heic(samples, mode="RGB", **options):
    stream = io.BytesIO()
    pillow_heif.encode(
        mode, samples.shape[1::-1], samples.tobytes(), stream, quality=-1, chroma=444, **options
    )
    return stream.getvalue()


def png(samples, depth, color_type, size=None, **chunks):
    """A PNG put together by hand from its specification."""
    rows = samples.reshape(len(samples), -1)
    bits = (rows[..., None].astype(int) >> np.arange(depth)[::-1] & 1).reshape(len(rows), -1)
    header = struct.pack(">IIBBBBB", *(size or samples.shape[1::-1]), depth, color_type, 0, 0, 0)
    body = zlib.compress(b"".join(b"\0" + np.packbits(row).tobytes() for row in bits))
    parts = [
        (name.encode(), data) for name, data in {"IHDR": header, **chunks, "IDAT": body, "IEND": b""}.items()
    ]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))
        for name, data in parts
    )


FILES = {
    **{kind: saved(SMOOTH, kind) for kind in ("PNG", "TIFF", "GIF", "BMP", "PPM")},
    **{kind: saved(SMOOTH, kind, quality=95) for kind in ("JPEG", "WEBP", "AVIF")},
    "progressive": saved(SMOOTH, "JPEG", quality=95, progressive=True),
    "CMYK JPEG": saved(Image.fromarray(SMOOTH).convert("CMYK"), "JPEG", quality=95),
    "CMYK TIFF": saved(Image.fromarray(SMOOTH).convert("CMYK"), "TIFF"),
    "YCbCr TIFF": saved(Image.fromarray(SMOOTH).convert("YCbCr"), "TIFF"),
    "Lab TIFF": saved(Image.fromarray(SMOOTH).convert("LAB"), "TIFF"),
    **{
        f"palette {kind}": saved(Image.fromarray(SMOOTH).quantize(6), kind) for kind in ("TIFF", "PNG", "BMP")
    },
    **{
        f"TIFF {way}": saved(SMOOTH, "TIFF", compression=way)
        for way in ("tiff_lzw", "packbits", "tiff_adobe_deflate")
    },
    "TIFF jpeg": tiff(SMOOTH, compression="jpeg"),
    "tiled BigTIFF": tiff(SMOOTH, tile=(32, 32), bigtiff=True, byteorder=">"),
    "HEIC": heic(SMOOTH),
}


@pytest.mark.parametrize("kind", FILES)
def test_each_format_is_recognized_by_content_from_any_source(kind, tmp_path):
    (path := tmp_path / "misnamed.txt").write_bytes(FILES[kind])
    image = read_image(path)
    assert_allclose(centers(image), BLOCKS / 255, atol=0.016)
    with path.open("rb") as file:
        assert all(np.array_equal(read_image(source), image) for source in (str(path), FILES[kind], file))


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize("kept", [0.2, 0.6])
def test_a_file_that_is_cut_off_says_so(kind, kept):
    with pytest.raises(InputError, match="cut off"):
        read_image(FILES[kind][: max(32, int(len(FILES[kind]) * kept))])


@pytest.mark.parametrize("channels", [0, np.s_[:3]], ids=["gray", "color"])
def test_sixteen_bits_are_kept(channels):
    samples = DEEP[..., channels]
    stored = [
        cv2.imencode(ending, samples[..., ::-1] if samples.ndim == 3 else samples)[1].tobytes()
        for ending in (".png", ".tif", ".pnm")
    ]
    text = b"P%d\n# a comment\n9 6\n65535\n" % samples.ndim + " ".join(map(str, samples.flat)).encode()
    planar = (
        tiff(np.moveaxis(samples, -1, 0), photometric="rgb", planarconfig="separate")
        if samples.ndim == 3
        else text
    )
    for data in (*stored, text, planar):
        assert_array_equal(read_image(data), samples / 65535)


def test_ten_and_twelve_bits_reach_white():
    ramp = np.linspace(0, 1023, 32 * 32).astype(np.uint16).reshape(32, 32, 1).repeat(3, axis=2)
    avif = imagecodecs.avif_encode(ramp, level=100, bitspersample=10)
    for data in (avif, heic(ramp << 6, "RGB;16"), b"P6 32 32 1023\n" + ramp.astype(">u2").tobytes()):
        assert_allclose(read_image(data), ramp / 1023, atol=1.1 / 1023)
    assert_allclose(read_image(tiff(ramp[..., 0] * 4, bitspersample=12)), ramp[..., 0] * 4 / 4095)


@pytest.mark.parametrize("depth", [1, 2, 4, 8, 16])
def test_every_depth_of_gray_with_and_without_a_transparent_level(depth):
    levels, white = DEEP[..., 0] >> (16 - depth), 2**depth - 1
    assert_allclose(read_image(png(levels, depth, 0)), levels / white)
    keyed = png(levels, depth, 0, tRNS=struct.pack(">H", levels[0, 0]))
    assert_allclose(read_image(keyed), np.where(levels == levels[0, 0], 1, levels / white))
    typed = levels.astype(bool if depth == 1 else np.uint8 if depth <= 8 else np.uint16)
    assert_allclose(
        read_image(tiff(typed, photometric="miniswhite", bitspersample=depth)), 1 - levels / white
    )


@pytest.mark.parametrize("has_fax_decoder", [True, False])
def test_a_sideways_fax_comes_upright(has_fax_decoder, monkeypatch):
    if not has_fax_decoder:
        monkeypatch.setattr(tifffile.TIFF, "DECOMPRESSORS", {})
    ink = BYTES[..., 0] > 128
    pages = {"save_all": True, "append_images": [Image.fromarray(~ink)]}
    data = saved(ink, "TIFF", compression="group4", tiffinfo={274: 6}, **pages)
    assert_array_equal(read_image(data), np.rot90(ink, -1))
    assert_array_equal(read_image(data, frame=1), np.rot90(~ink, -1))


def test_one_bit_files_are_not_inverted():
    ink = BYTES[..., 0] > 128
    for data in (
        saved(ink, "PPM"),
        saved(ink, "BMP"),
        saved(ink, "GIF"),
        saved(ink, "TIFF", compression="group4"),
    ):
        assert_array_equal(read_image(data), ink)


def test_every_form_of_transparency_is_laid_over_white():
    indices, table = BYTES[..., 0] % 4, BYTES[0, :4]
    premultiplied = (
        np.dstack([DEEP[..., :3] * (DEEP[..., 3:] / 65535), DEEP[..., 3]]).round().astype(np.uint16)
    )
    keyed = (DEEP[..., :3] == DEEP[0, 0, :3]).all(axis=2, keepdims=True)
    paletted = Image.fromarray(indices).convert("P")
    paletted.putpalette(table[:, :3].tobytes())
    cases = [
        (png(DEEP, 16, 6), over_white(DEEP, 65535)),
        (png(DEEP[..., :2], 16, 4), over_white(DEEP[..., :2], 65535)),
        (png(BYTES[..., :2], 8, 4), over_white(BYTES[..., :2], 255)),
        (
            png(DEEP[..., :3], 16, 2, tRNS=DEEP[0, 0, :3].astype(">u2").tobytes()),
            np.where(keyed, 1, DEEP[..., :3] / 65535),
        ),
        (
            png(BYTES[..., :3], 8, 2, tRNS=BYTES[0, 0, :3].astype(">u2").tobytes()),
            np.where(keyed, 1, BYTES[..., :3] / 255),
        ),
        (
            png(indices, 2, 3, PLTE=table[:, :3].tobytes(), tRNS=table[:, 3].tobytes()),
            over_white(table[indices], 255),
        ),
        (
            saved(paletted, "GIF", transparency=1),
            np.where(indices[..., None] == 1, 1, table[indices, :3] / 255),
        ),
        (saved(BYTES, "WEBP", lossless=True), over_white(BYTES, 255)),
        (tiff(DEEP, photometric="rgb", extrasamples=["unassalpha"]), over_white(DEEP, 65535)),
        (tiff(premultiplied, photometric="rgb", extrasamples=["assocalpha"]), over_white(DEEP, 65535)),
        (tiff(DEEP, photometric="rgb", extrasamples=["unspecified"]), DEEP[..., :3] / 65535),
    ]
    for data, expected in cases:
        assert_allclose(read_image(data), expected, atol=1e-5)
    veiled = np.dstack([SMOOTH, np.full(SMOOTH.shape[:2], 100, np.uint8)])
    for data in (saved(veiled, "AVIF", quality=95), heic(veiled, "RGBA")):
        assert_allclose(centers(read_image(data)), centers(over_white(veiled, 255)), atol=0.016)


@pytest.mark.parametrize("orientation", range(1, 9))
@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "WEBP", "AVIF", "HEIC", "16-bit PNG"])
def test_pictures_come_out_upright(kind, orientation):
    tagged = Image.fromarray(SMOOTH)
    exif = tagged.getexif()
    exif[274] = orientation
    expected = centers(np.asarray(ImageOps.exif_transpose(tagged))) / 255
    if kind == "HEIC":
        data = heic(SMOOTH, exif=exif.tobytes())
    elif kind == "16-bit PNG":
        data = png(SMOOTH.astype(int) * 257, 16, 2, eXIf=exif.tobytes()[6:])
    else:
        data = saved(SMOOTH, kind, exif=exif.tobytes(), **{"quality": 95} if kind != "TIFF" else {})
    assert_allclose(centers(read_image(data)), expected, atol=0.016)


def srgb_curve(light):
    return np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "WEBP", "AVIF", "HEIC"])
def test_adobe_rgb_is_converted_by_its_published_matrix(kind):
    profile = imagecodecs.cms_profile("adobergb")
    options = {"icc_profile": profile} | ({} if kind in ("TIFF", "HEIC") else {"quality": 100})
    data = heic(SMOOTH, **options) if kind == "HEIC" else saved(SMOOTH, kind, **options)
    to_srgb = np.array([[1.39836, -0.39836, 0], [0, 1, 0], [0, -0.04293, 1.04293]])
    expected = srgb_curve(np.clip((BLOCKS / 255) ** (563 / 256) @ to_srgb.T, 0, 1))
    assert_allclose(centers(read_image(data)), expected, atol=0.02)


def test_display_p3_named_by_number_is_converted():
    to_srgb = np.array([[1.2249, -0.2249, 0], [-0.0421, 1.0421, 0], [-0.0196, -0.0786, 1.0983]])
    light = np.interp(BLOCKS / 255, srgb_curve(np.linspace(0, 1, 10**5)), np.linspace(0, 1, 10**5))
    data = bytearray(saved(SMOOTH, "AVIF", quality=100, subsampling="4:4:4"))
    codes = data.index(b"nclx") + 4
    data[codes : codes + 4] = struct.pack(">HH", 12, 13)
    data = bytes(data)
    assert_allclose(centers(read_image(data)), srgb_curve(np.clip(light @ to_srgb.T, 0, 1)), atol=0.01)


def test_profiles_keep_sixteen_bits_and_srgb_changes_nothing():
    linear = imagecodecs.cms_profile("gray", gamma=1.0)
    assert_allclose(
        read_image(tiff(DEEP[..., 0], iccprofile=linear)), srgb_curve(DEEP[..., 0] / 65535), atol=3e-4
    )
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    assert_array_equal(read_image(saved(BYTES[..., :3], "PNG", icc_profile=srgb)), BYTES[..., :3] / 255)
    with pytest.warns(UserWarning, match="profile is damaged"):
        assert_array_equal(read_image(saved(BYTES[..., 0], "PNG", icc_profile=b"junk")), BYTES[..., 0] / 255)


@pytest.mark.parametrize(
    ("values", "kind", "expected"),
    [
        ([0.25, 0.5, 0.75], "f4", [0.25, 0.5, 0.75]),
        ([50, 100, 200], "f8", [0.25, 0.5, 1]),
        ([-1, 0, 3], "f2", [0, 0.25, 1]),
        ([np.nan, 0.5, np.inf], "f4", [0, 0.5, 1]),
        ([-1000, 0, 3000], "i2", [0, 0.25, 1]),
        ([0, 100, 400], "u4", [0, 0.25, 1]),
    ],
)
def test_float_and_signed_samples(values, kind, expected):
    assert_allclose(read_image(tiff(np.array([values], kind))), [expected])


def test_float_color_pnm():
    assert_allclose(
        read_image(cv2.imencode(".pfm", np.float32(BYTES[..., 2::-1] / 255))[1].tobytes()),
        BYTES[..., :3] / 255,
        atol=1e-6,
    )


@pytest.mark.parametrize("kind", ["TIFF", "GIF", "PNG", "WEBP"])
def test_three_pages_are_not_three_colors(kind):
    first, *others = (Image.fromarray(BYTES[..., page]) for page in range(3))
    data = saved(first, kind, save_all=True, append_images=others, lossless=True)
    for page, image in enumerate([read_image(data), read_image(data, frame=1), read_image(data, frame=2)]):
        assert_array_equal(np.atleast_3d(image).max(axis=2), BYTES[..., page] / 255)
    with pytest.raises(InputError, match="has 3 frames"):
        read_image(data, frame=3)


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_shrinking_averages_fine_detail_away_and_moves_nothing(kind):
    stripes = np.indices((900, 1300))[1] % 2 * 100 + 150 * (np.arange(1300) >= 650)
    small = read_image(saved(stripes.astype(np.uint8), kind, quality=100), max_size=52)
    assert small.shape == (36, 52)
    assert_allclose(small[:, 2:22], 50 / 255, atol=0.01)
    assert_allclose((small + small[:, ::-1])[:, 2:-2], 250 / 255, atol=0.01)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (b"", "is empty"),
        (b"BMW owners' club", "no picture"),
        (b"%PDF-1.4", "a PDF"),
        (b"<!DOCTYPE html>", "a web page"),
        (b"<?xml version='1.0'?>\n<svg>", "SVG"),
        ("nowhere.png", "no such file"),
        (".", "a folder"),
        (io.StringIO("text"), "opened with 'rb'"),
        (png(BYTES[..., 0], 8, 0, size=(20_000, 20_000)), "limit is 300 megapixels"),
        (b"P5 99999 99999 255\n", "limit is 300 megapixels"),
        (
            FILES["JPEG"].replace(struct.pack(">BHH", 8, 64, 96), struct.pack(">BHH", 8, 60000, 60000)),
            "limit is 300",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_gets_one_sentence(source, cause):
    with pytest.raises(InputError, match=f"^Cannot read [^\n]*{cause}[^\n]*\\.$"):
        read_image(source)


def test_a_200_megapixel_photograph_is_accepted():
    data = saved(Image.new("L", (16320, 12240), 51), "JPEG")
    assert_allclose(read_image(data, max_size=256), np.full((192, 256), 0.2), atol=0.005)


@pytest.mark.parametrize("channels", [0, np.s_[:3]], ids=["gray", "color"])
@pytest.mark.parametrize(
    ("name", "bits"), [("a.bmp", 8), *((f"a.{e}", b) for e in ("png", "TIF", "pnm") for b in (8, 16))]
)
def test_what_is_written_reads_back_the_same(tmp_path, name, bits, channels):
    levels = (DEEP if bits == 16 else BYTES)[..., channels]
    write_image(tmp_path / name, levels / (2**bits - 1), bits=bits)
    assert_array_equal(read_image(tmp_path / name), levels / (2**bits - 1))
    theirs = cv2.imread(str(tmp_path / name), cv2.IMREAD_UNCHANGED)
    assert_array_equal(theirs[..., ::-1] if theirs.ndim == 3 else theirs, levels)


@pytest.mark.parametrize(
    ("name", "image", "bits"), [("a.jpg", [[0.5]], 16), ("a", [[0.5]], 8), ("a.png", [[2.0]], 8)]
)
def test_a_refused_write_leaves_the_old_file(tmp_path, name, image, bits):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError):
        write_image(tmp_path / name, image, bits=bits)
    assert (tmp_path / name).read_text() == "old"
