import gc
import itertools
import os

import pytest
from hypothesis import HealthCheck, settings

from tests import remembered_rewrites
from tests.durations import record, scheduling
from zfxl.apps.cli.main import main

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("seeded"), derandomize=False, max_examples=3000)
settings.load_profile("seeded")

_NUMBERS = itertools.count()


def pytest_configure():
    # The workers fill the cores already, and BLAS's idle threads spin. The workers inherit this before they load numpy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Parsed workbooks are millions of small objects, which the collector would otherwise walk again and again.
    gc.set_threshold(50_000, 20, 20)


def pytest_xdist_auto_num_workers(config):
    """For two cores. The hosts often wait, which leaves room for a third worker."""
    return 2 if config.option.markexpr in ("not slow", "not host") else 3


def pytest_collection_modifyitems(items):
    slow = record.read()
    scheduling.mark_the_slow(items, slow)
    scheduling.longest_files_first(items, slow)


def pytest_runtest_setup(item):
    if not scheduling.host_of(item):
        scheduling.give_way_to_hosts(item.session)


@pytest.fixture(scope="session", autouse=True)
def formulas_restated_once():
    with remembered_rewrites.in_use():
        yield


@pytest.fixture(autouse=True)
def no_settings_of_the_developer(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.getbasetemp() / f"settings-{next(_NUMBERS)}"
    monkeypatch.setenv("XDG_CONFIG_HOME", str(folder))
    monkeypatch.setattr("platformdirs.user_config_path", lambda name, **_: folder / name)


@pytest.fixture
def zfxl_command(capsys, tmp_path, monkeypatch):
    """Runs the command line in an empty folder. Gives the exit status, standard output and standard error."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
