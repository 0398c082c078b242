"""What must be computed for a picture, beside each run's charted metric."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from problems.objectives.objective import Objective
from problems.running.recorders import Recorder
from problems.scenes.setup import Setup
from problems.studies.kappa_sweep import KappaSweep
from problems.studies.study import Study


class Record(NamedTuple):
    """A column of the selected method's record or, for `everyone`, of every run's.

    With no recorder, its name is that of a metric or of a quantity derived from one.
    """

    name: str
    recorder: Callable[[Objective], Recorder] | None = None
    everyone: bool = False


class Needs(NamedTuple):
    record: tuple[Record, ...] = ()
    studies: tuple[Study[Any], ...] = ()


def table_study(setup: Setup, objective: Objective) -> KappaSweep:
    """The chart's limit on steps would cut nearly every cell short."""
    return KappaSweep(replace(setup.race_on(objective), iterations=None), setup.kappas)
