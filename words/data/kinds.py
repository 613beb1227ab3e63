"""Each kind of data, described once. Other files ask a kind for its properties, not its name."""

from collections.abc import Callable, Iterator
from enum import Enum, auto
from math import isqrt
from typing import NamedTuple

from ..binomials import binomial
from ..plumbing import limits
from ..plumbing.errors import InputError
from ..plumbing.integers import from_text
from ..regular import lengths, subwords
from ..regular.sequence import RegularSequence
from ..regular.series import Series
from ..regular.sums import partial_sum
from ..systems import System
from . import examples

Between = Callable[[System, int, int], Iterator[int]]
"""Yields the values from a first index to a last."""


class Shape(Enum):
    """How the values of a kind come from the rows of its table."""

    NUMBER = auto()  # The column in row n.
    SUM = auto()  # The sum of the column over the rows below n.
    WORD = auto()  # The word in row n.
    TRIANGLE = auto()  # The entries, read by rows under one running index.
    RECORD = auto()  # Every column of row n, so no single value.
    BY_LENGTH = auto()  # Not stored: n is a length, and the values soon pass 64 bits.


class Draft(NamedTuple):
    """A kind's own part of an OEIS draft.

    The texts have the fields of `Kind.meaning`. `example` also has {n}, its {word}, a triangle's
    {subword}, the {parts}, and the {sum} of S over them. The two programs are the value at n (and
    k), in the routines of exports/oeis/programs.py.
    """

    title: str
    label: str  # What a cross-reference calls it.
    example: str
    parts: examples.Parts
    python: str
    pari: str
    related: tuple[str, ...]  # The kinds that it is built from, or that are built from it.
    has_analogues: bool = True  # Whether the same kind in another system is worth a reference.


class Kind(NamedTuple):
    """A kind of data. Every kind has the offset 0; only an OEIS entry may start elsewhere.

    In `meaning`, {w}, {j} and {k} are the words of n, j and k, {L} is the words of the
    language, and {P} their prefixes.
    In `symbol`, which is LaTeX, {S} and {rep} stand for the paper's symbols in the system.
    """

    name: str
    shape: Shape
    table: str  # Empty if it is not stored.
    column: str
    value: Callable[[System, int], int] | None
    meaning: str
    symbol: str
    letter: str = ""  # The paper's name for it, before the subscript.
    between: Between | None = None  # For a kind that is not stored.
    draft: Draft | None = None  # For a kind that has a value.
    regular: Callable[[System], RegularSequence] | None = None  # If it has a representation.
    series: Callable[[System], Series] | None = None  # Its generating function, if rational.

    def __str__(self) -> str:
        return self.name


def cell(index: int) -> tuple[int, int]:
    """Return the row and the column of an index of a triangle that is read by rows.

    >>> [cell(i) for i in range(5)]
    [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1)]
    """
    n = (isqrt(8 * index + 1) - 1) // 2
    return n, index - n * (n + 1) // 2


def _term(system: System, n: int) -> int:
    return subwords.terms(system).at(n)


def _sums(system: System) -> RegularSequence:
    terms = subwords.terms(system)
    if len(system.minimal.moves) * terms.size > limits.SUMMED_DIMENSION:
        raise InputError(
            f"The sums of {system.spelling} need matrices past the limit: its states times the "
            f"dimension of its S may be {limits.SUMMED_DIMENSION}. Use a smaller system."
        )
    return terms.minimized().partial_sums()


def _decimal_word(system: System, n: int) -> int:
    return from_text(system.rep(n) or "0")


def _entry(system: System, index: int) -> int:
    n, k = cell(index)
    return binomial(system.rep(n), system.rep(k))


def _occurrences(system: System, index: int) -> Iterator[str]:
    n, k = cell(index)
    return examples.occurrences(system.rep(n), system.rep(k))


def _statistic(name: str, meaning: str, draft: Draft) -> Kind:
    """Describe a numeric column of `tries`, which is also an attribute of a Trie."""

    def value(system: System, n: int) -> int:
        from ..tries import Trie  # A dataclass, which would slow the start of `term S`.

        return getattr(Trie(system.rep(n), system), name)

    symbol = r"\mathrm{{" + name.replace("_", r"\ ") + "}}(n)"
    regular = getattr(subwords, name, None)
    return Kind(
        name, Shape.NUMBER, "tries", name, value, meaning, symbol, draft=draft, regular=regular
    )


def _by_length(
    name: str, between: Between, series: Callable[[System], Series], meaning: str, draft: Draft
) -> Kind:
    def value(system: System, n: int) -> int:
        return next(between(system, n, n))

    symbol = r"\mathrm{{" + name + "}}(n)"
    return Kind(
        name,
        Shape.BY_LENGTH,
        "",
        "",
        value,
        meaning,
        symbol,
        between=between,
        draft=draft,
        series=series,
    )


_TRIE = "the trie of the {P} that are scattered subwords of {w}"
_EXACT_TRIE = "the trie of the scattered subwords of {w} that are {P}"

TERMS = Kind(
    name="terms",
    shape=Shape.NUMBER,
    table="terms",
    column="value",
    value=_term,
    regular=subwords.terms,
    meaning="number of distinct {L} that are scattered subwords of {w}",
    symbol="{S}(n)",
    letter="S",
    draft=Draft(
        title="number of distinct {L} that are scattered subwords of {w}",
        label="numbers of subwords",
        example="{w} is {word}, and the {L} among its subwords are {parts}",
        parts=examples.subwords,
        python="len(subwords(rep(n)))",
        pari="#subwords(rep(n))",
        related=("words", "triangle", "sums", "totals"),
    ),
)

_KINDS = [
    TERMS,
    Kind(
        name="sums",
        shape=Shape.SUM,
        table="terms",
        column="value",
        value=partial_sum,
        regular=_sums,
        meaning="sum over j < n of the number of distinct {L} that are scattered subwords of {j}",
        symbol=r"\Sigma_{{j<n}}\,{S}(j)",
        draft=Draft(
            title="sum over 0 <= j < n of the number of distinct {L} that are scattered subwords "
            "of {j}",
            label="sums of the numbers of subwords",
            example="the first {n} {L} are {parts}, and they contribute {sum}",
            parts=examples.words_before,
            python="sum(len(subwords(rep(j))) for j in range(n))",
            pari="sum(j = 0, n - 1, #subwords(rep(j)))",
            related=("words", "terms", "triangle", "totals"),
        ),
    ),
    Kind(
        name="triangle",
        shape=Shape.TRIANGLE,
        table="triangle",
        column="value",
        value=_entry,
        meaning="number of occurrences of {k} as a scattered subword of {w}",
        symbol="a(n)",
        letter="P",
        draft=Draft(
            title="number of occurrences of {k} as a scattered subword of {w}",
            label="triangle of occurrences",
            example="{w} is {word}, and {k}, {subword}, occurs in it at the positions {parts}",
            parts=_occurrences,
            python="occurrences(rep(k), rep(n))",
            pari="occurrences(rep(k), rep(n))",
            related=("words", "terms"),
        ),
    ),
    Kind(
        name="words",
        shape=Shape.WORD,
        table="tries",
        column="word",
        value=_decimal_word,
        regular=subwords.decimal_reading,
        meaning="digits of {w}",
        symbol="{rep}(n)",
        draft=Draft(
            title="{w}, read as a decimal number",
            label="representations",
            example="the first {L} are {parts}, so {w} is {word}",
            parts=examples.words_through,
            python='int(rep(n) or "0")',
            pari="fromdigits(rep(n))",
            related=("counts",),
            has_analogues=False,
        ),
    ),
    Kind(
        name="tries",
        shape=Shape.RECORD,
        table="tries",
        column="",
        value=None,
        meaning=f"statistics of {_TRIE}",
        symbol="",
    ),
    _statistic(
        "length",
        "number of digits of {w}",
        Draft(
            title="length of {w}",
            label="lengths",
            example="{w} is {word}",
            parts=examples.letters,
            python="len(rep(n))",
            pari="#rep(n)",
            related=("words", "counts"),
        ),
    ),
    _statistic(
        "blocks",
        "number of maximal runs of equal digits in {w}",
        Draft(
            title="number of runs in {w}",
            label="numbers of runs",
            example="{w} is {word}, and its runs are {parts}",
            parts=examples.runs,
            python="len(list(groupby(rep(n))))",
            pari="my(w = rep(n)); #[i | i <- [1..#w], i == 1 || w[i] != w[i-1]]",
            related=("words",),
        ),
    ),
    _statistic(
        "nodes",
        f"number of nodes in {_TRIE}",
        Draft(
            title="number of distinct scattered subwords of {w} that are {P}",
            label="nodes of the trie",
            example="{w} is {word}, and its subwords that are {P} are {parts}",
            parts=examples.nodes,
            python="len(trie(rep(n)))",
            pari="#trie(rep(n))",
            related=("words", "terms"),
        ),
    ),
    _statistic(
        "leaves",
        f"number of leaves in {_TRIE}",
        Draft(
            title=f"number of leaves in {_EXACT_TRIE}",
            label="leaves of the trie",
            example="{w} is {word}, and the leaves of its trie are {parts}",
            parts=examples.leaves,
            python="len(trie(rep(n)) - {v[:-1] for v in trie(rep(n)) if v})",
            pari="my(t = trie(rep(n))); #setminus(t, Set([v[^#v] | v <- t, #v > 0]))",
            related=("words", "terms", "nodes"),
        ),
    ),
    _statistic(
        "width",
        f"size of the largest level in {_TRIE}",
        Draft(
            title=f"size of the largest level in {_EXACT_TRIE}",
            label="width of the trie",
            example="{w} is {word}, and a largest level of its trie has {parts}",
            parts=examples.widest_level,
            python="max(Counter(len(v) for v in trie(rep(n))).values())",
            pari="my(t = trie(rep(n))); vecmax([#[v | v <- t, #v == m] | m <- [0..#rep(n)]])",
            related=("words", "terms", "nodes"),
        ),
    ),
    _statistic(
        "all_subwords",
        "number of distinct scattered subwords of {w}",
        Draft(
            title="number of distinct scattered subwords of {w}",
            label="numbers of all subwords",
            example="{w} is {word}, and its subwords are {parts}",
            parts=examples.all_subwords,
            python="count_subwords(rep(n))",
            pari="count_subwords(rep(n))",
            related=("words", "terms"),
        ),
    ),
    _by_length(
        "counts",
        lengths.counts,
        lengths.counts_series,
        "number of {L} of length at most n",
        Draft(
            title="number of {L} of length at most n",
            label="numbers of representations by length",
            example="the {L} of length at most {n} are {parts}",
            parts=examples.words_by_length,
            python="sum(completions(1, m) for m in range(n + 1))",
            pari="sum(m = 0, n, completions(1, m))",
            related=("words",),
            has_analogues=False,
        ),
    ),
    _by_length(
        "totals",
        lambda system, first, last: lengths.totals(subwords.terms(system), first, last),
        lambda system: lengths.totals_series(subwords.terms(system)),
        "sum, over the {L} of length at most n, of the number of distinct {L} that are "
        "scattered subwords",
        Draft(
            title="number of pairs (u, v) of {L} such that u has length at most n and v is a "
            "scattered subword of u",
            label="numbers of subwords, summed by length",
            example="the choices for u are {parts}, and they contribute {sum}",
            parts=examples.words_by_length,
            python="sum(pairs(1, 1, m) for m in range(n + 1))",
            pari="sum(m = 0, n, pairs(1, 1, m))",
            related=("words", "terms", "sums"),
        ),
    ),
]
KINDS = {kind.name: kind for kind in _KINDS}

TRIE_COLUMNS = tuple(
    kind.column for kind in _KINDS if kind.table == "tries" and kind.shape is Shape.NUMBER
)


def simplest(kind: Kind, system: System) -> Kind:
    """Return the first kind that has the same values in this system (Remark 4)."""
    return TERMS if kind.name == "nodes" and system.prefix_closed else kind
