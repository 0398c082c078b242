import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import runs_after
from tests.lessons.recurrences import bounds_of

SMOOTH, CONVEX, STRONG, LONGER, ALL = steps("descent-bounds", 5)


def test_the_least_gradient():
    (gd,) = SMOOTH.says("multiple of 1/√k", "rises for a while", "stays under the bound").runs()
    bound = bounds_of(gd)["gd-smooth"]
    assert bound == approx(np.sqrt(2 * gd.gap[0] / (gd.alpha * (gd.k + 1))))
    assert np.sum(np.diff(gd.grad_norm) > 0) > 10
    assert np.all(np.minimum.accumulate(gd.grad_norm) < bound)
    (shorter,) = runs_after(SMOOTH.says("Hold a", "weakens the promise"), "aaaa")
    assert bounds_of(shorter)["gd-smooth"] == approx(1.1**2 * bound)


def test_the_convex_bound():
    (gd,) = CONVEX.says("R²/(2αk)", "log–log", "stays below it").runs()
    bound = bounds_of(gd)["gd-convex"][1:]
    assert CONVEX.document.display.x_axis == "log-steps"
    assert bound == approx(gd.distance[0] ** 2 / (2 * 0.1 * gd.k[1:]))
    assert np.all(gd.gap[1:] < bound)
    assert runs_after(CONVEX.says("A once", "its line vanishes"), "A")[0].bounds == ()


def test_the_linear_bound_overtakes_the_convex_one():
    (gd,) = STRONG.says("at least αμ of the gap", "far behind").runs()
    bounds = bounds_of(gd)
    assert np.all(gd.gap[1:] <= 0.9 * gd.gap[:-1])
    assert bounds["gd-pl"] == approx(gd.gap[0] * 0.9**gd.k)
    assert bounds["gd-pl"][-1] < bounds["gd-convex"][-1] / 100
    flatter = bounds_of(runs_after(STRONG.says("Press K", "flattens"), "KKK")[0])["gd-pl"]
    assert flatter[1] / flatter[0] == approx(1 - 1 / 30)


def test_the_bound_on_distance_is_sharp():
    (gd,) = LONGER.says("too long for those theorems", "(κ−1)/(κ+1)", "parallel").runs()
    assert list(bounds_of(gd)) == ["gd-strongly-convex"]
    assert bounds_of(gd)["gd-strongly-convex"] == approx(gd.distance[0] * (9 / 11) ** gd.k)
    assert gd.distance[-1] / gd.distance[-2] == approx(9 / 11, rel=0.01)
    (past,) = runs_after(LONGER.says("A twice", "vanishes and descent diverges"), "AA")
    assert (past.bounds, past.status) == ((), "diverged")


def test_three_of_four_theorems_need_the_short_step():
    assert len(ALL.says("all four apply").runs()[0].bounds) == 4
    (gd,) = runs_after(ALL.says("A once", "three fail, and say why", "Only the last"), "A")
    assert list(bounds_of(gd)) == ["gd-strongly-convex"]
    assert sum("α ≤ 1/L" in unmet.reason for unmet in gd.unmet) == 3
