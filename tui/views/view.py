"""What a view must do. Only the worker's thread touches one."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from dataclasses import replace
from typing import ClassVar

import numpy as np

from problems.objectives.objective import Objective
from problems.scenes import method_edits
from problems.scenes.race import Extras
from problems.scenes.setup import Setup
from tui.engine.frame import Frame, Picture
from tui.painters.cell_grid import NothingToShow
from tui.painters.thick import thickened


class View(ABC):
    name: ClassVar[str]
    title: ClassVar[str]
    brief: ClassVar[str]  # the title where room is short
    help: ClassVar[str]
    shows_sizes: ClassVar[bool] = False
    shows_errors: ClassVar[bool] = False
    for_networks: ClassVar[bool] = False  # elsewhere it has no tab
    pages: ClassVar[int] = 1
    least_thick_height: ClassVar[int] = 0

    page = 0
    _drawn: tuple[object, Picture] = (None, Picture())

    @staticmethod
    def extras(setup: Setup, objective: Objective, index: int) -> Extras:
        """What it needs recorded of the run of that entry."""
        return Extras()

    @staticmethod
    def ghost_extras(objective: Objective) -> Extras:
        return Extras()

    @abstractmethod
    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        """Fills exactly that size, or raises NothingToShow."""

    @property
    def shows_counts(self) -> bool:
        return False

    def state(self, frame: Frame) -> Hashable:
        """What else than the setup and the runs changes the picture."""
        return None

    def picture(self, frame: Frame, width: int, height: int, *, thick: bool) -> Picture:
        if self._key(frame, width, height, thick) != self._drawn[0]:
            try:
                with np.errstate(all="ignore"):  # diverging runs overflow
                    picture = self.draw(frame, width, height)
            except NothingToShow as reason:
                picture = Picture(excuse=str(reason))
            if thick and height >= self.least_thick_height:
                picture = replace(picture, strips=thickened(picture.strips))
            self._drawn = self._key(frame, width, height, thick), picture
        return self._drawn[1]

    def _key(self, frame: Frame, *look: object) -> object:
        runs = [(lane.step, lane.status, lane.diverging) for lane in frame.lanes]
        ghosts = [ghost.series.k[-1] for ghost in frame.ghosts]
        return frame.setup, frame.objective, runs, ghosts, frame.axes, look, self.page, self.state(frame)

    def steered(self, setup: Setup, objective: Objective, right: int, up: int) -> Setup:
        """The answer to an arrow key."""
        return method_edits.select_next(setup, objective, -up)

    def pointed(self, setup: Setup, objective: Objective, column: int, row: int) -> Setup:
        """The answer to a click on a cell of the last picture."""
        return setup

    def turn_page(self) -> None:
        self.page = (self.page + 1) % self.pages

    def refit(self) -> None:  # noqa: B027 (most views keep no frame of their own)
        pass


def require_methods(frame: Frame) -> None:
    if not frame.ticked:
        raise NothingToShow("No method is ticked: choose one and press Enter")
