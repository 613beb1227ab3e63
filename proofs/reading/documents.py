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
    Remainder,
    Statement,
    Truth,
    Variable,
    Word,
    has_sequence,
    parts,
    variables,
)
from .by_cases import ByCases
from .expressions import LABEL
from .gaps import as_conditions
from .identities import Identity
from .initial_values import apart_from, initial_terms
from .quantifiers import require_plain_variables
from .remainders import notes_on_remainders
from .scanning import (
    ASIDE,
    IFF,
    IN_ROW,
    OTHERWISE,
    RELATION,
    SPACE,
    Unread,
    as_typed,
    unread,
)
from .scopes import LINE, ROW, Gap, Part, statements
from .symbols import PLACE_VALUES, Entries, Names

_SERIES = re.compile(r"(?i)\bg\.f\.|generating function")
# What is left of \frac, \text and the like, once \f and \t have been taken for control characters.
_ESCAPED = re.compile(
    "\f(?:rac|orall)|\t(?:ext|imes|ag|frac|binom)|\b(?:inom|mod|ig|egin)|\v(?:al|arepsilon)"
    "|\r(?:ight|floor|ceil|ep)|\n(?:eq?\\b|onumber|ot\\b|otag)"
)
_NO_SEQUENCE = "a formula in it has no sequence; if that is a condition, write 'for' before it"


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
        command = "\\" + match[0].translate(str.maketrans("\f\t\b\v\r\n", "ftbvrn"))
        advice = either("type it between single quotes, with no echo", 'use a raw string, r"..."')
        unread(f"the backslash of {command} has become a control character; {advice}")
    if _SERIES.search(text):
        unread("it is about a generating function, and those are outside the method")


class _Document(ByCases):
    has_exceptions = False  # Whether it has initial values that follow a `with`.

    def statements(self) -> list[Statement]:
        first, *others = self.parts()
        is_bare = not (first.is_claim or first.gap.keywords)
        if is_bare and _is_formula(first.chain) and any(part.is_claim for part in others):
            unread(_NO_SEQUENCE)
        found = statements([first, *others])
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

    def formula(self, gap: Gap) -> None:
        """Read a claim, a condition, or a distinction of cases."""
        if (chains := self.special(may_stand_alone=gap.quantifies)) is not None:
            self.found += as_conditions(gap, chains)
            return
        self.implied, first = [], self.sum()
        if self.displayed_cases(gap, first):
            return
        chain = None if gap.opens_condition else self.bare_case(first)
        chain = chain or self.chain(first, gap.opens_condition)
        if self.take(f"{IN_ROW}{IFF}{IN_ROW}"):
            chain = self.equivalence(gap, chain)

        follows_condition = self.found and not self.found[-1].is_claim
        is_condition = gap.opens_condition or (_bounds_a_variable(chain) and not gap.stops)
        if initial_terms(Statement(chain)) and gap.keywords[-1:] in (["with"], ["where"], ["and"]):
            self.has_exceptions |= gap.opens_condition
            self.found.append(Part(gap, chain, True))
        elif is_condition or not has_sequence(*chain.sides):
            self.condition(gap, chain)
        elif follows_condition and "and" in gap and not self.is_case(chain):
            unread("after a condition, 'and' could start a condition or a claim; write if or ;")
        elif chain.signs == ("=",) and self.take(IN_ROW + OTHERWISE):
            self.otherwise(*chain.sides)
        elif chain.modulus and not gap.stops and self.may_share_modulus(chain):
            unread("a modulus could be for the formula before too; give each its own, or write a ;")
        else:
            self.found.append(Part(gap, chain, True, (*as_conditions(Gap(), self.implied),)))

    def may_share_modulus(self, chain: Chain) -> bool:
        """Tell whether a congruence follows a claim that has its sign, and no modulus."""
        if not self.found or chain not in self.last_relations:
            return False
        before = self.found[-1]
        has_its_sign = self.last_relations.get(before.chain) == self.last_relations[chain]
        return before.is_claim and has_its_sign and not before.chain.modulus

    def condition(self, gap: Gap, chain: Chain) -> None:
        """Take a chain for a condition, unless it stands as a formula of its own would."""
        stands_apart = ROW in gap or (_is_formula(chain) and (gap.stops or LINE in gap))
        if self.found and stands_apart and not gap.keywords:
            unread(_NO_SEQUENCE)
        follows_claim = self.found and self.found[-1].is_claim
        if follows_claim and gap.keywords == ["and"] and _is_formula(chain):
            unread(_NO_SEQUENCE)
        self.found += as_conditions(gap, [chain, *self.implied])

    def equivalence(self, gap: Gap, left: Chain) -> Chain:
        """Read on from `iff`."""
        right = self.test()
        later = [side for chain in right.conditions[1:] for side in chain.sides]
        if "and" in gap or gap.opens_condition or has_sequence(*later):
            unread("it is not clear how far its 'iff' reaches; write [x and y] = [z], or use a ;")
        return Chain((Truth((left,)), right))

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
        for name in {"S", *(call.name for call in calls)}.intersection(names):
            unread(f"{name} is a sequence, and stands with no argument; a power is {name}(n)^2")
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
        notes += notes_on_remainders(statement)
        if self.has_dots:
            notes.append("The dots were taken to say that the sides round them are equal.")
        return Identity(statement, self.names, (*dict.fromkeys(filter(None, notes)),))


def _with_exceptions(statement: Statement, initial: list[Call]) -> Statement:
    return Statement(statement.claim, (*statement.conditions, *apart_from(statement, initial)))


def _is_formula(chain: Chain) -> bool:
    """Tell whether a chain is an equation like F(l+1) = 2F(l), and not like n = 2m or n odd."""
    first = chain.sides[0]
    subject = first.value if isinstance(first, Remainder) else first
    return "=" in chain.signs and not isinstance(subject, Variable)


def _bounds_a_variable(chain: Chain) -> bool:
    """Tell whether a chain is like m = S(n), which nobody claims for all m."""
    first, *others = chain.sides
    return isinstance(first, Variable) and first.name not in variables(*others)
