import pytest

from vaxlib.notebook import _display


@pytest.fixture
def outputs(monkeypatch):
    """What a notebook would have been shown: one dict of formats for each output."""
    shown = []
    monkeypatch.setattr(_display, "get_ipython", object)
    monkeypatch.setattr(_display, "display", lambda formats, raw: shown.append(formats))
    return shown
