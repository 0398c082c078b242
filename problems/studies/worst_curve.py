"""A method's worst case at every step up to some last one, the early steps first."""

from collections.abc import Iterator
from dataclasses import replace

from problems.core.errors import InputError
from problems.core.frozen import frozen
from problems.objectives.objective import Objective
from problems.studies.study import Stream
from problems.worst.bracket import Bracket, Question
from problems.worst.subject import Subject


@frozen()
class Brackets:
    found: tuple[Bracket, ...] = ()  # from step 0
    reason: str = ""  # why it ends early


@frozen()
class WorstCurve:
    subject: Subject
    metric: str
    steps: int

    def start(self, objective: Objective, previous: object) -> Stream[Brackets]:
        return Stream(self._growing())

    def _growing(self) -> Iterator[Brackets]:
        """What is remembered comes at once, so that going back to a setting shows it whole."""
        answer = Brackets()
        try:
            for step in range(self.steps + 1):
                question = Question(self.subject, step, self.metric)
                if (bracket := question.remembered) is None:
                    yield answer
                    for _ in question.solving():
                        yield answer
                answer = Brackets((*answer.found, bracket or question.solved()))
        except InputError as error:
            answer = replace(answer, reason=error.words)
        yield answer
