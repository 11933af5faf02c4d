import contextlib
import json
import os
import subprocess
import sys
import time
import zipfile

import psutil
import pytest

from pixelcourse.cli import main
from tools.submissions import replacing, solved, write_all

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Gradescope runs on Linux.")


def unpacked(root, *options):
    assert main(["gradescope", "hw03", "--out", str(root / "autograder.zip"), *options]) == 0
    with zipfile.ZipFile(root / "autograder.zip") as archive:
        for member in archive.infolist():
            os.chmod(archive.extract(member, root / "source"), member.external_attr >> 16)
    (root / "submission").mkdir()
    return {**os.environ, "AUTOGRADER_ROOT": str(root)}


def autograde(root, environment):
    """The results, and the most memory that all the autograder's processes held together."""
    peak = 0
    with psutil.Popen([root / "source/run_autograder"], env=environment) as process:
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                peak = max(
                    peak, sum(p.memory_full_info().pss for p in [process, *process.children(recursive=True)])
                )
            time.sleep(0.05)
    assert process.returncode == 0
    return json.loads((root / "results/results.json").read_text()), peak


def test_the_autograder_scores_by_gradescopes_own_times_within_its_memory(tmp_path):
    environment = unpacked(tmp_path, "--late-penalty", "10", "--grace", "5m")
    (tmp_path / "python").symlink_to(sys.prefix)
    greedy = "def zigzag(image):\n    hoard = []\n    while True: hoard.append(np.ones(2**20))"
    metadata = {
        "created_at": "2001-01-02T08:10:00.000000-08:00",
        "assignment": {"due_date": "2001-01-01T08:00:00-08:00"},
    }
    write_all(
        tmp_path,
        {
            "submission/My work (2).ipynb": replacing(solved(), "zigzag", greedy),
            "submission_metadata.json": metadata,
        },
    )
    results, peak = autograde(tmp_path, environment)
    assert [(test["score"], test["max_score"]) for test in results["tests"]] == [
        (15, 15),
        (20, 20),
        (25, 25),
        (0, 10),
        (20, 20),
    ]
    assert results["score"] == 64
    assert peak < 768 * 2**20

    write_all(tmp_path, {"submission/My work (2).ipynb": b"%PDF"})
    results, _ = autograde(tmp_path, environment)
    assert (results["score"], "PDF" in results["output"]) == (0, True)


@pytest.mark.installs
def test_setup_installs_all_that_the_autograder_needs(tmp_path):
    environment = unpacked(tmp_path)
    subprocess.run([tmp_path / "source/setup.sh"], env=environment, check=True)
    write_all(tmp_path, {"submission/hw03.ipynb": solved()})
    assert autograde(tmp_path, environment)[0]["score"] == 90
