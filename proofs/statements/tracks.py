"""The range of a statement in integers, as an automaton with a track for each argument.

A *track* is one line of the words that the automaton reads one above the other. For S(n+1) = S(2^l)
there are four: the mark of l, and the words of n, of n + 1 and of 2^l.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from math import ceil, lcm
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.work import OutOfReach, Work
from ...words.arithmetic.adding import Linear, where_whole, with_sum
from ...words.arithmetic.cases import Cases
from ...words.arithmetic.projecting import projected, without
from ...words.systems import System
from ..contexts import kernel_suffix
from ..formulas.printing import TEXT
from ..formulas.trees import (
    Binomial,
    Call,
    Chain,
    Kernel,
    Node,
    Number,
    Quotient,
    Remainder,
    Summation,
    children,
    difference,
    is_fixed,
    variables,
)
from ..reading.identities import Identity
from .evaluation import Evaluator, Undefined
from .marks import arguments, comparisons, exponents, linear
from .monomials import (
    ONE,
    Form,
    Forms,
    Monomial,
    Place,
    alone,
    dividing,
    plus,
    products,
    times,
    weights,
)


class NoCases(Exception):
    """No values of the variables are in the range."""


class Index(NamedTuple):
    """Where the word of an index is: on a track, perhaps only up to a mark, and then a suffix."""

    track: int
    mark: int | None = None
    suffix: str = ""


class Scope(NamedTuple):
    """What an automaton starts from, and where it reports what is undefined.

    Inside a sum, it starts from the `cases` of the variables outside, with their `tracks`. It then
    adds to `undefined` the values of these at which a term of the sum is.
    """

    cases: Cases
    left_out: list[Node]
    undefined: list[Cases] | None = None
    tracks: Mapping[str, int] = {}
    exponents: Sequence[str] = ()
    ends_at: Mapping[str, Place] = {}
    typed: Mapping[Node, Node] = {}  # What a node is called in `left_out`.


class Tracks:
    """Builds the automaton `cases`, in which `indices` has the track of each call's argument.

    A statement with a floor, a remainder, a bracket, a choice or a sum has several: see `branches`.

    A variable that is multiplied by b^m is kept as that product, so its word ends at the mark of m.

    >>> from pascalwords.proofs.reading.documents import read
    >>> [identity] = read("S(n) = S(n-1)")
    >>> tracks = Tracks(identity, identity.system, Evaluator(identity))
    >>> [*map(TEXT, tracks.indices)], [*map(TEXT, tracks.scope.left_out)]
    (['S(n)', 'S(n-1)'], ['S(n-1)'])
    """

    def __init__(
        self, identity: Identity, system: System, evaluator: Evaluator, scope: Scope | None = None
    ) -> None:
        self.identity, self.system, self.evaluator = identity, system, evaluator
        self.scope = scope = scope or Scope(Cases(system, Work(limits.PROOF_WORK)), [])
        self.form, self.cases = Forms(system, evaluator), scope.cases
        self.of_variable = dict(scope.tracks)
        self.of_sum: dict[Hashable, int] = {}
        self.indices: dict[Call, Index] = {}
        self.binomials: dict[Binomial, tuple[Index, Index]] = {}
        # For a sum: the tracks of the variables that it depends on, and the branches of its terms.
        self.sums: dict[Summation, tuple[list[int], Sequence[Tracks]]] = {}
        self.restrictions = 0
        statement = identity.statement
        own = [name for name in variables(*statement.sides) if name not in scope.tracks]
        own_exponents = [name for name in exponents(identity, scope.exponents) if name in own]
        numbers = [name for name in own if name not in own_exponents]
        self.exponents = [*scope.exponents, *own_exponents]
        self.ends_at = {**scope.ends_at, **self.products(numbers)}

        # The exponents come first, since their conditions are cheap, and may spare the sums a lot.
        for name in own_exponents:
            self.add_variable(name, self.cases.with_exponent())
        later = []
        for x, sign, y in (link for chain in statement.conditions for link in chain.links()):
            if self.is_length(difference(x, y)):
                self.compare_exponents(self.form(x), sign, self.form(y))
            else:
                later.append(Chain((x, y), (sign,)))
        for name in numbers:
            self.add_variable(name, self.cases.with_number())
            if (mark := self.variable(name).mark) is not None:
                self.restrict(self.cases.where_ends_at(self.of_variable[name], mark))
        for link in later:
            self.require(*link.sides)
            self.apply(link)
        self.require(*statement.claim.sides)

    def products(self, names: list[str]) -> dict[str, Place]:
        """Find those of these variables that are kept as a product with a place value."""
        if not self.system.is_plain_base:
            return {}
        sums = []
        groups: list[tuple[Node, ...]] = [(argument,) for argument in arguments(self.identity)]
        groups += [(x, y) for x, _, y in comparisons(self.identity)]
        for nodes in groups:
            # What has no form is either split inside a sum, or is refused when its turn comes.
            with suppress(OutOfReach, Undefined):
                sums.append({m: c for node in nodes for m, c in self.form(node).items()})
        found = products(sums, self.exponents, self.scope.ends_at)
        return {
            name: place
            for name, place in found.items()
            if name in names and place.exponent in self.exponents
        }

    def variable(self, name: str) -> Index:
        """Return where a variable is that is no exponent."""
        mark = self.of_variable[self.ends_at[name].exponent] if name in self.ends_at else None
        return Index(self.of_variable[name], mark)

    def mark(self, name: str) -> int:
        """Return the track of an exponent."""
        if name not in self.exponents:
            raise OutOfReach(f"{name} is an exponent, and is also used as a number")
        return self.of_variable[name]

    def case(self, string: str) -> dict[str, int]:
        """Read the variables from an accepted string."""
        return {
            name: self.cases.exponent(string, self.of_variable[name])
            if name in self.exponents
            else self.cases.number(string, *self.variable(name)[:2])
            for name in variables(*self.identity.statement.sides)
        }

    def add_variable(self, name: str, cases: Cases) -> None:
        self.of_variable[name], self.cases = self.cases.tracks, cases

    def restrict(self, cases: Cases) -> None:
        """Keep only these cases."""
        self.restrictions += cases != self.cases
        self.cases = cases
        if cases.is_empty:
            raise NoCases

    @contextmanager
    def defining(self, *nodes: Node) -> Iterator[None]:
        """Report the cases that a block drops as those in which these nodes are undefined."""
        before, restrictions, scope = self.cases, self.restrictions, self.scope
        with suppress(NoCases):
            yield
        if self.restrictions > restrictions:
            scope.left_out.extend(scope.typed.get(node, node) for node in nodes)
            if scope.undefined is not None:
                old = range(before.tracks)
                dropped = without(before, projected(self.cases, old), old)
                scope.undefined.append(projected(dropped, range(scope.cases.tracks)))
        if self.cases.is_empty:
            raise NoCases

    def leave_all_out(self, node: Node) -> None:
        with self.defining(node):
            self.restrict(self.cases.emptied())

    def require(self, *nodes: Node) -> None:
        """Leave out the cases in which a node is undefined, and add the tracks that it reads."""
        for node in nodes:
            if is_fixed(node):
                try:
                    self.evaluator(node, {})
                except Undefined as error:
                    self.leave_all_out(error.args[0])
            elif isinstance(node, Summation):
                if node not in self.sums:
                    self.require_sum(node)
            else:
                self.require(*children(node))
                with self.defining(node):
                    self.require_itself(node)

    def require_itself(self, node: Node) -> None:
        match node:
            case Call(name) if self.identity.names.data(name).by_length:
                self.require_length(node.argument, self.identity.names.first_index(name))
            case Call() if node not in self.indices:
                self.indices[node] = self.index(node)
            case Binomial(top, Number() as bottom) if self.is_length(top):
                self.require_length(top, 0)
                self.natural(bottom)
            case Binomial(top, bottom):
                self.binomials[node] = self.natural(top), self.natural(bottom)
            case Quotient(_, divisor) | Remainder(_, divisor) if is_fixed(divisor):
                if not self.evaluator(divisor, {}):
                    self.restrict(self.cases.emptied())

    def is_length(self, node: Node) -> bool:
        return bool(linear(node)) and set(variables(node)) <= set(self.exponents)

    def require_sum(self, node: Summation) -> None:
        raise OutOfReach(f"{TEXT(node)} needs an automaton of its own")

    def apply(self, link: Chain) -> None:
        """Keep the cases that meet a condition with one link."""
        [(x, sign, y)] = link.links()
        left, right = self.form(x), self.form(y)
        if not self.compare_exponents(left, sign, right):
            self.compare(left, sign, right)

    def compare_exponents(self, left: Form, sign: str, right: Form) -> bool:
        """Apply a condition if it has only multiples of exponents, and tell whether it has."""
        difference = _whole(plus((1, left), (-1, right)))
        coefficients = weights(difference)
        if coefficients is None or not set(coefficients) <= set(self.exponents):
            return False
        by_track = {self.of_variable[name]: int(c) for name, c in coefficients.items()}
        self.restrict(self.cases.where_exponents(by_track, int(difference.get(ONE, 0)), sign))
        return True

    def require_length(self, node: Node, first: int) -> None:
        """Keep the cases in which a combination of exponents is an integer from `first` on."""
        coefficients, constant, divisor = self.form.length(node)
        by_track = {self.mark(name): c for name, c in coefficients.items()}
        self.restrict(self.cases.where_exponents(by_track, constant - divisor * first, ">="))
        if divisor > 1:
            self.restrict(self.cases.where_divides(divisor, by_track, constant))

    def compare(self, left: Form, sign: str, right: Form) -> None:
        """Apply a condition.

        The sides as they are typed have the best chance of a small automaton. If one can be
        negative or a fraction, its terms are moved so that neither can.
        """
        difference = _whole(plus((1, left), (-1, right)))
        added = {monomial: c for monomial, c in difference.items() if c > 0}
        if sign in (">=", "<") and added == difference:  # No term is negative.
            return self.restrict(self.cases if sign == ">=" else self.cases.emptied())
        for sides in ((left, right), (added, plus((1, added), (-1, difference)))):
            first, second = map(self.track, self.in_tracks(*sides)[0])
            if first is not None and second is not None:
                return self.restrict(self.cases.where_numbers(first, sign, second))
        raise self.no_adder("a condition")

    def index(self, call: Call) -> Index:
        """Add the track of an argument, and leave out the cases in which it is no index."""
        first, suffix = self.identity.names.first_index(call.name), ""
        if isinstance(call.argument, Kernel):
            if first:
                raise OutOfReach(f"{call.name} does not start at 0, so it has no kernel")
            form = self.form(call.argument.variable)
            suffix = kernel_suffix(self.system, call.argument.letters) or ""
        elif self.system.is_plain_base:
            form, suffix, first = self.without_last_digits(self.form(call.argument), first)
        else:
            form = self.form(call.argument)
        index = self.natural(call.argument, form)
        if first > 0:
            self.compare(form, ">=", {ONE: first})
        return index._replace(suffix=suffix)

    def natural(self, node: Node, form: Form | None = None) -> Index:
        """Add the track of a node, or of this form of it, and drop the cases where it has none."""
        form = self.form(node) if form is None else form
        [linear], mark = self.in_tracks(form)
        if self.track(linear) is None:
            self.restrict(where_whole(self.cases, linear))
            self.compare(form, ">=", {})
        if (track := self.track(linear)) is None:
            raise self.no_adder(TEXT(self.scope.typed.get(node, node), tight=True))
        if mark is not None:
            self.restrict(self.cases.where_ends_at(track, mark))
        return Index(track, mark)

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
            first = ceil(Fraction(first - digit, base))
            suffix = self.system.letters[digit] + suffix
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
        divisor = next(filter(None, map(dividing, written)), None)
        if divisor:
            written = [times(form, alone(divisor)) for form in written]
        mark = self.mark(divisor.exponent) if divisor else None
        return [*map(self.linear, written)], mark

    def linear(self, form: Form) -> Linear:
        divisor = lcm(*(c.denominator for c in form.values()))
        numbers, places = {}, {}
        for monomial, c in form.items():
            match [*monomial]:
                case [(Place(exponent, shift), 1)]:
                    places[self.mark(exponent), shift] = int(c * divisor)
                case [(str(name), 1)] if name in self.exponents:
                    raise OutOfReach(f"{name} is an exponent, and is also used as a number")
                case [(str(name), 1)]:
                    numbers[self.of_variable[name]] = int(c * divisor)
                case [_, *_]:
                    raise OutOfReach("it multiplies place values, or one variable by several")
        return Linear(numbers, places, int(form.get(ONE, 0) * divisor), divisor)

    def track(self, form: Linear) -> int | None:
        """Return the track that holds a value, if it is a natural number in every case."""
        numbers, places, constant, divisor = form
        if [*numbers.values()] == [1] and not places and not constant and divisor == 1:
            return min(numbers)
        key = frozenset(numbers.items()), frozenset(places.items()), constant, divisor
        if key not in self.of_sum and (longer := with_sum(self.cases, form)):
            self.of_sum[key], self.cases = self.cases.tracks, longer
        return self.of_sum.get(key)

    def no_adder(self, what: str) -> OutOfReach:
        return OutOfReach(f"no automaton was found that works out {what} in {self.system.spelling}")


def _whole(form: Form) -> Form:
    """Clear the denominators."""
    return plus((lcm(*(c.denominator for c in form.values())), form))
