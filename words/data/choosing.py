"""The data that `matrices`, `relations` and `growth` are asked about, and what they call it."""

import re

from ...plumbing.errors import PascalwordsError, suggestion
from ..systems import System
from .kinds import KINDS, TERMS
from .names import parse_name, short_name, terms_symbol
from .own import Name, OwnSequence
from .sequences import Data

_SHORT_NAME = re.compile(r"a[0-9]+|[sp](_\w*|[0-9]*|f|t)")


def data_or_system(name: Name) -> Data:
    """Read a name of data, or a system, which stands for its S.

    >>> [symbol(data_or_system(name)) for name in ("fib", "S_F", "pell", "sums:2", "a7306")]
    ['S_F', 'S_F', 'S', 'sums', 'A007306']
    """
    if isinstance(name, OwnSequence):
        return name.data
    try:
        system = System(name)
    except PascalwordsError:
        text = str(name).strip().lower()
        kind = re.match(r"(\w+)[^:]*:", text)
        if _SHORT_NAME.fullmatch(text) or (kind and suggestion(kind[1], [*KINDS, "column"])):
            return parse_name(str(name))
        raise
    return Data(short_name(TERMS, system), TERMS, system)


def is_s(data: Data) -> bool:
    """Tell whether the data is the S of its system, under that name."""
    return data.kind is TERMS and not data.is_entry


def symbol(data: Data) -> str:
    """Return the name that a formula has for the data, once its system is given."""
    if is_s(data):
        return terms_symbol(data.system)
    if data.is_entry:
        return data.name
    return f"{data.kind}ε" if data.kind.word == "" else data.kind.name


def word_variable(system: System) -> str:
    """Return what a formula calls any string: w, unless that is a letter."""
    return "W" if "w" in system.letters else "w"


def spelling(data: Data) -> str:
    """Return the shortest way to ask for the data."""
    return data.system.spelling if is_s(data) else data.spelling
