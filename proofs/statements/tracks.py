"""The range of a statement in integers, as an automaton with a track for each argument."""

from collections.abc import Hashable
from math import lcm
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.work import OutOfReach, Work
from ...words.arithmetic.adding import Linear, where_whole, with_sum
from ...words.arithmetic.cases import Cases
from ...words.systems import System
from ..contexts import kernel_suffix
from ..formulas.printing import TEXT
from ..formulas.trees import Call, Kernel, Node, Variable, variables
from ..reading.identities import Identity
from .evaluation import Evaluator, exponents
from .monomials import ONE, Form, Forms, Monomial, Place, alone, plus, times, weights


class NoCases(Exception):
    """No values of the variables are in the range."""


class Index(NamedTuple):
    """Where the word of an index is: on a track, perhaps only up to a mark, and then a suffix."""

    track: int
    mark: int | None = None
    suffix: str = ""


class Tracks:
    """Builds the automaton. `left_out` has the calls that are undefined in some cases.

    A variable that is multiplied by b^m is kept as that product, so its word ends at the mark of m.
    """

    def __init__(self, identity: Identity, system: System, evaluator: Evaluator) -> None:
        self.identity, self.system, self.form = identity, system, Forms(system, evaluator)
        self.cases = Cases(system, Work(limits.PROOF_WORK))
        self.left_out: list[Node] = []
        self.of_variable: dict[str, int] = {}
        self.of_sum: dict[Hashable, int] = {}
        self.exponents = exponents(identity)
        links = [link for chain in identity.statement.conditions for link in chain.links()]
        conditions = [(self.form(x), sign, self.form(y)) for x, sign, y in links]
        varying = [call for call in dict.fromkeys(identity.calls()) if variables(call)]
        by_length = [call for call in varying if identity.names.data(call.name).by_length]
        arguments = {call: self.argument(call) for call in varying if call not in by_length}
        sums = [*arguments.values(), *(x | y for x, _, y in conditions)]
        self.ends_at = _products(sums, self.exponents) if system.is_plain_base else {}

        # The exponents come first, since their conditions are cheap, and may spare the sums a lot.
        for name in self.exponents:
            self.add_variable(name, self.cases.with_exponent())
        conditions = [link for link in conditions if not self.compare_exponents(*link)]
        for call in by_length:
            self.require_length(call)
        for name in variables(*identity.statement.sides):
            if name not in self.exponents:
                self.add_variable(name, self.cases.with_number())
                if (mark := self.variable(name).mark) is not None:
                    self.restrict(self.cases.where_ends_at(self.of_variable[name], mark))
        for link in conditions:
            self.compare(*link)
        self.indices = {call: self.index(call, form) for call, form in arguments.items()}

    def variable(self, name: str) -> Index:
        """Return where a variable is that is no exponent."""
        mark = self.of_variable[self.ends_at[name].exponent] if name in self.ends_at else None
        return Index(self.of_variable[name], mark)

    def values(self, case: str) -> dict[str, int]:
        """Read the variables from an accepted string."""
        return {
            name: self.cases.exponent(case, self.of_variable[name])
            if name in self.exponents
            else self.cases.number(case, *self.variable(name)[:2])
            for name in variables(*self.identity.statement.sides)
        }

    def argument(self, call: Call) -> Form:
        is_kernel = isinstance(call.argument, Kernel)
        return self.form(Variable(*variables(call)) if is_kernel else call.argument)

    def add_variable(self, name: str, cases: Cases) -> None:
        self.of_variable[name], self.cases = self.cases.tracks, cases

    def restrict(self, cases: Cases) -> bool:
        """Keep only these cases, and tell whether they are fewer."""
        if cases.is_empty:
            raise NoCases
        before, self.cases = self.cases, cases
        return cases != before

    def compare_exponents(self, left: Form, sign: str, right: Form) -> bool:
        """Apply a condition if it has only multiples of exponents, and tell whether it has."""
        difference = _whole(plus((1, left), (-1, right)))
        coefficients = weights(difference)
        if coefficients is None or not set(coefficients) <= set(self.exponents):
            return False
        by_track = {self.of_variable[name]: int(c) for name, c in coefficients.items()}
        self.restrict(self.cases.where_exponents(by_track, int(difference.get(ONE, 0)), sign))
        return True

    def require_length(self, call: Call) -> None:
        """Leave out the cases in which data by length is asked for before its first index."""
        self.form.length(call.argument)
        before, first = self.cases, self.identity.names.first_index(call.name)
        self.compare_exponents(self.form(call.argument), ">=", {ONE: first})
        if self.cases != before:
            self.left_out.append(call)

    def compare(self, left: Form, sign: str, right: Form) -> bool:
        """Apply a condition, and tell whether any case failed it.

        The sides as they are typed have the best chance of a small automaton. If one can be
        negative or a fraction, its terms are moved so that neither can.
        """
        difference = _whole(plus((1, left), (-1, right)))
        added = {monomial: c for monomial, c in difference.items() if c > 0}
        for sides in ((left, right), (added, plus((1, added), (-1, difference)))):
            first, second = map(self.track, self.in_tracks(*sides)[0])
            if first is not None and second is not None:
                return self.restrict(self.cases.where_numbers(first, sign, second))
        raise self.no_adder("a condition")

    def index(self, call: Call, form: Form) -> Index:
        """Add the track of an argument, and leave out the cases in which it is no index."""
        first, suffix = self.identity.names.first_index(call.name), ""
        if isinstance(call.argument, Kernel):
            suffix = kernel_suffix(self.system, call.argument.letters) or ""
            if first:
                raise OutOfReach(f"{call.name} does not start at 0, so it has no kernel")
        elif self.system.is_plain_base:
            form, suffix, first = self.without_last_digits(form, first)
        [linear], mark = self.in_tracks(form)
        lost_cases = self.track(linear) is None
        if lost_cases:
            self.restrict(where_whole(self.cases, linear))
            if any(c < 0 for c in form.values()):
                self.compare(form, ">=", {})
        if (track := self.track(linear)) is None:
            raise self.no_adder(TEXT(call.argument, tight=True))
        if mark is not None:
            lost_cases |= self.restrict(self.cases.where_ends_at(track, mark))
        if first > 0:
            lost_cases |= self.compare(form, ">=", {ONE: first})
        if lost_cases:
            self.left_out.append(call)
        return Index(track, mark, suffix)

    def without_last_digits(self, form: Form, first: int) -> tuple[Form, str, int]:
        """Split off the last digits, if they are the same in every case, as 10 is in 4n + 2.

        Return what stands before them, the digits, and the least value that reaches `first`.
        """
        base, suffix = self.system.base, ""
        terms = {monomial: c for monomial, c in form.items() if monomial}
        is_whole = all(c.denominator == 1 for c in form.values()) and all(
            power > 0 for monomial in terms for _, power in monomial
        )
        constant = form.get(ONE, 0)
        while terms and is_whole and not any(c % base for c in terms.values()):
            terms = {monomial: c // base for monomial, c in terms.items()}
            constant, digit = divmod(int(constant), base)
            first, suffix = -((digit - first) // base), self.system.letters[digit] + suffix
        return plus((1, terms), (constant, {ONE: 1})), suffix, first

    def in_tracks(self, *forms: Form) -> tuple[list[Linear], int | None]:
        """Write forms with tracks. If that takes a factor b^m, also return the mark of m."""

        def with_tracks(monomial: Monomial) -> Form:
            term: Form = {monomial: 1}
            for name, _ in monomial:
                if isinstance(name, str) and name in self.ends_at:
                    term = times(term, alone(self.ends_at[name], -1))
            return term

        written = [plus(*((c, with_tracks(m)) for m, c in form.items())) for form in forms]
        factors = (pair for form in written for monomial in form for pair in monomial)
        divisor = next((f for f, power in factors if power < 0 and isinstance(f, Place)), None)
        if divisor:
            written = [times(form, alone(divisor)) for form in written]
        mark = self.of_variable[divisor.exponent] if divisor else None
        return [*map(self.linear, written)], mark

    def linear(self, form: Form) -> Linear:
        divisor = lcm(*(c.denominator for c in form.values()))
        numbers, places = {}, {}
        for monomial, c in form.items():
            match [*monomial]:
                case [(Place(exponent, shift), 1)]:
                    places[self.of_variable[exponent], shift] = int(c * divisor)
                case [(str(name), 1)] if name in self.exponents:
                    raise OutOfReach(f"{name} is an exponent, and is also used as a number")
                case [(str(name), 1)]:
                    numbers[self.of_variable[name]] = int(c * divisor)
                case [_, *_]:
                    raise OutOfReach("it multiplies place values, or one variable by several")
        return Linear(numbers, places, int(form.get(ONE, 0) * divisor), divisor)

    def track(self, form: Linear) -> int | None:
        """Return the track that holds a value, if it is a natural number in every case."""
        if [*form.numbers.values()] == [1] and form[1:] == ({}, 0, 1):
            return min(form.numbers)
        key = frozenset(form.numbers.items()), frozenset(form.places.items()), *form[2:]
        if key not in self.of_sum and (longer := with_sum(self.cases, form)):
            self.of_sum[key], self.cases = self.cases.tracks, longer
        return self.of_sum.get(key)

    def no_adder(self, what: str) -> OutOfReach:
        return OutOfReach(f"no automaton was found that works out {what} in {self.system.spelling}")


def _whole(form: Form) -> Form:
    """Clear the denominators."""
    return plus((lcm(*(c.denominator for c in form.values())), form))


def _products(sums: list[Form], exponents: list[str]) -> dict[str, Place]:
    """Return the place value that multiplies a variable, or one that shares a sum with it."""
    found: dict[str, Place] = {}
    for monomial in (monomial for form in sums for monomial in form):
        factors = sorted((isinstance(factor, Place), power, factor) for factor, power in monomial)
        match factors:
            case [(False, 1, str(name)), (True, 1, Place() as place)]:
                found[name] = place
    linear = [[*(weights(form) or {}).keys() - exponents] for form in sums]
    for names in linear * len(linear):  # So often, a place value passes along any chain of sums.
        if place := next((found[name] for name in names if name in found), None):
            found = dict.fromkeys(names, place) | found
    return found
