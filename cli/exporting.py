"""The commands under `export`."""

from typing import Any

import click

from ..words import InputError
from .common import (
    Group,
    Number,
    compute_option,
    file_option,
    latex_options,
    name_options,
    note,
    with_own_sequences,
)


@click.group(cls=Group)
def export() -> None:
    """Write a b-file, CSV, Parquet, LaTeX or an OEIS draft.

    A NAME is S, S_3, S_F, S_T, P_2, P_3, P_F, P_T, an OEIS entry such as A282719, or KIND:SYSTEM.
    The view `catalog` lists the entries. The kinds are:

    \b
      terms, sums, words, triangle, rowsums, column-WORD
      tries, length, blocks, nodes, leaves, width, all_subwords
      counts, totals, most, least, which go by the length of the words

    A NAME may also be a sequence of your own, which needs no --compute: a file of terms, a query
    that gives n and the value, equations, an entry's file, or matrices in JSON.

    \b
    Examples:  pascalwords export csv leaves:fibonacci --last 20
               pascalwords export bfile "a(0) = 0, a(2n) = a(n), a(2n+1) = a(n) + 1"
    """


@export.command()
@name_options
@compute_option
@click.option("--comment", default="", help="A comment for the top of the file.")
@with_own_sequences("name", passes=["db"])
def bfile(name: Any, output: Any, **given: Any) -> None:
    """Write a b-file that is ready for the OEIS.

    It ends where an entry's official file or your own terms end, or else at 10000; data by length
    ends at 1000 or sooner. A triangle is read by rows, zeros included, and --last is its
    running index.

    \b
    Example:  pascalwords export bfile A282719 --compute -o .
    """
    from ..exports import export_bfile

    export_bfile(name, output, **given)


@export.command()
@name_options
@compute_option
@with_own_sequences("name", passes=["db"])
def csv(name: Any, output: Any, **given: Any) -> None:
    """Write rows as CSV; by default all that are stored.

    With --compute, the default is what `generate` would store. A triangle has its non-zero entries
    as n, k, value, and --last is its last row.

    \b
    Example:  pascalwords export csv P_F --rows 100 -o P_F.csv
    """
    from ..exports import export_csv

    export_csv(name, output, **given)


@export.command()
@name_options
@compute_option
@with_own_sequences("name", passes=["db"])
def parquet(name: Any, output: Any, **given: Any) -> None:
    """Write the rows of `export csv` as Parquet.

    The file's metadata has the name of the data, its system, and the version of pascalwords.

    \b
    Example:  pascalwords export parquet tries:base2 -o tries.parquet
    """
    from ..exports import export_parquet

    if not isinstance(output, str) and output.isatty():
        raise InputError("Parquet is binary, and this is a terminal. Give -o a file.")
    export_parquet(name, output, **given)


@export.command()
@name_options
@click.option("--layout", help="columns, triangle, lengths, occurrences or suffixes.")
@click.option("--groups", type=Number(), help="The groups of columns in the layout columns.")
@click.option(
    "--suffixes", metavar="P,Q", help="The endings in the layout suffixes.  [default: 0,01]"
)
@latex_options
@compute_option
@with_own_sequences("name", passes=["db"])
def latex(name: Any, output: Any, **given: Any) -> None:
    """Write a LaTeX table.

    The names table1 to table6 give the tables of the paper by Leroy, Rigo and Stipulanti.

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
@with_own_sequences("name")
def draft(name: Any, output: Any, author: str, bfile: bool, oeis: str | None) -> None:
    """Start an OEIS entry, in the internal format. Only a query needs a database.

    Search the OEIS first, and verify and sign what you submit. You write the name of a sequence of
    your own.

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
