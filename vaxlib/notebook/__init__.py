"""What the chapters call: figures with sliders, checks, answers and a plot style.

This part of vaxlib needs the ``notebook`` extra. The models do not.
"""

try:
    from vaxlib.notebook import check, style
    from vaxlib.notebook._answer import answer
    from vaxlib.notebook._attempt import attempt
    from vaxlib.notebook._controls import Choice, Slider
    from vaxlib.notebook._diagram import Diagram
    from vaxlib.notebook._display import show
    from vaxlib.notebook._explore import explore, still
    from vaxlib.notebook._save import save
except ModuleNotFoundError as missing:
    missing.add_note(
        "vaxlib.notebook needs the notebook extra. In the folder that holds "
        'pyproject.toml, run: python -m pip install ".[notebook]"'
    )
    raise

__all__ = [
    "Choice",
    "Diagram",
    "Slider",
    "answer",
    "attempt",
    "check",
    "explore",
    "save",
    "show",
    "still",
    "style",
]
