"""The κ table: as many rows around the current κ, and columns around the selected method, as fit."""

import math
from collections.abc import Sequence
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.events import Click
from textual.strip import Strip

from problems.theory.kappa_table import Row
from tui import kappa_grid
from tui.engine import problem_edits
from tui.engine.engine import edit
from tui.engine.frame import Frame
from tui.lines import Lines

WIDEST_COLUMN = 32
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
        if self.frame is None or len(frame.table.rows) != len(self.frame.table.rows):
            self.styles.max_height = 16 if len(frame.table.rows) > 1 else 4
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
            density = kappa_grid.density_for(len(columns), self.size.width)
            grid = kappa_grid.grid(table, self._rows, headings, density)
            grid.width = min(self.size.width, kappa_grid.KAPPA_WIDTH + WIDEST_COLUMN * len(columns))
            console = self.app.console
            lines = console.render_lines(grid, console.options.update_width(self.size.width))
            self._drawn = key, [Strip(line) for line in lines]
            hidden = f"+{len(lanes) - len(columns)} more (n) · " if len(columns) < len(lanes) else ""
            self.set_titles(Text(kappa_grid.title(table), "bold"), Text(hidden + kappa_grid.legend(table)))
        return self._drawn[1]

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
