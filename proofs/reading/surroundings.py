"""What stands beside a formula in a file, and so may narrow its range.

Text that was not read can only narrow a range. So a proof stands whatever is beside it, and a
counterexample stands only if nothing beside it could be a condition.
"""

import re

from ..formulas.trees import Call, Chain, Statement, variables
from .initial_values import initial_terms
from .scanning import KEYWORD

_IN_FORMULAS = f"{KEYWORD}|(?:all|any|even|odd|is|iff|only|mod|otherwise|else)(?![a-zA-Z])"
PROSE = re.compile(rf"(?<![a-zA-Z\\])(?!{_IN_FORMULAS})[a-zA-Z]{{2,}}+(?![0-9]*+[_({{])")
"""A word that is no part of a statement, and no function's name."""

_TERM_OR_BOUNDS = re.compile(r"\b(?:[a-zA-Z]|A[0-9]{6})\([a-z]\)|_\{[^{}]*\}")
_SIGN_OF_CONDITION = re.compile(
    r"[<>≤≥≠∈]|!=|\\(?:[lgn]eq?|in)\b|(?<![\w)])[a-zA-Z] ?=|\(mod\b|\ba\([0-9]+\)"
    rf"|\b(?i:{KEYWORD}(?<!and)(?<!then)|only|except|unless|provided|assum|suppos|otherwise|even|odd"
    r"|hold|valid|true|until|up to|fail)"
)
_LETTER = re.compile(r"(?<![\w'.])[a-zA-Z](?!\w)")


class Surroundings:
    """Gathers the statements and the unread text of one line, or of some that belong together.

    >>> near = Surroundings()
    >>> near.add_unread("Thus a(n) is a regular sequence.")
    >>> near.add_unread("Here k is small.")
    >>> near.doubt(["n"]), near.doubt(["n", "k"])
    (None, 'Here k is small.')
    """

    def __init__(self) -> None:
        self.conditions: dict[str, dict[Chain, None]] = {}  # Those on each variable, in order.
        self.initial_terms: dict[Call, None] = {}
        self._on_any: str | None = None
        self._on_letter: dict[str, str] = {}

    def add_conditions(self, statement: Statement) -> None:
        for chain in statement.conditions:
            for name in variables(*chain.sides):
                self.conditions.setdefault(name, {})[chain] = None

    def add_initial_values(self, statement: Statement) -> None:
        self.initial_terms |= dict.fromkeys(initial_terms(statement))

    def add_unread(self, text: str) -> None:
        """Keep a text that could be a condition: by a sign or a word, or as prose on a letter."""
        bare = _TERM_OR_BOUNDS.sub("()", text)
        if _SIGN_OF_CONDITION.search(bare):
            self._on_any = self._on_any or text
        elif PROSE.search(text) or "=" not in text:
            for letter in _LETTER.findall(bare):
                self._on_letter.setdefault(letter, text)

    def doubt(self, names: list[str]) -> str | None:
        """Return unread text that could be a condition on one of these variables."""
        for name in names:
            if text := self._on_letter.get(name.rstrip("'")) or self._on_any:
                return text
        return None
