"""A draft's formulas: the relations and the generating functions, in the entry's own a(n).

Nothing here is fitted to terms. Each formula comes with its proof.
"""

from collections.abc import Callable

from ...plumbing import limits
from ...plumbing.advice import command, tell
from ...plumbing.errors import InputError
from ...proofs.formulas.polynomials import fraction, recurrence
from ...proofs.formulas.printing import OEIS
from ...proofs.formulas.trees import Call, Chain, Node, Sum, Variable, Word, combination
from ...proofs.recurrences.relations import relations_of
from ...words.data.choosing import spelling, word_variable
from ...words.data.sequences import Data
from ...words.regular import lengths, subwords
from ...words.systems import System
from . import definition
from .wording import index, plus


def formula_lines(data: Data) -> list[str]:
    """Return the formulas that are proved of this data. There are none for some kinds."""
    if data.kind.series:
        return _within_limits(_linear_recurrence, data)
    if data.kind.regular:
        return [*_within_limits(_relations, data), *_within_limits(_totals, data)]
    return _within_limits(_totals, data) if data.shape.total_of_s else []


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


def _relations(data: Data) -> list[str]:
    system = data.system
    choose = f"To choose some, see: {command('relations', spelling(data))}"
    if data.regular().size * system.base > limits.DRAFT_RELATION_WORK:
        tell(f"With so many states and letters, the relations are left out. {choose}")
        return []
    found = relations_of(data)
    if len(found.statements) > limits.DRAFT_RELATIONS:
        tell(f"The {len(found.statements)} relations are too many for an entry. {choose}")
        return []
    values = [f"a({n}) = {value}" for n, value in sorted(found.initial.items())]
    lines = [f"{definition.listed(values)}."] if values else []
    if not system.is_plain_base:
        lines.append(_brackets(system, data.offset))
    scope = f" for n >= {data.offset}" if system.is_plain_base and data.offset else ""
    return lines + [f"{OEIS(Chain(tuple(map(_in_a, s.sides))))}{scope}." for s in found.statements]


def _in_a(side: Node) -> Node:
    """Name the sequence a, put its words in brackets, and write first what is added."""
    match side:
        case Sum(terms):
            return combination(
                (c, _in_a(term)) for c, term in sorted(terms, key=lambda t: t[0] < 0)
            )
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
        f"Write [u] = n if u is {definition.word_of(system, 'n')}{padding}. Each of the following "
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
