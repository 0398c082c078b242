"""Slow work for a dialog, on a thread of its own, so that Cancel frees the app at once."""

import asyncio
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from problems.core.phrases import joined, phrase
from problems.core.progress import Cancelled, watched_by
from tui.dialogs.dialog import Dialog

THREAD_NAME = "background task"  # verbatim: never shown
BAR_WIDTH = 24
QUICK = 0.5  # seconds
WORKING = phrase("Working")

Result = TypeVar("Result")


def progress_line(stage: str, share: float | None) -> str:
    if share is None:
        return phrase("{stage}…", stage=stage)
    filled = round(BAR_WIDTH * share)
    return joined(" ", [stage, "━" * filled + "─" * (BAR_WIDTH - filled), f"{share:.0%}"])


class BackgroundTask:
    """The work stops at its next checkpoint after `cancelled` is set."""

    def __init__(self) -> None:
        self.cancelled = False
        self._stage: tuple[str, float | None] = (WORKING, None)

    def watch(self, stage: str, share: float | None) -> None:
        if self.cancelled:
            raise Cancelled
        self._stage = stage, share

    async def run(self, work: Callable[[], Result], show: Callable[[str], object]) -> Result:
        """`show` is told how far the work is, a few times a second."""
        outcome: Future[Result] = Future()

        def serve() -> None:
            outcome.set_running_or_notify_cancel()
            try:
                with watched_by(self.watch):
                    outcome.set_result(work())
            except Exception as error:
                outcome.set_exception(error)

        self._stage = WORKING, None
        # asyncio's own threads would keep the app from quitting.
        threading.Thread(target=serve, name=THREAD_NAME, daemon=True).start()
        waiting = asyncio.wrap_future(outcome)
        waiting.add_done_callback(lambda done: done.cancelled() or done.exception())  # even if nobody waits
        while not (await asyncio.wait([waiting], timeout=0.15))[0]:
            show(progress_line(*self._stage))
        return waiting.result()


class BusyDialog(Dialog[None]):
    """One that stays open while it works, and tells how far it is in its remark."""

    def __init__(self) -> None:
        super().__init__()
        self._background, self.busy, self._begun = BackgroundTask(), False, 0.0

    @property
    def closing(self) -> bool:
        """Most work ends at once, and the keys typed meanwhile are meant for what follows it."""
        return self.busy and time.monotonic() < self._begun + QUICK

    def begin(self) -> None:
        if not self.busy:
            self.busy, self._begun = True, time.monotonic()

    async def slowly(self, work: Callable[[], Result]) -> Result:
        result = await self._background.run(work, self.remark)
        if self._background.cancelled:
            raise Cancelled
        return result

    def action_cancel(self) -> None:
        self._background.cancelled = True
        self.dismiss()
