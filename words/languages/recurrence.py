"""`recurrence:`: the greedy representations on a linear recurrent sequence U (Definition 30).

That language need not be regular. A candidate automaton is read off the first values of U, and
is used only once it is proved right for all n. Both steps work with leading zeros allowed.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from ...plumbing import limits
from ...plumbing.integers import brief
from ..automata import DEAD, START, Automaton, TooManyStates, covers, explore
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
        if U[n - 1] < U[n] <= len(DIGITS) * U[n - 1]:
            continue
        values = f"U({n - 1}) = {brief(U[n - 1])} and U({n}) = {brief(U[n])}"
        if U[n] <= U[n - 1]:
            raise Fault(f"The sequence does not increase: {values}. {_EXAMPLE}")
        raise Fault(f"It needs more than the limit of {len(DIGITS)} letters, since {values}.")


def candidate(U: Sequence[int]) -> Automaton:
    """Return the only automaton within the limit that can be right, or raise TooManyStates.

    The strings of length k that can follow a prefix are those of the values below some room(k).
    So the first rooms tell a prefix's state. A digit a leaves room(k + 1) - a U(k), of which the
    greedy algorithm can use at most U(k).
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
    given than there are states. Let c(q, k) count the strings of length k that q accepts. Suppose:

    1. Whatever any state accepts, the start accepts too, and 0 leads from the start to itself.
    2. c(start, k) = U(k).
    3. If a digit leads from q to a state with c > 0, the digit before it leads to one with c = U.
    4. The digit 1 leads from the start to a state with c > 0.

    By 3, the rank of a string among those of its length is its value. By 2, the values of length
    k are then 0 to U(k) - 1. By 1, that holds of each suffix too, which is what greedy means.
    By 1 and 4, U(k + 1) > U(k).
    """
    moves, states = automaton.moves, len(automaton.moves)
    if moves[START][0] != START or not all(covers(automaton, START, q) for q in range(states)):
        return False
    # The difference of the two sides of 2 obeys a recurrence of order `states + order`.
    totals = [c[START] for c in islice(_counts(automaton), states + order)]
    if totals != list(U[: states + order]):
        return False
    # Where c > 0 depends in the end only on k modulo a period. Along one residue class, each c
    # obeys one recurrence of order `states`, so that many lengths decide the class.
    preperiod, period = _rhythm(automaton)
    lengths = preperiod + period * states
    if lengths > limits.PROOF_LENGTHS:
        raise Fault(
            f"An automaton of {states} states fits its first values, but a proof for all n would "
            f"pass the limit of {limits.PROOF_LENGTHS} lengths. If you know the language, give it "
            "by regex: or as a Walnut file."
        )
    neighbours = {pair for row in moves for pair in pairwise(row)}
    return all(
        c[moves[START][1]] > 0
        and all(c[before] == c[START] for before, after in neighbours if c[after] > 0)
        for c in islice(_counts(automaton), lengths)
    )


def _counts(automaton: Automaton) -> Iterator[list[int]]:
    """Yield c(q, k) for each k. The last entry is 0, so that the index DEAD finds it."""
    targets = [[q for q in row if q != DEAD] for row in automaton.moves]
    c = [*map(int, automaton.accepting), 0]
    while True:
        yield c
        c = [*(sum(c[q] for q in row) for row in targets), 0]


def _rhythm(automaton: Automaton) -> tuple[int, int]:
    """Return the preperiod and period of the set of states with c > 0, or a period too long."""
    able = frozenset(q for q, accepts in enumerate(automaton.accepting) if accepts)
    first_seen: dict[frozenset[int], int] = {}
    for length in range(limits.PROOF_LENGTHS):
        if able in first_seen:
            return first_seen[able], length - first_seen[able]
        first_seen[able] = length
        able = frozenset(q for q, row in enumerate(automaton.moves) if not able.isdisjoint(row))
    return limits.PROOF_LENGTHS, 1
