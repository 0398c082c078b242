from dataclasses import replace

import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed, runs_after
from tests.lessons.recurrences import bounds_of, path

SHOULDER, RATE, VALLEY, LINE = steps("pl", 4)


def started_at(step, start):
    return step.runs(problem=replace(step.experiment.problem, x0=start))[0]


def test_descent_slows_on_the_shoulder():
    points = np.ravel(path(SHOULDER.says("not convex", "slows on the shoulder near x = 2"), 7))
    assert points[np.argmin(-np.diff(points))] == approx(2.2, abs=0.15)
    assert np.any(np.diff(SHOULDER.runs()[0].grad_norm) > 0)  # which α = 1/L rules out on a convex f


def test_every_start_leads_to_zero():
    SHOULDER.says("cannot stop there", "always finds 0")
    assert [started_at(SHOULDER, start).x[0] for start in np.linspace(-4, 4, 12)] == approx(
        [0] * 12, abs=1e-5
    )


def test_the_shoulder_sets_the_constant():
    RATE.says("0.1755/8, or 2%", "The shoulder sets μ")
    x = np.linspace(0.01, 10, 10_000)
    ratio = (2 * x + 3 * np.sin(2 * x)) ** 2 / (2 * (x**2 + 3 * np.sin(x) ** 2))
    assert ratio.min() == approx(0.1755, abs=1e-4)
    assert x[ratio.argmin()] == approx(2.2, abs=0.05)


def test_descent_beats_the_bound():
    (gd,) = RATE.says("at least μ/L of the gap", "far faster than its bound").runs()
    bound = bounds_of(gd)["gd-pl"]
    assert bound == approx(gd.gap[0] * (1 - 0.1755 / 8) ** gd.k, rel=1e-3)
    assert np.all(gd.gap[1:] <= (1 - 0.1755 / 8) * gd.gap[:-1])
    assert gd.gap[-1] < 1e-10 * bound[-1]
    assert runs_after(RATE.says("A once", "vanishes"), "A")[0].bounds == ()


def test_other_starts_find_other_minimisers():
    VALLEY.says("PL with μ = 1", "y = sin x", "other points of the valley")
    runs = [started_at(VALLEY, start) for start in [(-4, -1), None, (4, 1.5)]]
    x, y = np.transpose([gd.x for gd in runs])
    assert y == approx(np.sin(x), abs=1e-5)
    assert np.all(np.diff(x) > 1)
    assert all(np.all(gd.grad_norm**2 >= 2 * gd.gap * (1 - 1e-9)) for gd in runs)


def test_a_linear_rate_without_a_bound():
    (gd,) = LINE.says("the same run", "along a line", "no global L, so no bound").runs()
    assert LINE.experiment == VALLEY.experiment
    assert np.corrcoef(gd.k, np.log(gd.gap))[0, 1] < -0.999
    assert Pressed(LINE.says("Press g"), "g").setup.bounds
    assert gd.bounds == ()
    assert "global L" in {unmet.name: unmet.reason for unmet in gd.unmet}["gd-pl"]
