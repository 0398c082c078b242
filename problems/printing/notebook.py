"""A figure that its caller keeps: on a sheet of its own, or in the caller's axes."""

import io
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure as Printed
from matplotlib.legend_handler import HandlerTuple
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from problems.core.errors import InputError, must_be
from problems.core.phrases import phrase
from problems.core.text import printable
from problems.figures.figure import Figure, Plot
from problems.figures.marks import HeatMap, Line
from problems.figures.ticks import ruler_of
from problems.figures.viewport import Viewport
from problems.figures.words import Words, spans
from problems.printing.marks import MarkPrinter
from problems.printing.page import POINTS, lines_of, on_paper
from problems.printing.paper import check_shown, house_style, printed
from problems.printing.pens import Pen, Pens
from problems.printing.plots import DOTS, rule
from problems.printing.size import Size

__all__ = ["Axes", "Printed", "drawn_in", "sheet_of"]

Key = tuple[Words, tuple[Artist, ...]]

NO_PEN: Pen = {"linewidth": 0}
WIDTH, DPI = 6.0, 130
POINTS_PER_TICK = 50, 28  # across and up
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}  # a user's label is never LaTeX


class Sheet(Printed):
    """Its words were measured in the house style, so it is drawn in that, whoever draws it."""

    def draw(self, renderer: RendererBase) -> None:
        with house_style():
            super().draw(renderer)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        """Jupyter shows a plain figure only once pyplot has made one."""
        content = io.BytesIO()
        self.savefig(content, format="png", dpi=2 * self.dpi)
        return content.getvalue(), {"width": round(self.bbox.width)}


def sheet_of(figure: Figure, heading: str, size: Size | None) -> Printed:
    with house_style():
        return printed(figure, heading, size or Size(WIDTH), lambda: Sheet(dpi=DPI))


def drawn_in(axes: Axes, figure: Figure, heading: str) -> Printed:
    """In the caller's own style, and with no caption."""
    if not isinstance(axes, Axes):
        raise InputError(must_be("ax", phrase("one matplotlib Axes"), type(axes).__name__))
    check_shown(figure)
    plot = figure.panes[0]
    if len(figure.panes) > 1 or not isinstance(plot, Plot):
        raise InputError(phrase("this view is not one plot, so it needs a figure of its own; leave out ax"))
    width, height = (POINTS * side / axes.figure.dpi for side in axes.bbox.size)
    framed = Viewport().framed(plot, DOTS * width, DOTS * height)
    across = ruler_of(framed.x, max(int(width / POINTS_PER_TICK[0]), 3))
    up = ruler_of(framed.y, max(int(height / POINTS_PER_TICK[1]), 3))
    rule(axes, across, up)
    earlier, pens = len(axes.lines), Pens(line.colour for line in plot.each(Line))
    printer = MarkPrinter(axes, across, up, pens, (width, height))
    printer.draw(framed)
    axes.set(xlim=across.edges(1), ylim=up.edges(1), aspect="equal" if plot.to_scale else "auto")
    for line in axes.lines[earlier:]:
        line.set_clip_on(True)  # the caller may move the limits
    axes.set_title("\n".join(lines_of(heading, width, 10)), size=10, **PLAIN)
    axes.set_xlabel(printable(plot.x.title), **PLAIN)
    axes.set_ylabel(printable(plot.y.title), **PLAIN)
    keys: list[Key] = [(words, (Line2D([], [], **pen or NO_PEN),)) for words, pen in printer.legend]
    for heat in plot.each(HeatMap):
        keys.append((heat.title, (Line2D([], [], **NO_PEN),)))
        keys += [(meaning, tuple(map(_swatch, colours))) for colours, meaning in heat.key if colours]
    _add_legend(axes, [key for key in keys if key[0]])
    return axes.figure.figure


def _swatch(colour: str) -> Patch:
    return Patch(facecolor=on_paper(colour), edgecolor="0.5", linewidth=0.3)


def _add_legend(axes: Axes, keys: list[Key]) -> None:
    """The words are put in afterwards, since matplotlib may leave out a label that begins with _."""
    if keys:
        handles, side_by_side = [handle for _, handle in keys], {tuple: HandlerTuple(ndivide=None, pad=0)}
        legend = axes.legend(handles, ["-"] * len(keys), fontsize="x-small", handler_map=side_by_side)
        for entry, (words, _) in zip(legend.get_texts(), keys, strict=True):
            entry.set(
                text=printable("".join(span.text for span in spans(words) if not span.of_keys)), **PLAIN
            )
