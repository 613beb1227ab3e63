"""Linear claims, one line each, and holding them against the stored terms."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...proofs.statements.arguments import Term
from ...proofs.statements.identities import Identity, Side, parse_identity
from ...words.automata import DEAD, START
from ...words.systems import System
from ..direct import Array, skipped
from .stored import MISSING, Stored, Tally, compare, widened


class Claim(NamedTuple):
    """An identity as `prove` reads it, with its source. The paper may only conjecture it."""

    source: str
    system: str
    identity: str
    conjecture: bool = False


# The paper's recurrences in l and r are written as words: docs/paper.md has the translation.
CLAIMS = [
    Claim("Proposition 12", "base2", "S(0) = 1"),
    Claim("Proposition 12", "base2", "S(1) = 2"),
    Claim("Proposition 12", "base2", "S(10w) = S(1w) + S(w)"),
    Claim("Proposition 12", "base2", "S(11w) = S(10~w)"),
    Claim("Lemma 13", "base2", "S(1w) = S(1~w)"),
    Claim("Lemma 14", "base2", "S(100w) = 2*S(10w) - S(1w)"),
    Claim("Lemma 15", "base2", "S(101w) = S(1w) + S(11w)"),
    Claim("Theorem 21", "base2", "S(2n+1) = 3*S(n) - S(2n)"),
    Claim("Theorem 21", "base2", "S(4n) = 2*S(2n) - S(n)"),
    Claim("Theorem 21", "base2", "S(4n+2) = 4*S(n) - S(2n)"),
    Claim("Section 7", "base3", "S(0) = 1", True),
    Claim("Section 7", "base3", "S(1) = 2", True),
    Claim("Section 7", "base3", "S(2) = 2", True),
    Claim("Section 7", "base3", "S(10w) = S(1w) + S(w)", True),
    Claim("Section 7", "base3", "S(11w) = 2*S(1w) - S(w)", True),
    Claim("Section 7", "base3", "S(12w) = 2*S(2w) + S(1w) - 2*S(w)", True),
    Claim("Section 7", "base3", "S(20w) = S(2w) + S(w)", True),
    Claim("Section 7", "base3", "S(21w) = S(2w) + 2*S(1w) - 2*S(w)", True),
    Claim("Section 7", "base3", "S(22w) = 2*S(2w) - S(w)", True),
    Claim("Section 7", "base3", "S(2w) = S(2~w)", True),
    Claim("Conjecture 26", "base3", "S(3n+2) = 5*S(n) - S(3n) - S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n) = -S(n) + 2*S(3n)", True),
    Claim("Conjecture 26", "base3", "S(9n+1) = -2*S(n) + 2*S(3n) + S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n+3) = -2*S(n) + S(3n) + 2*S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n+4) = -S(n) + 2*S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n+6) = 8*S(n) - S(3n) - 2*S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n+7) = 8*S(n) - 2*S(3n) - S(3n+1)", True),
    Claim("Proposition 32", "fibonacci", "S(0) = 1"),
    Claim("Proposition 32", "fibonacci", "S(1) = 2"),
    Claim("Proposition 32", "fibonacci", "S(10w) = S(1w) + S(w)"),
    Claim("Proposition 32", "fibonacci", "S(101w) = 2*S(1w)"),
    Claim("Theorem 41", "fibonacci", "S(i_00(n)) = 2*S(i_0(n)) - S(n)"),
    Claim("Theorem 41", "fibonacci", "S(i_01(n)) = 2*S(n)"),
    Claim("Theorem 41", "fibonacci", "S(i_010(n)) = 3*S(n)"),
    Claim("Section 10", "tribonacci", "S(10w) = S(1w) + S(w)", True),
    Claim("not in the paper", "tribonacci", "S(1100w) = S(110w) + 2*S(w)"),
    Claim("not in the paper", "tribonacci", "S(1101w) = S(11w) + 2*S(1w)"),
    Claim("not in the paper", "tribonacci", "S(1101w) = S(101w) + S(1w)"),
    Claim("not in the paper", "tribonacci", "S(1011w) = 2*S(11w)"),
]

BLOCK = 1 << 17


def hold(claim: Claim, stored: Stored) -> Tally:
    """Check a claim in every case whose terms are all stored. A failure names its first term."""
    identity = parse_identity(claim.identity, claim.system)
    terms, tally = identity.terms, Tally()
    if any((term.scale, term.shift) != (1, 0) for term in terms):
        raise ValueError(f"A claim's arguments must only add letters to w: {claim.identity}")

    def value(side: Side, values: Array) -> Array:
        parts = (c * values[terms.index(term)] for term, c in side.terms.items())
        return sum(parts, np.full(values.shape[1], side.constant))

    for indices in _cases(identity, stored.reach["terms"]):
        values = np.array([stored.terms(n) for n in indices])
        whole = (values != MISSING).all(axis=0)  # A missing row is another check's finding.
        if not whole.all():
            indices, values = indices[:, whole], values[:, whole]
        values = widened(values)
        sides = value(identity.left, values), value(identity.right, values)
        tally = tally.plus(compare(indices[0], *sides))
    return tally


def _cases(identity: Identity, size: int) -> Iterator[Array]:
    """Yield the n of each term (by row) for each w (by column) that keeps them all below size."""
    system, terms = identity.system, identity.terms
    longest = len(system.rep(size - 1)) if size else 0
    varying = [term for term in terms if term.middle]
    if not varying:
        lengths = [0]
    elif system.pads_with_zeros and all(t.middle == "w" and not t.prefix for t in varying):
        lengths = [longest]  # A shorter w is the same case as one of these with leading zeros.
    else:
        lengths = range(longest + 1)
    tables = [_moves(system, rest, size) for rest in range(longest + max(map(_fixed, terms)) + 1)]
    for length in lengths:
        yield from _spread(system, terms, length, size, tables)


def _fixed(term: Term) -> int:
    return len(term.prefix + term.suffix)


def _moves(system: System, rest: int, size: int) -> Array:
    """Tabulate what each letter adds to n. A letter that leaves the language puts n past size."""
    by_letter = skipped(system, rest)[:, -system.base :]  # Without the column of an added padding.
    return np.where(np.array(system.padded) == DEAD, size, np.minimum(by_letter, size))


def _spread(
    system: System, terms: list[Term], length: int, size: int, tables: list[Array]
) -> Iterator[Array]:
    """Grow all w of one length letter by letter, in blocks, and carry each term's state and n."""
    moves, accepting = np.array(system.padded), np.array(system.accepting)

    def read(word: str, after: int, state: Array, n: Array) -> tuple[Array, Array]:
        for i, letter in enumerate(word, 1):
            a = system.letters.index(letter)
            state, n = moves[:, a].take(state), n + tables[after + len(word) - i][:, a].take(state)
        return state, n

    def branch(term: Term, rest: int, state: Array, n: Array) -> tuple[Array, Array]:
        if not term.middle:
            return state.repeat(system.base), n.repeat(system.base)
        order = slice(None, None, -1 if term.middle == "~w" else 1)
        added = tables[rest + len(term.suffix)][:, order].take(state, axis=0)
        return moves[:, order].take(state, axis=0).ravel(), n.repeat(system.base) + added.ravel()

    def grow(tracks: list[tuple[Array, Array]], rest: int) -> Iterator[Array]:
        if not rest:
            tracks = [read(t.suffix, 0, *track) for t, track in zip(terms, tracks, strict=True)]
            tracks = [(q, np.where(accepting.take(q), n, size)) for q, n in tracks]
        alive = np.flatnonzero(np.all([n < size for _, n in tracks], axis=0))
        step = max(BLOCK // system.base**rest, min(BLOCK, 256))
        for lo in range(0, len(alive), step):
            block = [
                (q.take(alive[lo : lo + step]), n.take(alive[lo : lo + step])) for q, n in tracks
            ]
            if rest:
                pairs = zip(terms, block, strict=True)
                yield from grow([branch(t, rest - 1, *track) for t, track in pairs], rest - 1)
            else:
                yield np.array([n for _, n in block])

    def start(term: Term) -> tuple[Array, Array]:
        after = length + len(term.suffix) if term.middle else 0
        return read(term.prefix, after, np.array([START]), np.zeros(1, np.int64))

    return grow([start(term) for term in terms], length)
