"""The equations of a definition, and the cases in which one speaks of a given n.

In a(2^l+r) = ..., r < 2^l, each l makes the left argument an arithmetic progression in r. So all
variables but one are tried in turn, and that one is solved for. A variable that a condition such as
n = 2^l + r gives is first replaced by its value.
"""

from collections.abc import Iterator
from itertools import takewhile
from math import ceil
from typing import NamedTuple

from ...plumbing.errors import InputError
from ...words.data.sequences import Data
from ..formulas.printing import TEXT
from ..formulas.trees import (
    Call,
    Chain,
    Kernel,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Rational,
    Statement,
    Sum,
    Summation,
    Variable,
    Word,
    bit_length,
    difference,
    has_sequence,
    parts,
    rebuilt,
    variables,
)
from ..reading.identities import Identity
from ..reading.symbols import PLACE_VALUES
from ..statements.evaluation import Case, Evaluator, Undefined
from ..statements.signs import require_stated_signs, signed

_SPARE_EXPONENTS = 8  # An exponent is tried up to twice the bits of n, and so many more.
_PROGRESSIONS = 5_000  # The most that are tried, for the n of one length in bits.


class Equation(NamedTuple):
    """A statement with one term of the `unknown` sequence on its left, and one right side."""

    identity: Identity
    unknown: Data

    @property
    def left(self) -> Call:
        left = self.identity.statement.claim.sides[0]
        assert isinstance(left, Call)
        return left

    @property
    def right(self) -> Node:
        return self.identity.statement.claim.sides[1]

    @property
    def is_about_words(self) -> bool:
        return isinstance(word := self.left.argument, Word) and bool(word.variable)

    @property
    def is_initial_value(self) -> bool:
        return not (variables(*self.identity.statement.sides) or self.is_about_words)

    def is_unknown(self, node: Node) -> bool:
        """Tell whether a node is a term of the sequence that is being defined."""
        return isinstance(node, Call) and self.identity.names.data(node.name) is self.unknown

    def about(self, data: Data, *conditions: Chain) -> Identity:
        """Return the statement with other data for the unknown, and with more conditions."""
        names, (claim, old) = self.identity.names, self.identity.statement
        given = {key: data if own is self.unknown else own for key, own in names.given.items()}
        return self.identity._replace(
            statement=Statement(claim, (*old, *conditions)),
            names=names._replace(bound=data, given=given),
        )

    def __str__(self) -> str:
        return str(self.identity)


def equations_of(identity: Identity, unknown: Data) -> list[Equation]:
    """Split a chain, such as a(0) = a(1) = 1, into equations. Refuse one that defines no term."""
    require_stated_signs(identity.statement)
    claim, conditions = identity.statement
    is_unknown = Equation(identity, unknown).is_unknown
    lefts = list(takewhile(is_unknown, claim.sides[:-1]))
    if not lefts or set(claim.signs) != {"="}:
        raise InputError(
            f"{identity} defines no term. An equation of a definition has one term of the new "
            "sequence alone on its left, as a(2n+1) = a(n) + 1 has."
        )
    for left in lefts:
        argument = left.argument if isinstance(left, Call) else left
        is_mirrored = isinstance(argument, Word) and argument.mirrored
        if isinstance(argument, Kernel) or is_mirrored or has_sequence(argument):
            raise InputError(
                f"{TEXT(left)} cannot be the left side of a definition. Write an argument such as "
                "2n+1, 2^l+r or w01."
            )
    return [
        Equation(identity._replace(statement=Statement(Chain((left, right)), conditions)), unknown)
        for left in lefts
        for right in claim.sides[len(lefts) :]
    ]


class _Progression(NamedTuple):
    """Where the other variables are `fixed`, the left argument is start + step * x."""

    fixed: dict[str, int]
    start: Rational
    step: Rational
    least: int | None  # Bounds on x. The conditions may be narrower.
    most: int | None

    def solve(self, n: int) -> int | None:
        """Return the x that gives n, if there is one."""
        x, rest = self.least or 0, n - self.start
        if self.step:
            x, rest = divmod(rest, self.step)
        is_low = self.least is not None and x < self.least
        is_high = self.most is not None and x > self.most
        return None if rest or is_low or is_high else int(x)


class LeftSide:
    """Finds the values of an equation's variables at which its left argument is n."""

    def __init__(self, equation: Equation, evaluator: Evaluator) -> None:
        self.equation, self.evaluator = equation, evaluator
        statement = equation.identity.statement
        links = [link for chain in statement.conditions for link in chain.links()]
        self.derived, self.signed = _derived(links), signed(statement)
        self.argument = _substituted(equation.left.argument, self.derived)
        # Each of these is at least 0 in every case. An equation gives two.
        surpluses = [difference(y, x) for x, sign, y in links if sign in ("<", "<=", "=")]
        surpluses += [difference(x, y) for x, sign, y in links if sign in (">", ">=", "=")]
        self.surpluses = [_substituted(x, self.derived) for x in surpluses if not has_sequence(x)]
        self.by_bits: dict[int, list[_Progression]] = {}

        lengths = [length for part in parts(*statement.sides) for length in _lengths(part)]
        self.exponents = variables(*lengths)
        constants = (abs(length.constant) for length in lengths if isinstance(length, Sum))
        divisors = (part.value for part in parts(self.argument) if isinstance(part, Number))
        self.spare = _SPARE_EXPONENTS + ceil(max([0, *constants, *map(bit_length, divisors)]))

        in_argument = variables(self.argument)
        solvable = [name for name in in_argument if _is_affine(self.argument, name)]
        unbounded = [name for name in solvable if self.bounds(name, {})[1] is None]
        self.solved = next(iter(unbounded + solvable), None)
        tried = [x for x in variables(*statement.sides) if x not in (self.solved, *self.derived)]
        self.tried = sorted(tried, key=lambda name: name not in self.exponents)

    def cases(self, n: int) -> Iterator[Case]:
        """Yield each case with this left argument. Its conditions are yet to be checked."""
        if isinstance(self.argument, Word):
            yield from self._strings(self.argument, n)
            return
        bits = n.bit_length()
        if bits not in self.by_bits:
            self.by_bits[bits] = list(self._progressions(2 * bits + self.spare))
        for progression in self.by_bits[bits]:
            if (x := progression.solve(n)) is not None:
                case = progression.fixed | {self.solved: x} if self.solved else progression.fixed
                yield from self._completed(case)

    def _completed(self, case: dict[str, int]) -> Iterator[Case]:
        """Yield the case with its derived variables, if each has a value that it may have."""
        try:
            values = {name: self.evaluator(node, case) for name, node in self.derived.items()}
        except Undefined:
            return
        natural = (value for name, value in values.items() if name not in self.signed)
        if (
            all(value.denominator == 1 for value in values.values())
            and min(natural, default=0) >= 0
        ):
            yield case | {name: value.numerator for name, value in values.items()}

    def _strings(self, pattern: Word, n: int) -> Iterator[Case]:
        system, (prefix, variable, suffix, _) = self.equation.unknown.system, pattern
        word = system.rep(n)
        if not variable:
            yield from [{}] if word == prefix else []
            return
        # Padding may stand for a whole prefix of zeros, and for the start of w or of the suffix.
        for zeros in range(len(prefix + suffix) + 1 if system.pads_with_zeros else 1):
            padded = "0" * zeros + word
            rest = padded.removeprefix(prefix)
            if padded.startswith(prefix) and rest.endswith(suffix):
                yield rest.removesuffix(suffix)

    def _progressions(self, largest_exponent: int) -> Iterator[_Progression]:
        for count, fixed in enumerate(self._choices({}, largest_exponent)):
            if count == _PROGRESSIONS:
                raise InputError(
                    f"To find n in {self.equation} takes more than the limit of {_PROGRESSIONS} "
                    "trials. Write the equation with fewer variables."
                )
            try:
                start, step = self._line(self.argument, self.solved, fixed)
            except Undefined:
                continue
            least, most = self.bounds(self.solved, fixed) if self.solved else (0, 0)
            if least is None or most is None or least <= most:
                yield _Progression(fixed, start, step, least, most)

    def _choices(self, fixed: dict[str, int], largest_exponent: int) -> Iterator[dict[str, int]]:
        """Yield the values of the variables that are tried, after those that are fixed."""
        if len(fixed) == len(self.tried):
            yield fixed
            return
        name = self.tried[len(fixed)]
        least, most = self.bounds(name, fixed)
        if least is None or (most is None and name not in self.exponents):
            raise InputError(
                f"In {self.equation}, the left side does not tell what {name} is. Give {name} "
                "both its bounds, or use an argument such as 2n+1 or 2^l+r on the left."
            )
        for value in range(least, (largest_exponent if most is None else most) + 1):
            yield from self._choices(fixed | {name: value}, largest_exponent)

    def bounds(self, name: str, fixed: dict[str, int]) -> tuple[int | None, int | None]:
        """Return the least and the most that the linear conditions leave for a variable."""
        lows: list[Rational] = [] if name in self.signed else [0]
        highs: list[Rational] = []
        for surplus in self.surpluses:
            if not (set(variables(surplus)) <= {name, *fixed} and _is_affine(surplus, name)):
                continue
            try:
                start, step = self._line(surplus, name, fixed)
            except Undefined:
                continue
            if step > 0:
                lows.append(-(start // step))
            if step < 0:
                highs.append(start // -step)
        return (int(max(lows)) if lows else None), (int(min(highs)) if highs else None)

    def _line(
        self, node: Node, name: str | None, fixed: dict[str, int]
    ) -> tuple[Rational, Rational]:
        """Return the value of a node where a variable is 0, and what each step of it adds."""
        if name is None:
            return self.evaluator(node, fixed), 0
        start = self.evaluator(node, fixed | {name: 0})
        return start, self.evaluator(node, fixed | {name: 1}) - start


def _derived(links: list[tuple[Node, str, Node]]) -> dict[str, Node]:
    """Return the variables that an equation gives, each in terms of those that none gives."""
    found: dict[str, Node] = {}
    for x, sign, y in links:
        for side, other in ((x, y), (y, x)):
            if sign != "=" or not isinstance(side, Variable) or side.name in found:
                continue
            value = _substituted(other, found)
            if side.name not in variables(value) and not has_sequence(value):
                new = {side.name: value}
                found = {name: _substituted(old, new) for name, old in found.items()} | new
    return found


def _substituted(node: Node, values: dict[str, Node]) -> Node:
    if isinstance(node, Variable):
        return values.get(node.name, node)
    if isinstance(node, Summation):
        values = {name: value for name, value in values.items() if name != node.variable}
    return rebuilt(node, lambda child: _substituted(child, values))


def _lengths(node: Node) -> list[Node]:
    """List the exponent of a power that grows, or the index of a place value."""
    match node:
        case Power(Number(base), exponent) if abs(base) > 1:
            return [exponent]
        case Call(name, index) if name in PLACE_VALUES:
            return [index]
    return []


def _is_affine(node: Node, name: str) -> bool:
    """Tell whether a node is c + d * name, where c and d do not have that variable."""
    match node:
        case Variable():
            return True
        case Sum(terms):
            return all(_is_affine(term, name) for _, term in terms)
        case Product(factors):
            varying = [factor for factor in factors if name in variables(factor)]
            return len(varying) <= 1 and all(_is_affine(factor, name) for factor in varying)
        case Quotient(top, bottom):
            return _is_affine(top, name) and name not in variables(bottom)
    return name not in variables(node)
