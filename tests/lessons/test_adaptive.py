import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import rises

ADAGRAD, RMSPROP, ADAM, TURNED = steps("adaptive", 4)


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
