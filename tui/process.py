"""Settings of the whole process. BLAS reads its own as numpy is imported, so nothing here imports it."""

import dataclasses
import gc
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from typing import Any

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
        with _unhurried_dataclasses():
            yield
    finally:
        gc.freeze()
        gc.enable()


class _Unmade:
    """A dataclass's method, which is compiled when it is first needed and then takes this one's place."""

    def __init__(self, make: Callable[..., Any], name: str, *source: object, **named: object) -> None:
        self.__name__, self._make = name, partial(make, name, *source, **named)

    @cached_property
    def _function(self) -> Any:
        return self._make()

    def __call__(self, instance: object) -> object:
        """`__repr__` is called by a wrapper, and not through its class."""
        return self._function(instance)

    def __get__(self, instance: object, kind: type) -> object:
        for owner in kind.__mro__:
            if vars(owner).get(self.__name__) is self:
                self._function.__qualname__ = f"{owner.__qualname__}.{self.__name__}"
                setattr(owner, self.__name__, self._function)
        return self._function.__get__(instance, kind)


@contextmanager
def _unhurried_dataclasses() -> Iterator[None]:
    """Before 3.13 Python compiles up to six methods for each, one by one, and a launch uses few of them."""
    names = vars(dataclasses)
    if sys.version_info >= (3, 13):
        yield
        return
    make = names["_create_fn"]
    names["_create_fn"] = partial(_Unmade, make)
    try:
        yield
    finally:
        names["_create_fn"] = make


def favour_the_screen() -> None:
    gc.set_threshold(*GARBAGE)
    sys.setswitchinterval(SWITCH_INTERVAL)
