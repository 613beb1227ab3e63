"""How the values of a kind lie in its table, and what follows from that."""

from math import isqrt

from ...plumbing.advice import option, run
from ...plumbing.errors import InputError
from ...plumbing.integers import brief, natural
from ..automata import DEAD
from ..regular.sums import partial_sum
from ..systems import System

# Each big table, and the flag of `generate` that sets its size.
FLAGS = {"terms": "terms", "triangle": "rows", "tries": "tries"}


def cell(index: int) -> tuple[int, int]:
    """Return the row and the column of an index of a triangle that is read by rows.

    >>> [cell(i) for i in range(5)]
    [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1)]
    """
    n = (isqrt(8 * index + 1) - 1) // 2
    return n, index - n * (n + 1) // 2


def row_count(system: System, table: str, size: int) -> int:
    """Count the rows of a table that is complete for n < size."""
    return partial_sum(system, size) if table == "triangle" else size


class Shape:
    """What every shape can say. The defaults are those of one number for each n."""

    columns: tuple[str, ...] = ()  # What a CSV file has of the table, in place of (n, value).
    layouts: tuple[str, ...] = ()  # The LaTeX layouts that suit it, besides `columns`.
    fits_integers = True  # If not, Parquet has its values as text.
    is_triangle = is_sum = is_word = is_record = False

    # In an OEIS draft. {w} is the word of n, and {count} the number of words of at most m letters.
    term = "a({n})"
    keywords = "nonn,base"
    rows_heading = "In rows by the length of {w}, the sequence begins:"
    total_of_s = ""  # How its values give the sum of S over those words, if they do.

    def place(self, index: int) -> tuple[int, int]:
        """Return the n and the k of an index."""
        return index, 0

    def row_of(self, index: int, system: System) -> int:
        """Return the row in which a reader is shown this index."""
        return len(system.rep(index))

    def index_of(self, word: str, name: str, system: System) -> int:
        """Return the index of the value at a word, or say why one word gives none."""
        return natural(system.val(word), "The index of this word")

    def up_to(self, size: int) -> str:
        """Say where a table of this size ends."""
        return f"n = {brief(size - 1)}"

    def option_for(self, size: int) -> str:
        """Spell the option that asks for a table of this size."""
        return option("last", size - 1)

    def rows_note(self, last: int) -> str:
        """Return what the link to a b-file adds about its end."""
        return ""

    def size_for(self, last: int) -> int:
        """Return the size that the table needs for every value up to this index."""
        return last + 1

    def last_for(self, size: int) -> int:
        """Return the last index that a table of this size supplies."""
        return size - 1

    def require_numbers(self, name: str, system: System) -> None:
        """Refuse data of this name if it is not one decimal integer for each index."""

    def require_quantities(self, name: str, system: System) -> None:
        """Refuse data of this name if a plot of its values would mean nothing."""
        self.require_numbers(name, system)


class Number(Shape):
    """The column in row n of the table. In the triangle, it is added up along that row."""

    layouts = ("lengths",)


class ByLength(Shape):
    """In no table: n is a length of words, and the values soon pass 64 bits."""

    fits_integers = False
    rows_heading = ""

    def index_of(self, word: str, name: str, system: System) -> int:
        raise InputError(f"In {name}, n is a length and not a word. Give the length.")


class Sum(Shape):
    """The sum of the column over the rows below n."""

    layouts = ("lengths",)
    is_sum = True
    total_of_s = "a({count})"

    def size_for(self, last: int) -> int:
        return last

    def last_for(self, size: int) -> int:
        return size


class Triangle(Shape):
    """The entries, read by rows under one running index."""

    columns = ("n", "k", "value")
    layouts = ("triangle",)
    is_triangle = True
    term = "T({n},{k})"
    keywords = "nonn,base,tabl"
    rows_heading = "Triangle begins:"
    total_of_s = "number of nonzero terms in rows 0..{count}-1"

    def place(self, index: int) -> tuple[int, int]:
        return cell(index)

    def row_of(self, index: int, system: System) -> int:
        return cell(index)[0]

    def index_of(self, word: str, name: str, system: System) -> int:
        raise InputError(
            f"An entry of {name} has two words. Give both to `binomial`, or name the column, as "
            f"in column-{system.rep(1)}:{system.spelling}."
        )

    def up_to(self, size: int) -> str:
        return f"row {brief(size - 1)}"

    def option_for(self, size: int) -> str:
        return option("rows", size)

    def rows_note(self, last: int) -> str:
        row, column = cell(last)
        return f" (rows 0..{row}, flattened)" if row == column else ""

    def size_for(self, last: int) -> int:
        return cell(last)[0] + 1

    def last_for(self, size: int) -> int:
        return size * (size + 1) // 2 - 1


class Word(Shape):
    """The word in row n. As a number it is read in decimal, and the empty word is 0."""

    columns = ("n", "word")
    layouts = ("suffixes",)
    fits_integers = False
    is_word = True

    def require_quantities(self, name: str, system: System) -> None:
        raise InputError(f"{name} holds words, not quantities. Try length:{system.spelling}.")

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
