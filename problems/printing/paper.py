"""A whole figure on paper."""

import io
import logging
import math
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure as Printed

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Figure, Gallery, Pane, Plot, Prose, Table
from problems.figures.words import Span, spans
from problems.printing.page import GAP, POINTS, SMALL_TYPE, TYPE, Page
from problems.printing.pens import Pens
from problems.printing.plots import print_plot
from problems.printing.size import Size
from problems.printing.texts import print_gallery, print_prose, print_table

EDGE = 3
ROOMY_PANE, NARROWEST_PANE = 155, 112
MOST_ROWS = 3  # before panes are made narrow
SHAPE, HIGHEST_PLOT, LOWEST_PLOT = 0.62, 230, 45  # of a plot's height to its pane's width, and its limits
DPI, MOST_PIXELS = 600, 6000
STYLE: dict[Any, Any] = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.labelpad": 2,
    "font.size": TYPE,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    "svg.fonttype": "path",
    "svg.hashsalt": "accel-tui",  # with no date either, the same figure is the same file
    "text.hinting": "no_hinting",  # so that words are as wide as they were measured
    **{
        f"{axis}tick.{name}": value
        for axis in "xy"
        for name, value in {
            "labelsize": SMALL_TYPE,
            "major.size": 2.5,
            "major.width": 0.6,
            "major.pad": 2,
        }.items()
    },
}
UNDATED = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}

_style_lock = threading.RLock()  # matplotlib's settings are global
logging.getLogger("matplotlib").addHandler(logging.NullHandler())  # or it would write over the screen


@contextmanager
def house_style() -> Iterator[None]:
    with _style_lock, matplotlib.rc_context(), np.errstate(all="ignore"):
        matplotlib.rcdefaults()  # a user's own settings could hand labels to LaTeX
        matplotlib.rcParams.update(STYLE)
        yield


def printed_bytes(figure: Figure, heading: str, size: Size, kind: str) -> bytes:
    content = io.BytesIO()
    with house_style(), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # such as of a glyph that the font lacks
        sheet = printed(figure, heading, size)
        dpi = min(DPI, MOST_PIXELS / max(sheet.get_size_inches()))
        sheet.savefig(content, format=kind, dpi=dpi, metadata=UNDATED.get(kind))
    return content.getvalue()


def printed(figure: Figure, heading: str, size: Size) -> Printed:
    """Call it, and draw its result, in `house_style`."""
    if figure.excuse:
        raise InputError(phrase("there is no figure of this view. {reason}", reason=figure.excuse))
    width, panes = size.width * POINTS, [*figure.panes, *filter(None, [figure.inset])]
    rows = _rows(panes, figure.across, width)
    plot_height = min(SHAPE * width / len(rows[0]), HIGHEST_PLOT)
    page, bottom = _laid_out(figure, heading, rows, width, plot_height)
    if size.height is None:
        return page.cut_at(bottom)
    with_plots = sum(any(isinstance(pane, Plot) for pane in row) for row in rows)
    least = bottom - with_plots * (plot_height - LOWEST_PLOT)
    if (spare := size.height * POINTS - least) < 0:
        inches = math.ceil(10 * least / POINTS) / 10
        raise InputError(
            phrase("at this width the figure needs a height of {inches:g} inches or more", inches=inches)
        )
    return _laid_out(figure, heading, rows, width, LOWEST_PLOT + spare / max(with_plots, 1))[0].cut_at(
        size.height * POINTS
    )


def _rows(panes: Sequence[Pane], most: int, width: float) -> list[Sequence[Pane]]:
    if any(isinstance(pane, Prose | Table | Gallery) for pane in panes):
        most = 1
    narrowest = ROOMY_PANE if len(panes) <= MOST_ROWS * max(width // ROOMY_PANE, 1) else NARROWEST_PANE
    across = max(min(most, len(panes), int(width // narrowest)), 1)
    return [panes[first : first + across] for first in range(0, len(panes), across)]


def _laid_out(
    figure: Figure, heading: str, rows: list[Sequence[Pane]], width: float, plot_height: float
) -> tuple[Page, float]:
    page, pens, room = Page(width), Pens(), width - 2 * EDGE
    each, alone = (room + GAP) / len(rows[0]), len(rows) == len(rows[0]) == 1
    top = page.write(heading, EDGE, EDGE, room, align=0.5) + GAP / 2
    for row in rows:
        lefts = [EDGE + place * each for place in range(len(row))]
        # The axes of a plot that is alone say all that its title does.
        titles = ("" if alone and isinstance(pane, Plot) else pane.title for pane in row)
        top = max(
            page.write(Span(title, style="bold"), left, top, each - GAP, align=0.5)
            for title, left in zip(titles, lefts, strict=True)
        )
        top = 1.5 * GAP + max(
            _print_pane(pane, page, pens, left, top, each - GAP, plot_height)
            for pane, left in zip(row, lefts, strict=True)
        )
    caption = tuple(span for words in figure.caption for span in (*spans(words), Span(" ")))
    return page, page.write(caption, EDGE, top, room, SMALL_TYPE) + EDGE if caption else top


def _print_pane(
    pane: Pane, page: Page, pens: Pens, left: float, top: float, width: float, plot_height: float
) -> float:
    match pane:
        case Plot():
            return print_plot(pane, page, pens, left, top, width, plot_height)
        case Table():
            return print_table(pane, page, left, top, width)
        case Prose():
            return print_prose(pane, page, left, top, width)
        case Gallery():
            return print_gallery(pane, page, left, top, width)
    return page.write(Span(pane.reason, palette.MUTED), left, top + GAP, width, align=0.5)
