"""The commands under `export`."""

from typing import Any

import click

from ..words import InputError
from .common import (
    Group,
    Number,
    compute_option,
    data_options,
    file_option,
    latex_options,
    note,
    with_stored_names,
)


class _Exports(Group):
    """Ends its help with the OEIS entries, which are loaded only then."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        from ..words.data.entries import ENTRIES

        with formatter.section("The OEIS entries"):
            formatter.write_dl([(number, entry.title) for number, entry in ENTRIES.items()])


@click.group(cls=_Exports)
def export() -> None:
    """Write a b-file, CSV, Parquet, LaTeX or an OEIS draft.

    A NAME is S, S_3, S_F, S_T, P_2, P_3, P_F, P_T, an OEIS entry, or KIND:SYSTEM. The kinds are:

    \b
      terms, sums, words, triangle, rowsums, column-WORD
      tries, length, blocks, nodes, leaves, width, all_subwords
      counts, totals, most, least, which go by the length of the words

    \b
    Example:  pascalwords export csv leaves:fibonacci --last 20
    """


@export.command()
@data_options
@compute_option
@click.option("--comment", default="", help="A comment for the top of the file.")
def bfile(name: str, output: Any, **given: Any) -> None:
    """Write a b-file that is ready for the OEIS.

    It ends where an entry's official file ends, or else at 10000; data by length ends at 1000 or
    sooner. A triangle is read by rows, zeros included, and --last is its running index.

    \b
    Example:  pascalwords export bfile A282719 --compute -o .
    """
    from ..exports import export_bfile

    export_bfile(name, output, **given)


@export.command()
@data_options
@compute_option
def csv(name: str, output: Any, **given: Any) -> None:
    """Write rows as CSV; by default all that are stored.

    With --compute, the default is what `generate` would store. A triangle has its non-zero entries
    as n, k, value, and --last is its last row.

    \b
    Example:  pascalwords export csv P_F --rows 100 -o P_F.csv
    """
    from ..exports import export_csv

    export_csv(name, output, **given)


@export.command()
@data_options
@compute_option
def parquet(name: str, output: Any, **given: Any) -> None:
    """Write the rows of `export csv` as Parquet.

    \b
    Example:  pascalwords export parquet tries:base2 -o tries.parquet
    """
    from ..exports import export_parquet

    if not isinstance(output, str) and output.isatty():
        raise InputError("Parquet is binary, and this is a terminal. Give -o a file.")
    export_parquet(name, output, **given)


@export.command()
@data_options
@click.option("--layout", help="columns, triangle, lengths, occurrences or suffixes.")
@click.option("--groups", type=Number(), help="The groups of columns in the layout columns.")
@click.option(
    "--suffixes", metavar="P,Q", help="The endings in the layout suffixes.  [default: 0,01]"
)
@latex_options
@compute_option
def latex(name: str, output: Any, **given: Any) -> None:
    """Write a LaTeX table. The names table1 to table6 are the paper's.

    \b
    Examples:  pascalwords export latex table1 --standalone -o table1.tex
               pascalwords export latex S_3 --layout lengths --rows 4
               pascalwords export latex table3 --width 8cm --compute
    """
    from ..exports import export_latex

    export_latex(name, output, **given)


@export.command()
@click.argument("name")
@click.option("--author", required=True, help="Your name, as it is to stand in the entry.")
@click.option("--bfile", is_flag=True, help="Write the b-file too, in the folder that -o names.")
@click.option(
    "--oeis",
    metavar="FILE",
    help="Look for duplicates in your copy of stripped.gz.  [default: $PASCALWORDS_OEIS]",
)
@file_option
@with_stored_names
def draft(name: str, output: Any, author: str, bfile: bool, oeis: str | None) -> None:
    """Start an OEIS entry, in the internal format. It needs no database.

    Search the OEIS first, and verify and sign what you submit.

    \b
    Example:  pascalwords export draft S_5 --author "_Your Name_" --bfile -o draft
    """
    from ..exports import export_draft

    if existing := export_draft(name, output, author=author, bfile=bfile, oeis=oeis):
        note(f"This sequence exists already, as {existing}. Edit that entry; submit no new one.")
    else:
        note("Search the OEIS for these terms first. Review and sign the draft before you submit.")
    note(
        "The OEIS requires a human author who has verified the terms and formulas and understands "
        "the programs. It forbids machine-written comments and bulk submissions."
    )
