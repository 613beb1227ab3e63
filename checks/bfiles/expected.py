"""The values of any name of data at many indices, by the second method and with no database."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, groupby, pairwise
from operator import attrgetter, methodcaller
from typing import Any

import numpy as np

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...plumbing.integers import brief, to_text
from ...words.binomials import binomial
from ...words.data.sequences import Data, Origin
from ...words.data.shapes import cell
from ...words.systems import System
from ..direct import INDEX_BOUND, Array, Words, binomials
from . import backwards

CELLS = 1 << 22  # The size of an array of letters.
FEW = 8  # Arrays do not repay their making for so few indices.
_OWN_TERMS = 10_000  # So many of a user's own terms are asked for at once.
_NEAR = 100  # A sum is found from the one before, if that is at most so many terms away.


class Method:
    """The second method for one kind of data of one system."""

    def __init__(self, system: System) -> None:
        self.system = system

    def values(self, indices: list[int]) -> Sequence[int | str]:
        """Return the value at each index, as an integer or in its decimal digits."""
        raise NotImplementedError

    def at_once(self, largest: int) -> int:
        """Say how many indices up to `largest` to ask for at once."""
        if not _fits_arrays(largest):
            return 2 * FEW
        return max(64, CELLS // self.cells(len(self.system.rep(largest))))

    def cells(self, letters: int) -> int:
        """Count the cells that an array needs for a word of this length."""
        return letters + 1


def _fits_arrays(n: int) -> bool:
    return n < INDEX_BOUND // 2


def _suits_arrays(indices: list[int]) -> bool:
    return len(indices) > FEW and _fits_arrays(max(indices))


class _Statistic(Method):
    """A function of the word: `of_words` for many at once, and `of_word` for one."""

    def __init__(
        self, of_words: Callable[[Words], Any], of_word: Callable[..., int | str], system: System
    ) -> None:
        super().__init__(system)
        self.of_words, self.of_word = of_words, of_word

    def values(self, indices: list[int]) -> Sequence[int | str]:
        if self.suits_arrays(indices):
            n = np.fromiter(indices, np.int64, len(indices))
            return self.of_words(Words(self.system, n)).tolist()
        return [self.of_word(self.system, backwards.word_of(self.system, n)) for n in indices]

    def suits_arrays(self, indices: list[int]) -> bool:
        return _suits_arrays(indices)


class _Width(_Statistic):
    def cells(self, letters: int) -> int:
        return (letters + 1) * len(self.system.moves)

    def suits_arrays(self, indices: list[int]) -> bool:
        return _suits_arrays(indices) and max(indices) < self.system.count(limits.WIDTH_LETTERS)


class _Digits(_Statistic):
    def values(self, indices: list[int]) -> Sequence[int | str]:
        return [word or "0" for word in super().values(indices)]


def _column(column: str, system: System) -> Method:
    def of_word(_: System, word: str) -> int:
        return binomial(word[::-1], column[::-1])

    return _Statistic(methodcaller("column", column), of_word, system)


_terms = partial(_Statistic, attrgetter("word_nodes"), backwards.word_nodes)


def _stretches(indices: list[int], widest_step: int) -> list[list[int]]:
    """Sort the indices, and cut them wherever two lie further apart than this.

    >>> _stretches([9, 1, 3, 1], 2)
    [[1, 3], [9]]
    """
    ordered = sorted(set(indices))
    stretches = [[ordered[0]]]
    for previous, n in pairwise(ordered):
        if n - previous > widest_step:
            stretches.append([])
        stretches[-1].append(n)
    return stretches


class _Own(Method):
    """A user's own sequence, as it was given or by plain recursion, and never by its matrices."""

    def __init__(self, origin: Origin, system: System) -> None:
        super().__init__(system)
        self.origin = origin

    def values(self, indices: list[int]) -> Sequence[int | str]:
        found = {}
        for stretch in _stretches(indices, 1):
            found.update(zip(stretch, self.origin.values(stretch[0], stretch[-1]), strict=True))
        return [found[n] for n in indices]

    def at_once(self, largest: int) -> int:
        origin = self.origin
        if origin.last is not None and largest > origin.last:
            end = f"The terms of {origin.description} end at n = {brief(origin.last)}."
            raise InputError(f"{end} {origin.ending}".strip())
        return _OWN_TERMS


class _Sums(Method):
    def values(self, indices: list[int]) -> Sequence[int | str]:
        found = {}
        for stretch in _stretches(indices, _NEAR):
            first = backwards.sum_below(self.system, stretch[0])
            sums = accumulate(self._between(stretch[0], stretch[-1], len(indices)), initial=first)
            wanted = set(stretch)
            found |= {n: value for n, value in enumerate(sums, stretch[0]) if n in wanted}
        return [found[n] for n in indices]

    def _between(self, first: int, end: int, step: int) -> Iterator[int]:
        terms = _terms(self.system)
        for start in range(first, end, step):
            yield from map(int, terms.values(list(range(start, min(start + step, end)))))


class _Triangle(Method):
    def values(self, indices: list[int]) -> Sequence[int | str]:
        if _suits_arrays(indices):
            return binomials(self.system, *_cells(indices)).tolist()
        cells = [cell(i) for i in indices]
        words = {n: backwards.word_of(self.system, n)[::-1] for pair in cells for n in pair}
        return [binomial(words[n], words[k]) for n, k in cells]

    def at_once(self, largest: int) -> int:
        return super().at_once(cell(largest)[0]) if _fits_arrays(largest) else 2 * FEW


def _cells(indices: list[int]) -> tuple[Array, Array]:
    """Return the row and the column of each index of a triangle that is read by rows."""
    top, bottom = cell(min(indices))[0], cell(max(indices))[0]
    if bottom - top > len(indices):
        n, k = np.array([cell(i) for i in indices]).T
        return n, k
    rows, flat = np.arange(top, bottom + 1), np.fromiter(indices, np.int64, len(indices))
    starts = rows * (rows + 1) // 2
    places = np.searchsorted(starts, flat, side="right") - 1
    return rows[places], flat - starts[places]


class _ByLength(Method):
    """A sequence that is computed from its start. It goes on from where it was last asked."""

    def __init__(self, sequence: Callable[[System], Iterator[int | None]], system: System) -> None:
        super().__init__(system)
        self.start = lambda: enumerate(sequence(system))
        self.rest, self.length, self.value = self.start(), -1, 0

    def values(self, indices: list[int]) -> Sequence[int | str]:
        found = {n: self._at(n) for n in sorted(set(indices))}
        return [found[n] for n in indices]

    def _at(self, length: int) -> int:
        if length < self.length:
            self.rest, self.length = self.start(), -1
        while self.length < length:
            self.length = limits.LETTERS + 1  # If a limit ends the sequence, it must start again.
            self.length, self.value = next(self.rest)
        if self.value is None:
            raise InputError(f"No word has {length} letters, so there is no value at that n.")
        return self.value

    def at_once(self, largest: int) -> int:
        if largest > limits.LETTERS:
            raise InputError(f"Here n is a length, and the limit is {limits.LETTERS} letters.")
        return 256


METHODS: dict[str, Callable[[System], Method]] = {
    "terms": _terms,
    "sums": _Sums,
    "triangle": _Triangle,
    "words": partial(_Digits, attrgetter("word"), lambda _, word: word),
    "length": partial(_Statistic, attrgetter("length"), lambda _, word: len(word)),
    "blocks": partial(_Statistic, attrgetter("blocks"), lambda _, word: len(list(groupby(word)))),
    "nodes": partial(_Statistic, attrgetter("nodes"), backwards.nodes),
    "leaves": partial(_Statistic, attrgetter("leaves"), backwards.leaves),
    "width": partial(_Width, attrgetter("width"), backwards.width),
    "all_subwords": partial(_Statistic, attrgetter("all_subwords"), backwards.all_subwords),
    "rowsums": partial(_Statistic, attrgetter("rowsums"), backwards.rowsums),
    "counts": partial(_ByLength, backwards.counts),
    "totals": partial(_ByLength, backwards.totals),
    "most": partial(_ByLength, partial(backwards.extremes, largest=True)),
    "least": partial(_ByLength, partial(backwards.extremes, largest=False)),
}
"""One entry for each kind of data that has a single value at each index, except the columns."""


def _method_for(data: Data) -> Method:
    if data.origin:
        return _Own(data.origin, data.system)
    if data.kind.word is not None:
        return _column(data.kind.word, data.system)
    return METHODS[data.kind.name](data.system)


class Expected:
    """The right values of some data. An index past a limit raises an InputError.

    >>> from pascalwords.words.data.names import parse_name
    >>> Expected(parse_name("A301977")).values([0, 1, 2, 5])
    [None, 1, 2, 4]
    """

    def __init__(self, data: Data) -> None:
        self.data, self.method = data, _method_for(data)
        self.computed_from = data.offset + len(data.initial)

    def at_once(self, largest: int) -> int:
        """Say how many indices up to `largest` to ask for at once, so that memory stays bounded."""
        # Stern's sequence is not in the order of its source, which is furthest at the odd indices.
        if self.data.stern and largest % 2 == 0:
            largest += 1
        last = max(largest, self.computed_from)
        return self.method.at_once(self.data.source_index(last))

    def values(self, indices: list[int]) -> list[int | str | None]:
        """Return each a(i), or None where the sequence has no such index. A word is text."""
        data, first = self.data, self.computed_from
        has_others = min(indices, default=first) < first
        computed = [i for i in indices if i >= first] if has_others else indices
        sources = computed if data.is_source else [data.source_index(i) for i in computed]
        values: Any = self.method.values(sources) if sources else []
        if data.add:
            values = [value + data.add for value in values]
        if not has_others:
            return list(values)
        rest = iter(values)
        apart = dict(enumerate(data.initial, data.offset))
        return [next(rest) if i >= first else apart.get(i) for i in indices]

    def texts(self, indices: list[int]) -> list[str | None]:
        """Return the `values` as a b-file spells them."""
        return [None if value is None else spelled(value) for value in self.values(indices)]


def spelled(value: int | str) -> str:
    """Write a value in decimal, unless it is text already."""
    return value if isinstance(value, str) else to_text(value)
