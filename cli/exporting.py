"""The commands that write rows of data: b-files, CSV and Parquet."""

from typing import Any

import click

from ..words import InputError
from .common import Group, compute_option, data_options
from .drafting import draft
from .tables import latex


class _Exports(Group):
    """Ends its help with the OEIS entries, which are loaded only then."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        from ..words.data.entries import ENTRIES

        with formatter.section("The OEIS entries"):
            formatter.write_dl([(number, entry.title) for number, entry in ENTRIES.items()])


@click.group(cls=_Exports)
def export() -> None:
    """Write a b-file, CSV, Parquet, LaTeX or an OEIS draft.

    A NAME is S, S_3, S_F, S_T, P_2, P_3, P_F, P_T, an OEIS entry, or KIND:SYSTEM. The kinds are
    terms, sums, words, triangle, rowsums, column-WORD, tries, length, blocks, nodes, leaves, width
    and all_subwords; and counts, totals, most and least, which go by the length of the words.

    \b
    Example:  pascalwords export csv leaves:fibonacci --last 20
    """


@export.command()
@data_options
@compute_option
@click.option("--comment", default="", help="A comment for the top of the file.")
def bfile(name: str, output: Any, **given: Any) -> None:
    """Write a b-file that is ready for the OEIS.

    It ends where an entry's official file ends, or else at 10000. A triangle is read by rows, zeros
    included, and --last is its running index.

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

    A triangle has its non-zero entries as n, k, value, and --last is its last row.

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


export.add_command(latex)
export.add_command(draft)

COMMANDS = [export]
