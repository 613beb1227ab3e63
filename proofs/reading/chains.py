"""Equations, congruences and inequalities, and the conditions that are in words or have sets."""

import re

from ..formulas.trees import (
    Chain,
    Node,
    Number,
    Remainder,
    Sum,
    Summation,
    Truth,
    Variable,
    congruence,
    has_sequence,
    variables,
)
from . import folding
from .calls import BASE, Calls
from .expressions import VARIABLE
from .scanning import (
    CONGRUENT,
    IN_ROW,
    KEYWORD,
    LAYOUT,
    LEFT,
    LETTER,
    MOD,
    PARITY,
    RELATION,
    RELATIONS,
    SPACE,
    as_typed,
    in_prose,
    phrase,
    unread,
    variable_name,
)
from .scopes import Gap, Part, require_one_range
from .symbols import Names

_DOTS = r"\\[cl]?dots|\.\.\.|[…⋯]"
_IN = r"(?:\\in(?![a-zA-Z])|∈)"
_ALL_WORDS = r"\\?\{(?P<letters>[0-9a-z](?:\s*,\s*[0-9a-z])*)\\?\}\^(?:\*|\{\*\})"
_NATURALS = r"(?:\\mathbb\{N\}|ℕ)"
_AND = rf"{IN_ROW}(?:{phrase('and')}|\\land|\\wedge|∧)(?!{SPACE}*{in_prose(KEYWORD)}){IN_ROW}"
_RESIDUE = rf"[-−+]?[0-9]+{SPACE}*{MOD}"
_REMAINDER_OR_CONGRUENCE = (
    "its mod could give a remainder or a congruence; write x = (y mod m), or x == y (mod m)"
)


class Chains(Calls):
    """Reads sides with the relations between them.

    >>> chains = Chains("n = 1 mod 3", Names.of("", None, None))
    >>> chains.chain(chains.sum(), is_condition=True).modulus
    Number(value=3)
    """

    def __init__(self, text: str, names: Names) -> None:
        super().__init__(text, names)
        self.has_dots = False
        self.last_relations: dict[Chain, str] = {}  # How the last sign of each chain was typed.
        self.quantified: set[str] = set()  # Variables that are said to be any number.
        self.declared: list[tuple[str, str]] = []  # Variables that are said to be any word.

    def chain(self, first: Node, is_condition: bool) -> Chain:
        """Read on from the first side. Only a claim may go on in the next row."""
        if in_words := self.divisibility(first):
            return in_words
        sides, signs, layout = [first], [], self.layout
        self.is_right_side, self.spaced_factors = True, []
        doubtful: list[Node] = []
        relations: list[str] = []
        while relation := self.relation():
            sign, typed = relation
            relations.append(typed)
            if sign == "=" and self.take(f"(?:{_DOTS}){self.layout}="):
                self.has_dots = True
                self.take(self.layout)
            # Nobody means a remainder by n = 1 mod 3.
            if _is_congruent(typed) or (sign in ("=", "!=") and self.peek(_RESIDUE)):
                self.is_congruence = True
            doubtful, signs = [*self.spaced_factors], [*signs, sign]
            if layout == LAYOUT and (is_condition or (sign != "=" and not has_sequence(*sides))):
                self.layout = IN_ROW
            sides.append(self.sum())
            if layout == LAYOUT and not has_sequence(*sides):
                self.layout = IN_ROW
        if not signs:
            self.miss("+, - or =")
        # In `a(n) = 2 a(n-1) n > 0`, a space may be all that ends one formula and starts the next.
        is_plain = set(signs) == {"="} and not is_condition and variables(*sides)
        if any(not (is_plain and isinstance(factor, Number)) for factor in doubtful):
            unread("a space between two relations could mean a product or a comma; write * or ,")
        chain = self.with_modulus(Chain(tuple(sides), tuple(signs)), relations)
        self.last_relations[chain] = relations[-1]
        self.is_right_side, self.is_congruence, self.layout = False, False, layout
        return chain

    def relation(self) -> tuple[str, str] | None:
        """Read a relation, and return its sign and how it was typed."""
        for sign, pattern in RELATIONS.items():
            if match := self.take(f"{self.layout}(?P<typed>{pattern}){self.layout}"):
                return sign, match["typed"]
        return None

    def with_modulus(self, chain: Chain, relations: list[str]) -> Chain:
        """Read the modulus that ends a congruence, if the chain is one. Its signs are as typed."""
        last_relation = relations[-1]
        if self.take(rf"{IN_ROW}\\pmod(?![a-zA-Z])"):
            modulus = self.atom() if self.peek("[0-9]") else self.tex_argument()
        elif self.take(rf"{IN_ROW}{LEFT}\({SPACE}*{MOD}"):
            modulus = self.inner()
            self.close("(")
        elif self.is_congruence:
            self.expect(IN_ROW + MOD, "a modulus, such as (mod 3),")
            modulus = self.power()
            if not (isinstance(modulus, Number) or _is_congruent(last_relation)):
                unread(_REMAINDER_OR_CONGRUENCE)
        else:
            first, *_, last = chain.sides
            is_doubled = last_relation.endswith("==") and not isinstance(first, Remainder)
            if is_doubled and _ending(last) is self.last_remainder:
                unread(_REMAINDER_OR_CONGRUENCE)
            # In n = 2^3 mod 5, a remainder would leave n a single value.
            for x, y in ((first, last), (last, first)):
                if isinstance(x, Variable) and y == self.last_remainder and not variables(y):
                    unread(_REMAINDER_OR_CONGRUENCE)
            return chain
        if not set(chain.signs) <= {"=", "!="}:
            unread("an inequality has no modulus")
        are_modular = (_is_congruent(typed) or typed.endswith("==") for typed in relations)
        if len(relations) > 1 and not all(are_modular):
            unread(
                "in a chain with a modulus, = could be exact or a congruence; write the equation "
                "and the congruence apart, or == for each sign"
            )
        folding.require_modulus(modulus)
        return congruence(chain, modulus)

    def divisibility(self, value: Node) -> Chain | None:
        """Read on from x in `x is odd` or `x is divisible by 3`."""
        if match := self.take(f"{IN_ROW}(?P<words>{PARITY})"):
            return _parity(value, match["words"])
        if self.take(f"{IN_ROW}{phrase('is divisible by|is a multiple of')}{IN_ROW}"):
            modulus = self.power()
            folding.require_modulus(modulus)
            return congruence(Chain((value, Number(0))), modulus)
        return None

    def test(self) -> Truth:
        """Read conditions that are joined by `and`."""
        conditions = [self.chain(self.sum(), is_condition=True)]
        while self.take(_AND):
            conditions.append(self.chain(self.sum(), is_condition=True))
        require_one_range([Part(Gap(["and"]), chain) for chain in conditions])
        return Truth(tuple(conditions))

    def special_conditions(self) -> list[Chain] | None:
        """Read a condition that is no plain chain, if one comes, and return chains that mean it."""
        if match := self.take(rf"(?P<list>{LETTER}(?:\s*,\s*{LETTER})+)(?=\s*(?!=){RELATION})"):
            return self.shared_bound(match["list"])
        bounded = f"{VARIABLE}{IN_ROW}(?P<words>{PARITY})(?={SPACE}*{RELATION})"
        if match := self.take(bounded) or self.take(f"(?P<words>{PARITY}){IN_ROW}{VARIABLE}"):
            letter = Variable(variable_name(match["letter"]))
            bound = [self.chain(letter, is_condition=True)] if self.peek(RELATION) else []
            return [_parity(letter, match["words"]), *bound]
        if match := self.take(rf"{VARIABLE}\s*=(?=[^,;=.]*\.\.(?!\.))"):
            first = self.sum()
            self.expect(r"\.\.", "..")
            letter = Variable(variable_name(match["letter"]))
            return [Chain((first, letter, self.sum()), ("<=", "<="))]
        if match := self.take(rf"{VARIABLE}\s*{_IN}\s*{_ALL_WORDS}"):
            self.declared.append((variable_name(match["letter"]), _joined(match["letters"])))
            return []
        if match := self.take(rf"\\?rep{BASE}\("):
            return self.ending(self.base(match))
        if match := self.take(rf"{VARIABLE}\s*{_IN}\s*{_NATURALS}"):
            self.quantified.add(variable_name(match["letter"]))
            return []
        return None

    def shared_bound(self, listed: str) -> list[Chain]:
        """Read on from the variables in `n, k > 0`."""
        chain = self.chain(Number(0), is_condition=True)
        names = [variable_name(letter.strip()) for letter in listed.split(",")]
        bounds = chain.sides[1:]
        if chain.modulus or set(names) & set(variables(*bounds)):
            unread(f"{as_typed(listed)} could share one bound; give each its own")
        return [Chain((Variable(name), *bounds), chain.signs) for name in names]

    def ending(self, base: int) -> list[Chain]:
        r"""Read the rest of \rep_2(r) \in \{0,1\}^* 10^\ell."""
        number = self.inner()
        self.close("(")
        match = self.expect(rf"{_IN}\s*{_ALL_WORDS}", r"\in \{0,1\}^*")
        lead = self.new_variable()
        self.declared.append((lead.name, _joined(match["letters"])))
        # No word starts with 0, so something stands before an ending that does.
        if self.peek(r"[0-9]\^"):
            self.miss("a digit with no exponent")
        needs_more = [Chain((lead, Number(1)), (">=",))] if self.peek("0") else []
        return [Chain((number, self.digits(base, lead.name))), *needs_more]

    def new_variable(self) -> Variable:
        """Return a variable that the text does not have."""
        taken = self.letters | set(self.names.home.letters)
        name = next((letter for letter in "uvjkxyzpqtVJKXYZ" if letter not in taken), None)
        if not name:
            unread("it has too many variables")
        self.letters.add(name)
        return Variable(name)


def _ending(side: Node) -> Node:
    """Return the term with which a side ends, inside any sum over an index."""
    if isinstance(side, Sum):
        return _ending(side.terms[-1][1])
    return _ending(side.summand) if isinstance(side, Summation) else side


def _is_congruent(relation: str) -> bool:
    return bool(re.search(f"{CONGRUENT}|≢", relation))


def _parity(value: Node, words: str) -> Chain:
    residue = Number(1 if "odd" in words else 0)
    return congruence(Chain((value, residue)), Number(2))


def _joined(letters: str) -> str:
    return re.sub(r"[\s,]", "", letters)
