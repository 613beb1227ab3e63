"""Linear identities between values of S: reading one, and writing it as it was read."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...words.data.names import terms_symbol
from ...words.plumbing import limits
from ...words.plumbing.advice import option
from ...words.plumbing.errors import InputError, quoted
from ...words.plumbing.integers import to_text
from ...words.systems import System
from .arguments import Arguments, Term
from .expressions import ONE, Call, Form, Malformed, equation, refuse


class Side(NamedTuple):
    """A constant, and a coefficient for each term. A term that cancels still limits the range."""

    constant: int
    terms: dict[Term, int]


class Identity(NamedTuple):
    """left = right. The variable is "n", "w", or "" if there is none.

    The notes say how it was read, where a reader could have meant something else.
    """

    system: System
    variable: str
    left: Side
    right: Side
    notes: tuple[str, ...] = ()

    @property
    def terms(self) -> list[Term]:
        return list({**self.left.terms, **self.right.terms})

    @property
    def first(self) -> int:
        """The least n at which no index is negative."""
        return max(0, *(-(term.shift // term.scale) for term in self.terms))

    def __str__(self) -> str:
        symbol = terms_symbol(self.system)

        def spelled(side: Side) -> str:
            terms = [(c, f"{symbol}({term.argument})") for term, c in side.terms.items()]
            return linear_sum(terms, side.constant)

        return f"{spelled(self.left)} = {spelled(self.right)}"


def linear_sum(terms: Iterable[tuple[int, str]], constant: int = 0) -> str:
    """Spell a sum of terms with their coefficients.

    >>> linear_sum([(-1, "S(n)"), (2, "S(2n)")], -3)
    '-S(n) + 2*S(2n) - 3'
    """
    summands = [(c, term if abs(c) == 1 else f"{to_text(abs(c))}*{term}") for c, term in terms]
    if constant or not summands:
        summands.append((constant, to_text(abs(constant))))
    (leading, first), *others = summands
    rest = "".join(f" {'-' if c < 0 else '+'} {summand}" for c, summand in others)
    return f"-{first}{rest}" if leading < 0 else f"{first}{rest}"


# The marks of a display, or of the paper's l and r.
_PAPER_STYLE = re.compile(
    r"\\ell|ℓ|\\begin|\\text|\\\\.*=|\^[\s({]*l|\(\s*l|[-+(]\s*r\b", re.DOTALL
)
_TRANSLATION = """This identity cannot be read as it stands. Give one equation at a time, with no \
condition beside it, and write a recurrence in l and r with words.
If w is r written with l - 1 digits, then 2^l + r is 10w, 2^(l-1) + r is 1w, and r is w. So
  S(2^l + r) = S(2^(l-1) + r) + S(r), for 0 <= r < 2^(l-1),  is  S(10w) = S(1w) + S(w)
  S(2^l + r) = S(2^(l+1) - r - 1), for 2^(l-1) <= r < 2^l,   is  S(11w) = S(10~w)
In base 3 and in Fibonacci, 10w is 3^l + r and F(l) + r."""


def parse_identity(text: str, system: str | System | None = None) -> Identity:
    """Read an identity. S_3, S_F and the like name their system; plain S is `system`, or base2.

    >>> print(parse_identity("S(2^{1+1} n) = 2{S(2n) − S(n)}"))
    S(4n) = 2*S(2n) - 2*S(n)
    """
    if len(text) > limits.IDENTITY_CHARACTERS:
        raise InputError(
            f"The identity passes the limit of {limits.IDENTITY_CHARACTERS} characters. Shorten it."
        )
    try:
        return _identity(*equation(text), system)
    except Malformed:
        if _PAPER_STYLE.search(text):
            raise InputError(_TRANSLATION) from None
        raise


def _identity(left: Form, right: Form, given: str | System | None) -> Identity:
    keys = [key for key in {**left, **right} if key != ONE]
    calls = [key for key in keys if isinstance(key, Call)]
    if len(calls) < len(keys):
        refuse("n stands outside S( ), and only a constant may")
    if not calls:
        refuse("it has no S in it")
    system = _system(calls, given)
    arguments = Arguments(system, terms_symbol(system))
    terms = {call: arguments.term(call.argument) for call in calls}
    if len(arguments.variables) > 1:
        refuse(f"it has both {' and '.join(sorted(arguments.variables))}")
    varies = any(term.middle for term in terms.values())
    variable = arguments.variables.pop().lower() if varies else ""
    if variable == "w" and arguments.unclear:
        refuse(f"beside w, {quoted(arguments.unclear[0])} could mean a word; put in the value of S")

    def side(form: Form) -> Side:
        coefficients: dict[Term, int] = {}
        for key, c in form.items():
            if isinstance(key, Call):
                coefficients[terms[key]] = coefficients.get(terms[key], 0) + c
        return Side(form.get(ONE, 0), coefficients)

    return Identity(system, variable, side(left), side(right), (*dict.fromkeys(arguments.notes),))


def _system(calls: list[Call], given: str | System | None) -> System:
    plain = System(given or "base2")
    systems = {System(name) if name else plain for name in {call.subscript for call in calls}}
    if given:
        systems = {plain} | systems
    if len(systems) > 1:
        names = " and ".join(sorted(system.spelling for system in systems))
        raise InputError(
            f"The identity mixes the systems {names}. Use one name for S throughout; plain S is "
            f"base2 unless {option('system')} is given."
        )
    return systems.pop()
