"""What a view is: pure functions, from a setup to its needs and from the findings to a figure."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import joined, phrase
from problems.figures.figure import Excuse, Figure, NothingToShow
from problems.figures.marks import Line, Markers, Role
from problems.figures.viewport import Spot
from problems.figures.words import Span
from problems.objectives.objective import Objective
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.lens import Lens
from problems.scenes.needs import Needs
from problems.scenes.setup import Setup
from problems.scenes.wording import parameters


class Move(NamedTuple):
    """An arrow key."""

    right: int
    up: int
    span: float | None  # of the window on show, if its plot holds still


@dataclass(frozen=True)
class View:
    """Its module has `draw`, and may have the rest below. It is imported when the view is first shown."""

    name: str  # what `--view` takes
    title: str
    module: str  # in this package
    help: str = ""
    brief: str = ""  # the title where room is short
    for_networks: bool = False  # elsewhere it has no tab
    has_cursor: bool = False  # the others follow it
    key: str = ""  # the registry gives it one

    @cached_property
    def _parts(self) -> dict[str, Any]:
        return vars(import_module(f"{__package__}.{self.module}"))

    @property
    def pages(self) -> int:
        return int(self._parts.get("PAGES", 1))

    @property
    def steer(self) -> Callable[[Setup, Objective, Move], Setup] | None:
        return self._parts.get("steer")

    @property
    def point(self) -> Callable[[Setup, Objective, Spot], Setup] | None:
        return self._parts.get("point")

    def needs(self, setup: Setup, objective: Objective) -> Needs:
        return self._parts["needs"](setup, objective) if "needs" in self._parts else Needs()

    def adversary(self, setup: Setup, objective: Objective) -> Setup:
        """What W does."""
        from problems.scenes.adversary_edits import meet_worst

        change: Callable[[Setup, Objective], Setup] = self._parts.get("adversary", meet_worst)
        return change(setup, objective)

    def figure(self, found: Findings) -> Figure:
        draw: Callable[[Findings], Figure] = self._parts["draw"]  # it may raise NothingToShow
        try:
            with np.errstate(all="ignore"):  # diverging runs overflow
                return draw(found)
        except NothingToShow as reason:
            return Figure((Excuse(reason.words),))

    def step_shown(self, step: int | None, lens: Lens) -> int | None:
        """Given that of the playback."""
        return step if self.has_cursor or lens.cursor is None else lens.cursor

    def turned(self, setup: Setup, pages: int) -> Setup:
        return setup.at_page((setup.page - 1 + pages) % self.pages + 1)


def require_methods(found: Findings) -> None:
    if not found.ticked:
        raise NothingToShow(phrase("No method is ticked: choose one and press Enter"))


def lead(lane: Lane) -> Span:
    """The start of a caption about one method."""
    return Span(joined("", [lane.label, ":"]), lane.colour, "bold")


def legend_of(name: str, lane: Lane, found: Findings) -> str:
    """Paper has no methods panel, so the legend gives α and β."""
    values = joined(", ", parameters(lane, found.objective))
    return phrase("{name} ({values})", name=name, values=values) if values else name


def lane_line(x: Vector, y: Vector, lane: Lane, label: str, found: Findings) -> Line:
    role = Role.SELECTED if lane is found.selected else Role.MAIN
    return Line(x, y, lane.colour, label, legend_of(label, lane, found), role)


def lane_point(x: float, y: float, found: Findings) -> Markers:
    """Where the selected method stands."""
    lane = found.selected
    return Markers(x, y, lane.colour, "●", lane.label, legend_of(lane.label, lane, found), kept_in=True)
