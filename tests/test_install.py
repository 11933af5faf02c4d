"""The package as a user gets it, in a fresh environment outside the checkout."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
import urllib.error
import urllib.request

import pytest

from tools import lab
from tools.lessons import LESSONS, ROOT
from tools.submissions import blank, solved, solving, write_all

pytestmark = [pytest.mark.installs, pytest.mark.skipif(sys.platform == "win32", reason="This uses bin/.")]

SLICE = [
    "1_ordered_dithering",
    "2_error_diffusion",
    "1_lowpass_and_highpass",
    "2_inverse_and_wiener",
    "2_interpolation_kernels",
]


def run(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
    return result.stdout


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    run(shutil.which("uv"), "venv", "--python", sys.executable, folder)
    return folder / "bin" / "python"


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_start_lessons_and_grading(way, python, tmp_path):
    if way == "wheel":
        run("uv", "build", "--wheel", "--out-dir", tmp_path, ROOT)
        (package,) = tmp_path.glob("*.whl")
    else:
        package = f"git+{ROOT.as_uri()}"
    run(
        "uv",
        "pip",
        "install",
        "--compile-bytecode",
        "--reinstall-package=pixelcourse",
        "--python",
        python,
        package,
        cwd=tmp_path,
    )
    command, port = python.with_name("pixelcourse"), lab.free_port()
    environment = {
        **os.environ,
        "PATH": f"{python.parent}{os.pathsep}{os.environ['PATH']}",
        "JUPYTER_RUNTIME_DIR": str(tmp_path / "run"),
    }
    options = {"cwd": tmp_path, "env": environment}

    with subprocess.Popen(
        [command, "start", "--no-browser", f"--port={port}"], stderr=subprocess.DEVNULL, **options
    ) as server:
        try:
            address = f"http://127.0.0.1:{port}"
            lab.wait_for(f"{address}/api", server)
            (facts,) = (json.loads(path.read_text()) for path in tmp_path.glob("run/jpserver-*.json"))
            assert facts["hostname"] == "127.0.0.1"
            browser = urllib.request.build_opener(
                urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
            )
            with pytest.raises(urllib.error.HTTPError, match="403"):
                browser.open(f"{address}/api/contents")
            assert "/lab/tree/course/index.ipynb" in browser.open(f"{address}/?token={facts['token']}").url
        finally:
            server.terminate()

    lessons = sorted(tmp_path.glob("my-course/course/week*/*.ipynb"))
    assert len(lessons) == len(LESSONS)
    chosen = [path for path in lessons if path.stem in SLICE]
    assert len(chosen) == len(SLICE)
    assert re.search(r"\d+ passed", run(python, "-m", "pytest", "--nbval-lax", *chosen, **options))

    write_all(
        tmp_path / "in",
        {"solved.ipynb": solved(), "half.ipynb": solving("bayer_matrix", "zigzag"), "blank.ipynb": blank()},
    )
    run(command, "grade", "hw03", "in", "--out", "out", **options)
    with open(tmp_path / "out/grades.csv", encoding="utf-8") as file:
        assert {row["student"]: row["score"] for row in csv.DictReader(file)} == {
            "solved": "90",
            "half": "25",
            "blank": "0",
        }

    # The installed solutions lie among the files that Python must be able to read.
    peek = """from pixelcourse.bundled import bundled
from pixelcourse.grading import confinement, kernels, limits
path = bundled('assignments') / 'hw03_halftoning/checks.py'
assert 'site-packages' in str(path) and path.read_text()
if not confinement.why_unavailable():
    with kernels.Kernels(confine=True) as supply, supply.fresh(limits.Limits(), {}) as kernel:
        assert 'PermissionError' in kernel.ask({'source': f'open({str(path)!r})', 'name': 'a', 'binds': []})['error']"""
    run(python, "-c", peek, **options)
