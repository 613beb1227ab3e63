"""The formulas of a file, each with the conditions that stand on other lines or in other sentences.

A *group* is some lines that belong together: a paragraph of a list, or the lines of an entry that
share a signature. A line is cut into *clauses*. In a list, a line is one clause.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ...plumbing.errors import InputError
from ..formulas.trees import Chain, Statement, variables
from .documents import NoClaim
from .identities import Identity
from .initial_values import apart_from, initial_terms
from .oeis_entries import Line
from .scanning import IFF, KEYWORD, LETTER, MARK, OTHERWISE, RELATION, Unread, variable_name
from .surroundings import Surroundings

Reader = Callable[[str], list[Identity]]

_MOST_NEIGHBOURS = 20  # A counterexample is held against so many conditions or initial values.

_UNFINISHED = re.compile(rf"(?:[-−+*/=(]|\b{KEYWORD}|\botherwise)\Z")
_GOES_ON = re.compile(
    rf"{MARK}*+(?:[=+*/]|[-−](?![^,;]*{RELATION})|\\?p?mod\b|\(mod\b|(?![A-Z]){OTHERWISE}|{IFF})"
)
_VARIABLE = f"(?<![a-zA-Z]){LETTER}"
_HAS_FORMULA = re.compile(r"[A-Za-z0-9}]\(.*\).*(?:[=<>]| is )|[gG]\.f\.")
_HEAD_CHARACTERS = 200  # If a line has a formula, it shows within so many characters.


class Clause(NamedTuple):
    """Some text, with its statements or the reason why it has none."""

    text: str
    statements: tuple[Identity, ...] = ()
    reason: str = ""
    is_condition: bool = False  # It is read, and has only conditions.
    is_remark: bool = False  # It is an example, a proof or a series, and so limits nothing.
    cut_from: str = ""  # The unread rest of its sentence.
    has_far_condition: bool = False  # It got one from another clause.


class Passage(NamedTuple):
    """A clause, the line on which it starts, and what stands beside it."""

    line: int
    clause: Clause
    beside: tuple[Surroundings, Surroundings]  # On its line, and in its group.

    def doubt(self, statement: Statement) -> str | None:
        """Return unread text that could be a condition of one of its statements."""
        names = variables(*statement.sides)
        doubts = [self.clause.cut_from, *(near.doubt(names) for near in self.beside)]
        return next(filter(None, doubts), None)

    def is_crowded(self, statement: Statement) -> bool:
        """Tell whether more stands beside a statement than a counterexample is held against."""
        free = _unlimited(statement)
        sizes = [len(near.conditions.get(name, ())) for near in self.beside for name in free]
        sizes += [len(near.initial_terms) for near in self.beside if variables(*statement.sides)]
        return max(sizes, default=0) > _MOST_NEIGHBOURS

    def exceptions(self, statement: Statement) -> list[Chain]:
        """Return the conditions that leave out the initial values on a statement's own line."""
        of_line, _ = self.beside
        return apart_from(statement, of_line.initial_terms)

    def tacit(self, statement: Statement) -> list[Chain]:
        """Return the conditions that a statement may share with its neighbours.

        They leave out other lines' initial values, or are on variables that it leaves free.
        """
        _, of_group = self.beside
        found = apart_from(statement, of_group.initial_terms)
        for name in _unlimited(statement):
            found += [chain for near in self.beside for chain in near.conditions.get(name, ())]
        return [chain for chain in dict.fromkeys(found) if chain not in self.exceptions(statement)]


def _unlimited(statement: Statement) -> list[str]:
    limited = variables(*(side for chain in statement.conditions for side in chain.sides))
    return [name for name in variables(*statement.claim.sides) if name not in limited]


def attempt(text: str, reader: Reader) -> Clause:
    """Read a text. Of an error only the words are kept, since it holds on to the whole parser."""
    try:
        return Clause(text, tuple(reader(text)))
    except NoClaim:
        return Clause(
            text,
            reason="it has only conditions, and no formula that they clearly belong to",
            is_condition=True,
        )
    except InputError as error:
        reason = error.args[0] if isinstance(error, Unread) else str(error)
        return Clause(text, reason=reason.removesuffix("."))


def in_list(lines: Iterable[Line], reader: Reader) -> Iterator[Passage]:
    """Read one statement a line. A blank line or a comment ends a group.

    >>> from .documents import read
    >>> [passage] = in_list([Line(1, "For n > 0,"), Line(2, "S(2n) = S(n)")], read)
    >>> print(passage.line, *passage.clause.statements)
    2 S(2n) = S(n), n > 0
    """
    groups: list[list[Line]] = [[]]
    for number, text in lines:
        if text and not text.startswith("#"):
            groups[-1].append(Line(number, text))
        elif groups[-1] and not groups[-1][-1].text.endswith(":") and _has_formula(groups[-1][-1]):
            groups.append([])
    for group in groups:
        read_lines = [(line, [attempt(line.text, reader)]) for line in rejoined(group)]
        yield from in_group(read_lines, reader, is_block=False, shares_initial_values=False)


def rejoined(lines: list[Line]) -> list[Line]:
    """Make one line of each formula that is wrapped."""
    wrapped: list[list[Line]] = []
    for line in lines:
        if wrapped and (_UNFINISHED.search(wrapped[-1][-1].text) or _GOES_ON.match(line.text)):
            wrapped[-1].append(line)
        else:
            wrapped.append([line])
    return [Line(parts[0].number, " ".join(part.text for part in parts)) for parts in wrapped]


def _has_formula(line: Line) -> bool:
    return bool(_HAS_FORMULA.search(line.text[:_HEAD_CHARACTERS]))


def in_group(
    lines: list[tuple[Line, list[Clause]]],
    reader: Reader,
    *,
    is_block: bool,
    shares_initial_values: bool,
) -> Iterator[Passage]:
    """Give each clause of a group its conditions and its surroundings.

    A line with a formula of its own speaks only for itself, unless the group `is_block`.
    """
    of_group = Surroundings()
    passages: list[Passage] = []
    audience: dict[int, Surroundings] = {}
    for line, clauses in lines:
        of_line = Surroundings()
        audience[line.number] = of_line if _has_formula(line) and not is_block else of_group
        passages += [Passage(line.number, clause, (of_line, of_group)) for clause in clauses]

    passages = _with_far_conditions(passages, reader)
    for number, clause, (of_line, _) in passages:
        if not (clause.statements or clause.is_remark):
            of_line.add_unread(clause.text)
            audience[number].add_unread(clause.text)
        for identity in clause.statements:
            if clause.has_far_condition:
                of_group.add_conditions(identity.statement)
            elif not initial_terms(identity.statement):
                audience[number].add_conditions(identity.statement)
            of_line.add_initial_values(identity.statement)
            if shares_initial_values:
                of_group.add_initial_values(identity.statement)
    return iter(passages)


def _with_far_conditions(passages: list[Passage], reader: Reader) -> list[Passage]:
    """Give each clause that has only conditions to the formulas that it heads or closes."""
    passages, spent = list(passages), set()
    for i, (_, alone, _) in enumerate(passages):
        if not alone.is_condition:
            continue
        letters = {variable_name(letter) for letter in re.findall(_VARIABLE, alone.text)}
        for j in [*_reach(passages, i)]:
            clause = passages[j].clause
            names = {v for found in clause.statements for v in variables(*found.statement.sides)}
            if not names & letters:
                continue
            joined = attempt(f"{clause.text.rstrip(' .,;')}. {alone.text}", reader)
            if len(joined.statements) == len(clause.statements):
                whole = joined._replace(cut_from=clause.cut_from, has_far_condition=True)
                spent.add(i)
            else:
                whole = clause._replace(cut_from=alone.text)
            passages[j] = passages[j]._replace(clause=whole)
    return [passage for i, passage in enumerate(passages) if i not in spent]


def _reach(passages: list[Passage], i: int) -> Iterator[int]:
    """Yield the clauses for which the conditions in clause i are meant.

    They head what follows if they come first, or end in a colon or a comma. That is all up to the
    next conditions, but with a comma only the rest of their sentence. Else they close the line
    of the clause before them.
    """
    text, line = passages[i].clause.text, passages[i].line
    opens_line = 0 < i < len(passages) - 1 and passages[i - 1].line != line == passages[i + 1].line
    ends_open = text.endswith(":") or (text.endswith(",") and not text[0].islower())
    if i == 0 or opens_line or ends_open:
        j = i + 1
        while j < len(passages) and passages[j].clause.is_condition and j - i < _MOST_NEIGHBOURS:
            j += 1
        while j < len(passages) and not passages[j].clause.is_condition:
            yield j
            if text.endswith(",") and not passages[j].clause.text.endswith((",", ";")):
                return
            j += 1
    else:
        earlier = range(i - 1, max(i - 1 - _MOST_NEIGHBOURS, -1), -1)
        formulas = [j for j in earlier if not passages[j].clause.is_condition]
        yield from (j for j in formulas if passages[j].line == passages[formulas[0]].line)
