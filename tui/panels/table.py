"""The κ table: as many rows around the current κ, and columns around the selected method, as fit."""

import math
from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.events import Click
from textual.strip import Strip

from problems.theory.kappa_table import Row
from tui import kappa_grid
from tui.charts.growth import draw_kappa_growth
from tui.engine import problem_edits
from tui.engine.engine import edit
from tui.engine.frame import Frame
from tui.lines import Lines
from tui.views.panes import framed

WIDEST_COLUMN = 32
NARROWEST_CHART, LOWEST_CHART = 28, 8
FURNITURE = 2  # the header and the slopes


class TablePanel(Lines, can_focus=True):
    HELP = "↑ ↓, the wheel or a click move κ to another row."
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
    ]

    _rows: Sequence[Row] = ()
    _drawn: tuple[object, Sequence[Strip]] = (None, ())

    def show(self, frame: Frame) -> None:
        self.set_class(len(frame.table.rows) == 1, "-one-row")
        super().show(frame)

    def draw(self, frame: Frame) -> Sequence[Strip]:
        table, lanes = frame.table, frame.ticked
        room = self.size.width - kappa_grid.KAPPA_WIDTH
        selected = next((index for index, lane in enumerate(lanes) if lane is frame.selected), 0)
        columns = _around(selected, room // kappa_grid.TIGHT.width, len(lanes))
        headings = {column: (lanes[column].label, lanes[column].colour) for column in columns}
        key = (table, headings, self.size)
        if key != self._drawn[0]:
            here = next(index for index, row in enumerate(table.rows) if row.current)
            self._rows = [table.rows[i] for i in _around(here, self.size.height - FURNITURE, len(table.rows))]
            width = self._table_width(len(lanes)) if len(table.rows) > 1 else self.size.width
            density = kappa_grid.density_for(len(columns), width)
            grid = kappa_grid.grid(table, self._rows, headings, density)
            grid.width = min(width, kappa_grid.KAPPA_WIDTH + WIDEST_COLUMN * len(columns))
            console = self.app.console
            lines = console.render_lines(grid, console.options.update_width(width))
            strips = [Strip(line) for line in lines]
            self._drawn = key, self._beside_chart(strips, frame, width) if width < self.size.width else strips
            hidden = f"+{len(lanes) - len(columns)} more (n) · " if len(columns) < len(lanes) else ""
            self.set_titles(Text(kappa_grid.title(table), "bold"), Text(hidden + kappa_grid.legend(table)))
        return self._drawn[1]

    def _table_width(self, columns: int) -> int:
        """The whole width, unless that would leave room for the chart."""
        if self.size.height < LOWEST_CHART or not columns:
            return self.size.width
        widths = (
            kappa_grid.KAPPA_WIDTH + columns * each.width for each in (kappa_grid.FULL, kappa_grid.COMPACT)
        )
        return next(
            (width for width in widths if self.size.width - width >= NARROWEST_CHART), self.size.width
        )

    def _beside_chart(self, strips: list[Strip], frame: Frame, width: int) -> list[Strip]:
        colours = [lane.colour for lane in frame.ticked]
        paint = partial(draw_kappa_growth, frame.table, colours)
        chart = framed(
            "measured steps against κ", paint, self.size.width - width - 1, self.size.height
        ).strips()
        padded = [*strips, *[Strip.blank(width)] * len(chart)]
        return [
            Strip.join([left.adjust_cell_length(width + 1), right])
            for left, right in zip(padded, chart, strict=False)
        ]

    def action_move(self, direction: int) -> None:
        self.request(edit(problem_edits.next_table_row, direction))

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-1)

    def on_mouse_scroll_down(self) -> None:
        self.action_move(+1)

    def on_click(self, event: Click) -> None:
        offset = event.get_content_offset(self)
        if (
            offset
            and 1 <= offset.y <= len(self._rows)
            and math.isfinite(kappa := self._rows[offset.y - 1].kappa)
        ):
            self.request(edit(problem_edits.set_kappa, kappa))


def _around(centre: int, room: int, count: int) -> range:
    room = min(max(room, 1), count)
    first = max(0, min(centre - room // 2, count - room))
    return range(first, first + room)
