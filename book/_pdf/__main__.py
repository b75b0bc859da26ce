"""``python -m book._pdf``: add the PDF to a built site, and link to it."""

import argparse
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from book._ext.site import pdf_link
from book._pdf import chromium
from book._pdf.manuscript import manuscript
from book._pdf.printing import PrintError, printed


def main() -> None:
    parser = argparse.ArgumentParser("python -m book._pdf", description=__doc__)
    parser.add_argument("site", nargs="?", type=Path, default=Path("_build/html"))
    site = parser.parse_args().site.resolve()
    if not (site / "search.html").is_file():
        sys.exit(f"{site} holds no built book. Run make book first.")
    with sync_playwright() as playwright:
        chromium.provide(playwright)
        try:
            pdf = printed(manuscript(site), chromium.launch(playwright))
        except PrintError as fault:
            sys.exit(f"The PDF was not made: {fault}")
    pdf.write(site / pdf_link.ADDRESS)
    pdf_link.offer(site)
    print(f"{len(pdf.pages)} pages in {site / pdf_link.ADDRESS}")


if __name__ == "__main__":
    main()
