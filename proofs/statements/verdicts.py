"""The answers to a statement, and their wording."""

from collections.abc import Sequence
from typing import NamedTuple

from ...plumbing.errors import InputError
from ..formulas.displays import notebook
from ..formulas.printing import TEXT
from ..formulas.trees import Node, Number, Rational
from ..reading.identities import Identity
from .evaluation import Failure, string_variable

ONE_CASE = "its one case"


class Undecided(InputError):
    """The statement was read, and is neither proved nor refuted."""


class _Sides(NamedTuple):
    w: str
    n: int | None
    left: Rational
    right: Rational


class Counterexample(_Sides):
    """A case in which the sides differ. `values` has each variable's value, by its name.

    If there is one integer variable, `n` is its value and `w` the word of that.
    """

    values: dict[str, int | str]


class _Decision(NamedTuple):
    system: str
    range: str
    counterexample: Counterexample | None


class Verdict(_Decision):
    """The decision on a statement. It is true if the statement is proved over its whole `range`.

    `identity` is what was decided, as it was read. A text of several statements has their verdicts
    in `cases`, and its own fields are those of the first that is false. Only three fields unpack.
    """

    identity: Identity | None = None
    cases: Sequence["Verdict"] = ()
    _outcome: Sequence[str] = ()

    def __bool__(self) -> bool:
        return self.counterexample is None

    def __str__(self) -> str:
        if self.cases or not self.identity:
            return "\n".join(self._outcome) or repr(self)
        return "\n".join([*self._outcome, *reading(self.identity)])

    def _repr_latex_(self) -> str:
        if self.cases or not self.identity:
            return notebook(str(self).splitlines(), [], [])
        return notebook(self._outcome, [self.identity.statement], self.identity.notes)


def reading(identity: Identity) -> list[str]:
    """Return the lines that show how a statement was read."""
    return [f"It was read as {identity}", *identity.notes]


def verdict(
    identity: Identity, extent: str, failure: Failure | None, left_out: list[Node]
) -> Verdict:
    """Put a decision in words."""
    systems = identity.systems
    found = Verdict(
        " and ".join(map(str, systems)), extent, failure and _example(identity, failure)
    )
    where = " ".join(" and ".join(system.spelling for system in systems).split())
    gaps = ""
    if left_out:
        gaps = f" Cases in which {' or '.join(map(TEXT, left_out))} is undefined are left out."
    found.identity, found._outcome = identity, [f"Proved in {where}, for {extent}.{gaps}"]
    if failure and found.counterexample:
        sides = _sides(identity, failure)
        case = ", ".join(
            f"{name} = {TEXT(Number(value)) if isinstance(value, int) else value or 'ε'}"
            for name, value in found.counterexample.values.items()
        )
        found._outcome = [f"False in {where}. At {case}, {sides}.{gaps}", f"The range is {extent}."]
        if not case:
            found._outcome = [f"False in {where}: {sides}."]
    return found


def _example(identity: Identity, failure: Failure) -> Counterexample:
    case, w, n = failure.case, "", None
    if isinstance(case, str):
        w, case = case, {string_variable(identity): case}
    elif len(case) == 1:
        [n] = case.values()
        w = identity.systems[0].rep(n)
    example = Counterexample(w, n, failure.left, failure.right)
    example.values = dict(case)
    return example


def _sides(identity: Identity, failure: Failure) -> str:
    sides = identity.statement.claim.sides
    first, second = "the left side", "the right side"
    if len(sides) > 2:
        first, second = map(TEXT, sides[failure.link : failure.link + 2])
    return f"{first} is {TEXT(Number(failure.left))}, and {second} is {TEXT(Number(failure.right))}"


def together(answers: list[Verdict | InputError]) -> Verdict:
    """Join the answers to the statements of one text. Raise if the worst is undecided."""
    cases = [answer for answer in answers if isinstance(answer, Verdict)]
    false = [case for case in cases if not case]
    undecided, proved = len(answers) - len(cases), len(cases) - len(false)
    counts = {"proved": proved, "false": len(false), "undecided": undecided}
    summary = ", ".join(f"{count} {word}" for word, count in counts.items() if count)
    head = "False" if false else "Undecided" if undecided else "Proved"
    lines = [f"{head}. Of {len(answers)} statements: {summary}."]
    for i, answer in enumerate(answers, 1):
        lines += ["", f"({i}) {answer}"]
    if undecided and not false:
        raise Undecided("\n".join(lines))
    first = (false or cases)[0]
    extent = first.range if false else "; ".join(dict.fromkeys(case.range for case in cases))
    joined = Verdict(first.system, extent, first.counterexample)
    joined.identity, joined.cases, joined._outcome = first.identity, cases, lines
    return joined
