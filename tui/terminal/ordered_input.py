"""A Textual app that outlives what Textual's own widgets would not: tiny sizes, and input at a bad moment."""

import asyncio
from contextlib import suppress
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, cast

from textual._styles_cache import StylesCache
from textual.app import App
from textual.await_complete import AwaitComplete
from textual.driver import Driver
from textual.events import Event, InputEvent, Key, Resize
from textual.geometry import Size
from textual.widgets._toast import ToastRack

from tui.terminal.faults import describe
from tui.terminal.notices import tell

if TYPE_CHECKING:
    from tui.terminal.unix import UnixDriver

SMALLEST = Size(24, 8)  # a smaller terminal shows the top left corner of this
WAITS, WAIT = 200, 0.005
LONGEST_TURN = 0.25  # seconds that a key waits for the last one's effects


class OrderedInputApp(App[None]):
    def get_driver_class(self) -> type[Driver]:
        if find_spec("termios") is None:  # Windows
            return super().get_driver_class()
        from tui.terminal.unix import UnixDriver

        return UnixDriver

    @property
    def unix_driver(self) -> "UnixDriver | None":
        return cast("UnixDriver", self._driver) if hasattr(self._driver, "answer_due") else None

    def key_taken(self) -> None:
        """Its binding has run, and no other input waits."""

    async def on_event(self, event: Event) -> None:
        if isinstance(event, Resize):
            event.size = event.virtual_size = event.container_size = Size(*map(max, event.size, SMALLEST))
        if not isinstance(event, InputEvent) or event.is_forwarded:
            await super().on_event(event)
        elif self.screen_stack and not self._exit:
            await self._screen_ready()
            await self._take_in_order(event)

    async def _screen_ready(self) -> None:
        """A key must not reach a dialog that has no layout yet, nor one that is about to close."""
        for _ in range(WAITS):
            screen = self.screen
            if screen.is_mounted and screen.outer_size.area and not getattr(screen, "closing", False):
                return
            await asyncio.sleep(WAIT)

    async def _take_in_order(self, event: InputEvent) -> None:
        """Textual lets a key bubble up while later ones go ahead, so a burst could lose some to a dialog."""
        way_up = (self.focused or self.screen).ancestors_with_self[:-1]
        self.app_focus |= isinstance(event, Key)
        bound = isinstance(event, Key) and (
            await self._check_bindings(event.key, priority=True) or await self._check_bindings(event.key)
        )
        if not bound:
            await super().on_event(event)
        elif not self.message_queue_size:
            self.key_taken()
        for node in way_up if isinstance(event, Key) else ():
            reached = asyncio.Event()
            if node.call_later(reached.set):
                with suppress(TimeoutError):
                    await asyncio.wait_for(reached.wait(), LONGEST_TURN)

    def _on_key(self, event: Key) -> None:  # type: ignore[override]
        """A key that bubbles up to here had no binding when it was pressed."""
        event.prevent_default()

    def pop_screen(self) -> AwaitComplete:
        """This cache would keep the painted lines of hundreds of closed dialogs."""
        StylesCache.get_inner_outer.cache_clear()
        return super().pop_screen()

    def _refresh_notifications(self) -> None:
        """Textual takes a cleared notice away, but would keep its holder for good, and lay it out."""
        for rack in (each for screen in self.screen_stack for each in screen.children):
            if isinstance(rack, ToastRack):
                current = set(map(rack._toast_id, self._notifications))
                if spent := [each for each in rack.children if each.id not in current and not each._pruning]:
                    rack.remove_children(spent)
        super()._refresh_notifications()

    async def run_action(self, *arguments: Any, **named: Any) -> bool:
        try:
            return await super().run_action(*arguments, **named)
        except Exception as error:
            self._report(error)
            return True

    def _report(self, error: Exception) -> None:
        if not self._exit:
            tell(self, describe(error), "error")

    def _handle_exception(self, error: Exception) -> None:
        """Keys that were typed after q may still reach widgets that are being taken down."""
        if not self._exit:
            super()._handle_exception(error)
