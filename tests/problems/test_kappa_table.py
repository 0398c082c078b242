import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from problems import Experiment, InputError, Method, Problem, kappa_table
from tests import reference

LECTURE_KAPPAS = [1.1, 2, 5, 10, 50, 100, 500, 1000]


def column(table, index=0):
    return [row.methods[index] for row in table.rows]


@pytest.mark.parametrize(
    ("metric", "counts"),
    [("distance", [1, 3, 6, 12, 58, 116, 576, 1152]), ("gap", [1, 2, 3, 6, 29, 58, 288, 576])],
)
def test_the_lecture_s_sixteen_cells(metric, counts):
    # With only μ and L in the spectrum the worst case is the only case, so measuring gives them too.
    experiment = Experiment(Problem(dim=2), [Method("gd")], metric=metric, tol=0.1)
    cells = column(kappa_table(experiment, LECTURE_KAPPAS))
    assert [cell.predicted for cell in cells] == counts
    assert [cell.measured for cell in cells] == counts


def test_the_default_table():
    table = kappa_table(Experiment(Problem(kappa=70)))
    assert [row.kappa for row in table.rows] == sorted([*LECTURE_KAPPAS, 70, 1e4, 1e5, 1e6])
    assert [row.kappa for row in table.rows if row.current] == [70]
    assert [slope.predicted for slope in table.slopes] == approx([1, 0.5, 0.5], abs=0.01)
    assert [slope.measured for slope in table.slopes] == approx([1, 0.5, 0.5], abs=0.04)


@pytest.mark.parametrize("kappa", [1, 1.1, 100, 1e6, 1e10])
def test_rates_at_the_optimum(kappa):
    cells = kappa_table(Experiment(iterations=0), [kappa]).rows[0].methods
    root = kappa**0.5
    shortfalls = [2 / (kappa + 1), 2 / (root + 1), 1 / root]
    assert [1 - cell.rate for cell in cells] == approx(shortfalls, rel=1e-5, abs=0)


@given(name=st.sampled_from(["hb", "nag"]), step=st.floats(0.01, 4.5), beta=st.floats(-1.2, 1.2))
def test_the_rate_is_the_spectral_radius_of_the_step(name, step, beta):
    radii = []
    for s in step * np.linspace(0.02, 1, 30):
        momentum = beta * (1 - s) if name == "nag" else beta
        radii.append(np.abs(np.linalg.eigvals([[1 + momentum - s, -momentum], [1, 0]])).max())
    assume(abs(max(radii) - 1) > 1e-3)
    cell = column(kappa_table(Experiment(methods=[Method(name, alpha=step, beta=beta)]), [50]))[0]
    assert cell.rate == approx(max(radii), abs=1e-6)
    assert cell.status == ("diverged" if max(radii) > 1 else "converged")
    assert (cell.predicted is None) == (max(radii) > 1)


def test_measured_counts_are_those_of_the_plain_loop():
    A, x_star, x0 = reference.course_quadratic("random", 60, 0.01, 1)
    parameters = {"gd": (2 / 1.01, 0), "hb": (4 / 1.21, (9 / 11) ** 2), "nag": (1, 9 / 11)}
    cells = kappa_table(Experiment(), [100]).rows[0].methods
    assert [cell.predicted for cell in cells] == [691, 69, 132]
    for cell in cells:
        points = reference.iterates(
            cell.method, lambda x: A @ (x - x_star), x0, *parameters[cell.method], 1000
        )
        assert cell.measured == reference.settles_at(np.linalg.norm(points - x_star, axis=1), 1e-6)


def test_millions_of_steps_match_the_closed_form():
    A, x_star, x0 = reference.course_quadratic("uniform", 5, 1e-6, 1)
    steps = column(kappa_table(Experiment(Problem(spectrum="uniform", dim=5), [Method("gd")]), [1e6]))[
        0
    ].measured
    factors = np.abs(1 - 2 / (1 + 1e-6) * np.diag(A))
    before, after = (np.linalg.norm(factors**k * (x0 - x_star)) for k in (steps - 1, steps))
    assert after <= 1e-6 * np.linalg.norm(x0 - x_star) < before


def test_a_typed_beta_stays_while_auto_alpha_follows_kappa():
    table = kappa_table(Experiment(methods=[Method("hb", beta=0.9)]), [100, 1000, 1e4])
    assert [cell.status for cell in column(table)] == ["converged", "converged", "diverged"]
    assert (table.slopes[0].measured, table.slopes[0].predicted) == (None, None)


def test_a_cell_that_runs_out_of_steps_has_no_count():
    cell = column(kappa_table(Experiment(methods=[Method("gd")], iterations=100), [1000]))[0]
    assert (cell.status, cell.measured, cell.limit, cell.predicted) == ("max-iterations", None, 100, 6908)


def test_logistic_rows_are_run_on_the_data(write_csv):
    features, labels = reference.overlapping_classes()
    table = kappa_table(
        Experiment(Problem("logistic", data=write_csv(features, labels)), [Method("gd")]), [20]
    )
    mu = np.linalg.eigvalsh(features.T @ features)[-1] / 320 / 19
    points = reference.iterates(
        "gd", reference.logistic(features, labels, mu)[1], np.zeros(4), 2 / (21 * mu), 0, 900
    )
    assert column(table)[0].measured == reference.settles_at(
        np.linalg.norm(points - points[-1], axis=1), 1e-6
    )
    assert not table.quadratic


def test_a_column_predicted_to_diverge_has_no_predicted_slope_even_if_it_converges():
    table = kappa_table(Experiment(Problem("logistic", dim=3), [Method("hb", beta=0.9)]), [100, 1000, 1e4])
    assert (column(table)[-1].status, column(table)[-1].predicted) == ("converged", None)
    assert table.slopes[0].predicted is None


def test_where_kappa_is_not_free_there_is_one_row():
    experiment = Experiment(Problem(spectrum="hilbert"), iterations=10)
    table = kappa_table(experiment)
    assert (len(table.rows), table.metric) == (1, "grad_norm")
    with pytest.raises(InputError, match="not free"):
        kappa_table(experiment, [10])
