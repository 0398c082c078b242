"""A signal or a lost terminal ends the app as `q` does, and by force if that takes too long."""

import os
import select
import signal
import sys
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
        if hasattr(select, "poll"):
            threading.Thread(target=_end_with_the_terminal, name="hangup", daemon=True).start()

    def _on_signal(self, number: int, frame: object) -> None:
        self.status = 128 + number
        force = threading.Timer(GRACE, os._exit, [self.status])
        force.daemon = True
        force.start()
        self._leave()


def _end_with_the_terminal() -> None:
    """No signal comes under nohup. There is nothing left to restore, and trainers end with their input."""
    terminal = select.poll()
    terminal.register(sys.stdin, select.POLLHUP)
    if any(events & select.POLLHUP for _, events in terminal.poll()):
        os._exit(128 + signal.SIGHUP)
