"""A signal ends the app as `q` does, and by force if that takes too long."""

import os
import signal
import threading
from collections.abc import Callable

SIGNALS = ("SIGTERM", "SIGINT", "SIGHUP", "SIGQUIT", "SIGBREAK")  # no system has them all
GRACE = 5.0  # seconds


class Endings:
    """`status` is what a shell expects of a process that the signal has ended."""

    def __init__(self, leave: Callable[[], object]) -> None:
        self.status = 0
        self._leave = leave

    def watch(self) -> None:
        for name in SIGNALS:
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), self._on_signal)

    def _on_signal(self, number: int, frame: object) -> None:
        self.status = 128 + number
        force = threading.Timer(GRACE, os._exit, [self.status])
        force.daemon = True
        force.start()
        self._leave()
