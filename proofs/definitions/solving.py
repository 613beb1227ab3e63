"""From equations to their sequence. docs/regularity.md shows why its matrices are right.

1. Plain recursion gives the first terms.
2. Matrices are guessed from those.
3. `prove` shows that the matrices obey each equation. So they are a solution.
4. Each later n is the left argument of a case whose other arguments are smaller. So, by induction,
   they are the only solution.

If step 3 or 4 fails, the sequence has the terms that recursion gives, and no matrices.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import NoReturn

from ...plumbing.advice import tell
from ...plumbing.errors import InputError, quoted
from ...plumbing.integers import brief
from ...plumbing.work import OutOfReach
from ...words.data.own import OwnSequence, of_matrices
from ...words.data.sequences import Origin
from ...words.languages.letters import DIGITS
from ...words.regular.samples import TooFewTerms, TooManySuffixes, guess_matrices
from ...words.regular.sequence import RegularSequence
from ...words.systems import System
from ..formulas.printing import OEIS
from ..formulas.trees import (
    Chain,
    Logarithm,
    Node,
    Number,
    Power,
    Quotient,
    Statement,
    Sum,
    Summation,
    Variable,
    Word,
    parts,
    rebuilt,
    variables,
)
from ..reading.documents import read
from ..reading.identities import Identity
from ..reading.symbols import Entries
from ..statements.deciding import first_failure
from ..statements.evaluation import Case, Evaluator, Undefined
from ..statements.tracks import NoCases
from .covering import first_uncovered
from .equations import Equation, equations_of
from .recursion import Flaw, Recursion

_SAMPLE_SIZES = (64, 256, 1024, 4096, 16384)  # A guess is tried on so many terms, in turn.
_SAMPLE_STEPS = 500_000  # Once the recursion has taken so many steps, no larger sample is made.
_SUMMED_TERMS = 500  # By recursion each term of a sum takes about n steps, so a b-file ends here.
_SAMPLE_BITS = 1_000  # A regular sequence grows polynomially, so a longer term ends the search.

# How a text starts that names its sequence as T(0), as wt(0), or as a_0 or a[0].
_OTHER_NAME = re.compile(r"\s*(?:[SFTU]\(|[A-Za-z]\w+\([0-9]+\)|[A-Za-z][_\[]\W?\w)")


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

    if match := _OTHER_NAME.match(text):
        raise InputError(
            f"A definition cannot start with {quoted(match[0].strip())}. Call the new sequence by "
            "one letter other than S, F, T and U, with parentheses, as in a(0) = 0, a(n) = a(n-1)."
        )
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
    solver = _Solver(equations)
    recursion, offset = solver.recursion, solver.recursion.offset
    systems = [system] if system else _likely_systems(equations)
    origin = origin._replace(values=recursion.values)

    def only_terms(last: int | None = None, ending: str = "") -> OwnSequence:
        spelled = origin._replace(equations=solver.spelled(), last=last, ending=ending)
        sequence = OwnSequence(spelled, systems[0], offset)
        if any(isinstance(part, Summation) for each in equations for part in parts(each.right)):
            sequence.data = sequence.data._replace(official_last=offset + _SUMMED_TERMS)
        return sequence

    try:
        solver.sample(_SAMPLE_SIZES[0])
        solver.find_exceptions()
    except Flaw:
        raise
    except InputError as error:  # The terms outgrow a limit, or those of another sequence end.
        if not recursion.first_terms:
            raise
        return only_terms(offset + len(recursion.first_terms) - 1, str(error))

    matrices = next(filter(None, map(solver.solution, systems)), None)
    candidate = of_matrices(matrices, offset) if matrices else unknown(systems[0], offset)
    try:
        gap = first_uncovered(equations, recursion, candidate.data)
    except (OutOfReach, InputError):
        return only_terms()
    if gap is None and matrices:
        origin = origin._replace(equations=solver.spelled())
        return OwnSequence(origin, matrices.system, offset, matrices)
    if gap is None or solver.has_value_at(gap):
        return only_terms()
    return only_terms(gap - 1, f"No equation was found that gives the term at n = {brief(gap)}.")


class _Solver:
    """Steps 1 to 3."""

    def __init__(self, equations: list[Equation]) -> None:
        self.equations, self.recursion = equations, Recursion(equations)
        # For each equation, by its id: the n at which an initial value wins, each with its case.
        self.exceptions: dict[int, dict[int, Case]] = defaultdict(dict)
        self.is_hopeless = False

    def sample(self, size: int) -> list[int]:
        offset = self.recursion.offset
        return list(self.recursion.values(offset, offset + size - 1))

    def find_exceptions(self) -> None:
        for equation, n, case in self.recursion.overruled():
            tell(f"At n = {brief(n)}, the initial value wins over {equation}.")
            self.exceptions[id(equation)][n] = case

    def conditions(self, equation: Equation) -> list[Chain]:
        """Return the conditions that keep an equation in integers off its exceptions."""
        found = []
        for n, case in self.exceptions[id(equation)].items():
            if isinstance(case, dict) and len(case) == 1:
                [(name, value)] = case.items()
                found.append(Chain((Variable(name), Number(value)), ("!=",)))
            elif isinstance(case, dict):
                found.append(Chain((equation.left.argument, Number(n)), ("!=",)))
        return found

    def spelled(self) -> tuple[str, ...]:
        """Write each equation as the OEIS does, with `a` for the unknown, so that it is true."""
        texts = []
        for equation in self.equations:
            claim, conditions = equation.identity.statement
            claim = claim.changed(partial(_with_plain_indices, equation.unknown.system))
            text = OEIS(Statement(claim, (*conditions, *self.conditions(equation))))
            if equation.is_about_words and (indices := self.exceptions[id(equation)]):
                text += f", except for {' and '.join(f'a({n})' for n in indices)}"
            letter = re.escape(equation.left.name)
            texts.append(re.sub(rf"(?<![A-Za-z_]){letter}\(", "a(", text))
        return tuple(dict.fromkeys(texts))

    def solution(self, system: System) -> RegularSequence | None:
        """Return matrices that are proved to obey the equations, if any are found."""
        self.is_hopeless = False
        for size in _SAMPLE_SIZES:
            if size > len(self.recursion.first_terms) and self.recursion.steps > _SAMPLE_STEPS:
                return None
            try:
                terms = self.sample(size)
            except Flaw:
                raise
            except InputError:
                return None
            if max(map(int.bit_length, terms)) > _SAMPLE_BITS + size:
                return None
            with suppress(TooFewTerms, TooManySuffixes):
                matrices = guess_matrices(terms, system, self.recursion.offset).matrices
                if self.is_solution(matrices):
                    return matrices
            if self.is_hopeless:
                return None
        return None

    def is_solution(self, matrices: RegularSequence) -> bool:
        recursion = self.recursion
        # The first terms are a second opinion on the proof.
        first = range(recursion.offset, recursion.offset + _SAMPLE_SIZES[0])
        if any(matrices.at(n) != recursion.at(n) for n in [*recursion.initial, *first]):
            return False
        candidate = of_matrices(matrices, recursion.offset).data
        for equation in self.equations:
            if equation.is_initial_value:
                continue
            identity = equation.about(candidate, *self.conditions(equation))
            try:
                case = first_failure(identity, self.exceptions[id(equation)]).case
            except (NoCases, Undefined):
                continue  # It says nothing.
            except (OutOfReach, InputError):
                self.is_hopeless = True  # No other matrices would bring the proof within reach.
                return False
            if case is not None:
                n = int(Evaluator(identity).index(equation.left, case))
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


def _with_plain_indices(system: System, node: Node) -> Node:
    """Write the index in place of each single word, such as ε."""
    if isinstance(node, Word) and not node.variable and node.prefix in system:
        return Number(system.val(node.prefix))
    return rebuilt(node, partial(_with_plain_indices, system))
