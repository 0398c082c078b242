"""The κ table as a rich table, for the app and for the command line."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from rich.console import Console
from rich.segment import Segments
from rich.table import Table
from rich.text import Text

from problems.core.notation import count_text, short
from problems.figures import palette
from problems.scenes.wording import finish_line
from problems.theory.kappa_table import Cell, KappaTable, Row, Slope
from problems.theory.rates import UNSTABLE
from tui.terminal.spelling import IN_ASCII, spelled

CONSOLE = Console()
KAPPA_WIDTH = 8
LOOSE_PREDICTION = "Near x*, f can curve well above μ, so measured steps can stop growing with κ."


class Density(NamedTuple):
    width: int  # of a method's column
    count_width: int
    gap: str  # between the two counts


FULL, COMPACT, TIGHT = Density(23, 9, " "), Density(14, 5, " "), Density(11, 4, "")


def density_for(columns: int, width: int) -> Density:
    """The roomiest that fits, or else the tightest."""
    return next((each for each in (FULL, COMPACT) if KAPPA_WIDTH + columns * each.width <= width), TIGHT)


def title(table: KappaTable) -> str:
    return f"Steps to {finish_line(table.metric, table.tol)}"


def legend(table: KappaTable) -> str:
    return "measured (predicted)" if table.quadratic else "measured (predicted for a quadratic)"


def grid(
    table: KappaTable,
    rows: Sequence[Row],
    headings: Mapping[int, tuple[str, str]],
    density: Density,
    column_width: int | None = None,
) -> Table:
    """Some of the rows, above the slopes of the whole columns.

    `headings` has a label and a colour for each column to draw.
    """
    width = column_width or density.width
    drawn = Table(box=None, padding=0, header_style="bold")
    drawn.add_column(_line("κ".rjust(KAPPA_WIDTH)), width=KAPPA_WIDTH)
    for label, colour in headings.values():
        heading = Text(label, colour)
        heading.truncate(density.width - 1, overflow="ellipsis")
        drawn.add_column(_pair(heading, None, density), no_wrap=True, width=width)
    for row in rows:
        cells = (_cell(row.methods[column], density, IN_ASCII.get()) for column in headings)
        drawn.add_row(
            _line(_kappa_text(row).rjust(KAPPA_WIDTH)), *cells, style="bold" if row.current else None
        )
    if len(table.rows) > 1:
        slopes = table.slopes
        pairs = (_line(slope_text(slopes[column], density)) for column in headings)
        drawn.add_row(_line("slope".rjust(KAPPA_WIDTH)), *pairs, style="italic")
    return drawn


def _line(text: Text | str) -> Segments:
    """Rich would spend longer on wrapping a Text that fits than on the rest of the table."""
    return Segments(Text.assemble(text).render(CONSOLE))


@lru_cache(maxsize=256)
def _cell(cell: Cell, density: Density, in_ascii: bool) -> Segments:
    """The last argument only keeps the two spellings apart in the cache."""
    return _line(spelled(cell_text(cell, density)))


def _kappa_text(row: Row) -> str:
    value = "?" if math.isnan(row.kappa) else spelled(short(row.kappa, 4 if row.kappa < 1e5 else 3))
    return ("▸ " if row.current else "")[: KAPPA_WIDTH - len(value)] + value


def _pair(measured: Text, predicted: str | None, density: Density) -> Text:
    """The first half has a fixed width, so that columns stay still while they fill."""
    bracket = "" if predicted is None else f"{density.gap}({predicted})"
    padding = " " * max(density.count_width + 1 - measured.cell_len, 0)
    return Text.assemble(padding, measured, (bracket, palette.MUTED))


def cell_text(cell: Cell, density: Density) -> Text:
    if cell.status in ("diverged", "failed"):
        return Text(
            ("diverges" if cell.status == "diverged" else "fails").center(density.width), palette.DANGER
        )
    if cell.status == "no-metric":
        return Text("no optimum".center(density.width), palette.MUTED)
    if cell.measured is not None:
        measured = Text(count_text(cell.measured, density.count_width))
    elif cell.status == "running":
        measured = Text(spelled("…"), palette.MUTED)
    else:
        measured = Text(">" + count_text(cell.limit, density.count_width - 1), palette.WARNING)
    if cell.predicted is not None:
        return _pair(measured, count_text(cell.predicted, density.count_width), density)
    return _pair(measured, "∞" if cell.rate is not None and cell.rate > UNSTABLE else "–", density)


def slope_text(slope: Slope, density: Density) -> Text:
    measured, predicted = ("–" if p is None else f"{p:z.2f}" for p in (slope.measured, slope.predicted))
    return _pair(Text(measured), predicted, density)
