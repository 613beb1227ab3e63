"""A text of one or more statements, read into claims and conditions."""

import re
from collections.abc import Mapping

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError, quoted
from ...words.data.own import Name
from ...words.systems import System
from ..formulas.trees import (
    Call,
    Chain,
    Node,
    Statement,
    Variable,
    Word,
    has_sequence,
    parts,
    variables,
)
from .chains import Chains
from .expressions import LAYOUT
from .identities import Identity
from .scanning import (
    ASIDE,
    KEYWORD,
    LETTER,
    MARK,
    RELATION,
    ROW_END,
    SPACE,
    in_prose,
    unread,
    variable_name,
)
from .scopes import END, LINE, ROW, SPACING, Gap, Part, statements
from .symbols import Entries, Names

_ENVIRONMENT = r"\{(?:equation|eqnarray|align|aligned|gather|multline|split|displaymath)\*?\}"
_WORD = re.compile(rf"{KEYWORD}|[,;:]|\.(?![0-9.])")
_WORDS = in_prose(rf"(?:\s*(?:{_WORD.pattern}))+")
_BEGIN = rf"\\begin(?:{_ENVIRONMENT}|\{{array\}}\{{[lcr ]*\}})"
_END = rf"\\end(?:{_ENVIRONMENT}|\{{array\}})"
_CASES = {
    r"\\begin\{[dr]?cases\}": r"\\end\{[dr]?cases\}",
    r"\\left\s*\\\{\s*\\begin\{array\}\{[lcr ]*\}": r"\\end\{array\}\s*\\right\s*\.",
}


class NoClaim(InputError):
    """The text has only conditions."""


def read(
    text: str,
    system: str | System | None = None,
    name: Name | None = None,
    *,
    sequences: Mapping[str, Name] | None = None,
    entries: Entries | None = None,
) -> list[Identity]:
    """Read statements. Plain S is that of `system`, or base2.

    `sequences` has the user's own names, and any other letter stands for `name`. `entries` finds
    an A-number that is none of ours.

    >>> print(*read("For n > 0, S(2^{1+1} n) = 2{S(2n) − S(n)}; S(0) = 1"), sep="; ")
    S(4n) = 2*S(2n) - 2*S(n), n > 0; S(0) = 1
    """
    if len(text) > limits.IDENTITY_CHARACTERS:
        raise InputError(
            f"The text passes the limit of {limits.IDENTITY_CHARACTERS} characters. Shorten it."
        )
    document = _Document(text, Names.of(text, system, name, sequences, entries))
    identities = [document.identity(statement) for statement in statements(document.parts())]
    if not identities:
        raise NoClaim("This statement has no S in it, and no other sequence. Name one, as in S(n).")
    systems = {used for identity in identities for used in identity.systems}
    if system and System(system) not in systems and "U" not in document.arguments:
        raise InputError(
            f"The statement mixes the systems {System(system).spelling} and "
            f"{min(used.spelling for used in systems)}. Only plain S, U and kinds such as sums "
            f"follow {option('system')}, so leave it out."
        )
    return identities


class _Document(Chains):
    in_display = False

    def parts(self) -> list[Part]:
        found: list[Part] = []
        while True:
            gap = self.gap(across_rows=True)
            if self.peek(r"\Z") and found and not gap.keywords:
                return found
            if len(found) > limits.IDENTITY_PARTS:
                unread(f"it passes the limit of {limits.IDENTITY_PARTS} formulas and conditions")
            if self.take(ASIDE):
                found += _conditions(gap, self.conditions(r"\)"))
            elif found and not gap:
                self.miss("+, -, a comma or the end")
            elif found and self.peek(RELATION):
                unread("a row that follows a condition needs its own left side")
            else:
                found += self.formula(gap, found[-1] if found else None)

    def gap(self, across_rows: bool) -> Gap:
        """Read the marks and the words that part two formulas."""
        tokens: list[str] = []
        while True:
            start = self.position
            self.take("")
            if spaces := self.text[start : self.position].strip(" \t"):
                tokens.append(LINE if "\n" in spaces else SPACING)
            if match := self.take(_WORDS):
                words = re.sub(r"\\(text|textrm|mbox)", "", match[0])
                tokens += [" ".join(word.lower().split()) for word in _WORD.findall(words)]
            elif across_rows and self.take(ROW_END):
                tokens.append(ROW if self.in_display else LINE)
            elif across_rows and (match := self.take(f"(?P<begin>{_BEGIN})|{_END}")):
                self.in_display = bool(match["begin"])
                tokens.append(SPACING if self.in_display else END)
            elif self.take(MARK):
                tokens.append(SPACING)
            else:
                return Gap(tokens)

    def formula(self, gap: Gap, previous: Part | None) -> list[Part]:
        """Read a claim, a condition, or a distinction of cases."""
        if (chains := self.special(may_stand_alone=gap.quantifies)) is not None:
            return _conditions(gap, chains)
        self.implied, first = [], self.sum()
        for opening, closing in _CASES.items():
            if self.take(f"{LAYOUT}={LAYOUT}{opening}"):
                return self.cases(gap, first, closing)
        chain = self.chain(first, gap.opens_condition)
        if has_sequence(*chain.sides) and not gap.opens_condition:
            if previous and not previous.is_claim and "and" in gap:
                unread("after a condition, 'and' could start a condition or a claim; write if or ;")
            return [Part(gap, chain, True, [*self.implied])]
        is_equation = "=" in chain.signs and not isinstance(first, Variable)
        stands_apart = ROW in gap or (is_equation and (gap.stops or LINE in gap))
        if previous and stands_apart and not gap.keywords:
            unread("a formula in it has no sequence; if that is a condition, write 'for' before it")
        return _conditions(gap, [chain, *self.implied])

    def special(self, may_stand_alone: bool = False) -> list[Chain] | None:
        """Read a condition that is no plain chain. In `for all n`, a variable stands alone."""
        self.implied = []
        if (chains := self.special_conditions()) is not None:
            return chains + self.implied
        alone = rf"(?P<letter>{LETTER})(?=(?:\$|{SPACE})*(?:\Z|[,;:.]))"
        if may_stand_alone and (match := self.take(alone)):
            self.quantified.add(variable_name(match["letter"]))
            return []
        return None

    def conditions(self, end: str) -> list[Chain]:
        """Read one or more conditions, and what ends them."""
        chains: list[Chain] = []
        while True:
            gap = self.gap(across_rows=False)
            if chains and not gap.keywords and self.take(end):
                return chains
            if chains and not gap:
                self.miss("+, - or a comma")
            special = self.special()
            chains += [self.chain(self.sum(), True), *self.implied] if special is None else special

    def cases(self, gap: Gap, left: Node, closing: str) -> list[Part]:
        """Read the rows of a distinction of cases. Each is a value, and then its conditions."""
        rows: list[Part] = []
        of_left, self.layout = self.implied, f"(?:(?!&){MARK})*+"
        while not (rows and self.take(closing)):
            self.implied = [*of_left]
            self.take(self.layout)
            claim, implied = Chain((left, self.sum())), self.implied
            if not has_sequence(*claim.sides):
                unread("a case in it has no sequence")
            # The conditions may stand on the next line.
            self.take(f",?{SPACE}*{ROW_END}(?={MARK}*+{in_prose(KEYWORD)})")
            if not self.peek(f",|&|{_WORDS}"):
                self.miss("+, - or the condition of this case")
            conditions = implied + self.conditions(f"{ROW_END}|(?={closing})")
            rows.append(Part(Gap() if rows else gap, claim, True, conditions))
        self.layout = LAYOUT
        return rows

    def identity(self, statement: Statement) -> Identity:
        """Check what can only be seen of a whole statement, and gather its notes."""
        calls = [part for part in parts(*statement.sides) if isinstance(part, Call)]
        words = [call.argument for call in calls if isinstance(call.argument, Word)]
        names, strings = variables(*statement.sides), {word.variable for word in words} - {""}
        letters = "w" + "".join(word.prefix for word in words if not word.variable)
        for name in {*names, *self.quantified - {"w", "W"}} - {"N"}:
            if name.lower() in letters:
                unread(f"{name} is used as a number, and as a word or a letter too; rename it")
        if strings and len(both := [*names, *sorted(strings)]) > 1:
            unread(f"it has both {' and '.join(both)}, and a word w goes with no other variable")
        for call in calls:
            if strings and (text := self.arguments[call.name].unclear.get(call.argument)):
                unread(f"beside w, {quoted(text)} could mean a word; put in the value of S")
        alphabets = self.word_variables | dict.fromkeys("wW", self.names.home.letters)
        for variable, letters in self.declared:
            if alphabets.get(variable) != letters:
                unread(f"{variable} does not stand for every word of the letters {letters}")
        notes = [self.names.explained(call.name) for call in calls]
        notes += [self.arguments[call.name].notes.get(call.argument) for call in calls]
        if self.has_dots:
            notes.append("The dots were taken to say that the sides round them are equal.")
        return Identity(statement, self.names, (*dict.fromkeys(filter(None, notes)),))


def _conditions(gap: Gap, chains: list[Chain]) -> list[Part]:
    return [Part(Gap() if i else gap, chain, False, []) for i, chain in enumerate(chains)]
