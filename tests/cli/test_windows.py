"""What differs on Windows, simulated."""

import errno
import os
import shlex
import sys
from pathlib import Path
from types import SimpleNamespace

import click
import pytest
from pascalwords.cli import main
from pascalwords.plumbing import advice
from support import refused, run


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(advice, "WINDOWS", True)


def test_a_power_that_cmd_may_have_eaten_is_pointed_out(windows, monkeypatch):
    assert run("term", "S", "106").stderr == ""
    monkeypatch.setenv("PROMPT", "$P$G")
    assert 'type "10^6"' in run("term", "S", "106").stderr
    assert 'type "2^20"' in run("term", "S", "220").stderr
    assert [run("term", "S", n).stderr for n in ("1000", "1024", "206", "10^6", "1e6")] == [""] * 5


def test_a_closed_pipe_ends_quietly(monkeypatch):
    def closed(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("pascalwords.cli.common.parse_number", closed)
    assert "Invalid argument" in refused("term", "S", 1)
    monkeypatch.setattr(advice, "WINDOWS", True)
    assert run("term", "S", 1).output == ""


def test_a_star_is_not_taken_for_a_wildcard(monkeypatch, capsys):
    Path("a-file").touch()
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**{**vars(os), "name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["pascalwords", "binomial", "a*", "*"])
    main(standalone_mode=False)
    assert capsys.readouterr().out == "1\n"


@pytest.mark.parametrize(
    "text", ["regex:a*b*", "my db", "recurrence:1,1/1,3", "it's", "$HOME", 'a"b', "a\\", "~", ""]
)
def test_a_hint_quotes_its_arguments_for_a_posix_shell(text):
    assert shlex.split(advice.shell_word(text)) == [text]
    assert not advice.shell_word(text).startswith(('"$', "$", "~"))


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        ("C:\\My Bases\\msd_x.txt", '"C:\\My Bases\\msd_x.txt"'),
        ("\\\\server\\a.duckdb", '"\\\\server\\a.duckdb"'),
        ("C:\\out\\", '"C:\\out\\\\"'),
        ("it's", '"it\'s"'),
        ("morphism:a->ab,b->a", '"morphism:a->ab,b->a"'),
    ],
)
def test_on_windows_it_uses_double_quotes_only(windows, text, quoted):
    assert advice.shell_word(text) == quoted
