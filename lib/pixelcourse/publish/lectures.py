"""Serving a lesson as slides with live explorers."""

import os
import re
import secrets
import threading
import webbrowser
from pathlib import Path

import nbformat

from ..bundled import bundled
from ..errors import InputError
from ..storage import workspace_root


def find_lesson(name: str) -> Path:
    """A notebook's path, a lesson's name with or without its week, or its numbers, such as ``3.1``."""
    for path in (Path(name), Path(f"{name}.ipynb")):
        if path.is_file():
            return path.resolve()
    workspace = workspace_root(Path.cwd())
    lessons = sorted((workspace / "course" if workspace else bundled("course")).glob("week*/*.ipynb"))
    wanted = name.replace("\\", "/").removeprefix("course/").removesuffix(".ipynb")
    numbers = re.fullmatch(r"(?:week)?0*(\d+)[./](\d)", wanted)
    for path in lessons:
        week, stem = path.parent.name, path.stem
        by_number = numbers and (str(int(week[4:6])), stem[0]) == numbers.groups()
        if by_number or wanted in (f"{week}/{stem}", f"{week[:6]}/{stem}", stem, stem[2:]):
            return path
    raise InputError(
        f"There is no lesson {name!r}. Give a notebook, a name such as ordered_dithering, or 3.1."
    )


def present(lesson: Path, *, port: int | None, open_browser: bool) -> None:
    from voila.app import Voila

    try:
        nbformat.read(lesson, 4)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise InputError(f"{lesson} cannot be read as a notebook.") from None
    token = secrets.token_hex(24)

    class Lecture(Voila):  # type: ignore[misc]
        def launch_browser(self) -> None:
            """Called once the server listens. Voilà's own would leave the token out."""
            address = f"http://127.0.0.1:{self.port}/?token={token}"
            print(f"The slides are at {address}\nPress Ctrl-C to stop.", flush=True)
            if open_browser:
                # Through a private file, since any user of the machine can read a program's arguments.
                page = Path(self.connection_dir, "open.html")
                page.write_text(f'<meta http-equiv="refresh" content="0; url={address}">')
                threading.Thread(target=webbrowser.open, args=[page.as_uri()], daemon=True).start()

    template = str(Path(__file__).with_name("slides"))
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, [template, os.environ.get("JUPYTER_PATH")]))
    os.environ["PIXELCOURSE_NO_STILLS"] = "1"
    Lecture.launch_instance(
        [
            str(lesson),
            *(
                "--Voila.ip=127.0.0.1",
                f"--Voila.token={token}",
                "--template=pixelcourse",
                "--Voila.log_level=ERROR",
            ),
            *("--strip_sources=False", "--show_tracebacks=True", "--Voila.open_browser=True"),
            *[f"--port={port}", "--Voila.port_retries=0"] * bool(port),
        ],
        tornado_settings={"ws_ping_interval": 30000, "ws_ping_timeout": 30000},
    )
