"""Fills the κ table by running every method at every κ, a block at a time."""

import math
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import replace

from problems.core.errors import CodeError, InputError, check_range
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.core.progress import Progress
from problems.experiments.experiment import Experiment
from problems.methods import RULES
from problems.methods.choice import Method, labels
from problems.methods.rule import ADAPTIVE
from problems.methods.tuning import check_fit, tune
from problems.objectives import build
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Quadratic
from problems.running.floor import seek_floor
from problems.running.goal import (
    DEFAULT_TOL,
    STEPS_IF_NOISY,
    STEPS_IF_STRONGLY_CONVEX,
    STEPS_OTHERWISE,
    Goal,
    check_metric,
    watched_metric,
)
from problems.running.leaps import LeapingDescent
from problems.running.revision import surveyed
from problems.running.run import Run
from problems.settings.parts import MAX_KAPPA
from problems.studies.study import Job, finish
from problems.theory.kappa_table import Cell, KappaTable, Row
from problems.theory.rates import predicted_steps, rate

LECTURE_KAPPAS = (1.1, 2.0, 5.0, 10.0, 50.0, 100.0, 500.0, 1000.0)
DEFAULT_KAPPAS = (*LECTURE_KAPPAS, 1e4, 1e5, 1e6)
FAST_PATH_STEPS = 10**8


class Measurement:
    """One cell in the making."""

    def __init__(self, objective: Objective, method: Method, metric: str, tol: float, limit: int | None):
        check_fit(method, objective)
        self._floors = seek_floor(objective, method, metric, limit) if objective.noisy else None
        tuning = tune(method, objective)
        radius = (
            rate(tuning, objective.mu, objective.L)
            if objective.L and (objective.convex or objective.mu)
            else None
        )
        predicted = None if objective.noisy else predicted_steps(radius, metric, tol)
        if limit is None and objective.noisy:
            limit = STEPS_IF_NOISY
        if limit is None:
            fast = isinstance(objective, Quadratic) and tuning.constant is not None
            within_reach = fast and predicted is not None and predicted <= FAST_PATH_STEPS
            looped = (
                STEPS_IF_STRONGLY_CONVEX if objective.L and tuning.rule.group != ADAPTIVE else STEPS_OTHERWISE
            )
            limit = FAST_PATH_STEPS if within_reach else looped
        self.cell = Cell(method.name, "", radius, predicted, None, "running", limit)
        self.blocks = 0
        self.failure: CodeError | None = None
        self._objective, self._method, self._goal = objective, method, Goal(metric, metric, tol, limit)
        self._tuning = tuning
        self._run: Run | LeapingDescent | None = None

    @property
    def share_done(self) -> float:
        if self._run is None:
            return float(self.cell.status != "running")
        expected = min(self.cell.predicted or math.inf, self.cell.limit) or 1
        return min(self._run.steps / expected, 0.99)

    def labelled(self, label: str) -> Cell:
        if self.cell.label != label:
            self.cell = replace(self.cell, label=label)
        return self.cell

    def _started(self) -> Run | LeapingDescent:
        if LeapingDescent.suits(self._objective, self._tuning, self._goal):
            return LeapingDescent(self._objective, self._tuning, self._goal)
        return Run(self._objective, self._method, self._goal, every=2**62)

    def advance(self) -> None:
        self.blocks += 1
        if not self._run and (self._goal.metric not in self._objective.metrics or self._objective.training):
            self.cell = replace(self.cell, status="no-metric")
            return
        run = self._run = self._run or self._started()
        if run.status is None:
            run.advance()
        if run.status == "max-iterations" and self._floors:
            with suppress(StopIteration):  # it blew up later
                if (floor := next(self._floors)) is None:
                    return
                self.cell = replace(self.cell, level=floor.level, to_floor=floor.steps)
        if run.status:
            self.failure, self._floors = run.failure, None
            measured = run.last_step if run.status == "converged" else None
            self.cell, self._run = replace(self.cell, status=run.status, measured=measured), None


def counted_to(experiment: Experiment, objective: Objective) -> tuple[str, float]:
    """The metric and the tolerance of the table."""
    check_metric(objective, experiment.metric)
    has_distance = not objective.origin.fixed_kappa or "distance" in objective.metrics
    metric = watched_metric(objective, experiment.metric or ("distance" if has_distance else "f"))
    return metric, experiment.tol or DEFAULT_TOL


@frozen()
class KappaSweep:
    experiment: Experiment
    kappas: tuple[float, ...] | None = None  # by default the usual ones, and the problem's own

    def start(self, objective: Objective, previous: "KappaJob | None") -> "KappaJob":
        return KappaJob(self.experiment, objective, self.kappas, previous)


class KappaJob(Job[KappaTable]):
    """Cells that `previous` shares with it are taken over, finished or not."""

    def __init__(
        self,
        experiment: Experiment,
        current: Objective,
        kappas: Sequence[float] | None,
        previous: "KappaJob | None",
    ) -> None:
        self._metric, self._tol = counted_to(experiment, current)
        self._quadratic, self._noisy = current.spans_its_constants, current.noisy
        self._labels = labels(experiment.methods)
        self._current, self._kappa_known = current.kappa, current.mu_known and current.smooth
        self._known: dict[Hashable, Measurement] = {}
        self._rows: list[tuple[float, list[Measurement]]] = []
        earlier = previous._known if previous else {}
        self._kin: dict[Hashable, Objective] = {}
        for kappa in _rows_for(current, kappas):
            objective = self._at_kappa(current, kappa, previous._kin if previous else {})
            row = []
            for method in experiment.methods:
                settings = (method, self._metric, self._tol, experiment.iterations)
                key = (objective.identity, RULES[method.name], settings)
                row.append(self._known.setdefault(key, earlier.get(key) or Measurement(objective, *settings)))
            self._rows.append((objective.kappa, row))
        self._true_kappa = _true_kappa([*self._kin.values(), current])
        here = next((i for i, (kappa, _) in enumerate(self._rows) if kappa == self._current), 0)
        self._pending = [
            (abs(index - here) + 1, measurement)
            for index, (_, row) in enumerate(self._rows)
            for measurement in row
            if measurement.cell.status == "running"
        ]

    def _at_kappa(self, current: Objective, kappa: float, earlier: dict[Hashable, Objective]) -> Objective:
        if kappa == current.kappa:
            return current
        problem = current.at_kappa(kappa)
        key = problem, current.origin.version
        return self._kin.setdefault(key, earlier.get(key) or current.origin.remake(problem))

    @property
    def done(self) -> bool:
        return not self._pending

    @property
    def share_done(self) -> float:
        left = sum(1 - measurement.share_done for _, measurement in self._pending)
        return 1 - left / (len(self._rows) * len(self._labels) or 1)

    def advance(self) -> None:
        """Rows near the current κ go first, yet no slow cell holds up the rest."""
        _, measurement = min(self._pending, key=lambda job: job[0] ** 2 * (job[1].blocks + 1))
        measurement.advance()
        if measurement.cell.status != "running":
            self._pending = [job for job in self._pending if job[1] is not measurement]

    @property
    def failure(self) -> CodeError | None:
        return next((each.failure for each in self._known.values() if each.failure), None)

    def answer(self) -> KappaTable:
        rows = []
        for kappa, row in self._rows:
            cells = (each.labelled(label) for each, label in zip(row, self._labels, strict=True))
            rows.append(Row(kappa if self._kappa_known else math.nan, kappa == self._current, tuple(cells)))
        return KappaTable(
            self._metric, self._tol, self._quadratic, tuple(rows), self._noisy, self._true_kappa
        )


def _true_kappa(rows: Sequence[Objective]) -> float | None:
    """A quadratic whose eigenvalues stop short of μ and L is easier than its κ says."""
    hardest = max(rows, key=lambda each: each.kappa)
    if hardest.spans_its_constants or not (isinstance(hardest, Quadratic) and hardest.mu):
        return None
    true = float(hardest.eigenvalues.max() / hardest.eigenvalues.min())
    return true if true < hardest.kappa / 2 else None


def usual_kappas(objective: Objective) -> list[float]:
    """Those of the default rows that this problem can reach."""
    origin = objective.origin
    return [] if origin.fixed_kappa else [kappa for kappa in DEFAULT_KAPPAS if kappa <= origin.max_kappa]


def _rows_for(current: Objective, kappas: Sequence[float] | None) -> Sequence[float]:
    if kappas is None:
        return sorted({current.kappa, *usual_kappas(current)})
    if not kappas:
        raise InputError(phrase("kappas is empty"))
    for kappa in kappas:
        check_range(phrase("each of {what}", what="kappas"), kappa, 1, MAX_KAPPA)
    return kappas


def kappa_table(
    experiment: Experiment, kappas: Sequence[float] | None = None, *, progress: Progress | None = None
) -> KappaTable:
    """Predicted and measured steps for each method at each κ."""
    return kappa_table_on(*surveyed(build(experiment.problem), experiment), kappas, progress)


def kappa_table_on(
    objective: Objective, experiment: Experiment, kappas: Sequence[float] | None, progress: Progress | None
) -> KappaTable:
    if objective.training:
        raise InputError(phrase("a network has no κ; `accel-tui autoencoders` makes its table"))
    job = KappaSweep(experiment, None if kappas is None else tuple(kappas)).start(objective, None)

    def watch(share: float) -> None:
        if job.failure:  # in the app, its cell says so and the others go on
            raise job.failure
        if progress:
            progress(share)

    return finish(job, watch)
