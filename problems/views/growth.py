"""The steps that each method needs, against κ and against n."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from problems.core.notation import short
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Axis, Figure, NothingToShow, Plot, titled
from problems.figures.marks import Line, Rug
from problems.objectives.objective import Objective
from problems.scenes.findings import Findings
from problems.scenes.needs import Needs, table_study
from problems.scenes.setup import Setup
from problems.scenes.wording import finish_line
from problems.studies.size_sweep import SizeSweep
from problems.theory.kappa_table import Cell
from problems.views.view import View, require_methods


def _size_study(setup: Setup, objective: Objective) -> SizeSweep | None:
    return SizeSweep(setup.experiment_on(objective)) if "dim" in objective.origin.settings else None


def needs(setup: Setup, objective: Objective) -> Needs:
    return Needs(studies=(table_study(setup, objective), *filter(None, [_size_study(setup, objective)])))


def draw(found: Findings) -> Figure:
    require_methods(found)
    table, sizes = found.table, _size_study(found.setup, found.objective)
    if len(table.rows) == 1 and sizes is None:
        raise NothingToShow(phrase("Neither κ nor n is free in this problem"))
    panes = (
        titled(phrase("steps against κ"), partial(against_kappa, found)),
        titled(phrase("steps against n"), partial(_against_size, found, sizes)),
    )
    caption = (
        phrase("Measured steps to {goal}.", goal=finish_line(table.metric, table.tol)),
        phrase("▲ marks the current κ and n. A run that does not get there has no point."),
    )
    return Figure(panes, caption, hint=phrase("measuring…") if found.pending else phrase("log–log"))


def against_kappa(found: Findings) -> Plot:
    rows = [row for row in found.table.rows if math.isfinite(row.kappa)]
    if len(rows) < 2:
        raise NothingToShow(phrase("κ is not free in this problem"))
    counts = zip(*([cell.measured for cell in row.methods] for row in rows), strict=True)
    lines = [
        line
        if slope.measured is None
        else replace(
            line, legend=phrase("{label}, slope {slope:z.2f}", label=line.label, slope=slope.measured)
        )
        for line, slope in zip(
            _lines(found, [row.kappa for row in rows], counts), found.table.slopes, strict=True
        )
    ]
    across = Axis(phrase("condition number κ"), scale="log", symbol="κ")
    return _plot(across, found.objective.kappa, lines, [cell for row in rows for cell in row.methods])


def _against_size(found: Findings, study: SizeSweep | None) -> Plot:
    if study is None:
        raise NothingToShow(phrase("n is not free in this problem"))
    sizes, here = found.answer(study), next(row for row in found.table.rows if row.current)
    across = Axis(phrase("dimension n"), scale="log", symbol="n")
    return _plot(
        across, found.setup.problem.generated_dim, _lines(found, sizes.dims, sizes.counts), here.methods
    )


def _lines(found: Findings, places: Sequence[float], counts: Iterable[Sequence[int | None]]) -> list[Line]:
    return [
        Line(
            np.array(places, float),
            np.maximum(np.array(column, float), 1),
            lane.colour,
            lane.label,
            dotted=True,
        )
        for lane, column in zip(found.ticked, counts, strict=True)
    ]


def _plot(across: Axis, here: float, lines: list[Line], cells: Sequence[Cell]) -> Plot:
    """The axis reaches the cells' predictions, so that it stays still while they fill."""
    counts = [
        10,
        *(min(cell.predicted or 0, cell.limit) for cell in cells),
        *(y for line in lines for y in line.y),
    ]
    up = Axis(phrase("steps"), 1, 10.0 ** math.ceil(math.log10(np.nanmax(counts))), "log", fixed_end="low")
    return Plot(across, up, (*lines, Rug(here, palette.ACCENT, "▲", f"{across.symbol} = {short(here, 4)}")))


GROWTH = View(
    "growth",
    phrase("Growth"),
    draw,
    needs,
    help=phrase("measured steps against κ and against n, on log–log axes"),
)
