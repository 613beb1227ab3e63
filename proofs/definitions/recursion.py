"""The terms of a definition by plain recursion: each from earlier ones, with no matrices."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Protocol

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...plumbing.integers import MOST_BITS, brief
from ...plumbing.progress import tracked
from ...plumbing.work import OutOfReach
from ..formulas.printing import TEXT
from ..formulas.trees import Call, Number, Rational, Summation
from ..statements.evaluation import Case, Evaluator, Undefined
from .equations import Equation, LeftSide

_LATEST_START = 64  # With no initial value, the first term is sought up to this n.
_DEPTH = 5_000  # A term that waits for more earlier ones is reached from the start instead.
_SCATTERED_TERMS = 200_000  # The most that one term far out may rest on.
_KEPT_BITS = 4 * 10**9


class Flaw(InputError):
    """The equations leave the term at `n` open, or give it two values."""

    def __init__(self, n: int, message: str) -> None:
        super().__init__(message)
        self.n = n


class Needed(Exception):
    """A term cannot be worked out before the one whose index is this exception's argument."""


class Table(Protocol):
    """Some terms of a sequence that starts at `offset`."""

    offset: int

    def known(self, n: int) -> int | None: ...


class Rule(Evaluator):
    """Evaluates one equation. The terms of the unknown are those that the `table` knows."""

    def __init__(self, equation: Equation, table: Table) -> None:
        super().__init__(equation.identity)
        self.equation, self.table = equation, table
        self.own_names = {call.name for call in self.identity.calls() if equation.is_unknown(call)}
        self.left_side = LeftSide(equation, self)

    def term(self, call: Call, case: Case) -> int:
        if call.name not in self.own_names:
            return super().term(call, case)
        index = self.index(call, case)
        if index.denominator != 1 or index < self.table.offset:
            raise Undefined(call)
        if (value := self.table.known(index.numerator)) is None:
            raise Needed(index.numerator)
        return value

    def summation(self, node: Summation, case: Case) -> Rational:
        if self(node.last, case) - self(node.first, case) > limits.SUMMANDS:
            raise OutOfReach(
                f"in plain recursion a sum has a limit of {limits.SUMMANDS} terms after its first, "
                "so use a smaller n"
            )
        return super().summation(node, case)

    def value(self, case: Case) -> "Rational | None":
        """Return the right side, unless the case is outside the range, or is left out of it."""
        self.letters = 0  # That limit is for one case.
        try:
            return self(self.equation.right, case) if self.is_in_range(case) else None
        except Undefined:
            return None


class Recursion:
    """The sequence of some equations. An initial value wins over any other equation."""

    def __init__(self, equations: list[Equation]) -> None:
        self.name = equations[0].left.name
        self.offset = 0
        self.first_terms: list[int] = []  # From the offset on, with no gap.
        self.far_terms: dict[int, int] = {}
        self.bits = 0

        self.rules: list[Rule] = []
        self.initial: dict[int, list[Rule]] = {}
        for equation in equations:
            rule = Rule(equation, self)
            if equation.is_initial_value:
                self.initial.setdefault(fixed_index(rule), []).append(rule)
            else:
                self.rules.append(rule)
        self.offset = min(self.initial) if self.initial else self._first_fixed()

    @property
    def steps(self) -> int:
        """The work so far, as `Work` counts it."""
        return sum(rule.steps for rule in self.rules)

    def known(self, n: int) -> int | None:
        """Return a term from the offset on, if it has been worked out."""
        if n - self.offset < len(self.first_terms):
            return self.first_terms[n - self.offset]
        return self.far_terms.get(n)

    def values(self, first: int, last: int) -> Iterator[int]:
        """Yield a(first) to a(last).

        >>> from pascalwords.proofs.definitions.solving import equations_in
        >>> recursion = Recursion(equations_in("a(1) = 1, a(2n) = a(n), a(2n+1) = 2a(n)"))
        >>> list(recursion.values(1, 7)), list(recursion.values(2**40 - 1, 2**40))
        ([1, 1, 2, 1, 2, 2, 4], [549755813888, 1])
        """
        if last - first > limits.OWN_TERMS:
            raise InputError(
                f"Plain recursion has a limit of {limits.OWN_TERMS} terms. Ask for fewer."
            )
        return map(self.at, range(first, last + 1))

    def at(self, n: int) -> int:
        """Return one term, from just the earlier ones that it needs, if those are not too many."""
        waiting, allowed = [n], len(self.far_terms) + _SCATTERED_TERMS
        while (value := self.known(n)) is None:
            if len(waiting) > _DEPTH or len(self.far_terms) > allowed:
                self._fill(n)
                continue
            try:
                self._keep(waiting[-1], self._worked_out(waiting[-1]))
                waiting.pop()
            except Needed as needed:
                waiting.append(needed.args[0])
        return value

    def overruled(self) -> Iterator[tuple[Equation, int, Case]]:
        """Yield each equation, initial n and case in which the equation gives another value."""
        for n in self.initial:
            for rule in self.rules:
                for case in rule.left_side.cases(n):
                    if self._with_any_terms(rule, case) not in (None, self.at(n)):
                        yield rule.equation, n, case
                        break

    def _with_any_terms(self, rule: Rule, case: Case) -> "Rational | None":
        while True:
            try:
                return rule.value(case)
            except Needed as needed:
                self.at(needed.args[0])

    def _fill(self, last: int) -> None:
        first = self.offset + len(self.first_terms)
        if last - self.offset > limits.OWN_TERMS:
            raise InputError(
                f"By plain recursion, {self._term(last)} needs most of the terms before it, and "
                f"the limit for those is {limits.OWN_TERMS}. Use a smaller n."
            )
        for n in tracked(range(first, last + 1), "plain recursion", last + 1 - first):
            if self.known(n) is None:
                self._keep(n, self._worked_out(n))

    def _keep(self, n: int, value: int) -> None:
        self.bits += value.bit_length()
        if value.bit_length() > MOST_BITS or self.bits > _KEPT_BITS:
            raise InputError(
                f"At {self._term(n)}, the terms pass the limit of {limits.DIGITS} digits for one, "
                f"or {_KEPT_BITS} bits for all. Use a smaller n."
            )
        self.far_terms[n] = value
        while (following := self.offset + len(self.first_terms)) in self.far_terms:
            self.first_terms.append(self.far_terms.pop(following))

    def _worked_out(self, n: int) -> int:
        """Return the one value that the equations give from earlier terms."""
        given: dict[Rational, Equation] = {}
        circular: list[tuple[Rule, Case]] = []
        try:
            for rule in self.initial.get(n) or self.rules:
                for case in rule.left_side.cases(n):
                    try:
                        if (value := rule.value(case)) is not None:
                            given.setdefault(value, rule.equation)
                    except Needed as needed:
                        if needed.args[0] < n:
                            raise
                        circular.append((rule, case))
            if len(given) == 1 and circular:
                given |= self._confirmed(n, next(iter(given)), circular)
        except OutOfReach as reason:
            raise InputError(f"{self._term(n)} cannot be worked out: {reason}.") from None
        return self._only_value(n, given, [rule.equation for rule, _ in circular])

    def _confirmed(
        self, n: int, value: Rational, circular: list[tuple[Rule, Case]]
    ) -> dict[Rational, Equation]:
        """Return what the equations that need a(n) itself give, once that has this value."""
        given: dict[Rational, Equation] = {}
        self.far_terms[n] = int(value)
        try:
            for rule, case in circular:
                try:
                    if (other := rule.value(case)) is not None:
                        given[other] = rule.equation
                except Needed as needed:
                    if needed.args[0] < n:
                        raise
                    raise Flaw(n, self._looks_ahead(n, rule.equation)) from None
        finally:
            del self.far_terms[n]
        return given

    def _only_value(self, n: int, given: dict[Rational, Equation], circular: list[Equation]) -> int:
        term = self._term(n)
        if not given:
            cause = self._looks_ahead(n, circular[0]) if circular else "Add an equation for it."
            raise Flaw(n, f"The definition leaves {term} open, at n = {brief(n)}. {cause}")
        (value, equation), *others = given.items()
        if others:
            other, other_equation = others[0]
            raise Flaw(
                n,
                f"The definition gives {term} two values, at n = {brief(n)}: {_shown(value)} by "
                f"{equation}; and {_shown(other)} by {other_equation}. Narrow the range of one.",
            )
        if value.denominator != 1:
            raise Flaw(
                n,
                f"The definition gives {term} the value {_shown(value)}, by {equation}. A term "
                "must be an integer, so scale the sequence, or round with floor.",
            )
        return value.numerator

    def _looks_ahead(self, n: int, equation: Equation) -> str:
        return (
            f"At {self._term(n)}, {equation} needs a term that is no earlier. Give "
            f"{self._term(n)} as an initial value, or put the latest term on the left."
        )

    def _first_fixed(self) -> int:
        """Return the first n that has a value with no other term."""
        for n in range(_LATEST_START):
            self.offset = n
            for rule in self.rules:
                for case in rule.left_side.cases(n):
                    with suppress(Needed, OutOfReach):
                        if rule.value(case) is not None:
                            return n
        raise Flaw(
            0,
            f"The definition leaves {self._term(0)} open, at n = 0, and fixes no first term after "
            f"it. Add an initial value, such as {self._term(0)} = 0.",
        )

    def _term(self, n: int) -> str:
        return f"{self.name}({brief(n)})"


def fixed_index(rule: Rule) -> int:
    """Return the n of an initial value."""
    try:
        index = rule.index(rule.equation.left, {})
    except (Undefined, OutOfReach):
        index = -1
    if index.denominator != 1 or index < 0:
        raise InputError(
            f"In {rule.equation}, the index is none of 0, 1, 2 and so on. Shift n, so that the "
            "sequence starts at 0 or later."
        )
    return index.numerator


def _shown(value: Rational) -> str:
    return brief(TEXT(Number(value)))
