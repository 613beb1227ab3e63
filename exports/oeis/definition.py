"""A system in the words of an OEIS entry: what its words are called, and its definition.

Everything is computed from a system's automaton. Its spelling only chooses how a reader is told of
it: by place values or by a regular expression, where the user gave one of those.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from ...proofs.formulas.polynomials import recurrence
from ...proofs.formulas.printing import OEIS
from ...words.automata import DEAD
from ...words.regular import lengths
from ...words.systems import System
from ..notation import adjective

# The spellings that define a system by its weights.
_GREEDY = re.compile("(pell|jacobsthal)$|(recurrence|parry|ostrowski):", re.IGNORECASE)

_SHORT = 40  # A description of at most so many characters may stand in the entry's name.


def numeration(system: System) -> str | None:
    """Return the adjective that readers know the system by. With none, its language is L."""
    english = adjective(system)
    # The OEIS gives a capital only to the name of a person.
    return english.lower() if english in ("Tribonacci", "Tetranacci", "Pentanacci") else english


def words(system: System) -> str:
    """Name the words, in the plural."""
    known = numeration(system)
    return f"{known} representations" if known else "words of L"


def word_of(system: System, n: int | str) -> str:
    """Name the word of a number or of a variable."""
    if known := numeration(system):
        return f"the {known} representation of {n}"
    return f"the {n}-th word of L" if isinstance(n, str) else f"word number {n} of L"


def hint(system: System) -> str:
    """Return the end of an entry's name, which says what L is or where to find that."""
    if numeration(system):
        return ""
    if (pattern := _pattern(system)) and len(pattern) <= _SHORT:
        return f", where L = {pattern}"
    if system.forbidden and len(blocks := listed(system.forbidden, "and")) <= _SHORT:
        return f", where L is the set of base-{system.base} representations that avoid {blocks}"
    return " (see Comments for the language L)"


def definition(system: System) -> str:
    """Define the words and their numbering, with no reference to anything outside the entry."""
    if system.is_plain_base:
        return (
            f"The {words(system)} have no leading zeros, and that of 0 is taken to be the empty "
            "word."
        )
    first = listed([word or "the empty word" for word in islice(system.words(), 6)])
    if numeration(system):
        return (
            f"The {words(system)} of 0, 1, 2, ... are {_description(system)}, in order of length "
            f"and then lexicographically: {first}, ..."
        )
    return (
        f"L consists of {_description(system)}. Its words are numbered from 0, in order of length "
        f"and then lexicographically: {first}, ..."
    )


def _description(system: System) -> str:
    alphabet = "{" + ",".join(system.letters) + "}"
    if system.name == "unary":
        return "the strings of 1's"
    if system.forbidden:
        return (
            f"the strings over {alphabet} with no leading 0 and no block "
            f"{listed(system.forbidden, 'or')} of adjacent digits"
        )
    if is_greedy(system):
        return (
            "the greedy expansions of the nonnegative integers for the place values "
            f"{place_value_rule(system)}"
        )
    if pattern := _pattern(system):
        plus = ', in which + means "one or more times" and not "or"' if "+" in pattern else ""
        return f"the strings that match the regular expression {pattern}{plus}"
    moves = [f"({p},{a})->{q}" for p, row in numbered_moves(system) for a, q in row.items()]
    return (
        f"the strings over {alphabet} accepted by the automaton with initial state 1, accepting "
        f"states {{{','.join(map(str, numbered_accepting(system)))}}} and transitions "
        f"{listed(moves)}"
    )


def is_greedy(system: System) -> bool:
    """Tell whether the system is best defined by its place values."""
    return not (system.is_plain_base or system.forbidden) and bool(_GREEDY.match(system.spelling))


def place_values(system: System, name: str = "U") -> tuple[list[int], str]:
    """Return the first place values U(m) of a greedy system, and the formula for the others.

    The words of at most m letters are those of the numbers below U(m), so U is `counts`.
    """
    series = lengths.counts_series(system)
    return series.initial, OEIS(recurrence(series, name, "m").sides[1])


def place_value_rule(system: System, name: str = "U") -> str:
    """Define the place values in a phrase.

    >>> place_value_rule(System("fibonacci"), "F")
    'F(0) = 1, F(1) = 2 and F(m) = F(m-1) + F(m-2) (m >= 2)'
    """
    initial, earlier = place_values(system, name)
    values = listed(f"{name}({m}) = {value}" for m, value in enumerate(initial))
    return f"{values} and {name}(m) = {earlier} (m >= {len(initial)})"


def _pattern(system: System) -> str | None:
    """Return the regular expression that the system was given by, in ASCII."""
    scheme, _, pattern = system.spelling.partition(":")
    return pattern.strip().lower().replace("ε", "()") if scheme.lower() == "regex" else None


def numbered_moves(system: System) -> Iterator[tuple[int, dict[str, int]]]:
    """Yield each state of the minimal automaton with its moves. A draft counts states from 1."""
    for state, row in enumerate(system.minimal.moves, 1):
        yield state, {a: q + 1 for a, q in zip(system.letters, row, strict=True) if q != DEAD}


def numbered_accepting(system: System) -> list[int]:
    """Return the accepting states, counted from 1."""
    return [state for state, accepts in enumerate(system.minimal.accepting, 1) if accepts]


def listed(items: Iterable[str], conjunction: str = "") -> str:
    """Join items with commas, and the last two with the conjunction if there is one.

    >>> listed("abc"), listed("abc", "or"), listed("a", "or")
    ('a, b, c', 'a, b or c', 'a')
    """
    *others, last = items
    if others and conjunction:
        return f"{', '.join(others)} {conjunction} {last}"
    return ", ".join([*others, last])
