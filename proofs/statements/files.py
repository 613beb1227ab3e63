"""Deciding the statements of a file: a plain list, or an entry of the OEIS."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...plumbing.text import decode, other_nature
from ...words.data.names import parse_name
from ...words.systems import System
from ..formulas.printing import TEXT
from ..formulas.trees import Call, Chain, Number, Statement, variables
from ..reading.documents import read
from ..reading.entry_formulas import Passage, entry_of, passages, unlimited
from ..reading.identities import Identity
from ..reading.scanning import Unread
from .deciding import answer
from .verdicts import Undecided, Verdict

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
        self.system, entry = system and System(system), entry_of(self.lines)
        self.name, self.is_entry = name or entry, entry is not None
        if self.is_entry and system:
            raise InputError(f"An entry has no plain S, so leave out {option('system')}.")
        try:
            if self.name == "":
                raise InputError("The entry's lines do not all have its A-number.")
            if self.name:
                parse_name(self.name)
        except InputError as error:
            advice = f" Say what a(n) is, as in {option('name', 'terms:pell')}."
            raise InputError(f"{error}{'' if name else advice}") from None
        numbered = enumerate(map(str.strip, self.lines), 1)
        self.listed = [(number, line) for number, line in numbered if line[:1] not in ("", "#")]
        if not self.listed:
            raise InputError(f"{label} has no statement. Give one on each line.")

    def __iter__(self) -> Iterator[Finding]:
        texts = passages(self.lines, self.name or "") if self.is_entry else self._read_list()
        for line, text, found, neighbours in texts:
            if isinstance(found, InputError):
                shown = "".join(c if c.isprintable() else " " for c in text)
                yield Finding(line, NOT_READ, shown, found)
                continue
            for identity in found:
                result = _fair_answer(identity, neighbours)
                yield Finding(line, _outcome(result), str(identity), result)

    def _read_list(self) -> Iterator[Passage]:
        for number, line in self.listed:
            try:
                yield Passage(number, line, read(line, self.system, self.name))
            except InputError as error:
                yield Passage(number, line, error)

    def status(self, outcomes: list[str]) -> int:
        """Return the exit status. An entry has much that is no such formula, so less is asked."""
        if FALSE in outcomes:
            return 1
        is_settled = PROVED in outcomes if self.is_entry else set(outcomes) == {PROVED}
        return 0 if is_settled else 2


def _outcome(result: Verdict | InputError) -> str:
    return UNDECIDED if isinstance(result, InputError) else PROVED if result else FALSE


def _fair_answer(identity: Identity, neighbours: Sequence[Identity]) -> Verdict | InputError:
    """Decide a statement. It is false only if it also fails where its neighbours leave it room.

    Their conditions may be meant for it too, and their initial values may be exceptions to it.
    """
    result = answer(identity)
    if _outcome(result) != FALSE:
        return result
    statement, free = identity.statement, set(unlimited(identity))
    chains = [chain for other in neighbours for chain in other.statement.conditions]
    if isinstance(term := statement.claim.sides[0], Call):
        for side in (side for other in neighbours for side in other.statement.claim.sides[:-1]):
            if isinstance(side, Call) and side.name == term.name and not variables(side):
                chains.append(Chain((term.argument, side.argument), ("!=",)))
    tacit = [chain for chain in dict.fromkeys(chains) if free & {*variables(*chain.sides)}]
    narrow = Statement(statement.claim, (*statement.conditions, *tacit))
    result_there = answer(identity._replace(statement=narrow)) if tacit else result
    if _outcome(result_there) == FALSE:
        return result_there
    doubt = f"Undecided: the formulas beside it may imply {', '.join(map(TEXT, tacit))}."
    return Undecided(f"{doubt} As it stands, it fails:\n{result}")
