"""A linear representation as text, JSON, LaTeX, or a program for Sage, PARI/GP or Mathematica."""

import json
from collections.abc import Callable
from typing import Any

from ...plumbing.errors import InputError, require_format
from ...plumbing.tex import one_line
from ...plumbing.text_width import require_latex
from ...words.data.choosing import is_s, symbol
from ...words.regular.sparse import Vector
from ...words.representations import Representation
from ...words.systems import System
from .typeset_matrices import is_in_paper, matrices_in_latex


def format_matrices(
    representation: Representation, format: str = "text", *, width: str | None = None
) -> str:
    """Return the matrices in one of the formats text, json, latex, sage, gp and mathematica.

    The LaTeX fits an article, or a `width` such as "8cm".

    >>> from pascalwords.words import matrices
    >>> print(format_matrices(matrices("base2"), "json")[:45])
    {"left": [1, 0], "matrices": {"0": [[1, 0], [
    """
    if not isinstance(representation, Representation):
        raise InputError('Give the result of `matrices`, as in format_matrices(matrices("pell")).')
    require_format(format, FORMATS)
    require_latex(format, width)
    if format == "latex":
        return matrices_in_latex(representation, width) + "\n"
    return FORMATS[format](representation).strip("\n") + "\n"


def _text(r: Representation) -> str:
    width = max(len(str(entry)) for rows in r.matrices.values() for row in rows for entry in row)
    start = f", from n = {r.data.offset}" if r.data.origin and r.data.offset else ""
    lines = [
        *_conjecture("#", r),
        f"{symbol(r.data)}(n) = left * mu(c_1) * ... * mu(c_r) * right, "
        f"where c_1 ... c_r is the word of n in {one_line(r.system.spelling)}{start}.",
        f"The dimension is {len(r.left)}.",
        *_leading_zeros(r.system),
        f"left = {r.left}",
    ]
    for a, rows in r.matrices.items():
        lines.append(f"mu({a}) =")
        lines += ["  [" + " ".join(f"{entry:{width}}" for entry in row) + "]" for row in rows]
    return "\n".join([*lines, f"right = {r.right}"])


def _conjecture(mark: str, r: Representation) -> list[str]:
    """Return the comment that a guess starts with, as one line or none."""
    return [f"{mark} {one_line(r.data.conjecture)}"] if r.data.conjecture else []


def _leading_zeros(system: System) -> list[str]:
    if "0" in system.letters and not system.pads_with_zeros:
        return ["Some words start with 0, so leading zeros count: do not pad a word."]
    return []


def _json(r: Representation) -> str:
    fields = {"left": r.left, "matrices": r.matrices, "right": r.right}
    fields |= {"system": r.system.spelling, "offset": r.data.offset}
    if r.data.conjecture:
        return json.dumps(fields | {"conjecture": r.data.conjecture})
    return json.dumps(fields)


# Each program multiplies along the word of n, as the places of its letters in the alphabet. Outside
# a plain base, it walks the automaton: moves[q][c] is the state after the letter c, and
# counts[m][q] is the number of strings of m letters that q accepts.
_SAGE = """
def {name}(n):
    {word}
    mu = [matrix(ZZ, rows) for rows in {mu}]
    x = vector(ZZ, {left})
    for c in word:
        x = x * mu[c]
    return x * vector(ZZ, {right})
"""
_SAGE_WORD = """moves = {moves}
    counts = [{accepting}]
    while counts[-1][0] <= n:
        n -= counts[-1][0]
        counts.append([sum(counts[-1][t] for t in row if t >= 0) for row in moves])
    word, q = [], 0
    for count in reversed(counts[:-1]):
        for c, t in enumerate(moves[q]):
            if t >= 0:
                if n < count[t]:
                    break
                n -= count[t]
        word.append(c)
        q = t"""

_GP = """
{name}(n) = {{
  my(mu = {mu}, x = {left}, word);
  {word}
  for(i = 1, #word, x *= mu[word[i] + 1]);
  x * {right}~
}};
"""
_GP_WORD = """my(moves = {moves}, counts = List([{accepting}]), q = 1);
  while(counts[#counts][1] <= n,
    my(last = counts[#counts]);
    n -= last[1];
    listput(counts, [vecsum([last[t] | t <- row, t > 0]) | row <- moves]));
  word = vector(#counts - 1);
  for(i = 1, #word,
    for(c = 1, #moves[q],
      my(t = moves[q][c], ways = if(t, counts[#counts - i][t], 0));
      if(n < ways, word[i] = c - 1; q = t; break);
      n -= ways));"""

_MATHEMATICA = """
{name}[n_Integer] := Module[{{mu = {mu}, word}},
  {word}
  Fold[#1 . mu[[#2 + 1]] &, {left}, word] . {right}]
"""
_MATHEMATICA_WORD = """word = Module[{{moves = {moves}, counts, ways, c, q = 1, r = n}},
    ways[count_, row_] := Table[If[t == 0, 0, count[[t]]], {{t, row}}];
    counts = {{{accepting}}};
    While[counts[[1, 1]] <= r,
      r -= counts[[1, 1]];
      PrependTo[counts, Table[Total[ways[First[counts], row]], {{row, moves}}]]];
    Table[
      c = 1; While[r >= ways[count, moves[[q]]][[c]], r -= ways[count, moves[[q]]][[c]]; c++];
      q = moves[[q, c]]; c - 1,
      {{count, Rest[counts]}}]];"""


def _automaton(system: System, start: int) -> dict[str, list[Any]]:
    """Return the automaton with its states numbered from `start`. A dead end is one less."""
    _, moves, accepting = system.minimal
    return {
        "moves": [[state + start for state in row] for row in moves],
        "accepting": [int(accepts) for accepts in accepting],
    }


def _function(r: Representation) -> str:
    """Name a program's function. A kind's name may be no identifier, or one that is taken."""
    return "S" if is_s(r.data) else "a"


def _purpose(r: Representation) -> str:
    meaning = "counts the words that are subwords of word n"
    if r.data.origin:
        meaning = "is a product of matrices along word n"
    elif not is_s(r.data):
        meaning = f"is {symbol(r.data)}(n)"
    system = one_line(r.system.spelling)
    return f"{_function(r)}(n) {meaning}, from n = {r.data.offset}, in {system}."


def _comment(mark: str, r: Representation) -> str:
    if is_in_paper(r):
        return ""
    return "\n".join([*_conjecture(mark, r), f"{mark} {_purpose(r)}"])


def _sage(r: Representation) -> str:
    word = f"word = reversed(ZZ(n).digits({r.system.base}))"
    if not r.system.is_plain_base:
        word = _SAGE_WORD.format(**_automaton(r.system, 0))
    mu = [*r.matrices.values()]
    program = _SAGE.format(name=_function(r), word=word, mu=mu, left=r.left, right=r.right)
    return _comment("#", r) + program


def _gp(r: Representation) -> str:
    word = f"word = digits(n, {r.system.base});"
    if not r.system.is_plain_base:
        word = _GP_WORD.format(**_automaton(r.system, 1))
    mu = f"[{', '.join(map(_gp_matrix, r.matrices.values()))}]"
    program = _GP.format(name=_function(r), word=word, mu=mu, left=r.left, right=r.right)
    return _comment("\\\\", r) + program


def _gp_matrix(rows: list[Vector]) -> str:
    body = "; ".join(", ".join(map(str, row)) for row in rows)
    return f"[{body}]" if len(rows) > 1 else f"Mat({body})"  # To GP, [2] is a vector.


def _mathematica(r: Representation) -> str:
    def braces(value: object) -> str:
        return str(value).replace("[", "{").replace("]", "}")

    word = f"word = IntegerDigits[n, {r.system.base}];"
    if not r.system.is_plain_base:
        tables = {name: braces(rows) for name, rows in _automaton(r.system, 1).items()}
        word = _MATHEMATICA_WORD.format(**tables)
    left, mu, right = map(braces, (r.left, [*r.matrices.values()], r.right))
    program = _MATHEMATICA.format(name=_function(r), word=word, mu=mu, left=left, right=right)
    if is_in_paper(r):
        return program
    # A string and not a comment, which the *) of a regular expression would end.
    usage = f"{one_line(r.data.conjecture)} {_purpose(r)}".lstrip()
    usage = usage.replace("\\", "\\\\").replace('"', '\\"')
    return f'{_function(r)}::usage = "{usage}";{program}'


FORMATS: dict[str, Callable[[Representation], str]] = {
    "text": _text,
    "json": _json,
    "latex": matrices_in_latex,
    "sage": _sage,
    "gp": _gp,
    "mathematica": _mathematica,
}
