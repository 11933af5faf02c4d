"""Show how the cost of the box and median filters grows with the window, as ratios within one run.

python -m benchmarks.filter_windows
"""

import sys
from functools import partial

import numpy as np

from pixelcourse import sample, spatial
from pixelcourse.arrays import to_levels

from .algorithms import best_seconds

SIDES = (5, 9, 15, 31, 63)
#: How far above the theory a ratio may lie, for the wider border and the noise of the clock.
ALLOWANCE = 1.5


def main() -> bool:
    image = sample("camera", 512)
    noisy = image + np.random.default_rng(0).normal(0, 0.02, image.shape)
    # Each filter, and the power of the window's side that its cost may follow.
    filters = {
        "Running-sum box": (partial(spatial.box_filter, image), 0),
        "Sliding-histogram median, 8 bits": (partial(spatial.median_filter, to_levels(image)), 1),
        "Sliding-histogram median, floats": (partial(spatial.median_filter, noisy), 1),
    }
    growth = np.divide(SIDES, SIDES[0])
    print(f"Time on 512×512, as a multiple of the time for a side of {SIDES[0]}\n")
    print(f"| Filter | ms at {SIDES[0]} | {' | '.join(map(str, SIDES))} | Follows the theory |")
    print("|---" * (len(SIDES) + 3) + "|")
    for name, power in (("The window's side", 1), ("The window's area", 2)):
        print(f"| {name} | | {' | '.join(f'{ratio:.1f}' for ratio in growth**power)} | |")
    verdicts = []
    for name, (function, power) in filters.items():
        seconds = np.array([best_seconds(partial(function, side)) for side in SIDES])
        ratios = seconds / seconds[0]
        verdicts.append(bool(np.all(ratios <= ALLOWANCE * growth**power)))
        cells = " | ".join(f"{ratio:.2f}" for ratio in ratios)
        print(f"| {name} | {1000 * seconds[0]:.2f} | {cells} | {'yes' if verdicts[-1] else 'NO'} |")
    return all(verdicts)


if __name__ == "__main__":
    sys.exit(not main())
