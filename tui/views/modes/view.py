"""Small screens show the six pictures two to a page."""

from collections.abc import Hashable

from rich.text import Text

from problems.objectives.objective import Objective
from problems.objectives.quadratic import Diagonal
from tui import palette
from tui.charts.sheet import NothingToShow
from tui.engine.frame import Frame, Picture
from tui.engine.race import Extras
from tui.engine.setup import Setup
from tui.views.modes.pictures import ModePanes, watched_modes
from tui.views.panes import Pane, tiled
from tui.views.view import View

PAGES = 3
ROOM_FOR_ALL = (84, 20)
CAPTIONS = (
    "Each mode follows z² − (1 + m − αλ)z + m = 0, with momentum m. "
    "Its rate is the larger |z|; roots that meet turn complex.",
    "A row for each mode: its error as a share of its first. "
    "White is above 1, yellow up to 1, and each darker shade a tenth of that.",
    "NAG is heavy ball with momentum β(1−αλ), so it brakes in steep modes. "
    "A move sums past gradients, the older the lighter.",
)


class Modes(View):
    name = "modes"
    title = brief = "Modes"
    help = "the spectrum, and each eigendirection's error, rate, roots and momentum. ← → turn the page"

    _page = 0

    @staticmethod
    def extras(setup: Setup, objective: Objective, index: int) -> Extras:
        basis = objective.eigenbasis
        if index != setup.selected or basis is None or objective.minimiser is None:
            return Extras()
        return Extras(directions=basis.directions(watched_modes(basis)))

    def state(self, frame: Frame) -> Hashable:
        return self._page

    def turn_page(self) -> None:
        self._page = (self._page + 1) % PAGES

    def steered(self, setup: Setup, objective: Objective, right: int, up: int) -> Setup:
        self._page = (self._page + right) % PAGES
        return super().steered(setup, objective, right, up)

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        objective, label = frame.objective, frame.selected.label
        quadratic = isinstance(objective, Diagonal)
        if objective.eigenbasis is None:
            raise NothingToShow("f has kinks, so it has no Hessian and no modes")
        if objective.minimiser is None and not quadratic:
            raise NothingToShow("Modes are taken at x*, and this f has no one x*")
        pictures = ModePanes(frame, objective.eigenbasis)
        panes = [
            Pane("rate against λ", pictures.rates),
            Pane(f"{label}: the two roots z", pictures.roots),
            Pane("spectrum: λ by rank", pictures.spectrum),
            Pane(f"{label}: error by λ and step", pictures.errors),
            Pane("momentum against λ", pictures.momentum),
            Pane(f"{label}: weight βⁱ at age i", pictures.weights),
        ]
        caveat = () if quadratic else (Text("Near x* only.", palette.WARNING),)
        if width >= ROOM_FOR_ALL[0] and height >= ROOM_FOR_ALL[1]:
            sheet = tiled([panes[place] for place in (2, 0, 4, 3, 1, 5)], 3, width, height)
            return Picture(sheet.strips(), (*caveat, *map(Text, CAPTIONS[:2])))
        sheet = tiled(panes[2 * self._page : 2 * self._page + 2], 2, width, height)
        hint = f"page {self._page + 1} of {PAGES}: 4 or → turns"
        return Picture(sheet.strips(), (*caveat, Text(CAPTIONS[self._page])), hint)
