"""The views on screen: the main one, and the dashboard's tiles."""

from dataclasses import replace
from typing import Any

from problems.core.phrases import phrase
from problems.objectives.objective import Objective
from problems.scenes.findings import Findings
from problems.scenes.needs import Needs
from problems.scenes.setup import Setup
from problems.studies.study import Study
from problems.views import VIEWS
from tui.engine.easel import Easel
from tui.painters.cells import Picture
from tui.terminal.pictures.canvas import Canvas

DEAR = 1_000_000  # multiplications in a gradient: past this, other work would delay the chart

Size = tuple[int, int]


class Easels:
    def __init__(self) -> None:
        self.thick = False  # curves, for a projector
        self.canvas: Canvas | None = None  # if the terminal shows pixels
        self._sizes: dict[str | None, Size] = {None: (0, 0)}  # of the tiles in sight; None is the main one
        self._studies: dict[str, tuple[Study[Any], ...]] = {}  # of each view that has what it needs
        self.clear()

    def clear(self, *names: str) -> None:
        """Those views, or all, forget their windows."""
        fresh = {name: Easel(view) for name, view in VIEWS.items() if name in names or not names}
        self._easels: dict[str, Easel] = (self._easels if names else {}) | fresh

    def __getitem__(self, name: str) -> Easel:
        return self._easels[name]

    def resize(self, tile: str | None, size: Size) -> None:
        self._sizes[tile] = size

    def shown(self, setup: Setup) -> dict[str, Size]:
        """The main view comes first."""
        sizes = ((name, self._sizes.get(name, (0, 0))) for name in VIEWS if name != setup.view)
        tiles = {name: size for name, size in sizes if all(size)}
        return {} if setup.table else {setup.view: self._sizes[None], **tiles}

    def needs(self, setup: Setup, objective: Objective) -> Needs:
        """On a dear problem, a tile may not ask for more than the main view has."""
        wanted = {name: VIEWS[name].needs(replace(setup, view=name), objective) for name in self.shown(setup)}
        if objective.cost >= DEAR:
            kept = {setup.view, *(name for name in wanted if VIEWS[name].has_cursor)}
            wanted = {name: each for name, each in wanted.items() if name in kept or each == Needs()}
        self._studies = {name: each.studies for name, each in wanted.items()}
        record = dict.fromkeys(column for each in wanted.values() for column in each.record)
        return Needs(tuple(record), tuple(study for each in self._studies.values() for study in each))

    def painted(self, setup: Setup, name: str, found: Findings) -> Picture:
        if name not in self._studies:
            return Picture(excuse=phrase("Slow on so large a problem: click its title"))
        found, size = found.of(self._studies[name]), self.shown(setup)[name]
        if tile := name != setup.view:
            found = replace(found, setup=replace(setup, view=name))
        return self._easels[name].painted(found, size, thick=self.thick, tile=tile, canvas=self.canvas)
