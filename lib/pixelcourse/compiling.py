"""Numba, imported only when a loop first runs, so that a lesson with no loop never pays for it."""

import functools
from collections.abc import Callable
from typing import Any

__all__: list[str] = []


class compiled:
    """``numba.njit(cache=True)``, put off until the first call. Compiled functions may call each other.

    Numba notices a change only in a function's own file. After editing a compiled function that another
    file's compiled functions call, delete the ``__pycache__`` beside that file.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        functools.update_wrapper(self, function)
        self.py_func = function

    @functools.cached_property
    def _dispatcher(self) -> Any:
        import numba

        # NumPy's error model drops the test for zero before each division, so that loops vectorize.
        return numba.njit(cache=True, nogil=True, error_model="numpy")(self.py_func)

    @property
    def _numba_type_(self) -> Any:
        return self._dispatcher._numba_type_

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self._dispatcher(*args, **kwargs)
