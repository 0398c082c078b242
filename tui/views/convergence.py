"""View 1: a curve for each method, and the selected method's bounds over them."""

from rich.text import Text

from problems.metrics import METRICS
from problems.objectives.objective import Objective
from problems.theory.limits import crossed_limit
from tui.charts.convergence import METHOD, SELECTED, Curve, draw_convergence
from tui.engine.frame import Frame, Lane, Picture
from tui.engine.race import Extras
from tui.engine.setup import CONVERGENCE, Setup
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
        require_methods(frame)
        curves = [
            Curve(
                lane.so_far,
                _label(lane, frame.objective),
                lane.colour,
                SELECTED if lane is frame.selected else METHOD,
            )
            for lane in frame.ticked
        ]
        axes = frame.axes
        caption: tuple[Text, ...] = ()
        if frame.setup.bounds and frame.selected.entry.ticked:
            overlay = Overlay(frame, 2 * width)
            curves, axes, caption = curves + overlay.curves, overlay.axes, overlay.caption()
        subject = f"{METRICS[frame.goal.metric]} against {frame.setup.x_axis}"
        return Picture(draw_convergence(curves, frame.scope, axes, width, height, subject), caption)


def _label(lane: Lane, objective: Objective) -> str:
    crossing = crossed_limit(lane.tuning, objective)
    if lane.diverging:
        return f"{lane.label} diverges" + (f": {crossing.brief}" if crossing else "")
    return f"{lane.label}: {crossing.brief}" if crossing and lane.status != "converged" else lane.label
