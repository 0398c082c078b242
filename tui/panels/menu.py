"""A panel of rows that scrolls to keep its cursor in view, and knows which row the mouse is on."""

from collections.abc import Sequence

from rich.text import Text
from textual.events import MouseEvent
from textual.strip import Strip

from problems.core.phrases import phrase, translated
from problems.figures import palette
from tui.panels.lines import Lines


class Menu(Lines, can_focus=True):
    _first = 0  # the row at the top

    def on_focus(self) -> None:
        self.redraw()

    def on_blur(self) -> None:
        self.redraw()

    def window(self, title: str, rows: Sequence[Text], cursor: Sequence[int]) -> list[Strip]:
        """The rows that fit, with those in `cursor` among them."""
        height = self.size.height
        self._first = max(0, min(max(self._first, cursor[-1] + 1 - height), cursor[0], len(rows) - height))
        more = "↑" * (self._first > 0) + "↓" * (self._first + height < len(rows))
        hint = phrase("{arrows} more", arrows=more) if more else ""
        self.set_titles(Text(translated(title), "bold"), Text(translated(hint)))
        if self.has_focus:
            for index in cursor:
                rows[index].style = f"{rows[index].style} on {palette.CURSOR}".strip()
        return [self.strip(row) for row in rows[self._first : self._first + height]]

    def row_at(self, event: MouseEvent) -> int | None:
        offset = event.get_content_offset(self)
        return None if offset is None else self._first + offset.y
