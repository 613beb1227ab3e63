"""The layouts with a line for each n: columns, triangle and suffixes. Each also gives a caption."""

import re
from itertools import islice
from math import ceil

from ...plumbing import limits, tex
from ...plumbing.advice import option
from ...plumbing.errors import InputError, quoted
from ...words.data.ends import own_last
from ...words.data.kinds import TRIE_COLUMNS
from ...words.data.names import PAPER
from ...words.data.sequences import Data
from ...words.systems import System
from ..notation import letter, symbol
from ..rows.options import last_index, row_total
from . import cells
from .cells import Cell
from .fitting import Grid
from .requests import INDEX, TOO_WIDE, Request, formula, noun, sentence, too_large, unless_named
from .typesetting import FLOAT_LINES

# By default, a table has so many values, tries, rows of a triangle, or words with each ending.
_VALUES, _TRIES, _TRIANGLE_ROWS, _SUFFIX_ROWS = 60, 20, 12, 6
_MOST_GROUPS = 4  # Unless more are asked for.
_LINES_TO_A_GROUP = 10  # A shorter table is not cut into groups.


def _last(request: Request, count: int) -> int:
    """Return the last index: as asked, or else after about `count` values."""
    data = request.data
    last = last_index(data, request.last, request.rows)
    if last is not None:
        return last
    if data.origin:
        return own_last(data, data.offset + count - 1)
    return min(count - 1, data.last_for(request.storable)) if data.table else count - 1


def columns(request: Request) -> tuple[Grid, str]:
    """n beside the value, in groups of columns; or every column of the tries."""
    data = request.data
    if data.shape.is_record:
        return _tries(request)
    last = _last(request, _VALUES)
    pairs = [[cells.number(n), value] for n, value in enumerate(request.values(last), data.offset)]
    caption = rf"The {_subject(data)}, for ${data.offset} \le n \le {last}$."
    return _grouped(request, pairs), caption


def _grouped(request: Request, pairs: list[list[Cell]]) -> Grid:
    """Use the groups asked for, or else as many as fit in the normal font."""

    def arranged(groups: int) -> Grid:
        lines = ceil(len(pairs) / groups)
        if lines <= FLOAT_LINES:
            rows = [pairs[i::lines] for i in range(lines)]
        else:  # Over several pages, reading across keeps n in order.
            rows = [pairs[i * groups : (i + 1) * groups] for i in range(lines)]
        groups = len(rows[0])
        return Grid(
            [INDEX, formula(symbol(request.data))] * groups,
            [[cell for pair in row for cell in pair] for row in rows],
            "rr" * groups,
            groups=frozenset(range(2, 2 * groups, 2)),
        )

    asked = request.groups or request.preset_groups
    usual = min(_MOST_GROUPS, ceil(len(pairs) / _LINES_TO_A_GROUP))
    most = min(asked or usual, len(pairs), limits.TABLE_COLUMNS)
    for groups in range(most, 0, -1):
        grid = arranged(groups)
        fit = grid.fit(request.page)
        if fit and (asked or fit.font.scale == 1):
            break
    else:
        groups, grid = 1, arranged(1)
    if request.groups and groups < most:
        raise InputError(
            f"The groups do not fit the page. The most that fit is {option('groups', groups)}."
        )
    return grid


def _subject(data: Data) -> str:
    system = data.system
    if data.origin:
        if data.origin.number:
            return f"sequence {data.origin.number}"
        if not tex.is_printable(data.origin.description):
            return "sequence $a(n)$"
        return f"sequence $a(n)$ given by {tex.escape(data.origin.description)}"
    if data.shape.is_triangle and not data.is_entry:
        return f"{_triangle_of(system)}, read by rows"
    if data.is_text:
        return f"{noun(system)} of $n${unless_named(system)}"
    if data.shape.is_triangle or not data.is_source:
        return f"sequence {data.name}"
    return sentence(data) + unless_named(system)


def _triangle_of(system: System) -> str:
    return f"triangle ${letter('P', system)}$ of {noun(system)}s{unless_named(system)}"


def _tries(request: Request) -> tuple[Grid, str]:
    data, last = request.data, _last(request, _TRIES)
    request.require_few(last)
    lists = ["levels", "subtrees"]
    rows = [
        [cells.number(record["n"]), cells.word(record["word"])]
        + [cells.number(record[name]) for name in TRIE_COLUMNS]
        + [cells.text(", ".join(map(str, record[name]))) for name in lists]
        for record in request.records(last + 1)
    ]
    names = ["word", *(name.replace("_", " ") for name in TRIE_COLUMNS), *lists]
    apart = frozenset({len(names) - 1, len(names)})
    grid = Grid([INDEX, *map(cells.text, names)], rows, "r" * (len(names) - 1) + "ll", 2, apart)
    return grid, rf"The {_subject(data)}, for $0 \le n \le {last}$."


def triangle(request: Request) -> tuple[Grid, str]:
    """The triangle, with words as labels, and the number of non-zero entries beside each row."""
    system = request.data.system
    size = row_total(request.last, request.rows) or min(_TRIANGLE_ROWS, request.storable)
    if size > limits.TABLE_COLUMNS:
        raise too_large(TOO_WIDE, option("rows", limits.TABLE_COLUMNS))
    values = [[0] * size for _ in range(size)]
    for entry in request.records(size):
        values[entry["n"]][entry["k"]] = entry["value"]
    words = list(islice(system.words(), size))
    # Pascal's own triangle stands at the words 1^m, all of which a plain base has.
    is_ones = [system.is_plain_base and set(word) <= {"1"} for word in words]
    rows = []
    for n, row in enumerate(values):
        is_pascals = [is_ones[n] and is_ones[k] and k <= n for k in range(size)]
        entries = map(cells.number, row, is_pascals)
        non_zero = cells.number(size - row.count(0))
        rows.append([cells.number(n), cells.word(words[n]), *entries, non_zero])
    counts, rep = letter("S", system), letter("rep", system)
    header = [INDEX, formula(f"{rep}(n)"), *map(cells.word, words), formula(counts)]
    caption = (
        f"The first {size} rows of the {_triangle_of(system)}, and the number ${counts}$ of "
        "non-zero entries in each."
    )
    if system.is_plain_base:
        caption += " Pascal's entries are in bold."
    # These are files of `build`, whose bytes stay the same from one release to the next.
    is_built = size == _TRIANGLE_ROWS and system.name in PAPER
    return Grid(header, rows, "r" * (size + 3), 2, frozenset({2, size + 2}), is_built), caption


def _ending_in(request: Request, q: str, size: int) -> list[int]:
    """Return i_q(0), ..., i_q(size - 1) of Definition 33. They may be rare, or not exist."""
    system = request.data.system

    def ends_in_q(word: str) -> bool:
        return (word.zfill(len(q)) if system.pads_with_zeros else word).endswith(q)

    states = range(len(system.moves))
    ends_a_word = any(system.automaton.accepts(q, state) for state in states)
    possible = ends_a_word or system.unpadded(q) in system
    most = min(limits.SEARCHED_WORDS, request.storable) if possible else 0
    words = enumerate(islice(system.words(), most))
    places = list(islice((n for n, word in words if ends_in_q(word)), size))
    if len(places) < size:
        among = f"the first {most} words" if possible else "the words"
        fewer = f"{option('rows', len(places))}, or " if places else ""
        raise InputError(
            f"Among {among} of {system.spelling}, {len(places)} end in {q}, and the table needs "
            f"{size}. Use {fewer}other {option('suffixes')}."
        )
    return places


def _endings(system: System, typed: str | None) -> list[str]:
    """Read two endings. By default they are 0 and 01, or their like in the system's letters."""
    first = system.letters[0]
    second = system.letters[1] if system.base > 1 else first
    usual = f"{first},{first}{second}"
    ends = (typed or usual).lower().replace(" ", "").split(",")
    if len(ends) != 2 or not all(re.fullmatch(f"[{system.letters}]{{1,16}}", q) for q in ends):
        raise InputError(
            f"The suffixes {quoted(typed or '')} are not two strings of 1 to 16 of the letters "
            f"{system.letters}. Write them like {option('suffixes', usual)}."
        )
    return ends


def suffixes(request: Request) -> tuple[Grid, str]:
    """The words that end in p beside those that end in q, after any padding (Definition 33)."""
    system = request.data.system
    p, q = _endings(system, request.suffixes)
    size = row_total(request.last, request.rows) or _SUFFIX_ROWS
    if size > limits.TABLE_ROWS:
        raise too_large("too long", option("rows", limits.TABLE_ROWS))
    left, right = _ending_in(request, p, size), _ending_in(request, q, size)
    last, wanted = max(left[-1], right[-1]), {*left, *right}
    words = {row["n"]: row["word"] for row in request.records(last + 1) if row["n"] in wanted}

    def name(ending: str, n: int) -> Cell:
        upright = ending if ending.isdecimal() else rf"\mathrm{{{ending}}}"
        return formula(f"x_{{{upright},{n}}}")

    rows = [
        [name(p, n), cells.word(words[i]), cells.word(words[j]), name(q, n)]
        for n, (i, j) in enumerate(zip(left, right, strict=True))
    ]
    header = [cells.text(text) for text in ("integer", f"ends in {p}", f"ends in {q}", "integer")]
    padding = ", once they are padded with zeros" if system.pads_with_zeros else ""
    return Grid(header, rows, "lrrl", groups=frozenset({2})), (
        f"The first {noun(system)}s{unless_named(system)} that end in {p} and in {q}{padding}."
    )
