"""The steps that each method needs, against κ and against n."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from problems.core.notation import short
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Axis, Figure, NothingToShow, Plot, titled
from problems.figures.marks import Line, Markers
from problems.objectives.objective import Objective
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.needs import Needs, table_study
from problems.scenes.setup import Setup
from problems.scenes.wording import finish_line
from problems.studies.size_sweep import SizeSweep
from problems.theory.kappa_table import Row
from problems.views.view import require_methods


def _size_study(setup: Setup, objective: Objective) -> SizeSweep | None:
    return SizeSweep(setup.race_on(objective)) if "dim" in objective.origin.settings else None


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
    lines = []
    for column, (lane, slope) in enumerate(zip(found.ticked, found.table.slopes, strict=True)):
        line = _line([row.kappa for row in rows], [row.methods[column].measured for row in rows], lane)
        if slope.measured is not None:
            line = replace(line, legend=phrase("{label}, slope {p:z.2f}", label=lane.label, p=slope.measured))
        lines.append(line)
    across = Axis(phrase("condition number κ"), scale="log", symbol="κ")
    return _plot(across, found.objective.kappa, lines, rows)


def _against_size(found: Findings, study: SizeSweep | None) -> Plot:
    if study is None:
        raise NothingToShow(phrase("n is not free in this problem"))
    sizes, here = found.answer(study), [row for row in found.table.rows if row.current]
    lines = [_line(sizes.dims, *each) for each in zip(sizes.counts, found.ticked, strict=True)]
    across = Axis(phrase("dimension n"), scale="log", symbol="n")
    return _plot(across, found.setup.problem.generated_dim, lines, here)


def _line(places: Sequence[float], counts: Sequence[int | None], lane: Lane) -> Line:
    return Line(places, np.maximum(np.array(counts, float), 1), lane.colour, lane.label, dotted=True)


def _plot(across: Axis, here: float, lines: list[Line], rows: list[Row]) -> Plot:
    """The axis reaches the rows' predictions, so that it stays still while they fill."""
    predicted = [min(cell.predicted or 0, cell.limit) for row in rows for cell in row.methods]
    most = np.nanmax(np.hstack([10, predicted, *(line.y for line in lines)]))
    up = Axis(phrase("steps"), 1, 10.0 ** math.ceil(math.log10(most)), "log", fixed_end="low")
    mark = Markers(here, None, palette.ACCENT, "▲", legend=f"{across.symbol} = {short(here, 4)}", bold=False)
    return Plot(across, up, (*lines, mark))
