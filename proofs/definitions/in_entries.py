"""The sequence of an OEIS entry: the first of its formulas that together define it.

A formula takes part only if it agrees with the entry's own terms. The formulas are taken in their
order until they give each of those terms from earlier ones, and those that are not needed go again.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ...plumbing.advice import quietly
from ...plumbing.errors import InputError
from ...plumbing.work import OutOfReach
from ...words.data.own import OwnSequence, of_terms
from ...words.data.sequences import Data, Origin
from ...words.systems import System
from ..formulas.trees import Call, Chain, Number, Statement, Summation, parts
from ..reading.identities import Identity
from ..reading.oeis_entries import Entry
from ..reading.symbols import Entries
from .equations import Equation, equations_of
from .recursion import Needed, Rule, fixed_index
from .solving import solve, undefined, unknown

_LEAST_TERMS = 8  # Fewer terms cannot tell a definition from a formula that is wrong.
_BORROWED_TERMS = 3  # So many first terms may stand in for initial values that no formula gives.
_ATTEMPTS = 5


class Definition(NamedTuple):
    """A sequence, and the statements that define it."""

    sequence: OwnSequence
    statements: list[Identity]


class _Formula(NamedTuple):
    """An equation of a statement, the n that it gives rightly, and those at which it fails."""

    statement: Identity
    equation: Equation
    gives: frozenset[int]
    fails_at: frozenset[int]


def sequence_of(
    entry: Entry,
    statements_about: Callable[[OwnSequence, Entries | None], Iterable[Identity]],
    source: str,
    system: System | None = None,
    entries: Entries | None = None,
) -> Definition:
    """Return the sequence of an entry; or, with no statements, just its terms.

    `statements_about` reads the entry's name and formulas, with `a` as the sequence that it is
    given. It leaves out what may not define anything: a conjecture, or a formula beside which some
    unread text could be a condition. `source` is the path of the entry, as it was typed.
    """
    description = f"the entry {entry.number}".strip()
    if entry.offset is None or not entry.terms:
        raise InputError(f"The copy of {description} lacks its terms or its offset. Copy it whole.")
    if entry.offset < 0:
        raise InputError(
            f"The offset of {description} is {entry.offset}, and only an n from 0 on has a word. "
            "Give its terms or its equations, with n shifted."
        )
    chosen = system or System("base2")
    new = unknown(chosen, entry.offset, entry.number)
    origin = Origin(source, description, undefined, number=entry.number)

    def attempts() -> Iterator[list[Identity]]:
        """Sums make recursion slow, and other entries must be opened, so these come later."""
        own = list(statements_about(new, None))
        plain = [identity for identity in own if not _has_sum(identity)]
        yield plain
        if len(plain) < len(own):
            yield own
        if entries:
            yield list(statements_about(new, entries))

    # A definition with matrices is preferred to an earlier one that has none.
    without_matrices = None
    for statements in attempts():
        for found in _definitions(statements, new.data, entry.terms, origin, system):
            if found.sequence.data.kind.regular:
                return found
            without_matrices = without_matrices or found
    if without_matrices:
        return without_matrices
    ending = "None of its formulas were found to define it."
    terms = of_terms(
        entry.terms,
        chosen,
        entry.offset,
        source=source,
        description=description,
        ending=ending,
        number=entry.number,
    )
    return Definition(terms, [])


def _has_sum(identity: Identity) -> bool:
    return any(isinstance(part, Summation) for part in parts(*identity.statement.sides))


def _definitions(
    statements: Iterable[Identity],
    data: Data,
    terms: tuple[int, ...],
    origin: Origin,
    system: System | None = None,
) -> Iterator[Definition]:
    """Yield the definitions among statements about the data, whose first terms are these."""
    if len(terms) < _LEAST_TERMS:
        return
    known = _Known(data.offset, terms)
    formulas = [formula for statement in statements for formula in known.formulas(statement, data)]
    for chosen, borrowed in islice(_choices(formulas, known), _ATTEMPTS):
        equations = [known.initial_value(n, chosen[0].equation) for n in borrowed]
        equations += [formula.equation for formula in chosen]
        try:
            with quietly():
                sequence = solve(equations, origin, system)
            has_the_terms = tuple(map(sequence, known.indices)) == terms
        except InputError:
            continue
        if has_the_terms and sequence.data.offset == known.offset:
            yield Definition(sequence, _whole_statements(chosen, formulas))


def _choices(
    formulas: list[_Formula], known: "_Known"
) -> Iterator[tuple[list[_Formula], list[int]]]:
    """Yield formulas that give all the terms, and the n whose terms they take as initial values."""
    initial = [f for f in formulas if f.equation.is_initial_value and f.gives]
    stated = {n for formula in initial for n in formula.gives}
    rules = [f for f in formulas if not f.equation.is_initial_value and f.fails_at <= stated]

    for may_borrow in (0, _BORROWED_TERMS):
        wanted = set(known.indices[may_borrow:]) - stated
        taken: list[_Formula] = []
        for rule in rules:
            taken.append(rule)
            if not wanted <= _given(taken):
                continue
            chosen = list(taken)
            for spare in taken[:-1]:
                others = [formula for formula in chosen if formula is not spare]
                if wanted <= _given(others):
                    chosen = others
            taken.pop()

            needed = set(known.indices) - _given(chosen)
            needed |= {n for formula in chosen for n in formula.fails_at}
            if needed:  # A definition starts at its first initial value.
                needed.add(known.offset)
            borrowed = sorted(needed - stated)
            if bool(borrowed) == bool(may_borrow):
                values = {n: f for f in reversed(initial) for n in f.gives & needed}
                yield [*(values[n] for n in sorted(values)), *chosen], borrowed


def _given(formulas: list[_Formula]) -> set[int]:
    return {n for formula in formulas for n in formula.gives}


def _whole_statements(chosen: list[_Formula], formulas: list[_Formula]) -> list[Identity]:
    """List the statements that were used whole. One that says more than that is still to prove."""
    used = {id(formula) for formula in chosen}
    statements = {id(formula.statement): formula.statement for formula in chosen}
    for formula in formulas:
        if id(formula) not in used:
            statements.pop(id(formula.statement), None)
    return list(statements.values())


class _Known:
    """The terms of the entry, of which a rule may use those before `end`."""

    def __init__(self, offset: int, terms: tuple[int, ...]) -> None:
        self.offset, self.terms, self.end = offset, terms, offset
        self.indices = range(offset, offset + len(terms))

    def known(self, n: int) -> int | None:
        return self.terms[n - self.offset] if n < self.end else None

    def initial_value(self, n: int, like: Equation) -> Equation:
        """Return a term as an equation, with the names of another."""
        claim = Chain((Call(like.left.name, Number(n)), Number(self.terms[n - self.offset])))
        return like._replace(identity=Identity(Statement(claim), like.identity.names))

    def formulas(self, statement: Identity, data: Data) -> list[_Formula]:
        """Hold each equation of a statement against the terms."""
        try:
            equations = equations_of(statement, data)
        except InputError:
            return []
        return [_Formula(statement, equation, *self._outcome(equation)) for equation in equations]

    def _outcome(self, equation: Equation) -> tuple[frozenset[int], frozenset[int]]:
        gives, fails_at = set(), set()
        try:
            rule = Rule(equation, self)
            indices = [fixed_index(rule)] if equation.is_initial_value else self.indices
            for n in (n for n in indices if n in self.indices):
                for case in rule.left_side.cases(n):
                    self.end = n
                    try:
                        if (value := rule.value(case)) is not None:
                            gives.add(n)
                    except Needed:
                        self.end = n + 1  # It may need a(n) itself, and then it says nothing.
                        try:
                            value = rule.value(case)
                        except Needed:
                            fails_at.add(n)
                            continue
                    if value not in (None, self.terms[n - self.offset]):
                        fails_at.add(n)
        except (InputError, OutOfReach):
            return frozenset(), frozenset(self.indices)
        return frozenset(gives - fails_at), frozenset(fails_at)
