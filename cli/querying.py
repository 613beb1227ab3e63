"""The command that runs a user's own SQL."""

import sys
from typing import Any

import click
from click.core import ParameterSource

from ..plumbing import limits
from ..plumbing.errors import InputError
from .common import (
    db_option,
    entries_option,
    file_option,
    format_option,
    latex_options,
    named_sequences,
    note,
    system_option,
)


class _Query(click.Command):
    """SQL may start with a comment, and so with --. Anything else that does is an option."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, list(args))
        except click.NoSuchOption as error:
            name = error.option_name
            for place, text in enumerate(args):
                if text.startswith(name) and (" " in name or "\n" in text or "\r" in text):
                    return self.parse_args(ctx, [*args[:place], f" {text}", *args[place + 1 :]])
            raise


@click.command(cls=_Query)
@click.argument("sql")
@format_option("table", "csv", "parquet", "json", "latex", "bfile")
@click.option("--comment", default="", help="A comment for the top of a b-file.")
@latex_options
@click.option("--header-tex", is_flag=True, help="Take the names of the columns as LaTeX.")
@click.option(
    "--with",
    "pairs",
    metavar="NAME=SOURCE",
    multiple=True,
    help="Add a view NAME(n, value) of a file, a definition or a name of data.",
)
@system_option
@entries_option
@file_option
@db_option
def query(
    sql: str,
    output: Any,
    pairs: tuple[str, ...],
    system: str | None,
    entries: str | None,
    **options: Any,
) -> None:
    """Run one read-only SQL statement.

    If SQL is -, it is read from standard input. With no --format, the suffix of -o picks it.

    \b
    Tables  terms, triangle, tries; extents, systems, automata
    Views   s, s_3, s_f, s_t and p_2, p_3, p_f, p_t, as in the paper
            cells (the triangle with its zeros), sums, rowsums, by_length
            oeis (each entry), catalog (each name of data, and its SELECT)
    Macros  rep(system, n), val(system, word), binomial(u, v), ipow(b, e)

    \b
    Example:  pascalwords query "select n, value from s_f where n < 10"
    """
    from ..exports.query_results import export_query

    if click.get_current_context().get_parameter_source("format") is ParameterSource.DEFAULT:
        del options["format"]
    if options.get("format") == "parquet" and not isinstance(output, str) and output.isatty():
        raise InputError("Parquet is binary, and this is a terminal. Give -o a file.")
    text = _piped_sql() if sql == "-" else sql
    sequences = named_sequences(pairs, system, options["db"], entries)
    if system and all(isinstance(source, str) for source in sequences.values()):
        raise InputError(
            "--system is for a sequence of your own, given by --with. To choose among the stored "
            "rows, write WHERE system = '...' in the SQL."
        )
    if not export_query(text, output, sequences=sequences, **options):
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
