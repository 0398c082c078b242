"""Settings of the whole process. BLAS reads its own as numpy is imported, so nothing here imports it."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
GARBAGE = 10_000, 2, 2  # seldom enough to spare most frames, and soon thorough, for closed dialogs
# Seconds that the worker may keep the interpreter from the screen. Python's 5 ms would be paid on every
# system call between a key and its frame.
SWITCH_INTERVAL = 0.0001


def limit_threads() -> None:
    """By default every copy would keep a thread spinning on every core, and a class shares one server."""
    if not any(name in os.environ for name in THREAD_SETTINGS):
        os.environ.update(dict.fromkeys(THREAD_SETTINGS, "1"))


@contextmanager
def lasting() -> Iterator[None]:
    """For imports. A collection that walked every module would take as long as three frames."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def favour_the_screen() -> None:
    gc.set_threshold(*GARBAGE)
    sys.setswitchinterval(SWITCH_INTERVAL)
