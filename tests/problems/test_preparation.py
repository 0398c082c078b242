"""Standardising, the intercept, the test rows, and data that stays sparse."""

import tracemalloc
from functools import cache

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, InputError, Method, Problem, run
from problems.files import libsvm
from problems.objectives import dataset
from problems.scenes.wording import constants

RANDOM = np.random.RandomState(2)
FEATURES = RANDOM.randn(80, 3) * [1, 50, 0.01] + [5, -200, 0]
CLASSES = np.where(FEATURES[:, 0] - 5 + RANDOM.randn(80) > 0, 1, -1)


def result_of(family, path, iterations=5, **settings):
    return run(Experiment(Problem(family, data=path, **settings), [Method("nag")], iterations=iterations))


def test_standardising_gives_the_correlation_matrix_and_the_intercept_the_mean(write_csv):
    targets = FEATURES @ [1, 0.1, 30] + RANDOM.randn(80)
    path = write_csv(FEATURES, targets)
    raw, scaled = (result_of("least-squares", path, standardize=each).problem for each in (False, True))
    assert raw.kappa == approx(np.linalg.cond(FEATURES) ** 2)
    assert scaled.kappa == approx(np.linalg.cond(np.corrcoef(FEATURES.T)))
    whole = result_of("least-squares", path, standardize=True, intercept=True).problem
    slopes = np.linalg.lstsq(np.column_stack([FEATURES, np.ones(80)]), targets)[0][:3]
    assert whole.x_star == approx([*slopes * FEATURES.std(axis=0), targets.mean()])


def test_the_note_gives_kappa_as_the_top_line_does(write):
    facts = result_of("least-squares", write(f"a,b,y\n{1188**0.5},0,1\n0,1,1\n")).problem
    assert constants(facts).startswith("κ=1188 ")
    assert "AᵀA has κ = 1188." in facts.notes[-1]


def test_a_constant_column_survives_standardising(write_csv):
    path = write_csv(np.column_stack([FEATURES, np.full(80, 0.1)]), np.full(80, 7.0))
    assert result_of("least-squares", path, standardize=True).problem.x_star == approx(
        [0, 0, 0, 70], abs=1e-9
    )


def test_the_test_rows_take_no_part_in_the_fit_or_the_scaling(write_csv):
    test, train = np.split(np.random.RandomState(228).permutation(80), [20])
    split = result_of("logistic", write_csv(FEATURES, CLASSES), mu=0.1, standardize=True, test_share=0.25)
    alone = result_of(
        "logistic", write_csv(FEATURES[train], CLASSES[train], "b.csv"), mu=0.1, standardize=True
    )
    [trace] = split.runs
    assert trace.f == approx(alone.runs[0].f)
    right = (
        np.sign((FEATURES - FEATURES[train].mean(axis=0)) / FEATURES[train].std(axis=0) @ trace.x) == CLASSES
    )
    assert (trace.accuracy[-1], trace.test_accuracy[-1]) == (right[train].mean(), right[test].mean())
    assert trace.accuracy[0] == np.mean(CLASSES[train] < 0)
    assert alone.runs[0].test_accuracy is None


@pytest.mark.parametrize(("share", "cause"), [(0.001, "none to test"), (1, "from 0 to 0.99")])
def test_a_share_that_leaves_no_rows(write_csv, share, cause):
    with pytest.raises(InputError, match=cause):
        result_of("logistic", write_csv(FEATURES, CLASSES), test_share=share)


@cache
def sparse_text(rows, dim, per_row):
    random = np.random.default_rng(0)
    places = (np.sort(random.choice(dim, per_row, replace=False)) + 1 for _ in range(rows))
    lines = (
        " ".join([random.choice(["1", "-1"]), *(f"{i}:{random.random():.3f}" for i in row)]) for row in places
    )
    return "\n".join(lines) + f"\n1 {dim}:1\n"


@pytest.mark.parametrize("family", ["logistic", "least-squares", "least-absolute"])
@pytest.mark.parametrize("shape", [(150, 30), (40, 90)])
@pytest.mark.parametrize("settings", [{}, {"standardize": True, "intercept": True, "test_share": 0.2}])
def test_sparse_data_gives_what_the_same_data_gives_when_dense(write, monkeypatch, family, shape, settings):
    def result(name):
        problem = Problem(family, data=write(sparse_text(*shape, 3), name), mu=0.01, **settings)
        return run(
            Experiment(problem, [Method("hb", alpha=0.2, beta=0.5), Method("steepest")], iterations=12)
        )

    dense = result("dense")
    monkeypatch.setattr(libsvm, "SMALL", 0)
    monkeypatch.setattr(dataset, "FEW_CELLS", 0)
    sparse = result("sparse")
    assert "AᵀA" in dense.problem.notes[-1]
    assert "AᵀA" not in sparse.problem.notes[-1]
    assert sparse.runs[0].f == approx(dense.runs[0].f, rel=1e-10)
    if family != "least-absolute":
        for name in ("mu", "L", "f_star", "x_star"):
            assert getattr(sparse.problem, name) == approx(getattr(dense.problem, name), rel=1e-9, abs=1e-11)
        assert sparse.runs[1].gap[:4] == approx(dense.runs[1].gap[:4], rel=1e-5)
        assert sparse.problem.estimated == ()


@pytest.mark.parametrize("family", ["logistic", "least-squares"])
def test_sparse_data_stays_sparse_and_keeps_its_bounds(write, family):
    path = write(sparse_text(2000, 50_000, 5), "wide")
    result_of("logistic", write(sparse_text(700, 3000, 1), "warm"), 0, mu=1)  # imports are not counted
    tracemalloc.start()
    [trace] = result_of(family, path, 60, kappa=4, standardize=True).runs
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * 2000 * 50_000 / 20
    [bound] = trace.bounds
    assert np.sum(trace.gap <= bound.values) == np.sum(~np.isnan(bound.values)) > 20
