"""The control that chooses the picture an explorer works on."""

import weakref
from functools import lru_cache
from typing import Any

import ipywidgets
import traitlets
from numpy.typing import ArrayLike

from ..arrays import Array, as_unit, require_choice
from ..errors import InputError
from ..images import SAMPLES, sample
from ..images.fitting import fit
from . import own_pictures
from .caching import frozen
from .controls import Choice
from .upload import Upload

_GRAY_SAMPLES = ("camera", "astronaut", "cat", "coins", "brick")
_COLOR_SAMPLES = ("astronaut", "coffee", "cat", "rocket")
_DIM = 0.07

_choosers: "weakref.WeakSet[_Chooser]" = weakref.WeakSet()


@lru_cache(maxsize=32)
def _working_sample(name: str, size: int, color: bool) -> Array:
    return frozen(sample(name, size, color=color))


class PictureChoice(Choice):
    """A menu of pictures, the reader's own among them. The function receives a read-only array in [0, 1].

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
        self._own: tuple[object, Array] | None = None

    def widget(self, label: str) -> ipywidgets.Widget:
        return _Chooser(self, label)

    def prepare(self, image: ArrayLike) -> Array:
        """Bring any picture to the size and kind that this explorer works at."""
        return frozen(fit(as_unit(image), self.size, color=self.color, square=self.square))

    def argument(self, setting: Any) -> Any:
        if not isinstance(setting, str):
            return self.prepare(setting)
        if setting in self.extra:
            return self.extra[setting]
        if setting in self.options:
            return _working_sample(setting, self.size, self.color)
        reading = own_pictures.load(setting)
        if self._own is None or self._own[0] is not reading:
            # A 12-bit camera saves into 16 bits, and its picture would be black.
            brightest = reading.image.max()
            self._own = reading, self.prepare(reading.image / (brightest if 0 < brightest < _DIM else 1))
        return self._own[1]

    def note_on(self, setting: Any) -> str:
        """What was done to the reader's picture to fit it to this explorer."""
        if not isinstance(setting, str) or setting in self.options:
            return ""
        reading, (rows, columns) = own_pictures.load(setting), self.argument(setting).shape[:2]
        height, width = reading.full_shape
        verb = (
            "Cut square and resized"
            if self.square and height != width
            else "Resized"
            if self.square
            else "Shrunk"
        )
        remarks = {
            f"{verb} from {width}×{height} to {columns}×{rows}.": (rows, columns) != (height, width),
            "Shown in gray.": reading.image.ndim == 3 and not self.color,
            "Brightened, as it was nearly black.": 0 < reading.image.max() < _DIM,
        }
        return " ".join(remark for remark, holds in remarks.items() if holds)


class _Chooser(ipywidgets.HBox):
    """The menu, and the button that adds to it."""

    value = traitlets.Any()

    def __init__(self, control: PictureChoice, label: str) -> None:
        self.control, self._listing = control, False
        self.menu = ipywidgets.Dropdown(options=list(control.options), description=label)
        self.upload = Upload(self._receive, lambda: self.offer(look_on_disk=True))
        super().__init__([self.menu, self.upload], value=control.default)
        self.add_class("pc-chooser")
        self.offer()
        self.menu.observe(self._picked, "value")
        self.observe(self._changed, "value")
        _choosers.add(self)

    def offer(self, *, look_on_disk: bool = False) -> None:
        chosen = [self.value] if isinstance(self.value, str) else []
        options = tuple(
            dict.fromkeys([*self.control.options, *own_pictures.names(look_on_disk=look_on_disk), *chosen])
        )
        if not set(options) <= set(self.menu.options):
            # New options put a menu back on its first one.
            self._listing = True
            with self.menu.hold_sync():
                self.menu.options = options
                self.menu.value = (chosen or options)[0]
            self._listing = False

    def _receive(self, file_name: str, content: bytes) -> None:
        name = own_pictures.add(file_name, content)
        for chooser in list(_choosers):
            if chooser.comm is not None:
                chooser.offer()
        self.value = name

    def _picked(self, change: Any) -> None:
        if not self._listing:
            self.value = change.new

    def _changed(self, change: Any) -> None:
        if isinstance(change.new, str):
            self.offer()
            self.menu.value = change.new
        try:
            self.upload.note = self.control.note_on(change.new)
        except InputError:  # The explorer shows the cause.
            self.upload.note = ""
