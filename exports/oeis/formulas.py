"""A draft's formulas: what is proved of S and of its totals, rewritten in the entry's own a(n).

Nothing here is fitted to terms. The relations and the generating functions come with their proofs,
and the rest is substitution.
"""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from ...proofs.recurrences.search import relations
from ...words.data.fields import Draft
from ...words.data.kinds import TERMS, simplest
from ...words.data.sequences import Data
from ...words.plumbing import limits
from ...words.plumbing.advice import command, tell
from ...words.plumbing.errors import InputError
from ...words.regular import lengths
from ...words.regular.series import Series
from ...words.regular.subwords import terms as subword_counts
from ...words.systems import System
from . import definition
from .algebra import combination, fraction, index, plus

Derived = TypeVar("Derived")

_TERM = re.compile(r"(-?) ?(?:([0-9]+)\*)?\w+\((.*?)\)")


class _Index(NamedTuple):
    """multiplier * variable + constant. The variable is n, or the number of a word, as in [w01]."""

    variable: str
    constant: int = 0
    multiplier: int = 1


class _InTerms(NamedTuple):
    """S(m) = constant + the sum of c * a(stride * m + step) over `steps`, for all m >= first."""

    steps: dict[int, int]
    constant: int
    stride: int
    first: int

    def at(self, m: _Index) -> dict[_Index, int]:
        """Return the coefficient of each a(i) in S(m)."""
        return {
            _Index(m.variable, self.stride * m.constant + step, self.stride * m.multiplier): c
            for step, c in self.steps.items()
        }


def formula_lines(data: Data, draft: Draft) -> list[str]:
    """Return the formulas that are proved of this data. There are none for some kinds."""
    if data.kind.series:
        series = _within_limits(lambda _: data.series(), data.system)
        return _linear_recurrence(series, data.offset) if series else []
    if data.shape.is_triangle:
        last_row = index(_count(data.system), -1)
        return _totals(data.system, f"number of nonzero terms in rows 0..{last_row}")
    kind = simplest(data.kind, data.system)
    if (kind.table, kind.column) != (TERMS.table, TERMS.column):
        return []
    s = _s_in_terms(data)
    return [*_relations(data, s), *_totals(data.system, _total_in_terms(data, s))]


def _within_limits(derive: Callable[[System], Derived], system: System) -> Derived | None:
    """Derive something, or say why the draft does without it."""
    try:
        return derive(system)
    except InputError as error:
        tell(f"Some formulas are left out. {error}")
        return None


def _s_in_terms(data: Data) -> _InTerms:
    """Recover S from the entry, wherever its terms are not defined apart."""
    if data.stern:
        return _InTerms({1: 1}, -data.add, stride=2, first=0)
    first = max(0, data.source_index(data.offset + len(data.initial)))
    if data.shape.is_sum:
        return _InTerms({1 - data.shift: 1, -data.shift: -1}, 0, stride=1, first=first)
    return _InTerms({-data.shift: 1}, -data.add, stride=1, first=first)


def _relations(data: Data, s: _InTerms) -> list[str]:
    system = data.system
    choose = f"To choose some, see: {command('relations', system.spelling)}"
    if subword_counts(system).size * system.base > limits.DRAFT_RELATION_WORK:
        tell(f"With so many states and letters, the relations are left out. {choose}")
        return []
    if not (found := _within_limits(relations, system)):
        return []
    if len(found.identities) > limits.DRAFT_RELATIONS:
        tell(f"The {len(found.identities)} relations are too many for an entry. {choose}")
        return []
    lines = [_relation(identity, system, s) for identity in found.identities]
    if not system.is_plain_base:
        lines.insert(0, _brackets(system, s.first))
    if data.is_source and not data.shape.is_sum and found.initial:
        values = (f"a({n}) = {value}" for n, value in sorted(found.initial.items()))
        lines.insert(0, f"{definition.listed(values)}.")
    return lines


def _relation(identity: str, system: System, s: _InTerms) -> str:
    """Substitute for each S in an identity, and solve for the latest term of its left side."""
    (_, left), *right = [
        (int(sign + (factor or "1")), _argument(argument, system))
        for sign, factor, argument in _TERM.findall(identity)
    ]
    weights = [*right, (-1, left)]  # These multiples of S add up to 0.
    coefficients: Counter[_Index] = Counter()
    for weight, m in weights:
        coefficients.update({i: weight * c for i, c in s.at(m).items()})
    latest = max(s.at(left))
    assert coefficients[latest] == -1, "the right side has only earlier suffixes"
    del coefficients[latest]
    constant = s.constant * sum(weight for weight, _ in weights)
    added_first = sorted(coefficients.items(), key=lambda pair: pair[1] < 0)
    others = combination([*((c, _a(i)) for i, c in added_first), (constant, "")])
    least = max(-((m.constant - s.first) // m.multiplier) for _, m in weights)
    scope = f" for n >= {least}" if system.is_plain_base and least > 0 else ""
    return f"{_a(latest)} = {others}{scope}."


def _argument(text: str, system: System) -> _Index:
    """Read what S is applied to: 4n+2 in a plain base, and elsewhere a word such as w01."""
    if not system.is_plain_base:
        return _Index(f"[{text}]")
    multiplier, constant = text.split("n")
    return _Index("n", int(constant or 0), int(multiplier or 1))


def _a(i: _Index) -> str:
    return f"a({index(*i)})"


def _brackets(system: System, least: int) -> str:
    """Explain the relations on words, with their condition."""
    w = "W" if "w" in system.letters else "w"
    padding = " (ignoring leading zeros)" if system.pads_with_zeros else ""
    bound = f" and at least {least}" if least else ""
    return (
        f"Write [u] = n if u is {definition.word_of(system, 'n')}{padding}. Each of the following "
        f"holds for every string {w}, possibly empty, for which all its brackets are defined"
        f"{bound}:"
    )


def _count(system: System) -> str:
    """Write the number of words of at most m letters."""
    return f"{system.base}^m" if system.is_plain_base else "c(m)"


def _total_in_terms(data: Data, s: _InTerms) -> str:
    """Write the sum of S over the words of at most m letters."""
    count = _count(data.system)
    if data.shape.is_sum:
        return plus(f"a({index(count, -data.shift)})", -data.add)
    [k] = s.at(_Index("k"))
    summand = f"({plus(_a(k), s.constant)})" if s.constant else _a(k)
    assert TERMS.value
    missing = sum(TERMS.value(data.system, m) for m in range(s.first))
    return combination([(missing, ""), (1, f"Sum_{{k={s.first}..{index(count, -1)}}} {summand}")])


def _totals(system: System, total: str) -> list[str]:
    if not (series := _within_limits(lambda s: lengths.totals_series(subword_counts(s)), system)):
        return []
    where = f", where c(m) is the number of {definition.words(system)} of length at most m"
    scope = "m >= 0" if system.is_plain_base else f"m >= 0{where}"
    return [f"G.f. of b(m) = {total}, {scope}: {fraction(series)}."]


def _linear_recurrence(series: Series, offset: int) -> list[str]:
    earlier = combination((c, f"a(n-{i})") for i, c in enumerate(series.recurrence, 1))
    least = max(series.holds_from, offset + len(series.recurrence))
    return [f"G.f.: {fraction(series)}.", f"a(n) = {earlier} for n >= {least}."]
