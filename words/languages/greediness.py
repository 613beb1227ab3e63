"""The proof that an automaton accepts just the greedy expansions for its own place values.

The automaton reads leading zeros too. Let c(q, k) count the strings of length k that the state q
accepts, and let the place values be U(k) = c(start, k). Suppose:

1. Whatever any state accepts, the start accepts too, and 0 leads from the start to itself.
2. If a digit leads from q to a state with c > 0, the digit before it leads to one with c = U.

By 2, the rank of a string among those of its length is its value. So the values of length k are
0 to U(k) - 1. By 1, that holds of each suffix too, which is what greedy means.
"""

from collections.abc import Iterator
from itertools import islice, pairwise

from ..automata import DEAD, START, Automaton, covers


def is_greedy_on_its_counts(automaton: Automaton) -> bool:
    """Decide the two conditions, for all lengths.

    >>> no_11 = Automaton("01", ((0, 1), (0, DEAD)), (True, True))
    >>> no_20 = Automaton("012", ((0, 0, 1), (DEAD, 0, 1)), (True, True))
    >>> is_greedy_on_its_counts(no_11), is_greedy_on_its_counts(no_20)
    (True, False)
    """
    moves, states = automaton.moves, len(automaton.moves)
    if moves[START][0] != START or not all(covers(automaton, START, q) for q in range(states)):
        return False
    # Condition 2 says that c(after) * (c(before) - U) is 0. Such a product obeys a recurrence whose
    # order is the number of pairs of states, so that many lengths decide it.
    lengths = states * (states + 1) // 2
    lengths = deciding_lengths(automaton, lengths) or lengths
    neighbours = {pair for row in moves for pair in pairwise(row)}
    for c in islice(counts_by_state(automaton), lengths):
        if any(c[after] > 0 and c[before] != c[START] for before, after in neighbours):
            return False
    return True


def deciding_lengths(automaton: Automaton, most: int) -> int | None:
    """Return a number of lengths that decides any linear equation in the c that holds where c > 0.

    The set of the states with c > 0 is in the end periodic in k. Along one residue class, each c
    obeys one recurrence whose order is the number of states. Past `most`, the answer is None.

    >>> deciding_lengths(Automaton("a", ((1,), (0,)), (True, False)), most=10)
    4
    """
    positive = frozenset(q for q, accepts in enumerate(automaton.accepting) if accepts)
    first_seen: dict[frozenset[int], int] = {}
    for length in range(most + 1):
        if positive in first_seen:
            preperiod = first_seen[positive]
            lengths = preperiod + (length - preperiod) * len(automaton.moves)
            return lengths if lengths <= most else None
        first_seen[positive] = length
        rows = enumerate(automaton.moves)
        positive = frozenset(q for q, row in rows if not positive.isdisjoint(row))
    return None


def counts_by_state(automaton: Automaton) -> Iterator[list[int]]:
    """Yield c(q, k) for each k from 0. The last entry is 0, so that the index DEAD finds it.

    >>> list(islice(counts_by_state(Automaton("01", ((0, 1), (0, DEAD)), (True, True))), 3))
    [[1, 1, 0], [2, 1, 0], [3, 2, 0]]
    """
    targets = [[q for q in row if q != DEAD] for row in automaton.moves]
    c = [*map(int, automaton.accepting), 0]
    while True:
        yield c
        c = [*(sum(c[q] for q in row) for row in targets), 0]
