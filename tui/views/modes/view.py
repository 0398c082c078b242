"""Small screens show the six pictures two to a page."""

from functools import partial

from rich.text import Text

from problems.figures import palette
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Diagonal
from problems.scenes.lanes import Lane
from problems.scenes.race import Extras
from problems.scenes.setup import Setup
from tui.engine.frame import Frame, Picture
from tui.views.modes import pictures
from tui.views.modes.facts import ModeFacts, watched_modes
from tui.views.panes import Pane, tiled
from tui.views.view import View

ROOM_FOR_ALL = (84, 20)
CAPTIONS = (
    "Each mode follows z² − (1 + m − αλ)z + m = 0, with momentum m. "
    "Its rate is the larger |z|; roots that meet turn complex.",
    "A row for each mode: its error as a share of its first. "
    "The strongest shade is above 1, the next up to 1, and each fainter a tenth.",
    "NAG is heavy ball with momentum β(1−αλ), so it brakes in steep modes. "
    "A move sums past gradients, the older the lighter.",
)


GRID_ORDER = (2, 0, 4, 3, 1, 5)


def titles(lane: Lane) -> tuple[str, ...]:
    name = lane.tuning.rule.label if lane.entry.method.label else lane.label  # a user's own may be too long
    return (
        "rate against λ",
        f"{name}: the {'root' if lane.tuning.beta is None else 'two roots'} z",
        "spectrum: λ by rank",
        f"{name}: error by λ and step",
        "momentum against λ",
        f"{name}: weight βⁱ at age i",
    )


class Modes(View):
    name = "modes"
    title = brief = "Modes"
    help = "the spectrum, and each eigendirection's error, rate, roots and momentum. ← → turn the page"
    pages = len(CAPTIONS)

    @staticmethod
    def extras(setup: Setup, objective: Objective, index: int) -> Extras:
        basis = objective.eigenbasis
        if index != setup.selected or basis is None or objective.minimiser is None:
            return Extras()
        return Extras(directions=basis.directions(watched_modes(basis)))

    def steered(self, setup: Setup, objective: Objective, right: int, up: int) -> Setup:
        self.page = (self.page + right) % self.pages
        return super().steered(setup, objective, right, up)

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        facts = ModeFacts(frame)
        painters = (
            pictures.rates,
            pictures.roots,
            pictures.spectrum,
            pictures.errors,
            pictures.momenta,
            pictures.weights,
        )
        panes = [
            Pane(title, partial(paint, facts))
            for title, paint in zip(titles(facts.lane), painters, strict=True)
        ]
        quadratic = isinstance(frame.objective, Diagonal)
        caveat = () if quadratic else (Text("Near x* only.", palette.WARNING),)
        if width >= ROOM_FOR_ALL[0] and height >= ROOM_FOR_ALL[1]:
            sheet = tiled([panes[place] for place in GRID_ORDER], 3, width, height)
            return Picture(sheet.strips(), (*caveat, *map(Text, CAPTIONS[:2])))
        sheet = tiled(panes[2 * self.page : 2 * self.page + 2], 2, width, height)
        hint = f"page {self.page + 1} of {self.pages}: 4 or → turns"
        return Picture(sheet.strips(), (*caveat, Text(CAPTIONS[self.page])), hint)
