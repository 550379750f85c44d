"""A JupyterLab of our own on loopback, with a notebook open in headless Chromium."""

import json
import os
import secrets
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

import nbformat

PATIENCE = 90
_OFFLINE = {
    "ServerApp.ip": "127.0.0.1",
    "ServerApp.allow_root": True,
    "ServerApp.open_browser": False,
    "LabApp.news_url": None,
    "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
    "LabApp.extension_manager": "readonly",
    "LabApp.expose_app_in_browser": True,
}
_SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false"},
    "notebook-extension/tracker": {"windowingMode": "none"},
}


@contextmanager
def lab_server(folder):
    """Gives its address and token."""
    for name, settings in _SETTINGS.items():
        path = folder / "config/lab/user-settings/@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(settings))
    token = secrets.token_hex()
    own = {f"JUPYTER_{kind.upper()}_DIR": str(folder / kind) for kind in ("config", "data", "runtime")}
    own |= {"JUPYTER_TOKEN": token, "IPYTHONDIR": str(folder / "ipython")}
    command = [sys.executable, "-m", "jupyterlab", *(f"--{key}={value}" for key, value in _OFFLINE.items())]
    with (
        (folder / "log").open("w") as log,
        subprocess.Popen(command, cwd=folder, env=os.environ | own, stdout=log, stderr=log) as server,
    ):
        try:
            end = time.monotonic() + PATIENCE
            while "is running at" not in (folder / "log").read_text():
                assert server.poll() is None and time.monotonic() < end, (folder / "log").read_text()
                time.sleep(0.1)
            [described] = (folder / "runtime").glob("jpserver-*.json")
            yield json.loads(described.read_text())["url"], token
        finally:
            server.terminate()


class Notebook:
    def __init__(self, browser, server, path, cells):
        address, token = server
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(
            nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)), metadata=kernel), path
        )
        self.page, self.elsewhere = browser.new_page(viewport={"width": 1400, "height": 1400}), []
        self.page.set_default_timeout(PATIENCE * 1000)
        self.page.route(lambda url: urlsplit(url).netloc != urlsplit(address).netloc, self._refuse)
        self.page.goto(f"{address}doc/workspaces/{path.stem}/tree/{path.name}?token={token}")
        self.page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
        )
        self.cells = self.page.locator(".jp-Notebook .jp-CodeCell")

    def _refuse(self, route):
        self.elsewhere.append(route.request.url)
        route.abort()

    def command(self, name, **arguments):
        self.page.evaluate(
            "([name, given]) => jupyterapp.commands.execute(name, given).then(() => 0)", [name, arguments]
        )

    def run_again(self, number, source):
        self.page.evaluate(
            """([number, source]) => {
                const notebook = jupyterapp.shell.currentWidget.content;
                notebook.activeCellIndex = number;
                notebook.activeCell.model.sharedModel.setSource(source);
            }""",
            [number, source],
        )
        self.command("notebook:run-cell")

    def output(self, number):
        return self.cells.nth(number).locator(".jp-OutputArea")
