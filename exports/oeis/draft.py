"""The start of a new OEIS entry, in the internal format, and its b-file."""

import html
import os
import re
from pathlib import Path

from ...plumbing import limits
from ...plumbing.advice import option, tell
from ...plumbing.errors import InputError
from ...plumbing.integers import to_text
from ...plumbing.output import Output, output_path, write_text
from ...plumbing.paths import PathLike
from ...words.data.bfiles import bfile_name
from ...words.data.ends import bfile_last
from ...words.data.entries import same_entry
from ...words.data.names import parse_name
from ...words.data.own import Name
from ...words.data.sequences import Data
from ..rows.bulk import export_bfile
from ..rows.own_rows import OwnSource
from .downloads import VARIABLE
from .formulas import formula_lines
from .neighbours import copies, existing_entry, reference_lines, report_copies
from .own_entry import own_fields, real_terms
from .programs import program_lines
from .wording import comment_lines, example_lines, name_line

PLACEHOLDER = "A000000"
TERM_CHARACTERS = 260
FEWEST_TERMS = 4

_TAGS = "ISTUNCHFeoYKOA"  # In the order of the internal format.

_PAPER = (
    "Julien Leroy, Michel Rigo, and Manon Stipulanti, "
    '<a href="https://doi.org/10.1016/j.disc.2017.01.003">Counting the number of non-zero '
    "coefficients in rows of generalized Pascal triangles</a>, Discrete Mathematics 340 (2017), "
    "862-881."
)


def export_draft(
    name: Name,
    output: Output,
    *,
    author: str,
    bfile: bool = False,
    oeis: PathLike | None = None,
) -> str | None:
    """Write a draft, with its terms computed afresh. Return its A-number if the OEIS has it.

    With `bfile`, the b-file goes beside it. A warning names each near-duplicate among the known
    entries, and in `oeis` or $PASCALWORDS_OEIS, which is a download of the OEIS's terms.
    A user's own sequence gets no name. Of a guess, only the terms that it rests on are written.

    >>> import io
    >>> export_draft("S_T", file := io.BytesIO(), author="_Your Name_")
    'A282719'
    >>> file.getvalue().splitlines()[1][:28]
    b'%S A000000 1,2,3,3,4,5,5,5,7'
    """
    data = parse_name(name)
    data.require_numbers()
    author = _one_line(author)
    file_name = f"{data.stem}-draft.txt"
    path = _path_beside_bfile(output, file_name, data) if bfile else None

    if data.origin:
        sequence = real_terms(data)
        last = bfile_last(sequence.data)
        terms = _terms(sequence.data, last)
        is_signed = min(OwnSource(sequence.data).values(data.offset, last)) < 0
        fields = own_fields(data, len(terms), is_signed)
    else:
        sequence = name
        last = _bfile_last(data) if bfile else None
        terms = _terms(data, _reach(data))
        fields = _our_fields(data, terms)

    known = copies(data, terms)
    report_copies(parse_name(sequence), known, oeis or os.environ.get(VARIABLE))
    first_large = next((place for place, term in enumerate(terms, 1) if abs(term) > 1), 1)
    fields |= {
        "I": [""],
        **{tag: [line] for tag, line in zip("STU", _term_lines(terms), strict=False)},
        "Y": reference_lines(data, known),
        "O": [f"{to_text(data.offset)},{first_large}"],
        "A": [author],
    }

    if path is None or last is None:
        write_text(output, file_name, _internal_format(fields))
    else:
        fields["H"] = [_bfile_link(data, last, author), *fields.get("H", [])]
        # The b-file comes first, so that no draft links to one that could not be written.
        export_bfile(sequence, f"{path.parent}{os.sep}", last=last, compute=True)
        write_text(path, file_name, _internal_format(fields))
        tell(f"Wrote {path} and its b-file {path.with_name(bfile_name(data))}.")
    return existing_entry(data)


def _our_fields(data: Data, terms: list[int]) -> dict[str, list[str]]:
    """Return, by their tags, the fields that come from the meaning of one of our kinds."""
    return {
        "N": [name_line(data)],
        "C": comment_lines(data),
        "H": [_PAPER],
        "F": formula_lines(data),
        "e": example_lines(data, terms),
        "o": program_lines(data, len(terms)),
        "K": [data.shape.keywords],
    }


def _internal_format(fields: dict[str, list[str]]) -> str:
    lines = [f"%{tag} {PLACEHOLDER} {line}" for tag in _TAGS for line in fields.get(tag, [])]
    return "".join(f"{line.rstrip()}\n" for line in lines)


def _one_line(author: str) -> str:
    author = " ".join("".join(c if c.isprintable() else " " for c in author).split())
    if not author:
        example = option("author", "_Your Name_")
        raise InputError(f"The author is empty. Give a name, as in {example}.")
    return author


def _path_beside_bfile(output: Output, file_name: str, data: Data) -> Path:
    """Return where the draft goes. Any path but that of a .txt file is a folder, perhaps new."""
    if not isinstance(output, str | os.PathLike):
        raise InputError(
            f"With {option('bfile', True)} there are two files to write. Name a folder for them, "
            f"as in {option('output', 'draft')}."
        )
    path = output_path(output, file_name)
    if path.name.lower() == bfile_name(data).lower():
        raise InputError(f"{path} is the name of the b-file. Give {option('output')} its folder.")
    return path if path.suffix.lower() == ".txt" else path / file_name


def _reach(data: Data) -> int:
    """Return the last index that needs no word past the limit."""
    if data.by_length:
        return limits.DRAFT_LETTERS
    return data.last_for(data.system.count(limits.DRAFT_LETTERS))


def _terms(data: Data, last: int) -> list[int]:
    """Return the terms that fit in the data lines. A triangle ends with a whole row."""
    terms, characters = [], -1  # The last term has no comma.
    for i in range(data.offset, last + 1):
        term = data.value(i)
        characters += len(to_text(term)) + 1
        if characters > TERM_CHARACTERS and len(terms) >= FEWEST_TERMS:
            break
        terms.append(term)
    if len(terms) < FEWEST_TERMS and data.origin:
        raise InputError(
            f"An entry needs at least {FEWEST_TERMS} terms, and {data.origin.description} gives "
            f"{len(terms)}. Give more."
        )
    _, unfinished = data.shape.place(len(terms))
    return terms[: len(terms) - unfinished]


def _term_lines(terms: list[int]) -> list[str]:
    """Deal the terms out to three lines of about the same length."""
    pieces = [f"{to_text(term)}," for term in terms[:-1]] + [to_text(terms[-1])]
    lines, used, total = ["", "", ""], 0, len("".join(pieces))
    for piece in pieces:
        third = 3 * used // total
        lines[third] += piece
        used += len(piece)
    return [line for line in lines if line]


def _bfile_last(data: Data) -> int:
    """Return the usual end of a b-file, if it is within reach. A new triangle has whole rows."""
    if entry := same_entry(data):
        return entry.last
    if data.by_length:
        return data.last
    return min(data.last_for(data.size_for(data.last)), _reach(data))


def _bfile_link(data: Data, last: int, author: str) -> str:
    # A link has the bare name: no underscores, which mark a user of the OEIS, and no date.
    marked = re.match("_([^_]+)_", author)
    name = html.escape(marked[1] if marked else author, quote=False)
    address = f"/{PLACEHOLDER}/b{PLACEHOLDER[1:]}.txt"
    link = f'{name}, <a href="{address}">Table of n, a(n) for n = {data.offset}..{last}</a>'
    return link + data.shape.rows_note(last)
