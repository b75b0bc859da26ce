"""A format that would fail or be malformed is refused before anything runs."""

import pytest

from tests.support import BUILD, ROOT, run

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    "builder", [["singlehtml"], ["custom", "--custom-builder", "epub"]]
)
def test_another_format_stops_at_once_and_names_those_supported(builder, tmp_path):
    result = run([*BUILD, "--path-output", tmp_path, "--builder", *builder], ROOT)
    assert result.returncode != 0
    assert "The supported formats are html and dirhtml" in result.stdout
    assert "updating environment" not in result.stdout
