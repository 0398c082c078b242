import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import path

ROUND, NARROWER, NARROW, EXACT_ROUND, EXACT_NARROW, BAD_START = steps("valleys", 6)


def counts(step):
    return [trace.iterations for trace in step.runs()]


def recounted(kappa, start=(5, 4), exact=False):
    """The steps after which the gap stays within 1e-12 of its start, for β = 0, 0.1 and 0.3."""
    curvatures, found = np.array([1, kappa]), []
    for beta in (0, 0.1, 0.3):
        x = before = np.array(start, dtype=float)
        gaps = []
        for _ in range(100):
            gradient = curvatures * x
            gaps.append(x @ gradient)
            searching = exact and gradient.any()
            alpha = gradient @ gradient / (curvatures @ gradient**2) if searching else 1 / kappa
            x, before = x - alpha * gradient + beta * (x - before), x
        found.append(np.flatnonzero(np.array(gaps) > 1e-12 * gaps[0])[-1] + 1)
    return found


def test_momentum_overshoots_in_a_bowl():
    ROUND.says("in one step", "three times as far", "12 and 23 steps")
    gd, small, large = (trace.x for trace in ROUND.runs(iterations=2))
    assert np.array([gd, small, large]) == approx(-np.outer([0, 0.1, 0.3], [5, 4]))
    assert counts(ROUND) == recounted(1) == [1, 12, 23]


def test_a_little_momentum_pays_at_kappa_two():
    assert counts(NARROWER.says("20 steps", "13 steps", "takes 23")) == recounted(2) == [20, 13, 23]
    gd, small, large = counts(Pressed(NARROWER.says("K twice: at κ = 5 the larger β wins"), "KK"))
    assert [gd, small, large] == recounted(5)
    assert large < small < gd


def test_more_pays_in_a_narrow_valley():
    assert counts(NARROW.says("85 steps", "74 steps", "50 with")) == recounted(7) == [85, 74, 50]
    for trace in NARROW.says("drop to the floor").runs(iterations=1):
        assert trace.x == approx([30 / 7, 0])


def test_exact_steps_in_a_bowl():
    assert counts(EXACT_ROUND.says("again 1, 12 and 23")) == recounted(1, exact=True) == [1, 12, 23]
    assert counts(Pressed(EXACT_ROUND.says("loses its one-step finish"), "K"))[0] > 1


def test_exact_steps_from_the_steep_wall():
    assert counts(EXACT_NARROW.says("14 steps", "15 and 27")) == recounted(7, exact=True) == [14, 15, 27]
    assert abs(path(EXACT_NARROW.says("almost on the valley floor"), 1)[1, 1]) < 0.15


def test_exact_steps_from_their_worst_start():
    BAD_START.says("(κ−1)/(κ+1)", "49 steps", "23 steps", "31 with", "zigzag")
    assert counts(BAD_START) == recounted(7, (7, 1), exact=True) == [49, 23, 31]
    assert path(BAD_START, 4) == approx(np.array([[7 * 0.75**k, (-0.75) ** k] for k in range(5)]))
