"""Steps against n: every method on the same kind of problem in more and more dimensions."""

from dataclasses import replace

from problems.core.errors import InputError
from problems.core.frozen import frozen
from problems.experiments.experiment import Experiment
from problems.objectives import build, rebuilt
from problems.objectives.objective import Objective
from problems.studies.kappa_sweep import Measurement, counted_to
from problems.studies.study import Job

DIMS = (2, 5, 10, 20, 50, 100, 200, 500)
MOST_FEATURES = 200  # of generated data, whose optimum is solved anew for every κ


@frozen()
class SizeTable:
    dims: tuple[int, ...]
    counts: tuple[tuple[int | None, ...], ...]  # for each method, its measured steps at each n


@frozen()
class SizeSweep:
    experiment: Experiment

    def start(self, objective: Objective, previous: "SizeJob | None") -> "SizeJob":
        return SizeJob(self.experiment, objective, previous)


class SizeJob(Job[SizeTable]):
    """Each problem starts from its own default, since x₀ has one length."""

    def __init__(self, experiment: Experiment, current: Objective, previous: "SizeJob | None") -> None:
        metric, tol = counted_to(experiment, current)
        most = DIMS[-1] if current.origin.ridge is None else MOST_FEATURES
        here = experiment.problem.generated_dim
        self._dims = sorted({here, *(dim for dim in DIMS if dim <= most)})
        self._problem = replace(experiment.problem, x0=None)
        self._settings = [(method, metric, tol, None) for method in experiment.methods]
        earlier = previous._objectives if previous else {}
        self._objectives: dict[int, Objective] = {dim: earlier[dim] for dim in self._dims if dim in earlier}
        self._objectives[here] = current
        self._rows: list[list[Measurement]] = []

    @property
    def done(self) -> bool:
        return len(self._rows) == len(self._dims) and not self._running()

    def advance(self) -> None:
        """The next n is begun once every cell so far has had a turn, so that no slow one holds it up."""
        waiting = min(self._running(), key=lambda measurement: measurement.blocks, default=None)
        if len(self._rows) < len(self._dims) and (waiting is None or waiting.blocks > 2):
            self._rows.append(self._row(self._dims[len(self._rows)]))
        elif waiting:
            waiting.advance()

    def answer(self) -> SizeTable:
        rows = self._rows + [[]] * (len(self._dims) - len(self._rows))
        counts = (
            tuple(row[column].cell.measured if row else None for row in rows)
            for column in range(len(self._settings))
        )
        return SizeTable(tuple(self._dims), tuple(counts))

    def _running(self) -> list[Measurement]:
        return [each for row in self._rows for each in row if each.cell.status == "running"]

    def _row(self, dim: int) -> list[Measurement]:
        problem, known = replace(self._problem, dim=dim), self._objectives.get(dim)
        try:
            objective = self._objectives[dim] = rebuilt(problem, known) if known else build(problem)
            return [Measurement(objective, *settings) for settings in self._settings]
        except InputError:  # such as a κ that the data cannot reach at this n
            return []
