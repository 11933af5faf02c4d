"""Starting kernels, and talking to them through nbval."""

import contextlib
import json
import os
import secrets
import shutil
import site
import stat
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from queue import Empty
from typing import Any

import psutil
import zmq
from jupyter_client.blocking.client import BlockingKernelClient
from nbval.kernel import RunningKernel

from ..bundled import bundled
from ..errors import GraderFault
from .limits import MEGABYTE, Limits
from .watch import INTERVAL, Watch

LARGEST_REPLY = 128 * MEGABYTE
_START_SECONDS = 600
_INHERITED = (
    "PATH",
    "HOME",
    "USERPROFILE",
    "SYSTEMROOT",
    "LANG",
    "LD_LIBRARY_PATH",
    "PYTHONDONTWRITEBYTECODE",
)
_ONE_THREAD = ("OMP", "OPENBLAS", "MKL", "NUMBA")


class Stopped(Exception):
    """The student's code passed a limit or crashed, and its kernel is gone."""


def _environment() -> dict[str, str]:
    ours = str(Path(__file__).resolve().parents[2])
    extra = [os.path.abspath(part) for part in os.environ.get("PYTHONPATH", "").split(os.pathsep) if part]
    return {
        **{name: os.environ[name] for name in _INHERITED if name in os.environ},
        **{f"{library}_NUM_THREADS": "1" for library in _ONE_THREAD},
        "PYTHONPATH": os.pathsep.join([*extra, *[ours] * (ours not in site.getsitepackages())]),
        "PYTHONUSERBASE": site.getuserbase(),
        "PYTHONHASHSEED": "0",
        "PYTHONUTF8": "1",
        "PIXELCOURSE_QUIET": "1",
        "MPLBACKEND": "agg",
        "PIP_NO_INDEX": "1",
    }


class Kernels:
    """A supply of fresh kernels. Confined ones cannot read ``hidden``, wherever it lies. Threads may share it."""

    def __init__(
        self, *, confine: bool, hidden: Iterable[Path] = (), fork: bool = sys.platform == "linux"
    ) -> None:
        # A socket's path has to be short.
        short = "/tmp" if fork and len(tempfile.gettempdir()) > 60 else None
        self.root = Path(tempfile.mkdtemp(prefix="pixelcourse-", dir=short)).resolve()
        secret = [str(Path(path).resolve()) for path in (*hidden, bundled("assignments"), self.root)]
        self._settings = {"fork": fork, "confine": confine, "hidden": secret, "root": str(self.root)}
        self._lock, self._closed = threading.Lock(), False
        self._spawned: dict[int, subprocess.Popen[str]] = {}
        self._server = self._launch() if fork else None

    def __enter__(self) -> "Kernels":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def is_alive(self) -> bool:
        return not self._closed and not (self._server and self._server.poll() is not None)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            if self._server:
                with contextlib.suppress(OSError):
                    self._server.communicate()
        for pid in list(self._spawned):
            self._end(pid)
        shutil.rmtree(self.root, ignore_errors=True)

    @contextlib.contextmanager
    def fresh(
        self, limits: Limits, files: Mapping[str, bytes], folder: Path | None = None
    ) -> Iterator["Kernel"]:
        """A kernel whose scratch folder holds ``files``. It works there, unless ``folder`` says where."""
        with contextlib.ExitStack() as cleanup:
            scratch = Path(tempfile.mkdtemp(dir=self.root))
            cleanup.callback(shutil.rmtree, scratch, ignore_errors=True)
            for name, content in files.items():
                (scratch / name).parent.mkdir(parents=True, exist_ok=True)
                (scratch / name).write_bytes(content)
            transport, address = ("ipc", str(scratch / ".k")) if self._server else ("tcp", "127.0.0.1")
            request = {
                "scratch": str(scratch),
                "folder": str(folder or scratch),
                "connection": {"transport": transport, "ip": address},
                "key": secrets.token_hex(16),
                "memory_mb": limits.memory_mb,
            }
            pid = self._start(request)
            cleanup.callback(self._end, pid)
            kernel = Kernel(pid, request, limits)
            cleanup.callback(kernel.stop)
            try:
                yield kernel
            except Stopped:
                if not self.is_alive:
                    raise GraderFault("The process that starts kernels was ended.") from None
                raise

    def _launch(self) -> subprocess.Popen[str]:
        process = subprocess.Popen(
            [sys.executable, "-m", f"{__package__}.launcher"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            cwd=self.root,
            env=_environment(),
            start_new_session=True,
        )
        print(json.dumps(self._settings), file=process.stdin, flush=True)
        return process

    def _ask_server(self, request: dict[str, Any]) -> int:
        assert self._server and self._server.stdout
        try:
            print(json.dumps(request), file=self._server.stdin, flush=True)
            return int(self._server.stdout.readline())
        except (OSError, ValueError):
            raise GraderFault("The process that starts kernels was ended.") from None

    def _start(self, request: dict[str, Any]) -> int:
        with self._lock:
            if self._closed:
                raise GraderFault("Grading was stopped.")
            if self._server:
                return self._ask_server(request)
            process = self._launch()
            print(json.dumps(request), file=process.stdin, flush=True)
            self._spawned[process.pid] = process
            return process.pid

    def _end(self, pid: int) -> None:
        with contextlib.suppress(psutil.Error):
            for child in psutil.Process(pid).children(recursive=True):
                with contextlib.suppress(psutil.Error):
                    child.kill()
        with self._lock:
            if process := self._spawned.pop(pid, None):
                process.kill()
                process.communicate()
            elif self._server and not self._closed:
                self._ask_server({"end": pid})


class Kernel(RunningKernel):
    """nbval's kernel, joined to a process that is already running, and deaf to all that it prints."""

    def __init__(self, pid: int, request: dict[str, Any], limits: Limits) -> None:
        self.scratch, self.limits = Path(request["scratch"]), limits
        port, own_pid = map(int, self._wait_until_ready(pid).split())
        # On Windows, a virtual environment's python.exe only starts the real one.
        self.process = psutil.Process(own_pid)
        self._resting_memory = self.process.memory_info().rss
        self.kc = BlockingKernelClient(shell_port=port, **request["connection"])
        self.kc.session.key = request["key"].encode()
        self.kc.context.setsockopt(zmq.MAXMSGSIZE, MEGABYTE)
        self.kc.start_channels(iopub=False, stdin=False, hb=False, control=False)

    def _wait_until_ready(self, pid: int) -> str:
        ready, failed = self.scratch / ".ready", self.scratch / ".failed"
        for tick in range(_START_SECONDS * 200):
            if ready.exists():
                return ready.read_text()
            if tick % 50 == 49 and (not psutil.pid_exists(pid) or psutil.Process(pid).status() == "zombie"):
                break
            time.sleep(0.005)
        cause = (
            failed.read_text(encoding="utf-8").splitlines()[-1] if failed.exists() else "it gave no answer"
        )
        raise GraderFault(f"A kernel did not start: {cause}")

    def stop(self) -> None:
        self.kc.context.destroy(linger=0)

    def ask(self, request: dict[str, Any]) -> dict[str, Any]:
        """Have `inside.serve` carry out a request within the limits. Nothing in the reply is to be trusted."""
        path = self.scratch / secrets.token_hex(8)
        with path.open("x", encoding="utf-8") as file:
            file.write(json.dumps({**request, "room": int(self.limits.output_kb * 1024)}))
        watch = Watch(self.process, self.scratch, self.limits, self._resting_memory)
        watch.exempt = {path.name, f"{path.name}.reply"}
        code = f"__import__('{__package__}.inside').grading.inside.serve({str(path)!r})"
        message = self.execute_cell_input(code, allow_stdin=False)
        while True:
            try:
                self.await_reply(message, timeout=INTERVAL)
                break
            except Empty:
                if breach := watch.breach():
                    raise Stopped(breach) from None
            except (RuntimeError, ValueError, KeyError, TypeError):
                raise Stopped("broke the kernel") from None
        if breach := watch.disk_breach():
            raise Stopped(breach)
        return self._read_reply(Path(f"{path}.reply"))

    def _read_reply(self, path: Path) -> dict[str, Any]:
        with contextlib.suppress(FileNotFoundError, PermissionError, ValueError, RecursionError):
            status = path.lstat()
            if status.st_size > LARGEST_REPLY:
                raise Stopped(f"returned more than {LARGEST_REPLY // MEGABYTE} MB")
            if stat.S_ISREG(status.st_mode):
                with open(os.open(path, os.O_RDONLY | getattr(os, "O_NONBLOCK", 0)), "rb") as file:
                    reply = json.loads(file.read(LARGEST_REPLY) or b"")
                path.unlink()
                if isinstance(reply, dict):
                    return reply
        if shutil.disk_usage(self.scratch.parent).free < MEGABYTE:
            raise GraderFault("The disk that holds temporary files is full.")
        raise Stopped("broke the kernel")
