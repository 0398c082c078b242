"""The scene that is being computed: when it gives way to another, and how its work shares the time."""

from collections.abc import Sequence
from typing import Any

from problems.objectives import is_own
from problems.objectives.objective import Objective
from problems.scenes.needs import Needs, table_study
from problems.scenes.scene import Scene
from problems.scenes.setup import Setup
from problems.studies.study import Study
from tui.engine.easels import DEAR, Easels
from tui.engine.slices import advance, open_scene, open_studies

HEAD_START = 1.0  # seconds, of the chart on a dear problem


class Stage:
    def __init__(self, easels: Easels) -> None:
        self._easels = easels
        self._scene: Scene | None = None
        self._made_for: object = None
        self.tabled: Scene | None = None  # the last scene whose table has begun
        self._owed = 0.0  # seconds, to the chart

    def scene_of(self, setup: Setup, objective: Objective, asked: Sequence[Study[Any]]) -> Scene:
        """Its objective may be a revised one. Its table may not have begun, since no view waits for that."""
        objective, easels = self._revised(setup, objective), self._easels
        wanted = setup, objective, tuple(asked), set(easels.shown(setup))
        if self._scene is None or self._made_for != wanted:
            record, studies = easels.needs(setup, objective)
            scene = Scene(setup, objective, Needs(record, (*studies, *asked)), self._scene)
            open_scene(scene, in_pixels=bool(easels.canvas), whole_runs=bool(record))
            self._scene, self._made_for = scene, wanted
            self._owed = HEAD_START * (objective.cost >= DEAR and not studies)
        return self._scene

    def _revised(self, setup: Setup, objective: Objective) -> Objective:
        """What runs have shown of f* holds as long as they are on the chart, as it would in `run`."""
        scene = self._scene
        if scene is None or scene.objective is not objective or not is_own(objective):
            return objective
        if scene.setup is setup or scene.setup.has_runs_of(setup):
            return scene.revised() or objective
        return objective.unrevised

    def begin_table(self, scene: Scene) -> None:
        if scene is not self.tabled:
            alone = scene.jobs.done
            scene.jobs.add(table_study(scene.setup, scene.objective))
            if alone:  # a view's study must not move on: its picture may have been painted
                open_studies(scene)
            self.tabled = scene

    def work(self, scene: Scene) -> None:
        """One block of it. While the chart grows, the rest gets a quarter of the time."""
        if not scene.race.done and (self._owed > 0 or scene.jobs.done):
            self._owed = max(self._owed - advance(scene.race, 0), 0)
        else:
            self._owed = 3 * advance(scene.jobs, 0)

    def close(self) -> None:
        if self._scene:
            self._scene.jobs.close()
