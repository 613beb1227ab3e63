"""A statement in one case, by plain arithmetic."""

from fractions import Fraction
from math import ceil, comb, floor, log, prod
from typing import NamedTuple, assert_never

from ...plumbing import limits
from ...plumbing.integers import MOST_BITS, brief
from ...plumbing.work import OutOfReach
from ...words.arithmetic.cases import SIGNS
from ...words.data.sequences import Data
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
)
from ..reading.arguments import mirror
from ..reading.identities import Identity

Case = dict[str, int] | str
"""The value of each variable, or the string w."""

_STEPS_OF_A_NODE = 3
_RECURSION_TERMS = 10_000  # Plain recursion is reckoned to use each earlier term, up to so many.


class Undefined(Exception):
    """The node that is this exception's argument has no value in the case at hand."""


class Unknown(OutOfReach):
    """A term is past the last one that is known. It has a value, so its case is not left out."""


class Failure(NamedTuple):
    """A case in which two neighbouring sides are not as claimed."""

    case: Case
    link: int
    left: Rational
    right: Rational


class Evaluator:
    """Works out values with the code of `term`, and counts its steps as `Work` does.

    One sum, with those inside it, may take at most `sum_steps`.

    >>> from pascalwords.proofs.reading.documents import read
    >>> Evaluator(*read("S(2n) = S(n)")).failure({"n": 1})
    Failure(case={'n': 1}, link=0, left=3, right=2)
    """

    def __init__(self, identity: Identity, sum_steps: int = 0) -> None:
        self.sum_steps = sum_steps or limits.PROOF_WORK
        self.end_of_sum: int | None = None
        self.identity, self.names = identity, identity.names
        self.known: dict[tuple[str, int], int] = {}
        self.steps = self.letters = 0

    def holds(self, chain: Chain, case: Case) -> bool:
        pairs = ((self(x, case), sign, self(y, case)) for x, sign, y in chain.links())
        return all(SIGNS[sign](x, y) for x, sign, y in pairs)

    def is_in_range(self, case: Case) -> bool:
        """Tell whether the conditions hold. Raise Undefined only if none is plainly false."""
        undefined = None
        for chain in self.identity.statement.conditions:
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
        self.steps += _STEPS_OF_A_NODE
        match node:
            case Number(value):
                return value
            case Variable(name):
                return _numbers(case)[name]
            case Sum(terms, constant):
                return constant + sum(c * self(term, case) for c, term in terms)
            case Product(factors):
                if not all(self(factor, case) for factor in factors if isinstance(factor, Truth)):
                    return 0
                values = [self(f, case) for f in factors if not isinstance(f, Truth)]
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
                return int(all(self.holds(chain, case) for chain in conditions))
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
        # The float only tells the exact comparisons where to start.
        exponent = round(log(value.numerator, node.base) - log(value.denominator, node.base))
        power = Fraction(node.base) ** exponent
        while power < value:
            exponent, power = exponent + 1, power * node.base
        while power > value:
            exponent, power = exponent - 1, power / node.base
        self.steps += 10 + bit_length(value) // 16
        return exponent + 1 if node.up and power < value else exponent

    def binomial(self, node: Node, top: Rational, bottom: Rational) -> int:
        if top < 0 or top.denominator != 1 or bottom.denominator != 1:
            raise Undefined(node)
        if not 0 <= bottom <= top:
            return 0
        self.spend_bits(int(min(top, min(bottom, top - bottom) * bit_length(top))))
        return comb(int(top), int(bottom))

    def summation(self, node: Summation, case: Case) -> Rational:
        first, last = ceil(self(node.first, case)), floor(self(node.last, case))
        outer_end, total = self.end_of_sum, 0
        end = self.end_of_sum = outer_end or self.steps + self.sum_steps
        try:
            for k in range(first, last + 1):
                if self.steps + _STEPS_OF_A_NODE * (last - k) > end:
                    raise OutOfReach(f"a sum in it passes the limit of {self.sum_steps} steps")
                total += self(node.summand, _numbers(case) | {node.variable: k})
        finally:
            self.end_of_sum = outer_end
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
            last = data.origin.last if data.origin else None
            if last is not None and n > last:
                raise Unknown(f"{call.name}(n) is known only up to n = {brief(last)}")
            if last is None:
                self.spend_on_term(data, n)
            self.known[call.name, n] = 1 if n == -1 else data.value(n)
        return self.known[call.name, n]

    def spend_on_term(self, data: Data, n: int) -> None:
        states = len(data.system.moves)
        if data.by_length:
            letters = max(n, 0) * states  # It takes a step for each length and state.
        else:
            letters = len(data.system.rep(n))
            self.letters += letters
        if data.origin and not data.kind.regular:
            self.steps += _STEPS_OF_A_NODE * min(n, _RECURSION_TERMS)
        self.steps += 100 + letters * (4 + states * data.system.base // 2)
        if self.letters > limits.LETTERS:
            raise OutOfReach(f"its numbers pass the limit of {limits.LETTERS} letters in all")

    def index(self, call: Call, case: Case) -> Rational:
        system = self.names.data(call.name).system
        match call.argument:
            case Word(prefix, variable, suffix, mirrored):
                w = case if variable and isinstance(case, str) else ""
                word = prefix + (w.translate(str.maketrans(mirror(system))) if mirrored else w)
                word += suffix
            case Kernel(letters, variable):
                if (n := int(self(variable, case))) < 0:
                    raise Undefined(call)
                word = system.rep(n) + (kernel_suffix(system, letters) or "")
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


def string_variable(identity: Identity) -> str:
    """Return w or W, if the statement is about words."""
    words = (part for part in parts(*identity.statement.sides) if isinstance(part, Word))
    return max((word.variable for word in words), default="")
