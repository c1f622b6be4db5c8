"""Figures in a style of our own, whatever the user's matplotlibrc says, and their files."""

from __future__ import annotations

import io
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from pqpart.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = [
    "NO_MATPLOTLIB",
    "can_draw_files",
    "canvas",
    "figure_of",
    "picture_bytes",
    "picture_kind",
]

# A dollar sign in a name is not TeX.
STYLE: dict[Any, Any] = {"text.parse_math": False, "svg.hashsalt": "pqpart", "svg.fonttype": "none"}
NO_MATPLOTLIB = "drawing needs matplotlib; install it with: pip install matplotlib"


def picture_kind(path: str) -> str:
    """`svg` or `png`. Call it before solving, so that nothing is refused after the work."""
    kind = path.lower().rpartition(".")[2]
    if kind not in ("svg", "png"):
        raise InputError(f"{path}: end the name in .svg or .png, to choose the format")
    if not can_draw_files():
        raise InputError(NO_MATPLOTLIB)
    return kind


def can_draw_files() -> bool:
    """Whether matplotlib is installed. A command calls this before it draws."""
    # A notebook hands this on to its commands, and matplotlib will not start if it lacks that
    # back end. Writing a file needs none.
    os.environ.pop("MPLBACKEND", None)
    return find_spec("matplotlib") is not None


@contextmanager
def canvas(axes: Axes | None, width: float, height: float) -> Iterator[Axes]:
    """The caller's axes, or those of a new figure, with our style in force."""
    if find_spec("matplotlib") is None:
        raise InputError(NO_MATPLOTLIB)
    with _own_style():
        yield axes or _figure_class()(figsize=(width, height), layout="constrained").add_subplot()


def figure_of(axes: Axes) -> Figure:
    return axes.figure.figure


def picture_bytes(figure: Figure, kind: str) -> bytes:
    """The same picture gives the same bytes."""
    data = io.BytesIO()
    metadata = dict.fromkeys(
        ("Date", "Creator", "Format", "Type") if kind == "svg" else ["Software"]
    )
    figure.savefig(data, format=kind, dpi=110, metadata=metadata)
    return data.getvalue()


@contextmanager
def _own_style() -> Iterator[None]:
    from matplotlib import style

    with style.context(["default", STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


@cache
def _figure_class() -> type[Figure]:
    from matplotlib.figure import Figure

    class Picture(Figure):
        """Ticks are made as it is saved, so our style must hold then too."""

        def savefig(self, *arguments: Any, **options: Any) -> None:
            with _own_style():
                super().savefig(*arguments, **options)

        def _repr_png_(self) -> bytes:
            """A notebook shows a plain figure only once pyplot is set up."""
            return picture_bytes(self, "png")

    return Picture
