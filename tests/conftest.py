import pytest
from hypothesis import HealthCheck, settings

from tests.support import ROOT, build

# The same examples on every run, and no limit on the time that one may take.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=3000)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def site():
    """The built book. With an up-to-date cache this takes seconds."""
    result = build(ROOT)
    assert result.returncode == 0, result.stdout
    return ROOT / "_build" / "html"
