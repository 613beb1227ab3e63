import gc
import signal

import pytest
from hypothesis import HealthCheck, settings
from pascalwords.generator import generate

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure():
    """A shell starts a background job with Ctrl-C ignored, and some tests wait for it."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_finish():
    """Spare the collector from walking the libraries and the tests again and again."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PASCALWORDS_DB", raising=False)
    monkeypatch.setenv("PASCALWORDS_TRACEBACK", "1")
    # Or each of the many processes would compile the package again.
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)


@pytest.fixture(scope="session")
def shared_db(tmp_path_factory):
    path = tmp_path_factory.mktemp("shared") / "shared.duckdb"
    generate(terms=30_000, rows=256, tries=26_000, db=path)
    generate(["base12", "base3-no-21-22"], terms=300, rows=60, tries=300, db=path)
    generate("unary", db=path)
    return path


@pytest.fixture
def db(shared_db, monkeypatch):
    """A database that tests only read. It is the default of every command."""
    monkeypatch.setenv("PASCALWORDS_DB", str(shared_db))
    return shared_db
