"""A draft's programs: the value of its kind, and just the routines that this needs."""

import json
import re
from collections.abc import Callable, Iterator
from string import Template

from ...plumbing.integers import to_text
from ...words.data.sequences import Data
from ...words.data.shapes import cell
from ...words.languages.letters import DIGITS
from ...words.systems import System
from . import numerations
from .definition import is_greedy, numbered_accepting, numbered_moves, place_values
from .routines import COMMON, Routine
from .wording import plus, source_call

_CONJECTURE = "Conjecture: this program gives every term. Its matrices were guessed."


def program_lines(data: Data, terms: int) -> list[str]:
    """Return a Python and a PARI program, each of which prints the first terms as a list."""
    return _programs(data, terms, {}, {})


def matrix_program_lines(data: Data, terms: int) -> list[str]:
    """Return the same for a user's own sequence, from its matrices."""
    sequence, value = data.regular(), "by_matrices(rep(n))"
    matrices = {letter: sequence.mu[letter].dense() for letter in data.system.letters}
    ends = {"left": f"[{_numbers(sequence.left)}]", "right": f"[{_numbers(sequence.right)}]"}
    python, pari = [], []
    for letter, rows in matrices.items():
        python.append(f'"{letter}": [[{"], [".join(map(_numbers, rows))}]]')
        pari.append(f"Mat([{'; '.join(map(_numbers, rows))}])")
    return _programs(
        data._replace(kind=data.kind._replace(python=value, pari=value)),
        terms,
        ends | {"mu": "{" + ", ".join(python) + "}"},
        ends | {"mu": "[" + ", ".join(pari) + "]"},
    )


def _numbers(vector: list[int]) -> str:
    return ", ".join(map(to_text, vector))


def _programs(
    data: Data, terms: int, for_python: dict[str, str], for_pari: dict[str, str]
) -> list[str]:
    """Put the routines together, and fill in the system's constants and those that are given."""
    system = data.system
    available = COMMON | _routines_of(system)
    python = _with_routines(_python(data, terms), available, lambda routine: routine.python)
    pari = _with_routines(_pari(data, terms), available, lambda routine: routine.pari)
    if data.conjecture:
        python, pari = f"# {_CONJECTURE}\n{python}", f"\\\\ {_CONJECTURE}\n{pari}"

    shared, column = _shared_constants(system), data.kind.word or ""
    python = Template(python).substitute(shared | _python_constants(system, column) | for_python)
    pari = Template(pari).substitute(shared | _pari_constants(system, column) | for_pari)
    return ["(Python)", *python.splitlines(), "(PARI)", *pari.splitlines()]


def _routines_of(system: System) -> dict[str, Routine]:
    if system.is_plain_base:
        return numerations.PLAIN_BASE
    if system.forbidden:
        return numerations.FORBIDDEN_FACTORS
    return numerations.GREEDY if is_greedy(system) else numerations.AUTOMATON


def _with_routines(
    main: str, available: dict[str, Routine], text_of: Callable[[Routine], str]
) -> str:
    """Put before the main part the routines that it names, and those that they name.

    This is a topological sort, by depth-first search. The imports come first.
    """
    met: set[str] = set()

    def after_its_needs(text: str) -> Iterator[str]:
        code = re.sub(r"(# |\\\\ ).*", "", text)
        for name in re.findall(r"\w+", code):
            if name in available and name not in met:
                met.add(name)
                yield from after_its_needs(text_of(available[name]).strip())
        yield text

    texts = [text for text in after_its_needs(main) if text]
    imports = [text for text in texts if text.startswith("from ")]
    return "\n".join(imports + [text for text in texts if text not in imports])


def _python(data: Data, terms: int) -> str:
    if data.shape.is_triangle:
        rows = cell(terms)[0]
        printed = f"[T(n, k) for n in range({rows}) for k in range(n + 1)]"
        return f"def T(n, k):\n    return {data.kind.python}\nprint({printed})"
    lines = ["def a(n):"]
    if data.is_source:
        lines.append(f"    return {data.kind.python}")
    else:
        lines = ["def f(n):", f"    return {data.kind.python}", *lines]
        for n, value in enumerate(data.initial, data.offset):
            lines += [f"    if n == {n}:", f"        return {value}"]
        if data.stern:
            lines.append(f"    return {plus('f(n // 2)', data.add)} if n % 2 == 1 else a(n // 2)")
        else:
            lines.append(f"    return {source_call(data)}")
    indices = f"{data.offset}, {data.offset + terms}" if data.offset else terms
    return "\n".join([*lines, f"print([a(n) for n in range({indices})])"])


def _pari(data: Data, terms: int) -> str:
    if data.shape.is_triangle:
        last_row = cell(terms - 1)[0]
        printed = f"[T(n, k) | n <- [0..{last_row}]; k <- [0..n]]"
        return f"T(n, k) = {data.kind.pari};\nprint({printed})"
    printed = f"print([a(n) | n <- [{data.offset}..{data.offset + terms - 1}]])"
    if data.is_source:
        return f"a(n) = {data.kind.pari};\n{printed}"
    value = source_call(data)
    if data.stern:
        value = f"if(n % 2 == 1, {plus('f((n - 1) / 2)', data.add)}, a(n / 2))"
    if cases := [f"n == {n}, {term}" for n, term in enumerate(data.initial, data.offset)]:
        value = f"if({', '.join(cases)}, {value})"
    return f"f(n) = {data.kind.pari};\na(n) = {value};\n{printed}"


def _shared_constants(system: System) -> dict[str, object]:
    """Return the constants that both languages spell alike."""
    constants = {"base": system.base, "accepting": numbered_accepting(system)}
    if not is_greedy(system):
        return constants
    initial, recurrence = place_values(system)
    return constants | {"initial": initial, "order": len(initial), "recurrence": recurrence}


def _python_constants(system: System, column: str) -> dict[str, object]:
    moves = ", ".join(f"{state}: {json.dumps(row)}" for state, row in numbered_moves(system))
    return {
        "alphabet": json.dumps(system.letters),
        "column": json.dumps(column),
        "forbidden": json.dumps(system.forbidden),
        "moves": "{" + moves + "}",
    }


def _pari_constants(system: System, column: str) -> dict[str, object]:
    """In PARI a digit is its value. Letters that are no digits of a base are strings."""
    has_digits = _routines_of(system) is not numerations.AUTOMATON or system.letters.isdecimal()

    def spelled(letter: str) -> int | str:
        return DIGITS.index(letter) if has_digits else letter

    moves = [[[spelled(a), q] for a, q in row.items()] for _, row in numbered_moves(system)]
    return {
        "alphabet": json.dumps([*map(spelled, system.letters)]),
        "column": json.dumps([*map(spelled, column)]),
        "forbidden": json.dumps([[*map(spelled, factor)] for factor in system.forbidden]),
        "moves": json.dumps(moves),
    }
