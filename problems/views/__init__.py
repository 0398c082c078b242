"""The registry of views: a file and its View on each line, in the order of the keys 1, 2, …"""

from dataclasses import replace
from pkgutil import resolve_name

from problems.core.progress import Progress
from problems.experiments.display import Document
from problems.experiments.lesson import Place
from problems.figures.figure import Figure
from problems.objectives.objective import Objective
from problems.scenes.lens import Lens
from problems.scenes.scene import Scene
from problems.scenes.setup import Setup
from problems.views.kappa_table import KAPPA_TABLE
from problems.views.view import View

BUILT_IN = (
    "convergence:CONVERGENCE",
    "path.view:PATH",
    "rate_map:MAP",
    "modes.view:MODES",
    "theory:THEORY",
    "growth:GROWTH",
    "images:IMAGES",
    "momenta:MOMENTA",
    "worst.view:WORST_CASE",
)
KEYS = "123456789YHJMC"  # after the digits, letters that no other key uses
_views: list[View] = [resolve_name(f"{__name__}.{line}") for line in BUILT_IN]
VIEWS = {view.name: replace(view, key=KEYS[place]) for place, view in enumerate(_views)}
SHOWN = VIEWS | {KAPPA_TABLE.name: KAPPA_TABLE}  # all that `--view` takes: the table has a panel of its own


def opened(document: Document, place: Place | None = None) -> Setup:
    setup = Setup.of(document, place)
    return VIEWS[setup.view].turned(setup, 0)


def finished_figure(
    document: Document,
    objective: Objective,
    progress: Progress,
    kappas: tuple[float, ...] | None = None,
    lens: Lens | None = None,
) -> Figure:
    view, setup = SHOWN[document.display.view], replace(opened(document), kappas=kappas)
    scene = Scene(setup, objective, view.needs(setup, objective)).finished(progress)
    pause, lens = document.display.pause, lens or Lens()
    return view.figure(scene.findings(view.step_shown(pause, lens), lens, paused=pause is not None))
