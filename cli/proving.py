"""The command that proves statements."""

import sys

import click

from ..plumbing import limits
from ..plumbing.errors import FileError, InputError
from .common import DASHES, format_option, with_stored_names


@click.command(context_settings=DASHES)
@click.argument("identity", metavar="[STATEMENT]", required=False)
@click.option("--as", "name", metavar="NAME", help="The data that a letter such as a stands for.")
@click.option("--system", help="The system of plain S, of U and of kinds.  [default: base2]")
@click.option("--file", metavar="PATH", help="One statement a line, or an OEIS entry; - is stdin.")
@format_option("text", "json")
@with_stored_names
def prove(
    identity: str | None, name: str | None, system: str | None, file: str | None, format: str
) -> None:
    """Prove a formula for all its cases, or give a counterexample.

    Paste it from a paper or the OEIS, with its conditions after it. The answer shows how it was
    read. The exit status is 0 for a proof, 1 for a counterexample, and 2 for neither.

    \b
    Examples:  pascalwords prove "S_F(F(l)+r) = 2 S_F(r), l >= 1, F(l-2) <= r < F(l-1)"
               pascalwords prove "a(2^m+1) = m+2 for m >= 0" --as A007306
               pascalwords prove --file A007306.seq
    """
    if (identity is None) == (file is None):
        raise InputError("Give either a statement, in quotes, or --file PATH.")
    if identity is None:
        sys.exit(_prove_file(file or "", system, name, format))
    if format != "text":
        raise InputError("--format goes with --file. Put the statement in a file, or use --file -.")
    from ..proofs.statements import deciding

    verdict = deciding.prove(identity, system, name=name)
    click.echo(verdict)
    sys.exit(0 if verdict else 1)


def _prove_file(path: str, system: str | None, name: str | None, format: str) -> int:
    import json

    from ..proofs.statements.files import OUTCOMES, Formulas

    try:
        with click.open_file(path, "rb") as stream:
            content = stream.read(limits.PROOF_FILE_BYTES + 1)
    except OSError as error:
        raise FileError(f"Cannot read {path}: {error.strerror}. Check --file.") from None
    formulas = Formulas(content, "The input" if path == "-" else path, system, name)
    findings = []
    for finding in formulas:
        findings.append(finding)
        if format == "text":
            click.echo(finding)
    outcomes = [finding.outcome for finding in findings]
    counts = {outcome: outcomes.count(outcome) for outcome in OUTCOMES}
    if format == "text":
        click.echo(", ".join(f"{count} {outcome}" for outcome, count in counts.items()) + ".")
    else:
        report = {"formulas": [finding.as_json() for finding in findings], "counts": counts}
        click.echo(json.dumps(report, indent=2))
    return formulas.status(outcomes)
