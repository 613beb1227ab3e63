"""Deciding the statements of a file, each with regard to what stands beside it."""

import gc
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ...plumbing.errors import printable
from ..formulas.printing import TEXT
from ..formulas.trees import Chain, Number, Statement
from ..reading.identities import Identity
from ..reading.passages import Passage
from ..reading.scanning import as_typed
from .deciding import answer
from .verdicts import Counterexample, Verdict

OUTCOMES = ("proved", "definition", "false", "undecided", "not read")
PROVED, DEFINITION, FALSE, UNDECIDED, NOT_READ = OUTCOMES


class Finding(NamedTuple):
    """What became of one formula. It holds no error, which would keep a whole proof in memory."""

    line: int
    outcome: str
    text: str  # As it was read, or else as it stands.
    details: list[str]
    range: str | None = None
    counterexample: Counterexample | None = None

    def __str__(self) -> str:
        return "\n    ".join([f"line {self.line}: {self.outcome}: {self.text}", *self.details])

    def as_json(self) -> dict[str, Any]:
        """Return plain data. A side is a string, since it may be a fraction."""
        example = None
        if found := self.counterexample:
            left, right = (TEXT(Number(side)) for side in (found.left, found.right))
            example = {"values": found.values, "left": left, "right": right}
        return {
            "line": self.line,
            "verdict": self.outcome,
            "statement": self.text,
            "range": self.range,
            "counterexample": example,
            "details": " ".join(self.details),
        }


def findings(passages: Iterable[Passage], defining: Iterable[Statement] = ()) -> Iterator[Finding]:
    """Decide each statement in turn. The first copy of one that is `defining` is not in question.

    >>> from ..reading.documents import read
    >>> from ..reading.oeis_entries import Line
    >>> from ..reading.passages import in_list
    >>> lines = [Line(1, "Let n be small."), Line(2, "S(n) = n + 1")]
    >>> [finding.outcome for finding in findings(in_list(lines, read))]
    ['not read', 'undecided']
    """
    unmet = set(defining)
    for passage in passages:
        if not passage.clause.statements:
            shown = "".join(c if c.isprintable() else " " for c in passage.clause.text)
            reason = f"Reason: {printable(passage.clause.reason)}."
            yield Finding(passage.line, NOT_READ, shown, [reason])
        for identity in passage.clause.statements:
            if identity.statement in unmet:
                unmet.remove(identity.statement)
                yield _as_definition(passage.line, identity)
            else:
                yield _judged(passage, identity)


def _decided(line: int, identity: Identity, *more: Chain) -> Finding:
    """Decide a statement, with more conditions. What rests on a guess is not proved."""
    claim, conditions = identity.statement
    identity = identity._replace(statement=Statement(claim, (*conditions, *more)))
    result, text = answer(identity), str(identity)
    details = [row for row in str(result).splitlines() if row != f"It was read as {text}"]
    if not isinstance(result, Verdict):
        # The automata of a proof that gave up refer to each other, and would outlast the next one.
        del result
        gc.collect()
        return Finding(line, UNDECIDED, text, details)
    if result.counterexample:
        return Finding(line, FALSE, text, details, result.range, result.counterexample)
    return Finding(line, UNDECIDED if result.conjecture else PROVED, text, details, result.range)


def _as_definition(line: int, identity: Identity) -> Finding:
    """Report a formula that defines the entry, and any first term that is an exception to it."""
    finding = _decided(line, identity)
    if finding.outcome != FALSE:
        return Finding(line, DEFINITION, finding.text, [])
    details = ["An initial value is an exception to it:", finding.details[0]]
    return Finding(line, DEFINITION, finding.text, details, None, finding.counterexample)


def _judged(passage: Passage, identity: Identity) -> Finding:
    """Decide a statement as it stands. It is false only if nothing beside it could excuse that."""
    statement, line = identity.statement, passage.line
    finding = _decided(line, identity)
    if finding.outcome != FALSE:
        return finding
    if passage.is_crowded(statement):
        return _excused(finding, "very many conditions or initial values stand beside it")

    if exceptions := passage.exceptions(statement):
        apart = _decided(line, identity, *exceptions)
        if apart.outcome != FALSE:
            note = "The initial values beside it are taken as exceptions. As it stands, it fails:"
            return apart._replace(details=[*apart.details, note, finding.details[0]])
        if apart.counterexample != finding.counterexample:
            finding = apart
    if text := passage.doubt(statement):
        return _excused(finding, f"its conditions may stand in {as_typed(text)}")
    if tacit := passage.tacit(statement):
        narrow = _decided(line, identity, *exceptions, *tacit)
        if narrow.outcome != FALSE:
            conditions = ", ".join(map(TEXT, tacit))
            return _excused(finding, f"the formulas beside it may imply {conditions}")
        if narrow.counterexample != finding.counterexample:
            return narrow
    return finding


def _excused(false: Finding, reason: str) -> Finding:
    details = [f"Undecided: {reason}. As it stands, it fails:", *false.details]
    return false._replace(outcome=UNDECIDED, details=details)
