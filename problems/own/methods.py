"""The decorator that makes a generator a method."""

import inspect
import itertools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import InputError, check_range
from problems.core.phrases import phrase
from problems.methods import RULES
from problems.methods.oracle import Oracle
from problems.methods.rule import OWN, Rule
from problems.methods.symbolic import Symbol
from problems.own.calling import explained, fault_in, numbers_from, source_of
from problems.own.naming import name_for, summary_of
from problems.own.objectives import Decorated

OFFERED = ("gradient", "x", "alpha", "beta", "f")
USUAL_BETA = 0.9
MOST_CALLS = 100_000  # in one step
POINT, YIELDED = phrase("a point"), phrase("what it yields")


def method(function: Decorated) -> Decorated:
    """Makes a generator of x₀, x₁, … a method of its name. The function itself is left as it is.

    It takes `gradient` and `x`, and any of `alpha`, `beta` and `f`. Its own defaults are its `auto`.
    """
    name = name_for(function, None, RULES)
    parameters = inspect.signature(function).parameters
    defaults = {key: each.default for key, each in parameters.items() if each.default is not each.empty}
    if not {"gradient", "x"} <= parameters.keys() <= {*OFFERED, *defaults}:
        raise InputError(phrase("{name} must take gradient and x, and may take alpha, beta and f", name=name))
    if not inspect.isgeneratorfunction(inspect.unwrap(function)):
        raise InputError(phrase("{name} must yield each iterate, in a loop", name=name))
    alpha, beta = defaults.get("alpha"), defaults.get("beta")
    check_range(phrase("the default of alpha"), alpha, 0, 1e300)
    check_range(phrase("the default of beta"), beta, -1e300, 1e300)
    RULES[name] = Rule(
        name=name,
        label=name.upper()[:12],
        title=summary_of(function),
        formula=summary_of(function),
        iterate=lambda f, x, **values: _iterates(function, f, x, **values),
        auto_alpha=(lambda mu, L: 1 / L) if "alpha" in parameters else None,
        auto_beta=(lambda mu, L: float(USUAL_BETA if beta is None else beta))
        if "beta" in parameters
        else None,
        usual_alpha=None if alpha is None else float(alpha),
        summary=summary_of(function),
        remembers=True,
        stride="own",
        group=OWN,
        source=source_of(function)[0],
    )
    return function


def _numbers(point: Any) -> Any:
    return point.weights if isinstance(point, Symbol) else point


def _iterates(
    function: Callable[..., Any],
    f: Oracle,
    start: Vector,
    alpha: float | None = None,
    betas: Iterator[float] | None = None,
) -> Iterator[Vector]:
    """x₀ comes first, whether or not their loop yields it."""
    asked = 0

    def copied(what: str, x: object) -> Any:
        return Symbol.of(x) if isinstance(start, Symbol) else numbers_from(function, what, x, start.shape)

    def checked(x: object) -> Any:
        nonlocal asked
        if (asked := asked + 1) > MOST_CALLS:
            raise fault_in(
                function,
                phrase("{limit:,} calls and no yield: is the yield inside the loop?", limit=MOST_CALLS),
            )
        return copied(POINT, x)

    offered = {
        "gradient": lambda x: f.gradient(checked(x)),
        "f": lambda x: f.value(checked(x)),
        "x": start.copy(),
        "alpha": alpha,
        "beta": next(betas) if betas else None,
    }
    yield start
    point = None
    try:
        for result in function(
            **{key: offered[key] for key in inspect.signature(function).parameters if key in offered}
        ):
            repeats_start = point is None and not asked
            point, asked = copied(YIELDED, result), 0
            if not (repeats_start and np.array_equal(_numbers(point), _numbers(start))):
                yield point
    except GeneratorExit:
        raise
    except OverflowError:
        yield from itertools.repeat(np.full_like(start, np.inf))
    except BaseException as error:
        raise explained(error, *source_of(function)) from None
    raise fault_in(function, phrase("it ended before the run did; loop with `while True`"))
