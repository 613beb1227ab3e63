"""The sum of a regular sequence below a word, without listing the words before it.

A smaller word of the same length shares a prefix u with it, goes on with a lower letter b, and
ends in any way with l letters. Together these give left * mu(u) * mu(b) * V(l), where V(l) is the
sum of columns at the state after ub. Horner's rule adds these up along the word.

For a long word, one polynomial P, of degree d, annihilates every such V. So each entry of V(l) is
the coefficient of t^(d-1) in a fixed polynomial times t^l, modulo P. The whole sum is that
coefficient of one polynomial, at a cost that follows d and not the size of the automaton.
"""

from functools import cache, lru_cache
from itertools import islice
from typing import Any

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...plumbing.progress import tracked
from ..automata import DEAD, START
from ..systems import System
from . import lengths
from .sequence import RegularSequence
from .sparse import add, dot, identity
from .subwords import terms

_SHORT_WORD = 500  # To find the recurrence may cost as much as to read so many letters.
_BLOCK = 16  # The letters in one step. Their products mostly stay within a machine word.
_KEPT_PRODUCTS = 1_000
_KEPT_ENTRIES = 3_000_000

Step = tuple[int, tuple[int, ...]]
"""A letter of the word, and the states to which the lower letters lead."""


def partial_sum(system: System, n: int) -> int:
    """Return the sum of S(j) over j < n, in one step for each letter of rep(n).

    >>> partial_sum(System("base2"), 2**10)
    59049
    """
    sequence, bits = terms(system), n.bit_length()
    # Refuse before rep(n) is computed, if even the shortest word that it can be is too long.
    _require_room(sequence, bits // system.base.bit_length(), bits)
    word = system.rep(n)
    _require_room(sequence, len(word), bits)
    work = lengths.additions(sequence, len(word), bits)
    is_long = len(word) > _SHORT_WORD and work > lengths.QUICK_WORK
    if is_long and (polynomial := _short_recurrence(sequence)):
        return sum_by_recurrence(sequence, word, polynomial)
    return sum_by_letters(sequence, word)


def of_terms(system: System) -> RegularSequence:
    """Return the same sums as a regular sequence.

    >>> [of_terms(System("base2")).at(n) for n in range(5)]
    [0, 1, 3, 6, 9]
    """
    sequence = terms(system)
    if len(system.minimal.moves) * sequence.size > limits.SUMMED_DIMENSION:
        raise InputError(
            f"The sums of {system.spelling} need matrices past the limit: its states times the "
            f"dimension of its S may be {limits.SUMMED_DIMENSION}. Use a smaller system."
        )
    return sequence.minimized().partial_sums()


def _short_recurrence(sequence: RegularSequence) -> list[int] | None:
    """Return the recurrence in the length, if to sum by it is quicker than letter by letter."""
    polynomial = lengths.column_recurrence(sequence)
    longest = 50 + lengths.additions(sequence, 1, 0) // 8  # There the two ways take equally long.
    return polynomial if polynomial and len(polynomial) <= longest else None


def _require_room(sequence: RegularSequence, letters: int, bits: int) -> None:
    is_large = lengths.additions(sequence, letters, bits) > limits.SUM_WORK
    if is_large and not _short_recurrence(sequence):
        raise InputError(
            f"The recurrence of {sequence.system.spelling} is too long to help, and without it "
            f"this sum takes more than the limit of {limits.SUM_WORK} additions. Use a smaller n."
        )


def sum_by_letters(sequence: RegularSequence, word: str) -> int:
    """Return the sum over the words before this one, reading it from the right.

    >>> sum_by_letters(terms(System("base2")), "1000")
    27
    """
    mu = [*sequence.mu.values()]
    steps = tracked(_steps(sequence.system, word)[::-1], "adding up", len(word))
    # The sums of the columns of the strings before the suffix so far, and of the shorter words.
    y = shorter = [0] * sequence.size
    for (a, targets), sums in zip(steps, lengths.columns(sequence), strict=False):
        lower = [mu[b].before(sums[q]) for b, q in enumerate(targets) if q != DEAD]
        y = add([mu[a].before(y), *lower])
        shorter = add([shorter, sums[START]])
    return dot(add([y, shorter]), sequence.left)


def sum_by_recurrence(sequence: RegularSequence, word: str, polynomial: list[int]) -> int:
    """Do the same for a word that is not empty, given the sequence's `column_recurrence`.

    >>> s = terms(System("base2"))
    >>> sum_by_recurrence(s, "1000", lengths.column_recurrence(s))
    27
    """
    from flint import fmpz_mat

    d = len(polynomial) - 1
    # A remainder modulo P is a row of d coefficients, and the companion matrix multiplies it by t.
    companion = fmpz_mat([*identity(d).dense()[1:], [-c for c in polynomial[:-1]]])
    times_t = [fmpz_mat(identity(d).dense())]
    while len(times_t) <= _BLOCK:
        times_t.append(times_t[-1] * companion)
    first_columns = list(islice(lengths.columns(sequence), d))
    # This Hankel matrix takes the first d terms of a sequence to its fixed polynomial.
    hankel = fmpz_mat([polynomial[i + 1 :] + [0] * i for i in range(d)])
    mu = [fmpz_mat(matrix.dense()) for matrix in sequence.mu.values()]

    @cache
    def fixed_polynomials(state: int) -> Any:
        """Return a row for each entry of V at this state: its polynomial."""
        return fmpz_mat([sums[state] for sums in first_columns]).transpose() * hankel

    entries_of_a_product = sequence.size * (sequence.size + d)

    @lru_cache(min(_KEPT_PRODUCTS, _KEPT_ENTRIES // entries_of_a_product))
    def product(steps: tuple[Step, ...], after: int) -> tuple[Any, Any]:
        """Return mu of these letters, and what they add if `after` more letters end the block."""
        half = len(steps) // 2
        if half:
            left, left_adds = product(steps[:half], after + len(steps) - half)
            right, right_adds = product(steps[half:], after)
            return left * right, left_adds + left * right_adds
        a, targets = steps[0]
        adds = fmpz_mat(sequence.size, d)
        for b, target in enumerate(targets):
            if target != DEAD:
                adds += mu[b] * fixed_polynomials(target)
        return mu[a], adds * times_t[after]

    steps = _steps(sequence.system, word)
    x, remainder = fmpz_mat([sequence.left]), fmpz_mat(1, d)
    starts = range(0, len(word), _BLOCK)
    for start in tracked(starts, "adding up", len(starts)):
        block = steps[start : start + _BLOCK]
        matrix, adds = product(block, 0)
        remainder = remainder * times_t[len(block)] + x * adds
        x = x * matrix
    shorter = next(lengths.totals_series(sequence).terms(len(word) - 1))
    return shorter + int(remainder[0, d - 1])


def _steps(system: System, word: str) -> tuple[Step, ...]:
    """Return the Step of each letter of a word."""
    moves = system.minimal.moves
    table = [[(a, row[:a]) for a in range(system.base)] for row in moves]
    steps, state = [], START
    for a in map(system.letters.index, word):
        steps.append(table[state][a])
        state = moves[state][a]
    return tuple(steps)
