"""Open pages under guard."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

OPEN_FOLDS = """async () => {
  await window.MathJax?.startup?.promise;
  document.querySelectorAll("details").forEach(fold => fold.open = true);
  await document.fonts.ready;
}"""


@contextmanager
def visits(browser):
    """Open addresses. An outside request, a lost file or a script error is a fault."""
    contexts, faults = [], []

    def guard(route):
        address = urlsplit(route.request.url)
        if address.scheme == "file" or address.hostname == "127.0.0.1":
            route.continue_()
        else:
            faults.append(f"outside request: {route.request.url}")
            route.abort()

    def note_console(message):
        if message.type == "error":
            faults.append(f"{message.text} at {message.location['url']}")

    def visit(address, width=1280, height=900, strict=True, **options):
        context = browser.new_context(
            viewport={"width": width, "height": height}, **options
        )
        contexts.append(context)
        context.set_default_timeout(120_000)
        context.route("**/*", guard)
        page = context.new_page()
        if strict:
            page.on("pageerror", lambda error: faults.append(str(error)))
            page.on("console", note_console)
        page.goto(address)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == [], faults


def unfolded(visit, site, name, **options):
    """A page of the book from its file, with its maths set and its folds open."""
    page = visit((site / "book" / f"{name}.html").as_uri(), **options)
    page.evaluate(OPEN_FOLDS)
    return page


# What docs/publishing.md says that the site needs.
POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:"


class StrictHandler(SimpleHTTPRequestHandler):
    def end_headers(self):
        self.send_header("Content-Security-Policy", POLICY)
        super().end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def served(folder, handler=StrictHandler):
    """The address of a folder on loopback, under a strict content policy."""
    handling = partial(handler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handling) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
