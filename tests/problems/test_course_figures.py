"""The final values of the lectures' figures, recomputed from the course's notebooks."""

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem, run


def lecture_one(spectrum, mu, L, dim, steps, alpha="auto"):
    problem = Problem(spectrum=spectrum, mu=mu, L=L, dim=dim)
    return run(Experiment(problem, [Method("gd", alpha=alpha), Method("steepest")], iterations=steps)).runs


def lecture_two(mu, L, dim, steps):
    return run(Experiment(Problem(mu=mu, L=L, dim=dim), iterations=steps)).runs


def first_below(trace, gap=1e-9):
    return np.flatnonzero(trace.gap < gap)[0]


@pytest.mark.parametrize(
    ("settings", "digits", "gaps"),
    [
        (("random", 0.001, 100, 60, 100, "1/L"), 3, [3.26, 1.34]),
        (("random", 10, 1010, 60, 100), 3, [3.31, 2.37]),
        (("clustered", 10, 1000, 60, 500), 3, [3.25e-4, 7.85e-6]),
        (("clustered", 10, 1000, 600, 500), 1, [4e-3, 4e-5]),
        (("uniform", 1, 100, 60, 100), 3, [1.81, 0.0419]),
    ],
)
def test_descent_against_steepest_descent(settings, digits, gaps):
    assert [float(f"{trace.gap[-1]:.{digits}g}") for trace in lecture_one(*settings)] == gaps


def test_both_finish_when_kappa_is_eleven():
    assert max(trace.gap[-1] for trace in lecture_one("random", 10, 110, 60, 100)) < 1e-12


def test_hilbert():
    gd, steepest = lecture_one("hilbert", None, None, 60, 100, "1/L")
    assert [gd.f[0], gd.f[-1], steepest.f[-1]] == approx([30.83, -65.55, -71.87], abs=0.005)


def test_momentum_without_strong_convexity():
    gd, hb, nag = lecture_two(0, 10, 60, 800)
    assert (f"{gd.gap[-1]:.3g}", f"{hb.gap[-1]:.2e}") == ("0.0154", "3.42e-04")
    # The figure's 3.2e-6 is step 799 here: the slides start from λ₀ = 0, which loses one step.
    assert f"{nag.gap[-2]:.1e}" == "3.2e-06"
    assert nag.gap[-1] == approx(3.2e-6, rel=0.02)
    assert (np.diff(nag.gap) > 0).any()


def test_momentum_at_kappa_eleven():
    assert [first_below(trace) for trace in lecture_two(1, 11, 60, 100)] == [65, 23, 40]


def test_momentum_at_kappa_a_thousand():
    gd, hb, nag = lecture_two(1, 1001, 60, 1000)
    assert gd.gap[-1] == approx(0.933, abs=5e-4)
    assert [first_below(hb), first_below(nag)] == [295, 426]
    assert hb.gap.max() / hb.gap[0] == approx(2.9, abs=0.05)


def test_dimension_hardly_matters():
    gd, hb, nag = lecture_two(1, 1001, 1000, 1000)
    assert gd.gap[-1] > 0.1
    assert 300 < first_below(hb) < 350
    assert 400 < first_below(nag) < 470
