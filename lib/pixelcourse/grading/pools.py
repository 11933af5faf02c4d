"""Where submissions run: on this machine, or on a Dask cluster. Both yield each record as it is ready."""

import functools
import itertools
import os
import traceback
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from pathlib import Path
from threading import Lock
from typing import Any, TypeVar

from ..errors import GraderFault, InputError
from . import confinement
from .kernels import Kernels
from .run import Job, Work, score

Tag = TypeVar("Tag")
Record = dict[str, Any]


def usual_jobs() -> int:
    """One more than the cores, since each run also waits now and then."""
    return 1 + (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)


def _guarded(work: Work, job: Job, kernels: Kernels) -> Record:
    try:
        return score(work, job, kernels)
    except GraderFault as fault:
        return {"fault": str(fault)}
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        return {
            "fault": f"{type(error).__name__} in {Path(place.filename).name}, line {place.lineno}: {error}"
        }


def _windowed(
    tasks: Iterable[tuple[Tag, Work]],
    submit: Callable[[Work], Any],
    first_done: Callable[[set[Any]], Any],
    size: int,
) -> Iterator[tuple[Tag, Record]]:
    """Keep only ``size`` submissions in memory, however large the class."""
    waiting, running = iter(tasks), dict[Any, Tag]()
    while True:
        running |= {submit(work): tag for tag, work in itertools.islice(waiting, size - len(running))}
        if not running:
            return
        for future in first_done(set(running)):
            try:
                record = future.result()
            except Exception as error:
                record = {"fault": f"{type(error).__name__}: {error}"}
            yield running.pop(future), record


def locally(
    tasks: Iterable[tuple[Tag, Work]], job: Job, *, jobs: int, confine: bool, hidden: list[Path]
) -> Iterator[tuple[Tag, Record]]:
    # The kernels close first, so that after Ctrl-C no thread is left waiting on one.
    with ThreadPoolExecutor(jobs) as pool, Kernels(confine=confine, hidden=hidden) as kernels:
        yield from _windowed(
            tasks,
            lambda work: pool.submit(_guarded, work, job, kernels),
            lambda futures: wait(futures, return_when=FIRST_COMPLETED).done,
            2 * jobs,
        )


_worker_lock = Lock()


@functools.cache
def _worker_kernels(confine: bool) -> Kernels:
    return Kernels(confine=confine)


def _on_worker(work: Work, job: Job, confine: bool) -> Record:
    with _worker_lock:
        if not _worker_kernels(confine).is_alive:
            _worker_kernels.cache_clear()
        kernels = _worker_kernels(confine)
    return _guarded(work, job, kernels)


def _delivered(job: Job) -> Job:
    return job


def connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'pixelcourse[cluster]'") from None
    try:
        client = Client(address, timeout=15)
        client.wait_for_workers(1, timeout=120)
    except (OSError, ValueError, TimeoutError) as error:
        raise InputError(f"Cannot use the scheduler at {address}: {error}") from None
    return client


def why_workers_cannot_confine(client: Any) -> str:
    try:
        return str(max(client.run(confinement.why_unavailable).values()))
    except ImportError as error:
        raise InputError(f"Install this version of pixelcourse on every worker: {error}") from None


def on_cluster(
    tasks: Iterable[tuple[Tag, Work]], job: Job, *, client: Any, confine: bool
) -> Iterator[tuple[Tag, Record]]:
    import distributed

    # As a task and not as scattered data, so that the scheduler can make it again when a worker dies.
    shared = client.submit(functools.partial(_delivered, job), pure=False)
    yield from _windowed(
        tasks,
        lambda work: client.submit(functools.partial(_on_worker, work), shared, confine, pure=False),
        lambda futures: distributed.wait(futures, return_when="FIRST_COMPLETED").done,
        3 * max(1, sum(client.nthreads().values())),
    )
