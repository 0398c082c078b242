"""Each method's place in the race."""

from collections.abc import Sequence
from itertools import cycle

from problems.core.frozen import frozen
from problems.figures.palette import CURVES, SPARES
from problems.methods import RULES
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.running.run import Run, Status
from problems.scenes.limits import Series
from problems.scenes.setup import Entry
from problems.theory.outcome import Outcome


def curve_colours(names: Sequence[str]) -> list[str]:
    """A built-in method keeps its own colour; repeats and users' own take the spare ones in turn."""
    own, spares = dict(zip(RULES, CURVES, strict=False)), cycle(SPARES)
    return [own.pop(name, "") or next(spares) for name in names]


def outcome_of(run: Run, series: Series) -> Outcome:
    metric = run.goal.watched
    known = run.diverging, run.undefined, run.period, run.first_within, run.lost_at
    return Outcome(metric, series.k, series.record[metric], run.status == "converged", *known)


@frozen()
class Lane:
    """One line of the methods panel, and how its run stands at the step on show."""

    entry: Entry
    label: str
    colour: str
    tuning: Tuning
    series: Series | None = None  # all that has been computed, if the method is ticked
    diverging: bool = False
    status: Status | None = None
    period: int | None = None
    restarts: tuple[int, ...] = ()
    failure: str = ""  # of the user's code
    undefined: bool = False  # it has left the domain of f
    first_within: int | None = None  # the tolerance
    lost_at: int | None = None  # by the step on show
    step: int = 0
    value: float = 0.0
    outcome: Outcome | None = None  # of all that has been computed, whatever the step on show

    @property
    def so_far(self) -> Series:
        assert self.series is not None
        return self.series.up_to(self.step)


@frozen()
class Pinned:
    """A ghost's run, all of it whatever the step on show."""

    label: str
    objective: Objective
    series: Series
