"""The command that runs a user's own SQL."""

import sys
from typing import Any

import click
from click.core import ParameterSource

from ..plumbing import limits
from ..plumbing.errors import InputError
from .common import (
    DASHES,
    db_option,
    file_option,
    format_option,
    latex_options,
    note,
)


@click.command(context_settings=DASHES)
@click.argument("sql")
@format_option("table", "csv", "json", "latex", "bfile")
@latex_options
@file_option
@db_option
def query(sql: str, output: Any, **options: Any) -> None:
    """Run one read-only SQL statement.

    If SQL is -, it is read from standard input. With no --format, the suffix of -o picks it.

    The tables are terms, triangle, tries, extents, systems and automata. The views are by_length,
    s, s_3, s_f, s_t and p_2, p_3, p_f, p_t. rep(system, n) is the word of n, and ipow(b, e) is an
    exact power.

    \b
    Example:  pascalwords query "select n, value from s_f where n < 10"
    """
    from ..exports.query_results import export_query

    if click.get_current_context().get_parameter_source("format") is ParameterSource.DEFAULT:
        del options["format"]
    if not export_query(_piped_sql() if sql == "-" else sql, output, **options):
        note(
            f"Only the first {limits.SCREEN_ROWS} rows are shown. For all, use --format csv, or "
            "name a file with -o."
        )


def _piped_sql() -> str:
    from ..plumbing.text import decode, other_nature

    content = sys.stdin.buffer.read()
    if nature := other_nature(content[:1024].removesuffix(b"\x1a")):
        raise InputError(f"Standard input is {nature}, not SQL. Save the SQL as plain text.")
    text, is_guess = decode(content)
    if is_guess:
        note(
            "The SQL is not UTF-8, so it was read as Windows-1252. If it is not, save it as UTF-8."
        )
    # Joined files may have a byte-order mark each, and DOS ends a file with Ctrl-Z.
    return text.lstrip("\ufeff").removesuffix("\x1a")
