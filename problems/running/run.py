"""The one driver: it records any method's steps and decides when the run has ended."""

from bisect import bisect_right
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from problems.core.arrays import Matrix, Vector, squared_norms
from problems.core.errors import CodeError, InputError
from problems.core.metrics import DERIVED, metric_of
from problems.core.phrases import plural
from problems.methods.choice import Method
from problems.methods.oracle import Oracle
from problems.methods.tuning import check_fit, tune
from problems.objectives import is_logistic
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Quadratic
from problems.running.goal import Goal
from problems.running.margins import MarginStepper
from problems.running.modes import ModeStepper
from problems.running.record import Record
from problems.running.recorders import Recorder, recorder_of
from problems.running.stability import is_at_rest, is_stable_at, is_unstable, only_descends, turns_back
from problems.running.stepper import Block, LoopStepper, Stepper
from problems.running.stranding import is_stranded
from problems.running.watch import Stay, Watch, confirmed_at

Status = Literal["converged", "diverged", "max-iterations", "failed"]  # the last: in a user's code

BLOW_UP = 1e12  # times the size of the start; a stable method's passing rise is far smaller
MAX_RECORDED = 10_000_000
TOO_MANY_STEPS = plural(
    "the limit is {count:,} kept step; thin them with --every",
    "the limit is {count:,} kept steps; thin them with --every",
    MAX_RECORDED,
)
LONGEST_CYCLE = 12
OVERFLOW = 1e150
CLEARANCE = 4  # below the tolerance: ripples that fall into step can double a sum of squares


@dataclass(frozen=True, eq=False)
class Stop:
    """An iterate at which the run may turn out to end."""

    k: int
    position: Callable[[], Vector]
    record: dict[str, Vector]


class Run:
    """Call `advance` until `status` is set.

    It records `quantities`, which are metrics or derived from them, and `recorders` at every `every`-th step
    and the last. `timed` runs the plain loop, whose time is the method's own. With `arrive_by` it must be
    within the tolerance from that step on.

    It has converged if the metric stays within the tolerance for all the steps that it is allowed. That is
    shown by a proof, by the stability of the point that it has reached, or by running on.
    """

    def __init__(
        self,
        objective: Objective,
        method: Method,
        goal: Goal,
        quantities: Collection[str] = (),
        every: int = 1,
        timed: bool = False,
        recorders: Mapping[str, Recorder] | None = None,
        arrive_by: int | None = None,
    ) -> None:
        self.objective = objective
        self._deadline = goal.iterations if arrive_by is None else min(arrive_by, goal.iterations)
        self.goal = goal
        check_fit(method, objective)
        self.tuning = tune(method, objective, goal.planned)
        self.status: Status | None = None
        self.steps = 0  # iterates computed so far, including those that only confirm convergence
        self._first = 0  # the step with which the latest block begins
        self.period: int | None = None  # of the cycle in which it is caught, if it is
        self._restarts: list[int] = []
        self.failure: CodeError | None = None
        self.undefined = False  # it ended on a value that is not finite, while x still was
        self._every = max(every, objective.training.measured_every) if objective.training else every
        self._kept = Record((goal.planned or 0) // self._every + 1)
        self._largest_size = 0.0
        self._watch = Watch(0)
        self._next_check = 0  # of its stability, which may be dear
        self._within: Stop | None = None  # since here the metric has stayed within the tolerance
        self._end: Stop | None = None

        self._recorders = {name: recorder_of(name, objective) for name in quantities if name in DERIVED}
        self._recorders.update(recorders or {})
        measured = {*map(metric_of, quantities), goal.watched}
        self.stepper = self._choose_stepper(measured, plain=timed or objective.noisy)
        self._unstable = is_unstable(objective, self.tuning)  # known to diverge, however slowly

    def _choose_stepper(self, metrics: Collection[str], *, plain: bool) -> Stepper:
        objective, tuning = self.objective, self.tuning
        if not plain and isinstance(objective, Quadratic) and tuning.constant:
            return ModeStepper(objective, tuning.constant, metrics, self.goal.planned)
        if not plain and is_logistic(objective) and MarginStepper.suits(objective, tuning):
            return MarginStepper(objective, tuning, metrics)
        return LoopStepper(objective, tuning, metrics, self._is_due if objective.training else None)

    @property
    def diverging(self) -> bool:
        return self._unstable or self.status == "diverged"

    @property
    def last_step(self) -> int:
        """Where the run ends, as far as is known."""
        stop = None if self.failure else self._end if self.status else self._within
        return min(stop.k if stop else max(self.steps - 1, 0), self._deadline)

    @property
    def first_within(self) -> int | None:
        return stay.since if (stay := self._first_stay()) else None

    @property
    def lost_at(self) -> int | None:
        """Where it left the tolerance again, if that is among the steps on record."""
        stay = self._first_stay()
        return stay.lost_at if stay and (stay.lost_at or 0) <= self.last_step else None

    def _first_stay(self) -> Stay | None:
        stays = self._watch.lasting, self._within and Stay(self._within.k, None), self._watch.first_dip
        return next((stay for stay in stays if stay and stay.since <= self._deadline), None)

    @property
    def position(self) -> Vector:
        """The last iterate of an ended run, in the user's coordinates."""
        assert self._end is not None
        with np.errstate(all="ignore"):
            return self._end.position()

    @property
    def restarts(self) -> tuple[int, ...]:
        """The steps at which the method began afresh."""
        return tuple(self._restarts[: bisect_right(self._restarts, self.last_step)])

    def recorded(self) -> dict[str, Vector]:
        """`k`, `calls` and the metrics up to `last_step`; needs at least one `advance`."""
        record = self._kept.columns
        if self.status and self._end and not self.failure:
            before = np.searchsorted(record["k"], self._end.k)
            if self._end.k not in record["k"][before : before + 1]:  # it fell between those that are kept
                return {
                    name: np.concatenate([record[name][:before], last])
                    for name, last in self._end.record.items()
                }
            return {name: column[: before + 1] for name, column in record.items()}
        count = np.searchsorted(record["k"], self.last_step, side="right")
        return {name: column[:count] for name, column in record.items()}

    def thin(self, most: int) -> None:
        """Keeps the record near `most` entries, by recording half as often when it grows past that."""
        if self.steps // self._every > most:
            self._every *= 2
            self._kept.thin(self._every)

    def advance(self) -> None:
        with np.errstate(all="ignore"):  # overflow is how divergence looks
            try:
                block = self.stepper.next_block()
            except CodeError as failure:
                if not self.steps:
                    raise
                self._give_up(failure)
                return
            block.values.update({name: recorder(block) for name, recorder in self._recorders.items()})
            self._first = self.steps
            if self.steps == 0:
                self._begin(block)
            watched = block.values[self.goal.watched]
            sound = (block.size <= self._largest_size) & np.isfinite(watched)
            blown = not sound.all()
            length = int(sound.argmin()) + 1 if blown else len(sound)
            self._record(block, length)
            self._restarts += [self.steps + row for row in block.restarts]
            last_allowed = self._deadline - self.steps
            if 0 <= last_allowed < length or (blown and last_allowed >= 0):
                self._end = self._stop(block, min(last_allowed, length - 1))
            if self.goal.tol is not None:
                self._follow(block, watched[:length])
            if blown:
                self.undefined = bool(block.size[length - 1] <= self._largest_size)
                self.status = "diverged" if self._unstable or last_allowed >= length - 1 else "max-iterations"
            self.steps += length
            if not blown:
                self._decide(block)
                if not (isinstance(self.objective, Quadratic) or self.objective.noisy):
                    self.period = _period(block.points())

    def _is_due(self, k: int) -> bool:
        """For a measurement, where that is dear."""
        return k % self._every == 0 or k == self.goal.iterations

    def _give_up(self, failure: CodeError) -> None:
        """A failure past the last step that was asked for spoils nothing."""
        if self.steps <= (self.goal.iterations if self._within else self._deadline):
            self.failure, self.status = failure, "failed"
        elif self._within and self._within.k <= self._deadline:
            self.status, self._end = "converged", self._within
        else:
            self.status = "max-iterations"

    def _begin(self, block: Block) -> None:
        """Growth is judged against all that sets the scale of a run, since its start may be of size 0."""
        objective, tuning, x_star = self.objective, self.tuning, self.objective.optimum.point
        self._watch = Watch((self.goal.tol or 0) * float(block.values[self.goal.watched][0]))
        first_step = np.linalg.norm(Oracle(objective).gradient(objective.start)) * objective.safe_step
        own_step = min(tuning.alpha or 1, 1) * (tuning.rule.stride == "own")
        far = 0.0 if x_star is None else np.linalg.norm(x_star)
        self._largest_size = BLOW_UP * float(max(block.size[0], first_step, own_step, far))
        if turns_back(tuning, objective, self.goal.iterations):
            self._largest_size = max(self._largest_size, OVERFLOW)

    def _record(self, block: Block, length: int) -> None:
        rows = range(-self.steps % self._every, min(length, self._deadline + 1 - self.steps), self._every)
        if rows:
            if self.steps // self._every > MAX_RECORDED:
                raise InputError(TOO_MANY_STEPS)
            self._kept.add(self._rows(block, rows))

    def _rows(self, block: Block, rows: range) -> dict[str, Vector]:
        k = np.arange(self._first + rows.start, self._first + rows.stop, rows.step, dtype=np.float64)
        columns = {"calls": block.calls()} | block.values
        return {"k": k} | {name: each[rows.start : rows.stop : rows.step] for name, each in columns.items()}

    def _stop(self, block: Block, row: int) -> Stop:
        if block.positions is None:
            point = block.one_point(row) if block.one_point else block.points()[row].copy()
            position: Callable[[], Vector] = partial(self.objective.position, point)
        else:
            position = block.positions[row].copy().copy
        record = self._rows(block, range(row, row + 1))  # it is copied, or it would keep the block alive
        return Stop(self._first + row, position, {name: each.copy() for name, each in record.items()})

    def _follow(self, block: Block, watched: Vector) -> None:
        self._watch.take(self.steps, watched)
        if (since := self._watch.since) is None:
            self._within = None
        elif since >= self.steps:
            self._within = self._stop(block, since - self.steps)

    def _decide(self, block: Block) -> None:
        within = self._within
        if within is None or within.k > self._deadline or self._unstable:
            if self.steps > self._deadline:
                self.status = "diverged" if self._unstable else "max-iterations"
            elif is_stranded(block, self.goal, self.tuning, self.objective, self.steps):
                self.status, self._end = "max-iterations", self._stop(block, len(block.size) - 1)
        elif self._stays(within.k, block):
            self.status, self._end = "converged", within

    def _stays(self, since: int, block: Block) -> bool:
        objective, tuning, target = self.objective, self.tuning, self._watch.target
        ceiling = self.stepper.ceiling(self.goal.watched)
        if (ceiling is not None and ceiling <= target) or only_descends(tuning, objective):
            return True
        if self.steps <= confirmed_at(since):
            return False
        if self.steps > self.goal.iterations or is_at_rest(block, tuning, objective):
            return True
        if (
            self.stepper.has_falling_ceiling
            or self.steps < max(self._next_check, 3 * (tuning.round or 0))  # its last third holds a round
            or CLEARANCE * self._watch.recent_peak > target
        ):
            return False
        self._next_check = 2 * self.steps
        return is_stable_at(block.points()[-1], tuning, objective, self.steps, self.goal.iterations)


def _period(points: Matrix) -> int | None:
    """The fewest steps after which the last point recurs, if the points are not simply at rest."""
    last = points[-1]
    misses = squared_norms(points[-2 : -LONGEST_CYCLE - 2 : -1] - last).tolist()
    if not misses or misses[0] <= 1e-12 * (last @ last):
        return None
    return next((lag for lag, miss in enumerate(misses, start=1) if miss < 1e-18 * misses[0]), None)
