"""The κ table as a rich table, for the app and for the command line."""

from collections.abc import Mapping, Sequence

from rich.table import Table
from rich.text import Text

from problems.notation import short
from problems.theory.kappa_table import Cell, KappaTable, Row, Slope
from problems.theory.rates import UNSTABLE
from tui import palette
from tui.wording import finish_line

KAPPA_WIDTH = 9
COMPACT_COLUMN, FULL_COLUMN = 14, 23


def title(table: KappaTable) -> str:
    return f"Steps to {finish_line(table.metric, table.tol)}"


def legend(table: KappaTable) -> str:
    return "measured (predicted)" if table.quadratic else "measured (predicted for a quadratic)"


def count_text(count: int, compact: bool) -> str:
    """At most five characters if compact, or else nine."""
    if count < 100_000:
        return str(count)
    if not compact and count < 10**7:
        return f"{count:,}"
    rounded = float(f"{count:.3g}")
    for unit, size in (("k", 1e3), ("M", 1e6)):
        if rounded < 1000 * size:
            return f"{rounded / size:g}{unit}"
    return short(count, 2)


def _measured_text(cell: Cell, compact: bool) -> Text:
    if cell.measured is not None:
        return Text(count_text(cell.measured, compact))
    if cell.status == "running":
        return Text("…", palette.MUTED)
    return Text(">" + count_text(cell.limit, compact), palette.WARNING)


def _predicted_text(cell: Cell, compact: bool) -> str:
    if cell.predicted is not None:
        return count_text(cell.predicted, compact)
    return "∞" if cell.rate is not None and cell.rate > UNSTABLE else "–"


def _pair(measured: Text, predicted: str | None, compact: bool) -> Text:
    """Both halves have a fixed width, so that columns stay still while they fill."""
    width = (COMPACT_COLUMN if compact else FULL_COLUMN) // 2 - 1
    bracket = "" if predicted is None else f" ({predicted})"
    return Text.assemble(" " * (width - len(measured)), measured, (bracket, palette.MUTED))


def _cell_text(cell: Cell, compact: bool) -> Text:
    if cell.status in ("diverged", "no-metric"):
        word, style = (
            ("diverges", palette.DANGER) if cell.status == "diverged" else ("no optimum", palette.MUTED)
        )
        return Text(word.center(COMPACT_COLUMN if compact else FULL_COLUMN), style)
    return _pair(_measured_text(cell, compact), _predicted_text(cell, compact), compact)


def _slope_text(slope: Slope, compact: bool) -> Text:
    measured, predicted = ("–" if p is None else f"{p:z.2f}" for p in (slope.measured, slope.predicted))
    return _pair(Text(measured), predicted, compact)


def grid(
    table: KappaTable, rows: Sequence[Row], headings: Mapping[int, tuple[str, str]], *, compact: bool
) -> Table:
    """Some of the rows, above the slopes of the whole columns.

    `headings` has a label and a colour for each column to draw.
    """
    drawn = Table(box=None, padding=0, header_style="bold")
    drawn.add_column("κ", justify="right", no_wrap=True, min_width=KAPPA_WIDTH)
    for label, colour in headings.values():
        width = COMPACT_COLUMN if compact else FULL_COLUMN
        drawn.add_column(_pair(Text(label, colour), None, compact), no_wrap=True, min_width=width)
    for row in rows:
        drawn.add_row(
            Text(("▸ " if row.current else "") + short(row.kappa, 4)),
            *(_cell_text(row.methods[column], compact) for column in headings),
            style="bold" if row.current else None,
        )
    if len(table.rows) > 1:
        slopes = table.slopes
        drawn.add_row("slope", *(_slope_text(slopes[column], compact) for column in headings), style="italic")
    return drawn
