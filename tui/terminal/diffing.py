"""A Textual app that sends only the cells that changed, and only as fast as they arrive."""

import asyncio
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from rich.console import RenderableType
from rich.segment import Segment
from textual._compositor import ChopsUpdate, LayoutUpdate
from textual.events import CursorPosition, Event, Resize
from textual.filter import LineFilter, Monochrome
from textual.screen import Screen
from textual.strip import Strip
from textual.timer import Timer
from textual.widget import Widget

from problems.core.phrases import phrase
from tui.terminal.answers import Answer
from tui.terminal.notices import tell
from tui.terminal.ordered_input import OrderedInputApp
from tui.terminal.pacing import Pacing
from tui.terminal.pictures.canvas import Overlay
from tui.terminal.pictures.hanging import Hanging, area_of
from tui.terminal.pictures.probe import Probe
from tui.terminal.pictures.rationing import Rationing
from tui.terminal.screen_diff import ScreenDiff

UNWRITTEN = 3  # writes that Textual may hold back, past which the line is full
RETRY = 0.03  # seconds
LAST_ANSWERS = 3.0  # seconds to wait for them
NO_SHELL = phrase("There is no shell to go back to, so the app is not suspended")


class DiffingApp(OrderedInputApp):
    def __init__(self, glyphs: str, colours: str, probe: Probe) -> None:
        self._diff, self._pacing, self.probe = ScreenDiff(glyphs, colours), Pacing(), probe
        self._hanging = Hanging(self._diff)
        self._rationing = Rationing(self._pacing, insistent=bool(self.probe.named))
        self._questions_owed = True
        self._retry: Timer | None = None
        self._rest: Timer | None = None
        self._leaving = self._exiting = False
        super().__init__()

    def overlays(self) -> Sequence[Overlay]:
        """The pictures that should be on the screen now."""
        return ()

    def terminal_changed(self) -> None:
        """More is known of it, or the size of its cells may be another."""

    def use_more_colours(self) -> None:
        """A terminal that shows pictures has 256, whatever TERM says, and labels must match their curves."""
        if self._diff.colours == "16":
            self._diff.colours = "256"
            for screen in self.screen_stack:
                screen.refresh()

    def on_mount(self) -> None:
        if driver := self.unix_driver:
            driver.answer_due = lambda: self._pacing.due or self.probe.due
            driver.parting = self._hanging.take_down
            driver.on_stop_signal = lambda: self._soon(partial(self.action_suspend, signalled=True))

    def get_line_filters(self) -> Sequence[LineFilter]:
        """Textual answers NO_COLOR with greys, and the diff with no colour at all."""
        return [each for each in super().get_line_filters() if not isinstance(each, Monochrome)]

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        if self.is_headless or not isinstance(renderable, LayoutUpdate | ChopsUpdate):
            super()._display(screen, renderable)
        else:
            self.paint(_strips_of(renderable))

    def paint(self, rows: Iterable[tuple[int, int, Iterable[Segment]]]) -> None:
        if self._running and not (self._closed or self._batch_count):
            self._diff.theme = self.theme
            for x, y, segments in rows:
                self._diff.put(x, y, segments)
            self.send()

    def send(self) -> None:
        """A frame that cannot go now is not queued: the next one is drawn over it."""
        if self._driver is None or self._leaving or self.is_headless or not self._running:
            return
        writer, overlays = getattr(self._driver, "_writer_thread", None), self._overlays_in_time()
        second_picture = self._pacing.carrying and any(each not in self._hanging.shown for each in overlays)
        if self._pacing.congested or second_picture or (writer and writer._queue.qsize() > UNWRITTEN):
            self._retry = self._retry or self.set_timer(RETRY, self._send_again)
            return
        questions = ""
        # Some terminals print them, so all is painted over them.
        if self.probe.asking and self._questions_owed:
            questions, self._questions_owed = f"\x1b[H{self.probe.questions()}", False
            self._diff.forget_top()
        if changes := questions + self._hanging.changes(overlays):
            x, y = self.cursor_position  # an input method shows its choices there
            self._begin_update()
            self._driver.write(f"{changes}\x1b[{y + 1};{x + 1}H{self._pacing.question_after(changes)}")
            self._end_update()

    @property
    def wanted_are_shown(self) -> bool:
        return set(self.overlays()) == set(self._hanging.shown)

    def _overlays_in_time(self) -> Sequence[Overlay]:
        wanted = [each for each in self.overlays() if self._diff.holds(area_of(each))]
        allowed, later = self._rationing.allowed(wanted, list(self._hanging.shown))
        if later and not self._rest:
            self._rest = self.set_timer(later, self._send_at_rest)
        return allowed

    def _send_again(self) -> None:
        self._retry = None
        self.send()

    def _send_at_rest(self) -> None:
        self._rest = None
        self.send()

    def on_answer(self, answer: Answer) -> None:
        self.probe.take(answer.text)
        self.terminal_changed()

    async def on_event(self, event: Event) -> None:
        if isinstance(event, CursorPosition):
            was_quick = self._rationing.quick
            self._pacing.answered()
            if self._rationing.quick != was_quick:
                self.terminal_changed()
            if self._retry or self.probe.asking:  # the line may have proved fast enough for a picture
                self.send()
        elif isinstance(event, Resize):
            self._diff.resize(*event.size)
            self._questions_owed, self._hanging.resized = True, True
            self.terminal_changed()
            if self.screen_stack:  # at the same size, as after a suspension, Textual would draw nothing
                self.screen.refresh()
        await super().on_event(event)

    async def _fall_silent(self) -> None:
        """An answer that came after the screen was left would be typed into the shell."""
        self._leaving, deadline = True, time.monotonic() + LAST_ANSWERS
        while (self._pacing.pending or self.probe.due) and time.monotonic() < deadline:
            await asyncio.sleep(0.005)

    async def action_quit(self) -> None:
        async def leave() -> None:
            await self._fall_silent()
            self.exit()

        self._exiting = self._leaving = True
        if self._pacing.pending or self.probe.due:
            self.run_worker(leave())
        else:
            self.exit()

    def action_suspend(self, *, signalled: bool = False) -> None:
        async def suspend() -> None:
            await self._fall_silent()
            if self._exiting:
                return
            stopped = self.unix_driver and self.unix_driver.suspend(signalled=signalled)
            self._leaving = False
            if not stopped:
                tell(self, NO_SHELL)

        if not self._leaving:
            self._leaving = True
            self.run_worker(suspend())

    def quit_soon(self) -> None:
        if self._loop is None:
            raise KeyboardInterrupt
        self._soon(self.action_quit)

    def _soon(self, action: Callable[[], object]) -> None:
        """For a signal's handler, which may run at any moment."""
        if self._loop and not self._loop.is_closed():
            self._loop.call_soon_threadsafe(self.call_later, action)


def paint_now(screen: Screen[Any], changed: Iterable[Widget]) -> None:
    """Textual would first pass a message from each widget to the screen, and then wait for its timer."""
    screen._dirty_widgets.update(widget for widget in changed if widget._repaint_regions)
    screen._on_timer_update()
    if isinstance(app := screen.app, DiffingApp) and not app.wanted_are_shown:  # perhaps no cell has changed
        app.send()


def paint_ahead(widget: Widget, strips: Sequence[Strip]) -> None:
    """Sends them as its content, which nothing may cover. Textual's own way takes three times as long."""
    app, screen = widget.app, widget.screen
    if not isinstance(app, DiffingApp) or screen is not app.screen or screen._layout_required:
        return
    styles = list({segment.style for strip in strips for segment in strip})
    sample = Strip(Segment(" ", style) for style in styles).apply_style(widget.rich_style)
    for each in widget.get_line_filters():
        sample = sample.apply_filter(each, widget.background_colors[1])
    filtered = {style: segment.style for style, segment in zip(styles, sample, strict=True)}
    left, top = widget.content_region.offset
    app.paint(
        (left, y, [Segment(text, filtered[style]) for text, style, _ in strip])
        for y, strip in enumerate(strips, top)
    )


def _strips_of(update: LayoutUpdate | ChopsUpdate) -> Iterator[tuple[int, int, Strip]]:
    if isinstance(update, LayoutUpdate):
        for y, strips in enumerate(update.strips, update.region.y):
            yield update.region.x, y, Strip.join(strips)
        return
    for y, left, right in update.spans:
        for (x, strip), end in zip(update.chops[y].items(), update.chop_ends[y], strict=True):
            if strip is not None and x < right and end > left:
                yield x, y, strip
