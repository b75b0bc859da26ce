"""The files that other services read."""

import sys

import pytest
import yaml

from tests.support import ROOT, SCRIPTS, succeed

pytestmark = pytest.mark.slow

WORKFLOWS = sorted((ROOT / ".github" / "workflows").iterdir())
# The first major version of each that does not run on the withdrawn Node 20.
ON_NODE_24 = {
    "actions/checkout": 5,
    "actions/deploy-pages": 5,
    "actions/setup-python": 6,
    "actions/upload-pages-artifact": 5,
}


def load(path):
    # The other loaders read the key "on" as True.
    return yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)


def steps(workflow, key):
    jobs = workflow["jobs"].values()
    return [step[key] for job in jobs for step in job["steps"] if key in step]


@pytest.mark.parametrize(
    ("schema", "paths"),
    [
        ("vendor.github-workflows", WORKFLOWS),
        ("vendor.citation-file-format", ["CITATION.cff"]),
    ],
)
def test_a_file_meets_its_schema(schema, paths):
    command = [SCRIPTS / "check-jsonschema", "--builtin-schema", schema]
    assert "ok" in succeed([*command, "--default-filetype", "yaml", *paths], ROOT)


def test_no_action_needs_a_withdrawn_runtime():
    used = {action for path in WORKFLOWS for action in steps(load(path), "uses")}
    versions = [action.split("@v") for action in used]
    assert {name for name, _ in versions} == set(ON_NODE_24)
    assert [name for name, major in versions if int(major) < ON_NODE_24[name]] == []


def test_every_cited_paper_can_be_looked_up():
    papers = load(ROOT / "CITATION.cff")["references"]
    assert len(papers) == 5
    assert [p["title"] for p in papers if not {"doi", "identifiers"} & set(p)] == []


def test_binder_installs_the_library_and_the_viewer_setting():
    command = [sys.executable, "-m", "repo2docker", "--no-build", "--no-run", "."]
    dockerfile = succeed(command, ROOT)
    assert "3.11" in dockerfile
    assert '-r ".binder/requirements.txt"' in dockerfile
    assert ".binder/postBuild" in dockerfile
    # The whole repository must be there before pip reaches "-e .".
    assert dockerfile.index("src/ ${REPO_DIR}") < dockerfile.index('-r ".binder/req')
    binder = (ROOT / ".binder" / "requirements.txt").read_text().splitlines()
    assert "-e .[notebook,lab]" in binder


def test_a_checkout_with_autocrlf_keeps_its_scripts_runnable(tmp_path):
    checkout = ["git", "-c", "core.autocrlf=true", "checkout-index", "--all"]
    succeed([*checkout, f"--prefix={tmp_path}/"], ROOT)
    for script in (".ci/run", ".binder/postBuild", "Makefile"):
        assert b"\r" not in (tmp_path / script).read_bytes()
