"""Each kind of data, described once. Its second opinion is in checks/bfiles/expected.py."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from ..binomials import binomial
from ..plumbing.integers import from_text
from ..regular import extremes, lengths, subwords, sums
from ..regular.sequence import RegularSequence
from ..systems import System
from . import examples, shapes
from .fields import Between, Draft, Kind
from .shapes import cell


def _symbol(name: str) -> str:
    return r"\mathrm{{" + name.replace("_", r"\ ") + "}}(n)"


def _regular(
    name: str, table: str, regular: Callable[[System], RegularSequence], meaning: str, draft: Draft
) -> Kind:
    """Describe a number that is linear along the word. In `tries`, it is the column of its name."""

    def value(system: System, n: int) -> int:
        return regular(system).at(n)

    column = name if table == "tries" else "value"
    kind = Kind(name, shapes.NUMBER, table, column, value, meaning, _symbol(name))
    return kind._replace(regular=regular, draft=draft)


def _by_length(name: str, between: Between, meaning: str, draft: Draft, **more: Any) -> Kind:
    def value(system: System, n: int) -> int:
        return next(between(system, n, n))

    kind = Kind(name, shapes.BY_LENGTH, "", "", value, meaning, _symbol(name), **more)
    return kind._replace(between=between, draft=draft)


def _extreme(name: str, adjective: str, sign: int) -> Kind:
    meaning = f"{adjective} number of distinct {{L}} that are scattered subwords of one of length n"
    draft = Draft(
        title=meaning,
        label=f"{adjective} numbers of subwords",
        example="the {L} of length {n} are {parts}, and they have {counts} such subwords",
        parts=examples.words_of_length,
        python=f"extreme(n, {sign})",
        pari=f"extreme(n, {sign})",
        related=("words", "terms", "totals"),
    )
    between = partial(extremes.values, largest=sign > 0)
    return _by_length(name, between, meaning, draft, offset=lambda system: len(system.rep(0)))


def _entry(system: System, index: int) -> int:
    n, k = cell(index)
    return binomial(system.rep(n), system.rep(k))


_TRIE = "the trie of the {P} that are scattered subwords of {w}"
_EXACT_TRIE = "the trie of the scattered subwords of {w} that are {P}"

TERMS = Kind(
    name="terms",
    shape=shapes.NUMBER,
    table="terms",
    column="value",
    value=lambda system, n: subwords.terms(system).at(n),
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

_STATISTICS = [
    _regular(
        "length",
        "tries",
        subwords.length,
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
    _regular(
        "blocks",
        "tries",
        subwords.blocks,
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
    _regular(
        "nodes",
        "tries",
        subwords.nodes,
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
    _regular(
        "leaves",
        "tries",
        subwords.leaves,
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
    Kind(
        name="width",
        shape=shapes.NUMBER,
        table="tries",
        column="width",
        value=lambda system, n: examples.trie(system, n).width,
        meaning=f"size of the largest level in {_TRIE}",
        symbol=_symbol("width"),
        draft=Draft(
            title=f"size of the largest level in {_EXACT_TRIE}",
            label="width of the trie",
            example="{w} is {word}, and a largest level of its trie has {parts}",
            parts=examples.widest_level,
            python="max(Counter(len(v) for v in trie(rep(n))).values())",
            pari="my(t = trie(rep(n))); vecmax([#[v | v <- t, #v == m] | m <- [0..#rep(n)]])",
            related=("words", "terms", "nodes"),
        ),
    ),
    _regular(
        "all_subwords",
        "tries",
        subwords.all_subwords,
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
]
TRIE_COLUMNS = tuple(kind.column for kind in _STATISTICS)

_KINDS = [
    TERMS,
    Kind(
        name="sums",
        shape=shapes.SUM,
        table="terms",
        column="value",
        value=sums.partial_sum,
        regular=sums.of_terms,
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
        shape=shapes.TRIANGLE,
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
            parts=examples.in_cell,
            python="occurrences(rep(k), rep(n))",
            pari="occurrences(rep(k), rep(n))",
            related=("words", "terms"),
        ),
    ),
    Kind(
        name="words",
        shape=shapes.WORD,
        table="tries",
        column="word",
        value=lambda system, n: from_text(system.rep(n) or "0"),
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
    Kind("tries", shapes.Record(TRIE_COLUMNS), "tries", "", None, f"statistics of {_TRIE}", ""),
    *_STATISTICS,
    _regular(
        "rowsums",
        "triangle",
        subwords.rowsums,
        "number of occurrences of {L} as scattered subwords of {w}",
        Draft(
            title="number of occurrences of {L} as scattered subwords of {w}",
            label="row sums",
            example="{w} is {word}, and the {L} that occur in it, with repetition, are {parts}",
            parts=examples.with_repetition,
            python="sum(occurrences(v, rep(n)) for v in subwords(rep(n)))",
            pari="vecsum([occurrences(v, rep(n)) | v <- subwords(rep(n))])",
            related=("words", "triangle", "terms"),
        ),
    ),
    _by_length(
        "counts",
        lengths.counts,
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
        series=lengths.counts_series,
    ),
    _by_length(
        "totals",
        lambda system, first, last: lengths.totals(subwords.terms(system), first, last),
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
        series=lambda system: lengths.totals_series(subwords.terms(system)),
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
    shown = word or "the empty word"
    meaning = f"number of occurrences of {shown} as a scattered subword of {{w}}"
    draft = Draft(
        title=meaning,
        label=f"column of {shown}",
        example=f"{{w}} is {{word}}, and {shown} occurs in it at the positions {{parts}}",
        parts=lambda system, n: examples.occurrences(system.rep(n), word),
        python="occurrences(column, rep(n))",
        pari="occurrences(column, rep(n))",
        related=("words", "triangle"),
    )
    kind = _regular(COLUMN + word, "triangle", partial(subwords.column, word), meaning, draft)
    index = word or r"\varepsilon"
    return kind._replace(word=word, symbol=r"\mathrm{{column}}_{{\mathrm{{" + index + "}}}}(n)")


def simplest(kind: Kind, system: System) -> Kind:
    """Return the first kind that has the same values in this system (Remark 4)."""
    return TERMS if kind.name == "nodes" and system.prefix_closed else kind
