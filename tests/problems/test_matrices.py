import gzip
import io
import zipfile

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import sparse
from scipy.io import mmwrite

from problems import Experiment, InputError, Method, Problem, run
from problems.objectives import iterative


def chain(n):
    """Its eigenvalues are 4 sin²(iπ/(2n + 2))."""
    return sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(n, n)).tocsr()


def ends(n):
    return 4 * np.sin(np.array([1, n]) * np.pi / (2 * n + 2)) ** 2


def saved(save, *arguments, **named):
    file = io.BytesIO()
    save(file, *arguments, **named)
    return file.getvalue()


A = chain(5).toarray()
ROWS = [[f"{value:.1f}" for value in row] for row in A]
MARKET = saved(mmwrite, chain(5), symmetry="symmetric")
FORMS = {
    "symmetric.mtx": MARKET,
    "general.mtx": saved(mmwrite, chain(5), symmetry="general"),
    "array.mtx": saved(mmwrite, A),
    "integer.mtx": saved(mmwrite, A.astype(int)),
    "windows.mtx": MARKET.decode().replace("\n", "\r\n").encode("utf-8-sig"),
    "packed.mtx.gz": gzip.compress(MARKET),
    "a.npy": saved(np.save, A),
    "single.npy": saved(np.save, np.asfortranarray(A, np.float32)),
    "alone.npz": saved(np.savez_compressed, A),
    "named.npz": saved(np.savez, b=np.ones(5), A=A),
    "sparse.npz": saved(sparse.save_npz, chain(5).tocoo()),
    "rows.npz": saved(sparse.save_npz, chain(5)),
    "a.csv": "\n".join(map(",".join, ROWS)).encode(),
    "excel.csv": "\r\n".join(map(";".join, ROWS)).replace(".", ",").encode(),
    "numpy.txt": saved(np.savetxt, A),
    "pandas.csv": "\n".join(
        [",0,1,2,3,4", *(f"{i}," + ",".join(row) for i, row in enumerate(ROWS))]
    ).encode(),
    "names.csv": "\n".join(
        [",a,b,c,d,e", *(f"{i}," + ",".join(row) for i, row in zip("abcde", ROWS, strict=True))]
    ).encode(),
}


def result_of(path, iterations=0, methods=(Method("gd", alpha=0.25),), **settings):  # noqa: B008
    return run(Experiment(Problem(matrix=path, **settings), methods, iterations=iterations))


@pytest.mark.parametrize("name", FORMS)
def test_each_format_gives_the_same_quadratic(write, name):
    result = result_of(write(FORMS[name], name), 1)
    facts = result.problem
    assert (facts.mu, facts.L, facts.f_star, facts.estimated) == (*map(approx, ends(5)), approx(-1), ())
    assert facts.x_star == approx(np.ones(5))
    assert result.runs[0].x == approx(0.25 * A.sum(axis=1))


B = np.arange(1.0, 6)


@pytest.mark.parametrize(
    "content",
    [
        saved(np.save, B),
        saved(mmwrite, B[:, None]),
        saved(np.savez, A=A, b=B),
        "b\n1\n2\n3\n4\n5",
        "1,2,3,4,5",
    ],
    ids=range(5),
)
def test_a_right_side(write, content):
    facts = result_of(write(MARKET, "a.mtx"), rhs=write(content, "b")).problem
    assert facts.x_star == approx(np.linalg.solve(A, B))
    assert facts.f_star == approx(-B @ np.linalg.solve(A, B) / 2)


def test_a_singular_matrix_has_a_minimum_only_if_b_lies_in_its_range(write):
    path = write("1,-1\n-1,1\n")
    facts = result_of(path, rhs=write("1\n-1\n", "b.csv")).problem
    assert (facts.mu, facts.f_star, facts.x_star.tolist()) == (0, approx(-0.5), approx([0.5, -0.5]))
    assert result_of(path, rhs=write("1\n0\n", "c.csv")).problem.f_star is None


@pytest.mark.parametrize("own_side", [False, True])
def test_a_large_sparse_matrix_has_its_ends_found_iteratively(write, own_side):
    grid = sparse.kronsum(chain(60), chain(60)).tocsr()
    x_star = np.cos(np.arange(3600.0)) if own_side else np.ones(3600)
    rhs = write(saved(np.save, grid @ x_star), "b.npy") if own_side else None
    result = result_of(write(saved(sparse.save_npz, grid), "a.npz"), 700, [Method("hb")], rhs=rhs)
    facts, [hb] = result.problem, result.runs
    assert "Lanczos" in facts.notes[-1]
    assert [facts.mu, facts.L] == approx(2 * ends(60), rel=1e-10)
    assert facts.x_star == approx(x_star, abs=1e-9)
    assert hb.gap[0] == approx(x_star @ grid @ x_star / 2)
    said = ~np.isnan(hb.bounds[0].values)
    assert said.sum() > 100
    assert np.all(hb.distance[said] <= hb.bounds[0].values[said] * (1 + 1e-12))


def test_an_end_that_has_not_settled_is_an_estimate_and_carries_no_bound(write, monkeypatch):
    monkeypatch.setattr(iterative, "MOST_PRODUCTS", 300)
    result = result_of(write(saved(sparse.save_npz, chain(3000)), "a.npz"), 1, [Method("gd"), Method("hb")])
    assert result.problem.estimated == ("mu", "L", "kappa")
    assert result.problem.mu > ends(3000)[0]
    assert ends(3000)[1] <= result.problem.L < 4.01
    assert [trace.bounds for trace in result.runs] == [(), ()]


class Trap:
    def __reduce__(self):
        return pytest.fail, ("unpickled",)


def archive(**members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as packed:
        for name, content in members.items():
            packed.writestr(f"{name}.npy", content)
    return file.getvalue()


HUGE = saved(
    np.lib.format.write_array_header_1_0, {"descr": "<f8", "fortran_order": False, "shape": (10**9,) * 2}
)
HEAD = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1,2,3\n4,5,6\n", "not square: it has 2 rows and 3 columns"),
        ("2,1\n0,2\n", r"not symmetric: entry \(1, 2\) is 1, but \(2, 1\) is 0"),
        (HEAD + "2 2 1\n2 1 3\n", r"not symmetric: entry \(1, 2\) is 0"),
        ("1,2\n2,1\n", "not positive semidefinite.*eigenvalue of -1"),
        (saved(sparse.save_npz, chain(3000) - sparse.eye_array(3000)), "not positive semidefinite"),
        ("0,0\n0,0\n", "every entry is zero"),
        ("1,2\n2,\n", "line 2, column 2: an entry is missing"),
        (saved(np.save, np.full((2, 2), np.nan)), "NaN"),
        (saved(np.save, np.eye(2) * 1j), "complex"),
        (saved(np.save, np.zeros((2, 2, 2))), "neither a matrix nor a vector"),
        (saved(np.save, np.array([Trap()])), "never unpickled"),
        (saved(np.savez, A=np.array([Trap()])), "never unpickled"),
        (saved(np.savez, P=A, Q=A), "it holds P, Q"),
        (saved(np.save, A)[:-8], "not a sound numpy file"),
        (HUGE, "past the limit"),
        (archive(A=HUGE), "past the limit"),
        (HEAD + "1000000000 1000000000 1\n1 1 1\n", "past the limit"),
        (HEAD + "9 9 2000000000\n1 1 1\n", "past the limit"),
        (HEAD + "2 2 2\n1 1 1\n3 3 1\n", "not a sound Matrix Market file"),
        (HEAD + "1 1 1\n1 1 1,5\n", "line 3: '1,5' is not a number"),
        (HEAD + "1 1 1\n1 1 1 5\n", "line 3 has 4 numbers"),
        (HEAD.replace("real", "integer") + "1 1 1\n1 1 1.5\n", "line 3: '1.5' is not a whole number"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_bad_matrix_is_named_with_its_fault(write, content, cause):
    path = write(content, "matrix")
    with pytest.raises(InputError, match=cause) as refusal:
        result_of(path)
    assert str(refusal.value).startswith(path)


@pytest.mark.parametrize("text", [",0,1\n0,2,1\n1,1,2\n", "0,1\n2,1\n1,2\n"])
def test_pandas_smallest_matrix(write, text):
    assert result_of(write(text)).problem.kappa == approx(3)


def test_a_right_side_of_the_wrong_length(write):
    with pytest.raises(InputError, match=r"b\.csv: b must be one column of 5 numbers, not 2×1"):
        result_of(write(MARKET, "a.mtx"), rhs=write("1\n2\n", "b.csv"))


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    name=st.sampled_from(list(FORMS)),
    place=st.integers(0, 200),
    junk=st.binary(max_size=3) | st.text("0123456789 -.\n", max_size=3).map(str.encode),
    cut=st.integers(0, 3),
)
def test_any_damage_gives_a_result_or_a_message_that_names_the_file(write, name, place, junk, cut):
    data = FORMS[name][:place] + junk + FORMS[name][place + cut :]
    path = write(data, f"{hash(data)}{name}")
    try:
        outcome = result_of(path).problem.notes[-1]
    except InputError as error:
        outcome = str(error)
    assert outcome.startswith(("Read a", path))
