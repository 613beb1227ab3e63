"""What a system is, so that its author can check it: as text, JSON, a Walnut file or a graph."""

import json
from collections.abc import Callable
from itertools import islice

from ...plumbing.advice import option, tell
from ...plumbing.errors import InputError, require_format
from ...words.automata import DEAD, START, minimal
from ...words.languages.definitions import remark
from ...words.languages.letters import ALPHABET
from ...words.languages.naming import named
from ...words.languages.padding import padded
from ...words.systems import System

_WORDS = 20
# The lengths that are counted past that of the first word.
_LENGTHS = 12


def describe(system: str | System, format: str = "text") -> str:
    """Show a system's first words, counts and automaton, as text, json, walnut or dot.

    >>> print(describe("fibonacci", "walnut"), end="")
    # fibonacci, most significant digit first
    {0, 1}
    <BLANKLINE>
    0 1
    0 -> 0
    1 -> 1
    <BLANKLINE>
    1 1
    0 -> 0
    """
    require_format(format, FORMATS)
    return "\n".join(FORMATS[format](System(system))) + "\n"


def _words(system: System) -> list[str]:
    return list(islice(system.words(), _WORDS))


def _counts(system: System) -> list[int]:
    return list(islice(system.counts(), len(system.rep(0)) + _LENGTHS + 1))


def _text(system: System) -> list[str]:
    lines = [f"Name: {system.name}"]
    if system.definition != system.name:
        lines.append(f"Definition: {system.definition}")
    if note := remark(system.definition):
        lines.append(f"Note: {note}")
    lines += [
        f"Letters: {' '.join(system.letters)}",
        f"Prefix-closed: {_prefix_closure(system)}",
        f"Words up to length 0, 1, 2, ...: {', '.join(map(str, _counts(system)))}",
        "",
        " n  word",
        *(f"{n:2}  {word or 'ε'}" for n, word in enumerate(_words(system))),
        "",
        "The minimal automaton starts in state 0, and - rejects.",
    ]
    letters, moves, accepting = system.minimal
    rows = [("state", "accepts", list(letters))]
    for state, row in enumerate(moves):
        targets = ["-" if target == DEAD else str(target) for target in row]
        rows.append((str(state), "yes" if accepting[state] else "no", targets))
    for state, accepts, cells in rows:
        lines.append(f"{state:>5}  {accepts:7}" + "".join(f"{cell:>4}" for cell in cells))
    return lines


def _prefix_closure(system: System) -> str:
    """Say yes, or give the first prefix of a word that is not a word."""
    # The states are numbered breadth first, so each is first met by its least string.
    letters, moves, accepting = system.minimal
    least = {START: ""}
    for state, row in enumerate(moves):
        if not accepting[state]:
            return f"no, since {least[state] or 'ε'} begins a word and is not one"
        for letter, target in zip(letters, row, strict=True):
            least.setdefault(target, least[state] + letter)
    return "yes"


def _json(system: System) -> list[str]:
    _, moves, accepting = system.minimal
    facts = {
        "name": system.name,
        "definition": system.definition,
        "note": remark(system.definition),
        "letters": system.letters,
        "prefix_closed": system.prefix_closed,
        "words": _words(system),
        "counts": _counts(system),
        "states": len(moves),
        "moves": [[None if target == DEAD else target for target in row] for row in moves],
        "accepting": accepting,
    }
    return [json.dumps(facts)]


def _walnut(system: System) -> list[str]:
    """Write 0*L, with each letter as the digit of its value: a is 10."""
    if system.minimal.run("0") != DEAD:
        raise InputError(
            f"A Walnut file cannot express {system.spelling}: some of its words start with 0, and "
            f"Walnut takes leading zeros for padding. Use {option('format', 'json')}, or define "
            "the system on other letters."
        )
    if (name := named(system.minimal, system.definition).name) != system.name:
        tell(f"The file will read back under the name {name}, which has the same words.")
    letters = "0" + system.letters.removeprefix("0")
    digits = [ALPHABET.index(letter) for letter in letters]
    _, moves, accepting = minimal(padded(system.minimal, letters))
    lines = [f"# {system.name}, most significant digit first", f"{{{', '.join(map(str, digits))}}}"]
    for state, row in enumerate(moves):
        lines += ["", f"{state} {int(accepting[state])}"]
        lines += [f"{digit} -> {q}" for digit, q in zip(digits, row, strict=True) if q != DEAD]
    return lines


def _dot(system: System) -> list[str]:
    letters, moves, accepting = system.minimal
    lines = [f'digraph "{system.name}" {{', "rankdir=LR;", "start [shape=point];"]
    for state, accepts in enumerate(accepting):
        lines.append(f"{state} [shape={'doublecircle' if accepts else 'circle'}];")
    lines.append(f"start -> {START};")
    for state, row in enumerate(moves):
        for target in sorted(set(row) - {DEAD}):
            label = ", ".join(a for a, q in zip(letters, row, strict=True) if q == target)
            lines.append(f'{state} -> {target} [label="{label}"];')
    return [*lines, "}"]


FORMATS: dict[str, Callable[[System], list[str]]] = {
    "text": _text,
    "json": _json,
    "walnut": _walnut,
    "dot": _dot,
}
