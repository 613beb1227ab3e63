"""The commands that look at a user's own terms."""

import os
import re
import sys
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any

import click

from ..plumbing.errors import printable
from ..plumbing.integers import brief
from ..words import InputError
from .common import DASHES, note, output_option, progress_bar, with_own_sequences

if TYPE_CHECKING:
    from ..checks.bfiles.faults import Report
    from ..exports.oeis.matching import Match
    from ..words.data.own import Name

SHOWN_MATCHES = 10
SHOWN_NEAR_MISSES = 3


@click.command()
@click.argument("file", metavar="FILE|FOLDER")
@click.option(
    "--as",
    "name",
    metavar="NAME",
    help="A name, or a sequence of your own.  [default: as the file says]",
)
@click.option("--offset", type=int, metavar="N", help="The first index of a list without indices.")
@click.option("--strict", is_flag=True, help="Fail on anything but a strict b-file.")
@click.option("--fix", is_flag=True, help="Write a strict b-file, if the file has no fault.")
@output_option("Where --fix writes.  [default: standard output]")
@with_own_sequences("name")
def check(
    file: str, name: "Name | None", offset: int | None, strict: bool, fix: bool, output: Any
) -> None:
    """Check every value of a b-file, or of a folder that `build` wrote.

    It also reads CSV, Parquet and lists of terms, and - is standard input. It needs no database.
    The exit status is 1 if a file has a fault, or if one of a folder is missing or changed.

    \b
    Examples:  pascalwords check out/bfiles/b282717.txt
               pascalwords check out
    """
    from ..checks import check_bfile

    if file != "-" and os.path.isdir(os.path.expanduser(file)):
        if name is not None or offset is not None or fix or isinstance(output, str):
            raise InputError(
                f"--as, --offset, --fix and -o are for one file, and {file} is a folder. Leave "
                "them out, or name a file in it."
            )
        sys.exit(_check_folder(file, strict))
    if isinstance(output, str) and not fix:
        raise InputError("-o is where the strict form goes. Add --fix.")
    source = sys.stdin.buffer if file == "-" else file
    writes_to_screen = fix and not isinstance(output, str) and sys.stdout.isatty()
    with nullcontext() if writes_to_screen else progress_bar() as progress:
        fixed = output if fix else None
        report = check_bfile(source, name, fix=fixed, offset=offset, progress=progress)
    for line in _lines(report, fix):
        click.echo(printable(f"{file}: {line}", keep="\n"), err=fix)
    sys.exit(1 if not report or (strict and report.notes) else 0)


def _check_folder(folder: str, strict: bool) -> int:
    """Print what is found in a folder, and return the exit status."""
    from ..checks import check_folder

    with progress_bar() as progress:
        report = check_folder(folder, progress=progress)
    folder = printable(folder)
    remarks = [(path, fault) for path, faults in report.faults.items() for fault in faults]
    remarks += [
        (path, "not listed in datapackage.json, so not checked") for path in report.unlisted
    ]
    for path, remark in remarks:
        click.echo(printable(f"{folder.rstrip('/')}/{path}: {remark}"))
    if not report:
        have = "has a fault" if len(report.faults) == 1 else "have faults"
        click.echo(f"{folder}: {len(report.faults)} of {len(report.files)} files {have}")
        return 1
    click.echo(
        f"{folder}: all {len(report.files)} files have their hashes, and all "
        f"{sum(report.recomputed.values())} values of the {len(report.recomputed)} b-files and "
        "CSV files are right"
    )
    click.echo(f"{folder}: datapackage.json has the hash {report.hash}")
    return 1 if strict and report.unlisted else 0


def _lines(report: "Report", fix: bool) -> list[str]:
    lines = report.shown_faults()
    if report:
        units = ("row", "rows") if report.columns else ("term", "terms")
        extent = _counted(report.terms, *units)
        if report.first is not None and report.last is not None:
            extent += f", n = {brief(report.first)}..{brief(report.last)}"
        verdict = f"every value agrees with {report.sequence}" if report.sequence else "well formed"
        if report.columns:
            verdict += f" in the columns {', '.join(report.columns)}"
        lines.append(f"{extent}: {verdict}")
    if report.conjecture:
        lines.append(f"{report.sequence} is a guess. {report.conjecture}")
    if not report.sequence:
        lines.append("the sequence is not known, so only the form was checked; --as NAME names it")
    lines += [f"differs from the strict form: {what}" for what in report.notes]
    if fix and not report:
        lines.append("nothing was written, since --fix changes no value or index")
    return lines


def _counted(number: int, one: str, many: str) -> str:
    return f"{number} {one if number == 1 else many}"


@click.command(context_settings=DASHES)
@click.argument("sequence", metavar="NAME|FILE|TERMS", nargs=-1, required=True)
@click.option("--oeis", metavar="PATH", help="Your stripped.gz.  [default: $PASCALWORDS_OEIS]")
@click.option("--names", metavar="PATH", help="Your names.gz, to show the entries' names.")
@click.option("--all", "show_all", is_flag=True, help="List every entry found, not just the best.")
@with_own_sequences("sequence", passes=("system", "db", "entries"))
def identify(
    sequence: tuple[str, ...], oeis: str | None, names: str | None, show_all: bool, **own: Any
) -> None:
    """Look for a sequence in your download of the OEIS.

    Give a name of data, a file, the terms themselves, a query, equations, or - for standard input.
    A few first terms may be dropped, and a small constant added. The exit status is 1 if no entry
    matches.

    \b
    Examples:  pascalwords identify terms:base3-no-0 --oeis stripped.gz
               pascalwords identify "1, 2, 3, 3, 4, 5, 5, 4" --oeis stripped.gz
    """
    from ..exports.oeis.downloads import stripped_path
    from ..exports.oeis.matching import LEAST_OVERLAP
    from ..pipeline.identifying import identify

    if flags := [word for word in sequence if re.fullmatch(r"--\S+", word)]:
        raise click.NoSuchOption(flags[0], possibilities=["--oeis", "--names", "--all"])
    download = stripped_path(oeis)
    found = identify(_sequence(" ".join(sequence), **own), download, names=names)
    _list(found.matches, None if show_all else SHOWN_MATCHES, "that agree")
    _list(found.near_misses, None if show_all else SHOWN_NEAR_MISSES, "that differ later")
    searched = _counted(found.searched, "entry", "entries")
    if found:
        note(f"Searched {searched}. Terms in common are no proof that two sequences are the same.")
    else:
        click.echo(
            f"No match among {searched}. A match has at least {LEAST_OVERLAP} terms in common, "
            f"or all of a shorter list, and none that differ.\n"
            f"The download may be old, so try {found.link}"
        )
    if found.conjecture:
        click.echo(f"Your terms rest on a guess. {found.conjecture}")
    sys.exit(0 if found else 1)


def _sequence(text: str, system: str | None, db: str, entries: str | None) -> "Name":
    from ..pipeline.identifying import to_identify
    from ..words.languages.naming import HASHED_NAME

    if HASHED_NAME.search(text):
        from ..schema.opening import recall_systems

        recall_systems([text], db)
    sequence = to_identify(sys.stdin.buffer if text == "-" else text, system, db, entries)
    if system and isinstance(sequence, str):
        raise InputError("--system is for a sequence of your own, not a name. Leave it out.")
    return sequence


def _list(matches: list["Match"], most: int | None, what: str) -> None:
    shown = matches[:most]
    for match in shown:
        click.echo(match.describe())
        if match.name:
            click.echo(f"        {match.name}")
    if more := len(matches) - len(shown):
        click.echo(f"and {more} more of those {what}; --all lists them")
