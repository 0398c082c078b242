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

from problems.core.phrases import joined, phrase, spoken
from problems.scenes import chart_edits, problem_edits
from problems.theory.kappa_table import KappaTable, Row
from problems.views import kappa_table
from tui.engine.engine import edit
from tui.engine.frame import Frame
from tui.painters.cells import framed, pixels_of
from tui.panels.lines import Lines
from tui.tables import kappa_grid
from tui.terminal.console import CONSOLE

WIDEST_COLUMN = 32
NARROWEST_CHART, LOWEST_CHART = 28, 8
FURNITURE = 2  # the header and the slopes
DENSITIES = kappa_grid.FULL, kappa_grid.COMPACT, kappa_grid.SNUG, kappa_grid.TIGHT


class TablePanel(Lines, can_focus=True):
    HELP = phrase("↑ ↓ or a click move κ to another row. A click on its title zooms it.")
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
    ]

    _rows: Sequence[Row] = ()
    _scrolled = 0  # rows, by the wheel
    _drawn: tuple[object, Sequence[Strip]] = (None, ())
    _chart: tuple[object, Sequence[Strip]] = (None, ())

    def show(self, frame: Frame) -> None:
        self.set_class(len(frame.table.rows) == 1, "-one-row")
        if self.frame and self.frame.objective.kappa != frame.objective.kappa:
            self._scrolled = 0
        super().show(frame)

    def draw(self, frame: Frame) -> Sequence[Strip]:
        table, lanes = frame.table, frame.ticked
        room = self.size.width - kappa_grid.KAPPA_WIDTH
        selected = next((index for index, lane in enumerate(lanes) if lane is frame.selected), 0)
        sparsest = kappa_grid.TIGHT if frame.setup.table else kappa_grid.BARE
        columns = _around(selected, (self.size.width - sparsest.kappa_width) // sparsest.width, len(lanes))
        headings = {column: (lanes[column].label, lanes[column].colour) for column in columns}
        fits = room >= len(lanes) * (kappa_grid.COMPACT.width + kappa_grid.RATE_WIDTH)
        rates = frame.setup.table and fits and kappa_table.has_rates(table)
        key = (table, headings, self.size, rates, self._scrolled, frame.goal, frame.canvas, spoken())
        if key != self._drawn[0]:
            self._rows = _rows_for(table, self.size.height - FURNITURE, self._scrolled)
            for_rates = rates * len(columns) * kappa_grid.RATE_WIDTH
            width = (
                self._table_width(len(lanes), for_rates) if kappa_table.has_chart(table) else self.size.width
            )
            fitting = (
                each
                for each in DENSITIES
                if each.kappa_width + len(columns) * each.width <= width - for_rates
            )
            density = next(fitting, sparsest)
            share = min((width - density.kappa_width) // max(len(columns), 1), WIDEST_COLUMN)
            column_width = density.width if rates else max(share, density.width)
            grid = kappa_grid.grid(table, self._rows, headings, density, column_width, rates=rates)
            lines = CONSOLE.render_lines(grid, CONSOLE.options.update_width(width))
            if width < self.size.width:
                lines = self._beside_chart(lines, frame, width)
            else:
                self._chart, self.pixels = (None, ()), None
            self._drawn = key, [Strip(line, self.size.width) for line in lines]
            self._entitle(frame, len(lanes) - len(columns), bare=density is kappa_grid.BARE, rates=rates)
        return self._drawn[1]

    def _entitle(self, frame: Frame, hidden: int, *, bare: bool, rates: bool) -> None:
        table = frame.table
        more = phrase("+{count} more (n)", count=hidden) if hidden else ""
        legend = "" if bare else kappa_table.legend(table)
        legends = (
            joined(" · ", [more, legend, kappa_table.RATE_LEGEND if rates else ""]),
            more,
            phrase("t shows more"),
        )
        titles = kappa_table.title(table), kappa_table.brief_title(table, frame.goal)
        self.set_titles(Text(self.fitting(titles), "bold"), Text(self.fitting(legends)))

    def _table_width(self, columns: int, for_rates: int) -> int:
        """The whole width, unless that would leave room for the chart."""
        if self.size.height < LOWEST_CHART or not columns:
            return self.size.width
        widths = (kappa_grid.KAPPA_WIDTH + for_rates + columns * each.width for each in DENSITIES[:-1])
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
            frame.canvas,
            spoken(),
        )
        if shows != self._chart[0] and (chart := kappa_table.chart_beside(frame)):
            grid = framed(chart, *size)
            self._chart, self.pixels = (shows, grid.strips()), pixels_of(grid, frame.canvas)
        padded = chain(lines, repeat([Segment(" " * width)]))
        return [[*left, Segment(" "), *right] for right, left in zip(self._chart[1], padded, strict=False)]

    def action_move(self, direction: int) -> None:
        self.request(edit(problem_edits.next_table_row, direction))

    def on_mouse_scroll_up(self) -> None:
        self._roll(-1)

    def on_mouse_scroll_down(self) -> None:
        self._roll(+1)

    def _roll(self, rows: int) -> None:
        if self.frame and self._rows and self._rows[-(rows > 0)] != self.frame.table.rows[-(rows > 0)]:
            here = _current(self.frame.table)
            self._scrolled = min(max(here + self._scrolled + rows, 0), len(self.frame.table.rows) - 1) - here
            self.redraw()

    def on_click(self, event: Click) -> None:
        offset = event.get_content_offset(self)
        if event.y == 0:
            self.request(edit(chart_edits.show_table))
        elif (
            offset
            and 1 <= offset.y <= len(self._rows)
            and math.isfinite(kappa := self._rows[offset.y - 1].kappa)
        ):
            self.request(edit(problem_edits.set_kappa, kappa))


def _current(table: KappaTable) -> int:
    return next(index for index, row in enumerate(table.rows) if row.current)


def _rows_for(table: KappaTable, room: int, scrolled: int) -> list[Row]:
    """Powers of ten come first, since a tenfold κ is what tells the methods apart."""
    rows, here = table.rows, _current(table)
    if scrolled:
        return [rows[index] for index in _around(here + scrolled, room, len(rows))]

    def rank(index: int) -> tuple[bool, bool, int]:
        return index != here, not math.log10(rows[index].kappa).is_integer(), abs(index - here)

    return [rows[index] for index in sorted(sorted(range(len(rows)), key=rank)[: max(room, 1)])]


def _around(centre: int, room: int, count: int) -> range:
    room = min(max(room, 1), count)
    first = max(0, min(centre - room // 2, count - room))
    return range(first, first + room)
