"""The commands that find and prove identities."""

import sys

import click

from .common import DASHES, with_stored_names


@click.command(context_settings=DASHES)
@click.argument("identity")
@click.option("--system", help="The system of plain S.  [default: base2]")
@with_stored_names
def prove(identity: str, system: str | None) -> None:
    """Prove a linear identity for all cases, or refute it.

    An argument is a*n + b in a plain base, or in any system a word such as 10w, w01 or 1~w, where
    ~w has the first letter swapped with the last, and so on. The answer shows the identity as it
    was read. The exit status is 1 if it is false.

    \b
    Examples:  pascalwords prove "S(4n+2) = 4*S(n) - S(2n)"
               pascalwords prove "S_T(10w) = S_T(1w) + S_T(w)"
    """
    from ..proofs.statements import deciding

    verdict = deciding.prove(identity, system)
    click.echo(verdict)
    sys.exit(0 if verdict else 1)


COMMANDS = [prove]
