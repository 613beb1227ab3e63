"""The range of a statement in integers, put in words."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from ...plumbing.integers import brief, to_text
from ...words.arithmetic.projecting import excess
from ...words.automata import DEAD, START
from ..formulas.printing import TEXT
from ..formulas.trees import Call, Choice, Node, Summation, Truth, children, variables
from ..reading.identities import Identity
from .marks import linear
from .string_automata import first_strings
from .tracks import Tracks

_LISTED_CASES = 8


class Few(NamedTuple):
    """Finitely many cases: the least of them, and the number of all."""

    least: Sequence[dict[str, int]] = ()
    number: int = 0

    def with_those_of(self, tracks: Tracks) -> "Few | None":
        """Add the cases of a branch, or return None if they are infinitely many."""
        cases = tracks.cases
        if excess(cases, []) is None:
            return None
        moves = [*cases.automaton.moves]
        moves[START] = tuple(DEAD if target == START else target for target in moves[START])
        strings, number = first_strings(cases.automaton._replace(moves=tuple(moves)))
        found = sorted([*self.least, *map(tracks.case, strings[:_LISTED_CASES])], key=size)
        return Few(found[:_LISTED_CASES], self.number + number)

    def __str__(self) -> str:
        def listed(items: list[str]) -> str:
            return f"({', '.join(items)})" if len(items) > 1 else items[0]

        values = ", ".join(listed([*map(brief, case.values())]) for case in self.least)
        others = self.number - len(self.least)
        more = f" and {brief(others)} more" if others else ""
        return f"{listed([*self.least[0]])} = {values}{more}"


def size(case: dict[str, int]) -> tuple[int, list[int]]:
    """Order cases by their largest value, and then from the first variable on."""
    sizes = [*map(abs, case.values())]
    return max(sizes, default=0), sizes


def described(identity: Identity, negative: Sequence[str] = ()) -> str:
    """Say for which cases a statement is claimed, if these variables can be negative.

    >>> from pascalwords.proofs.reading.documents import read
    >>> described(*read("S(2n-3) = 1")), described(*read("S(n+k) = 1, k >= -n"), ["k"])
    ('all n >= 2', 'all n >= 0 and all integers k with k >= -n')
    """
    conditions = " and ".join(map(TEXT, identity.statement.conditions))
    names = variables(*identity.statement.sides)
    if len(names) == 1 and not conditions:
        return f"all {names[0]} >= {to_text(max([0, *first_values(identity).values()]))}"
    if len(names) == 1 and re.fullmatch(f"{names[0]} >=? [0-9]+", conditions):
        return f"all {conditions}"
    natural = [name for name in names if name not in negative]
    kinds = [f"all {', '.join(natural)} >= 0"] if natural else []
    if negative:
        kinds.append(f"all integers {', '.join(negative)}")
    return " and ".join(kinds) + (f" with {conditions}" if conditions else "")


def first_values(identity: Identity) -> dict[Node, int]:
    """Return the n from which each call at a*n + b is defined, if n alone makes up the range."""
    statement, found = identity.statement, {}
    if statement.conditions or len(variables(*statement.sides)) != 1:
        return {}
    for call in _sure_calls(*statement.sides):
        coefficients, b = linear(call.argument) or ({}, 0)
        a = sum(coefficients.values())
        if a > 0 and a.denominator == b.denominator == 1:
            found[call] = ceil(Fraction(identity.names.first_index(call.name) - b, a))
    return found


def _sure_calls(*nodes: Node) -> Iterator[Call]:
    """Yield calls that every case needs: none that a bracket, a choice or a sum may spare it."""
    for node in nodes:
        if isinstance(node, Call):
            yield node
        inner = children(node)
        has_bracket = any(isinstance(part, Truth) for part in (node, *inner))
        if not (has_bracket or isinstance(node, Choice | Summation)):
            yield from _sure_calls(*inner)
