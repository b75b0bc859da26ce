import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

from tests.order import turn
from tests.support import BUILD, ROOT, run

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


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    items.sort(key=turn)


@pytest.fixture(scope="session")
def site(tmp_path_factory, testrun_uid):
    """The built book. With an up-to-date cache this takes seconds."""
    # Workers share this folder, and only the first to come builds.
    log = tmp_path_factory.getbasetemp().parent / f"built-{testrun_uid}"
    with FileLock(log.with_suffix(".lock")):
        if not log.exists():
            result = run(BUILD, ROOT, BOOK_SOLUTIONS="true")
            failure = f"The build failed:\n{result.stdout}" if result.returncode else ""
            log.write_text(failure, encoding="utf-8")
    failure = log.read_text(encoding="utf-8")
    assert not failure, failure
    return ROOT / "_build" / "html"
