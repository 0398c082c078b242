"""Extreme values, and requests that random keys would take long to reach."""

import contextlib

from problems.lessons import built_in
from problems.objectives import FAMILIES
from problems.scenes import method_edits, problem_edits
from problems.scenes.typed_edits import apply_typed
from tui.dialogs.menus import lesson_request
from tui.engine.engine import edit

EXTREMES = {
    "alpha": ["0", "1e300", "1e-300", "2/L", "4/L", "backtracking", "exact", "", "x"],
    "beta": ["1", "-1", "1e300", "lambda", "k/(k+1)", "ramp(0.99)", "0", ""],
    "kappa": ["1", "1e16", "1.0000001", "3", ""],
    "mu": ["0", "1e-300", "1", "1e30"],
    "L": ["1e-30", "1e30", "7"],
    "dim": ["1", "2", "5"],
    "x0": ["0", "1e30", "1e-200", "1,2", ""],
    "noise": ["0", "1e-300", "1e30"],
    "batch": ["1", ""],
    "tol": ["1e-100", "0.999", ""],
    "iterations": ["0", "1", "1e9", "30", ""],
    "label": ["[/bold]", "шарик 球 é", ""],
    "formula": ["x^2", "abs(x)+y", "log(x)", "1/x", "0*x", "exp(x*y)", "sqrt(x)+z^4"],
}


def tick_all(ticked):
    def request(engine):
        for place, entry in enumerate(engine.setup.entries):
            if entry.ticked != ticked:
                edit(method_edits.select, place)(engine)
                with contextlib.suppress(ValueError):  # it does not suit the problem
                    edit(method_edits.toggle)(engine)

    return request


def start_at_the_optimum(engine):
    if (point := engine.objective.optimum.point) is not None and len(point) < 100:
        edit(apply_typed, {"x0": ",".join(map(repr, point.tolist()))})(engine)


def leap(draw):
    name = draw.choice(list(EXTREMES))
    return draw.choice(
        [
            *[edit(apply_typed, {name: draw.choice(EXTREMES[name])})] * 6,
            *[edit(problem_edits.choose_family, draw.choice(list(FAMILIES)))] * 3,
            lesson_request(draw.choice(list(built_in()))),
            tick_all(draw.random() < 0.6),
            start_at_the_optimum,
        ]
    )
