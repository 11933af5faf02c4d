"""An iteration that can be asked for any step, and goes on from the steps that it has already taken."""

from collections.abc import Callable

import numpy as np

from ..arrays import Array, require_integer

_KEPT_BYTES = 16 << 20


class Iteration:
    """A sequence of estimates, computed on demand.

    Parameters
    ----------
    start
        The state before the first step.
    step
        Returns the next state, and leaves its argument alone.
    picture
        Turns a state into an estimate, if it is not one already.

    Examples
    --------
    >>> halving = Iteration(np.array([8.0]), lambda state: state / 2)
    >>> halving.after(3), halving.after(1)
    (array([1.]), array([4.]))
    """

    def __init__(
        self, start: Array, step: Callable[[Array], Array], picture: Callable[[Array], Array] = np.copy
    ) -> None:
        self._step, self._picture = step, picture
        self._states = {0: start.copy()}
        self._room = max(_KEPT_BYTES // start.nbytes, 4)

    def after(self, steps: int) -> Array:
        """Return the estimate after that many steps, resuming from the nearest one asked for before."""
        require_integer(steps, "steps", low=0)
        done = max(count for count in self._states if count <= steps)
        state = self._states[done]
        for _ in range(steps - done):
            state = self._step(state)
        self._states[steps] = state
        if len(self._states) > self._room:
            del self._states[next(count for count in self._states if count)]
        return self._picture(state)
