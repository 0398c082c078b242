from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import path, rate, rises

CRAWL, ONE, OVER, ZIGZAG, LIMIT, DIVERGENCE, MOMENTUM = steps("hobbits", 7)
MEAN = np.random.RandomState(228).uniform(0, 10, 5).mean()


@pytest.mark.parametrize(
    ("step", "words", "factor"),
    [
        (CRAWL, ("α = 0.01", "their mean", "L = 10", "1−αL = 0.9"), 0.9),
        (ONE, ("α = 0.1", "is 0", "first step lands on the mean"), 0),
        (OVER, ("α = 0.15", "is −0.5", "half as far"), -0.5),
        (ZIGZAG, ("α = 0.19", "is −0.9"), -0.9),
        (LIMIT, ("α = 0.2", "is −1", "same two places"), -1),
        (DIVERGENCE, ("α = 0.21", "is −1.1", "10% further"), -1.1),
    ],
)
def test_each_step_multiplies_the_distance(step, words, factor):
    assert path(step.says(*words), 4)[:, 0] - MEAN == approx(-MEAN * factor ** np.arange(5))


@pytest.mark.parametrize("step", [CRAWL, ZIGZAG])
def test_what_is_left_after_twenty_steps(step):
    (gd,) = step.says("12%").runs()
    assert (gd.iterations, step.experiment.metric) == (20, "distance")
    assert gd.distance[-1] / MEAN == approx(0.12, abs=0.005)


def test_the_suggested_changes_of_step():
    assert Pressed(CRAWL.says("Hold A: the steps lengthen"), "AAA").runs(iterations=1)[0].x == approx(
        0.13 * MEAN
    )
    assert (
        Pressed(ZIGZAG.says("shorter step is now faster"), "a").runs()[0].gap[-1] < ZIGZAG.runs()[0].gap[-1]
    )
    LIMIT.says("a once and it converges", "then A, and it diverges")
    assert [Pressed(LIMIT, key).runs(iterations=None)[0].status for key in "aA"] == ["converged", "diverged"]


def test_one_step_from_anywhere():
    problem = replace(ONE.says("one step is always enough").experiment.problem, x0=(9.3,))
    assert ONE.runs(problem=problem, iterations=1)[0].x == approx([MEAN])


def test_the_best_step_cures_the_divergence():
    (gd,) = Pressed(DIVERGENCE.says("o for the best α, 0.1", "one step is enough"), "o").runs(iterations=1)
    assert gd.alpha == approx(0.1)
    assert gd.x == approx([MEAN])


def test_momentum_at_the_timid_step():
    gd, hb = MOMENTUM.says("β = 0.5", "√β = 0.71", "over 1000 times nearer").runs()
    assert rate(hb.alpha, hb.beta, 10) == approx(0.71, abs=0.005)
    assert gd.distance[40] > 1000 * hb.distance[40]
    gd, hb = Pressed(MOMENTUM.says("until β = 0.9", "swings", "gain is lost"), "B" * 20).runs()
    assert hb.beta == 0.9
    assert rises(hb.distance) > 10
    assert hb.distance[30:].max() > gd.distance[30]
