"""Why sliders do not appear: the kernel, JupyterLab and the browser's extensions have to agree."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from jupyter_client.kernelspec import KernelSpecManager, NoSuchKernel
from jupyter_core.paths import jupyter_config_path, jupyter_path

from .errors import InputError

__all__: list[str] = []

_MANAGER = "@jupyter-widgets/jupyterlab-manager"
_PACKAGES = {_MANAGER: "jupyterlab_widgets", "anywidget": "anywidget"}
_PROBE = """import json, importlib.metadata as m
def version(name):
    try: return m.version(name)
    except m.PackageNotFoundError: return ""
print(json.dumps({name: version(name) for name in ("pixelcourse", "ipywidgets", "anywidget")}))"""


@dataclass
class Finding:
    text: str
    #: The command that cures it, or nothing if all is well.
    remedy: str = ""


def _command(*words: str) -> str:
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _reinstall(package: str) -> str:
    pip = (
        ["uv", "pip", "install", "--python", sys.executable]
        if shutil.which("uv")
        else [sys.executable, "-m", "pip", "install"]
    )
    return _command(*pip, "--force-reinstall", "--no-deps", package)


def _kernel_name(notebook: Path | None) -> str:
    try:
        metadata = json.loads(notebook.read_bytes())["metadata"] if notebook else {}
        return str(metadata.get("kernelspec", {}).get("name", "python3"))
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(f"{notebook} cannot be read as a notebook.") from None


def _kernel_versions(name: str) -> tuple[str, dict[str, str]]:
    try:
        python = KernelSpecManager().get_kernel_spec(name).argv[0]
    except NoSuchKernel:
        return "nothing, as it is not installed", {}
    # Jupyter takes a bare "python" to mean its own.
    python = sys.executable if re.fullmatch(r"python[\d.]*", python) else python
    try:
        return python, json.loads(
            subprocess.run([python, "-c", _PROBE], capture_output=True, timeout=120).stdout
        )
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return f"{python}, which does not start", {}


def _extension(name: str) -> tuple[Path, str] | None:
    """The copy that JupyterLab loads is the first on its path."""
    for folder in jupyter_path("labextensions"):
        try:
            return Path(folder, name), json.loads(Path(folder, name, "package.json").read_bytes())["version"]
        except (OSError, ValueError, KeyError):
            continue
    return None


def _is_disabled(name: str) -> bool:
    for folder in jupyter_config_path():
        try:
            disabled = json.loads(Path(folder, "labconfig", "page_config.json").read_bytes())[
                "disabledExtensions"
            ]
        except (OSError, ValueError, KeyError):
            continue
        if name in disabled:
            return not isinstance(disabled, dict) or bool(disabled[name])
    return False


def diagnose(notebook: Path | None = None) -> Iterator[Finding]:
    kernel = _kernel_name(notebook)
    python, versions = _kernel_versions(kernel)
    lacking = [
        name
        for name in ("pixelcourse", *_PACKAGES.keys() - {_MANAGER}, "ipywidgets")
        if not versions.get(name)
    ]
    if lacking:
        remedy = _command(sys.executable, "-m", "ipykernel", "install", "--sys-prefix", f"--name={kernel}")
        yield Finding(
            f"The kernel {kernel!r} is the wrong one: it runs {python}, and lacks {', '.join(lacking)}.",
            remedy,
        )
    else:
        yield Finding(
            f"The kernel {kernel!r} runs {python}, which has pixelcourse {versions['pixelcourse']}."
        )

    # The browser's manager 5 speaks to ipywidgets 8. anywidget's two halves share a version.
    wanted = {_MANAGER: "5.", "anywidget": ".".join(versions.get("anywidget", "").split(".")[:2])}
    if versions.get("ipywidgets") and not versions["ipywidgets"].startswith("8."):
        yield Finding(
            f"The kernel has ipywidgets {versions['ipywidgets']}, not 8.",
            _command(python, "-m", "pip", "install", "ipywidgets>=8.1,<9"),
        )
    for name, package in _PACKAGES.items():
        found = _extension(name)
        if found is None:
            yield Finding(f"JupyterLab's extension {name} is missing.", _reinstall(package))
        elif not found[1].startswith(wanted[name]):
            is_ours = found[0].is_relative_to(sys.prefix)
            aside = _command(
                "move" if os.name == "nt" else "mv", str(found[0]), str(Path.home() / f"old-{package}")
            )
            text = f"The extension {found[0]} is version {found[1]}, but the kernel needs {wanted[name].rstrip('.')}."
            yield Finding(text, _reinstall(package) if is_ours else aside)
        elif _is_disabled(name):
            yield Finding(
                f"The extension {name} is switched off.",
                _command(sys.executable, "-m", "jupyter", "labextension", "enable", name),
            )
        else:
            yield Finding(f"JupyterLab has the extension {name} {found[1]}.")

    other = shutil.which("jupyter-lab") or shutil.which("jupyter")
    if other and not Path(other).parent.resolve().is_relative_to(Path(sys.prefix).resolve()):
        start = _command(sys.executable, "-m", "pixelcourse", "start")
        yield Finding(f"The command {other} belongs to another Python. Start the course with: {start}")
