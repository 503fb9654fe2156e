import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from office import SOFFICE, Office, install_extension, isolated

from xl_masonry.cli import main

# The workers fill the cores, and a workbook's many cells would keep the collector busy.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(700_000, 20, 20)
settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# The tests keep compiled code and results apart from the user's.
os.environ.setdefault("XL_MASONRY_CACHE", str(Path(__file__).resolve().parent.parent / ".pytest_cache" / "xl-masonry"))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "libreoffice" in item.fixturenames:
            item.add_marker("office")
    gc.freeze()


@pytest.fixture
def cli(capsys):
    """Run the command line; returns (status, standard output, standard error)."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def read(tmp_path):
    """Save a drawing, and read its plan."""
    # Not at the top: numpy must load after its threads are set.
    from xl_masonry.commands.drawing import read_plan

    def saved_and_read(document, **options):
        document.saveas(tmp_path / "plan.dxf")
        return read_plan(tmp_path / "plan.dxf", **options)

    return saved_and_read


@pytest.fixture(scope="session")
def libreoffice():
    if SOFFICE is None:
        (pytest.fail if os.environ.get("XL_MASONRY_NO_SKIPS") else pytest.skip)("LibreOffice is not installed")


@pytest.fixture(scope="session")
def calc(libreoffice, tmp_path_factory):
    """LibreOffice after a real `xl-masonry install`, in a home whose path has a blank and Chinese letters."""
    environment = isolated(tmp_path_factory.mktemp("calc") / "张 三")
    environment["XL_MASONRY_CACHE"] = os.environ["XL_MASONRY_CACHE"]
    install_extension(environment)
    with Office(environment) as office:
        yield office


@pytest.fixture(scope="session")
def bare_calc(libreoffice, tmp_path_factory):
    """LibreOffice without the extension."""
    with Office(isolated(tmp_path_factory.mktemp("bare"))) as office:
        yield office
