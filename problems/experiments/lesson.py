"""A lesson: steps of words, each with something to show."""

from typing import NamedTuple

from problems.core.frozen import frozen
from problems.experiments.display import Document


@frozen()
class Step:
    title: str
    text: str
    suggestion: str  # something to try
    document: Document


@frozen(eq=False)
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
