"""Waiting for the app on a terminal to have nothing more to send."""

from contextlib import suppress
from pathlib import Path


def is_at_work(process):
    """Only Linux tells. On a crowded machine a silent app may just be waiting for its turn."""
    with suppress(OSError):  # a thread has ended
        return any(") R " in each.read_text() for each in Path(f"/proc/{process.pid}/task").glob("*/stat"))
    return True


def fall_silent(app, seconds):
    """Until it has neither worked nor written for that long."""
    quiet = 0
    while quiet < 5:
        quiet = 0 if app.read(seconds / 5) or is_at_work(app.process) else quiet + 1
