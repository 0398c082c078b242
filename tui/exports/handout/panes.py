"""A figure as HTML. Plots are drawn as on paper; words and tables are the browser's to wrap."""

import numpy as np
from PIL import Image

from problems.core.phrases import phrase
from problems.figures.figure import Figure, Gallery, ImageRow, Pane, Plot, Prose, Table
from problems.figures.marks import Line
from problems.figures.words import Span, Words, spans
from problems.printing.page import on_paper
from problems.printing.pens import Pens
from problems.printing.web import plot_svg, png_address, themed
from tui.exports.handout.markup import Markup, markup, tag

ALONE, AMONG_OTHERS = 150, 110  # a plot's height, in points
STACKED = phrase("On a wider screen the upper plot is on the left, and the lower on the right.")
STYLES = {"bold": "b", "italic": "i"}


def figure_html(figure: Figure, heading: str, prefix: str) -> Markup:
    panes = [*figure.panes, *filter(None, [figure.inset])]
    plots = [pane for pane in panes if isinstance(pane, Plot)]
    pens = Pens(line.colour for plot in plots for line in plot.each(Line))
    height, shown = ALONE if len(plots) == 1 else AMONG_OTHERS, []
    for place, pane in enumerate(panes):
        told_by_axes = isinstance(pane, Plot) and len(panes) == 1
        title = tag("h3", pane.title) if pane.title and not told_by_axes else ""
        kind = "div.plot" if isinstance(pane, Plot) else "div.words"
        shown.append(tag(kind, title, _pane(pane, pens.next_plot(), height, f"{prefix}-{place}")))
    return markup(
        tag("p.problem", heading),
        tag("div.panes.several" if len(plots) > 1 else "div.panes", *shown),
        tag("p.note.stacked", STACKED) if len(figure.panes) == len(plots) == 2 else "",
        tag("figcaption", *(markup(words_html(each), " ") for each in figure.caption)),
    )


def _pane(pane: Pane, pens: Pens, height: float, prefix: str) -> Markup:
    match pane:
        case Plot():
            return Markup(plot_svg(pane, pens, height, prefix))
        case Table():
            return _table(pane)
        case Prose():
            return markup(*(tag("p", words_html(each)) for each in pane.paragraphs))
        case Gallery():
            return markup(*map(_images, pane.rows))
    return tag("p.note", pane.reason)


def words_html(words: Words) -> Markup:
    return markup(*(_span(span) for span in spans(words) if not span.of_keys))


def _span(span: Span) -> str:
    if not (span.colour or span.style):
        return span.text
    colour = themed(f"color:{on_paper(span.colour)}") if span.colour else None
    return tag(STYLES.get(span.style, "span"), span.text, style=colour)


def _table(table: Table) -> Markup:
    sides = [".right" * column.right for column in table.columns]
    rows = (
        tag(
            "tr",
            *(
                tag(("td" if number else "th") + side, words_html(cell))
                for side, cell in zip(sides, row, strict=True)
            ),
        )
        for number, row in enumerate(table.rows)
    )
    notes = (tag("p.note", words_html(note)) for note in table.notes)
    return markup(tag("div.scrolls", tag("table.numbers" if any(sides) else "table", *rows)), *notes)


def _images(row: ImageRow) -> Markup:
    greys = (255 * np.nan_to_num(row.images).clip(0, 1)).round().astype(np.uint8)
    images = (tag("img", src=png_address(Image.fromarray(each)), alt="") for each in greys)
    name = Span(row.label, row.colour, "bold"), " ", Span(row.note, row.colour)
    return markup(tag("p", words_html(name)), tag("div.images", *images))
