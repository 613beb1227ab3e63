"""The paper's results that are not linear identities, each computed by its own formula."""

from functools import partial
from math import comb

import numpy as np

from ...words.plumbing import limits
from ...words.systems import System
from ..direct import PAD, Array, Words, lists
from .stored import Check, Failure, Stored, Tally, Window, compare, widened

# The matrices of Corollaries 22 and 42. In the second, the matrix at 1 is mu(01).
MU_2 = [((0, 1), (-1, 2)), ((3, -1), (4, -1))]
MU_F = [((0, 1), (-1, 2)), ((2, 0), (3, 0))]


def _product(mu: list, letters: Array, start: tuple[int, int]) -> tuple[Array, Array]:
    """Return mu(last letter) ... mu(first letter) . start for each word. PAD is the identity."""
    a, b, c, d = np.array([*mu, ((1, 0), (0, 1))], np.int8).reshape(-1, 4).T
    x, y = (np.full(letters.shape[1], entry, np.int64) for entry in start)
    for row in letters:
        i = row.astype(np.intp)
        x, y = a.take(i) * x + b.take(i) * y, c.take(i) * x + d.take(i) * y
    return x, y


def _corollary_22(window: Window) -> Tally:
    return window.holds("value", _product(MU_2, window.words.letters, (1, 1))[0])


def _corollary_42(window: Window) -> Tally:
    letters = window.words.letters.copy()
    letters[:-1][letters[1:] == 1] = PAD  # This 0 belongs to the factor 01.
    return window.holds("value", _product(MU_F, letters, (1, 1))[0])


def _stern(window: Window) -> Tally:
    """Go from (SB(m), SB(m+1)) to the pair at 2m or 2m + 1, along the bits of n."""
    this, following = np.zeros_like(window.n), np.ones_like(window.n)
    for shift in reversed(range(window.hi.bit_length())):
        odd = (window.n >> shift) & 1
        this, following = this + odd * following, following + (1 - odd) * this
    return window.holds("value", this + following)


def _farey(window: Window) -> Tally:
    """Walk down from 0/1 with the denominators of the two fractions that enclose the node."""
    left, right = np.ones_like(window.n), np.zeros_like(window.n)
    for letters in window.words.letters:
        # The first step is from 0/1 to 1/2, which lies between 0/1 and 1/1.
        mediant, first = left + right, (right == 0) & (letters == 1)
        left, right = np.where(letters == 1, mediant, left), np.where(letters == 0, mediant, right)
        right += first
    return window.holds("value", left + right)


def _proposition_38(window: Window) -> Tally:
    product, zeros = np.ones_like(window.n), np.zeros_like(window.n)
    for letters in window.words.letters:
        product *= 1 + zeros * (letters == 1)
        zeros = (zeros + 1) * (letters == 0)
    n = window.n > 0
    return compare(window.n[n], window["value"][n], (product * (zeros + 2))[n], "value")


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
    return _CHECKS.get(system.name, []) + ([] if not system.is_plain_base else [_BASE_K])
