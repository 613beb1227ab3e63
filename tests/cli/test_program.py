import doctest
import importlib
import pkgutil
import subprocess
import sys

import pytest
from pascalwords.cli import main
from support import process, refused, run

COMMANDS = [[name] for name in main.commands]
COMMANDS += [["export", name] for name in main.commands["export"].commands]

PUBLIC = {
    "words": """FileError InputError NotStoredError PascalwordsError System Trie binomial matrices
        term""",
    "schema": "info metadata query read_database write_database",
    "generator": "generate",
    "exports": """export_bfile export_csv export_draft export_farey export_latex export_parquet
        export_plot export_query export_trie format_matrices""",
    "checks": "check_bfile prove relations verify",
    "pipeline": "build",
    "cli": "main",
}


@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
def test_every_help_has_an_example(command):
    assert f"pascalwords {' '.join(command)}" in run(*command, "--help").stdout


def test_no_summary_in_the_list_of_commands_is_cut_short():
    for help in (process("--help"), process("export", "--help")):
        assert "...\n" not in help.stdout.split("Commands:")[1]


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


@pytest.mark.parametrize("folder", PUBLIC)
def test_released_names_stay_and_their_doctests_hold(folder):
    package = importlib.import_module(f"pascalwords.{folder}")
    assert package.__all__ == PUBLIC[folder].split()
    assert all(hasattr(package, name) for name in package.__all__)
    for found in pkgutil.iter_modules(package.__path__):
        if found.name != "__main__":
            module = importlib.import_module(f"{package.__name__}.{found.name}")
            assert doctest.testmod(module).failed == 0
