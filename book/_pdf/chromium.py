"""Find a Chromium or Chrome. Run as a command, this installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

NAMES = [
    "chromium-headless-shell",  # Without a window to set up, it opens pages faster.
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
]
# The browser itself must not call home either.
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


def launch(playwright: Playwright, *flags: str) -> Browser:
    path = _find(playwright)
    if path is None:
        raise RuntimeError("no Chromium was found: run python -m book._pdf.chromium")
    return playwright.chromium.launch(executable_path=path, args=[*FLAGS, *flags])


def provide(playwright: Playwright) -> None:
    """Install a Chromium if there is none, and say so first."""
    if _find(playwright) is None:
        print("No Chromium or Chrome was found. Installing one with:", flush=True)
        for command in _installation():
            print(" ", *command, flush=True)
            quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
            subprocess.run(command, check=True, env=quiet)


def _find(playwright: Playwright) -> str | None:
    candidates = map(shutil.which, [*NAMES, playwright.chromium.executable_path])
    return next(filter(None, candidates), None)


def _installation() -> list[list[str]]:
    release = Path("/etc/os-release")
    debian = release.exists() and "ID=debian" in release.read_text().splitlines()
    if debian and os.geteuid() == 0:
        install = ["apt-get", "install", "-y", "chromium-headless-shell"]
        return [["apt-get", "update"], install]
    return [[sys.executable, "-m", "playwright", "install", "chromium"]]


if __name__ == "__main__":
    with sync_playwright() as started:
        provide(started)
