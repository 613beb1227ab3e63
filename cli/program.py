"""The program round the commands: its help, its errors and its exit statuses."""

import errno
import io
import os
import sys
from functools import cache
from typing import Any

import click

from ..plumbing import advice
from ..plumbing.errors import printable
from ..words import PascalwordsError
from .common import Group, note


class Program(Group):
    """Lists the commands by topic, and turns every failure into one message and an exit status."""

    def __init__(self, *args: Any, topics: dict[str, list[click.Command]], **options: Any) -> None:
        commands = [command for listed in topics.values() for command in listed]
        super().__init__(*args, **{**options, "commands": commands})
        self.topics = topics

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, self.commands))
        for topic, commands in self.topics.items():
            rows = [(f"{c.name:{width}}", c.get_short_help_str(limit=100)) for c in commands]
            with formatter.section(topic):
                formatter.write_dl(rows)

    def main(self, *args: Any, **options: Any) -> Any:  # pyright: ignore[reportIncompatibleMethodOverride]
        # On Windows, Click would take the * of a regular expression or of SQL for a wildcard.
        return super().main(*args, **{"windows_expand_args": False, **options})

    def invoke(self, ctx: click.Context) -> Any:
        ctx.with_resource(advice.in_shell(cache(note)))  # Each note is given once.
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except click.ClickException as error:
            error.message = _plain(error.message)  # pyright: ignore[reportAttributeAccessIssue]
            raise
        except click.exceptions.Exit:
            raise
        except PascalwordsError as error:
            message, status = f"Error: {error}", 2
        except KeyboardInterrupt:
            message, status = "Interrupted. What was stored is safe; run it again to go on.", 130
        except MemoryError:
            message, status = "Error: Out of memory. Ask for less.", 2
        except OSError as error:
            _discard_output()
            if _is_closed_pipe(error):
                sys.exit(0)
            place = error.filename or "the output"
            message, status = f"Error: Cannot use {place}: {error.strerror or error}.", 2
        except Exception as error:
            # Python itself would exit with 1, which here means that a statement is false.
            message, status = _unforeseen(error), 2
        note(message)
        sys.exit(status)


def _plain(message: str) -> str:
    """Disarm the control characters that a file's name or DuckDB's error brings into a message."""
    return printable(message, keep="\n\t")


def _discard_output() -> None:
    """Python would fail again on what is still buffered, when it exits."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _is_closed_pipe(error: OSError) -> bool:
    if advice.WINDOWS and error.errno == errno.EINVAL and error.filename is None:
        return True
    return isinstance(error, BrokenPipeError)


def _unforeseen(error: Exception) -> str:
    if os.environ.get("PASCALWORDS_TRACEBACK"):
        import traceback

        return "".join(traceback.format_exception(error))
    return (
        f"Error: An unforeseen fault stopped the command: {error} ({type(error).__name__})\n"
        "This says nothing about the mathematics. To report it, set PASCALWORDS_TRACEBACK=1 and "
        "run the command again."
    )
