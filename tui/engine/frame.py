"""Everything on screen at one moment. It all comes from one setup, so labels and curves always agree."""

from dataclasses import dataclass

from textual.strip import Strip

from problems import KappaTable
from problems.methods.choice import Tuning
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.running.run import Status
from tui.engine.setup import Entry, Setup


@dataclass(frozen=True)
class Lane:
    """One line of the methods panel, and how its run stands at the step on show."""

    entry: Entry
    label: str
    colour: str
    tuning: Tuning
    diverging: bool = False
    status: Status | None = None
    step: int = 0
    value: float = 0.0


@dataclass(frozen=True)
class Frame:
    setup: Setup
    objective: Objective  # its optimum is already solved, so reading it costs nothing
    goal: Goal
    lanes: tuple[Lane, ...]
    chart: tuple[Strip, ...]
    table: KappaTable
    step: int
    playing: bool
    paused: bool
    speed: float
    computing: bool

    @property
    def ticked(self) -> list[Lane]:
        return [lane for lane in self.lanes if lane.entry.ticked]

    @property
    def selected(self) -> Lane:
        return self.lanes[self.setup.selected]
