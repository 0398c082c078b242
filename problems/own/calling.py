"""Calling a user's code, so that its failure is a message with their file and line."""

import os
import re
import traceback
from collections.abc import Callable
from typing import Any

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import CodeError, InputError
from problems.core.progress import Cancelled

HINTS = {
    r"objective\(\) (takes|missing)": "write @objective(x0=[…])",
    r"missing \d+ required positional": "it is given one array: use x[0], x[1], …",
    r"bitwise_xor|for \^": "in Python a power is **",
}


def source_of(function: Callable[..., Any]) -> tuple[str, int]:
    """The file and the line of its definition."""
    while hasattr(function, "__wrapped__"):
        function = function.__wrapped__
    code = getattr(function, "__code__", None)
    return (code.co_filename, code.co_firstlineno) if code else (repr(function), 0)


def fault_in(function: Callable[..., Any], fault: str) -> CodeError:
    path, line = source_of(function)
    return CodeError(f"{os.path.basename(path)}, line {line}: {fault}")


def explained(error: BaseException, path: str, line: int = 0) -> BaseException:
    """What to raise in its place. It names the innermost line that is in that file."""
    if isinstance(error, CodeError | Cancelled | KeyboardInterrupt):
        return error
    if isinstance(error, SyntaxError) and error.filename == path:
        return CodeError(
            f"{os.path.basename(path)}, line {error.lineno}: {type(error).__name__}: {error.msg}"
        )
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
    place = f", line {frames[-1].lineno if frames else line}" if frames or line else ""
    reason = " ".join(traceback.format_exception_only(error)[-1].split())[:300]
    reason = str(error) if isinstance(error, InputError) else reason
    hint = next((f" ({hint})" for sign, hint in HINTS.items() if re.search(sign, reason)), "")
    return CodeError(f"{os.path.basename(path)}{place}: {reason}{hint}")


def numbers_from(function: Callable[..., Any], what: str, result: object, shape: tuple[int, ...]) -> Vector:
    """A copy, which their code cannot change later."""
    try:
        numbers = np.array(result)
    except (TypeError, ValueError, RuntimeError):
        numbers = np.array(None)
    if numbers.dtype.kind not in "biuf" or np.squeeze(numbers).shape != np.squeeze(np.empty(shape)).shape:
        wanted = f"{shape[0]} numbers" if shape and shape[0] > 1 else "one real number"
        found = f"an array of shape {numbers.shape}" if numbers.ndim else repr(result)[:40]
        raise fault_in(function, f"{what} must be {wanted}, not {found}")
    return numbers.astype(np.float64).reshape(shape)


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
