"""The loops of the three filters that visit a whole footprint. Each reads one channel of a repeating texture."""

import math

import numpy as np

from ..arrays import Array
from ..compiling import compiled

# Weights are tabulated against the squared distance r² from 0 to 1, which spares a square root.
BINS = 1024
_SQUARED = np.arange(BINS) / BINS
BELL = np.exp(-2 * _SQUARED) - math.exp(-2)
SINC_LOBE = np.sinc(np.sqrt(_SQUARED))


@compiled
def _project(m: Array, x: float, y: float) -> tuple[float, float]:
    shrink = 1 / (m[2, 0] * x + m[2, 1] * y + m[2, 2])
    return (m[0, 0] * x + m[0, 1] * y + m[0, 2]) * shrink, (m[1, 0] * x + m[1, 1] * y + m[1, 2]) * shrink


@compiled
def _wrapped(index: int, length: int) -> int:
    return index if 0 <= index < length else index % length


@compiled
def _bilinear(texture: Array, u: float, v: float) -> float:
    height, width = texture.shape
    left, top = math.floor(u), math.floor(v)
    s, t = u - left, v - top
    left, top = _wrapped(left, width), _wrapped(top, height)
    right, bottom = left + 1 if left + 1 < width else 0, top + 1 if top + 1 < height else 0
    upper = texture[top, left] + s * (texture[top, right] - texture[top, left])
    lower = texture[bottom, left] + s * (texture[bottom, right] - texture[bottom, left])
    return upper + t * (lower - upper)


@compiled
def texels_to_screen(texture: Array, matrix: Array, back: Array, pixels: Array, splits: Array) -> Array:
    """Feibush, Levoy and Cook. ``splits`` is 1, unless the texels lie more than a pixel apart."""
    values = np.empty(len(pixels))
    for i in range(len(pixels)):
        x, y, n = pixels[i, 0], pixels[i, 1], splits[i]
        left, right, top, bottom = np.inf, -np.inf, np.inf, -np.inf
        for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1)):
            u, v = _project(back, x + dx, y + dy)
            left, right, top, bottom = min(left, u), max(right, u), min(top, v), max(bottom, v)
        total = weights = 0.0
        for row in range(math.ceil(top * n), math.floor(bottom * n) + 1):
            for column in range(math.ceil(left * n), math.floor(right * n) + 1):
                seen_x, seen_y = _project(matrix, column / n, row / n)
                squared = (seen_x - x) ** 2 + (seen_y - y) ** 2
                if squared < 1 - 1e-9:
                    weight = BELL[int(squared * BINS)]
                    total += weight * _bilinear(texture, column / n, row / n)
                    weights += weight
        u, v = _project(back, x, y)
        values[i] = total / weights if weights else _bilinear(texture, u, v)
    return values


@compiled
def screen_to_texels(texture: Array, back: Array, pixels: Array, rates: Array) -> Array:
    """Gangnet, Perny and Coueignoux. ``rates`` are the samples to a pixel's side."""
    values = np.empty(len(pixels))
    for i in range(len(pixels)):
        x, y, n = pixels[i, 0], pixels[i, 1], rates[i]
        total = weights = 0.0
        step = 1 / n
        for row in range(1 - n, n):
            reach = int(math.sqrt(n * n - row * row - 0.5))  # The last sample inside the circle.
            for column in range(-reach, reach + 1):
                dx, dy = column * step, row * step
                u, v = _project(back, x + dx, y + dy)
                weight = SINC_LOBE[int((dx * dx + dy * dy) * BINS)]
                total += weight * _bilinear(texture, u, v)
                weights += weight
        values[i] = total / weights
    return values


@compiled
def elliptical_average(texture: Array, centers: Array, ellipses: Array) -> Array:
    """Greene and Heckbert. A texel at (u, v) from the center is weighted by Q = A u² + B u v + C v²."""
    height, width = texture.shape
    values = np.empty(len(centers))
    for i in range(len(centers)):
        u0, v0, A, B, C = centers[i, 0], centers[i, 1], ellipses[i, 0], ellipses[i, 1], ellipses[i, 2]
        reach = math.sqrt(A / (A * C - B * B / 4))
        total = weights = 0.0
        for row in range(math.ceil(v0 - reach), math.floor(v0 + reach) + 1):
            v, texels = row - v0, texture[row % height]
            # This row enters and leaves the ellipse at the two roots of Q = 1.
            middle = u0 - B * v / (2 * A)
            half = math.sqrt(max(1 - (v / reach) ** 2, 0) / A)
            first = math.ceil(middle - half)
            u, column = first - u0, first % width
            Q, dQ = A * u * u + B * u * v + C * v * v, A * (2 * u + 1) + B * v
            for _ in range(first, math.floor(middle + half) + 1):
                if Q < 1 - 1e-9:
                    weight = BELL[int(Q * BINS)]
                    total += weight * texels[column]
                    weights += weight
                Q, dQ = Q + dQ, dQ + 2 * A  # Two additions step a quadratic along.
                column = column + 1 if column + 1 < width else 0
        values[i] = total / weights
    return values
