"""The layouts that break a sequence into rows: by length, and at the last occurrences of values."""

from collections.abc import Iterator
from contextlib import suppress
from heapq import heappop, heappush
from itertools import chain, groupby, islice, pairwise

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...plumbing.work import OutOfReach, Work
from ...words.automata import DEAD, START
from ...words.regular.sparse import dot
from ...words.regular.subwords import Classes, terms
from ...words.systems import System
from ..notation import symbol, symbol_tells_system
from ..rows.options import last_index, row_total
from . import cells
from .cells import Cell
from .fitting import Grid
from .requests import INDEX, TOO_WIDE, Request, in_system, too_large

_ROWS = 8
_TOO_LONG = f"too long: stored words have a limit of {limits.STORED_LETTERS} letters"
_TOO_MANY = f"too long: the limit is {limits.TABLE_ROWS} values"
_TOO_FAR = f"too long: the search for its rows has a limit of {limits.SEARCHED_WORDS} words"


def lengths(request: Request) -> tuple[Grid, str]:
    """A sequence in rows, one for each length that words have."""
    system, offset = request.data.system, request.data.offset
    longer = islice(system.counts(), len(system.rep(offset)), None)
    starts = (n for n, _ in groupby(chain([offset], longer)))  # A length may have no words.
    return _arranged(request, starts, "by the length of the word")


def occurrences(request: Request) -> tuple[Grid, str]:
    """S in rows that start at n_i, the last n with S(n) = i."""
    starts = _last_occurrences(request.data.system)
    first = next(starts)
    how = "that start at the last occurrence $n_i$ of each value $i$"
    if first == 0:
        return _arranged(request, chain([0], starts), how)
    return _arranged(request, chain([0, first], starts), f"{how}, and at $n = 0$")


def _last_occurrences(system: System) -> Iterator[int]:
    """Yield each n_i that lies past those before it.

    This is a best-first search, by a lower bound on S of the words that a prefix starts.
    If the prefix u goes on to the word uv, then among the subwords of uv are the words among the
    subwords of u, and also tv for each subword t of u that leads to the state of u. Those t are
    many when u is long, since any loop of the automaton can be cut out of u. So only finitely many
    prefixes have a bound of i or less, and once they are visited, n_i is known.

    >>> list(islice(_last_occurrences(System("tribonacci")), 6))  # A282718.
    [0, 1, 3, 4, 7, 13]
    """
    counts, states = terms(system), Classes(system.automaton).state
    heap = [(1, "", START, counts.left)]  # The bound, the prefix, its state, and its vector.
    greatest: dict[int, tuple[int, str]] = {}  # For a value of S, its last word so far.
    previous, work = -1, Work(limits.SEARCHED_WORDS)
    with suppress(OutOfReach):
        while True:
            i, prefix, state, x = heappop(heap)
            if system.accepting[state]:  # Then the bound is S itself.
                greatest[i] = max(greatest.get(i, (0, "")), (len(prefix), prefix))
            for letter, target in zip(system.letters, system.moves[state], strict=True):
                if target != DEAD:
                    work.spend(1)
                    y = counts.row(letter, x)
                    alike = sum(many for many, q in zip(y, states, strict=True) if q == target)
                    bound = max(i, dot(y, counts.right), alike)
                    heappush(heap, (bound, prefix + letter, target, y))

            next_bound = heap[0][0]
            if next_bound > i and i in greatest:
                _, word = greatest[i]
                if (n := system.val(word)) > previous:
                    yield n
                    previous = n
    if previous > 0:
        raise too_large(_TOO_FAR, option("last", previous - 1))
    raise InputError(f"The table would be {_TOO_FAR}. Use {option('layout', 'lengths')}.")


def _spans(request: Request, starts: Iterator[int]) -> tuple[list[tuple[int, int]], bool]:
    """Return the range of n in each row, and whether the last row is cut short.

    By default the rows end before they pass a limit. A size that was asked for is refused instead.
    """
    stop, most_rows = _ends(request)
    spans = []
    for lo, whole in pairwise(starts):
        hi = whole if stop is None else min(whole, stop)
        reach, cause = _reach(request, lo)
        if hi > reach:
            if request.last is None and request.rows is None:
                return (spans, False) if spans else ([(lo, reach)], True)
            if request.rows and spans:
                raise too_large(cause, option("rows", len(spans)))
            raise too_large(cause, option("last", reach - 1))
        spans.append((lo, hi))
        if hi == stop or len(spans) == most_rows:
            return spans, hi < whole
    raise AssertionError("a system has words without end")


def _ends(request: Request) -> tuple[int | None, int | None]:
    """Return the n before which the table stops, and its most rows. None sets no bound."""
    if request.rows is not None:
        return None, row_total(request.last, request.rows)
    if (last := last_index(request.data, request.last, None)) is not None:
        return last + 1, None
    if (origin := request.data.origin) and origin.last is not None:
        return origin.last + 1, _ROWS if origin.equations else None
    return None, _ROWS


def _reach(request: Request, lo: int) -> tuple[int, str]:
    """Return the first n that a row from `lo` on cannot have, and why not."""
    bounds = [(request.storable, _TOO_LONG)] if request.data.table else []
    if (origin := request.data.origin) and origin.last is not None:
        cause = f"too long: the terms go only up to n = {brief(origin.last)}"
        bounds.append((origin.last + 1, cause))
    bounds.append((lo + limits.TABLE_COLUMNS, TOO_WIDE))
    bounds.append((request.farthest + 1, _TOO_MANY))
    return min(bounds, key=lambda bound: bound[0])


def _arranged(request: Request, starts: Iterator[int], how: str) -> tuple[Grid, str]:
    data = request.data
    spans, unfinished = _spans(request, starts)
    _, stop = spans[-1]
    values = request.values(stop - 1)
    rows = [values[lo - data.offset : hi - data.offset] for lo, hi in spans]
    if unfinished:
        rows[-1].append(Cell(r"\dots", 1.4))
    width = max(map(len, rows))
    grid = Grid([], rows, "r" * width)
    where = "" if symbol_tells_system(data) else in_system(data.system)
    start = f", from $n = {data.offset}$" if data.offset else ""
    caption = f"The first terms of ${symbol(data)}${where}{start}, in rows {how}."
    if not grid.fit(request.page):  # The parts of a split table need labels to be read together.
        header = [INDEX, *(Cell(f"$+{r}$", 0.8 + 0.5 * len(str(r))) for r in range(width))]
        rows = [[cells.number(lo), *row] for (lo, _), row in zip(spans, rows, strict=True)]
        grid = Grid(header, rows, "r" * (width + 1), 1, frozenset({1}))
        caption += " Row $n$ has the term at $n + r$ in column $+r$."
    return grid, caption
