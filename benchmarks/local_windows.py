"""Time the local methods at several window sizes, as ratios to the smallest, on 512×512.

    python -m benchmarks.local_windows

Local statistics should not slow as the window grows, and local equalization should grow at most with its
side. The exit status is 1 if either takes more than twice what that allows.
"""

import sys
from functools import partial

from pixelcourse import local, sample
from pixelcourse.arrays import to_levels

from .algorithms import best_seconds

SIZES = (5, 15, 45, 135)
MARGIN = 2


def main() -> int:
    image = sample("camera")
    claims = {
        "Local statistics": (partial(local.statistics, image), 0),
        "Local equalization": (partial(local.equalize, to_levels(image)), 1),
    }
    print("| Method | Window | ms | Time, as a ratio | Theory allows | Area, as a ratio |")
    print("|---|---|---|---|---|---|")
    kept = True
    for name, (method, power) in claims.items():
        # The sizes take turns, so that a busy moment on the machine does not count against one of them.
        rounds = [[best_seconds(partial(method, size), 0.1) for size in SIZES] for _ in range(3)]
        seconds = [min(times) for times in zip(*rounds, strict=True)]
        for size, taken in zip(SIZES, seconds, strict=True):
            ratio, side = taken / seconds[0], size / SIZES[0]
            print(f"| {name} | {size} | {1000 * taken:.1f} | {ratio:.2f} | {side**power:g} | {side**2:g} |")
            kept &= ratio <= MARGIN * side**power
    return int(not kept)


if __name__ == "__main__":
    sys.exit(main())
