"""All that a view may draw. It comes from one setup, so labels and curves always agree."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

from problems.core.frozen import frozen
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.scenes.lanes import Lane, Pinned
from problems.scenes.lens import Lens
from problems.scenes.limits import Limits, Scope
from problems.scenes.needs import table_study
from problems.scenes.setup import Setup
from problems.studies.study import Answer, Study
from problems.theory.kappa_table import KappaTable


@frozen()
class Findings:
    setup: Setup
    objective: Objective  # its optimum is already solved, so reading it costs nothing
    goal: Goal
    lanes: tuple[Lane, ...]
    ghosts: tuple[Pinned, ...]
    scope: Scope
    limits: Limits
    answers: Mapping[Study[Any], Any]
    pending: Collection[Study[Any]]  # whose answers are partial
    step: int  # on show
    paused: bool
    lens: Lens

    def answer(self, study: Study[Answer]) -> Answer:
        """Of a study that was among the needs."""
        answer: Answer = self.answers[study]
        return answer

    def of(self, studies: Collection[Study[Any]]) -> Self:
        """With only their answers."""
        answers = {study: self.answers[study] for study in studies}
        return replace(self, answers=answers, pending=[study for study in self.pending if study in studies])

    @cached_property
    def table(self) -> KappaTable:
        return self.answer(table_study(self.setup, self.objective))

    @property
    def ticked(self) -> list[Lane]:
        return [lane for lane in self.lanes if lane.entry.ticked]

    @property
    def selected(self) -> Lane:
        return self.lanes[self.setup.selected]
