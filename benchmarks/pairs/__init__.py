"""Each week's algorithms beside their counterparts. A module's ``pairs(image)`` yields `Pair` objects."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass
class Pair:
    """Calls that take no arguments and do the same job.

    ``peers`` are from scikit-image or SciPy; ``opencv`` is shown, but is not the target. Every peer's result
    must lie within ``tolerance`` of ours, by the largest difference or by the given ``distance``.
    """

    name: str
    ours: Callable[[], Any]
    peers: dict[str, Callable[[], Any]]
    opencv: Callable[[], Any] | None = None
    tolerance: float = 1e-6
    distance: Callable[[Any, Any], float] = lambda ours, theirs: float(
        np.abs(np.subtract(ours, theirs, dtype=complex)).max()
    )
