"""The button that sends a file to the kernel in pieces, since Jupyter drops a message of over 10 MB."""

from collections.abc import Callable
from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from ..errors import InputError

LARGEST_UPLOAD = 200 * 2**20


class Upload(anywidget.AnyWidget):
    """Calls ``receive`` with a whole file, and ``approach`` when the reader nears the menu beside it."""

    _esm = (files(__package__) / "static" / "upload.js").read_text(encoding="utf-8")

    largest = traitlets.Int(LARGEST_UPLOAD).tag(sync=True)
    note = traitlets.Unicode("").tag(sync=True)

    def __init__(self, receive: Callable[[str, bytes], None], approach: Callable[[], None]) -> None:
        super().__init__()
        self._receive, self._approach, self._content = receive, approach, bytearray()
        self.on_msg(self._heard)

    def _heard(self, _: Any, message: dict[str, Any], buffers: list[Any]) -> None:
        if "offset" not in message:
            return self._approach()
        del self._content[message["offset"] :]
        self._content += buffers[0]
        refusal = ""
        try:
            if len(self._content) > self.largest:
                raise InputError(f"A file may have at most {self.largest >> 20} MB.")
            if message["last"]:
                self._receive(str(message["name"]), bytes(self._content))
        except (InputError, MemoryError) as error:
            refusal = str(error) or "There is not enough memory for this picture."
        if refusal or message["last"]:
            self._content = bytearray()
        self.send({"refusal": refusal})
