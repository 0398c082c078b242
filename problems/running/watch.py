"""A run's metric against its tolerance: when it was within, and how far inside it has been of late."""

from collections import deque
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Vector


class Stay(NamedTuple):
    """Steps in a row within the tolerance."""

    since: int
    lost_at: int | None


class Peak(NamedTuple):
    until: int  # the step after its block
    value: float


def confirmed_at(k: int) -> int:
    """A ripple that dips at step k peaks again before this."""
    return 2 * k + 20


class Watch:
    def __init__(self, target: float) -> None:
        self.target = target
        self.since: int | None = None  # the step from which it has stayed within
        self.lasting: Stay | None = None  # the first that ended, but was more than a ripple's dip
        self.first_dip: Stay | None = None
        self._peaks: deque[Peak] = deque()

    def take(self, first: int, values: Vector) -> None:
        """Those of the steps from `first` on."""
        inside = values <= self.target
        if self.since is None and not inside.any():
            return
        before = np.concatenate([[self.since is not None], inside[:-1]])
        for k in (first + (inside != before).nonzero()[0]).tolist():
            if self.since is not None:
                self.first_dip = self.first_dip or Stay(self.since, k)
                if not self.lasting and k > confirmed_at(self.since):
                    self.lasting = Stay(self.since, k)
            self.since = k if self.since is None else None
        if self.since is not None:
            until = first + len(values)
            self._peaks.append(Peak(until, float(values[max(2 * until // 3 - first, 0) :].max())))
            while self._peaks[0].until <= 2 * until // 3:
                self._peaks.popleft()

    @property
    def recent_peak(self) -> float:
        """Over the last third of the run, or a little more."""
        return max(peak.value for peak in self._peaks)
