"""Deciding the statements of a file: a plain list, or an entry of the OEIS."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...words.data.names import parse_name
from ...words.plumbing import limits
from ...words.plumbing.advice import option
from ...words.plumbing.errors import InputError
from ...words.plumbing.text import decode, other_nature
from ...words.systems import System
from ..formulas.printing import TEXT
from ..formulas.trees import Number, variables
from ..reading.documents import read
from ..reading.entries import Passage, entry_of, passages
from ..reading.names import Identity
from ..reading.scanning import Unread
from .deciding import answer
from .evaluation import Evaluator, Undefined
from .verdicts import Undecided, Verdict, reading

OUTCOMES = PROVED, FALSE, UNDECIDED, NOT_READ = "proved", "false", "undecided", "not read"


class Finding(NamedTuple):
    """What became of one formula of a file."""

    line: int
    outcome: str
    text: str  # As it was read, or else as it stands.
    answer: Verdict | InputError

    @property
    def details(self) -> list[str]:
        if isinstance(self.answer, Unread):
            return [f"Reason: {self.answer.args[0]}."]
        lines = str(self.answer).splitlines()
        return [line for line in lines if line != f"It was read as {self.text}"]

    def __str__(self) -> str:
        return "\n    ".join([f"line {self.line}: {self.outcome}: {self.text}", *self.details])

    def as_json(self) -> dict[str, Any]:
        """Return plain data. A side is a string, since it may be a fraction."""
        verdict = self.answer if isinstance(self.answer, Verdict) else None
        example = None
        if verdict is not None and (found := verdict.counterexample):
            left, right = (TEXT(Number(side)) for side in (found.left, found.right))
            example = {"values": found.values, "left": left, "right": right}
        return {
            "line": self.line,
            "verdict": self.outcome,
            "statement": self.text,
            "range": None if verdict is None else verdict.range,
            "counterexample": example,
            "details": " ".join(self.details),
        }


class Formulas:
    """The formulas in a file's bytes. Iterating decides them, one after the other."""

    def __init__(self, content: bytes, label: str, system: str | None, name: str | None) -> None:
        if len(content) > limits.PROOF_FILE_BYTES:
            raise InputError(
                f"{label} passes the limit of {limits.PROOF_FILE_BYTES} bytes. Split it."
            )
        if nature := other_nature(content[:1000]):
            raise InputError(f"{label} seems to be {nature}. Save its formulas as plain text.")
        self.lines = re.split(r"\r\n?|\n", decode(content)[0].rstrip("\x1a"))
        self.system, self.entry = system and System(system), entry_of(self.lines)
        self.name = name or self.entry
        if self.entry and system:
            raise InputError(f"An entry has no plain S, so leave out {option('system')}.")
        try:
            if self.name:
                parse_name(self.name)
        except InputError as error:
            advice = f" Say what a(n) is, as in {option('name', 'terms:pell')}."
            raise InputError(f"{error}{'' if name else advice}") from None
        if not self.entry and not any(map(_has_statement, self.lines)):
            raise InputError(f"{label} has no statement. Give one on each line.")

    def __iter__(self) -> Iterator[Finding]:
        for line, text, found in self._passages():
            if isinstance(found, InputError):
                shown = "".join(c if c.isprintable() else " " for c in text)
                yield Finding(line, NOT_READ, shown, found)
                continue
            for identity in found:
                result = answer(identity)
                if self.entry and isinstance(result, Verdict):
                    result = _unless_excused(identity, result, found)
                outcome = (
                    UNDECIDED if isinstance(result, InputError) else PROVED if result else FALSE
                )
                yield Finding(line, outcome, str(identity), result)

    def _passages(self) -> Iterator[Passage]:
        if self.entry and self.name:
            yield from passages(self.lines, self.name)
            return
        for number, line in enumerate(self.lines, 1):
            if _has_statement(line):
                try:
                    yield Passage(number, line.strip(), read(line, self.system, self.name))
                except InputError as error:
                    yield Passage(number, line.strip(), error)

    def status(self, outcomes: list[str]) -> int:
        """Return the exit status. An entry has much that is no such formula, so less is asked."""
        if FALSE in outcomes:
            return 1
        is_settled = PROVED in outcomes if self.entry else set(outcomes) == {PROVED}
        return 0 if is_settled else 2


def _has_statement(line: str) -> bool:
    return line.strip()[:1] not in ("", "#")


def _unless_excused(
    identity: Identity, verdict: Verdict, neighbours: list[Identity]
) -> Verdict | Undecided:
    """Withhold a refutation if the condition of a neighbouring formula would rule out its case."""
    if not verdict.counterexample or identity.statement.conditions:
        return verdict
    case = {name: int(value) for name, value in verdict.counterexample.values.items()}
    for chain in (chain for other in neighbours for chain in other.statement.conditions):
        try:
            if set(variables(*chain.sides)) <= set(case) and not Evaluator(identity).holds(
                chain, case
            ):
                doubt = (
                    f"Undecided: it fails unless the condition {TEXT(chain)} beside it is its own."
                )
                return Undecided("\n".join([doubt, *reading(identity)]))
        except Undefined:
            continue
    return verdict
