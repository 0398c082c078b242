"""A study is a question about an objective. Its job works out the answer, a few milliseconds at a time."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import closing
from typing import Any, Generic, Protocol, TypeVar

from problems.core.progress import Progress, watched_by
from problems.objectives.objective import Objective

Answer = TypeVar("Answer", covariant=True)


class Job(ABC, Generic[Answer]):
    @property
    @abstractmethod
    def done(self) -> bool: ...

    @abstractmethod
    def advance(self) -> None:
        """After `Cancelled`, or after `close`, it can be called again."""

    @abstractmethod
    def answer(self) -> Answer:
        """Frozen, and partial until done."""

    @property
    def share_done(self) -> float:
        return float(self.done)

    def close(self) -> None:
        """Ends its threads or processes, if it has any."""


class Study(Protocol[Answer]):
    """Frozen and hashable: equal studies of one objective share one job."""

    def start(self, objective: Objective, previous: Any) -> Job[Answer]:
        """`previous` is None, or the last job of this class of study, whose work may still hold."""


class Stream(Job[Answer]):
    """The job of a generator that yields its answer so far: at once, and then every few milliseconds."""

    def __init__(self, answers: Iterator[Answer]) -> None:
        self._answers, self._latest, self._done = answers, next(answers), False

    @property
    def done(self) -> bool:
        return self._done

    def advance(self) -> None:
        with watched_by(lambda stage, share: None):  # a generator would not outlive `Cancelled`
            try:
                self._latest = next(self._answers)
            except StopIteration:
                self._done = True

    def answer(self) -> Answer:
        return self._latest


def finish(job: Job[Answer], progress: Progress | None = None) -> Answer:
    with closing(job):
        while not job.done:
            job.advance()
            if progress:
                progress(job.share_done)
    return job.answer()
