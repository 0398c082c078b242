"""A Textual app that outlives what Textual's own widgets would not: tiny sizes, and input at a bad moment."""

import asyncio
from typing import Any

from textual.app import App
from textual.events import Event, InputEvent, Resize
from textual.geometry import Size

from tui.faults import describe
from tui.wording import printable

SMALLEST = Size(24, 8)  # a smaller terminal shows the top left corner of this
LAYOUT_WAITS, WAIT = 200, 0.005


class SturdyApp(App[None]):
    async def on_event(self, event: Event) -> None:
        if isinstance(event, Resize):
            event.size = event.virtual_size = event.container_size = Size(*map(max, event.size, SMALLEST))
        elif isinstance(event, InputEvent):
            if self._exit:
                return
            await self._laid_out()
        await super().on_event(event)

    async def _laid_out(self) -> None:
        """A key that follows close on the one that opened a dialog would find its widgets without a size."""
        for _ in range(LAYOUT_WAITS):
            if not self.screen_stack or (self.screen.is_mounted and self.screen.outer_size.area):
                return
            await asyncio.sleep(WAIT)

    async def run_action(self, *arguments: Any, **named: Any) -> bool:
        try:
            return await super().run_action(*arguments, **named)
        except Exception as error:
            self._report(error)
            return True

    def _report(self, error: Exception) -> None:
        if not self._exit:
            self.notify(printable(describe(error)), severity="error", markup=False)

    def _handle_exception(self, error: Exception) -> None:
        """Keys that were typed after q may still reach widgets that are being taken down."""
        if not self._exit:
            super()._handle_exception(error)
