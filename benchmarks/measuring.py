"""Timing a command in a process of its own."""

import contextlib
import subprocess
import time
from typing import Any

import psutil


def seconds_and_megabytes(
    *command: object, with_children: bool = False, **options: Any
) -> tuple[float, float]:
    """The time on the clock, and the most memory that the command was seen to hold."""
    began, peak = time.perf_counter(), 0
    with psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, **options) as process:
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                family = [process, *(process.children(recursive=True) if with_children else ())]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.1 if with_children or time.perf_counter() - began > 5 else 0.003)
    if process.returncode:
        raise SystemExit(f"{command} failed.")
    return time.perf_counter() - began, peak / 2**20
