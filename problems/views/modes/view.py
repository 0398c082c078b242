"""Small screens show the six plots two to a page. The last page is the iteration matrix."""

import numpy as np

from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Figure, titled
from problems.figures.words import Span
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Diagonal
from problems.running.recorders import Recorder, along
from problems.scenes.findings import Findings
from problems.scenes.needs import Needs, Record
from problems.scenes.setup import Setup
from problems.views.modes.matrix import matrix_figure
from problems.views.modes.plots import ERRORS, ModePlots

MOST_MODES = 64
ROOM_FOR_ALL = (84, 20)
GRID_ORDER = (2, 0, 4, 3, 1, 5)
CAPTIONS = (
    phrase(
        "Each mode follows z² − (1 + m − αλ)z + m = 0, with momentum m. "
        "Its rate is the larger |z|; a double root shrinks as k·|z|ᵏ."
    ),
    phrase(
        "A row for each mode: its error as a share of its first. "
        "The strongest shade is above 1, the next up to 1, and each fainter a tenth."
    ),
    phrase(
        "NAG is heavy ball with momentum β(1−αλ), so it brakes in steep modes. "
        "A move sums past gradients, the older the lighter if |β| < 1."
    ),
)
PAGES = len(CAPTIONS) + 1


def _errors_by_mode(objective: Objective) -> Recorder:
    """All of them or, of many, an even choice from the flattest to the steepest."""
    assert objective.eigenbasis
    count = len(objective.eigenbasis.values)
    places = [round(place) for place in np.linspace(0, count - 1, min(count, MOST_MODES))]
    return along(objective.eigenbasis.directions(places), objective.landmark)


def needs(setup: Setup, objective: Objective) -> Needs:
    known = objective.eigenbasis and objective.minimiser is not None
    return Needs((Record(ERRORS, _errors_by_mode),)) if known else Needs()


def draw(found: Findings) -> Figure:
    plots, lane, page = ModePlots(found), found.selected, found.setup.page
    caveat = (Span(phrase("Near x* only."), palette.WARNING),) * (not isinstance(found.objective, Diagonal))
    hint = phrase("page {page} of {pages}: 4 or → turns", page=page, pages=PAGES)
    if page == PAGES:
        return matrix_figure(found, plots.ends, caveat, hint)
    name = lane.tuning.rule.label if lane.entry.method.label else lane.label  # a user's own may be too long
    one, two = phrase("{label}: the root z", label=name), phrase("{label}: the two roots z", label=name)
    panes = (
        titled(phrase("rate against λ"), plots.rates),
        titled(one if lane.tuning.beta is None else two, plots.roots),
        titled(phrase("spectrum: λ by rank"), plots.spectrum),
        titled(phrase("{label}: error by λ and step", label=name), plots.errors),
        titled(phrase("momentum against λ"), plots.momenta),
        titled(phrase("{label}: weight βⁱ at age i", label=name), plots.weights),
    )
    one_page = Figure(panes[2 * page - 2 : 2 * page], (*caveat, CAPTIONS[page - 1]), hint=hint)
    grid = tuple(panes[place] for place in GRID_ORDER)
    hint = phrase("pages 1 to 3 are all here, and page 4 has the matrix · {turning}", turning=hint)
    return Figure(grid, (*caveat, *CAPTIONS[:2]), across=3, hint=hint, least=ROOM_FOR_ALL, smaller=one_page)
