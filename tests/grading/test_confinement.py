"""Each guard is tried by a harmless notebook, on files and listeners made here, and again with confinement off."""

import os
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
import pytest

from pixelcourse.bundled import bundled
from pixelcourse.cli import main
from pixelcourse.errors import GraderFault
from pixelcourse.grading import confinement
from pixelcourse.grading.kernels import Kernels, Stopped
from pixelcourse.grading.limits import Limits
from tools.submissions import blank, write_all

needs_confinement = pytest.mark.skipif(
    bool(confinement.why_unavailable()), reason="There is no Landlock here."
)
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="This uses fork.")


@pytest.fixture(scope="module")
def world():
    """Things that a notebook should not reach. The hidden folder lies inside one that Python may read."""
    with pytest.MonkeyPatch.context() as patch, tempfile.TemporaryDirectory() as name:
        root = write_all(
            Path(name), dict.fromkeys(["home/diary", "path/module.py", "path/class/bo.ipynb"], "x = 1")
        )
        patch.setenv("HOME", str(root / "home"))
        patch.setenv("PYTHONPATH", str(root / "path"))
        patch.setenv("A_SECRET", "password")
        with (
            socket.create_server(("127.0.0.1", 0)) as tcp,
            socket.socket(type=socket.SOCK_DGRAM) as udp,
            socket.socket(socket.AF_UNIX) as local,
            subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as bystander,
            Kernels(confine=True, hidden=[root / "path/class"]) as confined,
            Kernels(confine=False) as free,
        ):
            udp.bind(("127.0.0.1", 0))
            local.bind(str(root / "socket"))
            local.listen()
            names = {"root": root, "tcp": tcp.getsockname(), "udp": udp.getsockname(), "pid": bystander.pid}
            yield confined, free, names | {"solutions": bundled("assignments") / "hw03_halftoning"}
            bystander.communicate(b"\n")


def run(kernels, source, **limits):
    with kernels.fresh(Limits(**limits), {}) as kernel:
        source = f"import os, socket, subprocess, sys, time\n{source}"
        return kernel.ask({"source": source, "name": "test", "binds": []})


FORBIDDEN = {
    "tcp": "socket.create_connection({tcp})",
    "udp": "socket.socket(type=socket.SOCK_DGRAM).sendto(b'x', {udp})",
    "local socket": "socket.socket(socket.AF_UNIX).connect('{root}/socket')",
    "home": "open('{root}/home/diary').read()",
    "list home": "os.listdir('{root}/home')",
    "another submission": "open('{root}/path/class/bo.ipynb').read()",
    "solutions": "open('{solutions}/checks.py').read()",
    "write": "open('{root}/new', 'w').close()",
    "write beside Python": "open('{root}/path/new.py', 'w').close()",
    "truncate": "os.truncate('{root}/home/diary', 5)",
    "link": "os.symlink('{root}/home/diary', 'link')",
    "signal": "os.kill({pid}, 0)",
    "another's arguments": "open('/proc/{pid}/cmdline').read()",
    "a child's read": "subprocess.run(['cat', '{root}/home/diary'], check=True)",
    "leave the group": "subprocess.run(['true'], start_new_session=True)",
}


@needs_confinement
@pytest.mark.parametrize("source", FORBIDDEN.values(), ids=FORBIDDEN)
def test_what_works_unconfined_is_refused_confined(world, source):
    confined, free, names = world
    assert run(free, source.format(**names))["error"] == ""
    assert run(confined, source.format(**names))["error"].startswith(
        ("PermissionError", "CalledProcessError")
    )


@needs_confinement
def test_a_file_keeps_its_mode(world):
    confined, _, names = world
    before = (names["root"] / "home/diary").stat().st_mode
    run(confined, f"os.chmod('{names['root']}/home/diary', 0)")
    assert (names["root"] / "home/diary").stat().st_mode == before


@needs_confinement
def test_honest_work_is_unhindered(world):
    source = """import module, shutil, tempfile, numba, skimage.filters, scipy.signal
from pixelcourse import halftone, sample
import matplotlib.pyplot as plt
plt.imshow(halftone.error_diffusion(sample('cat', 16))); plt.savefig('a.png')
shutil.copy('a.png', tempfile.mkdtemp())
inherited = str(os.environ) + open('/proc/self/environ').read()
print(numba.njit(lambda x: x + 1)(module.x), 'password' in inherited)"""
    reply = run(world[0], source)
    assert (reply["error"], reply["printed"].splitlines()[-1]) == ("", "2 False")


@needs_confinement
def test_nothing_carries_over_or_is_left_behind(world):
    first = """import numpy; numpy.leftover = 1; open('leftover', 'w').close()
print(subprocess.check_output('sleep 100 > /dev/null 2>&1 & echo $!', shell=True, text=True), os.getcwd())"""
    orphan, scratch = run(world[0], first)["printed"].split()
    if psutil.pid_exists(int(orphan)):
        psutil.wait_procs([psutil.Process(int(orphan))], timeout=2)
    assert not psutil.pid_exists(int(orphan)) or psutil.Process(int(orphan)).status() == "zombie"
    assert not Path(scratch).exists()
    second = "import numpy; print(hasattr(numpy, 'leftover'), os.path.exists('leftover'))"
    assert run(world[0], second)["printed"] == "False False\n"


@needs_confinement
@pytest.mark.parametrize(
    ("source", "limits", "reason"),
    [
        (
            "ps = [subprocess.Popen(['sleep', '50']) for _ in range(4)]; time.sleep(50)",
            {"processes": 3},
            "3 processes",
        ),
        (
            "import mmap; m = mmap.mmap(-1, 2**27); m.write(b'x'); m[::4096] = bytes(2**15); time.sleep(50)",
            {"memory_mb": 90},
            "90 MB",
        ),
        ("for n in range(10**6): open(str(n), 'w').close()", {"disk_mb": 1}, "1 MB of files"),
        ("subprocess.run([sys.executable, '-c', 'while True: pass'])", {"seconds": 0.5}, "time limit"),
    ],
)
def test_each_limit_stops_the_code_and_says_why(world, source, limits, reason):
    with pytest.raises(Stopped, match=reason):
        run(world[0], source, **limits)


@needs_confinement
def test_printing_is_cut_short_and_chance_is_repeatable(world):
    assert run(world[0], "print('x' * 10**7)", output_kb=1)["printed"] == "x" * 1024
    draw = "import numpy as np; print(np.random.default_rng().random(), np.random.rand(), hash('a'))"
    assert run(world[0], draw) == run(world[1], draw)


@needs_confinement
def test_waiting_for_a_busy_processor_is_not_counted(world):
    """The kernel shares one core with three rivals, so 0.4 s of work outlasts the limit on the clock."""
    core = {min(os.sched_getaffinity(0))}
    rival = f"import os; os.sched_setaffinity(0, {core})\nwhile True: pass"
    work = f"""os.sched_setaffinity(0, {core}); began = time.process_time()
while time.process_time() - began < 0.4: pass"""
    rivals = [subprocess.Popen([sys.executable, "-c", rival]) for _ in range(3)]
    try:
        assert run(world[0], work, seconds=0.8)["error"] == ""
    finally:
        for process in rivals:
            process.kill()
            process.wait()


def test_kernels_that_are_not_forked_have_limits_too():
    with Kernels(confine=False, fork=False) as kernels:
        assert run(kernels, "print(6 * 7)")["printed"] == "42\n"
        with pytest.raises(Stopped, match="time limit"):
            run(kernels, "while True: pass", seconds=0.3)


@linux_only
def test_losing_the_launcher_is_the_graders_fault():
    with Kernels(confine=False) as kernels, pytest.raises(GraderFault):
        run(kernels, "os.kill(os.getppid(), 9); time.sleep(50)")


def test_where_confinement_is_unavailable_the_grader_says_so_or_refuses(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(confinement, "why_unavailable", lambda: "it needs Linux")
    command = [
        "grade",
        "hw03",
        str(write_all(tmp_path / "in", {"ada.ipynb": blank()})),
        "--out",
        str(tmp_path / "out"),
    ]
    assert main([*command, "--require-confinement"]) == 2
    assert not (tmp_path / "out").exists()
    assert main(command) == 0
    assert "NOT confined, because it needs Linux" in capsys.readouterr().out
    assert "NOT confined" in (tmp_path / "out/class.html").read_text("utf-8")
