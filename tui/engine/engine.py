"""The app's state. Only the worker's thread touches it."""

import time
from collections import deque
from collections.abc import Callable
from dataclasses import replace
from typing import Concatenate, ParamSpec

from problems import Experiment, InputError
from problems.methods.choice import tune
from problems.objectives import build
from problems.objectives.objective import Objective
from problems.running.sizes import SizeSweep
from problems.running.sweep import Sweep
from tui.engine.frame import Frame
from tui.engine.playback import Playback
from tui.engine.race import Race
from tui.engine.scene import Scene
from tui.engine.setup import Setup
from tui.views import VIEWS
from tui.views.view import View

UNDO_DEPTH = 1000
# Seconds of work before the first frame of a new setup: enough for a small problem to arrive whole.
FIRST_RACE, FIRST_SWEEP = 0.02, 0.003
SLICE = 0.003

Details = ParamSpec("Details")
Request = Callable[["Engine"], None]


def edit(
    change: Callable[Concatenate[Setup, Objective, Details], Setup],
    *details: Details.args,
    **named: Details.kwargs,
) -> Request:
    """A request to apply one of the `*_edits` functions."""
    return lambda engine: engine.adopt(change(engine.setup, engine.objective, *details, **named))


class Engine:
    """Requests only change the setup, which is cheap; the runs start when a frame is next wanted."""

    def __init__(self, experiment: Experiment) -> None:
        self.setup = Setup.of(experiment)
        self.objective = build(experiment.problem)
        self.playback = Playback()
        self.size = (0, 0)
        self._views = {name: view() for name, view in VIEWS.items()}
        self._history: deque[Setup] = deque(maxlen=UNDO_DEPTH)
        self._scene: Scene | None = None
        self._clock: float | None = None  # when the playback last moved

    def adopt(self, setup: Setup) -> None:
        """Raises, and changes nothing, if the setup cannot be run."""
        old = self.setup
        self._switch(setup)
        if replace(setup, selected=old.selected, view=old.view) != old:
            self._history.append(old)

    def undo(self) -> None:
        if not self._history:
            raise InputError("Nothing to undo")
        self._switch(replace(self._history.pop(), view=self.setup.view))

    def fall_back(self) -> bool:
        """After a failure, returns to the setup on screen; False if that is the one that failed."""
        if self._scene is None or self._scene.setup == self.setup:
            return False
        self.setup, self.objective = self._scene.setup, self._scene.objective
        return True

    def prepare(self, setup: Setup) -> Objective:
        """The slow half of `adopt`, which changes nothing yet. A key never reads the data file again."""
        problem = setup.experiment.problem  # making the experiment checks it
        objective = self.objective
        if problem != self.setup.problem:
            objective = (objective.origin.remake if objective.origin.has_data_of(problem) else build)(problem)
        for entry in setup.entries:
            tune(entry.method, objective)  # it refuses an α that does not suit
        return objective

    def _switch(self, setup: Setup) -> None:
        self.objective, self.setup = self.prepare(setup), setup

    def resize(self, width: int, height: int) -> None:
        self.size = (width, height)

    @property
    def view(self) -> View:
        return self._views[self.setup.view]

    def show(self, name: str) -> None:
        """Asking for the view on show turns its page."""
        if name == self.setup.view:
            self.view.turn_page()
        self.adopt(replace(self.setup, view=name))

    def steer(self, right: int, up: int) -> None:
        self.adopt(self.view.steered(self.setup, self.objective, right, up))

    def point(self, column: int, row: int) -> None:
        self.adopt(self.view.pointed(self.setup, self.objective, column, row))

    def replay(self) -> None:
        self.view.refit()
        self.scene().refit()
        self.playback.replay()

    def toggle_pause(self) -> None:
        if self.playback.paused:
            self.playback.paused = False
        elif self.playback.playing or not self.scene().race.done:
            self.playback.pause_at(self._shown_step())
        else:
            self.playback.replay()

    def step(self, direction: int) -> None:
        step = self._shown_step() + direction
        if step > self.scene().last_step:
            raise InputError("This is the last step on the chart; Home goes back to the first")
        self.playback.pause_at(max(step, 0))

    def _shown_step(self) -> int:
        last = self.scene().last_step
        return last if self.playback.step is None else min(int(self.playback.step), last)

    def scene(self) -> Scene:
        if self._scene is None or self._scene.setup != self.setup:
            scene = Scene(self.setup, self.objective, self._scene)
            _advance(scene.race, FIRST_RACE)
            for survey in scene.surveys:
                _advance(survey, FIRST_SWEEP)
            scene.look()
            self._scene = scene
        return self._scene

    @property
    def racing(self) -> bool:
        return not self.scene().race.done

    @property
    def computing(self) -> bool:
        return self.racing or not all(survey.done for survey in self.scene().surveys)

    def work(self) -> None:
        """A few milliseconds of it, the chart's first."""
        _advance(self.scene().race, 3 * SLICE)
        for survey in self.scene().surveys:
            _advance(survey, SLICE)

    def frame(self) -> Frame:
        scene, playback = self.scene(), self.playback
        scene.look()
        now = time.monotonic()
        if self._clock is not None:
            playback.advance(now - self._clock, scene.last_step, logarithmic=self.setup.x_axis == "log steps")
        self._clock = now if playback.playing else None
        step = None if playback.step is None else self._shown_step()
        frame = Frame(
            setup=self.setup,
            objective=self.objective,
            goal=scene.race.goal,
            lanes=scene.lanes(step),
            scope=scene.scope,
            axes=scene.axes,
            table=scene.sweep.table(),
            sizes=scene.sizes.table() if scene.sizes else None,
            step=self._shown_step(),
            playing=playback.playing,
            paused=playback.paused,
            speed=playback.speed,
            computing=self.computing,
        )
        return replace(frame, picture=self.view.picture(frame, *self.size))


def _advance(job: Race | Sweep | SizeSweep, seconds: float) -> None:
    deadline = time.perf_counter() + seconds
    while not job.done and time.perf_counter() < deadline:
        job.advance()
