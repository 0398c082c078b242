"""One method's worst cases, with all that they are compared with. Every start is at distance 1 from x*."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from problems.core.arrays import Vector
from problems.methods.choice import Method
from problems.objectives.objective import Objective
from problems.scenes.adversary_edits import horizon_of, metric_of, subject_of
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.setup import Setup
from problems.studies.worst_curve import WorstCurve
from problems.theory.theorem import Case, Theorem
from problems.theory.verdicts import bounds_in_force
from problems.worst.bracket import Bracket
from problems.worst.families import member_of_class
from problems.worst.subject import Subject


def study_of(method: Method, setup: Setup, objective: Objective) -> WorstCurve:
    return WorstCurve(subject_of(method, setup, objective), metric_of(setup, objective), horizon_of(setup))


@dataclass(frozen=True)
class Standing:
    """The arrays have a value for each step up to the horizon: NaN where there is none, or none yet."""

    lane: Lane
    subject: Subject
    brackets: tuple[Bracket, ...]
    reason: str
    theorem: Theorem | None  # the tightest at the horizon, of those for the whole class
    bound: Vector
    run: Vector

    @classmethod
    def of(cls, lane: Lane, found: Findings) -> Self:
        study = study_of(lane.entry.method, found.setup, found.objective)
        answer, subject, k = found.answer(study), study.subject, np.arange(study.steps + 1.0)
        case = Case(member_of_class(subject.mu, subject.L), subject.tuning)
        bounds = [
            (each, each.values(case, k)) for each in bounds_in_force(case) if each.quantity == study.metric
        ]
        theorem, bound = min(
            bounds, key=lambda each: np.nan_to_num(each[1][-1], nan=np.inf), default=(None, np.nan * k)
        )
        return cls(lane, subject, answer.found, answer.reason, theorem, bound, _run(lane, study, found))

    @property
    def last(self) -> Bracket | None:
        """At the horizon."""
        return self.brackets[-1] if len(self.brackets) == len(self.run) else None

    @property
    def too_short(self) -> bool:
        """Whether it was refused before there was a curve to draw."""
        return bool(self.reason) and len(self.brackets) < 3

    def each(self, end: str) -> Vector:
        values = np.full(len(self.run), np.nan)
        values[: len(self.brackets)] = [getattr(bracket, end) for bracket in self.brackets]
        return np.where(np.isfinite(values), values, np.nan)


def _run(lane: Lane, study: WorstCurve, found: Findings) -> Vector:
    """Only a run that the worst case covers is set beside it."""
    objective, values = found.objective, np.full(study.steps + 1, np.nan)
    exact = not (objective.noisy or objective.estimated or objective.push is not None)
    if exact and objective.radius and lane.tuning == study.subject.tuning:
        k, measured = lane.so_far.k, lane.so_far.record.get(study.metric)
        if measured is not None:
            unit = objective.radius ** (2 if study.metric == "gap" else 1)
            values[k[k <= study.steps].astype(int)] = measured[k <= study.steps] / unit
    return values
