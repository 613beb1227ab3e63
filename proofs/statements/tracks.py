"""The difference of an identity's sides as a linear representation: row . M(w) . column.

It is a sum of tracks, each a vector of the system's classes that is carried along w.
"""

from typing import NamedTuple

from ...words.plumbing import limits
from ...words.plumbing.errors import InputError
from ...words.regular.sequence import RegularSequence
from ...words.regular.sparse import Vector
from .arguments import Term
from .identities import Identity


class Track(NamedTuple):
    """At letter a of w, `steps[a]` names the track that this one is made from, and the letter."""

    row: Vector
    steps: list[tuple[int, int]]
    column: Vector


def tracks(identity: Identity, classes: RegularSequence) -> list[Track]:
    """Return tracks whose values add up to left - right, but for what does not depend on w."""
    weights = {
        term: identity.left.terms.get(term, 0) - identity.right.terms.get(term, 0)
        for term in identity.terms
        if term.middle
    }
    if identity.variable == "n" and identity.system.is_plain_base:
        return _by_carry(identity, weights, classes)
    return _by_affix(weights, classes)


def _by_affix(weights: dict[Term, int], classes: RegularSequence) -> list[Track]:
    """Terms that share a prefix share a track, or else those that share a suffix do."""
    found: list[Track] = []
    in_order = list(range(len(classes.mu)))
    for middle, letters in (("w", in_order), ("~w", in_order[::-1])):
        terms = [term for term in weights if term.middle == middle]
        prefixes, suffixes = {t.prefix for t in terms}, {t.suffix for t in terms}
        _require_room(len(found) + min(len(prefixes), len(suffixes)), classes)
        ends = []
        if len(prefixes) <= len(suffixes):
            for p in sorted(prefixes):
                columns = [(weights[t], classes.column(t.suffix)) for t in terms if t.prefix == p]
                ends.append((classes.row(p), _combined(columns, classes)))
        else:
            for s in sorted(suffixes):
                rows = [(weights[t], classes.row(t.prefix)) for t in terms if t.suffix == s]
                ends.append((_combined(rows, classes), classes.column(s)))
        for row, column in ends:
            found.append(Track(row, [(len(found), a) for a in letters], column))
    return found


def _by_carry(
    identity: Identity, weights: dict[Term, int], classes: RegularSequence
) -> list[Track]:
    """Track (a, c) is the vector of the word of a*m + c, where w spells m = n - identity.first.

    With one more digit d, a*(k*m + d) + c is k*(a*m + carry) + digit, for the carry and the digit
    of a*d + c. So the track is that of (a, carry), followed by the digit.
    """
    system, first = identity.system, identity.first
    pair_of = {term: (term.scale, term.scale * first + term.shift) for term in weights}
    pairs = list(dict.fromkeys(pair_of.values()))
    all_steps = []
    for a, c in pairs:
        _require_room(len(pairs), classes)
        steps = []
        for d in range(system.base):
            carry, digit = divmod(a * d + c, system.base)
            if (a, carry) not in pairs:
                pairs.append((a, carry))
            steps.append((pairs.index((a, carry)), digit))
        all_steps.append(steps)
    found = []
    for (a, c), steps in zip(pairs, all_steps, strict=True):
        columns = [(weights[t], classes.column(t.suffix)) for t in weights if pair_of[t] == (a, c)]
        found.append(Track(classes.row(system.rep(c)), steps, _combined(columns, classes)))
    return found


def _combined(parts: list[tuple[int, Vector]], classes: RegularSequence) -> Vector:
    return [sum(weight * vector[c] for weight, vector in parts) for c in range(classes.size)]


def _require_room(number: int, classes: RegularSequence) -> None:
    if number * classes.size > limits.PROOF_DIMENSION:
        advice = "Use fewer different prefixes or suffixes, or smaller numbers beside n."
        if classes.size > limits.PROOF_DIMENSION:
            advice = "One term of this system needs that much, so only single cases can be decided."
        raise InputError(
            f"The proof needs dimension {number * classes.size} or more, and the limit is "
            f"{limits.PROOF_DIMENSION}. {advice}"
        )
