"""Each kind of data, described once. Its second opinion is in checks/bfiles/expected.py."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import groupby, islice
from typing import NamedTuple

from ...plumbing.integers import from_text
from ..binomials import binomial
from ..regular import extremes, lengths, subwords, sums
from ..regular.sequence import RegularSequence
from ..regular.series import Series
from ..systems import System
from . import examples, shapes
from .shapes import Shape, cell


class Kind(NamedTuple):
    """A kind of data. Other files ask a kind or its shape for a property, not for its name.

    In `meaning` and `title`, {w}, {j} and {k} are the words of n, j and k, {L} is the words of the
    language, and {P} their prefixes. `example` also has {n}, its {word}, a triangle's {subword},
    the {parts}, their {counts} S, and the {sum} of those.
    """

    name: str
    meaning: str
    table: str = ""  # Empty if it is not stored.
    shape: Shape = shapes.NUMBER
    symbol: str = ""  # LaTeX, if not the name. {S} and {rep} are the paper's symbols in the system.
    letter: str = ""  # The paper's name for it, before the subscript.
    word: str | None = None  # If it has only one column of the triangle, the word of that column.
    offset: Callable[[System], int] = lambda _: 0

    # Its values: at one n, by a representation, or from a first length to a last. One is enough.
    at: Callable[[System, int], int] | None = None
    regular: Callable[[System], RegularSequence] | None = None
    between: Callable[[System, int, int], Iterator[int]] | None = None
    series: Callable[[System], Series] | None = None  # Its generating function, if rational.

    # Its part of an OEIS draft.
    title: str = ""  # If it is not `meaning`.
    label: str = ""  # What a cross-reference calls it.
    example: str = ""
    parts: Callable[[System, int], Iterable[str]] = lambda *_: ()  # What the value at n counts.
    python: str = ""  # The value at n (and k), in the routines of exports/oeis/routines.py.
    pari: str = ""
    related: tuple[str, ...] = ()  # The kinds that it is built from, or that are built from it.
    has_analogues: bool = True  # Whether the same kind in another system is worth a reference.

    @property
    def column(self) -> str:
        """The column of its table that it is read from."""
        if self.table != "tries":
            return "value"
        return "word" if self.shape.is_word else self.name

    @property
    def is_stored_as_it_is(self) -> bool:
        """Whether the value at n is one cell of a table that has a row for each n."""
        return self.shape is shapes.NUMBER and self.table != "triangle"

    def value(self, system: System, n: int) -> int:
        """Return the value at one n."""
        if self.at:
            return self.at(system, n)
        if self.regular:
            return self.regular(system).at(n)
        assert self.between, "require_numbers refuses a kind with no single value"
        return next(self.between(system, n, n))

    def __str__(self) -> str:
        return self.name


def _extreme(name: str, adjective: str, sign: int) -> Kind:
    return Kind(
        name,
        f"{adjective} number, over the {{L}} u of length n, of distinct {{L}} that are scattered "
        "subwords of u",
        shape=shapes.BY_LENGTH,
        offset=lambda system: len(system.rep(0)),
        between=partial(extremes.values, largest=sign > 0),
        label=f"{adjective} numbers of subwords",
        example="the {L} of length {n} are {parts}, and they have {counts} such subwords",
        parts=lambda system, n: map(system.rep, range(system.count(n - 1), system.count(n))),
        python=f"extreme(n, {sign})",
        pari=f"extreme(n, {sign})",
        related=("words", "terms", "totals"),
    )


_TRIE = "the trie of the {P} that are scattered subwords of {w}"
_EXACT_TRIE = "the trie of the scattered subwords of {w} that are {P}"

TERMS = Kind(
    "terms",
    "number of distinct {L} that are scattered subwords of {w}",
    table="terms",
    symbol="{S}(n)",
    letter="S",
    regular=subwords.terms,
    label="numbers of subwords",
    example="{w} is {word}, and the {L} among its subwords are {parts}",
    parts=examples.subwords,
    python="len(subwords(rep(n)))",
    pari="#subwords(rep(n))",
    related=("words", "triangle", "sums", "totals"),
)

_STATISTICS = [
    Kind(
        "length",
        "number of digits of {w}",
        table="tries",
        regular=subwords.length,
        title="length of {w}",
        label="lengths",
        example="{w} is {word}",
        parts=System.rep,
        python="len(rep(n))",
        pari="#rep(n)",
        related=("words", "counts"),
    ),
    Kind(
        "blocks",
        "number of maximal runs of equal digits in {w}",
        table="tries",
        regular=subwords.blocks,
        title="number of runs in {w}",
        label="numbers of runs",
        example="{w} is {word}, and its runs are {parts}",
        parts=lambda system, n: ("".join(run) for _, run in groupby(system.rep(n))),
        python="len(list(groupby(rep(n))))",
        pari="my(w = rep(n)); #[i | i <- [1..#w], i == 1 || w[i] != w[i-1]]",
        related=("words",),
    ),
    Kind(
        "nodes",
        f"number of nodes in {_TRIE}",
        table="tries",
        regular=subwords.nodes,
        title="number of distinct scattered subwords of {w} that are {P}",
        label="nodes of the trie",
        example="{w} is {word}, and its subwords that are {P} are {parts}",
        parts=examples.nodes,
        python="len(trie(rep(n)))",
        pari="#trie(rep(n))",
        related=("words", "terms"),
    ),
    Kind(
        "leaves",
        f"number of leaves in {_TRIE}",
        table="tries",
        regular=subwords.leaves,
        title=f"number of leaves in {_EXACT_TRIE}",
        label="leaves of the trie",
        example="{w} is {word}, and the leaves of its trie are {parts}",
        parts=examples.leaves,
        python="len(trie(rep(n)) - {v[:-1] for v in trie(rep(n)) if v})",
        pari="my(t = trie(rep(n))); #setminus(t, Set([v[^#v] | v <- t, #v > 0]))",
        related=("words", "terms", "nodes"),
    ),
    Kind(
        "width",
        f"size of the largest level in {_TRIE}",
        table="tries",
        at=lambda system, n: examples.trie(system, n).width,
        title=f"size of the largest level in {_EXACT_TRIE}",
        label="width of the trie",
        example="{w} is {word}, and a largest level of its trie has {parts}",
        parts=examples.widest_level,
        python="max(Counter(len(v) for v in trie(rep(n))).values())",
        pari="my(t = trie(rep(n))); vecmax([#[v | v <- t, #v == m] | m <- [0..#rep(n)]])",
        related=("words", "terms", "nodes"),
    ),
    Kind(
        "all_subwords",
        "number of distinct scattered subwords of {w}",
        table="tries",
        regular=subwords.all_subwords,
        label="numbers of all subwords",
        example="{w} is {word}, and its subwords are {parts}",
        parts=examples.all_subwords,
        python="count_subwords(rep(n))",
        pari="count_subwords(rep(n))",
        related=("words", "terms"),
    ),
]
TRIE_COLUMNS = tuple(kind.column for kind in _STATISTICS)

_KINDS = [
    TERMS,
    Kind(
        "sums",
        "sum over j < n of the number of distinct {L} that are scattered subwords of {j}",
        table="terms",
        shape=shapes.SUM,
        symbol=r"\Sigma_{{j<n}}\,{S}(j)",
        at=sums.partial_sum,
        regular=sums.of_terms,
        title="sum over 0 <= j < n of the number of distinct {L} that are scattered subwords "
        "of {j}",
        label="sums of the numbers of subwords",
        example="the first {n} {L} are {parts}, and they contribute {sum}",
        parts=lambda system, n: islice(system.words(), n),
        python="sum(len(subwords(rep(j))) for j in range(n))",
        pari="sum(j = 0, n - 1, #subwords(rep(j)))",
        related=("words", "terms", "triangle", "totals"),
    ),
    Kind(
        "triangle",
        "number of occurrences of {k} as a scattered subword of {w}",
        table="triangle",
        shape=shapes.TRIANGLE,
        symbol="a(n)",
        letter="P",
        at=lambda system, i: binomial(*map(system.rep, cell(i))),
        title="triangle read by rows: T(n,k) is the number of occurrences of {k} as a scattered "
        "subword of {w}, 0 <= k <= n",
        label="triangle of occurrences",
        example="{w} is {word}, and {k}, {subword}, occurs in it at the positions {parts}",
        parts=lambda system, i: examples.occurrences(*map(system.rep, cell(i))),
        python="occurrences(rep(k), rep(n))",
        pari="occurrences(rep(k), rep(n))",
        related=("words", "terms"),
    ),
    Kind(
        "words",
        "digits of {w}",
        table="tries",
        shape=shapes.WORD,
        symbol="{rep}(n)",
        at=lambda system, n: from_text(system.rep(n) or "0"),
        regular=subwords.decimal_reading,
        title="{w}, read as a decimal number",
        label="representations",
        example="the first {L} are {parts}, so {w} is {word}",
        parts=lambda system, n: islice(system.words(), n + 1),
        python='int(rep(n) or "0")',
        pari="fromdigits(rep(n))",
        related=("counts",),
        has_analogues=False,
    ),
    Kind("tries", f"statistics of {_TRIE}", table="tries", shape=shapes.Record(TRIE_COLUMNS)),
    *_STATISTICS,
    Kind(
        "rowsums",
        "number of occurrences of {L} as scattered subwords of {w}",
        table="triangle",
        regular=subwords.rowsums,
        label="row sums",
        example="{w} is {word}, and the {L} that occur in it, with repetition, are {parts}",
        parts=examples.with_repetition,
        python="sum(occurrences(v, rep(n)) for v in subwords(rep(n)))",
        pari="vecsum([occurrences(v, rep(n)) | v <- subwords(rep(n))])",
        related=("words", "triangle", "terms"),
    ),
    Kind(
        "counts",
        "number of {L} of length at most n",
        shape=shapes.BY_LENGTH,
        between=lengths.counts,
        series=lengths.counts_series,
        label="numbers of representations by length",
        example="the {L} of length at most {n} are {parts}",
        parts=lambda system, n: islice(system.words(), system.count(n)),
        python="sum(completions(1, m) for m in range(n + 1))",
        pari="sum(m = 0, n, completions(1, m))",
        related=("words",),
        has_analogues=False,
    ),
    Kind(
        "totals",
        "sum, over the {L} of length at most n, of the number of distinct {L} that are "
        "scattered subwords",
        shape=shapes.BY_LENGTH,
        between=lambda system, first, last: lengths.totals(subwords.terms(system), first, last),
        series=lambda system: lengths.totals_series(subwords.terms(system)),
        title="number of pairs (u, v) of {L} such that u has length at most n and v is a "
        "scattered subword of u",
        label="numbers of subwords, summed by length",
        example="the choices for u are {parts}, and they contribute {sum}",
        parts=lambda system, n: islice(system.words(), system.count(n)),
        python="sum(pairs(1, 1, m) for m in range(n + 1))",
        pari="sum(m = 0, n, pairs(1, 1, m))",
        related=("words", "terms", "sums"),
    ),
    _extreme("most", "greatest", sign=1),
    _extreme("least", "least", sign=-1),
]
KINDS = {kind.name: kind for kind in _KINDS}

COLUMN = "column-"
"""With a word after it, this names one more kind."""


@cache
def column_kind(word: str) -> Kind:
    """Describe the column of a word in the triangle."""
    shown, index = word or "the empty word", word or r"\varepsilon"
    return Kind(
        COLUMN + word,
        f"number of occurrences of {shown} as a scattered subword of {{w}}",
        table="triangle",
        symbol=r"\mathrm{{column}}_{{\mathrm{{" + index + "}}}}(n)",
        word=word,
        regular=partial(subwords.column, word),
        label=f"column of {shown}",
        example=f"{{w}} is {{word}}, and {shown} occurs in it at the positions {{parts}}",
        parts=lambda system, n: examples.occurrences(system.rep(n), word),
        python="occurrences(column, rep(n))",
        pari="occurrences(column, rep(n))",
        related=("words", "triangle"),
    )


def simplest(kind: Kind, system: System) -> Kind:
    """Return the first kind that has the same values in this system (Remark 4)."""
    return TERMS if kind.name == "nodes" and system.prefix_closed else kind
