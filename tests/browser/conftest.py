import os

import nbformat
import pytest

from tools import lab
from tools.notebook import write


@pytest.fixture(scope="module", autouse=True)
def _chromium():
    if lab.CHROMIUM is None:
        (pytest.fail if os.environ.get("PIXELCOURSE_TEST_BROWSER") else pytest.skip)(
            "Chromium is not on the PATH."
        )


@pytest.fixture(scope="module")
def server(_chromium, tmp_path_factory):
    with lab.jupyterlab(tmp_path_factory.mktemp("workspace")) as running:
        yield running


@pytest.fixture(scope="module")
def running(server):
    """Open a new notebook of these cells in JupyterLab, and run it."""

    def run(*sources):
        write([nbformat.v4.new_code_cell(source) for source in sources], server.root / "test.ipynb")
        page = server.open("test.ipynb", height=2600)
        lab.run_all(page)
        return page

    return run
