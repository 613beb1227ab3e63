"""Walnut's automaton files: a header with the digits, then states, each with its transitions."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from ..automata import START, Automaton, intersection
from ..plumbing import limits
from ..plumbing.errors import quoted
from ..plumbing.text import decode
from .builtin import ALIASES, NICKNAMES
from .letters import ALPHABET, DIGITS, Fault
from .padding import padded, unpadded
from .spellings import language_of
from .subsets import Nondeterministic, backwards, determinized

# The systems that come with Walnut, which a header may name.
_SHIPPED = [name[4:] for name in [*ALIASES, *NICKNAMES] if name.startswith("msd_")]

_INTEGER = r"[-+]?[0-9]{1,18}"
_TRACK = re.compile(r"\{[^{}]*\}|\w+")
_STATE = re.compile(rf"([0-9]{{1,18}}) ({_INTEGER})")
_TRANSITION = re.compile(rf"(\*|{_INTEGER}) ?-> ?([0-9]{{1,18}}(?: [0-9]{{1,18}})*)")
_NEGATIVE = "a negative base, whose numbers are not in radix order. Its n would not be ours."


class _Line(NamedTuple):
    number: int
    text: str

    def fault(self, cause: str) -> Fault:
        return Fault(f"At line {self.number}, {quoted(self.text)}: {cause}")


class _Header(NamedTuple):
    """If it names a system, it has that system's automaton and says msd or lsd."""

    letters: str
    system: Automaton | None = None
    direction: str | None = None


def read(path: str) -> Automaton:
    """Return an automaton of the words of a file: most significant digit first, and unpadded."""
    if not path:
        raise Fault("The path is missing. An example is walnut:msd_fib.txt.")
    file = Path(os.path.expanduser(path))
    lines = _lines(file)
    if not lines:
        raise Fault("The file has no automaton: it is empty, or all comments.")
    if is_negative(file.name):
        raise Fault(f"By its name, the file is {_NEGATIVE}")
    header = _header(lines[0])
    by_name = direction_of(file.name)
    if by_name and header.direction and by_name != header.direction:
        raise lines[0].fault(
            f"this says {header.direction}, but the file's name says {by_name}. Change one of them."
        )
    if len(lines) == 1:
        raise lines[0].fault("no state follows the header.")
    written = _body(lines[1:], header.letters)
    if "lsd" in (by_name, header.direction):
        written = backwards(written)
    automaton = determinized(written)
    if header.system:
        automaton = intersection(automaton, padded(header.system, header.letters))
    return unpadded(automaton)


def direction_of(name: str) -> str | None:
    """Return msd or lsd, if a file's name says which digit is read first."""
    return name[:3].lower() if name.lower().startswith(("msd_", "lsd_")) else None


def is_negative(name: str) -> bool:
    """Tell whether Walnut takes the name of a file or a system for that of a negative base."""
    return bool(re.match(r"([ml]sd_?)?neg_", name.lower()))


def order_note(path: str) -> str | None:
    """Say so if Walnut would take the order of the words from another file."""
    order = os.path.splitext(os.path.expanduser(path))[0] + "_less_than.txt"
    if not os.path.exists(order):
        return None
    return (
        f"{os.path.basename(order)} is not read: here n counts the words in radix order. "
        "If that file gives another order, Walnut's n is not ours."
    )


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
    return [_Line(number, line) for number, line in enumerate(bare, 1) if line]


def _header(line: _Line) -> _Header:
    if line.text.lower() in ("true", "false"):
        raise line.fault("the file is a truth value. It has no track, and so no words.")
    tracks = _TRACK.findall(line.text)
    if _TRACK.sub("", line.text).strip() or _STATE.fullmatch(line.text):
        raise line.fault("the header must come first. It is a set such as {0, 1}, or msd_2.")
    if len(tracks) > 1:
        raise line.fault(f"the automaton has {len(tracks)} tracks. Only one track makes a system.")
    if line.text.startswith("{"):
        return _Header(_listed_letters(line))

    if is_negative(line.text):
        raise line.fault(f"this is {_NEGATIVE}")
    name = re.sub(r"^[ml]sd_?", "", line.text.lower())
    if name not in [*_SHIPPED, *map(str, range(2, len(DIGITS) + 1))]:
        raise line.fault(
            f"the header names no known system. It may name a base from 2 to {len(DIGITS)} or one "
            f"of {', '.join(_SHIPPED)}, or else list the digits, as in {{0, 1}}."
        )
    system = language_of(f"msd_{name}").automaton
    return _Header(system.letters, system, "lsd" if line.text[:3].lower() == "lsd" else "msd")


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
    """Read the states in the order of their declarations, so that the first is the start."""
    places: dict[int, int] = {}
    accepting = 0
    transitions: list[tuple[int, _Line, re.Match[str]]] = []
    for line in lines:
        if match := _STATE.fullmatch(line.text):
            if int(match[1]) in places:
                raise line.fault(f"state {match[1]} is declared twice.")
            if len(places) == limits.WORKING_STATES:
                raise line.fault(
                    f"the file has too many states: more than {limits.WORKING_STATES}."
                )
            if int(match[2]) != 0:
                accepting |= 1 << len(places)
            places[int(match[1])] = len(places)
        elif match := _TRANSITION.fullmatch(line.text):
            if not places:
                raise line.fault("a transition must come under a state, such as '0 1'.")
            transitions.append((len(places) - 1, line, match))
        else:
            raise line.fault("this is neither a state ('0 1') nor a transition ('1 -> 0').")

    columns = {ALPHABET.index(letter): a for a, letter in enumerate(letters)}
    moves = [[0] * len(letters) for _ in places]
    for state, line, match in transitions:
        if match[1] != "*" and int(match[1]) not in columns:
            raise line.fault(f"the header has no digit {match[1]}.")
        numbers = set(map(int, match[2].split()))
        if undeclared := numbers - places.keys():
            raise line.fault(f"state {min(undeclared)} is never declared.")
        targets = sum(1 << places[number] for number in numbers)
        for digit in columns if match[1] == "*" else [int(match[1])]:
            if moves[state][columns[digit]] not in (0, targets):
                raise line.fault(
                    f"this state already has another line for the digit {digit}. That is "
                    "ambiguous: Walnut 8 unites the two, and Walnut 6 keeps the later. Give each "
                    "digit one line, with all its targets."
                )
            moves[state][columns[digit]] = targets
    return Nondeterministic(letters, 1 << START, moves, accepting)
