"""The κ table: as many rows around the current κ, and columns around the selected method, as fit."""

import math
from collections.abc import Sequence
from itertools import chain, repeat
from typing import ClassVar

from rich.segment import Segment
from rich.text import Text
from textual.binding import Binding, BindingType
from textual.events import Click
from textual.strip import Strip

from problems.core.phrases import joined, phrase, translated
from problems.scenes import problem_edits
from problems.theory.kappa_table import Row
from problems.views import kappa_table
from tui.engine.engine import edit
from tui.engine.frame import Frame
from tui.painters.cells import framed
from tui.panels.lines import Lines
from tui.tables import kappa_grid
from tui.terminal.console import CONSOLE

WIDEST_COLUMN = 32
NARROWEST_CHART, LOWEST_CHART = 28, 8
FURNITURE = 2  # the header and the slopes


class TablePanel(Lines, can_focus=True):
    HELP = phrase("↑ ↓, the wheel or a click move κ to another row.")
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
    ]

    _rows: Sequence[Row] = ()
    _drawn: tuple[object, Sequence[Strip]] = (None, ())
    _chart: tuple[object, Sequence[Strip]] = (None, ())

    def show(self, frame: Frame) -> None:
        self.set_class(len(frame.table.rows) == 1, "-one-row")
        super().show(frame)

    def draw(self, frame: Frame) -> Sequence[Strip]:
        table, lanes = frame.table, frame.ticked
        room = self.size.width - kappa_grid.KAPPA_WIDTH
        selected = next((index for index, lane in enumerate(lanes) if lane is frame.selected), 0)
        columns = _around(selected, room // kappa_grid.TIGHT.width, len(lanes))
        headings = {column: (lanes[column].label, lanes[column].colour) for column in columns}
        fits = room >= len(lanes) * (kappa_grid.COMPACT.width + kappa_grid.RATE_WIDTH)
        rates = frame.setup.table and fits and kappa_table.has_rates(table)
        key = (table, headings, self.size, rates)
        if key != self._drawn[0]:
            here = next(index for index, row in enumerate(table.rows) if row.current)
            self._rows = [table.rows[i] for i in _around(here, self.size.height - FURNITURE, len(table.rows))]
            for_rates = rates * len(columns) * kappa_grid.RATE_WIDTH
            width = (
                self._table_width(len(lanes), for_rates) if kappa_table.has_chart(table) else self.size.width
            )
            density = kappa_grid.density_for(len(columns), width - for_rates)
            share = min((width - kappa_grid.KAPPA_WIDTH) // max(len(columns), 1), WIDEST_COLUMN)
            column_width = density.width if rates else max(share, density.width)
            grid = kappa_grid.grid(table, self._rows, headings, density, column_width, rates=rates)
            lines = CONSOLE.render_lines(grid, CONSOLE.options.update_width(width))
            if width < self.size.width:
                lines = self._beside_chart(lines, frame, width)
            self._drawn = key, [Strip(line, self.size.width) for line in lines]
            hidden = len(lanes) - len(columns)
            more = phrase("+{count} more (n)", count=hidden) if hidden else ""
            legend = joined(
                " · ", [more, kappa_table.legend(table), kappa_table.RATE_LEGEND if rates else ""]
            )
            self.set_titles(Text(translated(kappa_table.title(table)), "bold"), Text(translated(legend)))
        return self._drawn[1]

    def _table_width(self, columns: int, for_rates: int) -> int:
        """The whole width, unless that would leave room for the chart."""
        if self.size.height < LOWEST_CHART or not columns:
            return self.size.width
        widths = (
            kappa_grid.KAPPA_WIDTH + for_rates + columns * each.width
            for each in (kappa_grid.FULL, kappa_grid.COMPACT)
        )
        return next(
            (width for width in widths if self.size.width - width >= NARROWEST_CHART), self.size.width
        )

    def _beside_chart(self, lines: list[list[Segment]], frame: Frame, width: int) -> list[list[Segment]]:
        size = self.size.width - width - 1, self.size.height
        shows = (
            [row.methods for row in frame.table.rows],
            frame.objective.kappa,
            [lane.colour for lane in frame.ticked],
            size,
        )
        if shows != self._chart[0] and (chart := kappa_table.chart_beside(frame)):
            self._chart = shows, framed(chart, *size).strips()
        padded = chain(lines, repeat([Segment(" " * width)]))
        return [[*left, Segment(" "), *right] for right, left in zip(self._chart[1], padded, strict=False)]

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
