"""Take the README's three screenshots.

python -m tools.readme_pictures
"""

import shutil
import tempfile
from pathlib import Path

from pixelcourse.cli import main
from pixelcourse.publish.lectures import find_lesson

from . import lab, submissions
from .lessons import ROOT
from .slides import presenting

FOLDER = ROOT / "docs" / "images"

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, lab.jupyterlab(Path(name)) as server:
        lesson = Path(shutil.copy(find_lesson("7.1"), name))
        page = server.open(lesson.name, width=1150, height=640)
        lab.run_all(page)
        explorer = page.locator(".pc-explorer:has(.pc-controls)").first
        explorer.evaluate("(box) => box.scrollIntoView({ block: 'start' })")
        page.wait_for_timeout(500)
        page.screenshot(path=FOLDER / "study.png")
        lab.close(page)

        with presenting("9.2", server.browser) as (page, _):
            while not page.locator(".slide.current").get_by_role("slider", name="K", exact=True).count():
                page.keyboard.press("PageDown")
            page.screenshot(path=FOLDER / "lecture.png")

        slip = submissions.answer("ordered_dither").replace("(p >", "(p >=")
        submissions.write_all(
            server.root / "in",
            {"example.ipynb": submissions.replacing(submissions.solved(), "ordered_dither", slip)},
        )
        main(["grade", "hw03", f"{name}/in", "--out", f"{name}/out", "--seed", "1"])
        page = server.browser.new_page(viewport={"width": 1150, "height": 860})
        page.goto((server.root / "out/feedback/example.html").as_uri())
        page.screenshot(path=FOLDER / "grading.png")
