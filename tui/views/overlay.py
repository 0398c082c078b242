"""The selected method's bounds as curves for the convergence chart, and in words."""

import math
from dataclasses import replace
from itertools import cycle

import numpy as np
from rich.text import Text

from problems.core.metrics import DERIVED, METRICS, metric_of
from problems.figures import palette
from problems.methods.choice import Method
from problems.methods.tuning import tune
from problems.objectives.objective import Objective
from problems.scenes.limits import Series
from problems.theory.theorem import Case, Theorem
from problems.theory.verdicts import bounds_in_force, verdicts
from tui.charts.convergence import METHOD, THEORY, Curve
from tui.engine.frame import Frame


def bounded_quantities(method: Method, objective: Objective) -> tuple[str, ...]:
    return tuple(theorem.quantity for theorem in bounds_in_force(Case(objective, tune(method, objective))))


class Overlay:
    def __init__(self, frame: Frame, samples: int) -> None:
        self._frame, self._lane = frame, frame.selected
        self._case = Case(frame.objective, self._lane.tuning)
        in_force = bounds_in_force(self._case)
        self._drawn = [each for each in in_force if metric_of(each.quantity) == frame.goal.metric]
        self._elsewhere = [each for each in in_force if each not in self._drawn]
        self.axes = frame.axes
        self.curves: list[Curve] = []
        shown = self._lane.so_far
        for quantity in dict.fromkeys(each.quantity for each in self._drawn if each.quantity in DERIVED):
            label = f"{self._lane.label} {DERIVED[quantity].label}"
            self.curves.append(
                Curve(replace(shown, y=shown.record[quantity]), label, palette.DERIVED, METHOD)
            )
        for theorem, colour in zip(self._drawn, cycle(palette.BOUNDS)):
            self._add(theorem, colour, samples)

    def _add(self, theorem: Theorem, colour: str, samples: int) -> None:
        series, x_max = self._lane.series, self.axes.x_max
        assert series is not None
        if self._frame.setup.x_axis in ("steps", "log steps"):  # a theorem needs no run, so it fills the axis
            ends = (
                theorem.only_step(self._case) if theorem.only_step else 0,
                self._case.objective.origin.dim - 1,
            )
            k = x = np.unique(
                np.rint([*np.linspace(0, x_max, samples), *np.geomspace(1, x_max, samples), *ends])
            )
        else:
            k, x = series.k, series.x
        values = theorem.values(self._case, k)
        said = values > 0
        if not said.any():
            return
        bound = Series(k[said], x[said], values[said], ended=True, diverging=False)
        if theorem.kind == "lower":
            self.curves.append(Curve(bound, theorem.title, colour, THEORY))
            return
        self.curves.append(Curve(bound, f"{theorem.title} bound", colour, THEORY))
        halfway = bound.y[bound.count_within(x_max / 2) - 1]  # a loose bound must still come into sight
        self.axes = replace(self.axes, high=max(self.axes.high, math.ceil(math.log10(halfway))))

    def caption(self) -> tuple[Text, ...]:
        """One bound that holds, then why others fail, since the chart cannot show that."""
        found = verdicts(self._case)
        reasons: dict[str, list[str]] = {}
        for theorem, failure in found:
            if failure and theorem.bound:
                reasons.setdefault(failure, []).append(theorem.title)
        failing = [
            Text(f"✗ {', '.join(titles)}: {reason}.", palette.WARNING) for reason, titles in reasons.items()
        ]
        holding = [
            Text(f"✓ {each.formula}.", colour) for each, colour in zip(self._drawn, cycle(palette.BOUNDS))
        ] + [
            Text(f"✓ {each.title}: on {METRICS[metric_of(each.quantity)]} (press m).")
            for each in self._elsewhere
        ]
        sentences = [*holding[:1], *failing, *holding[1:]] or [Text("has no bound here.")]
        return Text(self._lane.label, f"bold {self._lane.colour}"), *sentences
