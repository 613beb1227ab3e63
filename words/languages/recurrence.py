"""`recurrence:`: the greedy representations on a linear recurrent sequence U (Definition 30).

That language need not be regular. A candidate automaton is read off the first values of U, and
is used only once it is proved right for all n. Both steps work with leading zeros allowed.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from ...plumbing import limits
from ...plumbing.integers import brief
from ..automata import START, Automaton, TooManyStates, explore
from .greediness import counts_by_state, deciding_lengths, is_greedy_on_its_counts
from .letters import DIGITS, Fault
from .lists import integers
from .padding import without_leading_zero

# In an automaton within the limit, a string shorter than this reaches each state, and one tells
# any two states apart.
_REACH = limits.STATES + 2

_EXAMPLE = "For U(n) = 2U(n-1) + U(n-2) from U = 1, 2, write recurrence:2,1/1,2."


def greedy(text: str) -> Automaton:
    """Return an automaton of the greedy words, from `COEFFICIENTS/INITIAL VALUES`.

    >>> [greedy("2,1/1,2").accepts(word) for word in ("120", "121")]
    [True, False]
    """
    lists = [integers(part) for part in text.split("/")]
    if len(lists) != 2 or not all(lists):
        raise Fault(f"Give the coefficients, a slash, and the initial values. {_EXAMPLE}")
    coefficients, initial = lists
    if len(initial) < len(coefficients):
        count = len(coefficients)
        raise Fault(f"With {count} coefficients it needs at least {count} initial values.")
    if initial[0] != 1:
        raise Fault(f"U(0) must be 1, or 1 has no representation. {_EXAMPLE}")

    weights = list(islice(_weights(coefficients, initial), len(initial) + 2 * _REACH))
    try:
        automaton = candidate(weights)
    except TooManyStates:
        automaton = None
    if automaton is None or not is_greedy(automaton, weights, order=len(initial)):
        raise Fault(
            "Its greedy language cannot be shown regular: either it is not, or its automaton has "
            f"more than the limit of {limits.STATES} states. Other initial values may give one."
        )
    return without_leading_zero(automaton)


def _weights(coefficients: list[int], initial: list[int]) -> Iterator[int]:
    """Yield U, for as long as it increases and its digits are within the limit."""
    U = [initial[0]]
    while True:
        yield U[-1]
        n = len(U)
        if n < len(initial):
            U.append(initial[n])
        else:
            U.append(sum(c * U[n - i] for i, c in enumerate(coefficients, 1)))
        if U[n] <= U[n - 1]:
            raise Fault(f"The sequence does not increase: {_last_two(U)}. {_EXAMPLE}")
        if U[n] > len(DIGITS) * U[n - 1]:
            raise Fault(
                f"It needs more than the limit of {len(DIGITS)} letters, since {_last_two(U)}."
            )


def _last_two(U: list[int]) -> str:
    n = len(U) - 1
    return f"U({n - 1}) = {brief(U[n - 1])} and U({n}) = {brief(U[n])}"


def candidate(U: Sequence[int]) -> Automaton:
    """Return the only automaton within the limit that can be right, or raise TooManyStates.

    The strings of length k that can follow a prefix are those of the values below some room(k).
    So the first rooms tell a prefix's state. A digit a leaves room(k + 1) - a U(k), of which the
    greedy algorithm can use at most U(k).

    >>> candidate([2**k for k in range(2 * _REACH)]).moves
    ((0, 0),)
    """
    largest_digit = max((longer - 1) // shorter for shorter, longer in pairwise(U))
    start = tuple(U[:_REACH])
    rooms_of = {start: list(U)}

    def step(state: tuple[int, ...], a: int) -> tuple[int, ...] | None:
        pairs = zip(rooms_of[state][1:], U, strict=False)
        rooms = [min(max(room - a * weight, 0), weight) for room, weight in pairs]
        target = tuple(rooms[:_REACH])
        if not any(target):
            return None
        rooms_of.setdefault(target, rooms)
        return target

    letters = DIGITS[: largest_digit + 1]
    return explore(letters, start, step, lambda state: state[0] > 0, most=limits.STATES)


def is_greedy(automaton: Automaton, U: Sequence[int], order: int) -> bool:
    """Prove that the automaton accepts just the greedy strings of U, and that U always increases.

    U obeys a linear recurrence of this order from its start, and at least `order` more values are
    given than there are states. greediness.py proves the automaton greedy on its own counts. It is
    left to show that those are U, and that a string of each length starts with 1.

    >>> no_11 = Automaton("01", ((0, 1), (0, -1)), (True, True))
    >>> is_greedy(no_11, [1, 2, 3, 5], order=2), is_greedy(no_11, [1, 2, 4, 8], order=1)
    (True, False)
    """
    moves, states = automaton.moves, len(automaton.moves)
    # The difference of the counts and U obeys a recurrence of order `states + order`.
    counts = [c[START] for c in islice(counts_by_state(automaton), states + order)]
    if counts != list(U[: states + order]) or not is_greedy_on_its_counts(automaton):
        return False
    lengths = deciding_lengths(automaton, limits.PROOF_LENGTHS)
    if lengths is None:
        raise Fault(
            f"An automaton of {states} states fits its first values, but a proof for all n would "
            f"pass the limit of {limits.PROOF_LENGTHS} lengths. If you know the language, give it "
            "by regex: or as a Walnut file."
        )
    return all(c[moves[START][1]] > 0 for c in islice(counts_by_state(automaton), lengths))
