from dataclasses import replace

import numpy as np
from pytest import approx

from problems.studies.size_sweep import DIMS
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import fall_per_step

DESCENT, MOMENTUM, MODES = steps("kappa-and-n", 3)


def against_kappa(step, kappas):
    return np.array([[cell.measured for cell in row.methods] for row in step.table(kappas).rows])


def against_n(step):
    problems = [replace(step.experiment.problem, dim=dim) for dim in DIMS]
    rows = (step.runs(problem=problem) for problem in problems)
    return np.array([[trace.iterations for trace in row] for row in rows])


def test_descent_follows_kappa():
    DESCENT.says("diagonal", "about ten times the steps", "κ stays at 100", "2 to 500", "hardly moves")
    assert DESCENT.experiment.problem.spectrum == "uniform"
    counts = against_kappa(DESCENT, [10, 100, 1000, 10_000])
    assert counts[1:] / counts[:-1] == approx(10, rel=0.05)
    assert (DIMS[0], DIMS[-1]) == (2, 500)
    assert against_n(DESCENT) == approx(np.log(1e-6) / np.log(99 / 101), rel=0.2)


def test_the_flat_line_rises_with_kappa():
    raised = Pressed(DESCENT.says("Press >", "rises tenfold"), ">")
    assert against_n(raised) / against_n(DESCENT) == approx(10, rel=0.05)


def test_momentum_follows_its_root():
    MOMENTUM.says("halves the slope", "about 10 times the steps", "all three lines are flat")
    low, high = against_kappa(MOMENTUM, [100, 10_000])
    assert high / low == approx([100, 10, 10], rel=0.17)
    counts = against_n(MOMENTUM)
    assert np.all(counts.max(axis=0) < 1.3 * counts.min(axis=0))
    assert np.all(counts <= counts[0] + 1)
    assert Pressed(MOMENTUM.says("Press t"), "t").setup.table


def test_the_ends_of_the_spectrum_are_slowest():
    (gd,) = MODES.says("|1−αλ|", "at the two ends", "which are faster").runs(iterations=600)
    rates = np.abs(1 - gd.alpha * np.linspace(0.01, 1, 60))
    assert rates[[0, -1]] == approx(99 / 101)
    assert rates[1:-1].max() < rates[0]
    assert fall_per_step(gd.distance, 500, 600) == approx(99 / 101)
    (gd,) = Pressed(MODES.says("Press K", "towards 1"), "K").runs(iterations=900)
    assert fall_per_step(gd.distance, 800, 900) == approx(149 / 151)
