"""With BOOK_CHAPTER=name, build that page alone. The others keep only their titles."""

import os
import re
from pathlib import PurePosixPath

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.errors import ConfigError

#: The type of a warning that something is missing from another page.
ELSEWHERE = "book_elsewhere"


def is_built(config: Config, page: str) -> bool:
    return config.book_chapter in ("", PurePosixPath(page).name)


def _excuse_links(app: Sphinx, config: Config) -> None:
    if config.book_chapter:
        missing = [ELSEWHERE, "myst.xref_missing", "myst.local_id"]
        config.suppress_warnings = [*config.suppress_warnings, *missing]


def _check_name(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
    if not any(is_built(app.config, page) for page in env.found_docs):
        raise ConfigError(f"_toc.yml has no chapter named {app.config.book_chapter}")


def _keep_title(app: Sphinx, page: str, source: list[str]) -> None:
    if not is_built(app.config, page):
        title = re.search(r"^# .*", source[0], re.MULTILINE)
        source[0] = f"{title[0] if title else '# Untitled'}\n\nNot in this preview."


def setup(app: Sphinx) -> None:
    app.add_config_value("book_chapter", os.environ.get("BOOK_CHAPTER", ""), "env")
    app.connect("config-inited", _excuse_links)
    app.connect("env-before-read-docs", _check_name)
    app.connect("source-read", _keep_title)
