"""Holding a claim against the stored terms, in every case that they reach."""

from collections.abc import Iterator

import numpy as np

from ...proofs.contexts import kernel_suffix
from ...proofs.formulas.trees import Call, Kernel, Node, Sum, Word, combination, variables
from ...proofs.reading.documents import read
from ...proofs.reading.identities import Identity
from ...proofs.reading.symbols import PLACE_VALUES
from ...proofs.statements.evaluation import Evaluator
from ...proofs.statements.marks import exponents
from ...words.automata import DEAD, START
from ...words.systems import System
from ..direct import Array, skipped
from .claims import Claim
from .windows import MISSING, Stored, Tally, compare, widened

BLOCK = 1 << 17


def hold(claim: Claim, stored: Stored) -> Tally:
    """Check a claim in every case whose terms are all stored. A failure names its first term."""
    [identity] = read(claim.identity, claim.system)
    calls = [call for call in dict.fromkeys(identity.calls()) if call.name not in PLACE_VALUES]
    arguments, size, tally = [call.argument for call in calls], stored.reach["terms"], Tally()
    if any(isinstance(argument, Word | Kernel) for argument in arguments):
        system = identity.names.plain
        cases = _cases_of_words(system, [_word(argument, system) for argument in arguments], size)
    else:
        cases = _cases_of_numbers(identity, arguments, size)

    def value(side: Node, values: Array) -> Array:
        match side:
            case Call():
                return values[calls.index(side)]
            case Sum(terms, constant):
                return sum((c * value(term, values) for c, term in terms), np.array(constant))
        return np.full(values.shape[1], Evaluator(identity)(side, {}))

    for indices in cases:
        values = np.array([stored.terms(n) for n in indices])
        whole = (values != MISSING).all(axis=0)  # A missing row is another check's finding.
        if not whole.all():
            indices, values = indices[:, whole], values[:, whole]
        values = widened(values)
        left, right = (value(side, values) for side in identity.statement.claim.sides)
        tally = tally.plus(compare(indices[0], left, right))
    return tally


def _cases_of_numbers(identity: Identity, arguments: list[Node], size: int) -> Iterator[Array]:
    """Yield the arguments (by row) for each case (by column) that keeps them all below size.

    A claim has at most one exponent, from 1 on, and one other variable r. At a fixed exponent, each
    argument and each condition is linear in r, so the cases are a range.
    """
    evaluate, lengths = Evaluator(identity), exponents(identity)
    names = variables(*identity.statement.sides)
    at_least_zero = [combination([(-1, argument)], size - 1) for argument in arguments]
    for chain in identity.statement.conditions:
        for left, sign, right in chain.links():
            smaller, larger = (right, left) if sign == ">=" else (left, right)
            gap = 1 if sign == "<" else 0
            at_least_zero.append(combination([(1, larger), (-1, smaller)], -gap))

    def line(node: Node, length: int) -> tuple[int, int]:
        """Return the a and the b of a node whose value is a * r + b."""
        cases = ({name: length if name in lengths else r for name in names} for r in (0, 1))
        at_zero, at_one = (int(evaluate(node, case)) for case in cases)
        return at_one - at_zero, at_zero

    longest = len(identity.names.plain.rep(size))
    for length in range(1, longest + 1) if lengths else [0]:
        cases = _solutions([line(node, length) for node in at_least_zero])
        lines = [line(argument, length) for argument in arguments]
        for lo in range(cases.start, cases.stop, BLOCK):
            r = np.arange(lo, min(lo + BLOCK, cases.stop))
            yield np.array([a * r + b for a, b in lines])


def _solutions(bounds: list[tuple[int, int]]) -> range:
    """Return the r >= 0 with a * r + b >= 0 for each (a, b). A claim without r has the case 0.

    >>> _solutions([(2, -3), (-1, 5)]), _solutions([(0, 1)]), _solutions([(0, -1)])
    (range(2, 6), range(0, 1), range(0, 0))
    """
    if any(b < 0 for a, b in bounds if a == 0):
        return range(0)
    first = max([0, *(-(b // a) for a, b in bounds if a > 0)])
    last = min((b // -a for a, b in bounds if a < 0), default=0)
    return range(first, last + 1)


def _word(argument: Node, system: System) -> Word:
    """Write an argument as letters round w. In a claim with kernel maps, w is the word of n."""
    if isinstance(argument, Word):
        return argument
    suffix = kernel_suffix(system, argument.letters) if isinstance(argument, Kernel) else ""
    return Word("", "w", suffix or "")


def _cases_of_words(system: System, terms: list[Word], size: int) -> Iterator[Array]:
    """Yield the n of each term (by row) for each w (by column) that keeps them all below size."""
    longest = len(system.rep(size - 1)) if size else 0
    if system.pads_with_zeros and not any(term.mirrored or term.prefix for term in terms):
        lengths = [longest]  # A shorter w is the same case as one of these with leading zeros.
    else:
        lengths = range(longest + 1)
    most_letters = longest + max(map(_fixed, terms))
    tables = [_moves(system, rest, size) for rest in range(most_letters + 1)]
    for length in lengths:
        yield from _spread(system, terms, length, size, tables)


def _fixed(term: Word) -> int:
    return len(term.prefix + term.suffix)


def _moves(system: System, rest: int, size: int) -> Array:
    """Tabulate what each letter adds to n. A letter that leaves the language puts n past size."""
    by_letter = skipped(system, rest)[:, -system.base :]  # Without the column of an added padding.
    return np.where(np.array(system.padded) == DEAD, size, np.minimum(by_letter, size))


def _spread(
    system: System, terms: list[Word], length: int, size: int, tables: list[Array]
) -> Iterator[Array]:
    """Grow all w of one length letter by letter, in blocks, and carry each term's state and n."""
    moves, accepting = np.array(system.padded), np.array(system.accepting)

    def read(word: str, after: int, state: Array, n: Array) -> tuple[Array, Array]:
        for i, letter in enumerate(word, 1):
            a = system.letters.index(letter)
            rest = after + len(word) - i
            n = n + tables[rest][:, a].take(state)
            state = moves[:, a].take(state)
        return state, n

    def branch(term: Word, rest: int, state: Array, n: Array) -> tuple[Array, Array]:
        order = slice(None, None, -1 if term.mirrored else 1)
        added = tables[rest + len(term.suffix)][:, order].take(state, axis=0)
        return moves[:, order].take(state, axis=0).ravel(), n.repeat(system.base) + added.ravel()

    def grow(tracks: list[tuple[Array, Array]], rest: int) -> Iterator[Array]:
        if not rest:
            tracks = [read(t.suffix, 0, *track) for t, track in zip(terms, tracks, strict=True)]
            tracks = [(q, np.where(accepting.take(q), n, size)) for q, n in tracks]
        alive = np.flatnonzero(np.all([n < size for _, n in tracks], axis=0))
        step = max(BLOCK // system.base**rest, min(BLOCK, 256))
        for lo in range(0, len(alive), step):
            chosen = alive[lo : lo + step]
            block = [(q.take(chosen), n.take(chosen)) for q, n in tracks]
            if rest:
                pairs = zip(terms, block, strict=True)
                yield from grow([branch(t, rest - 1, *track) for t, track in pairs], rest - 1)
            else:
                yield np.array([n for _, n in block])

    def start(term: Word) -> tuple[Array, Array]:
        after = length + len(term.suffix)
        return read(term.prefix, after, np.array([START]), np.zeros(1, np.int64))

    return grow([start(term) for term in terms], length)
