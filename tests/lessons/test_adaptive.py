import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import rises

ADAGRAD, RMSPROP, ADAM, TURNED, LOST = steps("adaptive", 5)


def test_adagrad():
    gd, adagrad = ADAGRAD.says("far behind", "GD slows", "stays put").runs()
    slower, same = Pressed(ADAGRAD, "KKK").runs()
    assert adagrad.distance[-1] < 1e-9 * gd.distance[-1]
    assert slower.distance[-1] > 2 * gd.distance[-1]
    assert same.distance == approx(adagrad.distance, rel=1e-2)


def test_rmsprop():
    [rmsprop] = RMSPROP.says(
        "very close", "thrown out", "again and again", "takes longer", "thrown less far"
    ).runs()
    sides = np.sign(np.log(rmsprop.distance / 1e-3))
    assert rmsprop.distance.min() < 1e-6
    assert np.sum(np.diff(sides) > 0) >= 2
    [slower] = Pressed(RMSPROP, "a" * 10).runs()
    assert np.argmax(slower.distance < 1e-3) > np.argmax(rmsprop.distance < 1e-3)
    assert slower.distance[500:].max() < rmsprop.distance[500:].max()


def test_adam():
    [adam] = ADAM.says("ripples", "stays put").runs()
    assert rises(adam.distance) > 10
    assert Pressed(ADAM, "KKK").runs()[0].distance == approx(adam.distance, rel=1e-2)


def test_a_turned_valley():
    turned = TURNED.says("same valley and start", "over 1000 times further", "κ slows them").runs()
    straight = TURNED.runs(problem=ADAM.experiment.problem)
    for before, after, steeper in zip(straight, turned, Pressed(TURNED, "KKK").runs(), strict=True):
        assert (after.gap[0], after.distance[0]) == approx((before.gap[0], np.sqrt(17)))
        assert steeper.distance[-1] > after.distance[-1] > 1000 * before.distance[-1]


def test_reached_and_lost_again():
    (adam,) = LOST.says(
        "goal at step 40", "at step 1179", "effective step grows", "limit of stability"
    ).runs()
    assert (adam.first_within, adam.lost_at, adam.status) == (40, 1179, "max-iterations")
    curvatures, x, mean, square = np.array([1, 5]), np.full(2, 4.0), 0, 0
    gaps, effective = [48.0], []
    for k in range(1, 1200):
        slope = curvatures * x
        mean, square = (mean + slope) / 2, 0.999 * square + 0.001 * slope**2
        step = 1 / (np.sqrt(square / (1 - 0.999**k)) + 1e-8)
        x = x - step * mean / (1 - 0.5**k)
        gaps.append(curvatures @ x**2 / 2)
        effective.append(5 * step[1])
    assert np.flatnonzero(np.array(gaps) <= 48e-12)[-1] == 1178
    assert np.all(np.diff(effective[40:1100]) > 0)
    # It is heavy ball with (1 − β) times that step, which is stable up to 2(1 + β)/L.
    assert effective[40] / 2 < 3 < effective[1100] / 2
    (longer,) = Pressed(LOST.says("A seven times to double α", "within 400 steps"), "A" * 7).runs()
    assert longer.alpha == approx(2, rel=0.06)
    assert longer.first_within < longer.lost_at < 400
