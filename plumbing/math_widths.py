"""How wide TeX sets a formula, and where to break one that is too wide.

Widths are in ems of Computer Modern, and are rounded up. They are for the formulas that this
package writes, and not for all of TeX.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import takewhile
from typing import TypeVar

QUAD = 1.0
SCRIPT = 0.82  # The size of a subscript, an exponent, or an entry of a smallmatrix.

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_SIGN = 0.78
_ROOM_AROUND = {
    **dict.fromkeys(["+", "-"], 0.45),
    **dict.fromkeys([r"=", r"<", r">", r"\le", r"\ge", r"\ne", r"\sim", r"\approx"], 0.56),
}
_WIDTHS = {
    token: width
    for tokens, width in {
        r"\mathrm \mathtt \mathsf \underline \allowbreak": 0,
        r"\,": 0.17,
        r". ; \ell": 0.42,
        "( )": 0.39,
        ",": 0.45,
        r"0 1 2 3 4 5 6 7 8 9 / \theta": 0.5,
        "a b c d e g i j l o p q r s t v y z": 0.53,
        r"f h k n u x \beta \gamma \lambda \mu \rho": 0.61,
        "S": 0.68,
        r"A F P Q T U w \cdot": 0.8,
        r"\log \cdots": 1.6,
        r"\qquad": 2 * QUAD,
        r"\sum": 0.5,  # Its range stands below it, and is counted as a subscript.
    }.items()
    for token in tokens.split()
}
_ANY_OTHER = 1.1
_LETTER_OF_TEXT = 0.45  # On average, in words such as "if" and "and".
_FRACTION_MARGINS = 0.6
_AFTER_SCRIPT = 0.05

# A formula breaks before these, and at a later one only inside a piece that is still too wide.
_BREAKS = [
    r" (?=\\text\b)",
    r" (?=[=<>]|\\(?:le|ge|ne|sim|approx)\b)",
    " (?=[-+] )",
    r"(?<=\S)(?=[-+]\S)",  # Inside an argument, where a sum has no spaces.
    r"(?<=\S)(?=\\math)|(?<=[0-9])(?=[0-9])",  # Inside a word or a number.
]

Item = TypeVar("Item")


def ems(formula: str) -> float:
    r"""Return the width of a formula in a display.

    >>> round(ems(r"S(2n+1) = 3\,S(n)"), 1)
    8.4
    """
    tokens = iter(_TOKEN.findall(formula))
    return _group(tokens, is_script=False)


def _group(tokens: Iterator[str], is_script: bool) -> float:
    """Measure the tokens up to the brace that closes the group, or up to their end."""
    width = 0.0
    for token in tokens:
        if token == "}":
            break
        width += _token(token, tokens, is_script)
    return width


def _token(token: str, rest: Iterator[str], is_script: bool) -> float:
    """Measure one token, with the arguments that it takes from the rest."""
    if token == "{":
        return _group(rest, is_script)
    if token in ("_", "^"):
        return SCRIPT * _token(next(rest), rest, is_script=True) + _AFTER_SCRIPT
    if token == r"\frac":
        return max(_token(next(rest), rest, is_script) for _ in range(2)) + _FRACTION_MARGINS
    if token == r"\text":
        _brace, *letters = takewhile(lambda letter: letter != "}", rest)
        return _LETTER_OF_TEXT * len(letters)
    if token in _ROOM_AROUND:
        return _SIGN if is_script else _SIGN + _ROOM_AROUND[token]
    return 0 if token.isspace() else _WIDTHS.get(token, _ANY_OTHER)


def packed(items: Iterable[Item], size: Callable[[Item], float], room: float) -> list[list[Item]]:
    """Put as many items in each line as fit there, in order. One that is too large stands alone.

    >>> packed(["ab", "c", "defg", "h"], len, 3)
    [['ab', 'c'], ['defg'], ['h']]
    """
    lines: list[list[Item]] = []
    used = 0.0
    for item in items:
        needed = size(item)
        if not lines or used + needed > room:
            lines.append([])
            used = 0.0
        lines[-1].append(item)
        used += needed
    return lines


def broken(formula: str, room: float) -> list[str]:
    r"""Return a formula in lines of this width. Each line after the first is indented.

    >>> broken("f(n) = f(n-1) + f(n-2)", 10)
    ['f(n) = f(n-1)', '\\quad {} + f(n-2)']
    """
    if ems(formula) <= room:
        return [formula]
    room -= QUAD
    first, *others = (" ".join(line) for line in packed(_pieces(formula, room), ems, room))
    return [first, *(rf"\quad {{}} {line}" for line in others)]


def _pieces(formula: str, room: float, level: int = 0) -> Iterator[str]:
    if ems(formula) <= room or level == len(_BREAKS):
        yield formula
        return
    if level == len(_BREAKS) - 1:
        formula = re.sub(r"\\mathtt\{(\w+)\}", _letter_by_letter, formula)
    piece = ""
    for part in re.split(_BREAKS[level], formula):
        piece = f"{piece} {part}" if piece else part
        if piece.count("{") == piece.count("}"):  # No line breaks inside braces.
            yield from _pieces(piece, room, level + 1)
            piece = ""


def _letter_by_letter(word: re.Match[str]) -> str:
    return "".join(rf"\mathtt{{{letter}}}" for letter in word[1])


def inline(formula: str, room: float) -> str:
    """Return a formula for a paragraph. TeX breaks it at its signs, and we at a too long number."""
    longest = int((room - 2 * _SIGN - QUAD) / _WIDTHS["0"])

    def breakable(number: re.Match[str]) -> str:
        return r"\allowbreak ".join(number[0])

    return "$" + re.sub(f"[0-9]{{{longest},}}", breakable, formula) + "$"
