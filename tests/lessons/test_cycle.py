from dataclasses import replace

import numpy as np
from pytest import approx

from problems import run
from problems.figures.words import spans
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import fall_per_step, first_below, path, rate

CYCLE, ELSEWHERE, NESTEROV, SAFER, LOCAL = steps("cycle", 5)
POINTS = np.array([-2208, 792, 2592]) / 1225


def last_three(step, end):
    return sorted(step.runs(iterations=end - back)[0].x[0] for back in range(3))


def test_the_cycle():
    CYCLE.says(
        "μ = 1 and L = 25", "α = 1/9 = 2.78/L and β = 4/9", "provably never leaves", "0.65, −1.80, 2.12"
    )
    result = run(CYCLE.experiment)
    (hb,) = result.runs
    assert (result.problem.mu, result.problem.L, hb.alpha, hb.beta) == approx((1, 25, 1 / 9, 4 / 9))
    assert last_three(CYCLE, hb.iterations) == approx([-1.80, 0.65, 2.12], abs=0.005)
    assert last_three(CYCLE, 1000) == approx(POINTS)


def test_the_cycle_is_never_left():
    """f″ = 25 around all three points, so an error that stays clear of the bends follows one linear map."""
    cycle = np.array([792, -2208, 2592]) / 1225
    slopes = 25 * cycle - [0, 0, 24]
    assert np.roll(cycle, -1) == approx(cycle - slopes / 9 + 4 / 9 * (cycle - np.roll(cycle, 1)), abs=1e-14)
    before, now = (CYCLE.runs(iterations=k)[0].x[0] for k in (59, 60))
    place = np.abs(cycle - now).argmin()
    error = np.hypot(now - cycle[place], before - cycle[place - 1])
    M = np.array([[1 + 4 / 9 - 25 / 9, -4 / 9], [1, 0]])
    sizes = [np.linalg.norm(np.linalg.matrix_power(M, k), 2) for k in range(20)]
    assert sizes[-1] < 1  # so no later power is larger than one of these
    assert max(sizes) * error < np.abs(cycle[:, None] - [1, 2]).min()


def test_another_start_converges():
    (hb,) = ELSEWHERE.says("From 3.5", "through the minimum at step 3", "converges", "from 3.3").runs()
    assert hb.distance[0] == 3.5
    assert hb.distance[3] < 1e-12 < 1 < hb.distance[4]
    assert hb.gap[-1] < 1e-12
    assert [ghost.problem.x0 for ghost in ELSEWHERE.document.display.ghosts] == [(3.3,)]
    assert Pressed(ELSEWHERE.says("Press g", "which assumption fails"), "g").setup.bounds
    assert hb.bounds == ()
    assert "quadratic" in hb.unmet[0].reason


def test_nesterov_converges_from_anywhere():
    nag = NESTEROV.says("from any start", "lands on the minimum at step 2", "still converges").runs()[1]
    assert first_below(nag.distance, 1e-12) == 2
    for start in np.linspace(-4, 8, 13):
        nag = NESTEROV.runs(problem=replace(NESTEROV.experiment.problem, x0=(start + 0.3,)))[1]
        assert np.all(nag.gap <= 13 * (start + 0.3) ** 2 * np.exp(-nag.k / 5))


def test_a_safer_heavy_ball():
    (hb,) = SAFER.says("α = 2/L and β = μ/L = 0.04", "from 3.3", "distance shrinks by 0.92", "2/3").runs()
    assert (hb.alpha, hb.beta, hb.distance[0]) == approx((2 / 25, 1 / 25, 3.3))
    assert fall_per_step(hb.distance, 40, 60) == approx(rate(2 / 25, 1 / 25, 25)) == approx(0.92, abs=0.005)
    assert fall_per_step(ELSEWHERE.runs()[0].distance, 40, 60) == approx(2 / 3, abs=0.03)
    assert last_three(Pressed(SAFER.says("Press o", "cycle is back"), "o"), 1000) == approx(POINTS)


def test_the_acceleration_is_local():
    (hb,) = LOCAL.says(
        "From 0.5", "only one parabola", "distance shrinks as k·(2/3)ᵏ", "no acceleration is known"
    ).runs()
    assert hb.distance == approx(0.5 * (1 + 5 / 3 * hb.k) * (2 / 3) ** hb.k, rel=1e-9, abs=0)
    assert path(LOCAL.says("never passes x = 1"), 12).max() < 1 > hb.distance[12:].max()
    words = "".join(span.text for span in spans(LOCAL.figure().panes[0].paragraphs[2]))
    assert "acceleration is local" in words
    assert "No global acceleration is known" in words
