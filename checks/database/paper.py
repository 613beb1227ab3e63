"""The paper's results that are not linear identities, each computed by its own formula."""

from collections.abc import Callable
from functools import partial
from math import comb
from typing import Any

import numpy as np

from ...plumbing import limits
from ...words.systems import System
from ..direct import PAD, Array, Words, lists
from .windows import Check, Failure, Stored, Tally, Window, compare, widened

# The matrices of Corollaries 22 and 42. In the second, the matrix at 1 is mu(01).
MU_2 = [((0, 1), (-1, 2)), ((3, -1), (4, -1))]
MU_F = [((0, 1), (-1, 2)), ((2, 0), (3, 0))]

Pair = tuple[Any, Any]
_OWN_LETTERS = 4  # So many letters at its end are walked for each word alone.


def _walk(letters: Array, start: Pair, step: Callable[[Array, Array, Array], Pair]) -> Pair:
    """Take a pair (x, y) along each word, by `step(x, y, letter)`.

    Neighbours differ only in their last letters, so the start that they share is walked once.

    >>> _walk(np.array([[1, 1], [0, 1]]), (0, 0), lambda x, y, bit: (2 * x + bit, y + 1))
    (array([2, 3]), array([2, 2]))
    """
    heads, count = letters[:-_OWN_LETTERS], letters.shape[1]
    if len(heads) and count:
        firsts = np.flatnonzero(np.r_[True, (heads[:, 1:] != heads[:, :-1]).any(axis=0)])
        sharing = np.diff(firsts, append=count)
        x, y = (part.repeat(sharing) for part in _walk(heads.take(firsts, 1), start, step))
    else:
        x, y = (np.full(count, entry, np.int64) for entry in start)
    for row in letters[-_OWN_LETTERS:]:
        x, y = step(x, y, row)
    return x, y


def _product(mu: list, letters: Array) -> Pair:
    """Return mu(last letter) ... mu(first letter) . (1, 1) for each word. PAD is the identity."""
    entries = np.array([*mu, ((1, 0), (0, 1))], np.int8).reshape(-1, 4).T

    def step(x: Array, y: Array, letter: Array) -> Pair:
        a, b, c, d = entries.take(letter, axis=1)
        return a * x + b * y, c * x + d * y

    return _walk(letters, (1, 1), step)


def _corollary_22(window: Window) -> Tally:
    return window.holds("value", _product(MU_2, window.words.letters)[0])


def _corollary_42(window: Window) -> Tally:
    letters = window.words.letters.copy()
    letters[:-1] -= letters[1:] == 1  # A 0 in front of a 1 belongs to the factor 01: make it PAD.
    return window.holds("value", _product(MU_F, letters.clip(min=PAD))[0])


def _stern(window: Window) -> Tally:
    """Go from (SB(m), SB(m+1)) to the pair at 2m or 2m + 1, along the bits of n."""

    def step(this: Array, following: Array, bit: Array) -> Pair:
        both = this + following
        return np.where(bit == 1, both, this), np.where(bit == 1, following, both)

    return window.holds("value", np.add(*_walk(window.words.letters, (0, 1), step)))


def _farey(window: Window) -> Tally:
    """Walk down from 0/1 with the denominators of the two fractions that enclose the node."""

    def step(left: Array, right: Array, letter: Array) -> Pair:
        # The first step is from 0/1 to 1/2, which lies between 0/1 and 1/1.
        is_first = (right == 0) & (letter == 1)
        mediant = left + right
        left = np.where(letter == 1, mediant, left)
        right = np.where(letter == 0, mediant, right)
        return left, np.where(is_first, 1, right)

    return window.holds("value", np.add(*_walk(window.words.letters, (1, 0), step)))


def _proposition_38(window: Window) -> Tally:
    def step(product: Array, zeros: Array, letter: Array) -> Pair:
        product = np.where(letter == 1, product * (zeros + 1), product)
        return product, np.where(letter == 0, zeros + 1, 0)

    product, zeros = _walk(window.words.letters, (1, 0), step)
    expected, covered = product * (zeros + 2), window.n > 0
    return compare(window.n[covered], window["value"][covered], expected[covered], "value")


def _blocks(words: Words) -> tuple[Array, Array]:
    """Return the letter and the length of each block, by row; past the last, PAD and 0."""
    letter = np.full(words.letters.shape, PAD, np.int8)
    length = np.zeros(words.letters.shape, np.int64)
    every, block = np.arange(len(words.n)), np.full(len(words.n), -1)
    for letters, starts in zip(words.letters, words.starts, strict=True):
        block += starts
        letter[block, every] = letters
        length[block, every] += letters != PAD
    return letter, length


def _binary_subtrees(words: Words) -> Array:
    """Return #T_0, #T_1, ... by row, and then zeros (Corollary 9)."""
    _, n = _blocks(words)
    sizes = np.zeros((len(n) + 2, len(words.n)), np.int64)
    for j in reversed(range(len(n))):
        sizes[j] = n[j] * (sizes[j + 1] + 1) + sizes[j + 2]
    return sizes


def _sizes_and_nodes(window: Window, sizes: Array, nodes: Array) -> Tally:
    subtrees = window.holds("subtrees", lists(sizes, sizes > 0))
    return subtrees.plus(window.holds("nodes", nodes)._replace(cases=0))


def _corollary_9(window: Window) -> Tally:
    sizes = _binary_subtrees(window.words)
    return _sizes_and_nodes(window, sizes, 1 + sizes[0])


def _remark_10(window: Window) -> Tally:
    sizes = _binary_subtrees(window.words)
    return window.holds("all_subwords", 1 + sizes[0] + sizes[1])


def _corollary_29(window: Window) -> Tally:
    a, n = _blocks(window.words)
    sizes, letters = np.zeros_like(n), np.arange(window.system.base)[:, None]
    # The size of the subtree at the next block of each letter; 0 if the letter does not come again.
    coming = np.zeros((len(letters), len(window.n)), np.int64)
    for i in reversed(range(len(n))):
        own = (coming * (letters == a[i])).sum(axis=0)
        sizes[i] = n[i] * (1 + coming.sum(axis=0) - own) + own
        coming = np.where(letters == a[i], sizes[i], coming)
    return _sizes_and_nodes(window, sizes, 1 + coming[1:].sum(axis=0))


def _remark_17(stored: Stored) -> Tally:
    tally, total = Tally(), 0
    for length in range(stored.reach["terms"].bit_length()):
        lo, hi = 2**length // 2, 2**length
        sql = f"SELECT sum(value) FROM terms WHERE system = ? AND n >= {lo} AND n < {hi}"
        total += stored.rows(sql)[0][0] or 0
        failure = Failure(hi - 1, total, 3**length, "sum of the terms up to n")
        tally = tally.plus(Tally(1, failure if total != 3**length else None))
    return tally


def _row_sums(window: Window) -> Tally:
    values = widened(window["value"])
    sums = np.zeros(len(window.indices), values.dtype)
    np.add.at(sums, window.n - window.lo, values)
    return compare(window.indices, sums, window.indices + 1, "sum of the row")


def _pascal(window: Window) -> Tally:
    """The word 1^m has the index 2^m - 1."""
    tally = Tally()
    for m in range(window.lo.bit_length(), window.hi.bit_length()):
        n = 2**m - 1
        row = dict(zip(*(window[c][window.n == n].tolist() for c in ("k", "value")), strict=True))
        for j in range(m + 1):
            failure = Failure(n, row.get(2**j - 1), comb(m, j), f"k = {2**j - 1}")
            tally = tally.plus(Tally(1, failure if failure.stored != failure.expected else None))
    return tally


def _last_occurrences(first: int, stored: Stored) -> Tally:
    """From i = first on, i occurs last at the first word of i - 1 letters."""
    reach, tally = stored.reach["terms"], Tally()
    found = dict(
        stored.rows(
            f"SELECT value, max(n) FROM terms WHERE system = ? AND n < {reach} "
            f"AND value BETWEEN {first} AND {limits.STORED_LETTERS} GROUP BY value"
        )
    )
    for i in range(first, limits.STORED_LETTERS):
        if (n := stored.system.count(i - 2)) < reach:
            failure = Failure(found.get(i, n), found.get(i), n, f"last n with the value {i}")
            tally = tally.plus(Tally(1, failure if found.get(i) != n else None))
    return tally


_CHECKS = {
    "base2": [
        Check("subtrees by blocks", "Corollary 9", "tries", _corollary_9),
        Check("all subwords = 1 + T_0 + T_1", "Remark 10", "tries", _remark_10),
        Check("Farey denominators", "Definition 16", "terms", _farey),
        Check("2^L terms sum to 3^L", "Remark 17", None, _remark_17),
        Check("S(n) = SB(2n+1)", "Section 4", "terms", _stern),
        Check("product of matrices", "Corollary 22", "terms", _corollary_22),
        Check("row n sums to n + 1", "not in the paper", "triangle", _row_sums),
        Check("Pascal's triangle at 1^m", "Section 1", "triangle", _pascal),
    ],
    "fibonacci": [
        Check("product over runs of zeros", "Proposition 38", "terms", _proposition_38),
        Check("product of matrices", "Corollary 42", "terms", _corollary_42),
        Check("last occurrences", "Proposition 44", None, partial(_last_occurrences, 5)),
    ],
    "tribonacci": [
        Check("last occurrences", "Section 10", None, partial(_last_occurrences, 4), True),
    ],
}
_BASE_K = Check("subtrees by blocks, base k", "Corollary 29", "tries", _corollary_29)


def paper_checks(system: System) -> list[Check]:
    """Return the checks that the paper has for a system."""
    return _CHECKS.get(system.name, []) + ([_BASE_K] if system.is_plain_base else [])
