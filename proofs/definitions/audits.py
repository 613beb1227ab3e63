"""The audit of a file: a plain list of statements, or an OEIS entry, which may define itself."""

from collections.abc import Iterator, Mapping
from functools import partial

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError, printable
from ...plumbing.integers import brief
from ...plumbing.text import decode, other_nature
from ...words.data.names import parse_name
from ...words.data.own import Name, OwnSequence
from ...words.systems import System
from ..formulas.trees import Statement
from ..reading import entry_formulas
from ..reading.documents import read
from ..reading.oeis_entries import Entry, lines_of, read_entry
from ..reading.passages import in_list
from ..reading.symbols import Entries, Names, is_ours
from ..statements.files import FALSE, PROVED, Finding, findings

_COMPARED_TERMS = 200  # An entry prints fewer, so only a made-up one has more.


class Formulas:
    """The formulas in a file's bytes. Iterating decides them, one after the other.

    >>> formulas = Formulas(b"S(0) = 1\\nS(n) = 1", "The list")
    >>> [finding.outcome for finding in formulas]
    ['proved', 'false']
    """

    def __init__(
        self,
        content: bytes,
        label: str,
        system: str | None = None,
        name: Name | None = None,
        sequences: Mapping[str, Name] | None = None,
        entries: Entries | None = None,
    ) -> None:
        if len(content) > limits.PROOF_FILE_BYTES:
            raise InputError(
                f"{label} passes the limit of {limits.PROOF_FILE_BYTES} bytes. Split it."
            )
        if nature := other_nature(content[:1000].rstrip(b"\x1a")):
            raise InputError(f"{label} seems to be {nature}. Save its formulas as plain text.")
        text = decode(content)[0]
        self.entry = read_entry(text)
        self.sequence: OwnSequence | None = None  # Only an entry that gives its own has one.
        self.defining: list[Statement] = []
        chosen, sequences = System(system) if system else None, dict(sequences or {})
        reader = partial(read, system=chosen, name=name, sequences=sequences, entries=entries)
        Names.of(
            "", chosen, name, sequences
        )  # A wrong name is refused once, and not on every line.

        if self.entry:
            name = self._name_of(self.entry, label, chosen, name, entries)
            if self.entry.number and not is_ours(self.entry.number):
                sequences.setdefault(self.entry.number, name)
            self.passages = entry_formulas.passages(self.entry, name, sequences, entries)
            return
        lines = lines_of(text)
        if all(line.text[:1] in ("", "#") for line in lines):
            raise InputError(f"{label} has no statement. Give one on each line.")
        self.passages = in_list(lines, reader)

    def _name_of(
        self,
        entry: Entry,
        label: str,
        system: System | None,
        name: Name | None,
        entries: Entries | None,
    ) -> Name:
        """Return what `a` is: the data that is named, our own entry, or what the entry defines."""
        if not entry.formulas and not (entry.name and "=" in entry.name.text):
            raise InputError("The entry has no %F line, so there is no formula to decide.")
        if name := name or (entry.number if is_ours(entry.number) else None):
            if system and system != parse_name(name).system:
                raise InputError(f"An entry has no plain S, so leave out {option('system')}.")
            _require_same_terms(entry, name)
            return name
        if entry.offset is None or not entry.terms:
            raise InputError(
                "The entry is none of ours, and this copy lacks its terms or its offset. Copy it "
                f"whole, or say what a(n) is, as in {option('name', 'terms:pell')}."
            )
        from .in_entries import sequence_of  # A list of statements is spared this import.

        sure = partial(entry_formulas.sure_statements, entry)
        self.sequence, defining = sequence_of(entry, sure, label, system, entries)
        self.defining = [identity.statement for identity in defining]
        return self.sequence

    @property
    def standing(self) -> str:
        """Say how an entry's sequence is known, if that is from the entry itself."""
        if not (self.entry and self.sequence):
            return ""
        terms = f"{len(self.entry.terms)} terms, from n = {self.entry.offset}"
        if not (equations := self.sequence.origin.equations):
            return (
                f"No formulas were found that define the entry and give its {terms}. Those terms "
                "can refute a formula, and prove none."
            )
        defined = f"The entry is defined by {'; '.join(equations)}. That gives its {terms}."
        if not self.sequence.data.kind.regular:
            return f"{defined} No matrices were found for it, so it can only refute a formula."
        return defined

    def __iter__(self) -> Iterator[Finding]:
        return findings(self.passages, self.defining)

    def status(self, outcomes: list[str]) -> int:
        """Return the exit status. An entry has much that is no such formula, so less is asked."""
        if FALSE in outcomes:
            return 1
        is_settled = PROVED in outcomes if self.entry else set(outcomes) == {PROVED}
        return 0 if is_settled else 2


def _require_same_terms(entry: Entry, name: Name) -> None:
    """Refuse to take some data for an entry whose terms it does not have."""
    if entry.offset is None:
        return
    data = parse_name(name)
    last = data.origin.last if data.origin else None
    for n, term in enumerate(entry.terms[:_COMPARED_TERMS], entry.offset):
        if last is not None and n > last:
            return
        if n < data.offset or data.value(n) != term:
            other = f"starts at n = {data.offset}"
            if n >= data.offset:
                other = f"has {brief(data.value(n))} there"
            raise InputError(
                f"The entry has a({n}) = {brief(term)}, and {printable(data.spelling)} {other}. "
                f"Check the entry's terms and offset, and any {option('name')}."
            )
