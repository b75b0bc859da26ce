"""A real JupyterLab on loopback."""

import json
import os
import secrets
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

OFFLINE = [
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
SETTINGS = "@jupyterlab/notebook-extension/tracker.jupyterlab-settings"


class Server(NamedTuple):
    home: Path
    base: str
    token: str

    def address(self, path):
        """The address of a path such as lab/tree/a.ipynb, in a fresh workspace."""
        return f"{self.base}{path}?token={self.token}&reset"

    def open(self, visit, path):
        """The notebook at a path in the server's folder, with its kernel ready."""
        page = visit(self.address(f"lab/tree/{path}"), strict=False)
        page.locator("#jp-main-statusbar", has_text="Idle").wait_for()
        return page.locator(".jp-NotebookPanel:visible")


@contextmanager
def serve(home, windowing="none"):
    """Serve a folder, which is also the user's home and so holds the settings.

    Every cell is put in the page, so that a test need not scroll to find one: at
    once, or with `windowing="defer"`, after those in view.
    """
    settings = home / ".jupyter" / "lab" / "user-settings" / SETTINGS
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"windowingMode": windowing}))

    token, runtime = secrets.token_hex(), home / "runtime"
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"]
    command += ["--ip=127.0.0.1", "--port=0", f"--IdentityProvider.token={token}"]
    own = {"HOME": str(home), "JUPYTER_RUNTIME_DIR": str(runtime)}
    with subprocess.Popen(command + OFFLINE, cwd=home, env=os.environ | own) as server:
        try:
            while not list(runtime.glob("jpserver-*-open.html")):
                assert server.poll() is None
                time.sleep(0.2)
            base = json.loads(next(runtime.glob("jpserver-*.json")).read_text())["url"]
            yield Server(home, base, token)
        finally:
            server.terminate()
            try:
                server.wait(20)
            except subprocess.TimeoutExpired:  # Its own shutdown can hang for ever.
                server.kill()
