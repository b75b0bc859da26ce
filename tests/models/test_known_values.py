"""The public API against values that were computed at high precision."""

import json
from pathlib import Path

import numpy as np
import pytest

import vaxlib

CASES = [
    pytest.param(case, id=f"{path.stem}-{number}-{case.get('method', case['name'])}")
    for path in sorted(Path(__file__).with_name("values").glob("*.json"))
    for number, case in enumerate(json.loads(path.read_text(encoding="utf-8")))
]


@pytest.mark.parametrize("case", CASES)
def test_known_value(case):
    keywords = {
        name: vaxlib.Mindset(**value) if isinstance(value, dict) else value
        for name, value in case.get("keywords", {}).items()
    }
    target, arguments = getattr(vaxlib, case["name"]), case.get("arguments", [])
    if "method" in case:
        result = getattr(target(**keywords), case["method"])(*arguments)
    else:
        result = target(*arguments, **keywords)
    if "attribute" in case:
        result = [getattr(item, case["attribute"]) for item in result]

    expected = np.asarray(case["expected"])
    assert np.shape(result) == expected.shape
    if expected.dtype.kind in "bU":
        assert result == case["expected"]
    else:
        rtol, atol = case.get("rtol", 1e-9), case.get("atol", 1e-12)
        np.testing.assert_allclose(result, expected, rtol, atol)
