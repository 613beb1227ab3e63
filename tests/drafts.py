"""Drafts as their fields, and the systems that the tests of drafts go through."""

from collections import defaultdict
from functools import cache
from itertools import accumulate, groupby, takewhile

from oeis_validator import parse_entry, validate
from oracle import LANGUAGES, Accepted, language
from support import UNUSUAL, defined, run

REGULAR = ["terms", "sums", "words", "length", "blocks", "nodes", "leaves", "all_subwords"]
REGULAR += ["rowsums", "column-1"]
SYSTEMS = [*LANGUAGES, *UNUSUAL, "w is a letter"]


class Draft(defaultdict):
    """The lines under each tag, with their indentation. Only a valid draft can be read."""

    def __init__(self, text, notes=""):
        super().__init__(list)
        entry = parse_entry(text)
        assert [issue for issue in validate(entry) if issue.level != "INFO"] == []
        for line in text.splitlines():
            self[line[1]].append(line[len("%S A000000 ") :])
        self.text, self.notes, self.terms = text, notes, entry.sequence_ints


def drafted(name, *options, author="_Test Author_"):
    result = run("export", "draft", name, "--author", author, *options)
    return Draft(result.stdout, result.stderr)


@cache
def oracle_of(system):
    if system == "w is a letter":
        return defined(Accepted({(0, "w"): 0, (0, "x"): 1, (1, "w"): 0}, [0]))
    return defined(UNUSUAL[system]) if system in UNUSUAL else language(system)


def by_definition(kind, oracle, size=12):
    """Return the first few values of a kind, by brute force."""
    words = oracle.words(size)
    if kind in ("counts", "totals"):
        lengths = range(len(words[-1]))
        shorter = [list(takewhile(lambda word, m=m: len(word) <= m, words)) for m in lengths]
        weight = oracle.count if kind == "totals" else lambda word: 1
        return [sum(map(weight, some)) for some in shorter]
    if kind in ("most", "least"):
        rows = [[oracle.count(word) for word in row] for _, row in groupby(words, len)]
        return [*map(max if kind == "most" else min, rows[:-1])]
    if kind == "rowsums":
        return [sum(oracle.occurrences(u)[v] for v in oracle.subwords(u)) for u in words]
    if kind.startswith("column-"):
        return [oracle.occurrences(word)[kind.removeprefix("column-")] for word in words]
    if kind == "terms":
        return [oracle.count(word) for word in words]
    if kind == "sums":
        return list(accumulate(oracle.terms(size), initial=0))
    if kind == "triangle":
        return oracle.flattened(8)
    if kind == "words":
        return [int(word or "0") for word in words]
    return [oracle.trie(word)[kind] for word in words]
