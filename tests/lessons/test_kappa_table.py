import math
from dataclasses import replace

import pytest
from pytest import approx

from problems import kappa_table
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed

DISTANCE, GAP, GROWTH, RATE = steps("kappa-table", 4)
KAPPAS = [1.1, 2, 5, 10, 50, 100, 500, 1000]
IN_DISTANCE = [1, 3, 6, 12, 58, 116, 576, 1152]
IN_GAP = [1, 2, 3, 6, 29, 58, 288, 576]


def counts(table):
    cells = [row.methods[0] for row in table.rows]
    assert [cell.measured for cell in cells] == [cell.predicted for cell in cells]
    return [cell.measured for cell in cells]


def test_the_lectures_counts_in_distance():
    DISTANCE.says("12 steps at κ = 10", "116 at κ = 100", "measured counts are the predicted ones")
    assert counts(DISTANCE.table(KAPPAS)) == IN_DISTANCE


def test_a_thousandfold_gain():
    experiment = Pressed(DISTANCE.says("Press e", "thousandfold", "about three times"), "e").setup.experiment
    assert experiment.tol == 1e-3
    assert counts(kappa_table(experiment, KAPPAS)) == approx([3 * count for count in IN_DISTANCE], abs=2)


def test_the_lectures_counts_in_the_gap():
    GAP.says("half as many", "6 at κ = 10", "58 at κ = 100", "m to go back to the distance")
    assert counts(GAP.table(KAPPAS)) == IN_GAP
    assert Pressed(GAP, "m").setup.experiment == DISTANCE.experiment


def test_the_slope_against_kappa():
    table = GROWTH.says("the slope is 1", "ten times the steps").table([100, 1000, 10_000])
    assert table.slopes[0].measured == approx(1, abs=0.01)


@pytest.mark.parametrize(("keys", "kappa"), [("", 100), (">", 1000)])
def test_the_line_against_the_dimension(keys, kappa):
    problem = Pressed(GROWTH.says("nearly flat", "Press >", "rises, and stays flat"), keys).setup.problem
    for dim in (2, 10, 50, 200, 500):
        (gd,) = GROWTH.runs(problem=replace(problem, dim=dim))
        assert 5 * kappa < gd.iterations < 7 * kappa  # at most κ/2·ln 1e6


def test_the_rates():
    RATE.says("(κ−1)/(κ+1)", "0.33 at κ = 2, 0.82 at 10 and 0.98 at 100", "ln 0.1/ln ρ", "1 − 2/κ", "1.15κ")
    table = RATE.table(KAPPAS)
    rates = [row.methods[0].rate for row in table.rows]
    assert rates == approx([(kappa - 1) / (kappa + 1) for kappa in KAPPAS])
    assert [rates[1], rates[3], rates[5]] == approx([0.33, 0.82, 0.98], abs=0.005)
    assert counts(table) == [math.ceil(math.log(0.1) / math.log(rate)) for rate in rates]
    assert (1 - rates[-1], counts(table)[-1]) == approx((2 / 1000, 1150), rel=0.002)
    in_gap = Pressed(RATE.says("m three times", "ρ stays", "halve"), "mmm").table(KAPPAS)
    assert [row.methods[0].rate for row in in_gap.rows] == rates
    assert counts(in_gap) == IN_GAP
