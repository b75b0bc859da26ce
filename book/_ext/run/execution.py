"""Run the chapters in parallel, and leave their output in MyST-NB's cache."""

import asyncio
import importlib
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.errors import ExtensionError, SphinxError
from sphinx.util import logging
from traitlets.config import Config as KernelConfig

from book._ext.run.cache import library_fingerprint
from book._ext.run.preview import is_built
from book._ext.run.sources import notebooks, source
from vaxlib.notebook._outputs import PRERENDER

_logger = logging.getLogger(__name__)
# This file exists while the cache is being written, which is not atomic.
_WRITING = "write-in-progress"


def _choose_cache(app: Sphinx, config: Config) -> None:
    caches = Path(os.environ.get("BOOK_CACHE") or app.outdir.parent / ".executed")
    current = caches / library_fingerprint()
    for cache in list(caches.glob("[0-9a-f]" * len(current.name))):
        if cache != current or (cache / _WRITING).exists():
            shutil.rmtree(cache)
    config.nb_execution_cache_path = str(current)
    # Kernels inherit these. One thread each, because chapters run side by side.
    os.environ.update({PRERENDER: "1", "OMP_NUM_THREADS": "1"})


def run_chapter(notebook: NotebookNode, timeout: int) -> float:
    """Fill in a notebook's output, and return the seconds that it took."""
    start = time.perf_counter()
    empty = tempfile.mkdtemp()
    try:
        # Local sockets open no port. Windows has none.
        sockets = {"transport": "ipc", "ip": f"{empty}/kernel"}
        config = KernelConfig(KernelManager={} if os.name == "nt" else sockets)
        client = NotebookClient(
            notebook, timeout=timeout, record_timing=False, config=config
        )
        # ZeroMQ warns about the loop that Windows would choose.
        with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
            runner.run(client.async_execute(cwd=empty))
    finally:
        # Windows cannot remove the working folder of a kernel that lingers.
        shutil.rmtree(empty, ignore_errors=True)
    return time.perf_counter() - start


def _faults(text: str, notebook: NotebookNode) -> Iterator[tuple[int, str]]:
    """The first line of each cell that failed or warned, and what it said."""
    position = 0
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        position = max(position, text.find(f"\n{cell.source.strip()}", position))
        line = text.count("\n", 0, position) + 2
        for output in cell.get("outputs", []):
            if output.output_type == "error":
                kind = "" if output.ename == "AssertionError" else f"{output.ename}: "
                yield line, f"{kind}{output.evalue or 'An assertion failed.'}"
            elif output.get("name") == "stderr":
                yield line, f"This cell warned: {output.text.strip()}"


def _code_length(notebook: NotebookNode) -> int:
    return sum(len(cell.source) for cell in notebook.cells if cell.cell_type == "code")


def _fill_cache(app: Sphinx, env: BuildEnvironment, names: list[str]) -> None:
    folder = Path(app.config.nb_execution_cache_path)
    # Even a page that Sphinx does not read again needs its output, for its downloads.
    wanted = [name for name in env.found_docs if is_built(app.config, name)]
    cache, pending = get_cache(folder), {}
    for name, notebook in notebooks(env, wanted).items():
        try:
            cache.match_cache_notebook(notebook)
        except KeyError:
            pending[name] = notebook
    if not pending:
        return
    # On a new machine this builds a font cache, about which a kernel would warn.
    importlib.import_module("matplotlib.font_manager")

    _logger.info(f"Running {len(pending)} chapters")
    failures, timeout = [], app.config.nb_execution_timeout
    longest_first = sorted(pending, key=lambda name: -_code_length(pending[name]))
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
    try:
        jobs = {pool.submit(run_chapter, pending[n], timeout): n for n in longest_first}
        for job in as_completed(jobs):
            name = jobs[job]
            try:
                _logger.info(f"  {name}: ran in {job.result():.0f} s")
            except CellExecutionError as error:
                _logger.info(f"  {name}: FAILED\n{error}")
            faults = _faults(source(env, name), pending[name])
            if found := [f"{name}.md:{line}: {words}" for line, words in faults]:
                failures += found
                continue
            (folder / _WRITING).touch()
            bundle = CacheBundleIn(pending[name], str(env.doc2path(name)))
            cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
            (folder / _WRITING).unlink()
    finally:
        pool.shutdown(cancel_futures=True)
    if failures:
        raise SphinxError("\n\n".join(failures))


def _end_plainly(app: Sphinx, error: Exception | None) -> None:
    """Jupyter Book would bury an author's mistake under a traceback of its own."""
    if isinstance(error, SphinxError) and not isinstance(error, ExtensionError):
        sys.exit(f"\nThe build stopped.\n\n{error}")


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _choose_cache)
    app.connect("env-before-read-docs", _fill_cache)
    app.connect("build-finished", _end_plainly, priority=999)
