"""The κ table as a rich table, for the app and for the command line."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from rich.segment import Segments
from rich.table import Table
from rich.text import Text

from problems.core.phrases import translated
from problems.figures import palette
from problems.theory.kappa_table import KappaTable, Row
from problems.views.kappa_table import SLOPE, Pair, cell_pair, kappa_text, rate_text, slope_pair
from tui.terminal.console import CONSOLE
from tui.terminal.spelling import spelled

KAPPA_WIDTH, RATE_WIDTH = 8, 9


class Density(NamedTuple):
    width: int  # of a method's column
    count_width: int
    gap: str | None  # between the two counts; None leaves the prediction out
    kappa_width: int = KAPPA_WIDTH


FULL, COMPACT, TIGHT = Density(23, 9, " "), Density(14, 5, " "), Density(11, 4, "")
SNUG, BARE = Density(12, 4, " "), Density(6, 5, None, 6)


def density_for(columns: int, width: int) -> Density:
    """The roomiest that fits, or else the tightest."""
    return next((each for each in (FULL, COMPACT) if KAPPA_WIDTH + columns * each.width <= width), TIGHT)


def grid(
    table: KappaTable,
    rows: Sequence[Row],
    headings: Mapping[int, tuple[str, str]],
    density: Density,
    column_width: int | None = None,
    *,
    rates: bool = False,
) -> Table:
    """Some of the rows, above the slopes of the whole columns.

    `headings` has a label and a colour for each column to draw. With `rates`, ρ follows each.
    """
    width = column_width or density.width
    drawn = Table(box=None, padding=0, header_style="bold")
    kappa_width = density.kappa_width
    drawn.add_column(_line("κ".rjust(kappa_width)), width=kappa_width)
    for label, colour in headings.values():
        heading = Text(translated(label), colour)
        heading.truncate(density.width - 1, overflow="ellipsis")
        drawn.add_column(_padded(heading, density), no_wrap=True, width=width)
        if rates:
            drawn.add_column(_line(Text(spelled(" ρ"), colour)), width=RATE_WIDTH)
    for row in rows:
        cells = []
        for cell in (row.methods[column] for column in headings):
            cells.append(_cell(cell_pair(cell, density.count_width), density))
            cells += [_line(" " + spelled(rate_text(cell)))] if rates else []
        drawn.add_row(
            _line(_kappa_text(row, kappa_width).rjust(kappa_width)),
            *cells,
            style="bold" if row.current else None,
        )
    if len(table.rows) > 1 and not table.noisy:
        slopes = table.slopes
        pairs = ([_cell(slope_pair(slopes[column]), density), *[_line("")] * rates] for column in headings)
        drawn.add_row(_line(spelled(SLOPE).rjust(kappa_width)), *chain(*pairs), style="italic")
    return drawn


def _line(text: Text | str) -> Segments:
    """Rich would spend longer on wrapping a Text that fits than on the rest of the table."""
    return Segments(Text.assemble(text).render(CONSOLE))


def _cell(pair: Pair, density: Density) -> Segments:
    return _rendered(spelled(pair.measured.text), pair.measured.colour, spelled(pair.predicted), density)


@lru_cache(maxsize=256)
def _rendered(measured: str, colour: str, predicted: str, density: Density) -> Segments:
    if density.gap is None:
        return _line(Text((measured if len(measured) < density.width else "✗").rjust(density.width), colour))
    if not predicted:
        return _line(Text(measured.center(density.width), colour))
    return _line(
        _padded(Text(measured, colour), density).append(f"{density.gap}({predicted})", palette.MUTED)
    )


def _padded(measured: Text, density: Density) -> Text:
    """The first half of a cell has a fixed width, so that columns stay still while they fill."""
    return Text.assemble(" " * max(density.count_width + 1 - measured.cell_len, 0), measured)


def _kappa_text(row: Row, width: int) -> str:
    values = (spelled(kappa_text(row, digits)) for digits in (4 if row.kappa < 1e5 else 3, 2, 1))
    rough = spelled(f"≈{row.kappa:.1g}")  # 1.0000001 keeps its digits, however few are asked for
    value = next((value for value in values if len(value) <= width), rough)
    return ("▸ " if row.current else "")[: width - len(value)] + value
