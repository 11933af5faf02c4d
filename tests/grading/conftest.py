import csv
import io
import zipfile

import pytest

from pixelcourse.cli import main
from tools.submissions import as_bytes


def _grade(submissions, out, *options, assignment="hw03"):
    arguments = ["grade", assignment, submissions, "--out", out, "--seed", "test", *options]
    assert main(list(map(str, arguments))) == 0
    with open(out / "grades.csv", encoding="utf-8", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def _zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, as_bytes(content))
    return buffer.getvalue()


@pytest.fixture(scope="session")
def grade():
    """Run the command, and return the rows of grades.csv by student."""
    return _grade


@pytest.fixture(scope="session")
def zipped():
    return _zipped
