"""What may be known of a function beside its values."""

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix, Vector

# verbatim: these are values in JSON; theory/classes.py has their names for people
Kind = Literal["non-smooth convex", "smooth non-convex", "smooth convex", "smooth strongly convex", "unknown"]


class Eigenbasis(NamedTuple):
    """The Hessian's eigenvalues in ascending order, and the unit vectors of those at the given places."""

    values: Vector
    directions: Callable[[list[int]], Matrix]  # a row each, in working coordinates


class SlopeBound(NamedTuple):
    """No subgradient is longer than G along a descent whose steps α stay within `longest_step`."""

    G: float
    longest_step: float


class Training(NamedTuple):
    """Of a network, whose f is a loss that tends towards 0 and is dear to measure."""

    updates: int
    period: int  # of the ramp of momentum
    cooling: int  # the last updates, in which momentum is lowered
    measured_every: int


class Batches(NamedTuple):
    """How to take the gradient on some of the rows."""

    rows: int
    gradient: Callable[[Vector, NDArray[np.int64]], Vector]  # in the user's coordinates
    usual: int | None = None  # the size of a batch, if they are used unasked
