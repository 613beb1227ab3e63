"""How the values of a kind lie in its table, and what follows from that."""

from math import isqrt

from ..automata import DEAD
from ..plumbing.advice import run
from ..plumbing.errors import InputError
from ..systems import System


def cell(index: int) -> tuple[int, int]:
    """Return the row and the column of an index of a triangle that is read by rows.

    >>> [cell(i) for i in range(5)]
    [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1)]
    """
    n = (isqrt(8 * index + 1) - 1) // 2
    return n, index - n * (n + 1) // 2


class Shape:
    """What every shape can say. The defaults are those of one number for each n."""

    columns: tuple[str, ...] = ()  # What a CSV file has of the table, in place of (n, value).
    layouts: tuple[str, ...] = ()  # The LaTeX layouts that suit it, besides `columns`.
    is_triangle = is_sum = is_word = is_record = False

    def size_for(self, last: int) -> int:
        """Return the size that the table needs for every value up to this index."""
        return last + 1

    def last_for(self, size: int) -> int:
        """Return the last index that a table of this size supplies."""
        return size - 1

    def require_numbers(self, name: str, system: System) -> None:
        """Refuse data of this name if it is not one decimal integer for each index."""


class Number(Shape):
    """The column in row n of the table. In the triangle, it is added up along that row."""

    layouts = ("lengths",)


class ByLength(Shape):
    """In no table: n is a length of words, and the values soon pass 64 bits."""


class Sum(Shape):
    """The sum of the column over the rows below n."""

    layouts = ("lengths",)
    is_sum = True

    def size_for(self, last: int) -> int:
        return last

    def last_for(self, size: int) -> int:
        return size


class Triangle(Shape):
    """The entries, read by rows under one running index."""

    columns = ("n", "k", "value")
    layouts = ("triangle",)
    is_triangle = True

    def size_for(self, last: int) -> int:
        return cell(last)[0] + 1

    def last_for(self, size: int) -> int:
        return size * (size + 1) // 2 - 1


class Word(Shape):
    """The word in row n. As a number it is read in decimal, and the empty word is 0."""

    columns = ("n", "word")
    layouts = ("suffixes",)
    is_word = True

    def require_numbers(self, name: str, system: System) -> None:
        if others := [letter for letter in system.letters if not letter.isdecimal()]:
            cause = f"they have letters past 9, such as {others[0]}"
        elif any(system.automaton.run("0" + letter) != DEAD for letter in system.letters):
            cause = "some start with 0, and a number would lose that letter"
        elif "0" in system and "" in system:
            cause = "one starts with 0, and as a number it would be the same as the empty word"
        else:
            return
        as_text = run("export csv", name, last=100, compute=True, output="words.csv")
        raise InputError(
            f"The words of {system.spelling} are not decimal numbers: {cause}. "
            f"A CSV file can hold them as text.\n{as_text}"
        )


class Record(Shape):
    """Every column of row n of `tries`, and so no single value."""

    is_record = True

    def __init__(self, numeric: tuple[str, ...]) -> None:
        self.numeric = numeric
        self.columns = ("n", "word", *numeric, "levels", "subtrees")

    def require_numbers(self, name: str, system: System) -> None:
        raise InputError(
            f"{name} has many columns, and this needs one. Name it, as in "
            f"leaves:{system.spelling}; the numeric columns are {', '.join(self.numeric)}."
        )


NUMBER, BY_LENGTH, SUM, TRIANGLE, WORD = Number(), ByLength(), Sum(), Triangle(), Word()
