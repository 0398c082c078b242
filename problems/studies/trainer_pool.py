"""A trainer on each core."""

import json
import os
import queue
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.methods.choice import Method
from problems.settings.problem import Problem

ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)

Trainer = subprocess.Popen[str]


class TrainingTask(NamedTuple):
    key: Hashable
    problem: Problem
    method: Method


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class TrainerPool:
    """Call `collect` until every task's result has come, and `close` in any case.

    They are plain subprocesses, since multiprocessing keeps a process of its own alive.
    """

    def __init__(self, tasks: Iterable[TrainingTask], size: int) -> None:
        self._waiting = deque(tasks)
        self._messages: queue.SimpleQueue[tuple[Trainer, dict[str, Any]]] = queue.SimpleQueue()
        self._busy: dict[Trainer, tuple[Hashable, float]] = {}
        self._trainers: list[Trainer] = []
        for _ in range(min(size, len(self._waiting))):
            self._trainers.append(self._start())
            self._assign(self._trainers[-1])

    @property
    def in_hand(self) -> float:
        """The tasks' worth of work that is done and not yet collected."""
        return sum(share for _, share in self._busy.values())

    def collect(self, seconds: float) -> list[tuple[Hashable, float]]:
        """It waits that long for news."""
        try:
            trainer, message = self._messages.get(timeout=seconds)
        except queue.Empty:
            return []
        if "failure" in message:
            raise InputError(phrase("training failed: {reason}", reason=message["failure"]))
        key = self._busy.pop(trainer)[0]
        if "share" in message:
            self._busy[trainer] = key, message["share"]
            return []
        self._assign(trainer)
        return [(key, message["error"])]

    def close(self) -> None:
        for trainer in self._trainers:
            trainer.kill()
        for trainer in self._trainers:
            trainer.wait()
            with suppress(OSError):
                trainer.stdin.close()  # type: ignore[union-attr]

    def _start(self) -> Trainer:
        # -P keeps a user's own problems.py, in the current folder, from being taken for ours.
        paths = os.pathsep.join(filter(None, [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]))
        trainer = subprocess.Popen(
            [sys.executable, "-P", "-m", "problems.studies.trainer"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            env={**os.environ, **ONE_THREAD, "PYTHONPATH": paths},
        )
        threading.Thread(target=self._listen, args=(trainer,), daemon=True).start()
        return trainer

    def _listen(self, trainer: Trainer) -> None:
        assert trainer.stdout
        with trainer.stdout as lines:
            for line in lines:
                self._messages.put((trainer, json.loads(line)))
        self._messages.put((trainer, {"failure": phrase("its process ended, perhaps for lack of memory")}))

    def _assign(self, trainer: Trainer) -> None:
        assert trainer.stdin
        if self._waiting:
            key, problem, method = self._waiting.popleft()
            self._busy[trainer] = key, 0.0
            with suppress(OSError):  # then its listener says that it has ended
                print(
                    json.dumps({"problem": asdict(problem), "method": asdict(method)}),
                    file=trainer.stdin,
                    flush=True,
                )
