"""The terms of sequences, and the values of words."""

import re
from fractions import Fraction

from ...plumbing.advice import option
from ...plumbing.errors import InputError, suggestion
from ...words.data.kinds import KINDS
from ...words.data.names import terms_symbol
from ..formulas.trees import Call, Chain, Node, Number, Rational, Variable, combination, product
from . import folding
from .arguments import Arguments
from .expressions import VARIABLE, Expressions
from .scanning import FONT, FONT_END, OPEN, SPACE, Unread, unread, variable_name
from .symbols import A_NUMBER, ENTRY, PLACE_VALUES, S_NAME, Names

BASE = r"(?:_(?:\{(?P<base>[0-9]{1,2})\}|(?P<bare_base>[0-9]{1,2})))?"

_VAL = rf"{FONT}\\?val{FONT_END}{BASE}"
_KIND = r"[a-z]{2,}(?:_[a-z]+)*(?:-[0-9a-zε]+)?"
_BEFORE_ARGUMENT = f"(?={SPACE}*+{OPEN})"


class Calls(Expressions):
    """Adds the atoms that have a name.

    >>> Calls("s3(val_2(110))", Names.of("", None, None)).atom()
    Call(name='S_3', argument=Number(value=6))
    """

    def __init__(self, text: str, names: Names) -> None:
        super().__init__(text)
        self.names = names
        self.arguments: dict[str, Arguments] = {}
        self.is_in_argument = False
        self.word_variables: dict[str, str] = {}  # Each with its letters.

    def atom(self) -> Node:
        if match := self.take(rf"{_VAL}\("):
            lead = self.take(VARIABLE)
            value = self.digits(self.base(match), lead and variable_name(lead["letter"]))
            self.close("(")
            return value
        if name := self.sequence():
            return self.call(name)
        return super().atom()

    def peek_name(self, pattern: str) -> re.Match[str] | None:
        return self.peek(f"{FONT}(?P<name>{pattern}){FONT_END}{_BEFORE_ARGUMENT}")

    def sequence(self) -> str | None:
        """Read the name of a sequence, if one comes with its argument, and return its spelling."""
        if match := self.take(S_NAME + _BEFORE_ARGUMENT):
            return self.names.of_s(match)
        match = self.peek_name("|".join([*self.names.given, ENTRY, _KIND, "[a-zA-Z]"]))
        if not match:
            return None
        name = match["name"]
        if name in self.names.given and name in self.variables:
            unread(f"{name} is the name of a sequence, and a variable too; rename one")
        if self.names.is_bound(name) and not self.is_sequence(name):
            return None
        self.position = match.end()
        is_s = name == "S" or (name == "s" and not self.names.bound)
        return terms_symbol(self.names.plain) if is_s else name

    def is_sequence(self, letter: str) -> bool:
        """Tell whether a letter before a parenthesis is a sequence, and not a factor."""
        if letter in self.variables:
            return False
        if letter in ("a", "s", *self.arguments):
            return True
        if letter in self.called:
            is_doubtful = self.is_in_argument
        else:
            # It is only ever an exponent, as in 2^m(2n+1).
            is_taken = any(map(self.names.is_bound, self.called - self.variables))
            is_doubtful = self.names.bound and not (is_taken or self.is_in_argument)
        if is_doubtful:
            unread(
                f"{letter}( ) could be a product or a sequence; write {letter}*( ), or call the "
                "sequence a"
            )
        return letter in self.called

    def call(self, name: str) -> Call:
        if name not in self.arguments:
            self.arguments[name] = self.arguments_of(name)
        arguments, has_given_term = self.arguments[name], False
        bracket = self.expect(OPEN, "an argument")["bracket"]
        typed = self.enclosed()
        if self.names.given:  # Such a name could pass for a kernel map.
            has_given_term = self.peek_name("|".join(self.names.given))
        was_in_argument, self.is_in_argument = self.is_in_argument, True
        if name in PLACE_VALUES or has_given_term:
            argument = self.inner()
        elif argument := arguments.word(typed):
            self.position += len(typed)
        else:
            arguments.require_no_word(typed)
            argument = self.inner()
            arguments.index(typed, argument)
        self.is_in_argument = was_in_argument
        if self.peek(","):
            unread(f"{name} has two arguments, and a sequence takes one")
        self.close(bracket)
        return Call(name, argument)

    def arguments_of(self, name: str) -> Arguments:
        """Look up a name that has not occurred before."""
        letters = [other for other in [*self.arguments, name] if self.names.is_bound(other)]
        if len(letters) > 1:
            unread(f"only one letter can name a sequence, and it has both {' and '.join(letters)}")
        try:
            data = self.names.data(name)
        except Unread:
            raise
        except InputError:
            is_entry = re.fullmatch(A_NUMBER, name)
            is_kind = name.partition("-")[0] in {kind.partition("-")[0] for kind in KINDS}
            if is_kind or (is_entry and self.names.entries):
                raise
            if is_entry:
                unread(f"{name} is none of our sequences; name its folder with {option('entries')}")
            unread(f"{name} is none of our sequences.{suggestion(name, KINDS)}".rstrip("."))
        data.require_numbers()
        return Arguments(data.system, name)

    def base(self, match: re.Match[str]) -> int:
        """Return the base of val or rep, which is that of the statement if none is written."""
        base = None
        if written := match["base"] or match["bare_base"]:
            base = int(written)
        elif self.names.home.is_plain_base:
            base = self.names.home.base
        if base is None or not 2 <= base <= 10:
            unread("val and rep take only a base from 2 to 10")
        return base

    def digits(self, base: int, lead: str | None) -> Node:
        """Read digits, some with an exponent that repeats them, and return their value.

        A variable that leads them is any word, and so its value is any number.
        """
        runs: list[tuple[int, Node | None]] = []
        while match := self.take(f"(?P<digit>[0-{base - 1}])"):
            if self.peek(rf"\^[0-9][0-{base - 1}]"):
                unread("in a word, an exponent of several digits could end sooner; write braces")
            runs.append((int(match["digit"]), self.power() if self.take(r"\^") else None))
        folding.require_depth(sum(times is not None for _, times in runs))
        terms: list[tuple[Rational, Node]] = []
        places: Node = Number(0)
        for digit, times in reversed(runs):
            low = folding.power(Number(base), places)
            places = combination([(1, places), (1, times or Number(1))])
            if times and not isinstance(times, Variable):
                self.implied.append(Chain((times, Number(0)), (">=",)))
            if digit and times:
                # A run of one digit is a geometric series.
                each = Fraction(digit, base - 1)
                terms = [(each, folding.power(Number(base), places)), (-each, low), *terms]
            elif digit:
                terms = [(digit, low), *terms]
        if lead:
            self.word_variables[lead] = "0123456789"[:base]
            terms = [(1, product([Variable(lead), folding.power(Number(base), places)])), *terms]
        return combination(terms)
