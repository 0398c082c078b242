"""A whole figure on paper."""

import io
import logging
import math
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure as Printed

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Figure, Gallery, Pane, Plot, Prose, Table
from problems.figures.marks import Line
from problems.figures.words import Span, spans
from problems.printing.page import GAP, POINTS, SMALL_TYPE, TYPE, Page, Place
from problems.printing.pens import Pens
from problems.printing.plots import print_plot
from problems.printing.size import Size
from problems.printing.texts import print_gallery, print_prose, print_table

Rows = list[list[Pane]]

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
    "text.parse_math": False,  # a $ in a user's label is a dollar
    **{"xtick.labelsize": SMALL_TYPE, "xtick.major.size": 2.5, "xtick.major.pad": 2},
    **{"ytick.labelsize": SMALL_TYPE, "ytick.major.size": 2.5, "ytick.major.pad": 2},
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


def check_shown(figure: Figure) -> None:
    if figure.excuse:
        raise InputError(phrase("there is no figure of this view. {reason}", reason=figure.excuse))


def printed(figure: Figure, heading: str, size: Size, blank: Callable[[], Printed] = Printed) -> Printed:
    """Call it, and draw its result, in `house_style`."""
    check_shown(figure)
    width, panes = size.width * POINTS, [*figure.panes, *filter(None, [figure.inset])]
    rows = _rows(panes, figure.across, width)
    plot_height = min(SHAPE * width / len(rows[0]), HIGHEST_PLOT)
    bottom = _lay_out(figure, heading, rows, page := Page(blank(), width), plot_height)
    if size.height is None:
        return page.cut_at(bottom)
    with_plots = sum(any(isinstance(pane, Plot) for pane in row) for row in rows)
    least = bottom - with_plots * (plot_height - LOWEST_PLOT)
    if (spare := size.height * POINTS - least) < 0:
        inches = math.ceil(10 * least / POINTS) / 10
        raise InputError(
            phrase("at this width the figure needs a height of {inches:g} inches", inches=inches)
        )
    _lay_out(figure, heading, rows, page := Page(blank(), width), LOWEST_PLOT + spare / max(with_plots, 1))
    return page.cut_at(size.height * POINTS)


def _rows(panes: list[Pane], most: int, width: float) -> Rows:
    if any(isinstance(pane, Prose | Table | Gallery) for pane in panes):
        most = 1
    narrowest = ROOMY_PANE if len(panes) <= MOST_ROWS * max(width // ROOMY_PANE, 1) else NARROWEST_PANE
    across = max(min(most, len(panes), int(width // narrowest)), 1)
    return [panes[first : first + across] for first in range(0, len(panes), across)]


def _lay_out(figure: Figure, heading: str, rows: Rows, page: Page, height: float) -> float:
    """Fills the page, with plots of that height, and returns its bottom."""
    room = page.width - 2 * EDGE
    pens = Pens(
        line.colour for row in rows for pane in row if isinstance(pane, Plot) for line in pane.each(Line)
    )
    pitch, alone = (room + GAP) / len(rows[0]), len(rows) == len(rows[0]) == 1
    top = page.write(heading, Place(EDGE, EDGE, room), align=0.5) + GAP / 2
    for row in rows:
        places = [(pane, Place(EDGE + i * pitch, top, pitch - GAP)) for i, pane in enumerate(row)]
        if not (alone and isinstance(row[0], Plot)):  # then its axes say all that its title does
            top = max(page.write(Span(pane.title, style="bold"), at, align=0.5) for pane, at in places)
        ends = (
            _print_pane(pane, page, pens.next_plot(), at._replace(top=top), height) for pane, at in places
        )
        top = max(ends) + 1.5 * GAP
    caption = tuple(span for words in figure.caption for span in (*spans(words), Span(" ")))
    return page.write(caption, Place(EDGE, top - GAP / 2, room), SMALL_TYPE) + EDGE


def _print_pane(pane: Pane, page: Page, pens: Pens, at: Place, plot_height: float) -> float:
    match pane:
        case Plot():
            return print_plot(pane, page, pens, at, plot_height)
        case Table():
            return print_table(pane, page, at)
        case Prose():
            return print_prose(pane, page, at)
        case Gallery():
            return print_gallery(pane, page, at)
    return page.write(Span(pane.reason, palette.MUTED), at._replace(top=at.top + GAP), align=0.5)
