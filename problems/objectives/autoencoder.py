"""A deep autoencoder's squared error, summed over the pixels and averaged over the images."""

import math
from collections.abc import Callable, Collection
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError
from problems.core.phrases import joined, phrase, plural
from problems.files.content import file_version
from problems.files.samples import TABLE_SETTINGS
from problems.objectives.family import Family
from problems.objectives.images import Images, curves, from_file
from problems.objectives.network import Network
from problems.objectives.objective import Objective, Origin
from problems.objectives.optimum import Optimum
from problems.objectives.traits import Batches, Training
from problems.settings.problem import Problem

# A class can watch these. The paper has 20,000 curves of 28×28 pixels, and the layers 400-200-100-50-25-6.
LAYERS, PIXELS, SAMPLES, UPDATES = (100, 50, 25, 6), 12, 2000, 1500
BATCH = 200
USUAL_STEP = 0.1
PAPER_UPDATES, PAPER_PERIOD, PAPER_COOLING = 750_000, 250, 1000
MAX_WEIGHTS = 10_000_000
MEASUREMENTS = 60  # in a run: one costs as much as ten updates
CHUNK = 1000  # images
SHOWN = 8
FILE_SETTINGS = (*TABLE_SETTINGS, "standardize")


class Autoencoder(Objective):
    convex = factored = False

    def __init__(self, images: Images, problem: Problem) -> None:
        self.images = images.rows
        count, inputs = self.images.shape
        encoder = (inputs, *(problem.layers or LAYERS))
        self.network = Network(encoder)
        if self.network.size > MAX_WEIGHTS:
            raise InputError(
                plural(
                    "{count:,} weight is past the limit of {limit:,}",
                    "{count:,} weights are past the limit of {limit:,}",
                    self.network.size,
                    limit=MAX_WEIGHTS,
                )
            )
        source = ("data", "pixels", "samples") if problem.data is None else FILE_SETTINGS
        name = phrase("curves") if problem.data is None else Path(problem.data).name
        origin = Origin(
            problem=problem,
            title=joined(" · ", [name, "-".join(map(str, encoder))]),
            dim=self.network.size,
            settings=(*source, "layers", "updates", "seed"),
            remake=partial(_remade, images, problem),
            fixed_kappa=phrase("There is no κ here: a network's f is not convex"),
            batches=Batches(
                count, lambda x, rows: self.network.gradient(x, self.images[rows]) / len(rows), BATCH
            ),
            report=images.report,
            version=images.version,
        )
        start = self.network.sparse_start(np.random.RandomState(problem.seed))
        super().__init__(
            origin, start, None, None, cost=self.network.size * min(problem.batch or BATCH, count) // 2
        )
        updates = problem.updates or UPDATES
        self.training = Training(
            updates,
            period=max(round(PAPER_PERIOD * math.sqrt(updates / PAPER_UPDATES)), 1),
            cooling=min(PAPER_COOLING, updates // 15),
            measured_every=max(updates // MEASUREMENTS, 1),
        )

    @cached_property
    def safe_step(self) -> float:
        return USUAL_STEP

    def _mean(self, function: Callable[[Vector, Matrix], float | Vector], x: Vector) -> Vector:
        chunks = (self.images[first : first + CHUNK] for first in range(0, len(self.images), CHUNK))
        return np.asarray(sum(function(x, chunk) for chunk in chunks) / len(self.images))

    def gradient(self, x: Vector) -> Vector:
        return self._mean(self.network.gradient, x)

    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        ways: dict[str, Callable[[Vector], object]] = {
            "f": partial(self._mean, self.network.error),
            "grad_norm": lambda x: np.linalg.norm(self.gradient(x)),
        }
        return {metric: np.array([ways[metric](x) for x in points]) for metric in metrics}

    def reconstructions(self, points: Matrix) -> Matrix:
        """Of the first few images: for each point, one row with them all."""
        return np.array(
            [self.network.outputs(x, self.images[:SHOWN])[-1].ravel() for x in points], np.float64
        )

    def solve(self) -> Optimum:
        return Optimum(None, None)


def build_autoencoder(problem: Problem) -> Autoencoder:
    if problem.data is None:
        return Autoencoder(
            curves(problem.samples or SAMPLES, problem.pixels or PIXELS, problem.seed), problem
        )
    reading = Problem(**{name: getattr(problem, name) for name in FILE_SETTINGS})
    return Autoencoder(from_file(reading, file_version(problem.data)), problem)


def _remade(images: Images, old: Problem, new: Problem) -> Autoencoder:
    return Autoencoder(images, new) if old.standardize == new.standardize else build_autoencoder(new)


AUTOENCODER = Family(
    "autoencoder",
    phrase("Deep autoencoder"),
    phrase("a small network that learns images of curves"),
    build_autoencoder,
    FILE_SETTINGS,
)
