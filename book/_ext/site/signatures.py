"""Keep the signatures on the library's page short enough to read."""

import inspect
from typing import Any

from sphinx.application import Sphinx

_LONGEST_DEFAULT = 20


class _Shown(str):
    """Text that stands in a signature without quotes."""

    def __repr__(self) -> str:
        return str(self)


def _brief(parameter: inspect.Parameter) -> inspect.Parameter:
    default = parameter.default
    if isinstance(default, float):
        default = _Shown(f"{default:g}")
    elif default is not parameter.empty and len(repr(default)) > _LONGEST_DEFAULT:
        default = _Shown("...")
    return parameter.replace(default=default, annotation=parameter.empty)


def _shorten(
    app: Sphinx, kind: str, name: str, thing: Any, *_: object
) -> tuple[str, None] | None:
    if kind != "class":
        return None
    parameters = inspect.signature(thing).parameters.values()
    return str(inspect.Signature(list(map(_brief, parameters)))), None


def setup(app: Sphinx) -> None:
    app.connect("autodoc-process-signature", _shorten)
