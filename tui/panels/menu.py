"""A panel of rows that scrolls to keep its cursor in view, and knows which row the mouse is on."""

from collections.abc import Sequence

from rich.text import Text
from textual.events import MouseEvent, MouseMove
from textual.strip import Strip

from problems.core.phrases import phrase, translated
from problems.figures import palette
from problems.scenes import sliders
from tui.engine.engine import dragged, edit
from tui.panels.lines import LEFT_BUTTON, Lines
from tui.panels.slider import Track


class Menu(Lines, can_focus=True):
    """The wheel only scrolls it."""

    _first = 0  # the row at the top
    _scrolled = False  # by the wheel, so that the cursor may be out of sight
    _drag: tuple[Track, object] | None = None

    def on_focus(self) -> None:
        self.redraw()

    def on_blur(self) -> None:
        self.redraw()

    def window(
        self, title: str, hint: str | Text, rows: Sequence[Text], cursor: Sequence[int]
    ) -> list[Strip]:
        """The rows that fit, with those in `cursor` among them."""
        height = self.size.height
        if not self._scrolled:
            self._first = min(max(self._first, cursor[-1] + 1 - height), cursor[0])
        self._first = max(0, min(self._first, len(rows) - height))
        more = "↑" * (self._first > 0) + "↓" * (self._first + height < len(rows))
        hint = phrase("{arrows} more", arrows=more) if more else hint
        self.set_titles(
            Text(translated(title), "bold"), hint if isinstance(hint, Text) else Text(translated(hint))
        )
        if self.has_focus:
            rows[cursor[0]].style = f"{rows[cursor[0]].style} on {palette.CURSOR}".strip()
        return [self.strip(row) for row in rows[self._first : self._first + height]]

    def row_at(self, event: MouseEvent) -> int | None:
        offset = event.get_content_offset(self)
        return None if offset is None else self._first + offset.y

    def column_at(self, event: MouseEvent) -> int:
        return event.x - self.content_offset.x

    def on_mouse_scroll_up(self) -> None:
        self._roll(-1)

    def on_mouse_scroll_down(self) -> None:
        self._roll(+1)

    def _roll(self, rows: int) -> None:
        self._first, self._scrolled = self._first + rows, True
        self.redraw()

    def follow_cursor(self) -> None:
        if self._scrolled:
            self._scrolled = False
            self.redraw()

    def begin_drag(self, track: Track, event: MouseEvent) -> None:
        self._drag = track, object()
        self.capture_mouse()
        self._slide(event)

    def on_mouse_move(self, event: MouseMove) -> None:
        if event.button == LEFT_BUTTON:
            self._slide(event)
        else:  # the button was let go outside the terminal
            self.on_mouse_up()

    def _slide(self, event: MouseEvent) -> None:
        if self._drag:
            track, drag = self._drag
            stop = track.stop_at(self.column_at(event))
            self.request(dragged(edit(sliders.slide, track.name, stop, track.stops), drag))

    def on_mouse_up(self) -> None:
        if self._drag:
            self._drag = None
            self.release_mouse()
