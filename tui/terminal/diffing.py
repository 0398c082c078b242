"""A Textual app that sends only the cells that changed, and only as fast as they arrive."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rich.console import RenderableType
from textual._compositor import ChopsUpdate, LayoutUpdate
from textual.events import CursorPosition, Event, Resize
from textual.filter import LineFilter, Monochrome
from textual.screen import Screen
from textual.strip import Strip
from textual.timer import Timer
from textual.widget import Widget

from tui.terminal.ordered_input import OrderedInputApp
from tui.terminal.pacing import Pacing
from tui.terminal.screen_diff import ScreenDiff

UNWRITTEN = 3  # writes that Textual may hold back, past which the line is full
RETRY = 0.03  # seconds
LAST_ANSWERS = 3.0  # seconds to wait for them: one that came later would be typed into the shell


class DiffingApp(OrderedInputApp):
    def __init__(self, glyphs: str, colours: str) -> None:
        self._diff, self._pacing = ScreenDiff(glyphs, colours), Pacing()
        self._retry: Timer | None = None
        self._leaving = False
        super().__init__()

    def get_line_filters(self) -> Sequence[LineFilter]:
        """Textual answers NO_COLOR with greys, and the diff with no colour at all."""
        return [each for each in super().get_line_filters() if not isinstance(each, Monochrome)]

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        if self.is_headless or not isinstance(renderable, LayoutUpdate | ChopsUpdate):
            super()._display(screen, renderable)
        elif self._running and not (self._closed or self._batch_count):
            self._diff.light = not self.current_theme.dark
            for x, y, strip in _strips_of(renderable):
                self._diff.put(x, y, strip)
            self._send()

    def _send(self) -> None:
        """A frame that cannot go now is not queued: the next one is drawn over it."""
        if self._driver is None or self._leaving:
            return
        writer = getattr(self._driver, "_writer_thread", None)
        if self._pacing.congested or (writer and writer._queue.qsize() > UNWRITTEN):
            self._retry = self._retry or self.set_timer(RETRY, self._send_again)
        elif changes := self._diff.changes():
            x, y = self.cursor_position  # an input method shows its choices there
            self._begin_update()
            self._driver.write(f"{changes}\x1b[{y + 1};{x + 1}H{self._pacing.question_after(changes)}")
            self._end_update()

    def _send_again(self) -> None:
        self._retry = None
        self._send()

    async def on_event(self, event: Event) -> None:
        if isinstance(event, CursorPosition):
            self._pacing.answered()
            if self._leaving and not self._pacing.pending:
                self.exit()
            elif self._retry:
                self._send()
        elif isinstance(event, Resize):
            self._diff.resize(*event.size)
            if self.screen_stack:  # at the same size, as after a suspension, Textual would draw nothing
                self.screen.refresh()
        await super().on_event(event)

    async def action_quit(self) -> None:
        self._leaving = True
        if self._pacing.pending:
            self.set_timer(LAST_ANSWERS, self.exit)
        else:
            self.exit()

    def quit_soon(self) -> None:
        """For a signal's handler, which may run at any moment."""
        if self._loop is None:
            raise KeyboardInterrupt
        if not self._loop.is_closed():
            self._loop.call_soon_threadsafe(self.call_later, self.action_quit)


def paint_now(screen: Screen[Any], changed: Iterable[Widget]) -> None:
    """Textual would first pass a message from each widget to the screen, and then wait for its timer."""
    screen._dirty_widgets.update(widget for widget in changed if widget._repaint_regions)
    screen._on_timer_update()


def _strips_of(update: LayoutUpdate | ChopsUpdate) -> Iterator[tuple[int, int, Strip]]:
    if isinstance(update, LayoutUpdate):
        for y, strips in enumerate(update.strips, update.region.y):
            yield update.region.x, y, Strip.join(strips)
        return
    for y, left, right in update.spans:
        for (x, strip), end in zip(update.chops[y].items(), update.chop_ends[y], strict=True):
            if strip is not None and x < right and end > left:
                yield x, y, strip
