"""The autoencoder's table of error against momentum, filling as other processes train."""

from collections.abc import Hashable

from rich.text import Text

from problems.figures import palette
from problems.studies.momentum_sweep import Table
from tui.engine.frame import Frame, Picture
from tui.painters.cell_grid import NothingToShow
from tui.tables import momentum_grid
from tui.terminal.strips import strip_of
from tui.views.view import View

NARROWEST = 50


def table_of(frame: Frame) -> Table:
    if frame.errors is None:
        raise NothingToShow("This table is of the autoencoder; p chooses it")
    return frame.errors


class MomentumTable(View):
    name = "momenta"
    title = brief = "Momenta"
    help = "an autoencoder's error at each greatest momentum, beside the paper's. It trains on all cores"
    for_networks = shows_errors = True

    def state(self, frame: Frame) -> Hashable:
        return frame.errors and (frame.errors.cells, round(100 * frame.errors.share_done))

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        table = table_of(frame)
        lines = momentum_grid.lines(table)
        if width < NARROWEST or height < len(lines):
            raise NothingToShow("No room for the table")
        filled = round(NARROWEST * table.share_done)
        bar = Text.assemble(("━" * filled, palette.ACCENT), ("─" * (NARROWEST - filled), palette.FAINT))
        lines += [Text(), bar] * (table.share_done < 1)
        lines = [*[Text()] * ((height - len(lines)) // 2), *lines, *[Text()] * height][:height]
        indent = " " * ((width - NARROWEST) // 2)
        caption = (
            momentum_grid.CREDIT,
            momentum_grid.cut_short(table),
            momentum_grid.at_the_edge(table),
            momentum_grid.TITLE + ".",
        )
        hint = "squared error at the best α" if table.share_done == 1 else f"training… {table.share_done:.0%}"
        return Picture(
            tuple(strip_of(Text(indent) + line, width) for line in lines),
            tuple(map(Text, filter(None, caption))),
            hint,
        )
