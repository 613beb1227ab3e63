"""Equations and inequalities, and the conditions that are put in words or with sets."""

import re

from ...plumbing.errors import quoted
from ..formulas.trees import Chain, Node, Number, Variable, combination, has_sequence, variables
from .expressions import BASE, IN_ROW, LAYOUT, Expressions
from .scanning import LETTER, RELATION, RELATIONS, in_prose, unread, variable_name
from .symbols import Names

_DOTS = r"\\[cl]?dots|\.\.\.|[…⋯]"
_IN = r"(?:\\in(?![a-zA-Z])|∈)"
_ALL_WORDS = r"\\?\{(?P<letters>[0-9a-z](?:\s*,\s*[0-9a-z])*)\\?\}\^(?:\*|\{\*\})"
_NATURALS = r"(?:\\mathbb\{N\}|ℕ)"
_PARITY = in_prose(r"(?:is\s+)?(?:even|odd)")
_VARIABLE = f"(?P<letter>{LETTER})"


class Chains(Expressions):
    """Reads sides with the relations between them."""

    def __init__(self, text: str, names: Names) -> None:
        super().__init__(text, names)
        self.has_dots = False
        self.quantified: set[str] = set()  # Variables that are said to be any number.
        self.declared: list[tuple[str, str]] = []  # Variables that are said to be any word.

    def chain(self, first: Node, is_condition: bool) -> Chain:
        """Read on from the first side. Only a claim may go on in the next row."""
        sides, signs, layout = [first], [], self.layout
        self.is_right_side, self.spaced_factors = True, []
        doubtful: list[Node] = []
        while sign := self.relation():
            if sign == "=" and self.take(f"(?:{_DOTS}){self.layout}="):
                self.has_dots = True
                self.take(self.layout)
            doubtful, signs = [*self.spaced_factors], [*signs, sign]
            if layout == LAYOUT and (is_condition or (sign != "=" and not has_sequence(*sides))):
                self.layout = IN_ROW
            sides.append(self.sum())
            if layout == LAYOUT and not has_sequence(*sides):
                self.layout = IN_ROW
        self.is_right_side, self.layout = False, layout
        if not signs:
            self.miss("+, - or =")
        # In `a(n) = 2 a(n-1) n > 0`, a space may be all that ends one formula and starts the next.
        is_plain = set(signs) == {"="} and not is_condition and variables(*sides)
        if any(not (is_plain and isinstance(factor, Number)) for factor in doubtful):
            unread("a space between two relations could mean a product or a comma; write * or ,")
        return Chain(tuple(sides), tuple(signs))

    def relation(self) -> str | None:
        for sign, pattern in RELATIONS.items():
            if self.take(f"{self.layout}(?:{pattern}){self.layout}"):
                return sign
        return None

    def special_conditions(self) -> list[Chain] | None:
        """Read a condition that is no plain chain, if one comes, and return chains that mean it."""
        if match := self.take(rf"(?P<list>{LETTER}(?:\s*,\s*{LETTER})+)(?=\s*(?!=){RELATION})"):
            _, *bounds = (chain := self.chain(Number(0), is_condition=True)).sides
            names = [variable_name(letter.strip()) for letter in match["list"].split(",")]
            if set(names) & set(variables(*bounds)):
                unread(f"{quoted(match['list'])} could share one bound; give each its own")
            return [Chain((Variable(name), *bounds), chain.signs) for name in names]
        parity = (f"{_VARIABLE}{self.layout}{_PARITY}", rf"{_PARITY}\s*{_VARIABLE}")
        if match := self.take(parity[0]) or self.take(parity[1]):
            letter = Variable(variable_name(match["letter"]))
            multiple = combination([(2, self.new_variable())], int("odd" in match[0]))
            bound = [self.chain(letter, is_condition=True)] if self.peek(RELATION) else []
            return [Chain((letter, multiple)), *bound]
        if match := self.take(rf"{_VARIABLE}\s*=(?=[^,;=.]*\.\.(?!\.))"):
            first = self.sum()
            self.expect(r"\.\.", "..")
            letter = Variable(variable_name(match["letter"]))
            return [Chain((first, letter, self.sum()), ("<=", "<="))]
        if match := self.take(rf"{_VARIABLE}\s*{_IN}\s*{_ALL_WORDS}"):
            self.declared.append((variable_name(match["letter"]), _joined(match["letters"])))
            return []
        if match := self.take(rf"\\?rep{BASE}\("):
            return self.ending(self.base(match))
        if match := self.take(rf"{_VARIABLE}\s*{_IN}\s*{_NATURALS}"):
            self.quantified.add(variable_name(match["letter"]))
            return []
        return None

    def ending(self, base: int) -> list[Chain]:
        r"""Read the rest of \rep_2(r) \in \{0,1\}^* 10^\ell."""
        number = self.sum()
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


def _joined(letters: str) -> str:
    return re.sub(r"[\s,]", "", letters)
