"""The app's state. Only the worker's thread touches it."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any, Concatenate, ParamSpec

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.documents.preparing import prepared
from problems.experiments.display import Display, Document
from problems.experiments.lesson import Place
from problems.objectives import build, rebuilt
from problems.objectives.objective import Objective
from problems.scenes import method_edits
from problems.scenes.lens import Lens, Window
from problems.scenes.problem_edits import admitted
from problems.scenes.scene import Scene
from problems.scenes.setup import Setup
from problems.studies.study import Study
from problems.views import VIEWS, opened
from problems.views.view import Move
from tui.engine.easel import Easel
from tui.engine.easels import Easels
from tui.engine.frame import Frame
from tui.engine.history import History
from tui.engine.playback import Playback
from tui.engine.stage import Stage
from tui.painters.cells import Picture

Details = ParamSpec("Details")
Request = Callable[["Engine"], None]


def edit(
    change: Callable[Concatenate[Setup, Objective, Details], Setup],
    *details: Details.args,
    **named: Details.kwargs,
) -> Request:
    """A request to apply one of the `*_edits` functions."""
    return lambda engine: engine.adopt(change(engine.setup, engine.objective, *details, **named))


def dragged(request: Request, drag: object) -> Request:
    """The changes of one drag are undone together."""

    def merged(engine: "Engine") -> None:
        engine.history.drag = drag
        try:
            request(engine)
        finally:
            engine.history.drag = None

    return merged


class Engine:
    """Requests only change the setup, which is cheap; the runs start when a frame is next wanted."""

    def __init__(self, document: Document, place: Place | None = None, objective: Objective | None = None):
        self.setup = opened(document, place)
        self.objective = objective or build(self.setup.problem)
        self.playback, self.easels, self.history = Playback(), Easels(), History()
        self.window: Window | None = None  # if the chart is zoomed
        self._opening = document, place
        self.asked: list[Study[Any]] = []  # by dialogs
        self._stage = Stage(self.easels)
        self._begin(document.display)

    def open(
        self, document: Document, place: Place | None = None, objective: Objective | None = None
    ) -> None:
        objective = objective or prepared(document)  # this reads a data file afresh
        self.history.record(self.setup)
        self.setup, self.objective = replace(opened(document, place), shelved=self.setup.shelved), objective
        self._begin(document.display)
        self.scene().refit()

    def reset(self) -> None:
        """To the screen that the app opened with."""
        document, place = self._opening
        self.open(document, place, rebuilt(document.experiment.problem, self.objective))
        self.setup, self.playback.speed = replace(self.setup, shelved=()), 1.0

    def _begin(self, display: Display) -> None:
        self.easels.clear()
        self.window = None
        if display.pause is None:
            self.playback.replay()
        else:
            self.playback.pause_at(display.pause)

    def turn_to(self, place: Place) -> None:
        self.open(place.step.document, place)

    def move_in_lesson(self, steps: int) -> None:
        """A move of 0 restores the step."""
        if self.setup.place is None:
            raise InputError(phrase("No lesson is open; L lists them"))
        lesson, number = self.setup.place
        if not 1 <= number + steps <= len(lesson.steps):
            raise InputError(
                phrase("This is the lesson's last step; L lists the lessons")
                if steps > 0
                else phrase("This is the lesson's first step; L lists the lessons")
            )
        self.turn_to(Place(lesson, number + steps))

    def leave_lesson(self) -> None:
        self.adopt(replace(self.setup, place=None))

    def adopt(self, setup: Setup, objective: Objective | None = None) -> None:
        """Raises, and changes nothing, if the setup cannot be run."""
        old = self.setup
        self._switch(setup, objective)
        if setup.differs_from(old):
            self.history.record(old)

    def travel(self, direction: int) -> None:
        """Undoes the last change or, forwards, makes it again."""
        present, other = self.setup, self.history.take(direction)
        self._switch(other.looking_as(present) if other.place == present.place else other)
        self.history.leave(present, direction)

    def fall_back(self) -> bool:
        """After a failure, returns to the setup on screen; False if that is the one that failed."""
        if (shown := self._stage.tabled) is None or shown.setup == self.setup:
            return False
        self.setup, self.objective = shown.setup, shown.objective
        return True

    def _switch(self, setup: Setup, objective: Objective | None = None) -> None:
        """A key never reads the data file again."""
        problem = setup.experiment.problem  # making the experiment checks it
        if objective is None:
            objective = self.objective if problem == self.setup.problem else rebuilt(problem, self.objective)
        if setup.x_axis != self.setup.x_axis or problem.name != self.setup.problem.name:
            self.window = None
        self.objective, self.setup = objective, admitted(setup, objective, self.setup, self.objective)

    @property
    def easel(self) -> Easel:
        return self.easels[self.setup.view]

    @property
    def lens(self) -> Lens:
        hovered = self.playback.hovered
        return Lens(self.playback.cursor if hovered is None else hovered, self.window)

    def show(self, name: str) -> None:
        """Asking for the view on show turns its page."""
        setup, self.playback.hovered = self.setup, None
        if name == setup.view and not setup.table:
            self.easel.viewport.turn_page()
            setup = self.easel.view.turned(setup, 1)
        self.adopt(replace(setup, view=name, table=False))

    def steer(self, right: int, up: int, tile: str | None = None) -> None:
        """Unless the view has its own use for the arrows, they scroll, turn pages, or select."""
        easel, setup = self._facing(tile)
        if not easel.page:  # only its picture tells whether it scrolls
            self.frame()
        view, viewport = easel.view, easel.viewport
        if view.steer:
            setup = view.steer(setup, self.objective, Move(right, up, viewport.box and viewport.box.span))
        elif viewport.lines_shown:
            viewport.scroll(-up)
            setup = method_edits.select_next(setup, self.objective, right)
        else:
            setup = method_edits.select_next(view.turned(setup, right), self.objective, -up)
        self.adopt(replace(setup, view=self.setup.view))

    def point(self, column: int, row: int, tile: str | None = None) -> None:
        """At a cell of the last picture."""
        easel, setup = self._facing(tile)
        view, chart = easel.view, easel.picture.chart
        if view.point and chart and easel.page == setup.page and (spot := chart.spot_at(column, row)):
            self.adopt(replace(view.point(setup, self.objective, spot), view=self.setup.view))

    def _facing(self, tile: str | None) -> tuple[Easel, Setup]:
        """As if the tile were the main view."""
        name = tile or self.setup.view
        return self.easels[name], replace(self.setup, view=name)

    def meet_adversary(self) -> None:
        self.adopt(self.easel.view.adversary(self.setup, self.objective))
        self.replay()

    def replay(self) -> None:
        self.easels.clear(self.setup.view, *self.easels.shown(self.setup))
        self.window = None
        self.scene().refit()
        self.playback.replay()

    def toggle_pause(self) -> None:
        if self.playback.paused:
            self.playback.paused = False
            self.playback.set_cursor(None)
        elif self.playback.playing or not self.scene().race.done:
            self.playback.pause_at(self.shown_step)
        else:
            self.playback.replay()

    def step(self, direction: int) -> None:
        step = self.shown_step + direction
        if step > self.scene().last_step(self.window):
            raise InputError(phrase("This is the last step on the chart; Home goes back to the first"))
        self.playback.pause_at(max(step, 0))

    @property
    def shown_step(self) -> int:
        last = self.scene().last_step(self.window)
        return last if self.playback.step is None else min(int(self.playback.step), last)

    def scene(self) -> Scene:
        self._stage.begin_table(scene := self._scene_of_views())
        return scene

    def _scene_of_views(self) -> Scene:
        scene = self._stage.scene_of(self.setup, self.objective, self.asked)
        self.objective = scene.objective
        return scene

    def close(self) -> None:
        self._stage.close()

    @property
    def racing(self) -> bool:
        return not self.scene().race.done

    @property
    def computing(self) -> bool:
        return self.racing or not self.scene().jobs.done

    def work(self) -> None:
        self._stage.work(self.scene())

    def frame(self, ahead: Callable[[Picture], object] | None = None) -> Frame:
        """`ahead` is given the main view before the rest is computed, if that has changed."""
        scene, playback, main = self._scene_of_views(), self.playback, self.setup.view
        scene.look()
        playback.keep_time(scene.last_step(self.window), logarithmic=self.setup.x_axis == "log-steps")
        step, lens = None if playback.step is None else int(playback.step), self.lens
        found_at = cache(lambda shown: scene.findings(shown, lens, paused=playback.paused))

        def painted(name: str) -> Picture:
            return self.easels.painted(self.setup, name, found_at(VIEWS[name].step_shown(step, lens)))

        earlier = self.easel.picture
        pictures = {} if self.setup.table else {main: painted(main)}
        if ahead and pictures and pictures[main] is not earlier:
            ahead(pictures[main])
        self._stage.begin_table(scene)
        pictures |= {name: painted(name) for name in self.easels.shown(self.setup) if name != main}
        return Frame(
            **vars(replace(found_at(step), answers=scene.jobs.answer(), pending=scene.jobs.pending)),
            playing=playback.playing,
            speed=playback.speed,
            computing=self.computing,
            pictures=pictures,
            canvas=self.easels.canvas,
        )
