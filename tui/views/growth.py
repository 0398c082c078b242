"""View 6: the steps that each method needs, against κ and against n."""

from collections.abc import Hashable
from functools import partial

from rich.text import Text

from problems.scenes.wording import finish_line
from tui.charts import growth
from tui.engine.frame import Frame, Picture
from tui.painters.cell_grid import NothingToShow
from tui.views.panes import Pane, tiled
from tui.views.view import View, require_methods


class Growth(View):
    name = "growth"
    title = brief = "Growth"
    help = "measured steps against κ and against n, on log–log axes"
    shows_sizes = True

    def state(self, frame: Frame) -> Hashable:
        return tuple(row.methods for row in frame.table.rows), frame.sizes

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        check_growth(frame)
        colours = [lane.colour for lane in frame.ticked]
        panes = [
            Pane("steps against κ", partial(growth.draw_kappa_growth, frame.table, colours)),
            Pane("steps against n", lambda *size: growth.draw_growth(against_size(frame), *size)),
        ]
        caption = (
            Text(f"Measured steps to {finish_line(frame.table.metric, frame.table.tol)}."),
            Text("▲ marks the current κ and n. A run that does not get there has no point."),
        )
        return Picture(
            tiled(panes, 2, width, height).strips(), caption, "measuring…" if frame.computing else "log–log"
        )


def check_growth(frame: Frame) -> None:
    require_methods(frame)
    if len(frame.table.rows) == 1 and frame.sizes is None:
        raise NothingToShow("Neither κ nor n is free in this problem")


def against_size(frame: Frame) -> growth.Growths:
    if frame.sizes is None:
        raise NothingToShow("n is not free in this problem")
    lanes = zip(frame.ticked, frame.sizes.counts, strict=True)
    curves = [growth.Growth(lane.label, lane.colour, counts) for lane, counts in lanes]
    here = next(row for row in frame.table.rows if row.current)
    most = max(min(cell.predicted or 0, cell.limit) for cell in here.methods)
    return growth.Growths("n", frame.sizes.dims, frame.setup.problem.generated_dim, curves, most)
