"""A screen that sends requests to the worker, and takes its frames and refusals."""

import asyncio
from collections.abc import AsyncGenerator
from concurrent.futures import Future

from textual.message import Message
from textual.timer import Timer

from problems.core.errors import InputError
from problems.studies.study import Answer, Study
from tui.engine.engine import Engine, Request
from tui.engine.frame import Frame
from tui.engine.worker import Worker
from tui.painters.cells import Picture
from tui.panels.lines import Requested
from tui.terminal.notices import tell
from tui.terminal.starting import PromptScreen

PATIENCE = 0.15  # seconds without an answer before the headline says so
LONG_PATIENCE = 0.8  # and before the screen dims, which is itself too dear for a crowded server
UNDIVIDED = 0.03  # seconds for which the screen does nothing but wait for a key's answer


class FrameReady(Message):
    pass


class Outcome(Message):
    """Why a request was refused, or None if it was not."""

    def __init__(self, refusal: str | None) -> None:
        super().__init__()
        self.refusal = refusal


class WorkerScreen(PromptScreen):
    def __init__(self, engine: Engine) -> None:
        super().__init__()
        self.worker = Worker(engine, lambda: self.post_message(FrameReady()), self.fail)
        self.frame: Frame | None = None
        self.setup = engine.setup  # the last one shown
        self.failure = ""  # the last unexpected one
        self._ahead: Picture | None = None
        self._answered = 0  # requests that the frame on screen reflects
        self._notice_shown = False
        self._overdue: Timer | None = None

    def show(self, frame: Frame) -> None:
        raise NotImplementedError

    def show_ahead(self, picture: Picture) -> None:
        """The main view of the next frame."""
        raise NotImplementedError

    def say_waiting(self, waiting: bool) -> None:
        raise NotImplementedError

    @property
    def up_to_date(self) -> bool:
        return self.frame is not None and self._answered == self.worker.submitted

    def on_unmount(self) -> None:
        self.worker.stop()

    def submit(self, request: Request) -> Future[str | None]:
        outcome = self.worker.submit(request)
        self._expect_answer()
        return outcome

    def request(self, request: Request) -> None:
        """Submits it, and shows a notice if it is refused."""
        self.submit(request).add_done_callback(lambda outcome: self._report(outcome.result()))

    def on_requested(self, message: Requested) -> None:
        (self.submit if message.quiet else self.request)(message.request)

    def fail(self, failure: str) -> None:
        self.failure = failure
        self._report(failure)

    def _report(self, refusal: str | None) -> None:
        self.post_message(Outcome(refusal))

    def on_outcome(self, message: Outcome) -> None:
        """A notice lasts until the next request at most, so none is stale and a held key stacks none."""
        if self._notice_shown:
            self.app.call_later(self.app.clear_notifications)  # in line with a notice still on its way
        self._notice_shown = message.refusal is not None
        if message.refusal:
            self.unveil()
            tell(self, message.refusal)

    def attend(self) -> None:
        """Textual's tidying up after a key would take the interpreter from the worker, so it must wait."""
        if self.frame and not self.up_to_date:
            self.worker.wait_for_news(UNDIVIDED)
            self.on_frame_ready()

    def on_frame_ready(self) -> None:
        if picture := self.worker.ahead:  # newer than any frame
            if picture is not self._ahead:
                self._ahead = picture
                self.show_ahead(picture)
                self.worker.painted()
            return
        answered, frame = self.worker.latest
        if frame is None or frame is self.frame:
            return
        self.frame, self.setup = frame, frame.setup
        if answered > self._answered:
            self._take_answer(answered)
        self.show(frame)
        self.unveil()
        self.worker.painted()

    def _expect_answer(self) -> None:
        if self._overdue is None and not self.up_to_date:
            self._overdue = self.set_timer(PATIENCE, self._say_overdue)

    def _say_overdue(self) -> None:
        """A timer may go off just as the answer comes."""
        if not self.up_to_date:
            self.say_waiting(True)
            self.unveil()
            self._overdue = self.set_timer(
                LONG_PATIENCE - PATIENCE, lambda: self.set_class(not self.up_to_date, "-stale")
            )

    def _take_answer(self, answered: int) -> None:
        if self._overdue:
            self._overdue.stop()
        self._answered, self._overdue = answered, None
        self.say_waiting(False)
        self.remove_class("-stale")
        self._expect_answer()

    async def answer(self) -> Frame:
        """The frame that reflects every key so far."""
        while self.frame is None or not self.up_to_date:
            await asyncio.sleep(0.01)
        return self.frame

    async def answers(self, study: Study[Answer]) -> AsyncGenerator[Answer, None]:
        self.worker.submit(lambda engine: engine.asked.append(study))
        try:
            while study in (frame := await self.answer()).pending:
                yield frame.answer(study)
                await asyncio.sleep(PATIENCE)
            yield frame.answer(study)
        finally:
            self.worker.submit(lambda engine: engine.asked.remove(study))

    async def carry_out(self, request: Request) -> None:
        if refusal := await asyncio.shield(asyncio.wrap_future(self.submit(request))):
            raise InputError(refusal)
