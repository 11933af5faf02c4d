"""Watching a running kernel from outside, for the limits that it has passed."""

import contextlib
import os
import sys
from pathlib import Path

import psutil

from .limits import MEGABYTE, Limits

INTERVAL = 0.1
_BLOCK = 4096


class Watch:
    """Made when a statement or a problem begins, and asked once every `INTERVAL` until it ends."""

    def __init__(self, process: psutil.Process, scratch: Path, limits: Limits, resting_memory: int) -> None:
        self.process, self.scratch, self.limits, self.resting_memory = (
            process,
            scratch,
            limits,
            resting_memory,
        )
        self.seconds = 0.0
        #: The names of the grader's own request and reply, which pass through the scratch folder.
        self.exempt: set[str] = set()
        self._computed = _computed(process)

    def breach(self) -> str:
        """What the code has done that it may not, or an empty string."""
        try:
            family = [self.process, *self.process.children(recursive=True)]
            if self.process.status() == psutil.STATUS_ZOMBIE:
                return "crashed the kernel"
        except psutil.NoSuchProcess:
            return "crashed the kernel"
        computed, memory, living, waiting = 0.0, 0, 0, False
        for member in family:
            with contextlib.suppress(psutil.Error), member.oneshot():
                computed += _computed(member)
                living += member.status() != psutil.STATUS_ZOMBIE
                waiting |= member.status() in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)
                memory += (
                    member.memory_info().rss if member is self.process else member.memory_full_info().uss
                )
        progress, self._computed = max(computed - self._computed, 0), computed
        # Waiting for a turn is the machine's doing. Windows calls every process running.
        self.seconds += progress if waiting and sys.platform != "win32" else max(progress, INTERVAL)
        if living > self.limits.processes:
            return f"started more than {self.limits.processes} processes"
        if memory - self.resting_memory > self.limits.memory_mb * MEGABYTE:
            return f"used more than {self.limits.memory_mb:g} MB of memory"
        if self.seconds > self.limits.seconds:
            return f"ran past the time limit of {self.limits.seconds:g} s"
        return self.disk_breach()

    def disk_breach(self) -> str:
        room = self.limits.disk_mb * MEGABYTE
        for folder, folders, files in os.walk(self.scratch):
            for name in {*folders, *files} - self.exempt:
                with contextlib.suppress(OSError):
                    room -= max(os.lstat(os.path.join(folder, name)).st_size, _BLOCK)
                if room < 0:
                    return f"wrote more than {self.limits.disk_mb:g} MB of files"
        return ""


def _computed(process: psutil.Process) -> float:
    try:
        return float(sum(process.cpu_times()[:4]))
    except psutil.Error:
        return 0.0
