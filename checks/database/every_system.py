"""The checks for every system: each cell against its definition, and table against table."""

from functools import partial

import numpy as np

from ...words.data.kinds import TRIE_COLUMNS
from ..direct import Array, Words, binomials
from .bookkeeping import bookkeeping
from .windows import MISSING, Check, Failure, Tally, Window, compare, widened


def _once_each(window: Window) -> Tally:
    return compare(window.indices, window.counts, np.ones_like(window.counts), "number of rows")


def _entries_once_each(window: Window) -> Tally:
    """Each row has S(n) entries, in different columns. With `_entries`, no other can be missing."""
    expected = Words(window.system, window.indices).word_nodes
    tally = compare(window.indices, window.counts, expected, "number of entries")
    n, k = window.n, window["k"]
    in_next_row = n[1:] > n[:-1]
    further_right = (n[1:] == n[:-1]) & (k[1:] > k[:-1])
    if not (in_next_row | further_right).all():
        order = np.lexsort((k, n))
        n, k = n[order], k[order]
        for i in np.flatnonzero((n[1:] == n[:-1]) & (k[1:] == k[:-1]))[:1]:
            copies = int(((n == n[i]) & (k == k[i])).sum())
            tally = tally.plus(Tally(0, Failure(int(n[i]), copies, 1, f"entries at k = {k[i]}")))
    return tally


def _entries(window: Window) -> Tally:
    n, k, value = window.n, window["k"], window["value"]
    inside = (k >= 0) & (k <= n)
    expected = np.where(inside, binomials(window.system, n, np.where(inside, k, 0)), 0)
    wrong = np.flatnonzero((value != expected) | (expected == 0))
    if not len(wrong):
        return Tally(len(n))
    i = wrong[n[wrong].argmin()]
    stored = None if value[i] == MISSING else int(value[i])
    return Tally(len(n), Failure(int(n[i]), stored, int(expected[i]) or "no entry", f"k = {k[i]}"))


def _column(name: str, window: Window) -> Tally:
    return window.holds(name, getattr(window.words, name))


def _terms_are(window: Window, n: Array, values: Array, what: str) -> Tally:
    both = n < window.stored.reach["terms"]
    return compare(n[both], window.stored.terms(n[both]), values[both], f"terms against {what}")


def _sums_of_levels(window: Window) -> Tally:
    levels = window["levels"]
    totals = np.r_[0, np.cumsum(widened(levels.flatten().fill_null(0).to_numpy()))]
    ends = np.r_[0, np.cumsum(levels.value_lengths().fill_null(0).to_numpy())]
    return _terms_are(window, window.n, np.diff(totals[ends]), "the sum of levels")


CELL_CHECKS = [
    Check("extents", "bookkeeping", None, bookkeeping),
    Check("terms.rows", "bookkeeping", "terms", _once_each),
    Check("terms.value", "Definition 2", "terms", lambda w: w.holds("value", w.words.word_nodes)),
    Check("triangle.rows", "bookkeeping", "triangle", _entries_once_each),
    Check("triangle.value", "Section 1", "triangle", _entries),
    Check("tries.rows", "bookkeeping", "tries", _once_each),
    *(
        Check(f"tries.{column}", source, "tries", partial(_column, column))
        for column, source in {
            **dict.fromkeys(["word", *TRIE_COLUMNS, "levels", "subtrees"], "Definition 3"),
            **dict.fromkeys(["word", "length"], "Definition 1"),
            **dict.fromkeys(["blocks", "subtrees"], "Definition 6"),
        }.items()
    ),
    Check(
        "terms = entries of triangle",
        "Definition 2",
        "triangle",
        lambda w: _terms_are(w, w.indices, w.counts, "the entries of the row"),
    ),
]

# Every node of a trie is a word only if the language is prefix-closed.
PREFIX_CLOSED_CHECKS = [
    Check(
        "terms = tries.nodes",
        "Remark 4",
        "tries",
        lambda w: _terms_are(w, w.n, w["nodes"], "tries.nodes"),
    ),
    Check("terms = sum of tries.levels", "Remark 4", "tries", _sums_of_levels),
]
