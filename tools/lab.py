"""Real JupyterLab in real Chromium, for the browser tests, the benchmarks and the screenshots."""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)

_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
_SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none", "scrollPastEnd": False},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"autosave": False},
}
_NOTEBOOK = "window.jupyterapp?.shell.currentWidget"


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def wait_for(url: str, server: subprocess.Popen[bytes], seconds: float = 120) -> None:
    """Return once a server that we started answers."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + seconds
    while server.poll() is None and time.monotonic() < deadline:
        try:
            return direct.open(url, timeout=5).close()  # type: ignore[no-any-return]
        except OSError:
            time.sleep(0.2)
    raise RuntimeError(f"The server did not answer at {url}.")


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=_FLAGS)
        try:
            yield browser
        finally:
            browser.close()


def block_outside(page: Page, address: str) -> list[str]:
    """Stop every request that is not for this server, and list them as they come."""
    stopped: list[str] = []
    home = re.escape("/".join(address.split("/")[:3]))
    page.route(
        re.compile(f"^(?!{home}/)http"), lambda route: (stopped.append(route.request.url), route.abort())
    )
    return stopped


@dataclass
class Lab:
    root: Path
    address: str
    token: str
    browser: Browser

    def open(self, notebook: str, *, width: int = 1200, height: int = 900, scale: float = 1) -> Page:
        """Open a notebook, named relative to the root, in a workspace of its own."""
        page = self.browser.new_page(viewport={"width": width, "height": height}, device_scale_factor=scale)
        page.set_default_timeout(120_000)
        page.goto(f"{self.address}/lab/workspaces/{secrets.token_hex(4)}/tree/{notebook}?token={self.token}")
        wait_for_kernel(page)
        page.evaluate("window.jupyterapp.shell.collapseLeft()")
        return page


def wait_for_kernel(page: Page) -> None:
    page.wait_for_function(f"{_NOTEBOOK}?.sessionContext?.session?.kernel?.status === 'idle'")


def command(page: Page, name: str, **arguments: object) -> None:
    """Run one of JupyterLab's own commands, and wait until it ends."""
    script = "async ([name, args]) => { await window.jupyterapp.commands.execute(name, args); }"
    page.evaluate(script, [name, arguments])


def run_all(page: Page) -> None:
    """Run every cell, and wait until every explorer has drawn."""
    command(page, "notebook:run-all-cells")
    wait_for_kernel(page)
    views = f"""[...{_NOTEBOOK}.content.model.cells].flatMap((cell) => cell.toJSON().outputs ?? [])
        .filter(({{ data }}) => data?.["image/png"] && data["application/vnd.jupyter.widget-view+json"])"""
    page.wait_for_function(
        f"document.querySelectorAll('.pc-board:has([data-serial])').length >= {views}.length"
    )


def close(page: Page) -> None:
    page.evaluate(f"async () => {{ await {_NOTEBOOK}.sessionContext.shutdown(); }}")
    page.close()


@contextmanager
def jupyterlab(root: Path) -> Iterator[Lab]:
    """Serve a folder on loopback, with settings of its own."""
    with tempfile.TemporaryDirectory() as home:
        for name, values in _SETTINGS.items():
            path = Path(home, "settings", "@jupyterlab", f"{name}.jupyterlab-settings")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(values))
        port, token = free_port(), secrets.token_hex(16)
        folders = {
            "JUPYTERLAB_SETTINGS_DIR": "settings",
            "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
            "JUPYTER_RUNTIME_DIR": "runtime",
            "JUPYTER_CONFIG_DIR": "config",
        }
        server = subprocess.Popen(
            [
                *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"),
                *(f"--port={port}", f"--ServerApp.root_dir={root}", "--expose-app-in-browser"),
                "--LabApp.extension_manager=readonly",
            ],
            env={**os.environ, "JUPYTER_TOKEN": token, **{k: str(Path(home, v)) for k, v in folders.items()}},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        try:
            address = f"http://127.0.0.1:{port}"
            wait_for(f"{address}/api", server)
            with chromium() as browser:
                yield Lab(root, address, token, browser)
        finally:
            server.terminate()
            server.wait(60)
