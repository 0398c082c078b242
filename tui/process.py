"""Settings of the whole process. BLAS reads its own as numpy is imported, so nothing here imports it."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
GARBAGE = 10_000, 2, 2  # seldom enough to spare most frames, and soon thorough, for closed dialogs
# Seconds that the worker may keep the interpreter from the screen. Python's 5 ms would be paid on every
# system call between a key and its frame.
SWITCH_INTERVAL = 0.0001
# glibc's M_TRIM_THRESHOLD and M_MMAP_THRESHOLD. It would give a frame's arrays back to the system, which
# would then have to map them again for the next.
KEPT_MEMORY = {-1: 16 << 20, -3: 8 << 20}


def limit_threads() -> None:
    """By default every copy would keep a thread spinning on every core, and a class shares one server."""
    if not any(name in os.environ for name in THREAD_SETTINGS):
        os.environ.update(dict.fromkeys(THREAD_SETTINGS, "1"))


@contextmanager
def uncollected() -> Iterator[None]:
    """For work that a user waits for. Even a small collection of garbage takes half a frame."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@contextmanager
def lasting() -> Iterator[None]:
    """For imports. A collection that walked every module would take as long as three frames."""
    with uncollected():
        yield
        gc.freeze()


def favour_the_screen() -> None:
    gc.set_threshold(*GARBAGE)
    sys.setswitchinterval(SWITCH_INTERVAL)
    if sys.platform == "linux":
        import ctypes

        with suppress(AttributeError, OSError):  # another C library
            for setting, size in KEPT_MEMORY.items():
                ctypes.CDLL(None).mallopt(setting, size)
