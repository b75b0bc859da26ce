"""The requirements files, resolved for other platforms without installing anything."""

import json
import re
import sys
import tomllib
from importlib.metadata import distribution

import pytest
from packaging.requirements import Requirement
from packaging.version import Version

from tests.support import ROOT, SCRIPTS, succeed

pytestmark = pytest.mark.slow

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
TO_RUN = ["pyproject.toml", "--extra=notebook", "--extra=lab", "--extra=book"]
PLATFORMS = [
    (f"{processor}-{system}", python)
    for processor in ("x86_64", "aarch64")
    for system in ("apple-darwin", "pc-windows-msvc", "unknown-linux-gnu")
    for python in ("3.11", "3.12", "3.13", "3.14")
    # PyYAML has no wheel for this one. The README asks for a later Python there.
    if (processor, system, python) != ("aarch64", "pc-windows-msvc", "3.11")
]


def lines(name):
    text = (ROOT / name).read_text(encoding="utf-8")
    return [line for line in text.splitlines() if line and not line.startswith("#")]


def resolve(*arguments):
    command = [SCRIPTS / "uv", "pip", "compile", "--python", sys.executable]
    command += ["--no-python-downloads", "--no-header", "--no-annotate"]
    return re.findall(r"^\S+==.*", succeed([*command, *arguments], ROOT), re.M)


@pytest.mark.parametrize(("platform", "python"), PLATFORMS)
def test_the_lock_is_complete_and_needs_no_compiler(platform, python):
    target = [f"--python-platform={platform}", f"--python-version={python}"]
    needed = resolve(
        *TO_RUN, "--extra=test", "-crequirements-dev.txt", "--no-build", *target
    )
    locked = {line.split()[0] for line in lines("requirements-dev.txt")}
    assert any(pin.startswith("jupyterlab==") for pin in needed)
    assert set(needed) - locked == set()


def test_the_book_is_built_with_the_versions_that_are_tested():
    needed = resolve(
        *TO_RUN, "-crequirements-dev.txt", "--universal", "--python-version=3.11"
    )
    assert lines("requirements.txt") == [*needed, "-e ."]


def test_a_lock_names_no_index_and_no_folder():
    for line in lines("requirements-dev.txt"):
        assert re.fullmatch(r"[\w.-]+==[\w.]+( ; [^/\\]+)?", line)


def test_the_oldest_versions_are_the_lower_bounds():
    def versions(requirements, operator):
        return {
            requirement.name: Version(bound.version)
            for requirement in map(Requirement, requirements)
            for bound in requirement.specifier
            if bound.operator == operator
        }

    ranges = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["notebook"]
    pins = [line for line in lines("requirements-oldest.txt") if "==" in line]
    assert versions(pins, "==") == versions(ranges, ">=")
    assert len(pins) == len(ranges)


@pytest.mark.parametrize(
    ("name", "version"),
    [("ipykernel", "6.17.1"), ("ipython", "7.34.0"), ("ipywidgets", "7.7.1")],
)
def test_the_notebook_extra_keeps_the_versions_that_colab_needs(name, version):
    extra = map(Requirement, PROJECT["optional-dependencies"]["notebook"])
    assert version in {wanted.name: wanted.specifier for wanted in extra}[name]


def test_binder_gets_locked_versions_that_fit_its_base_image(tmp_path):
    added = resolve(".binder/requirements.txt", "--python-version=3.11")
    locked = {line.split()[0] for line in lines("requirements-dev.txt")}
    names = {pin.partition("==")[0] for pin in added}
    assert {"jupyterlab", "jupyterlab-myst", "jupytext", "sympy"} <= names
    assert "sphinx" not in names
    assert {pin.partition("==")[0] for pin in set(added) - locked} <= {"notebook"}

    base = distribution("jupyter-repo2docker").locate_file(
        "repo2docker/buildpacks/conda/environment.py-3.11-linux-64.lock"
    )
    applications = re.findall(
        r"/(notebook|jupyter-offlinenotebook|jupyter-resource-usage)-([\d.]+)-",
        base.read_text(encoding="utf-8"),
    )
    assert len(applications) == 3
    kept = {f"{name}=={version}" for name, version in applications if name not in names}
    image = tmp_path / "image.txt"
    image.write_text("\n".join([*kept, *added]), encoding="utf-8")
    assert kept <= set(resolve(image, "--python-version=3.11"))


def test_the_lowest_jupyterlab_is_one_that_jupytext_is_built_for():
    (manifest,) = [
        json.loads(file.read_text(encoding="utf-8"))
        for file in distribution("jupytext").files
        if file.match("share/jupyter/labextensions/*/package.json")
    ]
    built_for = manifest["dependencies"]["@jupyterlab/application"].lstrip("^")
    extra = map(Requirement, PROJECT["optional-dependencies"]["lab"])
    (allowed,) = [wanted.specifier for wanted in extra if wanted.name == "jupyterlab"]
    assert f"4.{Version(built_for).minor - 1}.99" not in allowed
