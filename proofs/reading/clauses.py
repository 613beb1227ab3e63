"""Cutting a line of an OEIS entry into what can be read and what cannot.

A cut is made only at punctuation, at a word such as `for`, or at a side of a chain of equations.
So what is read is a whole formula of its author's, though it may lack some of its conditions.
"""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from ..formulas.trees import variables
from .passages import Clause, Reader, attempt
from .scanning import KEYWORD, PARITY, RELATION, as_typed
from .surroundings import PROSE

_PIECES_AT_ONCE = 8  # In a sentence that is not read whole, no longer run of pieces is tried.

_FULL_STOP = r"(?<=\.)(?<!\.\.)(?<!\b[a-zA-Z]\.[a-z]\.)(?<!\b[A-Z]\.) "
_SEMICOLON = "(?<=;) "
_CUT = (
    rf"(?<=[,:]) |(?<!\bif)(?<!\bonly) (?={KEYWORD})(?!if and only)"
    r"| (?=[(\[](?!mod\b)[A-Za-z]{2,}[ ,.)\]])"
)
_ANOTHER_RANGE = re.compile(
    rf"and(?: also)?\Z|and (?:also |for )|or(?:\Z| [a-z] ?(?:{RELATION}|{PARITY}))"
)
_NO_SIDE = re.compile(rf"~|\b(?:iff|is|mod|only|{KEYWORD})\b|[<>](?![^{{}}]*\}})")
_EQUALS = "(?<![<>!=])=(?![=>])"

_LINKS = (
    "recurrences?|recursion|conjectures?|empirical|in general|also|thus|hence|therefore|moreover"
    "|thereafter|equivalently|this implies that"
)
_HOLDS = "(?:both|these|this|the following)(?: [a-z]+)? holds? (?=for )"
_LABEL = re.compile(rf"(?i)(?:(?:{_LINKS})\b[:,]?\s*|{_HOLDS})*")
_CITATION = re.compile(r" \((?:conjectured?|see [A-Za-z' ]{0,30}(?:comment|link)(?: above)?)\)")
_SERIES = re.compile(r"(?:[A-Z]\.|[A-Z][a-z]+ )?[gG]\.f\.")
_EXAMPLE = re.compile(r"Examples?:|E\.g\.|For example")


def clauses(line: str, reader: Reader) -> Iterator[Clause]:
    """Read as much of a line as can be read.

    >>> from .documents import read
    >>> [(c.text, len(c.statements)) for c in clauses("S(0) = 1, as is plain. S(1) = 2", read)]
    [('S(0) = 1,', 1), ('as is plain.', 0), ('S(1) = 2', 1)]
    """
    line, proof, argument = line.partition(" Proof:")
    for sentence in _split(line, _FULL_STOP):
        sentence = _CITATION.sub("", _unlabelled(sentence))
        if _EXAMPLE.match(sentence):
            yield Clause(sentence, reason="it is an example", is_remark=True)
        elif not sentence:
            continue
        elif (whole := _whole(sentence, reader)).statements:
            yield whole
        else:
            for part in _split(sentence, _SEMICOLON):
                yield from _in_part(_unlabelled(part), reader)
    if proof:
        yield Clause(f"Proof:{argument}", reason="it is a proof", is_remark=True)


def _in_part(text: str, reader: Reader) -> Iterator[Clause]:
    """Read the longest runs of pieces, from the left. Text that a run is cut from goes with it."""
    whole = _whole(text, reader)
    if whole.statements or whole.is_condition or whole.is_remark:
        yield whole
        return
    pieces = _with_whole_lists(_split(text, _CUT))
    pruned = [_without_unread_sides(_unlabelled(piece), reader) for piece in pieces]
    runs: list[tuple[int, int, Clause]] = []
    start = 0
    while start < len(pieces):
        window = [piece for piece, _ in pruned[start : start + _PIECES_AT_ONCE]]
        length, run = _longest_run(window, reader)
        if run:
            runs.append((start, start + length, run))
        start += length

    def rest(first: int, end: int) -> str:
        return _unlabelled(" ".join(pieces[first:end]))

    ends = [0, *(end for _, end, _ in runs)]
    starts = [*(first for first, _, _ in runs), len(pieces)]
    between = [rest(end, first) for end, first in zip(ends, starts, strict=True)]
    if between[0]:
        yield _unread(between[0], reader)
    for (first, end, run), (before, after) in zip(runs, pairwise(between), strict=True):
        # A title, such as `Josephus problem:`, leaves the formula whole.
        yield run._replace(cut_from=after or ("" if before.endswith(":") else before))
        for _, sides in pruned[first:end]:
            yield from sides
        if after:
            yield _unread(after, reader)


def _with_whole_lists(pieces: list[str]) -> list[str]:
    """Join a piece to the one before if it adds values to a range, which a cut would narrow.

    >>> _with_whole_lists(["a(n) = n", "for n = 1,", "3,", "n odd", "and for n > 9"])
    ['a(n) = n', 'for n = 1, 3,', 'n odd and for n > 9']
    """
    joined = pieces[:1]
    for piece in pieces[1:]:
        value = piece.removeprefix("and ")
        is_value = not (re.search(f"{RELATION}|{PARITY}|^{KEYWORD}", value) or PROSE.search(value))
        equated = re.match(r"and ([a-z]) ?=", piece)
        is_same_variable = equated and re.search(rf"\b{equated[1]} ?=", joined[-1])
        is_after_conjunction = joined[-1].endswith((" and", " and also", " or"))
        if is_value or _ANOTHER_RANGE.match(piece) or is_same_variable or is_after_conjunction:
            joined[-1] += f" {piece}"
        else:
            joined.append(piece)
    return joined


def _longest_run(pieces: list[str], reader: Reader) -> tuple[int, Clause | None]:
    """Read as many of the first pieces as can be read, and return their number; or pass one by."""
    pieces = [*takewhile(lambda piece: not PROSE.search(piece), pieces)]
    for length in range(len(pieces), 0, -1):
        run = attempt(" ".join(pieces[:length]), reader)
        # In `unread, n > 1, a(0) = 1`, the condition is not that of the initial value.
        found = [identity.statement for identity in run.statements]
        if found and all(variables(*claim.sides) or not conditions for claim, conditions in found):
            return length, run
    return 1, None


def _without_unread_sides(piece: str, reader: Reader) -> tuple[str, list[Clause]]:
    """Turn x = y = z into x = z, if y is a formula that is not read. Return such sides too."""
    chain = re.sub(r"(?<!\.)[,;:.]\Z", "", piece)
    sides = _split(chain, _EQUALS)
    if len(sides) < 3 or re.match(KEYWORD, chain):
        return piece, []
    kept: list[str] = []
    dropped: list[Clause] = []
    for side in sides:
        if (found := attempt(f"a(0) = {side}", reader)).statements:
            kept.append(side)
        elif PROSE.search(side) or _NO_SIDE.search(side):
            return piece, []
        else:
            dropped.append(Clause(f"... = {side}", reason=found.reason))
    if len(kept) < 2:
        return piece, []
    return " = ".join(kept) + piece[len(chain) :], dropped


def _whole(text: str, reader: Reader) -> Clause:
    if _SERIES.match(text):
        return Clause(text, reason="it is a generating function", is_remark=True)
    if word := PROSE.search(text):
        return Clause(text, reason=f"it has prose, such as the word {as_typed(word[0])}")
    return attempt(text, reader)


def _unread(text: str, reader: Reader) -> Clause:
    found = _whole(text, reader)
    if found.statements or found.is_condition:
        return Clause(text, reason="it is not clear to which formula it belongs")
    return found


def _unlabelled(text: str) -> str:
    return _LABEL.sub("", text, count=1)


def _split(text: str, separator: str) -> list[str]:
    """Split a text at the separators that stand outside all brackets.

    >>> _split("f(x, y) = 1, x > 0", _CUT)
    ['f(x, y) = 1,', 'x > 0']
    """
    pieces: list[str] = []
    start = depth = 0
    for match in re.finditer(rf"(?P<opens>[(\[{{])|(?P<closes>[)\]}}])|{separator}", text):
        if match["opens"]:
            depth += 1
        elif match["closes"]:
            depth = max(depth - 1, 0)
        elif not depth:
            pieces.append(text[start : match.start()])
            start = match.end()
    return [piece.strip() for piece in [*pieces, text[start:]]]
