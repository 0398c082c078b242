"""The α–β map against real runs."""

import numpy as np
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx

from problems import Experiment, Method, Problem, run
from problems.methods import RULES
from problems.theory.rates import ghadimi_momentum
from problems.theory.regimes import DIVERGES, REGIMES, behaviour
from tests import reference

MU = 0.02
EIGENVALUES = np.linspace(MU, 1, 30)
NAMES = st.sampled_from(["hb", "nag"])


def mapped(name, alpha, beta):
    rate, regime = behaviour(RULES[name].linear, np.array(alpha), np.array(beta), MU, 1)
    return rate, regime


def plain_errors(name, alpha, beta, steps):
    return reference.iterates(name, lambda e: EIGENVALUES * e, np.ones(30), alpha, beta, steps)


@given(NAMES, st.floats(0.01, 4), st.floats(-0.99, 0.99))
def test_the_rate_is_what_a_plain_loop_measures(name, alpha, beta):
    rate, _ = mapped(name, alpha, beta)
    assume(rate < 1.3)
    sizes = np.abs(plain_errors(name, alpha, beta, 1000)).max(axis=1)
    assert (sizes[900:].max() / sizes[400:500].max()) ** (1 / 500) == approx(rate, rel=3e-3)


@pytest.mark.parametrize("name", ["hb", "nag"])
@pytest.mark.parametrize("beta", [-0.8, -0.2, 0, 0.5, 0.95])
def test_the_edge_is_where_runs_begin_to_diverge(name, beta):
    alphas = np.linspace(0.01, 5, 5000)
    edge = alphas[np.argmax(mapped(name, alphas, beta)[1] == DIVERGES)]
    both = reference.iterates(
        name, EIGENVALUES.__mul__, np.ones((2, 30)), edge + np.c_[[-0.01, 0.01]], beta, 8000
    )
    inside, outside = np.abs(both[-50:]).max(axis=(0, 2))
    assert inside < 1e-3
    assert outside > 1e3


@pytest.mark.parametrize(
    ("name", "alpha", "beta", "regime"),
    [
        ("hb", 0.3, 0.1, "creeps"),
        ("hb", 1, 0.9, "ripples"),
        ("hb", 1.9, 0.05, "zigzag"),
        ("nag", 1, 0.5, "creeps"),
        ("nag", 1, 0.9, "ripples"),
        ("nag", 1.3, 0.5, "zigzag"),
    ],
)
def test_a_regime_is_what_the_errors_do(name, alpha, beta, regime):
    flat, steep = plain_errors(name, alpha, beta, 100)[:, [0, -1]].T
    alternates = np.all(steep[1:] * steep[:-1] < 0)
    seen = "zigzag" if alternates else "ripples" if flat.min() < 0 else "creeps"
    assert REGIMES[int(mapped(name, alpha, beta)[1])] == seen == regime


@given(NAMES, st.floats(0.01, 4), st.floats(-0.99, 0.99), st.sampled_from([0.02, 0.5]))
@example("nag", 2, -0.9, 0.5)  # a negative β can give complex roots too
def test_every_regime_is_what_its_mode_ends_by_doing(name, alpha, beta, mu):
    rate, regime = behaviour(RULES[name].linear, np.array(alpha), np.array(beta), mu, 1)
    assume(0.5 < rate < 0.999)
    errors = reference.iterates(name, np.array([mu, 1]).__mul__, np.ones(2), alpha, beta, 800)
    slowest = np.sign(errors[400:, np.abs(errors[700:]).max(axis=0).argmax()])
    if REGIMES[int(regime)] == "zigzag":
        steep = np.sign(errors[np.abs(errors[:, 1]) > 1e-250, 1][-5:])
        assert np.all(steep[1:] == -steep[:-1])
    else:
        assert (np.ptp(slowest) > 0) == (REGIMES[int(regime)] == "ripples")


def test_f_can_rise_where_the_slowest_mode_creeps():
    assert REGIMES[int(mapped("hb", 1, 0.7)[1])] == "creeps"
    steep = plain_errors("hb", 1, 0.7, 5)[:, -1]
    assert np.diff(steep**2).max() > 0


@pytest.mark.parametrize(
    ("name", "least"), [("hb", (50**0.5 - 1) / (50**0.5 + 1)), ("nag", 1 - 2 / 151**0.5), ("gd", 49 / 51)]
)
def test_no_point_of_the_map_beats_its_optimum(name, least):
    everywhere = mapped(name, np.linspace(0, 4, 400), np.linspace(-1, 1, 400)[:, None])[0]
    assert mapped(name, *RULES[name].linear.best(MU, 1))[0] == approx(least)
    assert least <= everywhere.min() < least + 0.01


@given(st.floats(0.1, 1.95), st.floats(0, 0.9), st.floats(-5, 5))
def test_in_ghadimi_s_region_heavy_ball_never_cycles(step, share, start):
    beta = share * float(ghadimi_momentum(np.array(step / 25), 1, 25))
    method = Method("hb", alpha=step / 25, beta=beta)
    trace = run(Experiment(Problem("piecewise", x0=(start,)), [method], iterations=600)).runs[0]
    assert "hb-linear" not in [each.name for each in trace.unmet]
    assert trace.distance[-1] < 1e-2


def test_nesterov_is_heavy_ball_with_damped_momentum_mode_by_mode():
    alpha, beta = 0.17, 0.8
    nag = run(
        Experiment(Problem("quadratic-2d"), [Method("nag", alpha=alpha, beta=beta)], iterations=25)
    ).runs[0]
    gradient = np.array([1, 5]).__mul__
    assert_allclose(nag.x, reference.iterates("nag", gradient, np.full(2, 4.0), alpha, beta, 25)[-1])
    for mode, curvature in enumerate([1, 5]):
        damped = Method("hb", alpha=alpha, beta=beta * (1 - alpha * curvature))
        assert run(Experiment(Problem("quadratic-2d"), [damped], iterations=25)).runs[0].x[mode] == approx(
            nag.x[mode], rel=1e-9, abs=0
        )
