"""A whole figure in cells."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from rich.text import Text
from textual.strip import Strip

from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.figures.figure import Excuse, Figure, Gallery, NothingToShow, Pane, Plot, Prose, Table
from problems.figures.marks import Line
from problems.figures.viewport import Viewport
from tui.painters.cell_grid import CellGrid
from tui.painters.chart import IN_PIXELS, Chart, check_room
from tui.painters.gallery import paint_gallery
from tui.painters.plots import paint_plot
from tui.painters.texts import flowed, table_lines, text_of
from tui.painters.thick import thickened
from tui.terminal.pictures.canvas import Canvas, Pixels
from tui.terminal.spelling import IN_ASCII, spelled
from tui.terminal.strips import strip_of

NARROWEST_INSET = 22
LOWEST_THICK_PATH = 24  # in fewer rows, thick zigzags run into one blot


@dataclass(frozen=True)
class Picture:
    """What was painted, or else `excuse`, one line on why nothing was."""

    strips: tuple[Strip, ...] = ()
    caption: tuple[Text, ...] = ()  # sentences for the lines under the panels, the most needed first
    hint: str = ""  # for the lower border, in place of the score
    excuse: str = ""
    chart: Chart | None = None  # of a plot that is alone: it leads from cells to data
    pixels: Pixels | None = None  # the same again, for a terminal that shows them


def paint(
    figure: Figure,
    viewport: Viewport,
    width: int,
    height: int,
    *,
    thick: bool = False,
    canvas: Canvas | None = None,
) -> Picture:
    """It fills exactly that size."""
    IN_PIXELS.set(canvas)
    viewport.lines_shown = viewport.lines_left = 0  # a view's last page may have scrolled
    while figure.smaller and (width < figure.least[0] or height < figure.least[1]):
        figure = figure.smaller
    if figure.excuse:
        return Picture(excuse=figure.excuse)
    texts = [pane for pane in figure.panes if isinstance(pane, Prose | Table)]
    try:
        check_room(width, height)
        if len(texts) == len(figure.panes):
            picture = _text(figure, texts, viewport, width, height)
        else:
            with np.errstate(all="ignore"):
                grid, picture = _pictures(figure, viewport, width, height)
            picture = replace(picture, pixels=pixels_of(grid, canvas, thick=thick))
    except NothingToShow as reason:
        return Picture(excuse=reason.words)
    lines = (line for pane in figure.panes if isinstance(pane, Plot) for line in pane.each(Line))
    thick = thick and not IN_ASCII.get()
    if thick and (height >= LOWEST_THICK_PATH or not any(line.wanders for line in lines)):
        picture = replace(picture, strips=thickened(picture.strips))
    return replace(picture, caption=tuple(map(text_of, figure.caption)), hint=picture.hint or figure.hint)


def pixels_of(grid: CellGrid, canvas: Canvas | None, *, thick: bool = False) -> Pixels | None:
    if canvas is None:
        return None
    from tui.painters.pixels import paint_pixels

    return paint_pixels(grid, canvas, thick=thick)


def _text(figure: Figure, panes: list[Prose | Table], viewport: Viewport, width: int, height: int) -> Picture:
    """It scrolls, unless it is one table that fits."""
    lines, hint = [], ""
    if len(panes) == 1 and isinstance(panes[0], Table):
        lines = _centred(table_lines(panes[0]), figure.share_done, width, height)
    if not lines:
        lines = flowed(panes, width)
        first = viewport.first_line = min(viewport.first_line, max(len(lines) - height, 0))
        viewport.lines_shown, viewport.lines_left = height, max(len(lines) - height - first, 0)
        arrows = "↑" * (first > 0) + "↓" * (viewport.lines_left > 0)
        lines, hint = lines[first:], arrows and joined(" ", [arrows, figure.hint_if_cut])
    return Picture(tuple(strip_of(line, width) for line in (lines + [Text()] * height)[:height]), hint=hint)


def _centred(lines: list[Text], share_done: float, width: int, height: int) -> list[Text]:
    """No lines, if they are too many."""
    if (widest := max((line.cell_len for line in lines), default=0)) > width:
        raise NothingToShow(phrase("No room for the table"))
    if len(lines) > height:
        return []
    filled = round(widest * share_done)
    bar = Text.assemble(("━" * filled, palette.ACCENT), ("─" * (widest - filled), palette.FAINT))
    lines = [Text(" " * ((width - widest) // 2)) + line for line in lines + [Text(), bar] * (share_done < 1)]
    return [Text()] * ((height - len(lines)) // 2) + lines


def _pictures(figure: Figure, viewport: Viewport, width: int, height: int) -> tuple[CellGrid, Picture]:
    inset = max(NARROWEST_INSET, width // 3) if figure.inset else 0
    check_room(width - inset, height)
    grid: CellGrid
    first, chart, cut = figure.panes[0], None, False
    if len(figure.panes) == 1 and isinstance(first, Plot):
        grid = chart = paint_plot(first, viewport, width - inset, height, alone=True)
    elif len(figure.panes) == 1 and isinstance(first, Gallery):
        grid, cut = paint_gallery(first, width - inset, height)
    else:
        grid = _tiled(figure.panes, min(figure.across, len(figure.panes)), width - inset, height)
    if figure.inset:
        grid.extend(width, height)
        grid.paste(framed(figure.inset, inset, height, ruled=True), width - inset, 0)
    return grid, Picture(grid.strips(), hint=figure.hint_if_cut if cut else "", chart=chart)


def _tiled(panes: Sequence[Pane], across: int, width: int, height: int) -> CellGrid:
    columns, rows = (width + 1) // across, height // -(-len(panes) // across)
    check_room(columns, rows)
    grid = CellGrid(width, height)
    for place, pane in enumerate(panes):
        grid.paste(framed(pane, columns - 1, rows), place % across * columns, place // across * rows)
    return grid


def framed(pane: Pane, width: int, height: int, *, ruled: bool = False) -> CellGrid:
    """Under its title, the pane or the reason why there is none. `ruled` puts a line on the left."""
    grid, left, title = CellGrid(width, height), 2 * ruled, spelled(pane.title)
    for row in range(height if ruled else 0):
        grid.write(0, row, "│", palette.FAINT)
    grid.write(left or max((width - len(title)) // 2, 0), 0, title, "bold")
    try:
        with np.errstate(all="ignore"):
            grid.paste(_inside(pane, width - left, height - 1), left, 1)
    except NothingToShow as reason:
        lines = textwrap.wrap(spelled(reason.words), width - left - 2)
        for row, line in enumerate(lines, start=max((height - len(lines)) // 2, 1)):
            grid.write(left, row, line.center(width - left), palette.MUTED)
    return grid


def _inside(pane: Pane, width: int, height: int) -> CellGrid:
    if isinstance(pane, Excuse):
        raise NothingToShow(pane.reason)
    if isinstance(pane, Plot):
        return paint_plot(pane, Viewport(), width, height, alone=False)
    if isinstance(pane, Gallery):
        return paint_gallery(pane, width, height)[0]
    grid = CellGrid(width, height)
    for row, line in enumerate(flowed([replace(pane, title="")], width)):
        column = 0
        for segment in strip_of(line, width):
            grid.write(column, row, segment.text, str(segment.style) if segment.style else "")
            column += segment.cell_length
    return grid
