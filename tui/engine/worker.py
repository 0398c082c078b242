"""The one background thread. It takes every waiting request, computes a little, and hands over a frame."""

import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from contextvars import copy_context

from problems.core.progress import Cancelled, watched_by
from tui.engine.engine import Engine, Request
from tui.engine.frame import Frame
from tui.painters.cells import Picture
from tui.process import uncollected
from tui.terminal.faults import describe

MOVING_INTERVAL = 1 / 30  # seconds between frames while curves grow
TABLE_INTERVAL = 1 / 8  # while only the table fills
PAINT_TIMEOUT = 0.1
CROWDED, COURTESY, LONGEST_REST = 0.02, 20, 2.0  # it rests that many times as long as it was kept waiting
USUAL_DELAY = 1.25  # of the time that work takes over its processor time, on a machine that is not crowded
KEY_TIMEOUT = 0.02  # not every key becomes a request


class Worker:
    """`on_frame` and `on_failure` are called on the worker's thread.

    Only the newest frame is kept, in `latest`, so a slow screen skips frames and never queues them.
    `on_frame` is also called for `ahead`: the main view of an answer whose frame is still to come.
    """

    def __init__(self, engine: Engine, on_frame: Callable[[], object], on_failure: Callable[[str], object]):
        self._engine = engine
        self._on_frame = on_frame
        self._on_failure = on_failure
        self._requests: deque[tuple[Request, Future[str | None]]] = deque()
        self._wake = threading.Condition()
        self._stopping = self._painting = False
        self._served = 0
        self._key_due = self._queued = 0.0
        self._thread = threading.Thread(
            target=copy_context().run, args=[self._serve], name="worker", daemon=True
        )
        self.submitted = 0
        self.latest: tuple[int, Frame | None] = (0, None)  # the requests that it reflects, and the frame
        self.ahead: Picture | None = None

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        with self._wake:
            self._stopping = True
            self._wake.notify_all()

    def join(self, seconds: float) -> bool:
        """False if the thread is still inside one long computation."""
        if self._thread.is_alive():
            self._thread.join(seconds)
        return not self._thread.is_alive()

    def submit(self, request: Request) -> Future[str | None]:
        """Returns at once. The result is None, or the reason why the request was refused."""
        outcome: Future[str | None] = Future()
        with self._wake:
            self.submitted += 1
            self._requests.append((request, outcome))
            self._wake.notify_all()
        return outcome

    def expect_key(self) -> None:
        """Background work stands back, so that the key finds the interpreter free."""
        self._key_due = time.monotonic() + KEY_TIMEOUT

    def wait_for_news(self, seconds: float) -> None:
        """Until there is something to paint."""
        with self._wake:
            self._wake.wait_for(lambda: self._painting, seconds)

    def painted(self) -> None:
        with self._wake:
            self._painting = False
            self._wake.notify_all()

    def _serve(self) -> None:
        self._wait(None)  # the first request tells the chart's size
        while not self._stopping:
            self._take_requests()
            try:
                self._until_next_frame(self._publish())
            except Exception as error:
                self._on_failure(describe(error))
                if not self._engine.fall_back():
                    self._wait(None)
        self._engine.close()

    def _take_requests(self) -> None:
        self._key_due = 0.0
        while self._requests:
            request, outcome = self._requests.popleft()
            refusal = None
            try:
                request(self._engine)
            except Exception as error:
                refusal = describe(error)
            self._served += 1
            if outcome.set_running_or_notify_cancel():
                outcome.set_result(refusal)

    def _publish(self) -> Frame:
        answering = self.latest[1] is not None and self._served > self.latest[0]
        try:
            with uncollected():
                frame = self._engine.frame(self._send_ahead if answering else None)
            self.latest = (self._served, frame)
        finally:
            self.ahead = None
        self._hand_over()
        return frame

    def _send_ahead(self, picture: Picture) -> None:
        self.ahead = picture
        self._hand_over()
        self._stand_back()

    def _hand_over(self) -> None:
        with self._wake:
            self._painting = True
            self._on_frame()
            self._wake.notify_all()

    def _stand_back(self) -> None:
        """Computing now would only fight the screen for the interpreter."""
        self._wait(PAINT_TIMEOUT, until=lambda: not self._painting)

    def _until_next_frame(self, frame: Frame) -> None:
        engine = self._engine
        due = time.monotonic() + (MOVING_INTERVAL if frame.playing or engine.racing else TABLE_INTERVAL)
        self._stand_back()
        while engine.computing and not self._interrupted():
            began, used = time.monotonic(), time.process_time()
            with suppress(Cancelled), watched_by(self._yield_to_requests):
                engine.work()
            if not (frame.playing or engine.racing):
                self._make_room(time.monotonic() - began, time.process_time() - used)
            if (left := self._key_due - time.monotonic()) > 0:
                self._wait(left)
            if time.monotonic() >= due:
                return
        if frame.playing:
            self._wait(due - time.monotonic())
        elif not frame.computing:
            self._wait(None)

    def _make_room(self, elapsed: float, used: float) -> None:
        """Waiting for a processor means a crowded server, where others' keys come before a table."""
        self._queued = max(self._queued + elapsed - USUAL_DELAY * used, 0)
        if self._queued > CROWDED:
            self._wait(min(COURTESY * self._queued, LONGEST_REST))
            self._queued = 0.0

    def _yield_to_requests(self, stage: str, share: float | None) -> None:
        """A key comes before a solve for the table, which starts again afterwards."""
        if self._interrupted():
            raise Cancelled

    def _interrupted(self) -> bool:
        return self._stopping or bool(self._requests)

    def _wait(self, seconds: float | None, until: Callable[[], bool] = lambda: False) -> None:
        with self._wake:
            self._wake.wait_for(lambda: self._interrupted() or until(), seconds)
