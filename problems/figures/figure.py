"""A figure says what is to be seen. Each painter decides how, in cells or on paper."""

from collections.abc import Callable, Hashable
from dataclasses import KW_ONLY, replace
from typing import Literal, NamedTuple, TypeVar

from problems.core.arrays import Matrix
from problems.core.errors import InputError
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.figures.box import Box
from problems.figures.marks import Mark
from problems.figures.words import Words

# The last three are never negative. A log-count is drawn at log(1 + k), so that 0 has a place.
Scale = Literal["linear", "log", "count", "log-count", "seconds"]

OneKind = TypeVar("OneKind", bound=Mark)


class NothingToShow(InputError):
    """The message says why, in one line."""


@frozen()
class Axis:
    """It shows at least from `low` to `high`. An end that is None follows the marks."""

    title: str
    low: float | None = None
    high: float | None = None
    scale: Scale = "linear"
    _: KW_ONLY
    ticks: tuple[tuple[float, str], ...] | None = None  # by default, round numbers
    goal: float | None = None  # on a log axis, a value that has a tick of its own
    # The rest is for a painter of cells.
    symbol: str = ""  # the title, where there is room for three characters
    fixed_end: Literal["low", "high", None] = None  # the other gives way, to put ticks in the middle of rows
    room: int = 3  # for a tick's label, so that the frame stays put as they change
    spacing: int | None = None  # the least from one tick to the next


class Hold(NamedTuple):
    """A plot keeps its last window while that holds `needed`, which may be a range of x alone."""

    subject: Hashable  # another gets a new window
    needed: Box
    by_hand: Hashable  # what the user moves: while it is unchanged, too wide a window is narrowed


class Cursor(NamedTuple):
    """Where the user is reading a plot, and what it reads there."""

    x: float
    points: tuple[tuple[float, float, str], ...]  # on the curves, each with its colour
    reading: "Table"


@frozen()
class Plot:
    x: Axis
    y: Axis
    marks: tuple[Mark, ...]
    title: str = ""
    _: KW_ONLY
    to_scale: bool = False  # a unit is as long across as up
    hold: Hold | None = None
    bare: bool = False  # in cells, it goes without its axes
    plotext: bool = False  # in cells, that library draws its lines
    cursor: Cursor | None = None  # paper has none

    def each(self, kind: type[OneKind]) -> list[OneKind]:
        return [mark for mark in self.marks if isinstance(mark, kind)]


class Column(NamedTuple):
    right: bool = False  # its alignment
    width: int = 0  # in characters, at least


@frozen()
class Table:
    columns: tuple[Column, ...]
    rows: tuple[tuple[Words, ...], ...]
    notes: tuple[Words, ...] = ()
    title: str = ""


@frozen()
class Prose:
    paragraphs: tuple[Words, ...]
    title: str = ""


class ImageRow(NamedTuple):
    label: str
    colour: str
    note: str
    images: Matrix  # image, row, column; from 0 to 1


@frozen()
class Gallery:
    rows: tuple[ImageRow, ...]
    title: str = ""


@frozen()
class Excuse:
    reason: str
    title: str = ""


Pane = Plot | Table | Prose | Gallery | Excuse


@frozen()
class Figure:
    """Panes are tiled or, if all are text, follow one another."""

    panes: tuple[Pane, ...]
    caption: tuple[Words, ...] = ()  # sentences, the most needed first
    _: KW_ONLY
    across: int = 2  # panes, at most
    inset: Pane | None = None  # a smaller one beside them
    # The rest is for a screen.
    hint: str = ""
    hint_if_cut: str = phrase("more")
    share_done: float = 1.0
    least: tuple[int, int] = (0, 0)  # columns and rows, below which `smaller` is shown
    smaller: "Figure | None" = None

    @property
    def excuse(self) -> str:
        """Why it shows nothing, if so."""
        return self.panes[0].reason if len(self.panes) == 1 and isinstance(self.panes[0], Excuse) else ""


def titled(title: str, make: Callable[[], Pane]) -> Pane:
    """The pane, or the reason why there is none."""
    try:
        return replace(make(), title=title)
    except NothingToShow as reason:
        return Excuse(reason.words, title)
