"""Real processes, stopped or starved in the middle of their work."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

import pytest
from pascalwords.schema import info
from support import PROGRAM, process, run, sql

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")

REQUEST = ["generate", "base2", "--terms", "9000000", "--db", "a.duckdb"]

# With small chunks the accident comes early, and leaves fewer rows to verify.
IN_SMALL_CHUNKS = [
    sys.executable,
    "-c",
    "from pascalwords.cli import main; from pascalwords.generator import writer\n"
    "writer.CHUNK_BYTES = 4 * 10**6; main()",
    *REQUEST,
]


def wait_for(condition, child):
    deadline = time.monotonic() + 120
    while not condition():
        assert child.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.002)


def is_whole_and_resumes():
    [(_, _, size)] = info("a.duckdb")
    assert 1000 <= size < 9_000_000
    assert sql("a.duckdb", "SELECT count(*), count(DISTINCT n), max(n) FROM s") == [
        (size, size, size - 1)
    ]
    run("verify", "--db", "a.duckdb")
    run(*REQUEST)
    assert sql("a.duckdb", "SELECT count(*), sum(n) FROM s") == [(9 * 10**6, sum(range(9 * 10**6)))]
    assert sql("a.duckdb", "SELECT sum(value) FROM s WHERE n < 2^23") == [(3**23,)]


@pytest.mark.slow
@pytest.mark.parametrize("stop", ["SIGKILL", "SIGINT"])
def test_a_stopped_generate_leaves_whole_tables_and_resumes(stop):
    run("generate", "base2", "--terms", "1000", "--db", "a.duckdb")
    start = Path("a.duckdb").stat().st_size
    # A test run that was started in the background would pass on its deafness to Ctrl-C.
    options = {"preexec_fn": partial(signal.signal, signal.SIGINT, signal.SIG_DFL), "text": True}
    with subprocess.Popen(IN_SMALL_CHUNKS, stderr=subprocess.PIPE, **options) as child:
        wait_for(lambda: Path("a.duckdb").stat().st_size > start + 15 * 10**5, child)
        child.send_signal(getattr(signal, stop))
        message = child.communicate()[1]
    assert "Traceback" not in message
    assert child.returncode == {"SIGKILL": -9, "SIGINT": 130}[stop]
    assert stop == "SIGKILL" or os.listdir() == ["a.duckdb"]
    is_whole_and_resumes()


def file_limit(size):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.slow
def test_a_full_disk_leaves_whole_tables_and_resumes():
    run("generate", "base2", "--terms", "1000", "--db", "a.duckdb")
    limit = file_limit(Path("a.duckdb").stat().st_size + 3 * 10**6)
    result = subprocess.run(IN_SMALL_CHUNKS, capture_output=True, text=True, preexec_fn=limit)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "disk space" in result.stderr
    is_whole_and_resumes()


def test_a_full_disk_at_creation_leaves_nothing():
    result = process(*REQUEST, preexec_fn=file_limit(20_000))
    assert (result.returncode, os.listdir()) == (2, [])
    assert "disk space" in result.stderr


def test_a_kill_at_creation_leaves_no_file_that_is_refused():
    with subprocess.Popen([*PROGRAM, *REQUEST]) as child:
        wait_for(os.listdir, child)
        child.kill()
    run("generate", "base2", "--terms", "10", "--db", "a.duckdb")
    run("verify", "--db", "a.duckdb")


def test_the_log_of_a_deleted_database_is_not_replayed():
    script = (
        "import os; from pascalwords.generator import generate\n"
        "generate('base3', terms=50, progress=lambda _, done, total: done and os._exit(0))"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
    assert Path("pascalwords.duckdb.wal").exists()
    assert info() == [("base3", "terms", 50)]
    os.remove("pascalwords.duckdb")
    run("generate", "base2", "--terms", "5")
    assert info() == [("base2", "terms", 5)]


def test_a_failed_export_leaves_the_old_file(db):
    Path("old.txt").write_text("precious")
    arguments = ["export", "bfile", "S", "--last", "29999", "-o", "old.txt"]
    result = process(*arguments, preexec_fn=file_limit(50_000))
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert (os.listdir(), Path("old.txt").read_text()) == (["old.txt"], "precious")


@pytest.mark.parametrize(
    "arguments", [["export", "csv", "tries:base2"], ["query", "from terms", "--format", "csv"]]
)
def test_a_closed_pipe_is_quiet(db, arguments):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, *arguments], **pipes) as child:
        assert child.stdout.readline()
        child.stdout.close()
        assert child.stderr.read() == b""
    assert child.returncode == 0


def test_output_to_dev_stdout_does_not_replace_the_file_behind_it(db):
    Path("log").write_text("kept\n")
    with open("log", "a") as log:
        arguments = ["export", "bfile", "S", "--last", "0", "-o", "/dev/stdout"]
        subprocess.run([*PROGRAM, *arguments], stdout=log, check=True)
    assert Path("log").read_text() == "kept\n0 1\n"


def test_a_terminal_shows_a_progress_bar():
    import pty

    screen, terminal = pty.openpty()
    arguments = [*PROGRAM, "generate", "base2", "--terms", "1000"]
    shown = b""
    with subprocess.Popen(arguments, stderr=terminal, env=os.environ | {"TERM": "xterm"}):
        os.close(terminal)
        with suppress(OSError):  # How Linux reports that the other end has closed.
            while part := os.read(screen, 4096):
                shown += part
    os.close(screen)
    assert b"100%" in shown
