"""The control that chooses the picture an explorer works on."""

from functools import lru_cache
from typing import Any

from numpy.typing import ArrayLike

from ..arrays import Array, as_unit, require_choice
from ..images import SAMPLES, sample
from ..images.fitting import fit
from .caching import frozen
from .controls import Choice

_GRAY_SAMPLES = ("camera", "astronaut", "cat", "coins", "brick")
_COLOR_SAMPLES = ("astronaut", "coffee", "cat", "rocket")


@lru_cache(maxsize=32)
def _working_sample(name: str, size: int, color: bool) -> Array:
    return frozen(sample(name, size, color=color))


class PictureChoice(Choice):
    """A menu of pictures. The function receives the chosen one as a read-only array in [0, 1].

    Parameters
    ----------
    *names
        Names from `pixelcourse.images.SAMPLES` or ``extra``. The first is the default.
    size
        The working size. Samples are cut square; other pictures are shrunk to fit, and keep their shape.
    color
        Pass (H, W, 3) arrays if true, and gray ones otherwise.
    square
        Make every picture exactly ``size`` × ``size``, for an explorer that needs it.
    extra
        More pictures by name, such as test patterns.
    """

    def __init__(
        self,
        *names: str,
        size: int = 256,
        color: bool = False,
        square: bool = False,
        extra: dict[str, ArrayLike] | None = None,
        label: str = "picture",
    ) -> None:
        self.size, self.color, self.square = size, color, square
        self.extra = {name: self.prepare(image) for name, image in (extra or {}).items()}
        listed = [*(names or (_COLOR_SAMPLES if color else _GRAY_SAMPLES)), *self.extra]
        for name in listed:
            require_choice(name, "A picture's name", [*SAMPLES, *self.extra])
        super().__init__(listed, label=label)

    def prepare(self, image: ArrayLike) -> Array:
        """Bring any picture to the size and kind that this explorer works at."""
        return frozen(fit(as_unit(image), self.size, color=self.color, square=self.square))

    def argument(self, setting: Any) -> Any:
        if not isinstance(setting, str):
            return self.prepare(setting)
        return (
            self.extra[setting] if setting in self.extra else _working_sample(setting, self.size, self.color)
        )
