"""A 48-megapixel JPEG from its file to an explorer's panels, beside reading and resizing with scikit-image.

    python -m benchmarks.pictures

Each runs in a fresh process, whose imports count toward its memory but not toward its time.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from pixelcourse import sample

from .measuring import seconds_and_megabytes

WAYS = {
    "pixelcourse": (
        """from pixelcourse import spatial
from pixelcourse.widgets import *
explorer = explore(image=PictureChoice(color=True))(lambda image: Picture(spatial.gaussian_filter(image, 2)))""",
        "assert explorer.set(image='photo.jpg')[0].exact.shape == (192, 256, 3)",
    ),
    "scikit-image": (
        "from skimage import filters, io, transform",
        "filters.gaussian(transform.resize(io.imread('photo.jpg'), (192, 256), anti_aliasing=True), 2, channel_axis=2)",
    ),
}
TIMED = "{}\nimport time; began = time.perf_counter()\n{}\nopen('seconds', 'w').write(str(time.perf_counter() - began))"

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        scene = Image.fromarray((sample("coffee", color=True) * 240).astype(np.uint8)).resize((8000, 6000))
        grain = np.random.default_rng(0).integers(0, 16, (6000, 8000, 3), dtype=np.uint8)
        Image.fromarray(np.asarray(scene) + grain).save(photo := Path(folder, "photo.jpg"), quality=97)
        print(f"The file has {photo.stat().st_size / 2**20:.0f} MB.")
        results = []
        for name, parts in WAYS.items():
            _, megabytes = seconds_and_megabytes(sys.executable, "-c", TIMED.format(*parts), cwd=folder)
            results.append((seconds := float(Path(folder, "seconds").read_text()), megabytes))
            print(f"{name}: {seconds:.2f} s, {megabytes:.0f} MB")
        print("Ratios: {:.1f} in time, {:.1f} in memory".format(*np.divide(results[1], results[0])))
