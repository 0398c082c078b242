import numpy as np
from pytest import approx

from problems import Method, Problem
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import rate, roots

SAME, MOMENTA, RATES, SMALL, LONG = steps("damping", 5)
CURVATURES = np.linspace(0.01, 1, 12)


def test_the_look_ahead_gains():
    hb, nag = SAME.says("α = 1/L and β = 0.9", "185 steps", "in 257").runs()
    assert (hb.alpha, hb.beta) == (nag.alpha, nag.beta) == (1, 0.9)
    assert (hb.iterations, nag.iterations) == (257, 185)
    hb, nag = Pressed(SAME.says("b five times, for β = 0.8 in both", "lead is gone"), "b" * 5).runs()
    assert hb.beta == nag.beta == 0.8
    assert hb.iterations <= nag.iterations


def test_nesterov_is_heavy_ball_with_less_momentum():
    nag = MOMENTA.says("exactly heavy ball with momentum β(1−αλ)", "none at λ = L").experiment.methods[1]
    for start, curvature in (((1, 0), 0.01), ((0, 1), 1)):
        problem = Problem("quadratic-2d", mu=0.01, L=1, x0=start)
        damped = Method("hb", alpha=1, beta=0.9 * (1 - curvature))
        ahead, behind = MOMENTA.runs(problem=problem, methods=[nag, damped], iterations=30)
        assert ahead.distance == approx(behind.distance)
    hb, nag = Pressed(MOMENTA.says("Hold a", "come together"), "a" * 30).runs(iterations=1)
    assert nag.beta * (1 - nag.alpha) == approx(hb.beta, rel=0.07)


def test_the_rates_of_the_modes():
    hb, nag = RATES.says("all complex", "√β = 0.949", "√(β(1−αλ))", "0 at λ = L").runs(iterations=1)
    for curvature in CURVATURES:
        assert np.all(roots(hb.alpha, hb.beta, curvature).imag != 0)
        assert rate(hb.alpha, hb.beta, curvature) == approx(0.949, abs=5e-4)
        momentum = nag.beta * (1 - nag.alpha * curvature)
        assert rate(nag.alpha, momentum, curvature) == approx(np.sqrt(0.9 * (1 - curvature)))
    turned = Pressed(RATES.says("N for heavy ball's", "4 for each mode's error"), "N4")
    assert (turned.setup.method.name, turned.page) == ("hb", 2)


def test_a_small_step_hides_the_difference():
    hb, nag = SMALL.says("α = 0.1/L", "within 2%").runs()
    assert hb.alpha == nag.alpha == 0.1
    assert nag.iterations == approx(hb.iterations, rel=0.02)
    hb, nag = Pressed(SMALL.says("Hold A", "Nesterov's method diverges first"), "A" * 28).runs()
    assert (hb.status, nag.status) == ("converged", "diverged")


def test_a_long_step():
    hb, nag = LONG.says("turns negative", "above 1", "diverges", "1.36/L", "3.8/L").runs()
    assert (hb.status, nag.status) == ("converged", "diverged")
    assert rate(1.35, nag.beta * (1 - 1.35), 1) < 1 < rate(1.36, nag.beta * (1 - 1.36), 1)
    assert rate(3.8, hb.beta, 1) == approx(1)
    nag = Pressed(LONG.says("a twice", "back inside"), "aa").runs()[1]
    assert max(rate(nag.alpha, nag.beta * (1 - nag.alpha * each), each) for each in CURVATURES) < 1
    assert nag.status == "converged"
