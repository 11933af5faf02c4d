"""Time each algorithm beside the faster of scikit-image and SciPy, after checking that the results agree.

python -m benchmarks.algorithms [week05 ...] [--quick]
"""

import argparse
import importlib
import pkgutil
import statistics
import time
import tracemalloc
from collections.abc import Callable
from typing import Any

from pixelcourse import sample

from . import pairs

SIDES = (512, 1620)
COUNTED = ("scikit-image", "SciPy")


def best_seconds(call: Callable[[], Any], budget: float = 0.3) -> float:
    """The shortest of at least three calls, after one to warm up."""
    call()
    times: list[float] = []
    while len(times) < 3 or (sum(times) < budget and len(times) < 50):
        began = time.perf_counter()
        call()
        times.append(time.perf_counter() - began)
    return min(times)


def best_in_turns(*calls: Callable[[], Any]) -> list[float]:
    """The calls take turns, so that a slow spell of the machine does not fall on one alone."""
    rounds = [[best_seconds(call, 0.1) for call in calls] for _ in range(2)]
    return list(map(min, *rounds))


def peak_bytes(call: Callable[[], Any]) -> int:
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure(weeks: list[str], side: int) -> None:
    image, ratios = sample("camera", side), {}
    print(
        f"\n{side}×{side}\n\n| Algorithm | Ours, ms | Faster peer | Its ms | Ratio | OpenCV, ms | Our peak, images |"
    )
    print("|---|---|---|---|---|---|---|")
    for week in weeks:
        for pair in importlib.import_module(f"{pairs.__name__}.{week}").pairs(image):
            result = pair.ours()
            for name, peer in pair.peers.items():
                if not (gap := pair.distance(result, peer())) <= pair.tolerance:
                    raise SystemExit(f"{pair.name} differs from {name} by {gap:.3g}.")
            ours, *others = best_in_turns(pair.ours, *pair.peers.values())
            theirs, name = min(zip(others, pair.peers, strict=True))
            opencv = f"{1000 * best_seconds(pair.opencv):.2f}" if pair.opencv else ""
            if name.startswith(COUNTED):
                ratios[pair.name] = theirs / ours
            cells = (
                pair.name,
                f"{1000 * ours:.2f}",
                name,
                f"{1000 * theirs:.2f}",
                f"{theirs / ours:.2f}",
                opencv,
            )
            print(f"| {' | '.join(cells)} | {peak_bytes(pair.ours) / image.nbytes:.1f} |", flush=True)
    if ratios:
        worst = min(ratios, key=ratios.__getitem__)
        mean = statistics.geometric_mean(ratios.values())
        print(f"\nGeometric mean of {len(ratios)} ratios: {mean:.2f}. Lowest: {ratios[worst]:.2f}, {worst}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weeks", nargs="*")
    parser.add_argument("--quick", action="store_true", help="only the smaller picture")
    options = parser.parse_args()
    for side in SIDES[: 1 if options.quick else None]:
        measure(options.weeks or [module.name for module in pkgutil.iter_modules(pairs.__path__)], side)
