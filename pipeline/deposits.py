"""A built folder's account of itself: README.md for a reader, and datapackage.json for a program.

Neither has a date, a path of this computer, or anything that depends on how much is stored.
"""

import json
import re
from pathlib import Path
from typing import Any, NamedTuple

from .. import __version__
from ..checks.bfiles.manifest import KEY, MANIFEST, hash_of
from ..checks.database.verifier import Outcome
from ..plumbing.advice import command, in_shell
from ..schema import metadata
from ..words.automata import DEAD
from ..words.data.names import PAPER
from ..words.data.sequences import Data
from ..words.systems import System

TITLE = "Generalized Pascal triangles of words"
CITATION = (
    "Julien Leroy, Michel Rigo and Manon Stipulanti, Counting the number of non-zero coefficients "
    "in rows of generalized Pascal triangles, Discrete Mathematics 340 (2017) 862-881"
)
DOI = "https://doi.org/10.1016/j.disc.2017.01.003"

_TERMS = (
    "A system is a regular language. Its words are numbered from 0, by length and then "
    "lexicographically, and rep(n) is word number n. A scattered subword is a subsequence."
)
_SHOWN_WORDS = 10
_TYPES = {"word": "string", "levels": "array", "subtrees": "array"}
_FORMATS = {
    ".tex": {"format": "tex", "mediatype": "application/x-tex"},
    ".md": {"format": "md", "mediatype": "text/markdown"},
    ".txt": {"format": "txt", "mediatype": "text/plain"},
    ".csv": {"format": "csv", "mediatype": "text/csv"},
}


class File(NamedTuple):
    """A file of the folder. If it has `data`, that goes to n = `last`: a row, if it has rows."""

    path: str
    data: Data | None = None
    last: int = 0
    about: str = ""  # What it is, if it has no data.

    @property
    def is_bfile(self) -> bool:
        return self.path.startswith("bfiles/")

    @property
    def is_recomputed(self) -> bool:
        return self.is_bfile or self.path.endswith(".csv")

    @property
    def extent(self) -> str:
        """Say how far the data goes. The b-file of a triangle has one running index."""
        assert self.data, "only data has a range"
        index = "index" if self.is_bfile and self.data.shape.is_triangle else "n"
        return f"{index} = {self.data.offset}..{self.last}"


class Deposit(NamedTuple):
    """The systems, each with a definition that works inside the folder; the files; the checks."""

    definitions: dict[System, str]
    files: list[File]
    outcomes: list[Outcome]

    def command(self) -> str:
        """Spell the command that makes the folder again, when it is run inside it."""
        systems = list(self.definitions.values())
        with in_shell(print):
            return command("build", *([] if systems == list(PAPER) else systems), output="again")

    def checks(self) -> dict[tuple[str, str, bool], list[str]]:
        """Map each check that passed, with its source and whether it is proved, to its systems."""
        systems: dict[tuple[str, str, bool], list[str]] = {}
        for found in self.outcomes:
            if found.outcome == "passed":
                systems.setdefault((found.check, found.source, found.proved), []).append(
                    found.system
                )
        return systems


def meaning(file: File) -> str:
    """Say what a file holds, in plain text.

    >>> from pascalwords.words.data.names import parse_name
    >>> meaning(File("csv/S.csv", parse_name("S")))
    'The number of distinct words that are scattered subwords of rep(n)'
    """
    data = file.data
    if not data:
        return file.about
    words = {"w": "rep(n)", "j": "rep(j)", "k": "rep(k)"}
    phrase = data.kind.meaning.format(L="words", P="prefixes of words", **words)
    if data.shape.is_triangle and file.is_bfile:
        phrase = f"triangle, read by rows with its zeros, of the {phrase}, for 0 <= k <= n"
    elif data.shape.is_triangle and file.is_recomputed:
        phrase += ", where it is not 0"
    elif data.shape.is_word:
        phrase += ", or 0 for the empty word"
    entry = f"OEIS {data.name}. " if data.is_entry else ""
    if data.is_source:
        return f"{entry}The {phrase}"
    return f"{entry}{_from_source(data)}, where f(n) is the {phrase}"


def _from_source(data: Data) -> str:
    """Say how an entry is made of its source f."""
    apart = [f"a({n}) = {value}" for n, value in enumerate(data.initial, data.offset)]
    if data.stern:
        rule = "a(2^j (2n+1)) = f(n)"
    else:
        shift = f"{data.shift:+}" if data.shift else ""
        constant = f"{data.add:+}" if data.add else ""
        rule = f"a(n) = f(n{shift}){constant}"
    return ", ".join([*apart, f"and then {rule}"]) if apart else rule


def _fields(file: File, data: Data) -> list[dict[str, Any]]:
    """Describe the columns of a b-file or a CSV file. Those of a table say what SQL says."""
    if file.is_bfile:
        value = "string" if data.shape.is_word else "integer"
        return [
            {"name": "n", "type": "integer", "description": "The index."},
            {"name": "value", "type": value, "description": "The term a(n)."},
        ]
    columns = metadata.tables[data.table].columns
    return [
        {"name": name, "type": _TYPES.get(name, "integer"), "description": columns[name].comment}
        for name in data.shape.columns or ("n", "value")
    ]


def datapackage(deposit: Deposit, folder: Path, earlier: dict[str, Any]) -> str:
    """Describe the files as they lie in the folder. Keys that a user added `earlier` are kept."""
    checks = [
        {"check": check, "source": source, "proved": proved, "systems": systems}
        for (check, source, proved), systems in deposit.checks().items()
    ]
    ours = {
        "$schema": "https://datapackage.org/profiles/2.0/datapackage.json",
        KEY: {
            "version": __version__,
            "command": deposit.command(),
            "systems": [_system(*pair) for pair in deposit.definitions.items()],
            "checks": checks,
        },
        "resources": [_resource(file, folder) for file in deposit.files],
    }
    defaults = {
        "name": "generalized-pascal-triangles",
        "title": TITLE,
        "description": _TERMS,
        "sources": [{"title": CITATION, "path": DOI}],
    }
    return json.dumps(defaults | earlier | ours, indent=1) + "\n"


def _system(system: System, definition: str) -> dict[str, Any]:
    letters, moves, accepting = system.minimal
    return {
        "name": system.name,
        "definition": definition,
        "letters": letters,
        "moves": [[None if target == DEAD else target for target in row] for row in moves],
        "accepting": accepting,
    }


def _resource(file: File, folder: Path) -> dict[str, Any]:
    path, data = folder / file.path, file.data
    resource: dict[str, Any] = {
        "name": file.path.lower().replace("/", "-"),
        "path": file.path,
        "description": meaning(file) + ".",
        **_FORMATS[path.suffix],
        "encoding": "utf-8",
        "bytes": path.stat().st_size,
        "hash": hash_of(path),
    }
    if data:
        resource["description"] += f" In {data.system.name}, for {file.extent}."
    if data and file.is_recomputed:
        # No cell is missing, and an empty one is the empty word.
        schema = {"fields": _fields(file, data), "missingValues": []}
        resource |= {"type": "table", "schema": schema}
        resource[KEY] = {"name": data.name, "first": data.offset, "last": file.last}
    if file.is_bfile:
        resource |= {"format": "csv", "dialect": {"delimiter": " ", "header": False}}
    return resource


def readme(deposit: Deposit) -> str:
    """Describe the folder in Markdown."""
    parts = [
        f"# {TITLE}",
        f"This folder was written by pascalwords {__version__}. {_TERMS} Every value is exact.",
        "## Checking it",
        f"`{MANIFEST}` lists each file with its SHA-256 hash, in the Data Package standard. With "
        "pascalwords installed, run this here. It holds each file against its hash, and computes "
        "every value of the b-files and CSV files again by a second method. It needs no database.",
        _block("pascalwords check ."),
        "To make the folder again, as the folder `again` and with the same bytes, run this here.",
        _block(deposit.command()),
    ]
    for system, definition in deposit.definitions.items():
        parts += _system_section(system, definition, deposit.files)
    if others := [file for file in deposit.files if not file.data]:
        rows = [(_code(file.path), _text(file.about)) for file in others]
        parts += ["## Other files", _table(("File", "Content"), rows)]
    parts += [*_columns_section(deposit.files), *_checks_section(deposit)]
    parts += [
        "## Citing it",
        f"Name pascalwords {__version__} as the software, and cite the paper that defines these "
        "triangles:",
        f"> {CITATION}. <{DOI}>",
    ]
    return "\n\n".join(parts) + "\n"


def _system_section(system: System, definition: str, files: list[File]) -> list[str]:
    words = [_code(word) if word else "ε" for word in map(system.rep, range(_SHOWN_WORDS))]
    parts = [f"## The system {_code(system.name)}"]
    if definition != system.name:
        parts += ["It is defined by:", _block(definition)]
    elif system.is_plain_base or system.forbidden:
        factors = ", ".join(map(_code, system.forbidden))
        without = f" and none of the factors {factors}" if factors else ""
        parts.append(f"Its words are those of base {system.base} with no leading zero{without}.")
    letters, moves, accepting = system.minimal
    states = [
        (str(state), "yes" if accepts else "no", *("-" if q == DEAD else str(q) for q in row))
        for state, (row, accepts) in enumerate(zip(moves, accepting, strict=True))
    ]
    rows = [
        (_code(file.path), file.extent, _text(meaning(file)))
        for file in sorted(files, key=lambda file: file.path)
        if file.data and file.data.system == system
    ]
    return [
        *parts,
        f"The first words are {', '.join(words)}. Its minimal automaton starts in state 0, and "
        "rejects at a dash.",
        _table(("State", "Accepts", *(f"After {letter}" for letter in letters)), states),
        _table(("File", "Range", "Content"), rows),
    ]


def _columns_section(files: list[File]) -> list[str]:
    parts = [
        "## Columns",
        "A file in `bfiles/` has the form of the OEIS: an index, a space and a term on each line. "
        "A file in `latex/` is a table to `\\input`. A file in `csv/` has a header, and the "
        "columns below. Read `word` as text: as a number, it may be rounded or lose its leading "
        "zeros.",
    ]
    by_table: dict[str, list[File]] = {}
    for file in files:
        if file.data and file.path.endswith(".csv"):
            by_table.setdefault(file.data.table, []).append(file)
    for alike in by_table.values():
        assert alike[0].data
        rows = [
            (_code(field["name"]), field["type"], _text(field["description"]))
            for field in _fields(alike[0], alike[0].data)
        ]
        names = ", ".join(_code(file.path) for file in alike)
        parts += [f"In {names}:", _table(("Column", "Type", "Meaning"), rows)]
    return parts


def _checks_section(deposit: Deposit) -> list[str]:
    rows = []
    for (check, source, proved), systems in deposit.checks().items():
        everywhere = len(systems) == len(deposit.definitions)
        where = "all" if everywhere else ", ".join(map(_code, systems))
        standing = "proved for all n" if proved else "checked"
        rows.append((_code(check), _text(source), where, standing))
    return [
        "## Checks that passed",
        "The files were written only after their data had passed these checks. A source is in the "
        'paper below. "Checked" means in the range of the data, and is no proof.',
        _table(("Check", "Source", "Systems", "Standing"), rows),
    ]


def _text(text: str) -> str:
    """Escape what Markdown would take for markup within a line.

    >>> print(_text("T_0 < 2*n <b>"))
    T_0 < 2\\*n \\<b>
    """
    return re.sub(r"[\\`*\[\]&$~]|<(?![ =])|\b_|_\b", r"\\\g<0>", text)


def _code(text: str) -> str:
    return f"`{text}`"


def _block(text: str) -> str:
    """Set a user's text apart as code. Indentation, unlike a fence, has no end that it could hold.

    >>> _block("regex:a*b*")
    '    regex:a*b*'
    """
    return "\n".join(f"    {line}" for line in text.splitlines())


def _table(header: tuple[str, ...], rows: list[Any]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    escaped = ([cell.replace("|", r"\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in escaped)
