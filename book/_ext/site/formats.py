"""Stop a build in a format that would fail or be malformed, before any chapter runs."""

from sphinx.application import Sphinx
from sphinx.errors import ConfigError
from sphinx.util import logging

_logger = logging.getLogger(__name__)
_SUPPORTED = ("html", "dirhtml")
_ADVICE = (
    f"The supported formats are {' and '.join(_SUPPORTED)}, which include each chapter "
    "as a notebook. For a PDF, run make pdf."
)


def _check_builder(app: Sphinx) -> None:
    name = app.builder.name
    if name == "latex":
        _logger.info(f"LaTeX leaves out the results tables. {_ADVICE}")
    # A builder with no format, such as the link checker, writes no book.
    elif app.builder.format and name not in _SUPPORTED:
        raise ConfigError(f"The book cannot be built as {name}. {_ADVICE}")


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", _check_builder, priority=0)
