"""One choice of α and β, run for a limited number of steps and scored."""

import math
from dataclasses import replace

from problems.core.errors import CodeError
from problems.experiments.experiment import Experiment
from problems.methods.choice import Method
from problems.objectives.objective import Objective
from problems.running.goal import DEFAULT_TOL, Goal, goal_of
from problems.running.run import Run


def race_goal(experiment: Experiment, objective: Objective) -> Goal:
    """As for `run`, but always with a tolerance: a number of steps is only the limit."""
    goal = goal_of(replace(experiment, iterations=None), objective)
    limit = goal.iterations if experiment.iterations is None else experiment.iterations
    return replace(goal, metric=goal.watched, tol=goal.tol or DEFAULT_TOL, iterations=limit)


class Trial:
    """Call `advance` until `done`. It must be within the tolerance from `budget` to the goal's last step."""

    def __init__(self, objective: Objective, method: Method, goal: Goal, budget: int) -> None:
        self.method, self.budget = method, min(budget, goal.iterations)
        self.steps: int | None = None  # to converge
        self.left = math.inf  # of the metric at the end, as a share of its start
        self.diverged = False
        self.failure: CodeError | None = None
        self._tol = goal.tol or 0.0
        self._run: Run | None = Run(objective, method, goal, [goal.watched], 2**62, arrive_by=self.budget)

    @property
    def done(self) -> bool:
        return self._run is None

    def advance(self) -> None:
        run = self._run
        assert run is not None
        if not run.diverging:
            run.advance()
        if run.diverging or run.failure:
            self.diverged, self.failure, self._run = True, run.failure, None
        elif run.status:
            values = run.recorded()[run.goal.watched]
            self.left = float(values[-1] / values[0]) if values[0] else 0.0
            self.steps, self._run = run.last_step if run.status == "converged" else None, None

    @property
    def score(self) -> float:
        """The steps, with what was left to break ties. A run that is not there yet is extrapolated."""
        if self.steps is not None:
            return self.steps + 0.9 * self.left / self._tol
        if not self.left < 1:
            return math.inf
        return (self.budget + 1) * max(1, math.log(self._tol) / math.log(max(self.left, self._tol)))
