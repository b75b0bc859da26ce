import os

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

from tests.support import BUILD, CACHE, ROOT, run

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
def site(tmp_path_factory, testrun_uid):
    """The book with its solutions, built apart from the site that gets published."""
    folder = ROOT / "_build" / ("chapter" if os.getenv("BOOK_CHAPTER") else "tests")
    # Workers share this file, and only the first to come builds.
    log = tmp_path_factory.getbasetemp().parent / f"built-{testrun_uid}"
    with FileLock(log.with_suffix(".lock")):
        if not log.exists():
            command = [*BUILD, "--path-output", folder]
            result = run(command, ROOT, BOOK_SOLUTIONS="true", BOOK_CACHE=CACHE)
            failure = f"The build failed:\n{result.stdout}" if result.returncode else ""
            log.write_text(failure, encoding="utf-8")
    if failure := log.read_text(encoding="utf-8"):
        pytest.fail(failure, pytrace=False)
    return folder / "_build" / "html"
