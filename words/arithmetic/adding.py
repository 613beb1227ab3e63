"""The track of a sum of tracks and place values, in any system.

Let v_q(m) count the strings of m letters that state q accepts. A number is the sum, over its
places, of v(m) at the states that lower letters lead to. So as the tracks are read from the left,
the balance of an equation so far is a function B(m) of the m columns to go, and it obeys the
recurrence of v. That function is the state.

A class of m is given up if the tracks cannot cancel B(m) at any such m in a window. That is only a
guess about the larger m, so afterwards we count, to prove that no case was lost.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice, takewhile
from operator import add, mul
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.work import OutOfReach, Work
from ..automata import DEAD, START, Moves
from ..regular.series import annihilator, with_running_sum
from ..regular.sparse import Vector
from ..systems import System
from .cases import AT, MARK, Cases, Column, padded

_SPARE_LENGTHS = 24  # They make a wrong guess about the larger m rare. The count catches the rest.


class Linear(NamedTuple):
    """Multiples of the numbers on tracks and of place values, and a constant, over a divisor.

    The key (track, c) of a place value stands for U(l + c), where l is the exponent on that track.
    """

    numbers: dict[int, int]
    places: dict[tuple[int, int], int]
    constant: int = 0
    divisor: int = 1


def place_value(system: System, length: int) -> int:
    """Count the words of at most this length. The paper takes 1 for the length -1.

    >>> [place_value(System("fibonacci"), length) for length in range(-1, 5)]
    [1, 1, 2, 3, 5, 8]
    """
    return 1 if length == -1 else system.count(length)


def with_sum(cases: Cases, form: Linear) -> Cases | None:
    """Add a track that holds the value, or return None unless it is found for every case.

    >>> numbers = Cases(System("fibonacci"), Work(10**6)).with_number()
    >>> with_sum(numbers, Linear({0: 2}, {})).tracks, with_sum(numbers, Linear({0: 1}, {}, -1))
    (2, None)
    """
    equation = form._replace(numbers=form.numbers | {cases.tracks: -form.divisor})
    balance = _Balance(cases, equation)
    letters = range(len(padded(cases.system)[0]))

    @cache
    def endings(state: int, known: Column) -> list[tuple[int, int]]:
        steps = ((a, balance.step(state, (*known, a))) for a in letters)
        return [(a, after) for a, after in steps if after != DEAD]

    def step(state: int, column: Column) -> list[tuple[Column, int]]:
        known = tuple(column[track] for track in balance.tracks[:-1])
        return [((*column, a), after) for a, after in endings(state, known)]

    longer = cases.refined(START, step, balance.is_settled)
    if not _has_every_case(longer, cases, balance.window):
        return None
    return longer._replace(tracks=cases.tracks + 1).after_blanks(balance.window)


def where_whole(cases: Cases, form: Linear) -> Cases:
    """Keep the cases in which the value is an integer.

    >>> numbers = Cases(System("base2"), Work(10**6)).with_number()
    >>> len(where_whole(numbers, Linear({0: 1}, {}, divisor=3)).automaton.moves)
    3
    """
    balance = _Balance(cases, form, modulus=form.divisor)
    read = cache(balance.step)

    def step(state: int, column: Column) -> list[tuple[Column, int]]:
        return [(column, read(state, tuple(column[track] for track in balance.tracks)))]

    return cases.refined(START, step, balance.is_settled)


class _Part(NamedTuple):
    """What one track adds to the balance, for each number of columns to go."""

    moves: Moves
    adds: Callable[[int, int], Vector]  # By one letter, read at a state.
    to_come: Callable[[int], list[tuple[int, int] | None]]  # The least and most, if it can end.
    only: Sequence[int] = ()  # If it adds one of just these values, in their order.


class _State(NamedTuple):
    at: tuple[int, ...]  # The state of each track.
    residues: frozenset[int]  # The classes of m, modulo the period, that are not yet given up.
    values: Vector  # B(m), for each m in the window.


class _Balance:
    """The automaton of an equation `form = 0`, or of a congruence. It is built as it is asked."""

    def __init__(self, cases: Cases, form: Linear, modulus: int = 0) -> None:
        system, self.work, self.modulus = cases.system, cases.work, modulus
        shifts = [shift for _, shift in form.places]
        self.window, self.period = _window(system, form)
        delay = -min([0, *shifts])  # U(l - c) obeys the recurrence only c lengths later.
        polynomial = [0] * delay + _recurrence(system)
        self.recurrence = [-c for c in polynomial[:-1]]
        parts = {track: _number(system, c, self.window) for track, c in form.numbers.items()}
        parts |= {track: _places(system, form, track, self.window) for track, _ in form.places}
        self.tracks = sorted(parts)
        self.parts = [parts[track] for track in self.tracks]
        self.bounds = cache(self._bounds)
        everywhere = frozenset(range(self.period))
        self.states = [_State((START,) * len(parts), everywhere, [form.constant] * self.window)]
        self.numbers: dict[Hashable, int] = {}

    def step(self, state: int, letters: Column) -> int:
        """Read one letter of each track."""
        before, residues, values = self.states[state]
        reading = [*zip(self.parts, before, letters, strict=True)]
        after = tuple(part.moves[q][a] for part, q, a in reading)
        if DEAD in after:
            return DEAD
        self.work.spend(10 + self.window * (2 + len(letters)) // 8)
        # One column less is to go, so the window moves on, and the recurrence gives its new end.
        last_values = values[-len(self.recurrence) :]
        values = [*values[1:], sum(map(mul, self.recurrence, last_values))]
        for part, q, a in reading:
            if a:
                values = [*map(add, values, part.adds(q, a))]
        bounds = [b for b in self.bounds(after) if (b[0] + 1) % self.period in residues]
        if self.modulus:
            values = [value % self.modulus for value in values]
            residues = self.states[START].residues
        else:
            hopeful = (
                m
                for m, least, most in bounds
                if least <= -values[m] <= most
                and self._fits(after, m, -values[m] - least, most + values[m])
            )
            residues = frozenset(m % self.period for m in hopeful)
        if not residues:
            return DEAD
        # The window is so long that these values fix those at every m which still matters.
        telling = tuple(values[m] for m, _, _ in bounds if m % self.period in residues)
        key = after, residues, telling
        if key not in self.numbers:
            self.numbers[key] = len(self.states)
            self.states.append(_State(after, residues, values))
        return self.numbers[key]

    def is_settled(self, state: int) -> bool:
        """Tell whether every track can end here, with the balance at 0."""
        at, residues, values = self.states[state]
        can_end = all(part.to_come(q)[0] for part, q in zip(self.parts, at, strict=True))
        balance = values[0] % self.modulus if self.modulus else values[0]
        return can_end and 0 in residues and not balance

    def _fits(self, at: tuple[int, ...], m: int, above_least: int, below_most: int) -> bool:
        """Tell whether each mark to come has a value that the other tracks could make up for."""
        for part, q in zip(self.parts, at, strict=True):
            if part.only and q == START and (ends := part.to_come(q)[m]):
                lowest, highest = ends[1] - below_most, ends[0] + above_least
                if bisect_left(part.only, lowest) == bisect_right(part.only, highest):
                    return False
        return True

    def _bounds(self, at: tuple[int, ...]) -> list[tuple[int, int, int]]:
        """List each m at which all tracks can end, with the least and the most that they add."""
        ranges = [part.to_come(q) for part, q in zip(self.parts, at, strict=True)]
        self.work.spend(self.window * len(ranges))
        bounds = []
        for m in range(self.window):
            pairs = [pair for of_track in ranges if (pair := of_track[m])]
            if len(pairs) == len(ranges):
                bounds.append((m, sum(least for least, _ in pairs), sum(most for _, most in pairs)))
        return bounds


def _number(system: System, c: int, window: int) -> _Part:
    moves = padded(system)[1]
    # With padding, START accepts every word that is short enough.
    v = [[system.count(m), *system.completions(m)[1:]] for m in range(window)]

    @cache
    def adds(q: int, a: int) -> Vector:
        return [c * sum(counts[to] for to in moves[q][:a] if to != DEAD) for counts in v]

    @cache
    def to_come(q: int) -> list[tuple[int, int] | None]:
        lasts = [c * (counts[q] - 1) if counts[q] else None for counts in v]
        return [None if last is None else (min(0, last), max(0, last)) for last in lasts]

    return _Part(moves, adds, to_come)


def _places(system: System, form: Linear, track: int, window: int) -> _Part:
    terms = [(c, shift) for (own, shift), c in form.places.items() if own == track]
    values = [sum(c * place_value(system, m + shift) for c, shift in terms) for m in range(window)]
    before = [(min(values[:m]), max(values[:m])) if m else None for m in range(window)]
    after: list[tuple[int, int] | None] = [(0, 0)] * window
    nothing = [0] * window
    return _Part(
        MARK,
        adds=lambda _, a: values if a == AT else nothing,
        to_come=lambda q: before if q == START else after,
        only=sorted(values),
    )


@lru_cache(maxsize=16)
def _recurrence(system: System) -> list[int]:
    """Return a monic polynomial that annihilates every v_q, and the constants."""
    polynomial = annihilator(system.tallies, len(system.moves) + 1)
    assert polynomial, "Cayley and Hamilton bound its degree"
    return with_running_sum(polynomial)


def _window(system: System, form: Linear) -> tuple[int, int]:
    """Return how many values of a balance are kept, and a period.

    The lengths at which a state can end are periodic from some length on. Along each class of that
    period, a balance obeys a recurrence of the same order as before, so that many values fix it.
    """
    most = limits.PROOF_WINDOW
    shift = max([0, *(abs(shift) for _, shift in form.places)])
    size = abs(form.constant) + sum(map(abs, [*form.numbers.values(), *form.places.values()]))
    smaller_places = takewhile(lambda count: count <= size, islice(system.counts(), most))
    letters_of_size = len([*smaller_places])
    first_lengths: dict[tuple[bool, ...], int] = {}
    for length, tallies in enumerate(islice(system.tallies(), most)):
        can_end = tuple(count > 0 for count in tallies)
        if period := length - first_lengths.setdefault(can_end, length):
            order = len(_recurrence(system)) + shift
            window = length + period * order + letters_of_size + _SPARE_LENGTHS
            if window <= most:
                return window, period
            break
    raise OutOfReach(f"its sums need more places than the limit of {most}")


def _has_every_case(longer: Cases, cases: Cases, blanks: int) -> bool:
    """Tell whether each case that starts with so many blank columns has gained a track.

    A case has one value, so it gains at most one string. It is thus enough that both automata
    accept as many strings of each length. Each count obeys a recurrence whose order is at most the
    number of states, so if they agree up to the sum of those numbers, they always do.
    """
    lengths = len(longer.automaton.moves) + len(cases.automaton.moves)
    old, new = (_counts(each, cases.tracks, blanks, cases.work) for each in (cases, longer))
    return all(next(old) == next(new) for _ in range(lengths + 1))


def _counts(cases: Cases, tracks: int, blanks: int, work: Work) -> Iterator[int]:
    """Count, by length, the accepted strings whose first tracks start with so many blanks."""
    _, moves, accepting = cases.automaton
    blank = [a for a, column in enumerate(cases.columns) if not any(column[:tracks])]
    blank_moves = [[row[a] for a in blank] for row in moves]

    def step(ways: Vector, edges: list[tuple[int, int, int]]) -> Vector:
        work.spend(1 + len(edges) // 6)
        after = [0] * len(ways)
        for q, target, letters in edges:
            after[target] += ways[q] * letters
        return after

    def edges_of(rows: list[list[int]] | Moves) -> list[tuple[int, int, int]]:
        tallies = [Counter(row).items() for row in rows]
        return [(q, to, n) for q, row in enumerate(tallies) for to, n in row if to != DEAD]

    ways, edges = [1] + [0] * (len(moves) - 1), edges_of(blank_moves)
    for _ in range(blanks):
        ways = step(ways, edges)
    edges = edges_of(moves)
    while True:
        yield sum(map(mul, ways, accepting))
        ways = step(ways, edges)
