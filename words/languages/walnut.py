"""Walnut's automaton files: a header with the digits, then states, each with its transitions."""

import os
import re
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.errors import quoted
from ...plumbing.text import decode
from ..automata import START, Automaton, intersection, minimal
from .builtin import ALIASES, NICKNAMES
from .letters import ALPHABET, DIGITS, Fault
from .naming import by_name
from .ostrowski import ostrowski
from .padding import padded, unpadded
from .subsets import Nondeterministic, backwards, determinized

# The systems that come with Walnut, which a header may name.
_SHIPPED = [name.removeprefix("msd_") for name in [*ALIASES, *NICKNAMES] if name.startswith("msd_")]

_NUMBER = "[0-9]{1,18}"
_INTEGER = f"[-+]?{_NUMBER}"
_TRACK = re.compile(r"\{[^{}]*\}|\w+")
_DIRECTION = re.compile(r"^[ml]sd_?", re.IGNORECASE)
_STATE = re.compile(rf"(?P<state>{_NUMBER}) (?P<output>{_INTEGER})")
_TRANSITION = re.compile(rf"(?P<digit>\*|{_INTEGER}) ?-> ?(?P<targets>{_NUMBER}(?: {_NUMBER})*)")
_RULE = re.compile(r"[0-9\[\]]+ ?-> ?[0-9\[\]]+")
_NEGATIVE = "a negative base, whose numbers are not in radix order. Its n would not be ours."


class _Line(NamedTuple):
    number: int
    text: str

    def fault(self, cause: str) -> Fault:
        return Fault(f"At line {self.number}, {quoted(self.text)}: {cause}")


class _Transition(NamedTuple):
    source: int
    digit: str  # Or * for all.
    targets: str
    line: _Line


def read(path: str, readers: tuple[Path, ...] = ()) -> Automaton:
    """Return an automaton of the words of a file: most significant digit first, and unpadded.

    `readers` are the files whose headers led to this one.
    """
    if not path:
        raise Fault("The path is missing. An example is walnut:msd_fib.txt.")
    file = _absolute(path)
    header, *body = _lines(file)
    if is_negative(file.name):
        raise Fault(f"By its name, the file is {_NEGATIVE}")
    _require_one_track(header, body)
    system, direction = None, direction_of(file.name)
    if header.text.startswith("{"):
        letters = _listed_letters(header)
    else:
        system = _system(header, (*readers, file))
        letters = "0" + system.letters.removeprefix("0")
        stated = "lsd" if header.text.lower().startswith("lsd") else "msd"
        if direction not in (None, stated):
            raise header.fault(
                f"this says {stated}, but the file's name says {direction}. Change one of them."
            )
        direction = stated
    if not body:
        raise header.fault("no state follows the header.")
    written = _body(body, letters)
    automaton = determinized(backwards(written) if direction == "lsd" else written)
    if system:
        automaton = intersection(automaton, padded(system, letters))
    return unpadded(automaton)


def direction_of(name: str) -> str | None:
    """Return msd or lsd, if a file's name says which digit is read first.

    >>> direction_of("LSD_fib.txt"), direction_of("mine.txt")
    ('lsd', None)
    """
    return name[:3].lower() if name.lower().startswith(("msd_", "lsd_")) else None


def is_negative(name: str) -> bool:
    """Tell whether Walnut takes the name of a file or a system for that of a negative base.

    >>> is_negative("msd_neg_2"), is_negative("msd_2")
    (True, False)
    """
    return bool(re.match(r"([ml]sd_?)?neg_", name.lower()))


def other_files_note(path: str) -> str | None:
    """Name the files that gave the header its meaning, and those from which Walnut has an order."""
    files, notes = (_absolute(path),), []
    while True:
        header = _lines(files[-1])[0]
        base = _custom_base(header, files)
        if base is None:
            break
        notes.append(f"The header {header.text} is read from {base}.")
        files += (base,)
    for order in (file.with_name(f"{file.stem}_less_than.txt") for file in files):
        if os.path.exists(order):
            notes.append(
                f"{order.name} is not read: here n counts the words in radix order. "
                "If that file gives another order, Walnut's n is not ours."
            )
    return " ".join(notes) or None


def _absolute(path: str) -> Path:
    return Path(os.path.abspath(os.path.expanduser(path)))


def _lines(file: Path) -> list[_Line]:
    """Return the lines that say something, with single blanks."""
    try:
        if not file.is_file():
            raise Fault("It is not a file." if file.exists() else "There is no such file.")
        with file.open("rb") as stream:
            content = stream.read(limits.WALNUT_BYTES + 1)
    except OSError as error:
        raise Fault(f"The file cannot be read: {error.strerror}.") from None
    if len(content) > limits.WALNUT_BYTES:
        raise Fault(
            f"The file is past the limit of {limits.WALNUT_BYTES} bytes, which is far more than an "
            f"automaton within the limit of {limits.STATES} states needs."
        )
    # Only comments can hold more than ASCII, so a guessed encoding does no harm.
    text, _ = decode(content)
    texts = re.split(r"\r\n|\r|\n", text.lstrip("\ufeff").removesuffix("\x1a"))
    bare = (" ".join(line.partition("#")[0].split()) for line in texts)
    if lines := [_Line(number, line) for number, line in enumerate(bare, 1) if line]:
        return lines
    raise Fault("The file has no automaton: it is empty, or all comments.")


def _require_one_track(header: _Line, body: list[_Line]) -> None:
    if header.text.lower() in ("true", "false"):
        raise header.fault("the file is a truth value. It has no track, and so no words.")
    if all(_RULE.fullmatch(line.text) for line in [header, *body]):
        rules = ",".join(sorted(line.text.replace(" ", "") for line in [header, *body]))
        for digit, letter in enumerate(ALPHABET):  # Walnut writes the letter ten as [10].
            rules = rules.replace(f"[{digit}]", letter)
        raise Fault(f'It is a morphism. For its Dumont-Thomas system, write "morphism:{rules}".')
    if _TRACK.sub("", header.text).strip() or _STATE.fullmatch(header.text):
        raise header.fault("the header must come first. It is a set such as {0, 1}, or msd_2.")
    if (tracks := len(_TRACK.findall(header.text))) > 1:
        raise header.fault(f"the automaton has {tracks} tracks. Only one track makes a system.")


def _system(header: _Line, readers: tuple[Path, ...]) -> Automaton:
    """Return the system that a header names: the user's own, or else one that comes with Walnut."""
    if is_negative(header.text):
        raise header.fault(f"this is {_NEGATIVE}")
    if base := _custom_base(header, readers):
        try:
            return minimal(read(str(base), readers), limits.STATES)
        except Fault as fault:
            raise Fault(f"Its header {header.text} is read from {base}. {fault}") from None
    name = _DIRECTION.sub("", header.text)
    if name.lower() not in [*_SHIPPED, *map(str, range(2, len(DIGITS) + 1))]:
        raise header.fault(
            f"the header names no known system. Put msd_{name}.txt in a folder Custom Bases beside "
            f"this file's folder. Or name a base from 2 to {len(DIGITS)} or one of "
            f"{', '.join(_SHIPPED)}, or list the digits, as in {{0, 1}}."
        )
    meaning = NICKNAMES.get(f"msd_{name.lower()}", f"msd_{name}")
    _, is_ostrowski, quotients = meaning.partition("ostrowski:")
    return ostrowski(quotients) if is_ostrowski else by_name(meaning).automaton


def _custom_base(header: _Line, readers: tuple[Path, ...]) -> Path | None:
    """Find the header's file in the nearest `Custom Bases`. The other direction's will do too."""
    directions = ["lsd", "msd"] if header.text.lower().startswith("lsd") else ["msd", "lsd"]
    for folder, direction in product(readers[-1].parents, directions):
        base = folder / "Custom Bases" / f"{direction}_{_DIRECTION.sub('', header.text)}.txt"
        if base not in readers and os.path.isfile(base):
            return base
    return None


def _listed_letters(line: _Line) -> str:
    items = [item.strip() for item in line.text[1:-1].split(",")]
    if not all(re.fullmatch(_INTEGER, item) for item in items):
        raise line.fault("a set of digits is integers with commas between them, as in {0, 1}.")
    digits = sorted(set(map(int, items)))
    if digits[0] < 0:
        raise line.fault("with a negative digit, the numbers are not in radix order.")
    if digits[-1] >= len(ALPHABET):
        raise line.fault(f"the largest digit that has a letter is {len(ALPHABET) - 1}, which is z.")
    if len(set(digits) - {0}) > len(DIGITS):  # 0 may be only padding, and so no letter.
        raise line.fault(f"that is {len(digits)} letters, and the limit is {len(DIGITS)}.")
    return "".join(ALPHABET[digit] for digit in digits)


def _body(lines: list[_Line], letters: str) -> Nondeterministic:
    """Read the states in the order of their declarations, so that the first is the start.

    >>> lines = [_Line(1, "7 1"), _Line(2, "0 -> 7"), _Line(3, "1 -> 7")]
    >>> _body(lines, "01")
    Nondeterministic(letters='01', start=1, moves=[[1, 1]], accepting=1)
    """
    places: dict[int, int] = {}  # Our number for each state of the file.
    accepting = 0
    transitions: list[_Transition] = []
    for line in lines:
        if match := _STATE.fullmatch(line.text):
            state = int(match["state"])
            if state in places:
                raise line.fault(f"state {match['state']} is declared twice.")
            if len(places) == limits.WORKING_STATES:
                raise line.fault(
                    f"the file has too many states: more than {limits.WORKING_STATES}."
                )
            if int(match["output"]) != 0:
                accepting |= 1 << len(places)
            places[state] = len(places)
        elif match := _TRANSITION.fullmatch(line.text):
            if not places:
                raise line.fault("a transition must come under a state, such as '0 1'.")
            transitions.append(_Transition(len(places) - 1, match["digit"], match["targets"], line))
        else:
            raise line.fault("this is neither a state ('0 1') nor a transition ('1 -> 0').")
    return Nondeterministic(letters, 1 << START, _moves(transitions, places, letters), accepting)


def _moves(transitions: list[_Transition], places: dict[int, int], letters: str) -> list[list[int]]:
    """Return the set of targets of each state and letter, as a bit mask."""
    columns = {ALPHABET.index(letter): a for a, letter in enumerate(letters)}
    moves = [[0] * len(letters) for _ in places]
    for state, typed_digit, typed_targets, line in transitions:
        digits = list(columns) if typed_digit == "*" else [int(typed_digit)]
        if digits[0] not in columns:
            raise line.fault(f"the header has no digit {typed_digit}.")
        numbers = set(map(int, typed_targets.split()))
        if undeclared := numbers - places.keys():
            raise line.fault(f"state {min(undeclared)} is never declared.")
        targets = sum(1 << places[number] for number in numbers)
        for digit in digits:
            if moves[state][columns[digit]] not in (0, targets):
                raise line.fault(
                    f"this state already has another line for the digit {digit}. That is "
                    "ambiguous: Walnut 8 unites the two, and Walnut 6 keeps the later. Give each "
                    "digit one line, with all its targets."
                )
            moves[state][columns[digit]] = targets
    return moves
