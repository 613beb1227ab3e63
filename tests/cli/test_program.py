import re
import subprocess
import sys

import pytest
from pascalwords.cli import main
from support import process, refused, run

COMMANDS = [[name] for name in main.commands]
COMMANDS += [["export", name] for name in main.commands["export"].commands]


@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
def test_every_help_has_an_example(command):
    assert f"pascalwords {' '.join(command)}" in run(*command, "--help").stdout


def test_the_help_lists_every_command_once_by_topic_with_its_whole_summary():
    text = run("--help").stdout.partition("Show this message and exit.")[2]
    assert re.findall(r"(?m)^  (\w+)  ", text) == list(main.commands)
    assert len(re.findall(r"(?m)^\w.*:$", text)) == len(main.topics)
    assert "...\n" not in text + process("export", "--help").stdout.split("Commands:")[1]


def test_an_unforeseen_fault_never_exits_with_the_status_of_false(monkeypatch):
    monkeypatch.delenv("PASCALWORDS_TRACEBACK")
    monkeypatch.setattr("pascalwords.cli.common.parse_number", lambda _: 1 // 0)
    assert "by zero (ZeroDivisionError)" in refused("term", "S", 1)


def test_help_and_term_import_no_heavy_library():
    script = (
        "import sys; from pascalwords.cli import main\n"
        "for words in (['--help'], ['term', 'S', '206']): main(words, standalone_mode=False)\n"
        "print({'duckdb', 'flint', 'numpy', 'pyarrow', 'rich', 'sqlalchemy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).endswith(
        "39\nset()\n"
    )


def test_an_error_is_one_message_with_no_traceback():
    result = process("term", "S", "-3")
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr == "Error: The number is -3, which is negative. Use 0 or more.\n"
    assert "Did you mean generate?" in refused("genrate")


@pytest.mark.parametrize(
    "arguments",
    [
        ["info", "--db", "a\x1b]0;title\x07.duckdb"],
        ["info", "one\x1b]0;title\x07"],
        ["check", "b\x1b]0;title\x07\r\x9b.txt"],
        ["query", "select error(chr(27) || ']0;title' || chr(7))"],
        ["term", "S", "1", "--no\x1b]0;title\x07"],
    ],
)
def test_no_control_character_of_a_name_or_of_sql_reaches_the_terminal(db, arguments):
    message = refused(*arguments)
    assert "\\x1b]0;title\\x07" in message
    assert message.replace("\n", "").isprintable()
