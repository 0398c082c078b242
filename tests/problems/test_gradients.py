import numpy as np
import pytest
from pytest import approx

from problems import Problem
from problems.files import libsvm
from problems.objectives import FAMILIES, build, dataset, matrix

SPARSE = "1 1:1 4:2\n-1 2:-1\n1 3:0.5\n-1 1:3 5:1\n"
MARKET = "%%MatrixMarket matrix coordinate real symmetric\n3 3 4\n1 1 2\n2 1 1\n2 2 3\n3 3 1\n"


def check(problem):
    objective = build(problem)
    x = objective.start + np.random.RandomState(0).randn(len(objective.start))
    moves = 1e-6 * np.eye(len(x))
    ahead, behind = (objective.measure(x + side * moves, ["f"])["f"] for side in (1, -1))
    assert objective.gradient(x) == approx((ahead - behind) / 2e-6, rel=1e-6, abs=1e-7)


@pytest.mark.parametrize("name", [name for name in FAMILIES if name != "autoencoder"])  # it has its own
def test_every_gradient_agrees_with_differences(name):
    check(Problem(name, dim=5))


@pytest.mark.parametrize("large", [False, True])
def test_so_do_those_of_users_files(write, monkeypatch, large):
    if large:
        for module, name in ((libsvm, "SMALL"), (dataset, "FEW_CELLS"), (matrix, "LARGEST_SPARSE_FACTORED")):
            monkeypatch.setattr(module, name, 0)
        monkeypatch.setattr(dataset, "FULL_ENOUGH", 1)
    for name in ("logistic", "least-squares", "least-absolute"):
        check(Problem(name, data=write(SPARSE, "data"), mu=0.1, standardize=True, intercept=True))
    check(Problem(matrix=write(MARKET, "a.mtx"), rhs=write("1\n2\n3\n")))
