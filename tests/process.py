"""Settings of the processes that run the tests. pytest loads it before its other plugins."""

import gc
import getpass
import os
import random
import sys
import tempfile

import pytest

# The tests run side by side, and BLAS threads that wait for each other only slow them down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Or each process, and each of the many apps that they start, would compile the packages afresh.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
# Or matplotlib would make its folder in that of whichever test first imports it.
os.environ.setdefault(
    "MPLCONFIGDIR", os.path.join(tempfile.gettempdir(), f"accel-tui-tests-{getpass.getuser()}")
)
# Or the machine's locale would choose the language, also of the programs that they start.
os.environ.pop("LANGUAGE", None)
os.environ["LC_ALL"] = "C.UTF-8"

WORKER = os.environ.get("PYTEST_XDIST_WORKER")

gc.disable()  # loading makes many objects and little garbage


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    """Each worker imports the files in its own order, and so finds most of them compiled by another."""
    report = yield
    if WORKER and isinstance(collector, pytest.Directory):
        random.Random(WORKER).shuffle(report.result)
    return report


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    if WORKER:
        items.sort(key=lambda item: item.path)


@pytest.hookimpl(tryfirst=True)
def pytest_runtestloop():
    """Or every full collection of garbage would walk all the modules and tests."""
    gc.freeze()
    gc.set_threshold(50_000, 5, 5)
    gc.enable()
