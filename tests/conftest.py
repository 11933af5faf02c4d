import os

import pytest


def pytest_runtest_setup(item):
    if item.get_closest_marker("installs") and not os.environ.get("PIXELCOURSE_TEST_INSTALLS"):
        pytest.skip("This downloads packages. Set PIXELCOURSE_TEST_INSTALLS=1, as .ci/run does.")
