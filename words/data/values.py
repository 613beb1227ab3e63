"""One exact value of any name of data, without a database."""

from ..plumbing.progress import Progress, watched
from .kinds import Shape
from .names import parse_name


def term(name: str, n: int, progress: Progress | None = None) -> int | str:
    """Return the value at index n, in about one step for each letter of rep(n).

    A triangle is indexed as in its b-file. `words:SYSTEM` gives the word, as a string.
    `progress` is called now and then with a stage, the steps done, and the steps in all.

    >>> term("S", 206), term("A282731", 3), term("P_2", 7), term("words:fibonacci", 12)
    (39, 10, 2, '10101')
    """
    data = parse_name(name)
    n = data.require_index(n, "n")
    with watched(progress):
        if data.shape is Shape.WORD and not data.is_entry:
            return data.system.rep(n)
        data.require_numbers()
        return data.value(n)
