"""Figures of trees: the trie of subwords, and the Farey tree."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError, quoted
from ...plumbing.integers import brief, natural
from ...plumbing.output import Output, open_output, write_text
from ...plumbing.text_width import CENTIMETRE, points
from ...words.farey import farey_levels
from ...words.systems import System
from ...words.tries import Trie
from . import tree_formats
from .saving import IMAGES, NoMatplotlibError, figure_format, render, tikz_document
from .tree_formats import Drawing, Edge, Node
from .trie_drawing import trie_drawing

_FORMATS = ("txt", "tex", "dot", *IMAGES)
_TEXTS = ("txt", "dot")

# A TikZ picture is shrunk to this, so that it fits a page of the article class.
_PAGE_WIDTH, _PAGE_HEIGHT = 11.8, 17.0


def export_trie(
    word: str,
    output: Output,
    *,
    system: str | System = "base2",
    standalone: bool = False,
    width: str | None = None,
) -> None:
    """Draw the trie of subwords. The format follows the suffix of `output`; a stream gets text.

    >>> import io
    >>> export_trie("10", file := io.BytesIO())
    >>> print(*file.getvalue().decode().splitlines()[:3], sep="\\n")
    ε *
    └ 1 *  T_0: 2
      └ 10 *  T_1: 1
    """
    suffix = figure_format(output, _FORMATS, standalone)
    trie = Trie(word, system)
    most = limits.TEXT_NODES if suffix in _TEXTS else limits.PICTURE_NODES
    if trie.nodes > most:
        raise InputError(
            f"The trie of {quoted(word)} has {brief(trie.nodes)} nodes, which is too big to draw: "
            f"the limit is {limits.PICTURE_NODES} in a picture, and {limits.TEXT_NODES} as text or "
            ".dot. Use a shorter word."
        )
    _write(lambda: _trie_text(trie), lambda: trie_drawing(trie), output, suffix, standalone, width)


def export_farey(
    output: Output, *, levels: int = 4, standalone: bool = False, width: str | None = None
) -> None:
    """Draw the levels 0 to `levels` of the Farey tree, in the formats of `export_trie`.

    >>> import io
    >>> export_farey(file := io.BytesIO(), levels=2)
    >>> print(file.getvalue().decode(), end="")
    0/1 and 1/1
    └ 1/2
      ├ 1/3
      └ 2/3
    """
    suffix = figure_format(output, _FORMATS, standalone)
    most = limits.TEXT_LEVELS if suffix in _TEXTS else limits.PICTURE_LEVELS
    if (levels := natural(levels, option("levels"))) > most:
        raise InputError(
            f"A tree of {brief(levels)} levels is too big to draw: the limit is "
            f"{limits.PICTURE_LEVELS} in a picture, and {limits.TEXT_LEVELS} as text or .dot. "
            f"Use {option('levels', most)}."
        )
    text, draw = partial(_farey_text, levels), partial(_farey_drawing, levels)
    _write(text, draw, output, suffix, standalone, width)


def trie_bundle(trie: Trie) -> dict[str, str]:
    """Return what a notebook shows of a trie, by MIME type: its text and picture, as they fit."""
    nodes = trie.nodes
    if nodes > limits.TEXT_NODES:
        return {"text/plain": f"{_trie_summary(trie)} It is too big to draw."}
    bundle = {"text/plain": _trie_text(trie).rstrip()}
    if nodes <= limits.PICTURE_NODES:
        with suppress(NoMatplotlibError):
            draw = partial(tree_formats.figure, trie_drawing(trie), 1.4)
            bundle["image/svg+xml"] = render(draw, "svg").decode()
            # Unless there is a PDF beside it, nbconvert needs Inkscape to put an SVG into LaTeX.
            bundle["application/pdf"] = b64encode(render(draw, "pdf")).decode()
    return bundle


def _write(
    text: Callable[[], str],
    draw: Callable[[], Drawing],
    output: Output,
    suffix: str,
    standalone: bool,
    width: str | None,
) -> None:
    if suffix in _TEXTS:
        if width is not None:
            raise InputError(
                f"{option('width')} is for pictures. Give {option('output')} a file that ends in "
                ".tex, .svg, .pdf or .png."
            )
        content = text() if suffix == "txt" else tree_formats.dot(draw())
        write_text(output, f"tree.{suffix}", content)
        return
    drawing = draw()
    scale = _scale(drawing, suffix, width)
    if suffix == "tex":
        code = tree_formats.tikz(drawing, scale)
        if standalone:
            code = tikz_document(code, r"\usepackage{tikz}", drawing.size(scale))
        write_text(output, "tree.tex", code)
    else:
        image = render(lambda: tree_formats.figure(drawing, scale), suffix)
        with open_output(output, f"tree.{suffix}") as stream:
            stream.write(image)


def _scale(drawing: Drawing, suffix: str, width: str | None) -> float:
    across, down = drawing.size()
    if width is not None:
        return min(points(width) / CENTIMETRE / across, limits.GREATEST_WIDTH / down)
    return min(1, _PAGE_WIDTH / across, _PAGE_HEIGHT / down) if suffix == "tex" else 1


def _outline(entries: Sequence[tuple[int, str]]) -> list[str]:
    """Draw a tree from its (depth, text) pairs in depth-first order."""
    lines, later = [], []  # later[d]: a node of depth d + 1 is still to come under this parent.
    for depth, text in reversed(entries):
        if depth == 0:
            lines.append(text)
            continue
        *above, has_sibling = (later + [False] * depth)[:depth]
        stem = "".join("│ " if more else "  " for more in above)
        lines.append(stem + ("├ " if has_sibling else "└ ") + text)
        later = [*above, True]
    return lines[::-1]


def _trie_text(trie: Trie) -> str:
    sizes = zip(trie.roots, trie.subtrees, strict=True)
    marks = {root: f"  T_{i}: {size}" for i, (root, size) in enumerate(sizes)}
    is_closed = trie.system.prefix_closed
    entries = []
    for node in trie:
        text = node or "ε"
        if not (is_closed or node in trie.system):
            text = f"({text})"
        if trie.word.startswith(node):
            text += " *"
        entries.append((len(node), text + marks.get(node, "")))
    key = "* marks the word's own branch, and T_l each subtree, with its size."
    if not is_closed:
        key += "\nA node in parentheses is not a word, only the start of one."
    return "\n".join([*_outline(entries), f"{_trie_summary(trie)} {key}"]) + "\n"


def _trie_summary(trie: Trie) -> str:
    words = "" if trie.system.prefix_closed else f" Words: {brief(trie.word_nodes)}."
    return f"Nodes: {brief(trie.nodes)}.{words} Leaves: {brief(trie.leaves)}."


def _farey_text(last: int) -> str:
    levels = farey_levels(last)

    def below(level: int, i: int) -> list[tuple[int, str]]:
        if level > last:
            return []
        a, b = levels[level][i]
        return [(level, f"{a}/{b}"), *below(level + 1, 2 * i), *below(level + 1, 2 * i + 1)]

    return "\n".join(_outline([(0, "0/1 and 1/1"), *below(1, 0)])) + "\n"


def _farey_drawing(last: int) -> Drawing:
    drawing, width = Drawing(circles=False), max(8.0, 0.45 * 2 ** (last - 1))
    for level, fractions in enumerate(farey_levels(last)):
        for i, (a, b) in enumerate(fractions):
            x = width * ((i + 0.5) / len(fractions) if level else i)
            drawing.nodes.append(Node((x, -1.2 * level), f"{a}/{b}", rf"\frac{{{a}}}{{{b}}}"))
    # Node j is the fraction of the binary word of j - 1; 1/2 alone has two parents.
    for j in range(2, len(drawing.nodes)):
        parents = [0, 1] if j == 2 else [(j - 1) // 2 + 1]
        drawing.edges += [Edge(parent, j) for parent in parents]
    return drawing
