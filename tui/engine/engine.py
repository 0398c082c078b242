"""The app's state. Only the worker's thread touches it."""

import time
from collections import deque
from collections.abc import Callable
from dataclasses import replace
from typing import Concatenate, ParamSpec

from problems.core.errors import InputError
from problems.documents.preparing import prepared
from problems.experiments.display import Display, Document
from problems.experiments.lesson import Place
from problems.methods import RULES
from problems.methods.tuning import misfit, tune
from problems.objectives import build, rebuilt
from problems.objectives.objective import Objective
from problems.scenes.problem_edits import suited
from problems.scenes.race import Race
from problems.scenes.setup import Entry, Setup
from problems.studies.count_map import CountMap
from problems.studies.kappa_sweep import Sweep
from problems.studies.momentum_sweep import Tabulation
from problems.studies.size_sweep import SizeSweep
from tui.engine.frame import Frame
from tui.engine.playback import Playback
from tui.engine.scene import Scene
from tui.engine.surveys import Surveys
from tui.views import VIEWS
from tui.views.view import View

UNDO_DEPTH = 1000
# Seconds of work before the first frame of a new setup: enough for a small problem to arrive whole.
FIRST_RACE, FIRST_SWEEP = 0.008, 0.0005
HEAD_START = 1.0  # seconds, of the chart on a dear problem
DEAR = 1_000_000  # multiplications in a gradient: past this, the table's first solve would delay the chart

Details = ParamSpec("Details")
Request = Callable[["Engine"], None]
Job = Race | Sweep | SizeSweep | CountMap | Tabulation


def edit(
    change: Callable[Concatenate[Setup, Objective, Details], Setup],
    *details: Details.args,
    **named: Details.kwargs,
) -> Request:
    """A request to apply one of the `*_edits` functions."""
    return lambda engine: engine.adopt(change(engine.setup, engine.objective, *details, **named))


class Engine:
    """Requests only change the setup, which is cheap; the runs start when a frame is next wanted."""

    def __init__(self, document: Document, place: Place | None = None, objective: Objective | None = None):
        self.setup = Setup.of(document, place)
        self.objective = objective or build(self.setup.problem)
        self.playback = Playback()
        self.thick = False  # curves, for a projector
        self.size = (0, 0)
        self._history: deque[Setup] = deque(maxlen=UNDO_DEPTH)
        self._scene: Scene | None = None
        self._own_surveys = Surveys()
        self._turn = 0  # of the surveys
        self._owed = 0.0  # seconds, to the chart
        self._clock: float | None = None  # when the playback last moved
        self._begin(document.display)

    def open(
        self, document: Document, place: Place | None = None, objective: Objective | None = None
    ) -> None:
        objective = objective or prepared(document)  # this reads a data file afresh
        self._history.append(self.setup)
        self.setup, self.objective = replace(Setup.of(document, place), shelved=self.setup.shelved), objective
        self._begin(document.display)
        self.scene().refit()

    def _begin(self, display: Display) -> None:
        self._views = {name: view() for name, view in VIEWS.items()}
        self.view.page = (display.page - 1) % self.view.pages
        if display.pause is None:
            self.playback.replay()
        else:
            self.playback.pause_at(display.pause)

    def turn_to(self, place: Place) -> None:
        self.open(place.step.document, place)

    def move_in_lesson(self, steps: int) -> None:
        """A move of 0 restores the step."""
        if self.setup.place is None:
            raise InputError("No lesson is open; L lists them")
        lesson, number = self.setup.place
        if not 1 <= number + steps <= len(lesson.steps):
            raise InputError(
                f"This is the lesson's {'last' if steps > 0 else 'first'} step; L lists the lessons"
            )
        self.turn_to(Place(lesson, number + steps))

    def leave_lesson(self) -> None:
        self.adopt(replace(self.setup, place=None))

    def adopt(self, setup: Setup, objective: Objective | None = None) -> None:
        """Raises, and changes nothing, if the setup cannot be run."""
        old = self.setup
        self._switch(setup, objective)
        if setup.differs_from(old):
            self._history.append(old)

    def undo(self) -> None:
        if not self._history:
            raise InputError("Nothing to undo")
        earlier = self._history.pop()
        self._switch(earlier.looking_as(self.setup) if earlier.place == self.setup.place else earlier)

    def fall_back(self) -> bool:
        """After a failure, returns to the setup on screen; False if that is the one that failed."""
        if self._scene is None or self._scene.setup == self.setup:
            return False
        self.setup, self.objective = self._scene.setup, self._scene.objective
        return True

    def _switch(self, setup: Setup, objective: Objective | None = None) -> None:
        """A key never reads the data file again."""
        problem = setup.experiment.problem  # making the experiment checks it
        if objective is None:
            objective = self.objective if problem == self.setup.problem else rebuilt(problem, self.objective)
        if objective.noisy and not self.objective.noisy:
            setup = suited(setup, objective)
        for place, entry in enumerate(setup.entries):
            tune(method := entry.method, objective)  # it refuses an α that does not suit
            if entry.ticked and (reason := misfit(method, objective)):
                if objective is self.objective:
                    raise InputError(f"{RULES[method.name].label} {reason}")
                setup = setup.with_entry(place, Entry(method, False))
                setup = replace(setup, unsuited=f"{RULES[method.name].label} is unticked: it {reason}.")
        if setup.unsuited == self.setup.unsuited and problem != self.setup.problem:
            setup = replace(setup, unsuited="")
        self.objective, self.setup = objective, setup

    def thicken(self, thick: bool) -> None:
        self.thick = thick

    def resize(self, width: int, height: int) -> None:
        self.size = (width, height)

    @property
    def view(self) -> View:
        return self._views[self.setup.view]

    def show(self, name: str) -> None:
        """Asking for the view on show turns its page."""
        if name == self.setup.view and not self.setup.table:
            self.view.turn_page()
        self.adopt(replace(self.setup, view=name, table=False))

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
        if self._scene is None or (self._scene.setup, self._scene.objective) != (self.setup, self.objective):
            scene = Scene(self.setup, self.objective, self._scene)
            _advance(scene.race, FIRST_RACE)
            for survey in scene.surveys if self.objective.cost < DEAR else ():
                _advance(survey, FIRST_SWEEP)
            scene.look()
            self._scene, self._owed = (
                scene,
                HEAD_START * (self.objective.cost >= DEAR and not self.view.shows_errors),
            )
        return self._scene

    def _followed(self) -> Surveys:
        return self._own_surveys.follow(self.setup, self.objective, self.view)

    def _surveys(self) -> list[Job]:
        own = self._followed()
        return [*filter(None, [own.count_map, own.tabulation]), *self.scene().surveys]

    def close(self) -> None:
        self._own_surveys.rest()

    @property
    def racing(self) -> bool:
        return not self.scene().race.done

    @property
    def computing(self) -> bool:
        return self.racing or not all(survey.done for survey in self._surveys())

    def work(self) -> None:
        """One block of it. While the chart grows, the rest gets a quarter of the time."""
        race, surveys = self.scene().race, [survey for survey in self._surveys() if not survey.done]
        if not race.done and (self._owed > 0 or not surveys):
            self._owed = max(self._owed - _advance(race, 0), 0)
        elif surveys:
            self._turn += 1
            self._owed = 3 * _advance(surveys[self._turn % len(surveys)], 0)

    def frame(self) -> Frame:
        scene, playback, own = self.scene(), self.playback, self._followed()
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
            ghosts=scene.pinned(),
            page=self.view.page + 1,
            scope=scene.scope,
            axes=scene.axes,
            table=scene.sweep.table(),
            sizes=scene.sizes.table() if scene.sizes else None,
            counts=own.count_map.counts() if own.count_map else None,
            errors=own.tabulation.table() if own.tabulation else None,
            step=self._shown_step(),
            playing=playback.playing,
            paused=playback.paused,
            speed=playback.speed,
            computing=self.computing,
        )
        return replace(frame, picture=self.view.picture(frame, *self.size, thick=self.thick))


def _advance(job: Job, seconds: float) -> float:
    """At least one block, if any is left. Returns the time that it took."""
    started = time.perf_counter()
    while not job.done:
        job.advance()
        if time.perf_counter() - started >= seconds:
            break
    return time.perf_counter() - started
