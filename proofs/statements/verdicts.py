"""The answers to a statement, and their wording."""

from collections.abc import Sequence
from typing import NamedTuple

from ...plumbing.errors import InputError
from ...plumbing.integers import to_text
from ..formulas.displays import notebook
from ..formulas.printing import TEXT
from ..formulas.trees import Node, Number, Rational
from ..reading.identities import Identity
from .evaluation import Case, Failure, string_variable
from .extents import Few, first_values

ONE_CASE = "its one case"
HOLDS_OF_GUESS = "True of the guess"


class Undecided(InputError):
    """The statement was read, and is neither proved nor refuted."""


class _Sides(NamedTuple):
    w: str
    n: int | None
    left: Rational
    right: Rational


class Counterexample(_Sides):
    """A case in which the sides differ. `values` has each variable's value, by its name.

    If there is one integer variable, `n` is its value and `w` the word of that, if it has one.
    """

    values: dict[str, int | str]


class _Decision(NamedTuple):
    system: str
    range: str
    counterexample: Counterexample | None


class Verdict(_Decision):
    """The decision on a statement. It is true if the statement is proved over its whole `range`.

    If a sequence in it is a guess, `conjecture` has the sentence that says so. The verdict is then
    false even with no counterexample, since it proves nothing of the sequence that was guessed.

    `identity` is what was decided, as it was read. A text of several statements has their verdicts
    in `cases`, and its own fields are those of the first that is false. Only three fields unpack.
    """

    identity: Identity | None = None
    cases: Sequence["Verdict"] = ()
    conjecture: str = ""
    _outcome: Sequence[str] = ()

    def __bool__(self) -> bool:
        return self.counterexample is None and not self.conjecture

    def __repr__(self) -> str:
        fields = super().__repr__()
        return f"{fields[:-1]}, conjecture={self.conjecture!r})" if self.conjecture else fields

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
    identity: Identity,
    extent: str,
    failure: Failure | None,
    left_out: Sequence[Node] = (),
    few: Few | None = None,
) -> Verdict:
    """Put a decision in words. If the cases are `few`, it lists them."""
    gaps = ""
    if left_out and not string_variable(identity):  # The range of w says which strings qualify.
        gaps = f". Cases in which {' or '.join(map(TEXT, left_out))} is undefined are left out"
    # In `all n >= 1`, the bound already leaves out the cases that S(n-1) lacks.
    is_exact = all(node in first_values(identity) for node in left_out)
    if few:
        extent = (
            f"only {few}. That finite range is {extent}{' where it is defined' if gaps else ''}"
        )
    systems = identity.systems
    found = Verdict(
        " and ".join(map(str, systems)),
        extent if is_exact else extent + gaps,
        failure and _example(identity, failure),
    )
    guesses = (identity.names.data(call.name).conjecture for call in identity.calls())
    found.identity, found.conjecture = identity, " ".join(filter(None, dict.fromkeys(guesses)))
    where = " ".join(" and ".join(system.spelling for system in systems).split())
    if not failure:
        lines = [
            f"{HOLDS_OF_GUESS if found.conjecture else 'Proved'} in {where}, for {extent}{gaps}."
        ]
    elif case := in_words(identity, failure.case):
        sides = _sides(identity, failure)
        lines = [f"False in {where}. At {case}, {sides}{gaps}.", f"The range is {extent}."]
    else:
        lines = [f"False in {where}: {_sides(identity, failure)}."]
    if found.conjecture:
        lines.append(f"This verdict rests on a conjecture. {found.conjecture}")
    found._outcome = lines
    return found


def in_words(identity: Identity, case: Case) -> str:
    """Write the value of each variable."""
    if isinstance(case, str):
        return f"{string_variable(identity)} = {case or 'ε'}"
    return ", ".join(f"{name} = {to_text(value)}" for name, value in case.items())


def _example(identity: Identity, failure: Failure) -> Counterexample:
    case, w, n = failure.case, "", None
    if isinstance(case, str):
        w, case = case, {string_variable(identity): case}
    elif len(case) == 1:
        [n] = case.values()
        w = identity.systems[0].rep(n) if n >= 0 else ""
    example = Counterexample(w, n, failure.left, failure.right)
    example.values = dict(case)
    return example


def _sides(identity: Identity, failure: Failure) -> str:
    claim = identity.statement.claim
    if claim.is_equivalence:
        true, false = ("left", "right") if failure.left else ("right", "left")
        return f"the {true} side holds, and the {false} side does not"
    first, second = "the left side", "the right side"
    if claim.modulus and len(claim.sides) == 2:
        first = f"modulo {TEXT(claim.modulus)}, {first}"
    if len(claim.sides) > 2:
        first, second = map(TEXT, claim.sides[failure.link : failure.link + 2])
    return f"{first} is {TEXT(Number(failure.left))}, and {second} is {TEXT(Number(failure.right))}"


def together(answers: list[Verdict | InputError]) -> Verdict:
    """Join the answers to the statements of one text. Raise if the worst is undecided."""
    cases = [answer for answer in answers if isinstance(answer, Verdict)]
    false = [case for case in cases if case.counterexample]
    conjectured = [case for case in cases if case.conjecture and not case.counterexample]
    undecided = len(answers) - len(cases)
    counts = {
        "proved": len(cases) - len(false) - len(conjectured),
        "conjectured": len(conjectured),
        "false": len(false),
        "undecided": undecided,
    }
    summary = ", ".join(f"{count} {word}" for word, count in counts.items() if count)
    if false or undecided:
        head = "False" if false else "Undecided"
    else:
        head = HOLDS_OF_GUESS if conjectured else "Proved"
    lines = [f"{head}. Of {len(answers)} statements: {summary}."]
    for i, answer in enumerate(answers, 1):
        lines += ["", f"({i}) {answer}"]
    if undecided and not false:
        raise Undecided("\n".join(lines))
    first = (false or cases)[0]
    extent = first.range if false else "; ".join(dict.fromkeys(case.range for case in cases))
    joined = Verdict(first.system, extent, first.counterexample)
    joined.identity, joined.cases, joined._outcome = first.identity, cases, lines
    joined.conjecture = " ".join(filter(None, dict.fromkeys(case.conjecture for case in cases)))
    return joined
