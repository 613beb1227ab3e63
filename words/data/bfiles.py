"""The conventions of b-files that the writer and the checker share."""

import re
import unicodedata

from .entries import same_entry
from .sequences import Data

_PLAIN = str.maketrans("−–—‘’“”\t", "---''\"\" ")


def bfile_name(data: Data) -> str:
    """Return the name that the OEIS gives the file, or a plain one if there is no entry.

    >>> from pascalwords.words.data.names import parse_name
    >>> [bfile_name(parse_name(name)) for name in ("S_T", "leaves:fibonacci")]
    ['b282719.txt', 'leaves-fibonacci.txt']
    """
    if data.origin and data.origin.number:
        return f"b{data.origin.number[1:]}.txt"
    entry = same_entry(data)
    return f"b{entry.name[1:]}.txt" if entry else f"{data.stem}.txt"


def ascii_lines(text: str) -> list[str]:
    """Split text at every kind of line break, drop its accents, and escape what is left over.

    >>> print(*ascii_lines("Liège\\u2028φ − 1"), sep="|")
    Liege|\\u03c6 - 1
    """
    text = "".join(map(_without_accent, unicodedata.normalize("NFC", text))).translate(_PLAIN)
    text = re.sub("(?<=[A-Za-z])[\u0300-\u036f]+", "", text)
    return [
        re.sub("[^ -~]", lambda match: ascii(match[0])[1:-1], line).rstrip()
        for line in text.splitlines()
    ]


def _without_accent(character: str) -> str:
    # Only Latin letters and spaces: the same rule would turn 2² into 22, ≠ into =, and й into и.
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", character))
    is_letter_or_space = unicodedata.category(character) in ("Ll", "Lu", "Zs")
    return plain if is_letter_or_space and plain.isascii() else character
