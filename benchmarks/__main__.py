"""Print one table. Name groups, such as `peers scaling`, to run only those."""

import argparse
import importlib
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Row
from benchmarks.scratch_book import ScratchBook, notebooks

# Each is a module with a function `rows`.
_LIBRARY, _BOOK = ["peers", "scaling"], ["frames", "live", "builds", "reading"]
_GROUPS = {name: [name] for name in _LIBRARY + _BOOK} | {"book": _BOOK}


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks", description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"any of {', '.join(_GROUPS)}")
    parser.add_argument(
        "--chapter",
        action="append",
        choices=notebooks(),
        help="cut the book down to this chapter; repeat it for more",
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.groups) - set(_GROUPS):
        parser.error(f"there is no group named {', '.join(unknown)}")
    chosen = [group for name in arguments.groups or _GROUPS for group in _GROUPS[name]]

    print("| Job | Result |\n|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        book = ScratchBook(Path(scratch) / "book", arguments.chapter or [])
        for group in dict.fromkeys(chosen):
            start = time.perf_counter()
            for job, result in _rows(group, book):
                print(f"| {job} | {result} |", flush=True)
            print(f"{group} took {time.perf_counter() - start:.0f} s", file=sys.stderr)


def _rows(group: str, book: ScratchBook) -> Iterator[Row]:
    # Imported late, so that a group needs only its own packages.
    module = importlib.import_module(f"benchmarks.{group}")
    yield from module.rows(book) if group in _BOOK else module.rows()


if __name__ == "__main__":
    main()
