"""The sliders of one experiment, and its figure at each of their stops."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from problems.core.errors import InputError
from problems.core.notation import short
from problems.core.phrases import joined, phrase
from problems.core.progress import Progress
from problems.experiments.display import Document
from problems.figures.figure import Axis, Figure, Pane, Plot
from problems.figures.words import Span
from problems.methods.choice import AUTO, labels
from problems.methods.tuning import tune
from problems.objectives import rebuilt
from problems.objectives.objective import Objective
from problems.scenes import key_steps, sliders
from problems.scenes.lanes import curve_colours
from problems.scenes.lens import Lens
from problems.scenes.method_edits import has_parameter
from problems.scenes.problem_edits import set_kappa
from problems.scenes.scene import Scene
from problems.scenes.setup import Setup
from problems.scenes.wording import alpha_text, beta_text
from problems.views import SHOWN, opened

STOPS = 10  # of a slider, beside the experiment's own value
FOR_INFINITY = 500  # the κ around which the stops lie, where the experiment has no finite one
SYMBOLS = {"alpha": "α", "beta": "β", "kappa": "κ"}
KAPPAS = [kappa for kappa in key_steps.KAPPAS if f"{kappa:e}"[:3] in ("1.0", "2.0", "5.0")]  # 1, 2, 5, 10, …


class Stop(NamedTuple):
    value: float  # −∞ for a schedule or a search, which has no one value and so comes first
    reading: str  # such as β = 0.9
    setup: Setup
    pause: int | None


class Shown(NamedTuple):
    figure: Figure
    document: Document
    objective: Objective


class Stage:
    """One experiment, run to its end. A change keeps its axes as far as it can, so that the curves move."""

    def __init__(self, document: Document, objective: Objective, progress: Progress) -> None:
        self._view, self._pause = SHOWN[document.display.view], document.display.pause
        self._setup = setup = opened(document)
        self._scene = Scene(setup, objective, self._view.needs(setup, objective)).finished(progress)
        self._objective = self._scene.objective
        self.own = self._shown(self._scene, self._pause)

    def at(self, stop: Stop, progress: Progress) -> Shown:
        scene, setup = self._scene, stop.setup
        if setup != self._setup:
            same = setup.problem == self._setup.problem
            objective = self._objective if same else rebuilt(setup.problem, self._objective)
            scene = Scene(setup, objective, self._view.needs(setup, objective), scene).finished(progress)
            # On an axis fitted afresh, a race that is ten times longer would look the same.
            scene.limits = replace(scene.limits, x_max=self._scene.limits.x_max)
        shown = self._shown(scene, stop.pause)
        panes = (_held(pane, self.own.figure.panes[0]) for pane in shown.figure.panes)
        return shown._replace(figure=replace(shown.figure, panes=tuple(panes)))

    def _shown(self, scene: Scene, pause: int | None) -> Shown:
        found = scene.findings(pause, Lens(), paused=pause is not None)
        return Shown(
            self._view.figure(found), scene.setup.document_on(found.objective, pause), found.objective
        )

    def sliders(self) -> Iterator[tuple[str, Span, list[Stop]]]:
        """Each one's symbol, title and stops, of which the first is the experiment's own.

        What the experiment sets by hand is likely its subject, and comes first.
        """
        setup, objective = self._setup, self._objective
        names = [name for name in ("beta", "alpha") if has_parameter(setup.method, name)]
        if not objective.origin.fixed_kappa:
            names.insert(0 if math.isfinite(objective.kappa) else len(names), "kappa")
        if objective.training:  # every other value would train the networks again
            names = []
        if self._pause is not None or not names:
            yield "k", Span(phrase("the iteration on show")), _spread(self._steps())
        for name in sorted(names, key=lambda name: getattr(setup.method, name, AUTO) == AUTO):
            stops = [self._stop(name, each) for each in (setup, *self._moved(name))]
            yield SYMBOLS[name], self._title(name), _spread(stops)

    def _title(self, name: str) -> Span:
        setup = self._setup
        if name == "kappa":
            return Span(phrase("the condition number"))
        if setup.linked:
            return Span(
                phrase("every method's step") if name == "alpha" else phrase("every method's momentum")
            )
        methods = [entry.method for entry in setup.entries]
        methods[setup.selected] = replace(setup.method, label=None)
        label, colour = (
            labels(methods)[setup.selected],
            curve_colours([each.name for each in methods])[setup.selected],
        )
        if name == "alpha":
            return Span(phrase("the step of {label}", label=label), colour)
        return Span(phrase("the momentum of {label}", label=label), colour)

    def _steps(self) -> list[Stop]:
        last = self._scene.last_step()
        own = last if self._pause is None else min(self._pause, last)
        # The first steps one by one, and then further and further apart.
        wanted = np.maximum(np.arange(STOPS + 1), np.geomspace(1, last + 1, STOPS + 1) - 1).round()
        lanes = self._scene.findings(None, Lens(), paused=False).ticked
        if self._objective.training and lanes:  # a network is not measured at every step
            recorded = lanes[0].so_far.k
            wanted = recorded[np.linspace(0, len(recorded) - 1, STOPS + 1).astype(int)]
        return [
            Stop(k, f"k = {k}", self._setup, k) for k in (own, *wanted.clip(0, last).astype(int).tolist())
        ]

    def _moved(self, name: str) -> Iterator[Setup]:
        setup, objective = self._setup, self._objective
        edits: list[Callable[[], Setup]]
        if name == "kappa":
            here = math.log(objective.kappa if math.isfinite(objective.kappa) else FOR_INFINITY)
            allowed = (each for each in KAPPAS if each <= objective.origin.max_kappa)
            near = sorted(allowed, key=lambda each: abs(math.log(each) - here))
            edits = [partial(set_kappa, setup, objective, kappa) for kappa in near[: STOPS + 1]]
        else:
            edits = [partial(sliders.slide, setup, objective, name, stop, STOPS) for stop in range(STOPS)]
        for edit in edits:
            with suppress(InputError):  # a value that this problem or method cannot take
                yield _unlabelled(edit(), setup)

    def _stop(self, name: str, setup: Setup) -> Stop:
        objective = self._objective
        if name == "kappa":
            value = objective.kappa if setup == self._setup else setup.problem.kappa or math.inf
            text = short(value, 4)
        else:
            tuning = tune(setup.method, objective, self._scene.race.goal.planned)
            value = getattr(tuning, name)
            text = alpha_text(setup.method, tuning, objective.L) if name == "alpha" else beta_text(tuning)
        reading = joined(" = ", [SYMBOLS[name], text])
        return Stop(value if isinstance(value, int | float) else -math.inf, reading, setup, self._pause)


def _spread(stops: list[Stop]) -> list[Stop]:
    """The first, and then each other reading once, so ordered that any first few span the slider."""
    own, *others = stops
    distinct = {stop.reading: stop for stop in others if stop.reading != own.reading}
    ranked = enumerate(sorted(distinct.values(), key=lambda stop: stop.value), start=1)
    return [own, *(stop for _, stop in sorted(ranked, key=lambda pair: -(pair[0] & -pair[0])))]


def _unlabelled(moved: Setup, own: Setup) -> Setup:
    """A label such as “best” or “β=0.3” would be false of a method that has moved."""
    for place, (entry, before) in enumerate(zip(moved.entries, own.entries, strict=True)):
        if entry.method != before.method:
            moved = moved.with_entry(place, replace(entry, method=replace(entry.method, label=None)))
    return moved


def _held(pane: Pane, own: Pane) -> Pane:
    """A plot that holds still in the app keeps its own figure's window, and widens it if it must."""
    if isinstance(pane, Plot) and isinstance(own, Plot) and pane.hold and own.hold:
        return replace(pane, x=_spanning(pane.x, own.x), y=_spanning(pane.y, own.y))
    return pane


def _spanning(axis: Axis, other: Axis) -> Axis:
    if axis.low is None or axis.high is None or other.low is None or other.high is None:
        return axis
    return replace(axis, low=min(axis.low, other.low), high=max(axis.high, other.high))
