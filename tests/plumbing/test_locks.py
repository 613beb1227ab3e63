"""A reader's lock outlasts whatever else this process does with the file."""

import io
import os
import shutil
import subprocess
import sys
from contextlib import closing

import duckdb
import pytest
from pascalwords.exports import export_query
from pascalwords.generator import generate
from pascalwords.plumbing import locks
from pascalwords.schema import info, read_database, write_database
from pascalwords.words import FileError

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX locks")

PATH = "pascalwords.duckdb"


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("locks") / PATH
    generate("base2", terms=10, db=path)
    return path


@pytest.fixture(autouse=True)
def _copy(original, _empty_folder):
    shutil.copy(original, PATH)


def is_locked():
    """Ask as another process would that wants to write."""
    script = f"import fcntl; fcntl.lockf(open('{PATH}', 'r+'), fcntl.LOCK_EX | fcntl.LOCK_NB)"
    result = subprocess.run([sys.executable, "-S", "-c", script], capture_output=True)
    return b"BlockingIOError" in result.stderr or b"PermissionError" in result.stderr


def own_reader():
    return closing(duckdb.connect(PATH, read_only=True))


@pytest.mark.parametrize("has_descriptor_locks", [True, False])
@pytest.mark.parametrize("holder", [read_database, own_reader])
def test_a_second_use_leaves_the_first_its_lock(holder, has_descriptor_locks, monkeypatch):
    if not has_descriptor_locks:
        monkeypatch.setattr(locks, "_lock_alone", lambda *_: None)
    with holder():
        assert info() == [("base2", "terms", 10)]
        assert is_locked()
        export_query("from s", io.BytesIO())
        assert is_locked()
        with pytest.raises(FileError, match="already open in this process"):
            generate("base2", terms=20)
        assert is_locked()
    assert not is_locked()
    generate("base2", terms=20)


@pytest.mark.skipif(sys.platform != "linux", reason="needs locks that belong to a descriptor")
def test_a_reader_keeps_its_lock_when_the_user_closes_a_connection():
    with read_database():
        info()
        with own_reader():
            pass
        assert is_locked()


@pytest.mark.parametrize("holder", [write_database, lambda: closing(duckdb.connect(PATH))])
def test_a_writer_in_this_process_is_named_as_such(holder):
    with holder():
        with pytest.raises(FileError, match=r"in this process.*close\(\).*read_only=True") as error:
            info()
        assert ("another process" in str(error.value), is_locked()) == (False, True)
    assert info() == [("base2", "terms", 10)]


def test_refusing_to_replace_an_open_database_keeps_its_lock(original):
    with own_reader():
        with pytest.raises(FileError, match="is a DuckDB database"):
            export_query("from s", PATH, db=original)
        assert is_locked()
