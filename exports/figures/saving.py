"""The formats of figures, and the use of matplotlib, which is optional."""

import gc
import io
import logging
import os
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack, chdir, suppress
from pathlib import Path
from typing import Any

from ...plumbing.advice import either, option
from ...plumbing.errors import InputError, PascalwordsError
from ...plumbing.output import Output
from ..notation import Title

IMAGES = ("svg", "pdf", "png")
DPI = 200

# No random name in an SVG, and in a PDF fonts that journals accept.
_SETTINGS = {"svg.hashsalt": "pascalwords", "pdf.fonttype": 42, "mathtext.fontset": "cm"}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_DRAWING = threading.Lock()  # All threads share matplotlib's settings, fonts and parser of math.


class NoMatplotlibError(PascalwordsError):
    """matplotlib is not installed, or cannot be loaded."""


def figure_format(output: Output, formats: Sequence[str], standalone: bool) -> str:
    """Return the suffix of the output, which must be one of `formats`. A stream counts as txt."""
    is_path = isinstance(output, str | os.PathLike)
    suffix = Path(output).suffix[1:].lower() if is_path else "txt"
    if suffix not in formats:
        raise InputError(
            f"The format of a figure follows the suffix of {option('output')}. Give a file that "
            f"ends in {', '.join('.' + f for f in formats)}; for example "
            f"{option('output', 'figure.png')}."
        )
    if standalone and suffix != "tex":
        raise InputError(
            f"{option('standalone', True)} is for TikZ. Give {option('output')} a file that ends "
            "in .tex."
        )
    return suffix


def tikz_document(picture: str, packages: str, centimetres: tuple[float, float]) -> str:
    """Wrap a picture of this width and height in a whole document, on paper that holds it."""
    width, height = centimetres
    if width > 12 or height > 18:
        paper = f"paperwidth={width + 4:.1f}cm,paperheight={height + 5:.1f}cm,margin=1.9cm"
        packages += rf"\usepackage[{paper}]{{geometry}}"
    return (
        f"\\documentclass{{article}}\n{packages}\n\\pagestyle{{empty}}\n"
        f"\\begin{{document}}\n\\centering\n{picture}\\end{{document}}\n"
    )


def render(draw: Callable[[], Any], suffix: str) -> bytes:
    """Return the figure that `draw` makes as an image, whose bytes depend on nothing else."""
    image = io.BytesIO()
    with _DRAWING, ExitStack() as undo:
        if gc.isenabled():  # Loading matplotlib and drawing make many objects, and little garbage.
            gc.disable()
            undo.callback(gc.enable)
        matplotlib = _load_matplotlib()
        defaults = {key: x for key, x in matplotlib.rcParamsDefault.items() if key != "backend"}
        undo.enter_context(matplotlib.rc_context(defaults | _SETTINGS))
        # Embedding matplotlib's Computer Modern in a PDF draws a warning about the font's dates.
        logger = logging.getLogger("fontTools.ttLib.tables._h_e_a_d")
        undo.callback(logger.setLevel, logger.level)
        logger.setLevel(logging.ERROR)
        figure = draw()
        figure.savefig(image, format=suffix, dpi=figure.dpi, metadata=_UNDATED[suffix])
    return image.getvalue()


def new_figure(width: float, height: float, **options: Any) -> Any:
    """Make a matplotlib figure of this size in centimetres, without a window. For `render`."""
    from matplotlib.figure import Figure

    return Figure(figsize=(width / 2.54, height / 2.54), dpi=DPI, **options)


def title_style(title: Title) -> dict[str, Any]:
    """Return the options with which matplotlib sets a title as it is typed."""
    return {"parse_math": False, "family": "monospace" if title.is_code else "sans-serif"}


def _load_matplotlib() -> Any:
    try:
        if "matplotlib" not in sys.modules:
            _first_import()
        import matplotlib.figure
    except ImportError:
        raise NoMatplotlibError(
            "SVG, PDF and PNG need matplotlib, which is the extra `plot`. In the pascalwords "
            'folder, run: pip install ".[plot]" (or: pip install matplotlib). TikZ needs no extra: '
            f"give {option('output')} a file that ends in .tex."
        ) from None
    except UnicodeDecodeError:
        raise NoMatplotlibError(
            "matplotlib cannot start, because your matplotlibrc is not UTF-8. Save it as UTF-8."
        ) from None
    return matplotlib


def _first_import() -> None:
    """Import matplotlib, which reads $MPLBACKEND and a matplotlibrc then, and fails on bad ones."""
    backend = os.environ.get("MPLBACKEND")
    with ExitStack() as undo:
        _set_variable("MPLBACKEND", "", undo)
        if either("shell", "python") == "shell":  # In Python, the caller's own plots need the file.
            empty = Path(undo.enter_context(tempfile.TemporaryDirectory()))
            (empty / "matplotlibrc").touch()
            _set_variable("MATPLOTLIBRC", str(empty), undo)
            if os.path.exists("matplotlibrc"):  # One in the current folder wins over the variable.
                undo.enter_context(chdir(empty))
        import matplotlib
    # A notebook names its backend in the variable, and its own plots need it.
    if backend:
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend


def _set_variable(name: str, value: str, undo: ExitStack) -> None:
    if name in os.environ:
        undo.callback(os.environ.update, {name: os.environ[name]})
    else:
        undo.callback(os.environ.pop, name)
    os.environ[name] = value
