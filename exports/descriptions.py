"""Names of data in words and in symbols, for captions, axes and drafts."""

from ..words.names import Data, same_entry, subscript
from ..words.systems import System

_NUMERATIONS = {"fibonacci": "Zeckendorf", "tribonacci": "Tribonacci", "unary": "unary"}

# {w} is the word of n, {j} the word of j, and {L} the language.
_MEANINGS = {
    "terms": "number of distinct {L} that are scattered subwords of {w}",
    "sums": "sum over j < n of the number of distinct {L} that are scattered subwords of {j}",
    "words": "digits of {w}",
    "triangle": "number of occurrences of {k} as a scattered subword of {w}",
    "tries": "statistics of the trie of the {L} that are scattered subwords of {w}",
    "length": "number of digits of {w}",
    "blocks": "number of maximal runs of equal digits in {w}",
    "nodes": "number of nodes in the trie of the {L} that are scattered subwords of {w}",
    "leaves": "number of leaves in the trie of the {L} that are scattered subwords of {w}",
    "width": "size of the largest level in the trie of the {L} that are scattered subwords of {w}",
    "all_subwords": "number of distinct scattered subwords of {w}",
}


def numeration(system: System) -> str:
    """Return the adjective for a system's representations."""
    return _NUMERATIONS.get(system.name, system.name if system.forbidden else f"base-{system.base}")


def meaning(data: Data) -> str:
    """Say in a phrase what the value at n is, before any shift of an OEIS entry."""
    noun = f"{numeration(data.system)} representation"
    words = {name: f"the {noun} of {n}" for name, n in (("w", "n"), ("j", "j"), ("k", "k"))}
    return _MEANINGS[data.kind].format(L=f"{noun}s", **words)


def is_plain(data: Data) -> bool:
    """Tell whether the value at n is that of the n-th word, with no shift or exception."""
    return not data.is_entry or same_entry(Data("", data.kind, data.system)) == data


def letter(name: str, system: System) -> str:
    """Return the paper's symbol for S, P or rep in a system, as LaTeX mathematics."""
    index = subscript(system)
    base = {"P": r"\mathsf{P}", "rep": r"\mathrm{rep}"}.get(name, name)
    return f"{base}_{{{index}}}" if index and (name, index) != ("S", "2") else base


def symbol(data: Data) -> str:
    """Return the value at n, as LaTeX mathematics."""
    if not is_plain(data) or data.kind == "triangle":
        return "a(n)"
    if data.kind == "sums":
        return rf"\Sigma_{{j<n}}\,{letter('S', data.system)}(j)"
    if data.kind in ("terms", "words"):
        return letter("S" if data.kind == "terms" else "rep", data.system) + "(n)"
    return rf"\mathrm{{{data.kind}}}(n)".replace("_", r"\ ")
