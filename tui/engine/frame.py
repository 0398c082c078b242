"""Everything on screen at one moment. It all comes from one setup, so labels and curves always agree."""

from dataclasses import dataclass

from rich.text import Text
from textual.strip import Strip

from problems import KappaTable
from problems.deep.table import Table
from problems.display import Document
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.running.count_map import Counts
from problems.running.goal import Goal
from problems.running.run import Status
from problems.running.sizes import SizeTable
from tui.charts.axes import Axes, Scope, Series
from tui.engine.setup import Entry, Setup


@dataclass(frozen=True)
class Lane:
    """One line of the methods panel, and how its run stands at the step on show."""

    entry: Entry
    label: str
    colour: str
    tuning: Tuning
    series: Series | None = None  # all that has been computed, if the method is ticked
    diverging: bool = False
    status: Status | None = None
    period: int | None = None
    restarts: tuple[int, ...] = ()
    failure: str = ""  # of the user's code
    undefined: bool = False  # it has left the domain of f
    step: int = 0
    value: float = 0.0

    @property
    def so_far(self) -> Series:
        assert self.series is not None
        return self.series.up_to(self.step)


@dataclass(frozen=True)
class Pinned:
    """A ghost's run, all of it whatever the step on show."""

    label: str
    objective: Objective
    series: Series


@dataclass(frozen=True)
class Picture:
    """What a view drew, or else `excuse`, one line on why it drew nothing."""

    strips: tuple[Strip, ...] = ()
    caption: tuple[Text, ...] = ()  # sentences for the lines under the panels, the most needed first
    hint: str = ""  # for the lower border, in place of the score
    excuse: str = ""


@dataclass(frozen=True)
class Frame:
    setup: Setup
    objective: Objective  # its optimum is already solved, so reading it costs nothing
    goal: Goal
    lanes: tuple[Lane, ...]
    ghosts: tuple[Pinned, ...]
    scope: Scope
    axes: Axes
    table: KappaTable
    sizes: SizeTable | None  # only while a view shows it
    counts: Counts | None  # likewise
    errors: Table | None  # likewise
    page: int  # of the view, from 1
    step: int
    playing: bool
    paused: bool
    speed: float
    computing: bool
    picture: Picture = Picture()

    @property
    def document(self) -> Document:
        return self.setup.document_on(self.objective, self.page, self.step if self.paused else None)

    @property
    def ticked(self) -> list[Lane]:
        return [lane for lane in self.lanes if lane.entry.ticked]

    @property
    def selected(self) -> Lane:
        return self.lanes[self.setup.selected]
