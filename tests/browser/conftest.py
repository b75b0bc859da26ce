from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium

expect.set_options(timeout=60_000)


# Playwright keeps an event loop running, so it must stop before other tests start.
@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture
def visit(browser):
    """Open an address. An outside request, a lost file or a script error is a fault."""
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

    def open_page(address, width=1280, strict=True, **options):
        context = browser.new_context(
            viewport={"width": width, "height": 900}, **options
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

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def read(visit, site):
    """Open a page of the book from its file, with its maths set and its folds open."""

    def open_page(name, **options):
        page = visit((site / "book" / f"{name}.html").as_uri(), **options)
        page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        page.evaluate(
            """() => {
              document.querySelectorAll("details").forEach(d => d.open = true);
              document.querySelectorAll(".toggle-hidden button.toggle-button")
                .forEach(button => button.click());
            }"""
        )
        return page

    return open_page
