"""What is drawn on a plot, in the data's coordinates. Any value is allowed, NaN and ∞ included.

On a screen a `label` stands beside its mark. On paper the mark is in the legend, as `legend` or else `label`.
"""

from collections.abc import Callable
from enum import IntEnum
from typing import Any, NamedTuple

from numpy.typing import ArrayLike, NDArray

from problems.core.arrays import Vector
from problems.core.frozen import frozen
from problems.figures.words import Span

# Painters sample one at their own grain: x from the left, y from the top, and a row of values for each y.
Field = Callable[[Vector, Vector], NDArray[Any]]


class Role(IntEnum):
    """From the back to the front."""

    GUIDE, FAINT, BOUND, MAIN, SELECTED = range(5)


@frozen(eq=False)
class Line:
    """A NaN breaks it. On a log axis, zero rests on the floor."""

    x: ArrayLike
    y: ArrayLike
    colour: str
    label: str = ""
    legend: str = ""
    role: Role = Role.MAIN
    wanders: bool = False  # it is a path in the plane, and not y against x
    dotted: bool = False  # each point shows, even with no neighbour
    arrow: bool = False  # from its first point to its last


@frozen()
class Graph:
    """y as a function of x, across whatever is on show."""

    function: Callable[[Vector], Vector]
    colour: str


@frozen(eq=False)
class Markers:
    x: ArrayLike
    y: ArrayLike | None  # None for places on the x-axis
    colour: str
    symbol: str = ""  # one character, or none for fine dots
    label: str = ""
    legend: str = ""
    bold: bool = True
    kept_in: bool = False  # one outside the frame becomes an arrow on it
    lit: bool = False  # it stands on a patch of its colour, to catch the eye


@frozen()
class Level:
    """A dashed line across the plot."""

    y: float
    label: str = ""


class Shade(NamedTuple):
    """An entry of a heat map's key."""

    colours: tuple[str, ...]
    meaning: str


@frozen()
class HeatMap:
    field: Field  # of places in `colours`
    colours: tuple[str, ...]
    title: str = ""  # of the key
    key: tuple[Shade, ...] = ()
    ends: tuple[str, str] = ("", "")  # what the key begins and ends with, in plain words


@frozen()
class Contours:
    """Where the field crosses a level. With none, its level sets, each at half the height of the last."""

    field: Field
    colour: str
    level: float | None = 0.5  # the border of a field of true and false
    legend: str = ""
    outline: bool = False  # of a region, whose name keeps clear of it. Otherwise it is background


@frozen()
class Label:
    """Words within the region where the field is true or, with no field, in a free corner."""

    words: Span
    region: Field | None = None


Mark = Line | Graph | Markers | Level | HeatMap | Contours | Label
