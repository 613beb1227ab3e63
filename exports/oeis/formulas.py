"""A draft's formulas: the relations and the generating functions, in the entry's own a(n).

Nothing here is fitted to terms. Each formula is proved from the data's matrices, and so it is a
conjecture just if those are.
"""

import re
from collections.abc import Callable, Sequence
from functools import partial

from ...plumbing import limits
from ...plumbing.advice import command, tell
from ...plumbing.errors import InputError
from ...plumbing.integers import to_text
from ...proofs.formulas.polynomials import fraction, recurrence
from ...proofs.formulas.printing import OEIS
from ...proofs.formulas.trees import Call, Chain, Node, Statement, Sum, Variable, Word, combination
from ...proofs.recurrences.relations import relations_of
from ...words.data.bfiles import ascii_lines
from ...words.data.choosing import spelling, word_variable
from ...words.data.sequences import Data
from ...words.regular import lengths, subwords
from ...words.systems import System
from . import definition
from .wording import index, plus

_LEGEND = "Write [u] = n if u is"


def formula_lines(data: Data) -> list[str]:
    """Return the formulas that are proved of this data. There are none for some kinds.

    >>> from pascalwords.words.data.names import parse_name
    >>> formula_lines(parse_name("totals:base2"))
    ['G.f.: 1/(1 - 3*x).', 'a(n) = 3*a(n-1) for n >= 1.']
    """
    if data.kind.series:
        return _within_limits(_linear_recurrence, data)
    if data.kind.regular:
        return [*_within_limits(_relations, data), *_within_limits(_totals, data)]
    return _within_limits(_totals, data) if data.shape.total_of_s else []


def own_formula_lines(data: Data) -> list[str]:
    """Return the definition of a user's own sequence, and the relations that say something more.

    A guess has no definition. It gets its relations, each marked as a conjecture.
    """
    assert data.origin
    given = list(data.origin.equations)
    equations = [_with_brackets(equation, data.system) for equation in given]
    # They share a line, since an initial value may be an exception to an equation.
    stated = [" ".join(ascii_lines("; ".join(equations))) + "."] if equations else []
    if equations != given:
        stated.insert(0, _brackets(data.system, data.offset))

    derive = _relations if data.conjecture else partial(_relations, stated=equations)
    derived = _within_limits(derive, data) if data.kind.regular else []
    if data.conjecture:
        return [f"Conjecture: {line}" for line in derived or stated]
    return stated + [line for line in derived if line not in stated]


def _with_brackets(equation: str, system: System) -> str:
    """Put each argument that is a word in brackets.

    >>> _with_brackets("a(w01) = 2*a(w) + a(1)", System("fibonacci"))
    'a([w01]) = 2*a([w]) + a(1)'
    """
    word = f"[0-9a-z]*~?{word_variable(system)}[0-9a-z]*"
    return re.sub(rf"(?<=\w)\(({word})\)", r"([\1])", equation)


def uses_words(lines: list[str]) -> bool:
    """Tell whether some of these formulas are about words."""
    return any(_LEGEND in line for line in lines)


def _within_limits(derive: Callable[[Data], list[str]], data: Data) -> list[str]:
    """Derive some lines, or say why the draft does without them."""
    try:
        return derive(data)
    except InputError as error:
        tell(f"Some formulas are left out. {error}")
        return []


def _linear_recurrence(data: Data) -> list[str]:
    series = data.series()
    least = max(series.holds_from, data.offset + len(series.recurrence))
    rule = OEIS(recurrence(series, "a"))
    return [f"G.f.: {OEIS(fraction(series))}.", f"{rule} for n >= {least}."]


def _relations(data: Data, stated: Sequence[str] = ()) -> list[str]:
    """Return the initial values and the relations, but for those that are `stated` already."""
    system = data.system
    choose = f"To choose some, see: {command('relations', spelling(data))}"
    if data.regular().size * system.base > limits.DRAFT_RELATION_WORK:
        tell(f"With so many states and letters, the relations are left out. {choose}")
        return []
    found = relations_of(data)
    if len(found.statements) > limits.DRAFT_RELATIONS:
        tell(f"The {len(found.statements)} relations are too many for an entry. {choose}")
        return []
    known = {_gist(equation) for equation in stated}
    values = [f"a({n}) = {to_text(value)}" for n, value in sorted(found.initial.items())]
    values = [value for value in values if _gist(value) not in known]
    rules = [_rule(statement, data) for statement in found.statements]
    rules = [rule for rule in rules if _gist(rule) not in known]

    lines = [f"{definition.listed(values)}."] if values else []
    if rules and not system.is_plain_base:
        lines.append(_brackets(system, data.offset))
    return lines + [f"{rule}." for rule in rules]


def _rule(statement: Statement, data: Data) -> str:
    """Write a relation, with a range that keeps its arguments from the offset on."""
    equation = OEIS(Chain(tuple(map(_in_a, statement.claim.sides))))
    if statement.conditions:
        return f"{equation} for {definition.listed(map(OEIS, statement.conditions), 'and')}"
    if data.is_entry and data.offset and data.system.is_plain_base:
        return f"{equation} for n >= {data.offset}"
    return equation


def _gist(equation: str) -> tuple[str, ...]:
    """Return the left side and the summands, in an order of their own and with no condition.

    >>> _gist("a(2*n) = 2*a(n) - a(n+1) for n >= 1") == _gist("a(2*n) = -a(n+1) + 2*a(n), n > 0")
    True
    """
    claim = re.split(", | for ", equation)[0]
    left, _, right = claim.partition(" = ")
    return left, *sorted(right.replace(" - ", " + -").split(" + "))


def _in_a(side: Node) -> Node:
    """Name the sequence a, put its words in brackets, and write first what is added."""
    match side:
        case Sum(terms):
            added = [(c, _in_a(term)) for c, term in terms if c >= 0]
            subtracted = [(c, _in_a(term)) for c, term in terms if c < 0]
            return combination(added + subtracted)
        case Call(_, Word() as word):
            return Call("a", Variable(f"[{OEIS(word)}]"))
        case Call(_, index):
            return Call("a", index)
    return side


def _brackets(system: System, least: int) -> str:
    """Explain the relations on words, with their condition."""
    padding = " (ignoring leading zeros)" if system.pads_with_zeros else ""
    bound = f" and at least {least}" if least else ""
    return (
        f"{_LEGEND} {definition.word_of(system, 'n')}{padding}. Each of the following "
        f"holds for every string {word_variable(system)}, possibly empty, for which all its "
        f"brackets are defined{bound}:"
    )


def _totals(data: Data) -> list[str]:
    """Give the sum over the words of at most m letters: of S if the data holds it, or of a(n)."""
    system = data.system
    count = f"{system.base}^m" if system.is_plain_base else "c(m)"
    if data.shape.total_of_s:
        summed = subwords.terms(system)
        total = plus(data.shape.total_of_s.format(count=index(count, -data.shift)), -data.add)
    else:
        summed = data.regular()
        assert not any(map(summed.at, range(data.offset))), "an entry is 0 before its offset"
        total = f"Sum_{{k={data.offset}..{count}-1}} a(k)"
    where = f", where c(m) is the number of {definition.words(system)} of length at most m"
    scope = "m >= 0" if system.is_plain_base else f"m >= 0{where}"
    return [f"G.f. of b(m) = {total}, {scope}: {OEIS(fraction(lengths.totals_series(summed)))}."]
