"""`frozen` against the standard library's own dataclasses."""

import itertools
import math
from dataclasses import FrozenInstanceError, dataclass, field, replace

import pytest

from problems.core.frozen import frozen


def values_of(decorator):
    @decorator
    class Point:
        x: float
        hidden: int = field(default=0, repr=False)
        ignored: int = field(default=0, compare=False)

    @decorator
    class Marked(Point):
        pass

    first = Point(1)
    return [
        first,
        Point(1.0),
        Point(2),
        Point(1, 1),
        replace(first, ignored=5),
        Marked(1),
        Point(math.inf),
        (1, 0),
    ]


@pytest.mark.parametrize("eq", [True, False])
def test_it_compares_hashes_and_prints_as_a_dataclass_does(eq):
    ours, theirs = (
        ([a == b for a, b in itertools.product(values, values)], len(set(values)), [*map(repr, values)])
        for values in map(values_of, (frozen(eq=eq), dataclass(frozen=True, eq=eq)))
    )
    assert ours == theirs
    with pytest.raises(FrozenInstanceError):
        values_of(frozen(eq=eq))[0].x = 2
