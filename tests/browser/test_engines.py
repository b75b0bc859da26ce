"""A short pass in Debian's Firefox and WebKitGTK, which Playwright cannot drive."""

import json
import os
import queue
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from tests.browser.visiting import StrictHandler, served

pytestmark = pytest.mark.engines
INSTALL = "On Debian: apt-get install firefox-esr webkit2gtk-driver xvfb xauth"
OWN_FILES = {
    "/pass.html": b'<!DOCTYPE html><body><script src="engines.js"></script>',
    "/engines.js": Path(__file__).with_name("engines.js").read_bytes(),
}


def installed(*names):
    return next(filter(shutil.which, names), None) or pytest.fail(
        f"No {names[0]}. {INSTALL}"
    )


def firefox(home):
    # Firefox calls home as it starts. Without names, it reaches only loopback.
    (home / "user.js").write_text('user_pref("network.dns.disabled", true);\n')
    return [installed("firefox-esr", "firefox"), "--headless", "--profile", home]


def webkit(home):
    found = Path("/usr/lib").glob("*/webkit*/MiniBrowser")
    return [installed("xvfb-run"), "--auto-servernum", installed("MiniBrowser", *found)]


@pytest.mark.parametrize("engine", [firefox, webkit])
def test_reading_searching_and_presenting_work(site, tmp_path, engine):
    command, reports = engine(tmp_path), queue.Queue()

    class Handler(StrictHandler):
        def do_GET(self):
            if self.path not in OWN_FILES:
                return super().do_GET()
            self.send_response(200)
            self.send_header("Content-Type", self.guess_type(self.path))
            self.end_headers()
            return self.wfile.write(OWN_FILES[self.path])

        def do_POST(self):
            reports.put(
                json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            )
            self.send_error(404)

    environment = os.environ | {"HOME": str(tmp_path)}
    with (
        served(site, Handler) as root,
        subprocess.Popen(
            [*command, f"{root}/pass.html"], env=environment, start_new_session=True
        ) as browser,
    ):
        try:
            report = reports.get(timeout=300)
        finally:
            os.killpg(browser.pid, signal.SIGTERM)
    assert report["failed"] == []
    assert len(report["passed"]) == OWN_FILES["/engines.js"].count(b"await expect(")
