"""Everything on screen at one moment. It all comes from one setup, so labels and curves always agree."""

from dataclasses import dataclass

from rich.text import Text
from textual.strip import Strip

from problems.experiments.display import Document
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.scenes.lanes import Lane, Pinned
from problems.scenes.limits import Axes, Scope
from problems.scenes.setup import Setup
from problems.studies.count_map import Counts
from problems.studies.momentum_sweep import Table
from problems.studies.size_sweep import SizeTable
from problems.theory.kappa_table import KappaTable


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
