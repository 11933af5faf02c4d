import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from pixelcourse.storage import MANIFEST
from tools import lab
from tools.submissions import write_all

expect.set_options(timeout=60_000)

CELLS = [
    "from pixelcourse.widgets import *",
    """@explore(gain=Slider(0.0, 1.0, value=0.5))
def dimmed(image, gain):
    return [Picture(gain * image, "Dimmed"), f"{image.shape}"]""",
    """@explore(image=PictureChoice(color=True, size=64))
def other(image):
    return f"{image.shape}" """,
]


@pytest.fixture(scope="module")
def page(server, running):
    write_all(server.root, {str(MANIFEST): "{}"})
    page = running(*CELLS)
    yield page
    lab.close(page)


def test_a_sideways_jpeg_of_25_megabytes_comes_out_upright_and_filtered(page, server, tmp_path):
    # Stored on its side: its bright left half is the top of the scene. Noise makes the file large.
    stored = np.random.default_rng(0).integers(0, 81, (3600, 4800, 3), dtype=np.uint8)
    stored[:, :2400] += 160
    exif = Image.Exif()
    exif[274] = 6
    Image.fromarray(stored).save(path := tmp_path / "Zoë & me.jpg", quality=99, subsampling=0, exif=exif)
    assert path.stat().st_size > 25 * 2**20

    first, second = page.locator(".pc-explorer").all()
    first.locator("input[type=file]").set_input_files(path)
    expect(first.locator(".pc-readout")).to_have_text("(256, 192)")
    expect(first.locator(".pc-upload")).to_contain_text("Shrunk from 3600×4800 to 192×256")
    top, bottom = first.locator(".pc-stage canvas").evaluate(
        "(c) => [0.25, 0.75].map((y) => c.getContext('2d').getImageData(c.width / 4, c.height * y, 1, 1).data[0])"
    )
    assert (top, bottom) == (pytest.approx(100, abs=3), pytest.approx(20, abs=3))
    assert (server.root / "pictures" / path.name).read_bytes() == path.read_bytes()

    expect(second.locator(".pc-readout")).to_have_text("(64, 64, 3)")
    second.locator("select").select_option(f"pictures/{path.name}")
    expect(second.locator(".pc-readout")).to_have_text("(64, 48, 3)")


def test_a_file_put_in_the_workspace_is_offered(page, server):
    Image.new("L", (30, 20)).save(server.root / "scan.png")
    second = page.locator(".pc-explorer").nth(1)
    second.locator("select").hover()
    second.locator("select").select_option("scan.png")
    expect(second.locator(".pc-readout")).to_have_text("(20, 30, 3)")
    second.get_by_role("button", name="Reset").click()
    expect(second.locator(".pc-readout")).to_have_text("(64, 64, 3)")
    expect(second.locator("select")).to_have_value("astronaut")


@pytest.mark.parametrize(
    ("size", "refusal"), [(0, "is empty"), (99, "no picture"), (201 * 2**20, "limit is 200 MB")]
)
def test_a_bad_upload_is_refused_in_words(page, server, tmp_path, size, refusal):
    with open(tmp_path / "bad.jpg", "wb") as file:
        file.truncate(size)
    first = page.locator(".pc-explorer").first
    first.locator("input[type=file]").set_input_files(tmp_path / "bad.jpg")
    expect(first.locator(".pc-refusal")).to_contain_text(refusal)
    assert not (server.root / "pictures/bad.jpg").exists()
