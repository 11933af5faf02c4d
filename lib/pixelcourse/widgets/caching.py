"""Keeping the work that a slider does not change."""

import functools
import zlib
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

_KEPT = 16


def frozen(value: Any) -> Any:
    """Make the arrays in a value read-only, so that whoever shares them cannot spoil them."""
    if isinstance(value, np.ndarray):
        value = value.view()
        value.flags.writeable = False
    elif type(value) in (tuple, list):
        value = type(value)(frozen(item) for item in value)
    return value


def _fingerprint(value: Any) -> Hashable:
    if isinstance(value, np.ndarray):
        data = np.ascontiguousarray(value).reshape(-1).view(np.uint8).data
        return value.shape, value.dtype.str, zlib.crc32(data), zlib.adler32(data)
    if isinstance(value, tuple | list):
        return tuple(_fingerprint(item) for item in value)
    if isinstance(value, dict):
        return tuple((key, _fingerprint(item)) for key, item in value.items())
    return value


class remember:
    """Decorate a function so that it keeps its 16 latest results. Arguments may be arrays.

    >>> @remember
    ... def spectrum(image):
    ...     print("computing")
    ...     return np.fft.fft2(image)
    >>> spectrum(np.eye(2)) is spectrum(np.eye(2))
    computing
    True
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        functools.update_wrapper(self, function)
        self.function = function
        self._results: OrderedDict[Hashable, Any] = OrderedDict()
        self._known: OrderedDict[int, tuple[np.ndarray, Hashable]] = OrderedDict()

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        key = tuple(map(self._key, args)), tuple((name, self._key(item)) for name, item in kwargs.items())
        if key not in self._results:
            _keep(self._results, key, frozen(self.function(*args, **kwargs)))
        self._results.move_to_end(key)
        return self._results[key]

    def _key(self, value: Any) -> Hashable:
        # An explorer passes the same read-only picture at every move: read it once.
        if not isinstance(value, np.ndarray) or value.flags.writeable:
            return _fingerprint(value)
        if id(value) not in self._known:
            _keep(self._known, id(value), (value, _fingerprint(value)))
        return self._known[id(value)][1]


def _keep(store: OrderedDict[Any, Any], key: Hashable, value: Any) -> None:
    store[key] = value
    if len(store) > _KEPT:
        store.popitem(last=False)
