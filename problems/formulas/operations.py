"""All that a formula may do."""

import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

Values = Any  # a numpy number, or an array of them

CONSTANTS = {"pi": math.pi, "π": math.pi, "e": math.e}


class Operation(NamedTuple):
    """Each of `slopes` is the derivative in one argument, given the result and the arguments."""

    apply: Callable[..., Values]
    slopes: tuple[Callable[..., Values], ...]
    smooth: bool = True


def _of_one(apply: Callable[..., Values], slope: Callable[[Values, Values], Values]) -> Operation:
    return Operation(apply, (slope,))


def _sigmoid(x: Values) -> Values:
    return np.exp(-np.logaddexp(0, -x))


# On a single number, Python's operators are many times faster than numpy's functions.
NEGATE = _of_one(operator.neg, lambda y, x: -1.0)
OPERATORS = {
    "+": Operation(operator.add, (lambda y, a, b: 1.0, lambda y, a, b: 1.0)),
    "-": Operation(operator.sub, (lambda y, a, b: 1.0, lambda y, a, b: -1.0)),
    "*": Operation(operator.mul, (lambda y, a, b: b, lambda y, a, b: a)),
    "/": Operation(operator.truediv, (lambda y, a, b: 1 / b, lambda y, a, b: -y / b)),
    # Without the shifts, x^0 and 0^x would have the slope 0·∞ at 0.
    "^": Operation(
        np.power, (lambda y, a, b: b * a ** (b - (b != 0)), lambda y, a, b: y * np.log(a + (a == 0)))
    ),
}
FUNCTIONS = {
    "sqrt": _of_one(np.sqrt, lambda y, x: 0.5 / y),
    "cbrt": _of_one(np.cbrt, lambda y, x: 1 / (3 * y * y)),
    "square": _of_one(np.square, lambda y, x: 2 * x),  # read as a power, which can make a quadratic
    "expm1": _of_one(np.expm1, lambda y, x: np.exp(x)),
    "exp": _of_one(np.exp, lambda y, x: y),
    "log": _of_one(np.log, lambda y, x: 1 / x),
    "log2": _of_one(np.log2, lambda y, x: 1 / (x * math.log(2))),
    "log10": _of_one(np.log10, lambda y, x: 1 / (x * math.log(10))),
    "log1p": _of_one(np.log1p, lambda y, x: 1 / (1 + x)),
    "sin": _of_one(np.sin, lambda y, x: np.cos(x)),
    "cos": _of_one(np.cos, lambda y, x: -np.sin(x)),
    "tan": _of_one(np.tan, lambda y, x: 1 + y * y),
    "cot": _of_one(lambda x: 1 / np.tan(x), lambda y, x: -1 - y * y),
    "asin": _of_one(np.arcsin, lambda y, x: 1 / np.sqrt(1 - x * x)),
    "acos": _of_one(np.arccos, lambda y, x: -1 / np.sqrt(1 - x * x)),
    "atan": _of_one(np.arctan, lambda y, x: 1 / (1 + x * x)),
    "sinh": _of_one(np.sinh, lambda y, x: np.cosh(x)),
    "cosh": _of_one(np.cosh, lambda y, x: np.sinh(x)),
    "tanh": _of_one(np.tanh, lambda y, x: np.cosh(x) ** -2),
    "asinh": _of_one(np.arcsinh, lambda y, x: 1 / np.hypot(1, x)),
    "sigmoid": _of_one(_sigmoid, lambda y, x: y * _sigmoid(-x)),
    "softplus": _of_one(lambda x: np.logaddexp(0, x), lambda y, x: _sigmoid(x)),
    "abs": Operation(np.abs, (lambda y, x: np.sign(x),), smooth=False),
    "relu": Operation(lambda x: np.maximum(x, 0), (lambda y, x: 1.0 * (x > 0),), smooth=False),
    "max": Operation(
        np.maximum, (lambda y, a, b: 1.0 * (a >= b), lambda y, a, b: 1.0 * (a < b)), smooth=False
    ),
    "min": Operation(
        np.minimum, (lambda y, a, b: 1.0 * (a <= b), lambda y, a, b: 1.0 * (a > b)), smooth=False
    ),
    "pow": OPERATORS["^"],
    "hypot": Operation(np.hypot, (lambda y, a, b: a / y, lambda y, a, b: b / y)),
    "logaddexp": Operation(np.logaddexp, (lambda y, a, b: _sigmoid(a - b), lambda y, a, b: _sigmoid(b - a))),
}
# These have a pole, or are not defined everywhere.
PARTIAL = (
    OPERATORS["/"],
    *(FUNCTIONS[name] for name in ("sqrt", "log", "log2", "log10", "log1p", "tan", "cot", "asin", "acos")),
    *(FUNCTIONS[name] for name in ("cbrt", "hypot")),  # their slopes do, at 0
)
SYNONYMS = {
    "ln": "log",
    "lg": "log10",
    "tg": "tan",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "arctg": "atan",
    "ctg": "cot",
    "sh": "sinh",
    "ch": "cosh",
    "th": "tanh",
    "arcsinh": "asinh",
    "√": "sqrt",
    "∛": "cbrt",
    "absolute": "abs",
    "fabs": "abs",
    "maximum": "max",
    "minimum": "min",
    "power": "pow",
    "expit": "sigmoid",
}
