"""A sequence from equations, or from an entry of the OEIS."""

from functools import partial

from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...proofs.definitions.in_entries import sequence_of
from ...proofs.definitions.solving import equations_in, solve, undefined
from ...proofs.reading.entry_formulas import sure_statements
from ...proofs.reading.oeis_entries import read_entry
from ...proofs.reading.symbols import Entries
from ...words.data.own import OwnSequence
from ...words.data.sequences import Origin
from ...words.systems import System
from .labels import Label, conjecture_in, system_in


def of_equations(
    text: str, label: Label, system: System | None, entries: Entries | None
) -> OwnSequence:
    """Read a definition. A line that starts with # is a comment, and may name the system."""
    lines = [line.strip() for line in text.splitlines()]
    comments = [line for line in lines if line.startswith("#")]
    named = system_in(comments)
    if named and system and named != system:
        raise InputError(
            f"{label.subject} names the system {named.spelling}, and {option('system')} says "
            f"{system.spelling}. Leave that out."
        )
    system = system or named
    rules = "\n".join(line for line in lines if not line.startswith("#"))
    origin = Origin(*label, values=undefined, conjecture=conjecture_in(comments))
    try:
        equations = equations_in(rules, system, entries)
    except InputError as error:
        if "\n" not in rules.strip():
            raise
        raise InputError(f"In {label.description}: {error} Put # before a comment.") from None
    return solve(equations, origin, system)


def of_entry(
    text: str, label: Label, system: System | None, entries: Entries | None
) -> OwnSequence | None:
    """Read an entry of the OEIS, unless the text is none."""
    if not (entry := read_entry(text)):
        return None
    statements = partial(sure_statements, entry)
    return sequence_of(entry, statements, label.source, system, entries).sequence
