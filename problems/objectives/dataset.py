"""The data behind a regression problem, from a file or generated, made ready to fit."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError, within
from problems.core.notation import short
from problems.core.phrases import joined, phrase, plural
from problems.core.progress import checkpoint
from problems.files.content import file_version
from problems.files.samples import FEW_CELLS, MAX_NUMBERS, TABLE_SETTINGS, Sparse
from problems.objectives.factoring import Factors, factor
from problems.objectives.features import Features, check_scales, scaling_of, transformed
from problems.objectives.iterative import extreme_eigenvalues
from problems.objectives.objective import Objective, Origin
from problems.objectives.traits import Batches
from problems.settings.parts import MAX_DIM, MAX_KAPPA
from problems.settings.problem import PREPARATIONS, Problem

VALUE_SETTINGS = (*TABLE_SETTINGS, *PREPARATIONS)
CLASS_SETTINGS = (*VALUE_SETTINGS, "positive")

INTERCEPT = "intercept"
GENERATED_ROWS = 1000
NEIGHBOUR_CORRELATION = 0.9
SMALLEST_SCALE = 1e-3  # least squares needs badly scaled features, since a ridge can only lower κ
# Sparse data is filled in, and so solved exactly, only if that takes little memory or little more.
FULL_ENOUGH = 0.2

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Source:
    """As it was read or generated."""

    features: Matrix | Sparse
    targets: Vector  # ±1 for classes
    report: str = ""
    version: Hashable = None
    names: Sequence[str | int] = ()  # of a file's features


class Rows(NamedTuple):
    features: Features
    targets: Vector


@dataclass(frozen=True, eq=False)
class Dataset:
    source: Source
    features: Features
    targets: Vector
    held_out: Rows | None
    factors: Factors | None  # None if it is too large
    steepest: float  # the largest eigenvalue of AᵀA/m
    estimated: tuple[str, ...]
    report: str
    scaling: tuple[Vector, Vector] | None  # the means and spreads that were taken out
    _known: dict[Hashable, object] = field(default_factory=dict)

    def once(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        """Remembers a result for as long as the data is kept."""
        if key not in self._known:
            self._known[key] = compute()
        return cast(Result, self._known[key])

    @property
    def cost(self) -> int:
        """Of a gradient. A sparse product spends more on each number."""
        return self.features.size * (1 if isinstance(self.features, np.ndarray) else 4) + 20 * len(
            self.targets
        )

    @property
    def has_ignored_part(self) -> bool:
        return self.factors is not None and self.factors.right.shape[0] > self.factors.right.shape[1]

    def ignored_part(self, x: Vector) -> Vector:
        """The part of x that no prediction depends on."""
        if not (self.factors and self.has_ignored_part):
            return np.zeros_like(x)
        return x - self.factors.right @ (x @ self.factors.right)

    def weights(self, x: Vector) -> dict[str, float]:
        """By name and in the file's own units, so that Σ weight·cell + intercept is the prediction."""
        names = self.source.names
        own, constant = x[: len(names)], float(x[len(names) :].sum())
        if self.scaling:
            with np.errstate(all="ignore"):  # a run may have diverged
                own = own / self.scaling[1]
                constant -= float(own @ self.scaling[0])
        has_intercept = bool(self.scaling) or len(x) > len(names)
        weights, reserved = dict[str, float](), INTERCEPT if has_intercept else None
        for name, weight in zip(map(str, names), own.tolist(), strict=True):
            while name in weights or name == reserved:
                name += "'"
            weights[name] = weight
        return weights | {INTERCEPT: constant} if has_intercept else weights


def load(problem: Problem, *, classes: bool, uneven: bool = False) -> Dataset:
    """`uneven` gives generated features widely different scales."""
    if problem.data is None:
        return _dataset(_generate(problem.generated_dim, problem.seed, classes, uneven), problem)
    reading = Problem(**{name: getattr(problem, name) for name in (*TABLE_SETTINGS, "positive")})
    return _dataset(_read(reading, file_version(problem.data), classes), problem)


@lru_cache(maxsize=1)
def _read(problem: Problem, version: Hashable, classes: bool) -> Source:
    from problems.files.data import read_samples  # the readers would delay every launch

    features, targets, report, names = read_samples(problem, classes=classes)
    with within(str(problem.data)):
        check_scales(features)
    cells = features.shape[0] * features.shape[1]
    if not isinstance(features, np.ndarray) and cells <= min(
        max(FEW_CELLS, features.nnz / FULL_ENOUGH), MAX_NUMBERS
    ):
        features = features.toarray()
    return Source(features, targets, report, version, names)


@lru_cache(maxsize=2)
def _generate(dim: int, seed: int, classes: bool, uneven: bool) -> Source:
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
    return Source(features, np.sign(targets) if classes else targets)


def _preparation(problem: Problem) -> tuple[bool, bool, float, int]:
    return problem.standardize, problem.intercept, problem.test_share, problem.seed * bool(problem.test_share)


def _dataset(source: Source, problem: Problem) -> Dataset:
    return _prepared(source, *_preparation(problem))


@lru_cache(maxsize=2)
def _prepared(source: Source, standardize: bool, intercept: bool, share: float, seed: int) -> Dataset:
    """The test rows take no part in the scaling."""
    parts = _split(source, share, seed) if share else [(source.features, source.targets)]
    if share:
        check_scales(parts[0][0])
    scaling = scaling_of(parts[0][0]) if standardize else None
    (features, targets), *tests = (Rows(transformed(rows, scaling, intercept), y) for rows, y in parts)
    held_out = tests[0] if tests else None
    sentences = [source.report, _what_was_done(standardize, intercept, held_out)]
    factors, settled = None, True
    if isinstance(features, np.ndarray) and min(features.shape) <= MAX_DIM:
        checkpoint(phrase("Factoring"))
        factors = factor(features)
        steepest = float(factors.values[0]) ** 2 / len(targets)
        if source.report or standardize:
            kappa = short(factors.kappa, 4)  # as the top line has it
            if len(factors.values) < features.shape[1]:
                sentences.insert(0, phrase("AᵀA has κ = {kappa} on its range.", kappa=kappa))
            else:
                sentences.insert(0, phrase("AᵀA has κ = {kappa}.", kappa=kappa))
    else:
        tall = features if features.shape[0] >= features.shape[1] else features.T
        _, top = extreme_eigenvalues(lambda x: x @ tall.T @ tall, tall.shape[1], 2 * tall.size, least=False)
        steepest = top.ceiling / len(targets)
        settled = top.settled
    estimated, report = () if settled else ("L",), joined(" ", sentences)
    return Dataset(source, features, targets, held_out, factors, steepest, estimated, report, scaling)


def _what_was_done(standardize: bool, intercept: bool, held_out: Rows | None) -> str:
    done = [phrase("Standardised")] if standardize else []
    if intercept:
        done.append(phrase("given an intercept") if done else phrase("Given an intercept"))
    if held_out:
        rows = len(held_out.targets)
        done.append(plural("{count:,} row held out to test", "{count:,} rows held out to test", rows))
    return joined("", [joined(", ", done), "."]) if done else ""


def _split(source: Source, share: float, seed: int) -> list[tuple[Matrix | Sparse, Vector]]:
    rows = len(source.targets)
    if not 0 < (count := round(share * rows)) < rows:
        raise InputError(
            plural(
                "a test share of {share:g} of {count:,} row leaves none to fit",
                "a test share of {share:g} of {count:,} rows leaves none to fit",
                rows,
                share=share,
            )
            if count
            else plural(
                "a test share of {share:g} of {count:,} row leaves none to test",
                "a test share of {share:g} of {count:,} rows leaves none to test",
                rows,
                share=share,
            )
        )
    order = np.random.RandomState(seed).permutation(rows)
    return [
        (source.features[part], source.targets[part]) for part in map(np.sort, (order[count:], order[:count]))
    ]


def _remade(
    make: Callable[[Dataset, Problem], Objective], dataset: Dataset, old: Problem, new: Problem
) -> Objective:
    return make(dataset if _preparation(old) == _preparation(new) else _dataset(dataset.source, new), new)


def describe(
    make: Callable[[Dataset, Problem], Objective],
    problem: Problem,
    dataset: Dataset,
    ridge: float,
    most_kappa: float,
    file_settings: tuple[str, ...],
    loss_slope: Callable[[Vector, Vector], Vector],
) -> Origin:
    """`loss_slope` is the derivative of a row's loss in its prediction, given that and the target."""

    def batch_gradient(x: Vector, chosen: NDArray[np.int64]) -> Vector:
        features = dataset.features[chosen]
        slope: Vector = loss_slope(x @ features.T, dataset.targets[chosen]) @ features / len(chosen)
        return slope + ridge * x

    rows, dim = dataset.features.shape
    if problem.data is None:
        source: str = phrase("generated")
        settings = ["data", "dim", "seed", *PREPARATIONS]
    else:
        source, settings = Path(problem.data).name, [*file_settings, *["seed"] * bool(problem.test_share)]
    origin = Origin(
        problem=problem,
        title=joined(" · ", [source, f"{rows}×{dim}"]),
        dim=dim,
        settings=(*settings, "x0", "kappa", "mu"),
        remake=partial(_remade, make, dataset, problem),
        max_kappa=min(most_kappa, MAX_KAPPA),
        ridge=ridge,
        batches=Batches(rows, batch_gradient),
        data_kappa=dataset.factors.kappa if dataset.factors else None,
        report=dataset.report,
        version=dataset.source.version,
        weights=None if problem.data is None else dataset.weights,
        coordinates=("x₁", "x₂"),
    )
    if most_kappa == 1:
        return replace(origin, fixed_kappa=phrase("κ is not free here: this data is perfectly conditioned"))
    return origin
