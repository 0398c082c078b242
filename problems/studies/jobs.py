"""The jobs of several studies, which take turns."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from problems.objectives.objective import Objective
from problems.studies.study import Job, Study


class Begun(NamedTuple):
    study: Study[Any]
    objective: Objective
    job: Job[Any]


class Jobs(Job[Mapping[Study[Any], Any]]):
    """The last job of each class of study is kept after it is wanted, for the next to take over."""

    def __init__(self, studies: Iterable[Study[Any]], objective: Objective, previous: "Jobs | None") -> None:
        self._objective: Objective = objective
        self._last: dict[type, Begun] = dict(previous._last) if previous else {}
        self._jobs: dict[Study[Any], Job[Any]] = {}
        self._earlier: dict[Study[Any], Job[Any]] = (
            previous._jobs if previous and previous._objective is objective else {}
        )
        for study in studies:
            self.add(study)
        for job in previous._jobs.values() if previous else ():
            if job not in self._jobs.values():
                job.close()
        self._answers: dict[Study[Any], Any] = {}  # of the jobs that have not advanced since
        self._turn = -1

    def add(self, study: Study[Any]) -> None:
        if study not in self._jobs:
            last, objective = self._last.get(type(study)), self._objective
            kept = last.job if last and (last.study, last.objective) == (study, objective) else None
            self._jobs[study] = self._earlier.get(study) or kept or study.start(objective, last and last.job)
            self._last[type(study)] = Begun(study, objective, self._jobs[study])

    @property
    def pending(self) -> list[Study[Any]]:
        return [study for study, job in self._jobs.items() if not job.done]

    @property
    def done(self) -> bool:
        return not self.pending

    @property
    def share_done(self) -> float:
        return min((job.share_done for job in self._jobs.values()), default=1)

    def advance(self) -> None:
        self._turn += 1
        pending = self.pending
        study = pending[self._turn % len(pending)]
        self._answers.pop(study, None)
        self._jobs[study].advance()

    def answer(self) -> Mapping[Study[Any], Any]:
        self._answers |= {
            study: job.answer() for study, job in self._jobs.items() if study not in self._answers
        }
        return dict(self._answers)

    def close(self) -> None:
        for job in self._jobs.values():
            job.close()
