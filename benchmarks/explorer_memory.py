"""The memory of a kernel and of its page over 2,000 moves of a slider, beside the memory after the first 200.

python -m benchmarks.explorer_memory
"""

import shutil
import tempfile
from pathlib import Path

import psutil

from tools import lab
from tools.lessons import LESSONS

MOVE = """async (box, count) => {
  const handle = box.querySelector(".noUi-handle");
  for (let i = 0; i < count; i++) {
    const painted = new Promise((done) => new MutationObserver((_, watcher) => done(watcher.disconnect()))
      .observe(box, { subtree: true, attributeFilter: ["data-serial"] }));
    handle.dispatchEvent(new KeyboardEvent("keydown", { key: i % 40 < 20 ? "ArrowRight" : "ArrowLeft" }));
    await Promise.race([painted, new Promise((done) => setTimeout(done, 500))]);
  }
}"""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, lab.jupyterlab(Path(folder)) as server:
        shutil.copy(
            next(path for path in LESSONS if path.stem == "2_inverse_and_wiener"),
            server.root / "lesson.ipynb",
        )
        page = server.open("lesson.ipynb")
        lab.run_all(page)
        box = page.locator(".pc-explorer", has=page.get_by_role("slider", name="K", exact=True)).first
        box.scroll_into_view_if_needed()
        (kernel,) = (
            p for p in psutil.Process().children(recursive=True) if "ipykernel_launcher" in p.cmdline()
        )
        browser, sizes = page.context.new_cdp_session(page), []
        for count in (200, 2000):
            box.evaluate(MOVE, count)
            browser.send("HeapProfiler.collectGarbage")
            heap = browser.send("Runtime.getHeapUsage")
            sizes.append((kernel.memory_info().rss, heap["usedSize"] + heap.get("backingStorageSize", 0)))
        for name, before, after in zip(("Kernel", "Page"), *sizes, strict=True):
            print(
                f"{name}: {before / 2**20:.0f} MB, then {after / 2**20:.0f} MB. Ratio {after / before:.2f}."
            )
        lab.close(page)
