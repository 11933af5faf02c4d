"""Timing a command in a process of its own."""

import contextlib
import subprocess
import time
from typing import Any

import psutil


def seconds_and_megabytes(*command: object, **options: Any) -> tuple[float, float]:
    """The time on the clock, and the most memory that the command's own process was seen to hold."""
    began, peak = time.perf_counter(), 0
    with psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, **options) as process:
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                peak = max(peak, process.memory_info().rss)
            time.sleep(0.005 if time.perf_counter() - began < 5 else 0.2)
    if process.returncode:
        raise SystemExit(f"{command} failed.")
    return time.perf_counter() - began, peak / 2**20
