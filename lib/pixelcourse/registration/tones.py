"""Allowing for differences between two aligned pictures that are not motion: light, focus and outliers."""

import numpy as np

from ..arrays import Array

# Gain and offset are fitted on a grid of at most this many nodes a side, at least this many pixels apart.
_MOST_NODES, _NODE_SPACING = 10, 8


class Tones:
    """Makes other pictures look like ``target``, as far as light and focus can account for it."""

    def __init__(self, target: Array) -> None:
        self.target = target
        self.down, self.across = (_tents(side) for side in target.shape)

    def matched(self, plane: Array, weights: Array) -> Array:
        """The plane with the target's local mean, local contrast and sharpness, judged where weights are."""
        total = self._gather(weights) + 1e-9

        def local_mean(values: Array) -> Array:
            return self.down @ (self._gather(weights * values) / total) @ self.across.T

        def local_power(values: Array) -> Array:
            # A share of the whole picture's power keeps the gain steady in blank areas.
            power = self._gather(weights * values**2)
            return power / total + 0.3 * power.sum() / total.sum() + 1e-30

        # Without their overall means, both are near zero beyond the overlap, where the local ones are zero.
        offset = np.vdot(weights, self.target) / weights.sum()
        target, plane = self.target - offset, plane - np.vdot(weights, plane) / weights.sum()
        mean = local_mean(target)
        wanted, given = target - mean, plane - local_mean(plane)
        given *= self.down @ np.sqrt(local_power(wanted) / local_power(given)) @ self.across.T
        # To first order, a little more blur adds a multiple of the Laplacian.
        bend = _laplacian(wanted + given)
        weighted = weights * bend
        focus = np.vdot(weighted, wanted - given) / (np.vdot(weighted, bend) + 1e-30)
        return offset + mean + given + np.clip(focus, -0.15, 0.15) * bend

    def _gather(self, values: Array) -> Array:
        return self.down.T @ values @ self.across


def _tents(length: int) -> Array:
    """The weights of linear interpolation, from each node (column) to each pixel (row)."""
    nodes = min(max(length // _NODE_SPACING, 1), _MOST_NODES)
    return np.maximum(1 - np.abs(np.linspace(0, nodes - 1, length)[:, None] - np.arange(nodes)), 0)


def _laplacian(plane: Array) -> Array:
    """The five-point Laplacian, and 0 on the border."""
    bend = np.zeros_like(plane)
    sides = plane[:-2, 1:-1] + plane[2:, 1:-1] + plane[1:-1, :-2] + plane[1:-1, 2:]
    bend[1:-1, 1:-1] = sides - 4 * plane[1:-1, 1:-1]
    return bend


def outlier_weights(residuals: Array, inside: Array, floor: float) -> Array:
    """Cauchy's weights, on a scale of ``floor`` plus three times the upper quartile of the residuals inside."""
    sizes = np.abs(residuals[inside])
    sizes = sizes[:: 1 + len(sizes) // 8191]
    quartile = 3 * len(sizes) // 4
    return inside / (1 + (residuals / (3 * np.partition(sizes, quartile)[quartile] + floor)) ** 2)
