"""Calling a user's code, so that its failure is a message with their file and line."""

import os
import re
import traceback
from collections.abc import Callable
from typing import Any

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import CodeError, InputError, must_be
from problems.core.phrases import joined, phrase, plural
from problems.core.progress import Cancelled

HINTS = {  # verbatim: the keys match Python's own messages
    r"objective\(\) (takes|missing)": phrase("write @objective(x0=[…])"),
    r"missing \d+ required positional": phrase("it is given one array: use x[0], x[1], …"),
    r"bitwise_xor|for \^": phrase("in Python a power is **"),
}


def source_of(function: Callable[..., Any]) -> tuple[str, int]:
    """The file and the line of its definition."""
    while hasattr(function, "__wrapped__"):
        function = function.__wrapped__
    code = getattr(function, "__code__", None)
    return (code.co_filename, code.co_firstlineno) if code else (repr(function), 0)


def fault_in(function: Callable[..., Any], fault: str) -> CodeError:
    return _fault_at(*source_of(function), fault)


def _fault_at(path: str, line: int | None, fault: str) -> CodeError:
    return CodeError(
        phrase("{file}, line {line}: {fault}", file=os.path.basename(path), line=line, fault=fault)
    )


def explained(error: BaseException, path: str, line: int = 0) -> BaseException:
    """What to raise in its place. It names the innermost line that is in that file."""
    if isinstance(error, CodeError | Cancelled | KeyboardInterrupt):
        return error
    if isinstance(error, SyntaxError) and error.filename == path:
        return _fault_at(path, error.lineno, f"{type(error).__name__}: {error.msg}")
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
    reason = " ".join(traceback.format_exception_only(error)[-1].split())[:300]
    reason = error.words if isinstance(error, InputError) else reason
    if hint := next((hint for sign, hint in HINTS.items() if re.search(sign, reason)), None):
        reason = joined("", [reason, " (", hint, ")"])
    if frames or line:
        return _fault_at(path, frames[-1].lineno if frames else line, reason)
    return CodeError(phrase("{place}: {fault}", place=os.path.basename(path), fault=reason))


def detached(given: Any) -> Any:
    """numpy cannot read a tensor of PyTorch's that records its gradient."""
    return given.tolist() if hasattr(given, "detach") else given


def numbers_from(function: Callable[..., Any], what: str, result: object, shape: tuple[int, ...]) -> Vector:
    """A copy, which their code cannot change later."""
    try:
        numbers = np.array(detached(result))
    except (TypeError, ValueError, RuntimeError):
        numbers = np.array(None)
    count = shape[0] if shape else 1
    if numbers.dtype.kind not in "biuf" or numbers.size != count or numbers.squeeze().ndim > 1:
        wanted = (
            plural("{count} number", "{count} numbers", count) if count > 1 else phrase("one real number")
        )
        found = (
            phrase("an array of shape {shape}", shape=numbers.shape) if numbers.ndim else repr(result)[:40]
        )
        raise fault_in(function, must_be(what, wanted, found))
    return numbers.astype(np.float64, copy=False).reshape(shape)


def call(function: Callable[[Vector], object], what: str, x: Vector, shape: tuple[int, ...]) -> Vector:
    """An overflow is how divergence looks, and no fault."""
    if not np.isfinite(x).all():
        return np.full(shape, np.nan)
    try:
        result = function(x.copy())
    except OverflowError:
        return np.full(shape, np.inf)
    except BaseException as error:
        raise explained(error, *source_of(function)) from None
    return numbers_from(function, what, result, shape)
