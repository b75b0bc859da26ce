import json

import pytest

from vaxlib.notebook import _display


@pytest.fixture
def outputs(monkeypatch):
    """What a notebook would have been shown: each output's formats and metadata."""
    shown = []

    def display(formats, metadata, raw):
        shown.append(json.loads(json.dumps(formats | {"metadata": metadata})))

    monkeypatch.setattr(_display, "get_ipython", object)
    monkeypatch.setattr(_display, "display", display)
    return shown
