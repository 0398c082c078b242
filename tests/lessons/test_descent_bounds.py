import numpy as np
from pytest import approx

from problems.figures.marks import Line, Markers
from problems.objectives import build
from tests.lessons.claims import steps
from tests.lessons.pressing import runs_after
from tests.lessons.recurrences import bounds_of, rises

SMOOTH, CONVEX, STRONG, LONGER, ALL, BEST, LEMMA, KINKS = steps("descent-bounds", 8)


def test_the_least_gradient():
    (gd,) = SMOOTH.says("multiple of 1/√k", "rises for a while", "stays under the bound").runs()
    bound = bounds_of(gd)["gd-smooth"]
    assert bound == approx(np.sqrt(2 * gd.gap[0] / (gd.alpha * (gd.k + 1))))
    assert np.sum(np.diff(gd.grad_norm) > 0) > 10
    assert np.all(np.minimum.accumulate(gd.grad_norm) < bound)
    (shorter,) = runs_after(SMOOTH.says("Hold a", "weakens the promise"), "aaaa")
    assert bounds_of(shorter)["gd-smooth"] == approx(np.sqrt(gd.alpha / shorter.alpha) * bound)
    assert shorter.alpha < gd.alpha / 1.4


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
    assert list(bounds_of(gd)) == ["gd-strongly-convex", "gd-best-step"]
    assert bounds_of(gd)["gd-strongly-convex"] == approx(gd.distance[0] * (9 / 11) ** gd.k)
    assert gd.distance[-1] / gd.distance[-2] == approx(9 / 11, rel=0.01)
    (past,) = runs_after(LONGER.says("A twice", "vanishes and descent diverges"), "AA")
    assert (past.bounds, past.status) == ((), "diverged")


def test_three_theorems_need_the_short_step():
    (short,) = ALL.says("four apply", "The fifth needs the best step").runs()
    assert (len(short.bounds), [each.name for each in short.unmet]) == (4, ["gd-best-step"])
    (gd,) = runs_after(ALL.says("A once", "three more fail, and say why", "One is left"), "A")
    assert list(bounds_of(gd)) == ["gd-strongly-convex"]
    assert sum("α ≤ 1/L" in unmet.reason for unmet in gd.unmet) == 3


def test_the_gap_at_the_best_step():
    (gd,) = BEST.says("((L−μ)/(L+μ))² of the gap, here 0.67", "parallel").runs()
    assert approx(0.67, abs=0.005) == (9 / 11) ** 2
    assert bounds_of(gd)["gd-best-step"] == approx(gd.gap[0] * (9 / 11) ** (2 * gd.k), rel=1e-9, abs=0)
    assert np.all(gd.gap[1:] <= (9 / 11) ** 2 * gd.gap[:-1])
    assert gd.gap[-1] / gd.gap[-2] == approx((9 / 11) ** 2, rel=0.01)
    assert "gd-best-step" not in bounds_of(runs_after(BEST.says("a once", "vanishes"), "a")[0])


def test_the_descent_lemma():
    LEMMA.says("curvature L touches f at x and stays above it", "lowest point", "at least ‖∇f‖²/(2L)")
    (plot,) = LEMMA.figure().panes
    parabola, f = plot.each(Line)
    slope = 6 + 3 * np.sin(6)
    along = 3 - parabola.x / 8 * slope
    assert f.y == approx(along**2 + 3 * np.sin(along) ** 2 - 9 - 3 * np.sin(3) ** 2)
    assert parabola.y == approx(slope * (along - 3) + 8 / 2 * (along - 3) ** 2)
    assert np.all(f.y <= parabola.y)
    assert parabola.x[parabola.y.argmin()] == plot.each(Markers)[-1].x == 1
    (gd,) = LEMMA.runs(iterations=8)
    assert np.all(-np.diff(gd.gap) >= gd.grad_norm[:-1] ** 2 / 16 * (1 - 1e-9))
    LEMMA.says("Hold A", "the promise shrinks, and ends at 2/L")
    longer = np.array([runs_after(LEMMA, "A" * count)[0].alpha * 8 for count in (0, 3, 6, 9)])
    assert np.all(np.diff(longer * (2 - longer)) < 0)
    assert longer[-2] < 2 < longer[-1]


def test_a_constant_step_on_kinks():
    (gd,) = KINKS.says("no L", "keeps jumping about", "at most αG²/2").runs()
    objective = build(KINKS.experiment.problem)
    G, bound = objective.slope_bound.G, bounds_of(gd)["gd-nonsmooth"]
    assert objective.L is None
    assert rises(gd.gap[500:]) > 100
    assert gd.grad_norm.max() <= G
    assert bound == approx(gd.distance[0] ** 2 / (2 * 0.1 * (gd.k + 1)) + 0.1 * G**2 / 2)
    assert gd.gap.min() < 0.1 * G**2 / 2
    (shorter,) = runs_after(KINKS.says("Hold a", "falls with α", "takes longer"), "a" * 7)
    assert bounds_of(shorter)["gd-nonsmooth"][-1] / shorter.alpha > bound[-1] / gd.alpha > G**2 / 2
    assert shorter.alpha < gd.alpha
