"""The job of code that cannot pause, such as SciPy's solvers."""

import time
from collections.abc import Callable
from queue import SimpleQueue
from threading import Thread

from problems.core.progress import Cancelled
from problems.studies.study import Answer, Job

TURN = 0.003  # seconds


class Threaded(Job[Answer]):
    """`work` has a thread that proceeds only during `advance`. It must often report its answer so far."""

    def __init__(self, work: Callable[[Callable[[Answer], None]], Answer], first: Answer) -> None:
        self._work, self._latest, self._done = work, first, False
        self._thread: Thread | None = None
        self._turns: SimpleQueue[float | None] = SimpleQueue()  # when each ends; None stops the work
        self._pauses: SimpleQueue[BaseException | None] = SimpleQueue()
        self._until = 0.0

    @property
    def done(self) -> bool:
        return self._done

    def advance(self) -> None:
        if self._thread is None:
            self._thread = Thread(target=self._serve, name="study", daemon=True)
            self._thread.start()
        self._turns.put(time.perf_counter() + TURN)
        if failure := self._pauses.get():
            raise failure

    def answer(self) -> Answer:
        return self._latest

    def close(self) -> None:
        if self._thread and not self._done:
            self._turns.put(None)
            self._thread.join()
        self._thread = None

    def _serve(self) -> None:
        failure = None
        try:
            self._wait_for_turn()
            self._latest = self._work(self._report)
        except Cancelled:
            return
        except BaseException as error:
            failure = error
        self._done = True
        self._pauses.put(failure)

    def _report(self, answer: object) -> None:
        self._latest = answer  # type: ignore[assignment]
        if time.perf_counter() > self._until:
            self._pauses.put(None)
            self._wait_for_turn()

    def _wait_for_turn(self) -> None:
        if (until := self._turns.get()) is None:
            raise Cancelled
        self._until = until
