"""A text of one or more statements, read into claims and conditions."""

import re
from collections.abc import Mapping

from ...plumbing import limits
from ...plumbing.advice import either, option
from ...plumbing.errors import InputError
from ...words.data.own import Name
from ...words.systems import System
from ..formulas.trees import (
    Call,
    Chain,
    Choice,
    Node,
    Statement,
    Truth,
    Variable,
    Word,
    has_sequence,
    parts,
    variables,
)
from . import folding
from .expressions import LABEL, VARIABLE
from .functions import Functions
from .identities import Identity
from .initial_values import apart_from, initial_terms
from .quantifiers import require_plain_variables
from .scanning import (
    ASIDE,
    IFF,
    IN_ROW,
    KEYWORD,
    LAYOUT,
    MARK,
    OTHERWISE,
    RELATION,
    ROW_END,
    SPACE,
    Unread,
    as_typed,
    in_prose,
    phrase,
    unread,
    variable_name,
)
from .scopes import END, LINE, ROW, SPACING, Gap, Part, require_one_range, statements
from .symbols import PLACE_VALUES, Entries, Names

_ENVIRONMENT = r"\{(?:equation|eqnarray|align|aligned|gather|multline|split|displaymath)\*?\}"
_WORD = re.compile(rf"{KEYWORD}|[,;:]|\.(?![0-9.])")
_WORDS = in_prose(rf"(?:\s*(?:{_WORD.pattern}))+")
_BEGIN = rf"\\begin(?:{_ENVIRONMENT}|\{{array\}}\{{[lcr ]*\}})"
_END = rf"\\end(?:{_ENVIRONMENT}|\{{array\}})"
_CASES = {
    r"\\begin\{[dr]?cases\}": r"\\end\{[dr]?cases\}",
    r"\\left\s*\\\{\s*\\begin\{array\}\{[lcr ]*\}": r"\\end\{array\}\s*\\right\s*\.",
}
_ENDS_CASE = f",? *(?!{IFF}){phrase('if')}|{OTHERWISE}"
_LAST_ROW = in_prose("(?:otherwise|else)[,;.]?")
_SERIES = re.compile(r"(?i)\bg\.f\.|generating function")
# What is left of \frac, \text and the like, once \f and \t have been taken for control characters.
_ESCAPED = re.compile(
    "\f(?:rac|orall)|\t(?:ext|imes|ag|frac|binom)|\b(?:inom|mod|ig|egin)|\v(?:al|arepsilon)"
    "|\r(?:ight|floor|ceil|ep)|\n(?:eq?\\b|onumber|ot\\b|otag)"
)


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
    try:
        identities = [document.identity(found) for found in document.statements()]
    except Unread:
        _name_the_cause(text)
        raise
    if not identities and document.arguments.keys() - PLACE_VALUES.keys():
        raise NoClaim("This statement has only conditions. Put a formula before them.")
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


def _name_the_cause(text: str) -> None:
    """Refuse a text that was not read for a better reason than the place where reading stopped."""
    if match := _ESCAPED.search(text):
        command = match[0].encode("unicode_escape").decode()
        for code, escape in (("x0c", "f"), ("x08", "b"), ("x0b", "v")):
            command = command.replace(code, escape)
        advice = either("type it between single quotes, with no echo", 'use a raw string, r"..."')
        unread(f"the backslash of {command} has become a control character; {advice}")
    if _SERIES.search(text):
        unread("it is about a generating function, and those are outside the method")


class _Document(Functions):
    def __init__(self, text: str, names: Names) -> None:
        super().__init__(text, names)
        self.in_display = False
        self.has_exceptions = False  # It has initial values that follow a `with`.
        self.found: list[Part] = []

    def statements(self) -> list[Statement]:
        found = statements(self.parts())
        if not self.has_exceptions:
            return found
        initial = [term for statement in found for term in initial_terms(statement)]
        return [_with_exceptions(statement, initial) for statement in found]

    def parts(self) -> list[Part]:
        found = self.found
        while True:
            gap = self.gap(across_rows=True)
            if self.peek(r"\Z") and found and not gap.keywords:
                return found
            if len(found) > limits.IDENTITY_PARTS:
                unread(f"it passes the limit of {limits.IDENTITY_PARTS} formulas and conditions")
            self.require_no_label(rf"{LABEL}(?:{SPACE}|\Z)")
            if self.take(ASIDE):
                first, *others = self.conditions(r"\)")
                found += [first._replace(gap=gap), *others]
            elif self.take(f"{OTHERWISE}[,:]?{IN_ROW}"):
                self.otherwise(*self.last_case())
            elif found and not gap:
                self.miss("+, -, a comma or the end")
            elif found and self.peek(RELATION):
                unread("a row that follows a condition needs its own left side")
            else:
                self.formula(gap)

    def gap(self, across_rows: bool) -> Gap:
        """Read the marks and the words that part two formulas."""
        tokens: list[str] = []
        while True:
            start = self.position
            self.take("")
            if spaces := self.text[start : self.position].strip(" \t"):
                tokens.append(LINE if "\n" in spaces else SPACING)
            if match := self.take(_WORDS):
                tokens += [" ".join(word.lower().split()) for word in _WORD.findall(match[0])]
            elif across_rows and self.take(ROW_END):
                tokens.append(ROW if self.in_display else LINE)
            elif across_rows and (match := self.take(f"(?P<begin>{_BEGIN})|{_END}")):
                self.in_display = bool(match["begin"])
                tokens.append(SPACING if self.in_display else END)
            elif self.take(MARK):
                tokens.append(SPACING)
            else:
                return Gap(tokens)

    def formula(self, gap: Gap) -> None:
        """Read a claim, a condition, or a distinction of cases."""
        if (chains := self.special(may_stand_alone=gap.quantifies)) is not None:
            self.found += _conditions(gap, chains)
            return
        self.implied, first = [], self.sum()
        for opening, closing in _CASES.items():
            if self.take(f"{LAYOUT}={LAYOUT}{opening}"):
                self.cases(gap, first, closing)
                return
        left = self.left_of_cases()
        if left and not gap.opens_condition and self.peek(_ENDS_CASE):
            chain = Chain((left, first))  # As in `a(n) = 1 if n = 0, 2 if n > 0`.
        else:
            chain = self.chain(first, gap.opens_condition)
        if self.take(f"{IN_ROW}{IFF}{IN_ROW}"):
            chain = self.equivalence(gap, chain)

        if initial_terms(Statement(chain)) and gap.keywords[-1:] in (["with"], ["where"], ["and"]):
            self.has_exceptions |= gap.opens_condition
            self.found.append(Part(gap, chain, True))
        elif not has_sequence(*chain.sides) or gap.opens_condition or _bounds_a_variable(chain):
            self.condition(gap, chain)
        elif (
            self.found and not self.found[-1].is_claim and "and" in gap and not self.is_case(chain)
        ):
            unread("after a condition, 'and' could start a condition or a claim; write if or ;")
        elif chain.signs == ("=",) and self.take(IN_ROW + OTHERWISE):
            self.otherwise(*chain.sides)
        else:
            self.found.append(Part(gap, chain, True, (*_conditions(Gap(), self.implied),)))

    def condition(self, gap: Gap, chain: Chain) -> None:
        is_equation = "=" in chain.signs and not isinstance(chain.sides[0], Variable)
        stands_apart = ROW in gap or (
            is_equation and not chain.modulus and (gap.stops or LINE in gap)
        )
        if self.found and stands_apart and not gap.keywords:
            unread("a formula in it has no sequence; if that is a condition, write 'for' before it")
        self.found += _conditions(gap, [chain, *self.implied])

    def equivalence(self, gap: Gap, left: Chain) -> Chain:
        """Read on from `iff`."""
        right = self.test()
        later = [side for chain in right.conditions[1:] for side in chain.sides]
        if "and" in gap or gap.opens_condition or has_sequence(*later):
            unread("it is not clear how far its 'iff' reaches; write [x and y] = [z], or use a ;")
        return Chain((Truth((left,)), right))

    def left_of_cases(self) -> Node | None:
        """Return the x of `x = y if ...`, if that is what was read last."""
        claim, conditions = self.last_claim()
        if not claim or claim.chain.signs != ("=",) or claim.chain.modulus or not conditions:
            return None
        first, *others = conditions
        is_one_test = first.gap.opens_condition and not any(
            part.gap.opens_condition for part in others
        )
        if claim.inner or not is_one_test or any(part.gap.stops for part in conditions):
            return None
        return claim.chain.sides[0]

    def last_claim(self) -> tuple[Part | None, list[Part]]:
        """Return the last claim, and the conditions that follow it."""
        for i in reversed(range(len(self.found))):
            if self.found[i].is_claim:
                return self.found[i], self.found[i + 1 :]
        return None, []

    def is_case(self, chain: Chain) -> bool:
        """Tell whether a chain is the second of `x = y if ... and x = z if ...`."""
        is_next = chain.signs == ("=",) and chain.sides[0] == self.left_of_cases()
        return is_next and bool(self.peek(_ENDS_CASE))

    def last_case(self) -> tuple[Node, Node]:
        """Read `y` or `x = y` after `otherwise`, and return both sides."""
        self.implied, self.is_right_side = [], True
        left, value = self.left_of_cases(), self.sum()
        if self.take("==?"):
            left, value = value, self.sum()
        self.is_right_side = False
        if not left or self.peek(f",?{IN_ROW}{phrase('if')}"):
            unread("'otherwise' should end cases such as a(n) = 0 if n is odd, otherwise 1")
        return left, value

    def otherwise(self, left: Node, value: Node) -> None:
        """Join the last case and those before it, which have the same left side, in one claim."""
        if self.implied or left != self.left_of_cases():
            unread("'otherwise' should end cases such as a(n) = 0 if n is odd, otherwise 1")
        for levels in range(len(self.found)):
            folding.require_depth(levels)
            claim, conditions = self.last_claim()
            assert claim
            del self.found[-1 - len(conditions) :]
            value = _choice(claim._replace(inner=tuple(conditions)), value)
            if {".", ":", "then"}.intersection(claim.gap) or left != self.left_of_cases():
                self.found.append(Part(claim.gap, Chain((left, value)), True))
                return

    def special(self, may_stand_alone: bool = False) -> list[Chain] | None:
        """Read a condition that is no plain chain. In `for all n`, a variable stands alone."""
        self.implied = []
        if (chains := self.special_conditions()) is not None:
            return chains + self.implied
        alone = rf"{VARIABLE}(?=(?:\$|{SPACE})*(?:\Z|[,;:.]))"
        if may_stand_alone and (match := self.take(alone)):
            self.quantified.add(variable_name(match["letter"]))
            return []
        return None

    def conditions(self, end: str) -> list[Part]:
        """Read one or more conditions, and what ends them."""
        found: list[Part] = []
        while True:
            gap = self.gap(across_rows=False)
            if found and not gap.keywords and self.take(end):
                return found
            if found and not gap:
                self.miss("+, - or a comma")
            if (chains := self.special()) is None:
                chains = [self.chain(self.sum(), True), *self.implied]
            found += _conditions(gap, chains)

    def cases(self, gap: Gap, left: Node, closing: str) -> None:
        """Read the rows of a distinction of cases. Each is a value, and then its conditions."""
        rows: list[Part] = []
        of_left, self.layout = self.implied, f"(?:(?!&){MARK})*+"
        while not (rows and self.take(closing)):
            self.implied = [*of_left]
            self.take(self.layout)
            value = self.sum()
            implied = _conditions(Gap(), self.implied)
            if not has_sequence(left, value):
                unread("a case in it has no sequence")
            if self.take(f",?{IN_ROW}{_LAST_ROW}[,;.]?{LAYOUT}{closing}"):
                if not rows or implied:
                    unread("'otherwise' needs a case before it, and a value with no val( )")
                folding.require_depth(len(rows))
                for row in reversed(rows):
                    value = _choice(row, value)
                rows = [Part(gap, Chain((left, value)), True)]
                break
            # The conditions may stand on the next line.
            self.take(f",?{SPACE}*{ROW_END}(?={MARK}*+{in_prose(KEYWORD)})")
            if not self.peek(f",|&|{_WORDS}"):
                self.miss("+, - or the condition of this case")
            conditions = (*implied, *self.conditions(f"{ROW_END}|(?={closing})"))
            rows.append(Part(Gap() if rows else gap, Chain((left, value)), True, conditions))
        self.layout = LAYOUT
        self.found += rows

    def identity(self, statement: Statement) -> Identity:
        """Check what can only be seen of a whole statement, and gather its notes."""
        require_plain_variables(statement)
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
                unread(f"beside w, {as_typed(text)} could mean a word; put in the value of S")
        alphabets = self.word_variables | dict.fromkeys("wW", self.names.home.letters)
        for variable, letters in self.declared:
            if alphabets.get(variable) != letters:
                unread(f"{variable} does not stand for every word of the letters {letters}")
        notes = [self.names.explained(call.name) for call in calls]
        notes += [self.arguments[call.name].notes.get(call.argument) for call in calls]
        if self.has_dots:
            notes.append("The dots were taken to say that the sides round them are equal.")
        return Identity(statement, self.names, (*dict.fromkeys(filter(None, notes)),))


def _with_exceptions(statement: Statement, initial: list[Call]) -> Statement:
    return Statement(statement.claim, (*statement.conditions, *apart_from(statement, initial)))


def _bounds_a_variable(chain: Chain) -> bool:
    """Tell whether a chain is like m = S(n), which nobody claims for all m."""
    first, *others = chain.sides
    return isinstance(first, Variable) and first.name not in variables(*others)


def _conditions(gap: Gap, chains: list[Chain]) -> list[Part]:
    return [Part(Gap() if i else gap, chain) for i, chain in enumerate(chains)]


def _choice(case: Part, otherwise: Node) -> Choice:
    """Return the right side of a case where its conditions hold, and another value elsewhere."""
    require_one_range([*case.inner], case.chain)
    test = Truth(tuple(part.chain for part in case.inner))
    return Choice(test, case.chain.sides[1], otherwise)
