"""`guess`: matrices and relations that the terms of a sequence seem to have."""

from typing import NamedTuple

from ..exports.rows.computed import ComputedSource
from ..exports.rows.own_rows import OwnSource
from ..plumbing.advice import option
from ..plumbing.errors import InputError, require_format
from ..proofs.recurrences.relations import Relations, relations_of
from ..words.data.ends import bfile_last
from ..words.data.names import parse_name
from ..words.data.own import CONJECTURED, OwnSequence, of_matrices
from ..words.data.sequences import Data
from ..words.regular.samples import (
    DIMENSION,
    SAMPLED_TERMS,
    TooFewTerms,
    TooManySuffixes,
    guess_matrices,
)
from ..words.systems import System
from .defining import Source, define

FORMATS = ("text", "json", "latex")

_LARGEST_OFFSET = 100  # The terms before it are taken as 0, and each may add to the dimension.


class Guess(OwnSequence):
    """A sequence that is conjectured for all n. As text it is its relations, which say so."""

    @property
    def relations(self) -> Relations:
        return relations_of(self.data)

    def formatted(self, format: str = "text") -> str:
        """Return its relations as text or LaTeX, or its matrices as JSON."""
        require_format(format, FORMATS)
        if format == "json":
            from ..exports import format_matrices
            from ..words import matrices

            return format_matrices(matrices(self), "json").rstrip()
        return self.relations.latex() if format == "latex" else str(self.relations)

    def __str__(self) -> str:
        return self.formatted()

    def _repr_latex_(self) -> str:
        return self.relations._repr_latex_()


class NoGuess(NamedTuple):
    """Nothing was found. It is false, and as text it says why."""

    reason: str
    more_terms_might_help: bool

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        return self.reason


def guess(name: Source, system: str | System | None = None) -> Guess | NoGuess:
    """Look for relations in the terms of a sequence. What is found is a conjecture, and no proof.

    `name` is a name of data, or anything that `define` takes. The result is false if nothing is
    found. Else it is a sequence for all n, which every function takes in place of a name.

    >>> found = guess([n.bit_count() for n in range(64)])
    >>> found.relations.identities[0], found(2**100 - 1)
    ('a(2n) = a(n)', 100)
    """
    own = define(name, system)
    data = parse_name(own)
    chosen = System(system) if system else data.system
    if data.offset > _LARGEST_OFFSET:
        raise InputError(
            f"The terms start at n = {data.offset}, and a guess has a limit of n = "
            f"{_LARGEST_OFFSET} for that. Give the earlier terms too, or shift n."
        )
    last = _last(data)
    terms = _terms(data, last)
    extent = f"{len(terms)} terms, n = {data.offset}..{last}"

    def nothing(cause: str, might_help: bool) -> NoGuess:
        ending = data.origin.ending if data.origin and might_help else ""
        more = "More terms might help" if might_help else "More terms will not help"
        other = f"another {option('system')}" + ("" if might_help else " might")
        advice = f"{more}, {'or' if might_help else 'but'} {other}. {ending}".strip()
        reason = f"No relations were found in {chosen.spelling}, from {extent}: {cause}.\n{advice}"
        return NoGuess(reason, might_help)

    try:
        matrices, determined_by = guess_matrices(terms, chosen, data.offset)
    except TooManySuffixes:
        return nothing(f"the limit of {DIMENSION} independent subsequences was passed", False)
    except TooFewTerms as error:
        [independent] = error.args
        try:  # One wrong term is the likely cause, if the first half has relations.
            matrices, determined_by = guess_matrices(
                terms[: len(terms) // 2 + 1], chosen, data.offset
            )
        except (TooFewTerms, TooManySuffixes):
            return nothing(f"they ran out after {independent} independent subsequences", True)

    guessed = _terms(of_matrices(matrices, data.offset).data, last)
    for n, (known, value) in enumerate(zip(terms, guessed, strict=True), data.offset):
        if known != value:
            cause = f"those that fit the terms before n = {n} fail there, so check that term"
            return nothing(cause, might_help=n < SAMPLED_TERMS)
    needed = max(1, determined_by - data.offset)
    if 2 * needed > len(terms):
        return nothing(f"the only candidate rests on {needed}, so too few confirm it", True)
    conjecture = (
        f"{CONJECTURED}{extent}: the first {needed} determine it, and the other "
        f"{len(terms) - needed} confirm it."
    )
    description = data.origin.description if data.origin else data.spelling
    found = of_matrices(
        matrices, data.offset, description=f"a guess from {description}", conjecture=conjecture
    )
    return Guess(found.origin, chosen, data.offset, matrices)


def _last(data: Data) -> int:
    """Return how far the terms are taken. Of what is itself a guess, only the real ones count."""
    if data.origin and data.origin.last_given is not None:
        return min(data.origin.last_given, data.origin.last or data.origin.last_given)
    if data.conjecture:
        raise InputError(
            "These terms are themselves a guess, and do not say which of them were given. So they "
            "can confirm nothing. Guess from the terms that were given."
        )
    return bfile_last(data)


def _terms(data: Data, last: int) -> list[int]:
    source = OwnSource(data) if data.origin else ComputedSource(data)
    return source.values(data.offset, last)
