"""From equations to their sequence. docs/regularity.md shows why its matrices are right.

1. Plain recursion gives the first terms.
2. Matrices are guessed from those.
3. `prove` shows that the matrices obey each equation. So they are a solution.
4. Each later n is the left argument of a case whose other arguments are smaller. So, by induction,
   they are the only solution.

If step 3 or 4 fails, the sequence has the terms that recursion gives, and no matrices.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NoReturn

from ...plumbing.advice import tell
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...plumbing.work import OutOfReach
from ...words.data.own import OwnSequence, of_matrices
from ...words.data.sequences import Data, Origin
from ...words.languages.letters import DIGITS
from ...words.regular.samples import TooFewTerms, TooManySuffixes, guess_matrices
from ...words.regular.sequence import RegularSequence
from ...words.systems import System
from ..formulas.printing import OEIS
from ..formulas.trees import (
    Call,
    Chain,
    Logarithm,
    Node,
    Number,
    Power,
    Quotient,
    Sum,
    Word,
    parts,
    variables,
)
from ..reading.documents import read
from ..reading.identities import Identity
from ..reading.symbols import Entries
from ..statements.deciding import decide
from ..statements.evaluation import Evaluator
from .covering import first_uncovered
from .equations import Equation, equations_of
from .recursion import Flaw, Recursion

_SAMPLE_SIZES = (64, 256, 1024, 4096, 16384)  # A guess is tried on so many terms, in turn.
_SAMPLE_STEPS = 500_000  # Once the recursion has taken so many steps, no larger sample is made.
_SAMPLE_BITS = 1_000  # A regular sequence grows polynomially, so a longer term ends the search.


def unknown(system: System, offset: int = 0, number: str = "") -> OwnSequence:
    """Return a sequence with no terms, for a letter to stand for while its definition is read."""
    return OwnSequence(Origin("", "its definition", undefined, number=number), system, offset)


def undefined(first: int, last: int) -> NoReturn:
    """Stand in an `Origin` for the terms, until they are known."""
    raise InputError("The sequence is not yet defined, so it has no terms.")


def equations_in(
    text: str,
    system: System | None = None,
    entries: Entries | None = None,
) -> list[Equation]:
    """Read a definition. Its lines are read one by one, unless one goes on in the next.

    >>> print(*equations_in("a(0) = a(1) = 1\\na(n) = a(n-2), n > 1"), sep="; ")
    a(0) = 1; a(1) = 1; a(n) = a(n-2), n > 1
    """
    new = unknown(system or System("base2"))
    lines = [line.strip() for line in text.splitlines() if line.strip()]

    def identities(texts: list[str]) -> list[Identity]:
        return [found for text in texts for found in read(text, None, new, entries=entries)]

    found = None
    if not any(line.endswith((",", ":")) for line in lines):
        with suppress(InputError):
            found = identities(lines)
    found = found or identities(["\n".join(lines)])
    equations = [equation for identity in found for equation in equations_of(identity, new.data)]
    if len(letters := {equation.left.name for equation in equations}) > 1:
        raise InputError(
            f"The definition has the sequences {' and '.join(sorted(letters))} on its left sides, "
            "and it may define one. Use one letter."
        )
    return equations


def solve(equations: list[Equation], origin: Origin, system: System | None = None) -> OwnSequence:
    """Return the sequence of the equations, or raise Flaw if they leave an n open or clash at it.

    `origin` says where they are from. With no `system`, it is the one that they show.

    >>> equations = equations_in("a(0) = 0, a(3n+r) = a(n) + r, r < 3")
    >>> digit_sum = solve(equations, Origin("", "the definition", undefined))
    >>> digit_sum.data.system, digit_sum(3**100 - 1)
    (System('base3'), 200)
    """
    recursion = Recursion(equations)
    systems = [system] if system else _likely_systems(equations)
    origin = origin._replace(
        values=recursion.values,
        equations=tuple(dict.fromkeys(map(_as_in_an_entry, equations))),
        conjecture=origin.conjecture or _inherited_conjecture(equations),
    )
    solver = _Solver(equations, recursion)
    try:
        solver.sample(_SAMPLE_SIZES[0])
        exceptions = solver.exceptions()
    except Flaw:
        raise
    except InputError as error:  # The terms outgrow a limit, or those of another sequence end.
        if not recursion.first_terms:
            raise
        last = recursion.offset + len(recursion.first_terms) - 1
        origin = origin._replace(last=last, ending=str(error))
        return OwnSequence(origin, systems[0], recursion.offset)

    matrices = solver.solution(systems, exceptions)
    system = matrices.system if matrices else systems[0]
    try:
        gap = first_uncovered(equations, recursion, unknown(system, recursion.offset).data)
    except OutOfReach:
        return OwnSequence(origin, system, recursion.offset)
    if gap is None:
        return OwnSequence(origin, system, recursion.offset, matrices)
    if not solver.has_value_at(gap):
        ending = f"No equation was found that gives the term at n = {brief(gap)}."
        origin = origin._replace(last=gap - 1, ending=ending)
    return OwnSequence(origin, system, recursion.offset)


class _Solver:
    """Steps 1 to 3."""

    def __init__(self, equations: list[Equation], recursion: Recursion) -> None:
        self.equations, self.recursion = equations, recursion
        self.is_hopeless = False

    def sample(self, size: int) -> list[int]:
        offset = self.recursion.offset
        return list(self.recursion.values(offset, offset + size - 1))

    def exceptions(self) -> dict[int, list[Chain]]:
        """Return the conditions that keep each equation, by its id, off the values that beat it."""
        found: dict[int, list[Chain]] = {}
        for equation, n in self.recursion.overruled():
            tell(f"At n = {brief(n)}, the initial value wins over {equation}.")
            condition = Chain((equation.left.argument, Number(n)), ("!=",))
            found.setdefault(id(equation), []).append(condition)
        return found

    def solution(
        self, systems: list[System], exceptions: dict[int, list[Chain]]
    ) -> RegularSequence | None:
        """Return matrices that are proved to obey the equations, if any are found."""
        for size in _SAMPLE_SIZES:
            try:
                terms = self.sample(size)
            except Flaw:
                raise
            except InputError:
                return None
            if max(map(int.bit_length, terms)) > _SAMPLE_BITS + size:
                return None
            for system in systems:
                with suppress(TooFewTerms, TooManySuffixes):
                    matrices = guess_matrices(terms, system, self.recursion.offset).matrices
                    if self.is_solution(matrices, exceptions):
                        return matrices
            if self.is_hopeless or self.recursion.steps > _SAMPLE_STEPS:
                break
        return None

    def is_solution(self, matrices: RegularSequence, exceptions: dict[int, list[Chain]]) -> bool:
        recursion = self.recursion
        if any(matrices.at(n) != recursion.at(n) for n in recursion.initial):
            return False
        candidate = of_matrices(matrices, recursion.offset).data
        for equation in self.equations:
            if equation.is_initial_value:
                continue
            identity = equation.about(candidate, *exceptions.get(id(equation), []))
            try:
                example = decide(identity).counterexample
            except InputError:
                self.is_hopeless = True  # No other matrices would bring the proof within reach.
                return False
            if example:
                case = example.w if equation.is_about_words else example.values
                n = int(Evaluator(identity).index(equation.left, case))  # pyright: ignore[reportArgumentType]
                # Either the guess is wrong from there on, or the equations clash there.
                self.has_value_at(n)
                self.is_hopeless = n > _SAMPLE_SIZES[-1]
                return False
        return True

    def has_value_at(self, n: int) -> bool:
        """Tell whether recursion reaches a term. Raise Flaw if it shows that there is none."""
        try:
            self.recursion.at(n)
        except Flaw:
            raise
        except InputError:
            return False
        return True


def _likely_systems(equations: list[Equation]) -> list[System]:
    """List the systems that the notation suggests: that of another sequence, or else bases."""
    others: list[System] = []
    numbers: list[int] = []
    for equation in equations:
        for call in equation.identity.calls():
            if not equation.is_unknown(call):
                if variables(call):
                    others.append(equation.identity.names.data(call.name).system)
            elif isinstance(call.argument, Word):
                return [equation.unknown.system]
            else:
                numbers += _scales(call.argument)
        sides = equation.identity.statement.sides
        numbers += [part.base for part in parts(*sides) if isinstance(part, Logarithm)]
    if others:
        return others[:1]
    bases = [base for number in numbers if (base := _least_root(number))]
    return [System(f"base{base}") for base in dict.fromkeys([*bases, 2])]


def _scales(argument: Node) -> Iterator[int]:
    """Yield the numbers by which an argument multiplies or divides, those of powers first."""
    for part in parts(argument):
        match part:
            case Power(Number(number), _):
                yield abs(int(number))
    for part in parts(argument):
        match part:
            case Sum(terms):
                yield from (max(abs(c.numerator), c.denominator) for c, _ in terms)
            case Quotient(_, Number(number)):
                yield abs(int(number))


def _least_root(number: int) -> int | None:
    """Return the least base of which the number is a power.

    >>> [_least_root(number) for number in (1, 8, 9, 10, 17)]
    [None, 2, 3, 10, None]
    """
    for base in range(2, len(DIGITS) + 1):
        if any(base**exponent == number for exponent in range(1, number.bit_length())):
            return base
    return None


def _as_in_an_entry(equation: Equation) -> str:
    """Spell an equation as the OEIS does, with `a` for the unknown."""
    letter = re.escape(equation.left.name)
    return re.sub(rf"(?<![A-Za-z_]){letter}\(", "a(", OEIS(equation.identity.statement))


def _inherited_conjecture(equations: Iterable[Equation]) -> str:
    """Return the mark of a guess that the equations use, if they use one."""
    used: list[Data] = [
        equation.identity.names.data(call.name)
        for equation in equations
        for call in parts(*equation.identity.statement.sides)
        if isinstance(call, Call)
    ]
    return next((data.conjecture for data in used if data.conjecture), "")
