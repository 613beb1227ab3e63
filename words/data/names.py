"""What each name of data means: `KIND:SYSTEM`, the paper's short names, and the OEIS entries."""

import re

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError, PascalwordsError, quoted, suggestion
from ..systems import System
from .kinds import COLUMN, KINDS, TERMS, Kind, column_kind
from .own import Name, OwnSequence
from .sequences import Data

# The paper's four systems, and their subscripts.
PAPER = {"base2": "2", "base3": "3", "fibonacci": "F", "tribonacci": "T"}

_BY_LETTER = {kind.letter.lower(): kind for kind in KINDS.values() if kind.letter}


def subscript(system: System) -> str:
    """Return the paper's subscript for a system, or nothing if it has none."""
    return PAPER.get(system.name, str(system.base) if system.is_plain_base else "")


def short_name(kind: Kind, system: System) -> str:
    """Return the name that the paper would use, or else KIND:SYSTEM.

    >>> [short_name(TERMS, System(name)) for name in ("2", "5", "fib", "unary")]
    ['S', 'S_5', 'S_F', 'terms:unary']
    """
    if not (kind.letter and subscript(system)):
        return f"{kind}:{system}"
    name = f"{kind.letter}_{subscript(system)}"
    return "S" if name == "S_2" else name


def terms_symbol(system: System) -> str:
    """Return how an identity writes S for a system: S_F, S_5, or else plain S."""
    return short_name(TERMS, system) if subscript(system) else "S"


def parse_name(name: Name, also: tuple[str, ...] = ()) -> Data:
    """Return the data that a name stands for. A System stands for its S.

    `also` lists further names to suggest.

    >>> data = parse_name("sf")
    >>> data.name, data.kind.name, data.system
    ('S_F', 'terms', System('fibonacci'))
    """
    if isinstance(name, OwnSequence):
        return name.data
    if isinstance(name, System):
        return Data(short_name(TERMS, name), TERMS, name)
    if not isinstance(name, str):
        raise InputError(f"A name of data is a string such as 'S_F', not {type(name).__name__}.")
    text = name.strip().lower()
    if "=" in text.partition(":")[0] or re.match(r"(select|from|with)\s", text):
        raise InputError(
            f"{quoted(name)} is no name of data. In Python, pascalwords.define makes one of it."
        )
    if match := re.fullmatch(r"a([0-9]{1,6})", text):
        return _entry(f"A{match[1].zfill(6)}")
    if match := re.fullmatch(r"([sp])(?:_?([0-9]+|f|t))?", text):
        name = f"{_BY_LETTER[match[1]]}:{match[2] or 2}"
    # The spelling may be a path, and so it keeps its case.
    kind, colon, spelling = name.strip().partition(":")
    kind = kind.strip().lower()
    if colon and kind.startswith(COLUMN):
        return _column(kind.removeprefix(COLUMN), System(spelling))
    if kind not in KINDS and _is_system(name):
        raise InputError(
            f"{quoted(name)} is a system, and this needs a name of data. "
            f"Did you mean {TERMS}:{name.strip()}?"
        )
    if not colon:
        raise InputError(
            f"Unknown name {quoted(name)}.{_nearest(text, also)} A name is S, S_3, S_F, S_T, P_2, "
            "P_3, P_F, P_T, an A-number such as A282719, or KIND:SYSTEM such as leaves:fibonacci."
        )
    if kind not in KINDS:
        spelled = kind.replace("leaf", "leave")  # Or `least` would seem nearer.
        near = suggestion(spelled, [*KINDS, f"{COLUMN}WORD"])
        raise InputError(
            f"Unknown kind of data {quoted(kind)}.{near} "
            f"The kinds are {', '.join(KINDS)} and {COLUMN}WORD, as in {COLUMN}10:base2."
        )
    found, system = KINDS[kind], System(spelling)
    return Data(short_name(found, system), found, system, offset=found.offset(system))


def _column(word: str, system: System) -> Data:
    if len(word) > limits.COLUMN_LETTERS:
        raise InputError(
            f"The word of a column has a limit of {limits.COLUMN_LETTERS} letters, and this one "
            f"has {len(word)}. For one entry, use `binomial`."
        )
    kind = column_kind(system.require("" if word == "ε" else word))
    return Data(short_name(kind, system), kind, system)


def _entry(number: str) -> Data:
    from .entries import ENTRIES  # Building the table would slow the start of every command.

    if number in ENTRIES:
        return ENTRIES[number]
    near = [known for known in ENTRIES if sum(map(str.__ne__, known, number)) == 1]
    guess = f" Did you mean {' or '.join(near)}?" if near else ""
    raise InputError(
        f"{number} is not one of the known OEIS entries.{guess} They are {', '.join(ENTRIES)}. "
        f"To use another, save it in a folder, and give that as {option('entries')}."
    )


def _is_system(text: str) -> bool:
    try:
        System(text)
    except PascalwordsError:
        return False
    return True


def _nearest(text: str, also: tuple[str, ...]) -> str:
    from .entries import ENTRIES

    short = [short_name(kind, System(name)) for kind in _BY_LETTER.values() for name in PAPER]
    long = [f"{kind}:{system}" for kind in KINDS for system in PAPER]
    return suggestion(text, [*short, *long, *ENTRIES, *also])
