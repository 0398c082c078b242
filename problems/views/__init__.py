"""The registry of views: in the order of the keys 1, 2, …"""

from dataclasses import replace

from problems.core.phrases import phrase
from problems.core.progress import Progress
from problems.experiments.display import CONVERGENCE, TABLE, Document
from problems.experiments.lesson import Place
from problems.figures.figure import Figure
from problems.objectives.objective import Objective
from problems.scenes.lens import Lens
from problems.scenes.scene import Scene
from problems.scenes.setup import Setup
from problems.views.view import View

BUILT_IN = (
    View(
        CONVERGENCE,
        phrase("Convergence"),
        "convergence",
        phrase("each method's error as it runs; g adds the selected one's bounds"),
        brief=phrase("Chart"),
        has_cursor=True,
    ),
    View(
        "path",
        phrase("Path"),
        "path.view",
        phrase(
            "the iterates over the level sets. The mouse or arrows move the start; "
            "pause to take a step apart. Again: the descent lemma"
        ),
    ),
    View(
        "map",
        phrase("α–β map"),
        "rate_map",
        phrase(
            "the selected method's rate at every α and β; again, measured steps, "
            "and then what holds on every f. Mouse or arrows set them"
        ),
        brief=phrase("Map"),
    ),
    View(
        "modes",
        phrase("Modes"),
        "modes.view",
        phrase(
            "the spectrum, and each eigendirection's error, rate, roots, momentum and matrix. "
            "← → turn the page"
        ),
    ),
    View(
        "theory",
        phrase("Theory"),
        "theory",
        phrase("which theorems apply, how close the run comes, and the table of rates. ↑ ↓ scroll"),
    ),
    View(
        "growth",
        phrase("Growth"),
        "growth",
        phrase("measured steps against κ and against n, on log–log axes"),
    ),
    View(
        "images",
        phrase("Images"),
        "images",
        phrase("an autoencoder's inputs and its reconstructions"),
        for_networks=True,
    ),
    View(
        "momenta",
        phrase("Momenta"),
        "momenta",
        phrase(
            "an autoencoder's error at each greatest momentum, beside the paper's. It trains on all cores"
        ),
        for_networks=True,
    ),
    View(
        "worst-case",
        phrase("Worst case"),
        "worst.view",
        phrase(
            "the most that any f with this μ and L can leave at each step. "
            "← → set the last; again, its numbers"
        ),
        brief=phrase("Worst"),
    ),
)
KEYS = "123456789YHJMC"  # after the digits, letters that no other key uses
VIEWS = {view.name: replace(view, key=KEYS[place]) for place, view in enumerate(BUILT_IN)}
# All that `--view` takes: the table has a panel of its own.
SHOWN = VIEWS | {TABLE: View(TABLE, phrase("κ table"), "kappa_table")}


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
