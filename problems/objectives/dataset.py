"""The data behind a regression problem, from a file or generated, and its ridge weight."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path

import numpy as np

from problems.arrays import Matrix, Vector
from problems.errors import InputError
from problems.files import read_samples
from problems.files.text import file_version
from problems.notation import short
from problems.objectives.factoring import Factors, factor
from problems.objectives.objective import Objective, Origin
from problems.problem import DEFAULT_KAPPA, MAX_KAPPA, Problem

GENERATED_ROWS = 1000
NEIGHBOUR_CORRELATION = 0.9
SMALLEST_SCALE = 1e-3  # least squares needs badly scaled features, since a ridge can only lower κ


@dataclass(frozen=True, eq=False)
class Dataset:
    features: Matrix
    targets: Vector  # ±1 for classes
    factors: Factors
    report: str = ""
    version: Hashable = None

    def ignored_part(self, x: Vector) -> Vector:
        """The part of x that no prediction depends on."""
        right = self.factors.right
        return np.zeros_like(x) if right.shape[0] == right.shape[1] else x - right @ (x @ right)


def load(problem: Problem, *, classes: bool, uneven: bool = False) -> Dataset:
    """`uneven` gives generated features widely different scales."""
    if problem.data is None:
        return _generate(problem.generated_dim, problem.seed, classes, uneven)
    return _read(problem.data, file_version(problem.data), problem.target, problem.positive, classes)


@lru_cache(maxsize=2)
def _read(path: str, version: Hashable, target: str | None, positive: str | None, classes: bool) -> Dataset:
    features, targets, report = read_samples(path, target, positive, classes=classes)
    return Dataset(features, targets, factor(features), report, version)


@lru_cache(maxsize=2)
def _generate(dim: int, seed: int, classes: bool, uneven: bool) -> Dataset:
    """Correlated features and a noisy linear model, so that the classes overlap."""
    random = np.random.RandomState(seed)
    features = random.randn(GENERATED_ROWS, dim)
    for column in range(1, dim):
        features[:, column] *= np.sqrt(1 - NEIGHBOUR_CORRELATION**2)
        features[:, column] += NEIGHBOUR_CORRELATION * features[:, column - 1]
    signal = features @ random.randn(dim)
    targets = 1.5 * signal / signal.std() + random.logistic(size=GENERATED_ROWS)
    if uneven:
        features *= np.geomspace(1, SMALLEST_SCALE, dim)
    return Dataset(features, np.sign(targets) if classes else targets, factor(features))


def ridge_weight(problem: Problem, flattest: float, steepest: float) -> float:
    """The weight asked for, given the extreme curvatures of the loss alone.

    A user's file is never regularised unasked; generated data starts at the usual κ.
    """
    if problem.L is not None:
        raise InputError(f"L cannot be set for {problem.name}: it follows from the data")
    if problem.kappa is not None and problem.mu is not None:
        raise InputError(f"kappa and mu both set the ridge weight of {problem.name}; give only one")
    if problem.kappa is None and (problem.mu is not None or problem.data is not None):
        return problem.mu or 0.0
    kappa = problem.kappa or DEFAULT_KAPPA
    excess = steepest - kappa * flattest
    if problem.kappa is not None and excess < -1e-12 * steepest:
        most = short(steepest / flattest, 6)
        raise InputError(f"kappa cannot be {kappa:g}: this data has {most}, and a ridge only lowers it")
    if excess <= 0:
        return 0.0
    if kappa == 1:
        raise InputError("kappa must be above 1 on a data problem: 1 would take an infinite ridge weight")
    return excess / (kappa - 1)


def describe(
    make: Callable[[Dataset, Problem], Objective],
    problem: Problem,
    dataset: Dataset,
    ridge: float,
    most_kappa: float,
    file_settings: tuple[str, ...],
) -> Origin:
    rows, dim = dataset.features.shape
    if problem.data is None:
        source, settings = "generated", ["data", "dim", "seed"]
    else:
        source, settings = Path(problem.data).name, list(file_settings)
    return Origin(
        problem=problem,
        title=f"{source} · {rows}×{dim}",
        dim=dim,
        settings=(*settings, "x0", "kappa", "mu"),
        remake=partial(make, dataset),
        max_kappa=min(most_kappa, MAX_KAPPA),
        fixed_kappa="κ is not free here: this data is perfectly conditioned" if most_kappa == 1 else "",
        ridge=ridge,
        report=dataset.report,
        version=dataset.version,
        coordinates=("x₁", "x₂"),
    )
