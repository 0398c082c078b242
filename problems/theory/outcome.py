"""What a run has been seen to do, and the words for it. They give no reason."""

import numpy as np

from problems.core.arrays import Vector
from problems.core.frozen import frozen
from problems.core.metrics import METRICS
from problems.core.notation import short
from problems.core.phrases import phrase

GROWTH = 2  # times the start: a lower peak is only a ripple
RELAPSE = 100  # times the highest value of an earlier stretch
SHORTEST_STRETCH = 16  # steps
FLOOR = 1e-14  # of the start
ROUNDING = 1e-9  # of a value


@frozen(eq=False)
class Outcome:
    """A run as far as it has been computed. `values` are those of `metric` at the steps `k`."""

    metric: str  # the one that the tolerance applies to
    k: Vector
    values: Vector
    converged: bool = False
    diverging: bool = False
    undefined: bool = False
    period: int | None = None
    first_within: int | None = None
    lost_at: int | None = None

    @property
    def steps(self) -> int:
        return int(self.k[-1])

    @property
    def late(self) -> Vector:
        """The values in the second half of the run."""
        return self.values[np.searchsorted(self.k, self.steps / 2) :]

    @property
    def rises(self) -> Vector:
        """The steps at which the metric turns upwards."""
        up = np.diff(self.values) > ROUNDING * np.abs(self.values[:-1])
        steps: Vector = self.k[1:][up & ~np.append(False, up[:-1])]
        return steps

    @property
    def grew(self) -> bool:
        return bool(0 < GROWTH * self.values[0] < self.values.max())

    @property
    def ripples_late(self) -> bool:
        return bool(np.count_nonzero(self.rises > self.steps / 2) > 1)

    @property
    def hovers(self) -> bool:
        """Whether it fell, and now ripples on a level that is not that of rounding."""
        level = self.values[np.searchsorted(self.k, 0.75 * self.steps) :].max()
        fallen = FLOOR * self.values[0] < level < self.values[0] / GROWTH
        return bool(fallen and GROWTH * level > self.late.max() and self.ripples_late)

    @property
    def relapsed(self) -> bool:
        """Whether it fell, and came far back up. Each stretch doubles the run, so as to span a ripple."""
        ends = SHORTEST_STRETCH * 2 ** np.arange((self.steps // SHORTEST_STRETCH).bit_length())
        peaks = np.maximum.reduceat(self.values, np.searchsorted(self.k, [0, *ends]))
        return bool(np.any(peaks > RELAPSE * np.minimum.accumulate(peaks)))


def reached_and_lost(first_within: int, lost_at: int, converged_at: int | None = None) -> str:
    """Of the tolerance."""
    if converged_at is None:
        return phrase("reached at {first}, lost at {lost}", first=first_within, lost=lost_at)
    return phrase(
        "reached at {first}, lost at {lost}, regained at {last}",
        first=first_within,
        lost=lost_at,
        last=converged_at,
    )


def course(outcome: Outcome) -> str:
    """The shape of the curve. A long record is thinned, so its steps are not exact."""
    metric, values = METRICS[outcome.metric], outcome.values
    if not outcome.steps:
        return ""
    if outcome.grew:
        times = short(values.max() / values[0], 2)
        if GROWTH * values[-max(len(values) // 10, 1) :].max() > values.max():
            return phrase("{metric} has grown to {times} times its start", metric=metric, times=times)
        return phrase("{metric} grows {times}-fold, then turns back", metric=metric, times=times)
    rises = outcome.rises
    if len(rises) > 1:
        return phrase("{metric} ripples from about step {step}", metric=metric, step=int(rises[0]))
    if len(rises):
        return phrase("{metric} turns up once, at about step {step}", metric=metric, step=int(rises[0]))
    return phrase("{metric} has not risen at any step", metric=metric)
