import os
import subprocess
import sys
from math import comb

import pytest
from pascalwords.words import binomial, term


def test_each_stage_of_a_sum_is_reported_to_its_end():
    calls = []
    assert term("sums:base2", 2**20_000, lambda *call: calls.append(call)) == 3**20_000
    for stage in ("finding the word", "adding up"):
        steps = [(done, total) for name, done, total in calls if name == stage]
        assert steps == sorted(steps)
        assert steps[-1][0] == steps[-1][1]
        assert 100 < len(steps) <= 501
    reported = len(calls)
    term("S", 206)
    assert len(calls) == reported


def test_a_binomial_reports_its_letters():
    calls = []
    assert binomial("a" * 9, "aaa", progress=lambda *call: calls.append(call)) == comb(9, 3)
    assert calls[-1] == ("counting occurrences", 9, 9)


def on_terminal(silent_seconds, *arguments):
    """Run a command with a terminal as its standard error, and return what each stream got."""
    pty = pytest.importorskip("pty")
    program = (
        "import sys; from pascalwords.cli import main, common; "
        f"common._SILENT_SECONDS = {silent_seconds}; "
        "main(standalone_mode=False); print('rich' in sys.modules)"
    )
    screen, terminal = pty.openpty()
    result = subprocess.run(
        [sys.executable, "-c", program, *arguments],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env={**os.environ, "TERM": "xterm"},
        text=True,
    )
    os.write(terminal, b".")  # So that there is something to read.
    shown = os.read(screen, 100_000).decode(errors="replace")
    os.close(screen)
    os.close(terminal)
    return result.stdout.split(), shown


def test_a_terminal_gets_a_bar_only_for_slow_work():
    assert on_terminal(1000, "term", "S", "206") == (["39", "False"], ".")
    printed, shown = on_terminal(-1, "binomial", "101001", "101")
    assert printed == ["6", "True"]
    assert "counting occurrences" in shown
