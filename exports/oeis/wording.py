"""A draft's name, its comments and its examples. They define and show, and remark on nothing."""

from itertools import groupby, islice

from ...proofs.formulas.printing import OEIS
from ...proofs.formulas.trees import Sum, Variable
from ...words.data.entries import same_entry
from ...words.data.kinds import KINDS
from ...words.data.sequences import Data
from ...words.systems import System
from ...words.tries import Trie
from .definition import definition, hint, listed, word_of, words

_ROWS = 8
_ROW_CHARACTERS = 72
_ENOUGH_PARTS = 5  # An example with fewer shows little.
_MOST_PARTS = 16

# The terms that a title may use, which a reader of the OEIS need not know.
_GLOSSARY = {
    "scattered subword": "A scattered subword is a subsequence: its letters need not be adjacent, "
    "and it may be empty or the whole word.",
    "trie": "In the trie, the parent of a word is that word without its last letter.",
}


def plus(term: str, constant: int) -> str:
    """Add a constant to a term."""
    return OEIS(Sum(((1, Variable(term)),), constant))


def index(variable: str, constant: int) -> str:
    """Add a constant in an index, which has no spaces."""
    return OEIS(Sum(((1, Variable(variable)),), constant), tight=True)


def name_line(data: Data) -> str:
    """Return the entry's name."""
    system = data.system
    title = (data.kind.title or data.kind.meaning).format(**_phrases(system, "n", "k"))
    if data.is_source:
        return f"{title[0].upper()}{title[1:]}{hint(system)}."
    rule = f"a(n) = {source_call(data)}"
    if data.stern:
        rule = f"a(2*n) = a(n) and a(2*n+1) = {plus('f(n)', data.add)}"
    if data.initial:
        values = (f"a({n}) = {value}" for n, value in enumerate(data.initial, data.offset))
        rule = f"{listed(values)}; thereafter {rule}"
    return f"{rule}, where f(n) is the {title.removeprefix('the ')}{hint(system)}."


def source_call(data: Data) -> str:
    """Write a(n) of a shifted entry in terms of its source f, as Python and PARI read it too."""
    return plus(f"f({index('n', data.shift)})", data.add)


def comment_lines(data: Data) -> list[str]:
    """Define the system and the terms in the entry's name. Row sums also name their triangle."""
    title = data.kind.title or data.kind.meaning
    explained = [text for term, text in _GLOSSARY.items() if term in title]
    definitions = " ".join([definition(data.system), *explained])
    if data.kind is not KINDS["rowsums"]:
        return [definitions]
    return [_row_sums(data.system), definitions]


def _row_sums(system: System) -> str:
    triangle = KINDS["triangle"]
    entry = same_entry(Data("", triangle, system))
    name = f"the triangle {entry.name}, in which" if entry else "the triangle in which"
    meaning = triangle.meaning.format(**_phrases(system, "n", "k"))
    return f"Row sums of {name} T(n,k) is the {meaning}, 0 <= k <= n."


def _phrases(system: System, n: int | str, k: int | str) -> dict[str, str]:
    return {
        "L": words(system),
        "P": words(system) if system.prefix_closed else f"prefixes of {words(system)}",
        "w": word_of(system, n),
        "j": word_of(system, "j"),
        "k": word_of(system, k),
    }


def example_lines(data: Data, terms: list[int]) -> list[str]:
    """Show the terms in rows, and work one of them out."""
    return [*_rows(data, terms), *_worked_example(data, terms)]


def _rows(data: Data, terms: list[int]) -> list[str]:
    system, shape = data.system, data.shape
    if not shape.rows_heading:
        return []
    grouped = groupby(enumerate(terms, data.offset), key=lambda pair: shape.row_of(pair[0], system))
    rows = [[str(term) for _, term in row] for _, row in grouped]
    lines = [shape.rows_heading.format(w=word_of(system, "n"))]
    for row in rows[:_ROWS]:
        shown = list(row)
        while len(shown) > 1 and len(listed(shown)) > _ROW_CHARACTERS:
            shown.pop()
        if shown != row or row is rows[-1]:  # The last row may go on past the terms.
            return [*lines, f"  {listed(shown)}, ..."]
        lines.append(f"  {listed(row)};")
    return [*lines, "  ..."]


def _worked_example(data: Data, terms: list[int]) -> list[str]:
    if not (chosen := _choose(data, len(terms))):
        return []
    i, parts = chosen
    system, value = data.system, terms[i - data.offset]
    n, k = data.shape.place(data.source_index(i))
    if data.is_source:
        claim = f"{data.shape.term.format(n=n, k=k)} = {value}"
    else:
        claim = f"a({i}) = {plus(f'f({n})', data.add)}, and f({n}) = {value - data.add}"
    fields = {
        "n": n,
        "word": _shown(system.rep(n)),
        "subword": _shown(system.rep(k)),
        "parts": listed(map(_shown, parts)),
    }
    if "{sum}" in data.kind.example or "{counts}" in data.kind.example:
        counts = [str(Trie(word, system).word_nodes) for word in parts]
        fields |= {"sum": " + ".join(counts), "counts": listed(counts)}
    return [f"{claim}: {data.kind.example.format(**_phrases(system, n, k), **fields)}."]


def _choose(data: Data, terms: int) -> tuple[int, list[str]] | None:
    """Return the first index with enough parts to list, or else the one that comes nearest."""
    candidates = []
    for i in range(data.offset + len(data.initial), data.offset + terms):
        parts = list(islice(data.kind.parts(data.system, data.source_index(i)), _MOST_PARTS + 1))
        if _ENOUGH_PARTS <= len(parts) <= _MOST_PARTS:
            return i, parts
        if 0 < len(parts) <= _MOST_PARTS:
            candidates.append((i, parts))
    return max(candidates, key=lambda candidate: len(candidate[1]), default=None)


def _shown(word: str) -> str:
    return word or "the empty word"
