"""A lesson: steps of words, each with something to show."""

from dataclasses import dataclass
from typing import NamedTuple

from problems.experiments.display import Document


@dataclass(frozen=True)
class Step:
    title: str
    text: str
    suggestion: str  # something to try
    document: Document


@dataclass(frozen=True, eq=False)
class Lesson:
    name: str  # what `--lesson` takes
    title: str
    steps: tuple[Step, ...]

    @property
    def places(self) -> "tuple[Place, ...]":
        return tuple(Place(self, number) for number in range(1, len(self.steps) + 1))


class Place(NamedTuple):
    lesson: Lesson
    number: int  # of the step, from 1

    @property
    def step(self) -> Step:
        return self.lesson.steps[self.number - 1]
