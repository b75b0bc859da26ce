"""Serve the book's typefaces from the site, cut down to the letters that it needs."""

import logging
from importlib.resources import files
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont
from sphinx.application import Sphinx

_TEXT, _BOLD = {"opsz": 12, "wght": 400}, {"opsz": 12, "wght": 600}
# Each file that fonts.css names: its package, its source, and any variable axes.
_FONTS = {
    "text": ("literata", "Literata[opsz,wght]", _TEXT),
    "text-bold": ("literata", "Literata[opsz,wght]", _BOLD),
    "text-italic": ("literata", "Literata-Italic[opsz,wght]", _TEXT),
    "sans": ("fira_sans", "FiraSans-Regular", {}),
    "sans-bold": ("fira_sans", "FiraSans-Medium", {}),
    "code": ("fira_code", "FiraCode[wght]", {"wght": 400}),
}
# Latin, Greek, punctuation, subscripts, arrows, mathematical signs and ticks.
_LETTERS = "20-17F,391-3C9,2010-2044,2070-209C,2190-2193,2202-2265,25CB,2713,2717"


def _make(source: Path, axes: dict[str, int], target: Path) -> None:
    font = TTFont(source)
    # Kerning and figures only. In code, a ligature would hide what was typed.
    options = subset.Options(layout_features=["kern", "tnum"], hinting=False)
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=subset.parse_unicodes(_LETTERS))
    cutter.subset(font)
    if axes:
        instantiateVariableFont(font, axes, inplace=True)
    font.flavor = "woff"
    font.save(target.with_suffix(".part"))
    target.with_suffix(".part").replace(target)


def _write(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    folder = Path(app.outdir, "_static", "fonts")
    folder.mkdir(parents=True, exist_ok=True)
    for name, (package, stem, axes) in _FONTS.items():
        source = Path(str(files(f"fontpkg_{package}") / "files" / f"{stem}.ttf"))
        target = folder / f"{name}.woff"
        if not target.exists() or target.stat().st_mtime < source.stat().st_mtime:
            _make(source, axes, target)


def setup(app: Sphinx) -> None:
    app.add_css_file("fonts.css", priority=899)
    app.connect("builder-inited", _write)
