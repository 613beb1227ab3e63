"""One exact value of any name of data, without a database."""

from ...plumbing.advice import option, warn
from ...plumbing.errors import InputError
from ...plumbing.progress import Progress, watched
from .names import parse_name
from .own import Name


def term(
    name: Name,
    n: int | None = None,
    progress: Progress | None = None,
    *,
    word: str | None = None,
) -> int | str:
    """Return the value at index n, or at a word, in about one step for each letter.

    A triangle is indexed as in its b-file. `words:SYSTEM` gives the word, as a string.
    `progress` is called now and then with a stage, the steps done, and the steps in all.

    >>> term("S", 206), term("A282731", 3), term("P_2", 7), term("words:fibonacci", 12)
    (39, 10, 2, '10101')
    >>> term("S", word="11001110")
    39
    """
    data = parse_name(name)
    if word is not None and n is None:
        n = data.shape.index_of(word, data.spelling, data.system)
    elif word is not None or n is None:
        raise InputError(f"Give either an index or {option('word')}, and not both.")
    n = data.require_index(n, "n")
    if data.conjecture:
        warn(data.conjecture)
    with watched(progress):
        if data.is_text:
            return data.system.rep(n)
        data.require_numbers()
        return data.value(n)
