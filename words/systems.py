"""Numeration systems: an infinite regular language in radix order, read by one small automaton."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any, cast

from ..plumbing import limits
from ..plumbing.errors import InputError, quoted
from ..plumbing.integers import brief, natural
from ..plumbing.progress import tracked
from .automata import (
    DEAD,
    START,
    Automaton,
    Moves,
    is_infinite,
    with_own_start,
    without_unused_letters,
)
from .languages.naming import HASHED_NAME, Language, named
from .languages.spellings import resolve

_BLOCK = 128
_LONG_WORK = 10**10  # From so many states times squared bits of n, rep(n) gains by importing FLINT.


class System:
    """The words of a regular language, numbered from 0 by length and then lexicographically.

    >>> fibonacci = System("zeckendorf")
    >>> fibonacci.name, fibonacci.rep(12), fibonacci.val("10101"), "110" in fibonacci
    ('fibonacci', '10101', 12, False)
    """

    def __init__(self, name: "str | System") -> None:
        if isinstance(name, System):
            self.__dict__.update(name.__dict__)
        else:
            self._define(resolve(str(name)))

    @classmethod
    def of_automaton(cls, automaton: Automaton, definition: str = "") -> "System":
        """Return the system of the words that an automaton accepts."""
        system = cls.__new__(cls)
        system._define(named(automaton, definition))
        return system

    def _define(self, language: Language) -> None:
        self.name, self.minimal = language.name, language.automaton
        self.definition = language.definition or self.name
        if not is_infinite(self.minimal):
            raise InputError(
                f"The language of {self.name} is finite, so it cannot number all integers. "
                "Forbid fewer factors."
            )
        # All computing uses this automaton, in which only the empty word leads to START.
        self.automaton = with_own_start(self.minimal)
        self.letters, self.moves, self.accepting = self.automaton
        self.base = len(self.letters)
        self.forbidden = language.forbidden or ()
        self.is_plain_base = language.forbidden == ()
        self.prefix_closed = all(self.accepting)
        # If no word starts with 0, then leading zeros can be padding, as in a base.
        self.pads_with_zeros = self.letters[0] == "0" and self.moves[START][0] == DEAD
        # For each state: its targets, each with the number of letters that lead there.
        self._targets = [
            list(Counter(state for state in row if state != DEAD).items()) for row in self.moves
        ]
        # For each length: the completions from each state, and last the words up to that length.
        self._counts = [[*map(int, self.accepting), int(self.accepting[START])]]

    @property
    def padded(self) -> Moves:
        """The moves, but leading zeros keep to START if they are padding and not letters."""
        if not self.pads_with_zeros:
            return self.moves
        return ((START, *self.moves[START][1:]), *self.moves[1:])

    @property
    def used_letters(self) -> str:
        """The letters that occur in words. A base with forbidden factors may have others."""
        return without_unused_letters(self.minimal).letters

    @property
    def spelling(self) -> str:
        """The way to name this system in a new command, which may have no database."""
        return self.definition if HASHED_NAME.fullmatch(self.name) else self.name

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"System({self.spelling!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, System) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    def __contains__(self, word: str) -> bool:
        return self.automaton.accepts(word)

    def unpadded(self, word: str) -> str:
        """Drop the leading zeros, if they are padding.

        >>> System("base2").unpadded("0010"), System("regex:0*1*").unpadded("001")
        ('10', '001')
        """
        return word.lstrip("0") if self.pads_with_zeros else word

    def run(self, word: str, state: int = START) -> int:
        """Return the state that `word` leads to, or DEAD. Padding is passed over."""
        return self.automaton.run(self.unpadded(word) if state == START else word, state)

    def require(self, word: str) -> str:
        """Return `word` in lower case, or say why it is outside the language.

        >>> System("base16").require("FF")
        'ff'
        """
        if not isinstance(word, str):
            raise InputError(f"A word is a string such as '1101', not {type(word).__name__}.")
        word = word.lower()
        if strangers := [letter for letter in word if letter not in self.letters]:
            cause = f"{quoted(strangers[0])} is not one of its letters {self.letters}"
        elif word != self.unpadded(word):
            cause = "it starts with 0; drop the leading zeros"
        elif factors := [factor for factor in self.forbidden if factor in word]:
            cause = f"it has the forbidden factor {factors[0]}"
        elif len(word) > limits.LETTERS:
            cause = f"it is past the limit of {limits.LETTERS} letters"
        elif self.run(word) == DEAD:
            cause = f"no word starts with {quoted(self._dead_prefix(word))}"
        elif word not in self:
            cause = "it is only the start of one"
        else:
            return word
        raise InputError(f"{quoted(word)} is not a word of {self.spelling}: {cause}.")

    def _dead_prefix(self, word: str) -> str:
        state, length = START, 0
        while state != DEAD:
            state, length = self.automaton.run(word[length], state), length + 1
        return word[:length]

    def completions(self, length: int) -> list[int]:
        """Count, for each state, the strings of this length that it accepts.

        >>> System("fibonacci").completions(3)[START]  # They are 100 and 101.
        2
        """
        return self._counts_at(length)[:-1]

    def count(self, length: int) -> int:
        """Count the words of at most this length, which is the index of the first longer one.

        >>> [System("fibonacci").count(length) for length in range(5)]
        [1, 2, 3, 5, 8]
        """
        return self._counts_at(length)[-1] if length >= 0 else 0

    def counts(self) -> Iterator[int]:
        """Yield `count` at each length from 0, without end, and keep none of them."""
        return (counts[-1] for counts in self.tallies())

    def tallies(self) -> Iterator[list[int]]:
        """Yield `completions` with `count` after them, at each length from 0, without end."""
        counts = self._counts[0]
        while True:
            yield counts
            counts = self._longer(counts)

    def _counts_at(self, length: int) -> list[int]:
        counts = self._counts
        if len(counts) <= length:
            counts = list(counts)  # A copy, so that threads may share a system.
            while len(counts) <= length + length // 8:  # With some to spare, copies are few.
                counts.append(self._longer(counts[-1]))
            self._counts = counts
        return counts[length]

    def _longer(self, counts: list[int]) -> list[int]:
        """Take the counts from one length to the next."""
        longer = []
        for row in self._targets:
            found = 0
            for state, ways in row:
                part = counts[state] if ways == 1 else ways * counts[state]
                found = found + part if found else part  # To add to 0 would copy a long integer.
            longer.append(found)
        longer.append(counts[-1] + longer[START])
        return longer

    def rep(self, n: int) -> str:
        """Return the n-th word, counting from 0. Each letter passes over the words below it.

        >>> [System("regex:a*b*").rep(n) for n in range(6)]
        ['', 'a', 'b', 'aa', 'ab', 'bb']
        """
        n = natural(n, "n")
        if len(self.moves) * n.bit_length() ** 2 > _LONG_WORK:
            from flint import fmpz

            n = cast(int, fmpz(n))  # FLINT adds long integers several times as fast.
        marks, length = self._marks(n)
        letters, state = [], START
        for counts in tracked(self._countdown(marks, length), "finding the word", length):
            if state == START:
                n -= counts[-1]  # The shorter words come first.
            for letter, target in zip(self.letters, self.moves[state], strict=True):
                if target != DEAD:
                    if n < counts[target]:
                        letters.append(letter)
                        state = target
                        break
                    n -= counts[target]
        return "".join(letters)

    def _marks(self, n: int) -> tuple[list[list[int]], int]:
        """Return the counts at the start of each block of lengths, and the length of rep(n).

        For a large n, the counts at all lengths would fill gigabytes.
        """
        marks = [self._counts[0]] if isinstance(n, int) else self._marks_by_leaps(n)
        counts, length = marks[-1], (len(marks) - 1) * _BLOCK
        while counts[-1] <= n:
            if length == limits.LETTERS:
                raise InputError(
                    f"In {self.spelling}, the word of n = {brief(int(n))} is past the limit of "
                    f"{limits.LETTERS} letters. The largest n that fits is "
                    f"{brief(int(counts[-1]) - 1)}."
                )
            counts, length = self._longer(counts), length + 1
            if length % _BLOCK == 0:
                marks.append(counts)
        return marks, length

    def _marks_by_leaps(self, n: int) -> list[list[int]]:
        """Go from one mark to the next by a power of the matrix of `_longer`, in FLINT."""
        from flint import fmpz_mat

        size = len(self._counts[0])
        units = [[int(i == j) for j in range(size)] for i in range(size)]
        leap = fmpz_mat([self._longer(unit) for unit in units]) ** _BLOCK
        marks: list[Any] = [fmpz_mat([self._counts[0]]).entries()]
        while len(marks) * _BLOCK <= limits.LETTERS:
            counts = (fmpz_mat([marks[-1]]) * leap).entries()
            if counts[-1] > n:
                break
            marks.append(counts)
        return marks

    def _countdown(self, marks: list[list[int]], length: int) -> Iterator[list[int]]:
        """Yield the counts for each length below this one, the longest first."""
        for first in reversed(range(0, length, _BLOCK)):
            block = [marks[first // _BLOCK]]
            while len(block) < min(_BLOCK, length - first):
                block.append(self._longer(block[-1]))
            yield from reversed(block)

    def val(self, word: str) -> int:
        """Return the n whose word this is.

        >>> System("tribonacci").val("1101")  # 7 + 4 + 1
        12
        """
        passed_over, state = [], START  # At each place, the targets of the lower letters.
        for letter in self.require(word):
            row, a = self.moves[state], self.letters.index(letter)
            passed_over.append(row[:a])
            state = row[a]
        rank, shorter, counts = 0, 0, self._counts[0]
        for targets in reversed(passed_over):
            rank += sum(counts[target] for target in targets if target != DEAD)
            shorter, counts = counts[-1], self._longer(counts)
        return shorter + rank

    def words(self) -> Iterator[str]:
        """Yield the words in radix order, without end.

        >>> from itertools import islice
        >>> list(islice(System("fibonacci").words(), 5))
        ['', '1', '10', '100', '101']
        """
        # able[m] has the states that accept a string of m letters, and so trims the search.
        able = [{q for q, accepts in enumerate(self.accepting) if accepts}]
        for length in count():
            stack = [("", START)] if START in able[length] else []
            while stack:
                word, state = stack.pop()
                if len(word) == length:
                    yield word
                    continue
                children = zip(self.letters, self.moves[state], strict=True)
                useful = able[length - len(word) - 1]
                stack += reversed([(word + a, q) for a, q in children if q in useful])
            able.append({q for q, row in enumerate(self.moves) if not able[-1].isdisjoint(row)})


def listed(names: str | System | Iterable[str | System]) -> list[str | System]:
    """Make a list of one name, or of several. A path, or the number of a base, is a name too.

    >>> listed("pell"), listed([2, "fib"])
    (['pell'], ['2', 'fib'])
    """
    if isinstance(names, str) or not isinstance(names, Iterable):
        names = [names]
    return [name if isinstance(name, System) else str(name) for name in names]


def distinct_systems(names: str | System | Iterable[str | System]) -> list[System]:
    """Resolve one name or several, in order, and each system once.

    >>> distinct_systems(["fib", "2", "zeckendorf"])
    [System('fibonacci'), System('base2')]
    """
    return list(dict.fromkeys(map(System, listed(names))))


def total(numbers: list[int]) -> int:
    """Add the numbers. `sum` starts from 0, which costs a copy of the first long integer."""
    return sum(numbers[1:], numbers[0]) if numbers else 0
