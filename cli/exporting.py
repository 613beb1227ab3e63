"""The commands that write files for the OEIS and for papers, and the one that checks b-files."""

import sys
from typing import TYPE_CHECKING, Any

import click

from ..words import InputError
from ..words.names import ENTRIES
from ..words.numbers import brief
from .common import (
    Group,
    Number,
    db_option,
    file_option,
    latex_options,
    note,
    options,
    output_option,
    range_options,
)

if TYPE_CHECKING:
    from ..checks.bfile_checker import Report

_stored = options(click.argument("name"), range_options, file_option, db_option)


@click.group(
    cls=Group,
    epilog="\b\nThe OEIS entries:\n" + "\n".join(f"  {n}  {e.title}" for n, e in ENTRIES.items()),
)
def export() -> None:
    """Write a b-file, CSV, Parquet, LaTeX or an OEIS draft.

    A NAME is S, S_3, S_F, S_T, P_2, P_3, P_F, P_T, an OEIS entry, or KIND:SYSTEM. The kinds are
    terms, sums, words, triangle, tries, length, blocks, nodes, leaves, width and all_subwords.

    \b
    Example:  pascalwords export csv leaves:fibonacci --last 20
    """


@export.command()
@_stored
@click.option("--comment", default="", help="A comment for the top of the file.")
def bfile(name: str, output: Any, **given: Any) -> None:
    """Write a b-file that is ready for the OEIS.

    It ends where an entry's official file ends, or else at 10000. A triangle is read by rows, zeros
    included, and --last is its running index.

    \b
    Example:  pascalwords export bfile A282719 -o .
    """
    from ..exports import export_bfile

    export_bfile(name, output, **given)


@export.command()
@_stored
def csv(name: str, output: Any, **given: Any) -> None:
    """Write the stored rows as CSV; by default all of them.

    A triangle has its non-zero entries as n, k, value, and --last is its last row.

    \b
    Example:  pascalwords export csv P_F --rows 100 -o P_F.csv
    """
    from ..exports import export_csv

    export_csv(name, output, **given)


@export.command()
@_stored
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
@_stored
@click.option("--layout", help="columns, triangle, lengths, occurrences or suffixes.")
@click.option("--groups", type=Number(), help="The groups of columns in the layout columns.")
@click.option(
    "--suffixes", metavar="P,Q", help="The endings in the layout suffixes.  [default: 0,01]"
)
@latex_options
def latex(name: str, output: Any, **given: Any) -> None:
    """Write a LaTeX table. The names table1 to table6 are the paper's.

    \b
    Examples:  pascalwords export latex table1 --standalone -o table1.tex
               pascalwords export latex S_3 --layout lengths --rows 4
    """
    from ..exports import export_latex

    export_latex(name, output, **given)


@export.command()
@click.argument("name")
@click.option("--author", required=True, help="Your name, as it is to stand in the entry.")
@file_option
@click.option("--db", hidden=True, expose_value=False)  # So that one --db suits every export.
def draft(name: str, output: Any, author: str) -> None:
    """Start an OEIS entry, in the internal format. It needs no database.

    Search the OEIS first, and review and sign what you submit.

    \b
    Example:  pascalwords export draft S_5 --author "_Your Name_"
    """
    from ..exports import export_draft

    if existing := export_draft(name, output, author=author):
        note(f"This sequence exists already, as {existing}. Edit that entry; submit no new one.")
    else:
        note("Search the OEIS for these terms first. Review and sign the draft before you submit.")


@click.command()
@click.argument("file")
@click.option("--as", "name", metavar="NAME", help="The sequence.  [default: from the file's name]")
@click.option("--strict", is_flag=True, help="Fail on anything but the strict form.")
@click.option("--fix", is_flag=True, help="Write the strict form, if the file has no fault.")
@output_option("Where --fix writes.  [default: standard output]")
def check(file: str, name: str | None, strict: bool, fix: bool, output: Any) -> None:
    """Check a b-file's form and every value; - is standard input.

    It needs no database. The exit status is 1 if the file has a fault.

    \b
    Example:  pascalwords check out/bfiles/b282717.txt
    """
    from ..checks import check_bfile

    if isinstance(output, str) and not fix:
        raise InputError("-o is where the strict form goes. Add --fix.")
    report = check_bfile(
        sys.stdin.buffer if file == "-" else file, name, fix=output if fix else None
    )
    for line in _lines(report, fix):
        click.echo(f"{file}: {line}", err=fix)
    sys.exit(1 if not report or (strict and report.notes) else 0)


def _lines(report: "Report", fix: bool) -> list[str]:
    lines = [*report.faults]
    if more := report.fault_count - len(report.faults):
        lines.append(f"and {more} more fault{'s' * (more > 1)}")
    if report:
        ends = f"n = {brief(report.first or 0)}..{brief(report.last or 0)}"
        verdict = f"every value agrees with {report.sequence}" if report.sequence else "well formed"
        lines.append(f"{report.terms} term{'s' * (report.terms > 1)}, {ends}: {verdict}")
    if not report.sequence:
        lines.append("the sequence is not known, so only the form was checked; --as NAME names it")
    lines += [f"differs from the strict form: {what}" for what in report.notes]
    return lines + ["nothing was written, since --fix changes no value or index"] * (
        fix and not report
    )


COMMANDS = [export, check]
