"""View 1: a curve for each method, and the selected method's bounds over them."""

from rich.text import Text

from problems.core.metrics import METRICS
from problems.experiments.display import CONVERGENCE
from problems.figures import palette
from problems.objectives.objective import Objective
from problems.scenes.lanes import Lane
from problems.scenes.limits import Axes
from problems.scenes.race import Extras
from problems.scenes.setup import Setup
from problems.theory.limits import crossed_limit
from tui.charts.convergence import GHOST, METHOD, SELECTED, Curve, draw_convergence
from tui.engine.frame import Frame, Picture
from tui.views.overlay import Overlay, bounded_quantities
from tui.views.view import View, require_methods


class Convergence(View):
    name = CONVERGENCE
    title = "Convergence"
    brief = "Chart"
    help = "each method's error against time; g adds the selected one's bounds"

    @staticmethod
    def extras(setup: Setup, objective: Objective, index: int) -> Extras:
        if setup.bounds and index == setup.selected:
            return Extras(bounded_quantities(setup.method, objective))
        return Extras()

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        curves, axes, caption = chart_of(frame, 2 * width)
        subject = f"{METRICS[frame.goal.metric]} against {frame.setup.x_axis}"
        return Picture(draw_convergence(curves, frame.scope, axes, width, height, subject), caption)


def chart_of(frame: Frame, samples: int) -> tuple[list[Curve], Axes, tuple[Text, ...]]:
    """The curves, the ticked methods' first, with their axes and their caption."""
    require_methods(frame)
    curves = [
        Curve(
            lane.so_far,
            _label(lane, frame.objective),
            lane.colour,
            SELECTED if lane is frame.selected else METHOD,
            lane.restarts,
        )
        for lane in frame.ticked
    ]
    curves += [Curve(ghost.series, ghost.label, palette.GHOST, GHOST) for ghost in frame.ghosts]
    axes = frame.axes
    caption: tuple[Text, ...] = ()
    if frame.setup.bounds and frame.selected.entry.ticked:
        overlay = Overlay(frame, samples)
        curves, axes, caption = curves + overlay.curves, overlay.axes, overlay.caption()
    return curves, axes, caption


def _label(lane: Lane, objective: Objective) -> str:
    crossing = crossed_limit(lane.tuning, objective)
    if lane.failure or lane.undefined:
        return f"{lane.label} fails" if lane.failure else f"{lane.label}: f undefined"
    if lane.diverging:
        return f"{lane.label} diverges" + (f": {crossing.brief}" if crossing else "")
    return f"{lane.label}: {crossing.brief}" if crossing and lane.status != "converged" else lane.label
