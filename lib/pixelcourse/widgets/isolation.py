"""Cutting an explorer loose from the notebook's variables.

All cells share one namespace. An explorer that read ``photo`` from it would show another picture as
soon as a later cell reused the name. So each explorer runs against a private copy of the variables
that it and its helper functions mention, taken when it is made.
"""

import functools
from collections.abc import Callable, Iterator
from types import CodeType, FunctionType
from typing import Any

import numpy as np

from .caching import remember


def isolated(function: Callable[..., Any]) -> Callable[..., Any]:
    """Return a twin of the function that later changes to global variables cannot reach."""
    shared = getattr(function, "__globals__", None)
    if shared is None:
        return function
    private = {name: shared[name] for name in ("__builtins__", "__name__") if name in shared}

    def copy(value: Any) -> Any:
        if isinstance(value, FunctionType) and value.__globals__ is shared:
            return rebind(value)
        if isinstance(value, remember):
            return remember(copy(value.function))
        if hasattr(value, "cache_parameters") and getattr(value.__wrapped__, "__globals__", None) is shared:
            return functools.lru_cache(**value.cache_parameters())(copy(value.__wrapped__))
        if isinstance(value, np.ndarray):
            return value.copy() if value.flags.writeable else value
        if type(value) in (list, tuple, set):
            return type(value)(map(copy, value))
        if type(value) is dict:
            return {key: copy(item) for key, item in value.items()}
        return value

    def rebind(original: FunctionType) -> FunctionType:
        for name in _names(original.__code__):
            if name in shared and name not in private:
                private[name] = None  # Claimed first, so that functions which call each other end.
                private[name] = copy(shared[name])
        twin = FunctionType(
            original.__code__, private, original.__name__, copy(original.__defaults__), original.__closure__
        )
        twin.__kwdefaults__ = copy(original.__kwdefaults__)
        return twin

    twin: Callable[..., Any] = copy(function)
    return twin


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
