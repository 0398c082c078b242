"""Proved rates and cycles, against known values and against runs."""

import math

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem, run, worst_case
from problems.methods import RULES
from problems.theory.class_rate import certifies
from problems.theory.cycles import periods
from problems.theory.regimes import Territory
from problems.views import class_map
from problems.views.map_shades import rate_levels

EDGE = 9 + 4 * math.sqrt(5)


def fate(name, kappa, **values):
    [found] = worst_case([Method(name, **values)], kappa=kappa, iterations=0).methods
    return found.rate, found.cycle


def test_the_known_rates():
    assert fate("gd", 10, alpha=0.5) == (approx(0.95), None)
    assert fate("gd", 10, alpha=1.95) == (approx(0.95), None)
    assert fate("gd", 10, alpha=2.5) == (None, 2)
    assert fate("nag", 10) == (approx(0.7518, abs=1e-4), None)
    assert fate("nag", 100) == (approx(0.9279, abs=1e-4), None)
    assert fate("hb", 10) == (approx(0.860, abs=1e-3), None)
    assert fate("nag", 100, beta="lambda") == (None, None)
    assert worst_case(mu=0, iterations=0).methods[0].rate is None


@pytest.mark.parametrize("kappa", [2, 1e4, 1e8, 1e12])
def test_nesterov_s_rate_lies_between_that_on_quadratics_and_his_theorem_s(kappa):
    assert kappa**-0.5 / 2 < 1 - fate("nag", kappa)[0] < kappa**-0.5


def test_a_rate_that_rounds_to_1_is_none():
    methods = [Method(name) for name, rule in RULES.items() if rule.class_rate]
    rates = [[each.rate for each in worst_case(methods, mu=mu, iterations=0).methods] for mu in (0.01, 1e-40)]
    assert rates == [[approx(0.9)] * 2, [None] * 2]


def test_polyak_s_rate_gives_way_to_a_cycle():
    rate, cycle = fate("hb", EDGE - 0.01)
    assert (0.999 < rate < 1, cycle) == (True, None)
    assert fate("hb", EDGE + 0.01) == (None, 3)


def settings(seed, count):
    random = np.random.default_rng(seed)
    return random.uniform(0.05, 3.5, count), random.uniform(-0.2, 0.99, count)


@pytest.mark.parametrize("name", ["hb", "nag"])
def test_the_cubic_is_the_inequality_on_the_circle(name):
    steps, betas = settings(0, 400)
    q, r = 0.05, 0.93
    z = r * np.exp(1j * np.linspace(0, np.pi, 2001))[:, None]

    def chi(step):
        m = betas * (1 - step * (name == "nag"))
        return z**2 - (1 + m - step) * z + m

    holds = ((1 - r**2 / z) * chi(steps) * np.conj(chi(q * steps))).real.min(axis=0) > 0
    holds &= Territory(RULES[name], q).at(steps, betas).rate < r
    assert 20 < holds.sum() < 380
    assert np.array_equal(certifies(RULES[name].linear, steps, betas, q, r), holds)


@pytest.mark.parametrize(("name", "q"), [("hb", 0.01), ("hb", 0.2), ("nag", 0.01), ("hb", 0)])
def test_the_map_agrees_with_each_point_and_no_point_has_both_a_rate_and_a_cycle(name, q):
    steps, betas = settings(1, 120)
    territory = Territory(RULES[name], q)
    methods = [Method(name, alpha=step, beta=beta) for step, beta in zip(steps, betas, strict=True)]
    kinds, levels = class_map.kinds_at(territory, steps, betas), [0, *rate_levels(territory)]
    for kind, found in zip(kinds, worst_case(methods, mu=q, iterations=0).methods, strict=True):
        assert not (found.rate and found.cycle)
        if kind < class_map.CYCLES:
            assert levels[kind] - 1e-6 < found.rate <= levels[kind + 1] + 1e-6
        else:
            assert found.rate is None
            assert kind == class_map.UNSTABLE or (kind == class_map.CYCLES) == bool(found.cycle)


@pytest.mark.parametrize(("name", "mu"), [("hb", 0.02), ("hb", 0), ("nag", 0.02)])
def test_every_cycle_is_gone_round(name, mu):
    steps, betas = settings(2, 3000)
    found = periods(RULES[name], steps, betas, mu / 2)
    lengths, places = np.unique(found, return_index=True)
    assert len(lengths) > (2 if name == "hb" else 1)
    for period, place in list(zip(lengths, places, strict=True))[1:7]:
        method = Method(name, alpha=steps[place] / 2, beta=betas[place])
        against = f"{name}:alpha={method.alpha},beta={method.beta}"
        problem = Problem("worst-cycle", against=against, mu=mu, L=2)
        first, second, back = (
            run(Experiment(problem, [method], iterations=k)).runs[0] for k in (0, 1, 2 * int(period))
        )
        assert back.x == approx(first.x, abs=1e-7)
        assert np.linalg.norm(second.x - first.x) == approx(2 * np.sin(np.pi / period) * first.distance[0])
        assert back.bounds == ()
