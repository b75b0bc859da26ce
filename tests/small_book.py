"""A book of two short chapters, with its own copy of the build's code."""

import shutil

from bs4 import BeautifulSoup

from tests.support import BUILD, ROOT, run

HEAD = """---
jupytext:
  text_representation: {extension: .md, format_name: myst}
kernelspec: {display_name: Python 3, language: python, name: python3}
---
"""
FIGURE = """\
from vaxlib import final_size
from vaxlib.notebook import Choice, check, explore

def slope(fig, rise):
    fig.subplots().plot([0, rise, 0, 1])

explore(slope, "β", alt="A line", redraws="Figure 1", rise=Choice("β", [1, 2], 1))
check.close("Lemma <b>β</b>", "no outbreak", final_size(1), 0)
"""
UNHOSTED = dict.fromkeys(["GITHUB_REPOSITORY", "CI_PROJECT_URL", "BOOK_REPOSITORY_URL"])
UNHOSTED |= dict.fromkeys(["GITHUB_BASE_REF", "CI_MERGE_REQUEST_PROJECT_URL"])


class SmallBook:
    def __init__(self, folder):
        self.folder, self.site = folder, folder / "_build" / "html"
        for name in ("vaxlib", "book/_ext", "book/_static"):
            shutil.copytree(ROOT / name, folder / name)
        for name in ("_config.yml", "pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(ROOT / name, folder)
        self.write("book/references.bib", "")
        self.write("book/index.md", "# Results\n\n```{results} one\n```\n")
        chapters = "chapters: [file: book/one, file: book/two]"
        self.write("_toc.yml", f"format: jb-book\nroot: book/index\n{chapters}\n")
        self.chapter("one", FIGURE)
        self.chapter("two", "1 + 1")

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def chapter(self, name, code, prose="Some prose, with β."):
        cell = f"```{{code-cell}} ipython3\n{code}\n```"
        self.write(f"book/{name}.md", f"{HEAD}\n# {name}\n\n{prose}\n\n{cell}\n")

    def build(self, *options, succeeds=True, **variables):
        """With the solutions, unless asked, whichever edition _config.yml sets."""
        ours = UNHOSTED | {"BOOK_SOLUTIONS": "true", "PYTHONPATH": self.folder}
        result = run([*BUILD, *options], self.folder, **ours | variables)
        assert (result.returncode == 0) == succeeds, result.stdout
        return result.stdout

    def page(self, name):
        markup = (self.site / "book" / f"{name}.html").read_text(encoding="utf-8")
        return BeautifulSoup(markup, "html.parser")
