import gc

import pytest
from hypothesis import settings

from projects import Project, built_once, simulated_cases
from wabah.runner.workers import collect_rarely

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Else each collection would go through all that the tests import."""
    gc.freeze()
    collect_rarely()


@pytest.fixture(autouse=True, scope="session")
def cache_outside_the_home_folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WABAH_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def shipped(tmp_path_factory):
    """The example project, built in a folder with a space in its name. Do not change it."""

    def make(folder):
        Project(folder).wabah("init", ".")
        Project(folder).build()

    return built_once(tmp_path_factory, "shipped", make)


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    """Two simulated regions with one model each, built. Do not change it."""

    def make(folder):
        regions = {
            "north": {"data": "north.csv", "models": ["sird"], "source": "Simulated for a test."},
            "south": {"data": "south.csv", "models": ["sir"], "holdout_days": 7},
        }
        tables = {"north": simulated_cases(1), "south": simulated_cases(2, beta=0.08)}
        Project.create(folder, {"regions": regions}, **tables).build()

    return built_once(tmp_path_factory, "small", make)


@pytest.fixture
def project(small, tmp_path):
    """A copy of `small` to change."""
    return small.copy_to(tmp_path / "copy")
