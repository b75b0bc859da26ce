"""A format that would fail or be malformed is refused before anything runs."""

import pytest

from tests import forked
from tests.support import ROOT


@pytest.mark.parametrize(
    "builder", [["singlehtml"], ["custom", "--custom-builder", "epub"]]
)
def test_another_format_stops_at_once_and_names_those_supported(builder, tmp_path):
    result = forked.build(ROOT, "--path-output", str(tmp_path), "--builder", *builder)
    assert result.returncode != 0
    assert "The supported formats are html and dirhtml" in result.stdout
    assert "updating environment" not in result.stdout
