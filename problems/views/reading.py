"""What the cursor reads off the convergence chart."""

import numpy as np

from problems.core.metrics import METRICS
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Column, Cursor, Table
from problems.figures.words import Span, Words
from problems.scenes.findings import Findings

LONGEST_NAME = 12


def cursor_of(found: Findings) -> Cursor | None:
    if (step := found.lens.cursor) is None:
        return None
    relative = found.scope.relative
    heading = (
        phrase("step {step}", step=step),
        phrase("gap f − f*") if found.goal.metric == "gap" else METRICS[found.goal.metric],
        phrase("of start") if relative else "",
    )
    rows: list[tuple[Words, ...]] = [tuple(Span(each, style="bold") for each in heading)]
    curves = [(lane.label, lane.colour, lane.series) for lane in found.ticked if lane.series]
    points, notes = [], []
    for label, colour, series in [
        *curves,
        *((each.label, palette.MUTED, each.series) for each in found.ghosts),
    ]:
        name = Span(label if len(label) <= LONGEST_NAME else label[: LONGEST_NAME - 1] + "…", colour, "bold")
        if series.k[-1] < step:
            end = phrase("at {step}", step=int(series.k[-1])) if series.ended else ""
            rows.append(
                (name, *(Span(each, palette.MUTED) for each in (phrase("ended") if end else "…", end)))
            )
            continue
        last = series.up_to(step)
        value, share = float(last.heights[-1]), float(last.heights[-1]) / found.scope.unit(series)
        points.append((float(last.x[-1]), share, colour))
        rows.append((name, short(value), Span(short(share) * relative, palette.MUTED)))
        if last.k[-1] != step:  # a long record is thinned
            notes.append(
                Span(phrase("{label}: at step {step}", label=name.text, step=int(last.k[-1])), palette.MUTED)
            )
    x = (
        step
        if found.setup.x_axis in ("steps", "log-steps")
        else min((each[0] for each in points), default=np.nan)
    )
    columns = Column(width=8), Column(right=True, width=10), Column(right=True, width=10 * relative)
    return Cursor(x, tuple(points), Table(columns, tuple(rows), tuple(notes)))
