"""A statement in one case, by plain arithmetic; and the search through its small cases."""

from collections.abc import Iterator
from fractions import Fraction
from heapq import merge
from itertools import count, product
from math import ceil, comb, floor, prod
from typing import NamedTuple, assert_never

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...plumbing.integers import MOST_BITS
from ...plumbing.work import OutOfReach
from ...words.arithmetic.cases import SIGNS
from ..contexts import kernel_suffix
from ..formulas.trees import (
    Binomial,
    Call,
    Chain,
    Choice,
    Kernel,
    Logarithm,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Rational,
    Remainder,
    Rounding,
    Sum,
    Summation,
    Truth,
    Variable,
    Word,
    bit_length,
    parts,
    variables,
)
from ..reading.arguments import mirror
from ..reading.identities import Identity

Case = dict[str, int] | str
"""The value of each variable, or the string w."""


class Undefined(Exception):
    """The node that is this exception's argument has no value in the case at hand."""


class Failure(NamedTuple):
    """A case in which two neighbouring sides are not as claimed."""

    case: Case
    link: int
    left: Rational
    right: Rational


class Evaluator:
    """Works out values with the code of `term`, and counts its steps as `Work` does."""

    def __init__(self, identity: Identity) -> None:
        self.identity, self.names = identity, identity.names
        self.known: dict[tuple[str, int], int] = {}
        self.steps = self.letters = 0

    def holds(self, chain: Chain, case: Case) -> bool:
        pairs = ((self(x, case), sign, self(y, case)) for x, sign, y in chain.links())
        return all(SIGNS[sign](x, y) for x, sign, y in pairs)

    def is_in_range(self, case: Case) -> bool:
        return self.all_hold(self.identity.statement.conditions, case)

    def all_hold(self, conditions: tuple[Chain, ...], case: Case) -> bool:
        """Tell whether the conditions hold. Raise Undefined only if none is plainly false."""
        undefined = None
        for chain in conditions:
            try:
                if not self.holds(chain, case):
                    return False
            except Undefined as error:
                undefined = error
        if undefined:
            raise undefined
        return True

    def failure(self, case: Case) -> Failure | None:
        """Hold the claim against one case of its range."""
        claim = self.identity.statement.claim
        values = [self(side, case) for side in claim.sides]
        values = [value.numerator if value.denominator == 1 else value for value in values]
        for link, sign in enumerate(claim.signs):
            if not SIGNS[sign](values[link], values[link + 1]):
                return Failure(case, link, values[link], values[link + 1])
        return None

    def __call__(self, node: Node, case: Case) -> Rational:
        self.steps += 3
        match node:
            case Number(value):
                return value
            case Variable(name):
                return _numbers(case)[name]
            case Sum(terms, constant):
                return constant + sum(c * self(term, case) for c, term in terms)
            case Product(factors):
                values = [self(factor, case) for factor in factors]
                self.spend_bits(sum(map(bit_length, values)))
                return prod(values)
            case Quotient(top, bottom):
                if not (divisor := self(bottom, case)):
                    raise Undefined(node)
                return Fraction(self(top, case)) / divisor
            case Power(base, exponent):
                return self.power(node, self(base, case), self(exponent, case))
            case Call():
                return self.term(node, case)
            case Rounding(value, up):
                return ceil(self(value, case)) if up else floor(self(value, case))
            case Logarithm():
                return self.logarithm(node, self(node.value, case))
            case Remainder(value, modulus):
                if not (divisor := self(modulus, case)):
                    raise Undefined(node)
                return self(value, case) % divisor
            case Truth(conditions):
                return int(self.all_hold(conditions, case))
            case Choice(test, then, otherwise):
                return self(then if self(test, case) else otherwise, case)
            case Binomial(top, bottom):
                return self.binomial(node, self(top, case), self(bottom, case))
            case Summation():
                return self.summation(node, case)
            case Word() | Kernel():
                raise AssertionError("a word stands only in a call")
        assert_never(node)

    def logarithm(self, node: Logarithm, value: Rational) -> int:
        if value <= 0:
            raise Undefined(node)
        exponent, power = 0, Fraction(1)
        while power < value:
            exponent, power = exponent + 1, power * node.base
        while power > value:
            exponent, power = exponent - 1, power / node.base
        self.steps += 4 * abs(exponent)
        return exponent + 1 if node.up and power < value else exponent

    def binomial(self, node: Node, top: Rational, bottom: Rational) -> int:
        if top < 0 or top.denominator != 1 or bottom.denominator != 1:
            raise Undefined(node)
        if not 0 <= bottom <= top:
            return 0
        self.spend_bits(int(min(top, min(bottom, top - bottom) * bit_length(top))))
        return comb(int(top), int(bottom))

    def summation(self, node: Summation, case: Case) -> Rational:
        total: Rational = 0
        for k in range(ceil(self(node.first, case)), floor(self(node.last, case)) + 1):
            if self.steps > limits.PROOF_WORK:
                raise OutOfReach(f"a sum in it passes the limit of {limits.PROOF_WORK} steps")
            total += self(node.summand, _numbers(case) | {node.variable: k})
        return total

    def power(self, node: Node, base: Rational, exponent: Rational) -> Rational:
        if exponent.denominator != 1:
            raise OutOfReach("it has a root, which is no rational number")
        if exponent < 0 and not base:
            raise Undefined(node)
        times = exponent.numerator
        self.spend_bits((bit_length(base) - 1) * abs(times))
        return base**times if times >= 0 else Fraction(base) ** times

    def spend_bits(self, bits: int) -> None:
        if bits > MOST_BITS:
            raise OutOfReach(f"a number in it passes the limit of {limits.DIGITS} digits")
        self.steps += bits // 16

    def term(self, call: Call, case: Case) -> int:
        index = self.index(call, case)
        if index.denominator != 1 or index < self.names.first_index(call.name):
            raise Undefined(call)
        n = index.numerator
        if (call.name, n) not in self.known:
            data = self.names.data(call.name)
            states = len(data.system.moves)
            # Data by length takes a step for each length and state.
            letters = max(n, 0) * states if data.by_length else len(data.system.rep(n))
            self.letters += 0 if data.by_length else letters
            self.steps += 100 + letters * (4 + states * data.system.base // 2)
            if self.letters > limits.LETTERS:
                raise OutOfReach(f"its numbers pass the limit of {limits.LETTERS} letters in all")
            self.known[call.name, n] = 1 if n == -1 else data.value(n)
        return self.known[call.name, n]

    def index(self, call: Call, case: Case) -> Rational:
        system = self.names.data(call.name).system
        match call.argument:
            case Word(prefix, variable, suffix, mirrored):
                w = case if variable and isinstance(case, str) else ""
                word = prefix + (w.translate(str.maketrans(mirror(system))) if mirrored else w)
                word += suffix
            case Kernel(letters, variable):
                word = system.rep(int(self(variable, case))) + (
                    kernel_suffix(system, letters) or ""
                )
            case arithmetic:
                return self(arithmetic, case)
        self.steps += 60 + 8 * len(word)
        if system.unpadded(word) not in system:
            raise Undefined(call)
        return system.val(system.unpadded(word))


def _numbers(case: Case) -> dict[str, int]:
    if isinstance(case, str):
        raise OutOfReach("it has both a word and a variable that is a number")
    return case


class Trial(NamedTuple):
    """What the small cases showed. `left_out` has what was undefined in some of them."""

    failure: Failure | None
    tried: int
    left_out: list[Node]


def small_cases(identity: Identity, steps: int) -> Trial:
    """Try the cases from the least on, until one fails or so many steps are spent."""
    evaluator, tried, failure = Evaluator(identity), 0, None
    left_out: dict[Node, None] = {}
    for case in _candidates(identity):
        try:
            if evaluator.is_in_range(case):
                failure = evaluator.failure(case)
                tried += 1
        except Undefined as error:
            left_out[error.args[0]] = None
        except (OutOfReach, InputError):  # The values have outgrown a limit.
            break
        if failure or evaluator.steps > steps:
            break
    return Trial(failure, tried, [*left_out])


def string_variable(identity: Identity) -> str:
    """Return w or W, if the statement is about words."""
    words = (part for part in parts(*identity.statement.sides) if isinstance(part, Word))
    return max((word.variable for word in words), default="")


def exponents(identity: Identity) -> list[str]:
    """List the variables that count letters: in an exponent, or as the index of data by length."""
    lengths = [
        part.exponent for part in parts(*identity.statement.sides) if isinstance(part, Power)
    ]
    lengths += [c.argument for c in identity.calls() if identity.names.data(c.name).by_length]
    found = variables(*lengths)
    # So does the m of l <= m, unless it is an index too.
    indices = variables(*(call for call in identity.calls() if call.argument not in lengths))
    for chain in identity.statement.conditions:
        for x, _, y in chain.links():
            is_linear = all(isinstance(part, Number | Variable | Sum) for part in parts(x, y))
            if is_linear and set(found) & set(variables(x, y)):
                found += [name for name in variables(x, y) if name not in found + indices]
    return found


def _candidates(identity: Identity) -> Iterator[Case]:
    """Yield the strings in radix order, or else the tuples by the length of their longest track."""
    if string_variable(identity):
        letters = identity.systems[0].letters
        for length in count():
            yield from map("".join, product(letters, repeat=length))
    names, of_length = variables(*identity.statement.sides), exponents(identity)
    firsts = [_lower_bound(name, identity) for name in names]
    done = firsts
    for size in count():
        widths = [size + 1 if name in of_length else 2**size for name in names]
        ends = [first + width for first, width in zip(firsts, widths, strict=True)]
        # In a new tuple, some variable i is the first that is past the end of the last round.
        new = (
            product(*map(range, [*firsts[:i], done[i], *firsts[i + 1 :]], [*done[:i], *ends[i:]]))
            for i in range(len(names))
        )
        yield from (dict(zip(names, values, strict=True)) for values in merge(*new))
        done = ends


def _lower_bound(name: str, identity: Identity) -> int:
    """Return a number below which a condition such as l >= 40 leaves the variable no value."""
    bounds = [0]
    for chain in identity.statement.conditions:
        for x, sign, y in chain.links():
            low, high = (y, x) if sign in (">", ">=") else (x, y)
            if sign != "!=" and high == Variable(name) and isinstance(low, Number):
                bounds.append(int(low.value))
    return max(bounds)
