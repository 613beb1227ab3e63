"""A text of one or more statements: which parts are claims, and which conditions go with them."""

import re
from dataclasses import dataclass, field

from ...words.plumbing import limits
from ...words.plumbing.advice import option
from ...words.plumbing.errors import InputError, quoted
from ...words.systems import System
from ..formulas.trees import Call, Chain, Node, Statement, Word, parts, variables
from .chains import Chains
from .expressions import LAYOUT
from .names import PLACE_VALUES, Identity, Names
from .scanning import ASIDE, KEYWORD, LETTER, MARK, ROW_END, SPACE, in_prose, unread

_ENVIRONMENT = r"\{(?:equation|eqnarray|align|aligned|gather|multline|split|displaymath)\*?\}"
_WORDS = in_prose(rf"(?:\s*(?:{KEYWORD}|[,;:]|\.(?![0-9.])))+")
_IN_ROW = f"{MARK}|{_WORDS}"
_ARRAY = r"\\begin\{array\}\{[lcr ]*\}|\\end\{array\}"
_BETWEEN = rf"{_IN_ROW}|{ROW_END}|\\(?:begin|end){_ENVIRONMENT}|{_ARRAY}"
_CASES = {
    r"\\begin\{[dr]?cases\}": r"\\end\{[dr]?cases\}",
    r"\\left\s*\\\{\s*\\begin\{array\}\{[lcr ]*\}": r"\\end\{array\}\s*\\right\s*\.",
}
_FULL_STOP = re.compile(r"\.|\\end")
_STOP = re.compile(r"\.|\\end|(?<!\\);")
_CONDITION_FOLLOWS = re.compile(r"(?i:for|where|when|with|if|∀)[^,;:.]*$")
_FOR_ALL = re.compile(r"(?i:for\s+(all|any|each|every)|forall|∀)[^,;:.]*$")


class NoClaim(InputError):
    """The text has only conditions."""


@dataclass
class _Part:
    """A claim or a condition, with the marks and the words that stand before it."""

    before: str
    chain: Chain
    is_claim: bool
    conditions: list[Chain] = field(default_factory=list)


def read(text: str, system: str | System | None = None, name: str | None = None) -> list[Identity]:
    """Read statements. Plain S is that of `system`, or base2. Another letter stands for `name`.

    >>> print(*read("For n > 0, S(2^{1+1} n) = 2{S(2n) − S(n)}; S(0) = 1"), sep="; ")
    S(4n) = 2*S(2n) - 2*S(n), n > 0; S(0) = 1
    """
    if len(text) > limits.IDENTITY_CHARACTERS:
        raise InputError(
            f"The text passes the limit of {limits.IDENTITY_CHARACTERS} characters. Shorten it."
        )
    document = _Document(text, Names.of(text, system, name))
    identities = [document.identity(statement) for statement in _statements(document.parts())]
    systems = {used for identity in identities for used in identity.systems}
    if system and System(system) not in systems and "U" not in document.arguments:
        raise InputError(
            f"The statement mixes the systems {System(system).spelling} and "
            f"{min(used.spelling for used in systems)}. Only plain S, U and kinds such as sums "
            f"follow {option('system')}, so leave it out."
        )
    return identities


class _Document(Chains):
    def parts(self) -> list[_Part]:
        found: list[_Part] = []
        while True:
            before = self.between(_BETWEEN)
            if self.peek(r"\Z") and found and not re.search(KEYWORD, before):
                return found
            if self.take(ASIDE):
                found += [_Part(before, chain, False) for chain in self.conditions(r"\)")]
                found[-1].before = found[-1].before or ","
                continue
            if found and not re.search(r"[^ \t]", before):
                self.miss("+, -, a comma or the end")
            follows_condition = bool(found) and not found[-1].is_claim
            found += self.formula(before, follows_condition)

    def between(self, pattern: str) -> str:
        """Pass over the marks and the words that part two formulas, and return them."""
        start = self.position
        while self.take(pattern):
            pass
        self.take("")
        return self.text[start : self.position]

    def formula(self, before: str, follows_condition: bool) -> list[_Part]:
        """Read a claim, a condition, or a distinction of cases."""
        is_condition = bool(_CONDITION_FOLLOWS.search(before))
        if (chains := self.special(may_stand_alone=bool(_FOR_ALL.search(before)))) is not None:
            return [_Part("," if i else before, chain, False) for i, chain in enumerate(chains)]
        self.implied, first = [], self.sum()
        for opening, closing in _CASES.items():
            if self.take(f"{LAYOUT}={LAYOUT}{opening}"):
                return self.cases(before, first, closing)
        chain = self.chain(first, is_condition)
        is_claim = _has_sequence(chain) and not is_condition
        if is_claim and follows_condition and re.search(r"\band\b", before):
            unread("after a condition, 'and' could start a condition or a claim; write if or ;")
        if not is_claim and self.implied:
            return [_Part(before, each, False) for each in (chain, *self.implied)]
        return [_Part(before, chain, is_claim, [*self.implied])]

    def special(self, may_stand_alone: bool = False) -> list[Chain] | None:
        """Read a condition that is no plain chain. In `for all n`, a variable stands alone."""
        self.implied = []
        if (chains := self.special_conditions()) is not None:
            return chains + self.implied
        alone = rf"{LETTER}(?=(?:\$|{SPACE})*(?:\Z|[,;:.]))"
        return [] if may_stand_alone and self.take(alone) else None

    def conditions(self, end: str) -> list[Chain]:
        """Read one or more conditions, and what ends them."""
        chains: list[Chain] = []
        while True:
            before = self.between(_IN_ROW)
            if chains and not re.search(KEYWORD, before) and self.take(end):
                return chains
            if chains and not before.strip():
                self.miss("+, - or a comma")
            special = self.special()
            chains += [self.chain(self.sum(), True), *self.implied] if special is None else special

    def cases(self, before: str, left: Node, closing: str) -> list[_Part]:
        """Read the rows of a distinction of cases. Each is a value, and then its conditions."""
        rows: list[_Part] = []
        of_left, self.layout = self.implied, f"(?:(?!&){MARK})*+"
        while not (rows and self.take(closing)):
            self.implied = [*of_left]
            self.take(self.layout)
            claim, implied = Chain((left, self.sum())), self.implied
            # The conditions may stand on the next line.
            self.take(f",?{SPACE}*{ROW_END}(?={MARK}*+{in_prose(KEYWORD)})")
            if not self.peek(f",|&|{_WORDS}"):
                self.miss("+, - or the condition of this case")
            conditions = implied + self.conditions(f"{ROW_END}|(?={closing})")
            rows.append(_Part("" if rows else before, claim, _has_sequence(claim), conditions))
        self.layout = LAYOUT
        if not all(row.is_claim for row in rows):
            unread("a case in it has no sequence")
        return rows

    def identity(self, statement: Statement) -> Identity:
        """Check what can only be seen of a whole statement, and gather its notes."""
        calls = [part for part in parts(*statement.sides) if isinstance(part, Call)]
        words = [call for call in calls if isinstance(call.argument, Word)]
        strings = {w for call in words if (w := getattr(call.argument, "variable", ""))}
        if strings and len(both := [*variables(*statement.sides), *sorted(strings)]) > 1:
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


def _has_sequence(chain: Chain) -> bool:
    calls = (part for part in parts(*chain.sides) if isinstance(part, Call))
    return any(call.name not in PLACE_VALUES for call in calls)


def _statements(found: list[_Part]) -> list[Statement]:
    """Give each run of conditions to its claims.

    Those are the claims just before it. If it shares no variable with them, they are the claims
    that follow in its sentence. If there are none either, they are all the claims.
    """
    claims = [part for part in found if part.is_claim]
    if not claims:
        raise NoClaim("This statement has no S in it, and no other sequence. Name one, as in S(n).")
    runs: list[list[_Part]] = []
    for part in found:
        if runs and runs[-1][0].is_claim == part.is_claim and not _STOP.search(part.before):
            runs[-1].append(part)
        else:
            runs.append([part])
    for i, run in enumerate(runs):
        if not run[0].is_claim:
            conditions = [part.chain for part in run]
            is_joined = i and runs[i - 1][0].is_claim and not _STOP.search(run[0].before)
            before, after = runs[i - 1] if is_joined else [], _following(runs[i + 1 :])
            if not any(_linked(claim, conditions) for claim in before):
                before = after or before or claims
            _give(conditions, before)
    return [Statement(part.chain, (*dict.fromkeys(part.conditions),)) for part in claims]


def _following(runs: list[list[_Part]]) -> list[_Part]:
    """Return the claims up to a full stop, or up to the conditions that lead a later clause."""
    claims: list[_Part] = []
    for run in runs:
        if _FULL_STOP.search(run[0].before) or (
            _STOP.search(run[0].before) and not run[0].is_claim
        ):
            break
        claims += [part for part in run if part.is_claim]
    return claims


def _give(conditions: list[Chain], claims: list[_Part]) -> None:
    """Give each claim the conditions on its variables. One that fits no claim goes to all."""
    linked = [_linked(claim, conditions) for claim in claims]
    for claim, own in zip(claims, linked, strict=True):
        claim.conditions += [c for c in conditions if c in own or not any(c in o for o in linked)]


def _linked(claim: _Part, conditions: list[Chain]) -> list[Chain]:
    """Return the conditions that bear on a claim's variables, directly or through each other."""
    known = {*variables(*Statement(claim.chain, tuple(claim.conditions)).sides)}
    of_each = [(chain, {*variables(*chain.sides)}) for chain in conditions]
    while more := {name for _, names in of_each if names & known for name in names} - known:
        known |= more
    return [chain for chain, names in of_each if names & known]
