"""An estimate of f* gives way when a run goes lower, and every run then starts anew."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from problems.core.arrays import Vector
from problems.core.progress import Progress
from problems.experiments.experiment import MAX_ITERATIONS, Experiment
from problems.methods.choice import Method, labels
from problems.objectives import is_own
from problems.objectives.objective import Objective
from problems.running.goal import Goal, goal_of
from problems.running.recorders import Recorder
from problems.running.run import Run
from problems.running.stepper import Block

PATIENCE = 64  # steps before a first revision. It doubles with each, so a long fall costs only a few


def is_revisable(objective: Objective) -> bool:
    return is_own(objective) and not objective.exact


class Scout(Run):
    """A run that keeps its lowest point, if f* may be wrong."""

    def __init__(
        self,
        objective: Objective,
        method: Method,
        goal: Goal,
        quantities: Collection[str],
        every: int = 1,
        timed: bool = False,
        recorders: Mapping[str, Recorder] | None = None,
    ) -> None:
        self.least, self.lowest_point = np.inf, objective.start
        if is_revisable(objective):
            quantities, recorders = [*quantities, "f"], {**(recorders or {}), "f": self._look_out}
        super().__init__(objective, method, goal, quantities, every, timed, recorders)

    def _look_out(self, block: Block) -> Vector:
        values = block.values["f"][: max(self.goal.iterations + 1 - self.steps, 0)]
        if np.any(values < self.least):
            row = int(np.nanargmin(values))
            self.least, self.lowest_point = float(values[row]), block.points()[row].copy()
        return block.values["f"]

    @property
    def refutes(self) -> bool:
        """It has gone below f*, and has had its time to go lower still."""
        f = self.objective
        if not is_own(f) or not self.least < f.floor:
            return False
        return self.status is not None or self.steps >= PATIENCE * 2**f.revisions


def revised(objective: Objective, scouts: Sequence[tuple[str, Scout]]) -> Objective | None:
    """None, unless one of these labelled runs refutes f*."""
    if not (is_own(objective) and any(run.refutes for _, run in scouts)):
        return None
    label, run = min(scouts, key=lambda scout: scout[1].least)
    return objective.revised(label, run.lowest_point, run.least)


def described(objective: Objective, scouts: Sequence[tuple[str, Scout]]) -> Objective:
    """With notes on where these runs, which have all ended, came to rest."""
    if not is_own(objective) or objective.exact:
        return objective
    ends = [(label, run.position) for label, run in scouts if run.status in ("converged", "max-iterations")]
    return objective.with_endings(ends)


def raced(
    objective: Objective,
    experiment: Experiment,
    progress: Progress | None,
    quantities: Callable[[Objective, Method], Collection[str]],
    every: int,
) -> tuple[Objective, Goal, list[Scout]]:
    """Every method to its end, against an f* that none of them goes below.

    Where f* may be revised they run side by side, as in the app, so that both find the same.
    """
    goal, methods = goal_of(experiment, objective), experiment.methods
    runs = [Scout(objective, method, goal, quantities(objective, method), every) for method in methods]
    scouts = list(zip(labels(methods), runs, strict=True))
    while going := [run for run in runs if run.status is None]:
        run = min(going, key=lambda run: run.steps) if is_revisable(objective) else going[0]
        run.advance()
        if run.failure:
            raise run.failure
        if progress:
            shares = (1 if run.status else run.last_step / max(goal.iterations, 1) for run in runs)
            progress(sum(shares) / len(runs))
        if better := revised(objective, scouts):
            return raced(better, suited(experiment, better), progress, quantities, every)
    return described(objective, scouts), goal, runs


def suited(experiment: Experiment, objective: Objective) -> Experiment:
    """A metric that a revision has taken away gives way to the default; the notes say why."""
    return experiment if experiment.metric in objective.metrics else replace(experiment, metric=None)


def surveyed(
    objective: Objective, experiment: Experiment, progress: Progress | None = None
) -> tuple[Objective, Experiment]:
    """As `run` would leave them: for a table or a search, whose own runs revise nothing."""
    if is_revisable(objective):
        objective = raced(objective, experiment, progress, lambda *_: (), MAX_ITERATIONS)[0]
    return objective, suited(experiment, objective)
