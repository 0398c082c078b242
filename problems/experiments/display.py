"""How an experiment is shown. It is saved with the experiment, and changes none of its numbers."""

from typing import NamedTuple

from problems.core.errors import InputError, check_choice, check_whole
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.experiments.experiment import MAX_ITERATIONS, Experiment
from problems.methods.choice import Method
from problems.settings.parts import MAX_HORIZON
from problems.settings.problem import Problem

CONVERGENCE, TABLE = "convergence", "table"
X_AXIS_NAMES = ("steps", "log-steps", "gradient-calls", "time")
MOST_GHOSTS = 12


class Ghost(NamedTuple):
    """A run that stays on the chart, faintly, to compare with."""

    problem: Problem
    method: Method


@frozen(kw_only=True)
class Display:
    view: str = CONVERGENCE
    page: int = 1
    horizon: int | None = None  # the last step of the worst cases
    x_axis: str = "steps"
    bounds: bool = False
    link: bool = False
    select: int | None = None  # one of the experiment's methods, counted from 1
    pause: int | None = None  # at this step
    ghosts: tuple[Ghost, ...] = ()

    def __post_init__(self) -> None:
        check_choice("x_axis", self.x_axis, X_AXIS_NAMES)
        check_whole("horizon", self.horizon, 1, MAX_HORIZON)
        check_whole("pause", self.pause, 0, MAX_ITERATIONS)
        if len(self.ghosts) > MOST_GHOSTS:
            raise InputError(phrase("at most {most} curves can be pinned", most=MOST_GHOSTS))


@frozen()
class Document:
    """All that a saved file, or one step of a lesson, describes."""

    experiment: Experiment
    display: Display = Display()

    def __post_init__(self) -> None:
        check_whole("select", self.display.select, 1, len(self.experiment.methods))
