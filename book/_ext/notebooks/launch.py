"""Buttons that open a chapter on Binder or on a JupyterHub.

The theme's own buttons know only three hosts, and point at a placeholder
repository when none is set.
"""

import os
from collections.abc import Mapping
from html import escape
from typing import Any, NamedTuple
from urllib.parse import quote, urlencode, urlsplit

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

from book._ext.run.sources import is_notebook

# Where the hosting CI does not say, and _config.yml does not either.
_DEFAULT_BRANCH = "main"


class Addresses(NamedTuple):
    """Where the source is, and where it can run. An empty address is unset."""

    repository: str
    branch: str
    binderhub: str
    jupyterhub: str


def addresses(options: Mapping[str, Any], environment: Mapping[str, str]) -> Addresses:
    """The addresses, from BOOK_ variables, else _config.yml, else the hosting CI."""
    hubs = options.get("launch_buttons", {})
    hosted, hosted_branch = _hosting(environment)

    def address(name: str, fallback: str | None) -> str:
        return _checked(name, environment.get(f"BOOK_{name.upper()}") or fallback or "")

    repository = address("repository_url", options.get("repository_url") or hosted)
    repository = repository.removesuffix(".git")
    is_hosted = repository.lower() == hosted.lower()
    branch = environment.get("BOOK_REPOSITORY_BRANCH") or options.get(
        "repository_branch"
    )
    return Addresses(
        repository,
        branch or (is_hosted and hosted_branch) or _DEFAULT_BRANCH,
        address("binderhub_url", hubs.get("binderhub_url")),
        address("jupyterhub_url", hubs.get("jupyterhub_url")),
    )


def _hosting(environment: Mapping[str, str]) -> tuple[str, str]:
    """The repository and the branch that GitHub Actions or GitLab CI is building.

    A pull request gives its target, because its own ref is no branch of that
    repository.
    """

    def read(name: str) -> str:
        return environment.get(name, "")

    if name := read("GITHUB_REPOSITORY"):
        server = read("GITHUB_SERVER_URL") or "https://github.com"
        return f"{server}/{name}", read("GITHUB_BASE_REF") or read("GITHUB_REF_NAME")
    if project := read("CI_MERGE_REQUEST_PROJECT_URL"):
        return project, read("CI_MERGE_REQUEST_TARGET_BRANCH_NAME")
    return read("CI_PROJECT_URL"), read("CI_COMMIT_REF_NAME")


def _checked(name: str, address: str) -> str:
    parts = urlsplit(address)
    if address and (parts.scheme not in ("http", "https") or not parts.hostname):
        raise ConfigError(f"{name} must begin with https://, but it is {address!r}")
    if parts.username or parts.password:
        raise ConfigError(f"{name} holds a login, which the site would publish")
    return address.rstrip("/")


def links(where: Addresses, path: str) -> dict[str, str]:
    """The name and the launch address of each service, for one file."""
    repository, branch, binderhub, jupyterhub = where
    found = {}
    if repository and binderhub:
        parts = urlsplit(repository)
        on_github = parts.hostname == "github.com"
        source = f"gh{parts.path}" if on_github else f"git/{quote(repository, safe='')}"
        query = urlencode({"urlpath": f"lab/tree/{path}"}, safe="/")
        found["Binder"] = f"{binderhub}/v2/{source}/{quote(branch, safe='')}?{query}"
    if repository and jupyterhub:
        target = f"lab/tree/{repository.rpartition('/')[2]}/{path}"
        query = urlencode({"repo": repository, "branch": branch, "urlpath": target})
        found["JupyterHub"] = f"{jupyterhub}/hub/user-redirect/git-pull?{query}"
    return found


def _take_over_settings(app: Sphinx, config: Config) -> None:
    options = config.html_theme_options
    config.book_addresses = tuple(addresses(options, os.environ))
    options.update(repository_url="", launch_buttons={})


def _add_buttons(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if not is_notebook(app.env, page):
        return
    if not app.config.book_solutions:  # They open the source, which has the solutions.
        return
    where = Addresses(*app.config.book_addresses)
    buttons = [
        {"type": "link", "text": name, "url": escape(url), "icon": "fas fa-play"}
        for name, url in links(where, f"{page}.md").items()
    ]
    if buttons:
        group = {"type": "group", "icon": "fas fa-rocket", "label": "launch-buttons"}
        group["tooltip"] = "Run this chapter"
        context["header_buttons"].insert(0, group | {"buttons": buttons})


def setup(app: Sphinx) -> None:
    app.add_config_value("book_addresses", (), "html")
    app.connect("config-inited", _take_over_settings, priority=100)
    app.connect("html-page-context", _add_buttons, priority=600)
