import itertools

import pytest
from hypothesis import HealthCheck, settings

from zfxl.apps.cli.main import main

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("seeded"), derandomize=False, max_examples=3000)
settings.load_profile("seeded")

# Left out of the quick subset: the real hosts, and the files that make many workbooks or sum over many outcomes.
SLOW = (
    "formulas/test_catalogue",
    "apps/excel/",
    "apps/libreoffice/",
    "install/",
    "methods/test_conditional",
    "methods/test_life",
    "report/test_every",
    "report/test_verify",
    "templates/",
    "test_coverage",
    "test_manual",
)
_NUMBERS = itertools.count()


def pytest_collection_modifyitems(items):
    for item in items:
        if item.nodeid.removeprefix("tests/").startswith(SLOW):
            item.add_marker(pytest.mark.slow)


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
