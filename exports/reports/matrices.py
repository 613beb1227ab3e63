"""A linear representation as text, JSON, LaTeX, or a program for Sage, PARI/GP or Mathematica."""

import json
from collections.abc import Callable
from typing import Any

from ...words.data.names import PAPER, terms_symbol
from ...words.plumbing.errors import InputError, quoted
from ...words.representations import Representation, typeset_matrices
from ...words.systems import System
from ..notation import letter
from ..tables.cells import escape


def format_matrices(representation: Representation, format: str = "text") -> str:
    """Return the matrices in one of the formats text, json, latex, sage, gp and mathematica."""
    if format not in FORMATS:
        raise InputError(f"Unknown format {quoted(format)}. Use {', '.join(FORMATS)}.")
    return FORMATS[format](representation).strip("\n") + "\n"


def typeset_name(system: System) -> str:
    """Return the spelling of a system as LaTeX text, or its name if pdflatex lacks a character."""
    try:
        return escape(system.spelling)
    except InputError:
        return escape(system.name)


def _text(r: Representation) -> str:
    width = max(len(str(entry)) for rows in r.matrices.values() for row in rows for entry in row)
    lines = [
        f"{terms_symbol(r.system)}(n) = left * mu(c_1) * ... * mu(c_r) * right, "
        f"where c_1 ... c_r is the word of n in {_one_line(r.system)}.",
        f"The dimension is {len(r.left)}.",
        *_leading_zeros(r.system),
        f"left = {r.left}",
    ]
    for a, rows in r.matrices.items():
        lines.append(f"mu({a}) =")
        lines += ["  [" + " ".join(f"{entry:{width}}" for entry in row) + "]" for row in rows]
    return "\n".join([*lines, f"right = {r.right}"])


def _one_line(system: System) -> str:
    """Return the spelling of a system, with escapes for line breaks and what cannot be seen."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in system.spelling)


def _leading_zeros(system: System) -> list[str]:
    if "0" in system.letters and not system.pads_with_zeros:
        return ["Some words start with 0, so leading zeros count: do not pad a word."]
    return []


def _json(r: Representation) -> str:
    return json.dumps({"left": r.left, "matrices": r.matrices, "right": r.right})


def _latex(r: Representation) -> str:
    s = letter("S", r.system)
    product = (
        rf"{s}(n) = \lambda\,\mu(c_1)\cdots\mu(c_r)\,\rho, \qquad "
        rf"{letter('rep', r.system)}(n) = c_1 \cdots c_r"
    )
    lines = ["% Needs \\usepackage{amsmath}"]
    if r.system.name not in PAPER:
        lines.append(f"In the system {typeset_name(r.system)},")
    return "\n".join([*lines, *(rf"\[ {f} \]" for f in [product, *typeset_matrices(r)])])


# Each program multiplies along the word of n, as the places of its letters in the alphabet. Outside
# a plain base, it walks the automaton: moves[q][c] is the state after the letter c, and
# counts[m][q] is the number of strings of m letters that q accepts.
_SAGE = """
def S(n):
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
S(n) = {{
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
S[n_Integer] := Module[{{mu = {mu}, word}},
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


def _purpose(system: System) -> str:
    return f"S(n) counts the words that are subwords of word n, from n = 0, in {_one_line(system)}."


def _comment(mark: str, system: System) -> str:
    """Name the system, unless it is one of the paper's."""
    return "" if system.name in PAPER else f"{mark} {_purpose(system)}"


def _sage(r: Representation) -> str:
    word = f"word = reversed(ZZ(n).digits({r.system.base}))"
    if not r.system.is_plain_base:
        word = _SAGE_WORD.format(**_automaton(r.system, 0))
    program = _SAGE.format(word=word, mu=[*r.matrices.values()], left=r.left, right=r.right)
    return _comment("#", r.system) + program


def _gp(r: Representation) -> str:
    word = f"word = digits(n, {r.system.base});"
    if not r.system.is_plain_base:
        word = _GP_WORD.format(**_automaton(r.system, 1))
    bodies = ("; ".join(str(row)[1:-1] for row in rows) for rows in r.matrices.values())
    mu = f"[{', '.join(f'[{body}]' for body in bodies)}]"
    return _comment("\\\\", r.system) + _GP.format(word=word, mu=mu, left=r.left, right=r.right)


def _mathematica(r: Representation) -> str:
    def braces(value: object) -> str:
        return str(value).replace("[", "{").replace("]", "}")

    word = f"word = IntegerDigits[n, {r.system.base}];"
    if not r.system.is_plain_base:
        tables = {name: braces(rows) for name, rows in _automaton(r.system, 1).items()}
        word = _MATHEMATICA_WORD.format(**tables)
    mu = braces([*r.matrices.values()])
    program = _MATHEMATICA.format(word=word, mu=mu, left=braces(r.left), right=braces(r.right))
    if r.system.name in PAPER:
        return program
    # A string and not a comment, which the *) of a regular expression would end.
    usage = _purpose(r.system).replace("\\", "\\\\").replace('"', '\\"')
    return f'S::usage = "{usage}";{program}'


FORMATS: dict[str, Callable[[Representation], str]] = {
    "text": _text,
    "json": _json,
    "latex": _latex,
    "sage": _sage,
    "gp": _gp,
    "mathematica": _mathematica,
}
