"""Random choices that stay the same from one release to the next."""

import random
from collections.abc import Iterable, Sequence
from typing import TypeVar

T = TypeVar("T")


class Draws:
    """Everything is built on ``Random.random``, the one method whose stream Python promises to keep."""

    def __init__(self, seed: str) -> None:
        self._source = random.Random()
        self._source.seed(seed, version=2)

    def integer(self, low: int, high: int) -> int:
        """Both ends are included."""
        return low + int(self._source.random() * (high - low + 1))

    def choice(self, options: Sequence[T]) -> T:
        return options[self.integer(0, len(options) - 1)]

    def row(self, length: int, options: Sequence[T]) -> list[T]:
        return [self.choice(options) for _ in range(length)]

    def grid(self, rows: int, columns: int, options: Sequence[T]) -> list[list[T]]:
        return [self.row(columns, options) for _ in range(rows)]

    def distinct(self, count: int, options: Iterable[T]) -> list[T]:
        """Draw without replacement, in random order."""
        left = list(options)
        return [left.pop(self.integer(0, len(left) - 1)) for _ in range(count)]
