"""The sum of S below a long word, at a cost that follows the order of one recurrence.

A smaller word of the same length shares a prefix u with it, goes on with a lower letter b, and
ends in any way with l letters. Together these give start * mu(u) * mu(b) * V(l), where V(l) is the
sum of columns at the state after ub. One polynomial P, of degree d, annihilates every such V. So
each entry of V(l) is the coefficient of t^(d-1) in a fixed polynomial times t^l, modulo P, and the
whole sum is that coefficient of one polynomial, which Horner's rule builds along the word.
"""

from functools import cache, lru_cache
from itertools import islice
from typing import Any

from flint import fmpz_mat

from ..automata import DEAD, START
from ..plumbing.progress import tracked
from ..systems import System
from . import lengths
from .subwords import Classes

_BLOCK = 16  # The letters in one step. Their products mostly stay within a machine word.
_KEPT_PRODUCTS = 1_000
_KEPT_ENTRIES = 3_000_000

Step = tuple[int, tuple[int, ...]]
"""A letter of the word, and the states to which the lower letters lead."""


def sum_below(system: System, word: str, polynomial: list[int]) -> int:
    """Return the sum of S over the words before this one, which is not empty.

    `polynomial` is the system's `column_recurrence`.

    >>> base2 = System("base2")
    >>> sum_below(base2, "10000000000", lengths.column_recurrence(base2))
    59049
    """
    classes, d = Classes(system.minimal), len(polynomial) - 1
    # A remainder modulo P is a row of d coefficients, and the companion matrix multiplies it by t.
    companion = fmpz_mat([*_units(d)[1:], [-c for c in polynomial[:-1]]])
    times_t = [fmpz_mat(_units(d))]
    while len(times_t) <= _BLOCK:
        times_t.append(times_t[-1] * companion)
    first_columns = list(islice(lengths.columns(system), d))
    hankel = fmpz_mat([polynomial[i + 1 :] + [0] * i for i in range(d)])
    mu = [fmpz_mat(classes.matrix(a)) for a in range(system.base)]

    @cache
    def fixed_polynomials(state: int) -> Any:
        """Return a row for each entry of V at this state: its polynomial."""
        return fmpz_mat([sums[state] for sums in first_columns]).transpose() * hankel

    @lru_cache(min(_KEPT_PRODUCTS, _KEPT_ENTRIES // (classes.size * (classes.size + d))))
    def product(steps: tuple[Step, ...], after: int) -> tuple[Any, Any]:
        """Return mu of these letters, and what they add if `after` more letters end the block."""
        half = len(steps) // 2
        if half:
            left, left_adds = product(steps[:half], after + len(steps) - half)
            right, right_adds = product(steps[half:], after)
            return left * right, left_adds + left * right_adds
        a, targets = steps[0]
        adds = fmpz_mat(classes.size, d)
        for b, target in enumerate(targets):
            if target != DEAD:
                adds += mu[b] * fixed_polynomials(target)
        return mu[a], adds * times_t[after]

    steps = _steps(system, word)
    x, remainder = fmpz_mat([classes.start()]), fmpz_mat(1, d)
    starts = range(0, len(word), _BLOCK)
    for start in tracked(starts, "adding up", len(starts)):
        block = steps[start : start + _BLOCK]
        matrix, adds = product(block, 0)
        x, remainder = x * matrix, remainder * times_t[len(block)] + x * adds
    shorter = next(lengths.totals_series(system).terms(len(word) - 1))
    return shorter + int(remainder[0, d - 1])


def _steps(system: System, word: str) -> tuple[Step, ...]:
    moves = system.minimal.moves
    table = [[(a, row[:a]) for a in range(system.base)] for row in moves]
    steps, state = [], START
    for a in map(system.letters.index, word):
        steps.append(table[state][a])
        state = moves[state][a]
    return tuple(steps)


def _units(size: int) -> list[list[int]]:
    return [[int(i == j) for j in range(size)] for i in range(size)]
