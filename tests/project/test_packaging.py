"""vaxlib as others install it, outside the checkout."""

import contextlib
import re
import shutil
import sys
import zipfile

import jupytext
import pytest
from flit_core.buildapi import build_wheel

from tests.support import ROOT, install, new_environment, pip, run, source, succeed

pytestmark = pytest.mark.slow

README = (ROOT / "README.md").read_text(encoding="utf-8")
EXAMPLE, PRINTED = re.search(
    r"```python\n(.*?)```.*?```text\n(.*?)```", README, re.S
).groups()
SAVING = """
from vaxlib.notebook import Slider, save

def line(fig, slope):
    fig.subplots().plot([0, slope, 1])

for kind in ("html", "pdf", "png", "svg"):
    save(f"saved.{kind}", line, "A line.", alt="A line.", slope=Slider("a", 0, 1, 0))
"""


def test_the_wheel_needs_only_numpy_and_scipy(tmp_path):
    with contextlib.chdir(ROOT):
        wheel = tmp_path / build_wheel(str(tmp_path))
    with zipfile.ZipFile(wheel) as archive:
        assert "vaxlib/py.typed" in archive.namelist()
    python = new_environment(tmp_path)
    install(python, tmp_path, wheel)
    frozen = pip(python, tmp_path, "freeze")
    assert re.findall(r"^\w+", frozen, re.M) == ["numpy", "scipy", "vaxlib"]
    assert succeed([python, "-W", "error", "-c", EXAMPLE], tmp_path) == PRINTED
    assert (
        '".[notebook]"'
        in run([python, "-c", "import vaxlib.notebook"], tmp_path).stdout
    )


def test_from_a_git_address_with_its_extra_it_runs_a_chapter_and_saves(tmp_path):
    repository = tmp_path / "repository"
    shutil.copytree(ROOT / "vaxlib", repository / "vaxlib")
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, repository)
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "All"]):
        succeed(git + step, repository)

    python = new_environment(tmp_path)
    address = f"git+file://localhost{repository}"  # Older pips demand a host.
    install(python, tmp_path, address)
    assert succeed([python, "-c", EXAMPLE], tmp_path) == PRINTED
    install(python, tmp_path, f"vaxlib[notebook] @ {address}")
    jupytext.write(jupytext.reads(source("primer"), "md:myst"), tmp_path / "primer.py")
    assert "✓" in succeed(
        [python, "-X", "utf8", "-m", "IPython", "primer.py"], tmp_path
    )
    (tmp_path / "saving.py").write_text(SAVING, encoding="utf-8")
    succeed([python, "-W", "error", "saving.py"], tmp_path)
    assert len(list(tmp_path.glob("saved.*"))) == 4


def test_the_models_import_nothing_of_the_notebook():
    loaded = succeed(
        [sys.executable, "-c", "import sys, vaxlib; print(*sys.modules)"], ROOT
    )
    assert not {"matplotlib", "sympy", "IPython", "sphinx"} & set(loaded.split())
