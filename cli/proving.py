"""The command that proves statements."""

import sys
from typing import TYPE_CHECKING

import click

from ..plumbing import limits
from ..plumbing.errors import FileError, InputError, printable
from .common import DASHES, format_option, named_sequences, with_own_sequences

if TYPE_CHECKING:
    from ..proofs.definitions.audits import Formulas
    from ..words.data.own import Name


@click.command(context_settings=DASHES)
@click.argument("identity", metavar="[STATEMENT]", required=False)
@click.option("--as", "name", metavar="NAME", help="The data that a letter such as a stands for.")
@click.option(
    "--with", "pairs", metavar="NAME=SOURCE", multiple=True, help="Name one more sequence."
)
@click.option("--file", metavar="PATH", help="One statement a line, or an OEIS entry; - is stdin.")
@format_option("text", "json")
@with_own_sequences("name", passes=("system", "db", "entries"))
def prove(
    identity: str | None,
    name: "Name | None",
    pairs: tuple[str, ...],
    system: str | None,
    db: str,
    entries: str | None,
    file: str | None,
    format: str,
) -> None:
    """Prove a formula for all its cases, or give a counterexample.

    Paste it from a paper or the OEIS, with its conditions after it. The answer shows how it was
    read. --system is also the system of plain S, of U and of kinds. The exit status is 0 for a
    proof, 1 for a counterexample, and 2 for neither.

    \b
    Examples:  pascalwords prove "S_F(F(l)+r) = 2 S_F(r), l >= 1, F(l-2) <= r < F(l-1)"
               pascalwords prove "Sum_{i=0..2^n-1} S(i) = 3^n"
               pascalwords prove "a(2^m+1) = m+2 for m >= 0" --as A007306
               pascalwords prove --file A005590.seq --entries oeisdata
    """
    if (identity is None) == (file is None):
        raise InputError("Give either a statement, in quotes, or --file PATH.")
    if identity is not None and format != "text":
        raise InputError("--format goes with --file. Put the statement in a file, or use --file -.")
    sequences, find_entry = named_sequences(pairs, system, db, entries), None
    if entries:
        from ..pipeline.defining import entries_in

        find_entry = entries_in(entries)

    if identity is None:
        from ..proofs.definitions.audits import Formulas

        label = "The input" if file == "-" else printable(file or "")
        formulas = Formulas(_content(file or ""), label, system, name, sequences, find_entry)
        sys.exit(_report(formulas, format))
    from ..proofs.statements import deciding

    verdict = deciding.prove(identity, system, name=name, sequences=sequences, entries=find_entry)
    click.echo(verdict)
    if verdict.counterexample:
        sys.exit(1)
    sys.exit(2 if verdict.conjecture else 0)


def _content(path: str) -> bytes:
    try:
        with click.open_file(path, "rb") as stream:
            return stream.read(limits.PROOF_FILE_BYTES + 1)
    except OSError as error:
        raise FileError(f"Cannot read {printable(path)}: {error.strerror}. Check --file.") from None


def _report(formulas: "Formulas", format: str) -> int:
    """Print each finding as it is made, or all as JSON. Return the exit status."""
    import json

    from ..proofs.statements.files import DEFINITION, OUTCOMES

    if format == "text" and formulas.standing:
        click.echo(formulas.standing)
    findings = []
    for finding in formulas:
        findings.append(finding)
        if format == "text":
            click.echo(finding)
    outcomes = [finding.outcome for finding in findings]
    counts = {outcome: outcomes.count(outcome) for outcome in OUTCOMES}
    if not formulas.sequence:
        del counts[DEFINITION]
    if format == "text":
        click.echo(", ".join(f"{count} {outcome}" for outcome, count in counts.items()) + ".")
    else:
        report = {"formulas": [finding.as_json() for finding in findings], "counts": counts}
        if formulas.standing:
            report["sequence"] = formulas.standing
        click.echo(json.dumps(report, indent=2))
    return formulas.status(outcomes)
