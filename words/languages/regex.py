"""`regex:`: a regular expression, read by recursive descent into Glushkov's automaton."""

import re
from functools import reduce
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.errors import quoted
from ..automata import Automaton
from .letters import ALPHABET, Fault, check_letters
from .subsets import Nondeterministic, determinized, members

_REPEATS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
_COUNT = re.compile(r"\{(?P<exactly>[0-9]+)\}|\{(?P<low>[0-9]*),(?P<high>[0-9]*)\}")
_CLASS = re.compile(r"\[((?:[0-9a-z](?:-[0-9a-z])?)+)\]")
_SYNTAX = "The letters are 0-9 and a-z, and the operators are | * + ? ( ) [ ] {m,n}."
_TOO_LONG = (
    "It has too many states: with its counts written out, it passes the limit of "
    f"{limits.REGEX_ITEMS} letters and groups. Use smaller counts."
)
_TOO_DEEP = f"Its parentheses and repeats are nested more than {limits.REGEX_NESTING} deep."
_HINTS = {
    "^": "The whole word must match, so there are no anchors, and a power is written a{3}.",
    "$": "The whole word must match, so there are no anchors.",
    ".": "For any letter, list them, as in [012]. Concatenation has no sign.",
    " ": "Leave out the blanks.",
    "∪": "Write | for a union.",
    ",": "Write | for a union.",
}


class _Repeat(NamedTuple):
    body: "_Expression"
    least: int
    most: int | None


class _Union(NamedTuple):
    """Each alternative is a concatenation."""

    alternatives: list[list["_Expression"]]


# A string is a class: any one of its letters.
_Expression = str | _Repeat | _Union


def matching(pattern: str) -> Automaton:
    """Return an automaton of the words that match the whole pattern.

    >>> [matching("a*b{2}").accepts(word) for word in ("abb", "ab")]
    [True, False]
    """
    if not pattern:
        raise Fault("The expression is missing. An example is regex:a*b*.")
    parser = _Parser(pattern)
    expression = parser.union(depth=0)
    if parser.peek():
        raise parser.fault("closes no parenthesis.")
    positions = _Positions()
    return determinized(positions.automaton(positions.add(expression)))


def plus_note(pattern: str) -> str | None:
    """Say how + is read, if a paper could mean a union by it: it stands between two operands.

    >>> plus_note("1(0+1)*") is None, plus_note("1+") is None
    (False, True)
    """
    if not re.search(r"\+[0-9a-zε(\[]", pattern):
        return None
    return "In this expression + is read as 'one or more', not as a union. For a union, write |."


class _Parser:
    def __init__(self, pattern: str) -> None:
        self.pattern, self.at = pattern, 0

    def peek(self) -> str:
        return self.pattern[self.at : self.at + 1]

    def fault(self, cause: str) -> Fault:
        return Fault(f"The {quoted(self.peek())} at position {self.at + 1} {cause}")

    def union(self, depth: int) -> _Union:
        alternatives: list[list[_Expression]] = [[]]
        while self.peek() not in ("", ")"):
            if self.peek() == "|":
                self.at += 1
                alternatives.append([])
            else:
                alternatives[-1].append(self.repeated(depth))
        return _Union(alternatives)

    def repeated(self, depth: int) -> _Expression:
        expression = self.operand(depth)
        while self.peek() in (*_REPEATS, "{"):
            if self.peek() == "?" and self.pattern[self.at - 1] in "+}":
                raise self.fault("could mean 'optional' or 'lazy'. Use parentheses, as in (a+)?.")
            if self.peek() == "+" and self.pattern[self.at - 1] in "*+?}":
                raise self.fault(
                    "could mean 'one or more' or 'possessive'. Use parentheses, as in (a{2})+. "
                    "For a union, write |."
                )
            expression = _Repeat(expression, *self.bounds())
        return expression

    def bounds(self) -> tuple[int, int | None]:
        if (sign := self.peek()) in _REPEATS:
            self.at += 1
            return _REPEATS[sign]
        if not (match := _COUNT.match(self.pattern, self.at)):
            raise self.fault("starts no count. A count is {3}, {2,5} or {2,}.")
        low, high = match["low"], match["high"]
        if match["exactly"]:
            low = high = match["exactly"]
        if max(len(low), len(high)) > 9:
            raise Fault(_TOO_LONG)
        least = int(low) if low else 0
        most = int(high) if high else None
        if most is not None and most < least:
            raise self.fault("starts a count that runs backwards. Put the smaller number first.")
        self.at = match.end()
        return least, most

    def operand(self, depth: int) -> _Expression:
        sign = self.peek()
        if sign == "(":
            return self.group(depth + 1)
        if sign == "[":
            return self.letter_class()
        if sign in (*_REPEATS, "{"):
            raise self.fault(f"has nothing to repeat. {_SYNTAX}")
        if sign not in ALPHABET + "ε":
            raise self.fault(f"is no letter or operator. {_HINTS.get(sign, _SYNTAX)}")
        self.at += 1
        return _Union([[]]) if sign == "ε" else sign

    def group(self, depth: int) -> _Union:
        if depth > limits.REGEX_NESTING:
            raise Fault(_TOO_DEEP)
        opening = self.at
        self.at += 1
        inside = self.union(depth)
        if not self.peek():
            self.at = opening
            raise self.fault("is never closed.")
        self.at += 1
        return inside

    def letter_class(self) -> str:
        if not (match := _CLASS.match(self.pattern, self.at)):
            raise self.fault("starts no class. A class lists its letters, as in [012] or [a-d].")
        letters = ""
        for first, last in re.findall(r"(.)(?:-(.))?", match[1]):
            if last and last < first:
                raise self.fault(f"has the range {first}-{last}, which runs backwards.")
            letters += ALPHABET[ALPHABET.index(first) : ALPHABET.index(last or first) + 1]
        self.at = match.end()
        return "".join(set(letters))


class _Part(NamedTuple):
    """The positions that can begin and end a match of a subexpression, as bit masks."""

    first: int
    last: int
    may_be_empty: bool


_EMPTY_WORD = _Part(0, 0, True)


class _Positions:
    """Each occurrence of a class is a state. State 0 is the start, and reads nothing."""

    def __init__(self) -> None:
        self.classes, self.followers, self.items = [""], [0], 0

    def add(self, expression: _Expression, depth: int = 0) -> _Part:
        """Make new positions for one copy of the expression."""
        self.count_item()
        if depth > 2 * limits.REGEX_NESTING + 2:  # A group may have a repeat of its own.
            raise Fault(_TOO_DEEP)
        if isinstance(expression, _Repeat):
            return self.repeat(expression, depth + 1)
        if isinstance(expression, _Union):
            return self.union(expression, depth + 1)
        position = 1 << len(self.classes)
        self.classes.append(expression)
        self.followers.append(0)
        return _Part(position, position, False)

    def count_item(self) -> None:
        self.items += 1
        if self.items > limits.REGEX_ITEMS:
            raise Fault(_TOO_LONG)

    def union(self, union: _Union, depth: int) -> _Part:
        first, last, may_be_empty = 0, 0, False
        for factors in union.alternatives:
            if not factors:
                self.count_item()
            part = reduce(self.join, [self.add(factor, depth) for factor in factors], _EMPTY_WORD)
            first |= part.first
            last |= part.last
            may_be_empty |= part.may_be_empty
        return _Part(first, last, may_be_empty)

    def repeat(self, repeat: _Repeat, depth: int) -> _Part:
        """Write x{2,4} as xx(x(x)?)?, and x{2,} as xx+, from right to left."""
        body, least, most = repeat
        copies = max(least, 1) if most is None else most
        tail = _EMPTY_WORD
        for number in range(copies, 0, -1):
            copy = self.add(body, depth)
            if most is None and number == copies:
                self.join(copy, copy)  # The last copy may follow itself.
            tail = self.join(copy, tail)
            if number > least:
                tail = tail._replace(may_be_empty=True)
        return tail

    def join(self, left: _Part, right: _Part) -> _Part:
        """Let `right` follow `left`."""
        for position in members(left.last):
            self.followers[position] |= right.first
        return _Part(
            left.first | right.first if left.may_be_empty else left.first,
            left.last | right.last if right.may_be_empty else right.last,
            left.may_be_empty and right.may_be_empty,
        )

    def automaton(self, whole: _Part) -> Nondeterministic:
        letters = "".join(sorted(set("".join(self.classes))))
        check_letters(len(letters))
        start = _Part(first=1, last=1, may_be_empty=False)
        accepting = self.join(start, whole).last
        # For each letter, the positions that read it.
        reading = [
            sum(1 << position for position, chosen in enumerate(self.classes) if letter in chosen)
            for letter in letters
        ]
        moves = [[followers & mask for mask in reading] for followers in self.followers]
        return Nondeterministic(letters, start.first, moves, accepting)
