"""The files that other services read."""

import sys

import pytest

from tests.support import ROOT, SCRIPTS, succeed


@pytest.mark.parametrize(
    ("schema", "path"),
    [
        ("vendor.github-workflows", ".github/workflows/book.yml"),
        ("vendor.citation-file-format", "CITATION.cff"),
    ],
)
def test_a_file_meets_its_schema(schema, path):
    command = [SCRIPTS / "check-jsonschema", "--builtin-schema", schema]
    assert "ok" in succeed([*command, "--default-filetype", "yaml", path], ROOT)


def test_binder_installs_the_library_and_the_viewer_setting():
    command = [sys.executable, "-m", "repo2docker", "--no-build", "--no-run", "."]
    dockerfile = succeed(command, ROOT)
    assert "3.11" in dockerfile
    assert '-r ".binder/requirements.txt"' in dockerfile
    assert ".binder/postBuild" in dockerfile
    # The whole repository must be there before pip reaches "-e .".
    assert dockerfile.index("src/ ${REPO_DIR}") < dockerfile.index('-r ".binder/req')

    binder = (ROOT / ".binder" / "requirements.txt").read_text().splitlines()
    lock = (ROOT / "requirements.txt").read_text().splitlines()
    assert "-r ../requirements.txt" in binder
    assert lock[-1] == "-e ."
    for package in ("jupytext", "jupyterlab-myst", "ipywidgets"):
        assert any(line.startswith(f"{package}==") for line in lock)
