"""A point known only as a mix of other points. A method that runs on these has fixed steps."""

import operator
from collections.abc import Callable
from itertools import zip_longest
from numbers import Real
from typing import Any, NoReturn

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase

ARITHMETIC: dict[Any, Callable[..., Any]] = {
    np.add: operator.add,
    np.subtract: operator.sub,
    np.multiply: operator.mul,
    np.true_divide: operator.truediv,
    np.negative: operator.neg,
}


class NotFixedStep(InputError):
    """The message is a whole clause that says what the method does instead."""


def _nonlinear(*_: object) -> NoReturn:
    raise NotFixedStep(phrase("it looks at the size or the direction of a gradient or a move"))


def _read(*_: object) -> NoReturn:
    raise NotFixedStep(phrase("it reads the coordinates of a point or a gradient"))


class Symbol:
    """It passes for an array of one number, as far as sums and fixed multiples go."""

    shape, size, ndim, dtype = (1,), 1, 1, np.dtype(float)

    def __init__(self, weights: tuple[float, ...] = ()) -> None:
        self.weights = weights

    @classmethod
    def unit(cls, place: int) -> "Symbol":
        return cls((0.0,) * place + (1.0,))

    @classmethod
    def of(cls, value: Any) -> "Symbol":
        """A copy. Zero, or an array of zeros, is the empty mix."""
        if isinstance(value, np.ndarray | list | tuple) and np.size(value) == 1:
            value = np.ravel(value)[0]
        if isinstance(value, Symbol):
            return cls(value.weights)
        if np.any(value):
            raise NotFixedStep(phrase("it uses a vector that is neither an iterate nor a gradient"))
        return cls()

    def copy(self) -> "Symbol":
        return Symbol(self.weights)

    def astype(self, *_: object, **__: object) -> "Symbol":
        return self.copy()

    def __len__(self) -> int:
        return 1

    def __add__(self, other: object) -> "Symbol":
        return Symbol(tuple(map(sum, zip_longest(self.weights, Symbol.of(other).weights, fillvalue=0.0))))

    def __mul__(self, factor: object) -> "Symbol":
        number = _number(factor)
        return Symbol(tuple(number * each for each in self.weights))

    def __neg__(self) -> "Symbol":
        return self * -1

    def __sub__(self, other: object) -> "Symbol":
        return self + -Symbol.of(other)

    def __rsub__(self, other: object) -> "Symbol":
        return -self + other

    def __truediv__(self, divisor: object) -> "Symbol":
        return self * (1 / _number(divisor))

    def _become(self, other: "Symbol") -> "Symbol":
        """Other names for it see the change, as they would of an array."""
        self.weights = other.weights
        return self

    def __iadd__(self, other: object) -> "Symbol":
        return self._become(self + other)

    def __isub__(self, other: object) -> "Symbol":
        return self._become(self - other)

    def __imul__(self, factor: object) -> "Symbol":
        return self._become(self * factor)

    def __itruediv__(self, divisor: object) -> "Symbol":
        return self._become(self / divisor)

    def __setitem__(self, where: object, value: object) -> None:
        self._become(Symbol.of(value) if where in (slice(None), ...) else _read())

    def __array__(self, dtype: Any = None, copy: object = None) -> Any:
        held = np.empty(1, object) if dtype in (None, object) else _read()
        held[0] = self.copy()
        return held

    def __array_ufunc__(self, ufunc: Any, way: str, *inputs: Any, out: Any = None, **_: object) -> Any:
        if way != "__call__" or ufunc not in ARITHMETIC:
            _nonlinear()
        plain = (each.item() if isinstance(each, np.ndarray | np.generic) else each for each in inputs)
        result = ARITHMETIC[ufunc](*plain)
        return out[0]._become(result) if out and isinstance(out[0], Symbol) else result

    def __array_function__(self, function: Any, types: object, given: Any, named: object) -> Any:
        known = {np.zeros_like: Symbol(), np.copy: self.copy(), np.shape: self.shape, np.size: self.size}
        return known[function] if function in known else _nonlinear()

    __radd__, __rmul__, __pos__ = __add__, __mul__, copy
    __matmul__ = __rmatmul__ = __pow__ = __abs__ = __rtruediv__ = dot = _nonlinear
    __lt__ = __le__ = __gt__ = __ge__ = __eq__ = __bool__ = _nonlinear
    __getitem__ = __iter__ = __float__ = sum = max = min = mean = clip = tolist = any = all = _read


def _number(factor: object) -> float:
    if isinstance(factor, np.ndarray) and factor.size == 1:
        factor = factor.item()
    return float(factor) if isinstance(factor, Real) else _nonlinear()
