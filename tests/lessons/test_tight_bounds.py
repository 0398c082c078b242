import numpy as np
from pytest import approx

from problems.objectives import build
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.worst import curves, worst

TWICE, FUNCTION, EXACT, CONVEX, BEYOND = steps("tight-bounds", 5)


def test_descent_s_bound_is_twice_too_large():
    drawn = curves(TWICE.says("At step 10", "1/42", "1/20", "No quadratic gets even halfway", "about twice"))
    assert (drawn["GD"][10], drawn["GD bound"][10]) == approx((1 / 42, 1 / 20), rel=1e-5)
    assert drawn["GD quadratic"][10] < 1 / 84
    assert 2 < 1 / (2 * 14) / worst(TWICE, iterations=14)[0].upper < 2.1


def test_the_worst_function_is_a_straight_slope():
    (gd,) = FUNCTION.says(
        "attains 1/42", "slope of 1/21", "ten equal steps", "11/21 away", "does better"
    ).runs()
    assert gd.distance == approx(1 - gd.k / 21, rel=1e-3)
    assert gd.gap[-1] == approx(1 / 42, rel=1e-5)
    f = build(FUNCTION.experiment.problem)
    assert [f.gradient(np.array([x]))[0] for x in (0.02, 0.2, 0.9)] == approx(
        [0.02, 1 / 21, 1 / 21], rel=1e-2
    )
    assert Pressed(FUNCTION, "A").runs()[0].gap[-1] < gd.gap[-1]


def test_the_bound_on_the_distance_is_exact():
    drawn = curves(EXACT.says("(9/11)ᵏ", "one curve", "the three still agree"))
    shorter = curves(Pressed(EXACT, "aaa"))
    for name in ("GD", "GD quadratic", "GD bound"):
        assert drawn[name] == approx((9 / 11) ** np.arange(11), rel=1e-5)
        assert shorter[name] == approx(shorter["GD"][1] ** np.arange(11), rel=1e-4)
    assert shorter["GD"][1] > 0.85


def test_nesterov_s_convex_bound_is_nearly_tight():
    drawn = curves(CONVEX.says("2/(k+1)²", "1.34 times", "about half", "grows with every step", "Press 9"))
    assert drawn["NAG bound"][10] == approx(2 / 121)
    assert drawn["NAG bound"][10] / drawn["NAG"][10] == approx(1.34, abs=0.005)
    lead = drawn["GD"] / drawn["NAG"]
    assert lead[10] == approx(2, abs=0.1)
    assert np.all(np.diff(lead[2:]) > 0)
    assert Pressed(CONVEX, "9").page == 2


def test_the_worst_case_needs_no_theorem():
    drawn = curves(BEYOND.says("step 20 is 2.2 times", "47 times below", "the bound vanishes"))
    assert drawn["NAG bound"][20] / drawn["NAG"][20] == approx(2.2, abs=0.05)
    assert drawn["NAG"][20] / drawn["NAG quadratic"][20] == approx(47, abs=0.5)
    assert curves(Pressed(BEYOND, "b"), horizon=3).keys() == {"NAG", "NAG quadratic", "NAG here"}
