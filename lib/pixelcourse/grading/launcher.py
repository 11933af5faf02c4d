"""The process that kernels come from. It never holds a seed, an expected value or a student's code.

Run as a script, it reads its settings from standard input. On Linux it then imports the libraries once,
and forks a kernel for each further line. Elsewhere it becomes the one kernel that the next line asks for.
"""

import contextlib
import gc
import importlib
import json
import os
import shutil
import signal
import sys
import traceback
from pathlib import Path
from typing import Any

import psutil
from ipykernel.kernelapp import IPKernelApp

from . import confinement
from .limits import MEGABYTE

PRELOADED = """numpy.random numpy.fft scipy.ndimage scipy.fft PIL.PngImagePlugin PIL.JpegImagePlugin
matplotlib.pyplot ipykernel.debugger pixelcourse.widgets pixelcourse.checks pixelcourse.grading.inside"""


class _KernelApp(IPKernelApp):
    """A kernel that sends nothing but replies: the grader watches the process itself."""

    def init_heartbeat(self) -> None:
        pass

    def init_gui_pylab(self) -> None:
        pass

    def init_crash_handler(self) -> None:
        pass


def become_kernel(request: dict[str, Any], readable: list[tuple[str, int]] | None) -> None:
    scratch = request["scratch"]
    with open(os.devnull, "r+b") as nowhere:
        for stream in (0, 1, 2):
            os.dup2(nowhere.fileno(), stream)
    os.chdir(request["folder"])
    homes = ("HOME", "USERPROFILE", "TMPDIR", "TEMP", "IPYTHONDIR", "JUPYTER_DATA_DIR", "PIP_TARGET")
    os.environ.update(dict.fromkeys(homes, scratch))
    importlib.import_module("tempfile").tempdir = scratch  # type: ignore[attr-defined]
    if readable is not None:
        confinement.restrict_files(readable, scratch)
    app = _KernelApp.instance(connection_file=os.path.join(scratch, ".connection"), **request["connection"])
    app.capture_fd_output = False
    app.config.HistoryManager.enabled = False
    app.config.Session.key = request["key"].encode()
    app.initialize([])
    if readable is not None:
        confinement.restrict_calls()
    _limit_resources(request)
    sys.path.insert(0, request["folder"])
    Path(scratch, ".ports").write_text(f"{app.shell_port} {os.getpid()}")
    os.replace(Path(scratch, ".ports"), Path(scratch, ".ready"))
    app.start()


def _limit_resources(request: dict[str, Any]) -> None:
    """Make a huge allocation fail at once. The grader's own watch covers the rest, on every system."""
    if sys.platform == "linux":
        import resource

        memory = psutil.Process().memory_info().data + request["memory_mb"] * MEGABYTE
        for kind, size in ((resource.RLIMIT_DATA, memory), (resource.RLIMIT_CORE, 0)):
            with contextlib.suppress(ValueError):  # A tighter limit is already in force.
                resource.setrlimit(kind, (int(size), int(size)))


def _run_kernel(request: dict[str, Any], readable: list[tuple[str, int]] | None) -> None:
    try:
        become_kernel(request, readable)
    except BaseException:
        Path(request["scratch"], ".failed").write_text(traceback.format_exc(limit=-1), encoding="utf-8")
    finally:
        os._exit(0)


def serve(settings: dict[str, Any]) -> None:
    """Fork and end kernels until the grader closes the pipe, as it also does by dying."""
    for name in PRELOADED.split():
        with contextlib.suppress(ImportError):
            importlib.import_module(name)
    readable = confinement.readable_paths(map(Path, settings["hidden"])) if settings["confine"] else None
    gc.freeze()
    running: set[int] = set()

    def end(pid: int) -> None:
        running.discard(pid)
        for kill in (os.kill, os.killpg):
            with contextlib.suppress(ProcessLookupError):
                kill(pid, signal.SIGKILL)
        os.waitpid(pid, 0)

    try:
        for request in map(json.loads, iter(sys.stdin.readline, "")):
            if "end" in request:
                end(pid := request["end"])
            elif pid := os.fork():
                running.add(pid)
            else:
                os.setsid()
                confinement.tie_to_parent()
                _run_kernel(request, readable)
            print(pid, flush=True)
    finally:
        for pid in list(running):
            end(pid)
        shutil.rmtree(settings["root"], ignore_errors=True)


if __name__ == "__main__":
    _settings = json.loads(sys.stdin.readline())
    if _settings["fork"]:
        serve(_settings)
    else:
        _run_kernel(json.loads(sys.stdin.readline()), None)
    os._exit(0)
