"""Steps against κ, or against n, on log–log axes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from problems.figures import palette, ticks
from problems.theory.kappa_table import KappaTable
from tui.painters.braille_plot import BraillePlot, margin_for
from tui.painters.cell_grid import NothingToShow
from tui.painters.chart import AXIS_ROWS, check_room
from tui.painters.labels import place_label


class Growth(NamedTuple):
    label: str
    colour: str
    counts: Sequence[int | None]  # None where the run did not converge, or has not yet


class Growths(NamedTuple):
    name: str  # of what grows
    places: Sequence[float]  # its values
    here: float
    curves: Sequence[Growth]
    most: int  # a count that the axis must reach, so that it stays still while the cells fill


def draw_growth(growths: Growths, width: int, height: int) -> BraillePlot:
    name, places, here, curves, most = growths
    check_room(width, height - AXIS_ROWS)
    top = max([10, most, *(count for curve in curves for count in curve.counts if count)])
    y_ruler = ticks.rising(0, math.ceil(math.log10(top)), height - AXIS_ROWS, logarithmic=True)
    margin = margin_for(y_ruler)
    x = np.log10(places)
    x_ruler = ticks.decades(math.floor(x.min()), max(math.ceil(x.max()), 1), (width - margin) // 5)
    plot = BraillePlot(width, height, margin, x_ruler, y_ruler)
    paths = []
    for curve in curves:
        y = np.log10([math.nan if count is None else max(count, 1) for count in curve.counts])
        plot.scatter(x, y, curve.colour)
        seen = np.flatnonzero(np.isfinite(y))
        plot.line(x, y, curve.colour)
        paths.append(plot.cells(plot.shares(x[seen], y[seen])))
    for curve, path in zip(curves, paths, strict=True):
        if path:
            place_label(plot, path, curve.label, f"bold {curve.colour}")
    if cell := plot.cell(math.log10(here), y_ruler.low):
        plot.write(cell[0], plot.rows, "▲", palette.ACCENT)
    plot.write(0, height - 1, name.rjust(margin - 1), f"bold {palette.MUTED}")
    return plot


def against_kappa(table: KappaTable, colours: Sequence[str]) -> Growths:
    rows = [row for row in table.rows if math.isfinite(row.kappa)]
    if len(rows) < 2:
        raise NothingToShow("κ is not free in this problem")
    curves = [
        Growth(rows[0].methods[column].label, colour, [row.methods[column].measured for row in rows])
        for column, colour in enumerate(colours)
    ]
    most = max((min(cell.predicted or 0, cell.limit) for row in rows for cell in row.methods), default=0)
    here = next(row.kappa for row in table.rows if row.current)
    return Growths("κ", [row.kappa for row in rows], here, curves, most)


def draw_kappa_growth(table: KappaTable, colours: Sequence[str], width: int, height: int) -> BraillePlot:
    return draw_growth(against_kappa(table, colours), width, height)
