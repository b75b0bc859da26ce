from urllib.parse import parse_qs, urlsplit

import pytest
from sphinx.errors import ConfigError

from book._ext.notebooks.launch import addresses, links

HUBS = {"launch_buttons": {"binderhub_url": "https://binder.example/"}}
ON_GITHUB = {"GITHUB_REPOSITORY": "ci/book", "GITHUB_REF_NAME": "trunk"}
ON_GITLAB = {"CI_PROJECT_URL": "https://git.example/a/b", "CI_COMMIT_REF_NAME": "x/y"}
PULL_REQUEST = {"GITHUB_REF_NAME": "7/merge", "GITHUB_BASE_REF": "trunk"}
MERGE_REQUEST = {
    "CI_MERGE_REQUEST_PROJECT_URL": "https://git.example/c",
    "CI_MERGE_REQUEST_TARGET_BRANCH_NAME": "trunk",
}
CONFIGURED = {"repository_url": "https://github.com/me/book.git"}


@pytest.mark.parametrize(
    ("options", "environment", "expected"),
    [
        (CONFIGURED, {}, "gh/me/book/main"),
        (CONFIGURED | {"repository_branch": "v1"}, {}, "gh/me/book/v1"),
        ({}, ON_GITHUB, "gh/ci/book/trunk"),
        ({}, ON_GITHUB | {"GITHUB_BASE_REF": ""}, "gh/ci/book/trunk"),
        ({}, ON_GITHUB | PULL_REQUEST, "gh/ci/book/trunk"),
        ({}, ON_GITLAB | MERGE_REQUEST, "git/https%3A%2F%2Fgit.example%2Fc/trunk"),
        (CONFIGURED, ON_GITHUB | {"GITHUB_REPOSITORY": "Me/Book"}, "gh/me/book/trunk"),
        (CONFIGURED, ON_GITHUB, "gh/me/book/main"),
        ({}, ON_GITLAB, "git/https%3A%2F%2Fgit.example%2Fa%2Fb/x%2Fy"),
        (CONFIGURED, {"BOOK_REPOSITORY_URL": "https://github.com/a/b"}, "gh/a/b/main"),
    ],
)
def test_the_binder_address(options, environment, expected):
    assert links(addresses(HUBS | options, environment), "book/a.md") == {
        "Binder": f"https://binder.example/v2/{expected}?urlpath=lab/tree/book/a.md"
    }


def test_a_class_can_have_its_own_hub():
    where = addresses(CONFIGURED, {"BOOK_JUPYTERHUB_URL": "https://hub.example"})
    assert parse_qs(urlsplit(links(where, "book/a.md")["JupyterHub"]).query) == {
        "repo": ["https://github.com/me/book"],
        "branch": ["main"],
        "urlpath": ["lab/tree/book/book/a.md"],
    }


def test_no_address_gives_no_link():
    assert links(addresses(HUBS, {}), "book/a.md") == {}


@pytest.mark.parametrize(
    "address",
    [
        "/home/me/book",
        "file:///book",
        "C:\\book",
        "git@host:a/b",
        "https://me:pw@host/a",
    ],
)
def test_a_local_or_private_address_is_refused(address):
    with pytest.raises(ConfigError, match="repository_url"):
        addresses({"repository_url": address}, {})
