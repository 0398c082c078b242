"""The entry point. BLAS reads its settings as numpy is imported, so nothing is imported before them."""

import gc
import os
import sys

THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
GARBAGE = 20_000  # new objects between collections. At Python's 700 they take a tenth of the launch


def limit_threads() -> None:
    """By default every copy would keep a thread spinning on every core, and a class shares one server."""
    if not any(name in os.environ for name in THREAD_SETTINGS):
        os.environ.update(dict.fromkeys(THREAD_SETTINGS, "1"))


def main() -> int:
    limit_threads()
    gc.set_threshold(GARBAGE)
    try:
        from tui import commands
    except KeyboardInterrupt:
        return 130
    return commands.main()


if __name__ == "__main__":
    sys.exit(main())
