import csv
import io
import json
import subprocess
import sys

import pytest
from pytest import approx


def test_run_as_json(document):
    result = document("run", "--mu", "1", "--L", "25", "--iterations", "10", "--every", "4")
    problem, hb = result["problem"], result["runs"][1]
    assert [problem[key] for key in ("name", "dim", "mu", "L", "kappa")] == ["quadratic", 60, 1, 25, 25]
    assert [run["method"] for run in result["runs"]] == ["gd", "hb", "nag"]
    assert (hb["alpha"], hb["beta"]) == approx((1 / 9, 4 / 9), rel=1e-15)
    assert (hb["status"], hb["iterations"], hb["k"]) == ("max-iterations", 10, [0, 4, 8, 10])
    assert [len(hb[key]) for key in ("f", "gap", "distance", "grad_norm", "x")] == [4, 4, 4, 4, 60]
    assert hb["f"][0] - hb["gap"][0] == approx(problem["f_star"])


def test_bounds_in_json_name_an_array_of_their_run(document):
    methods = ["gd:alpha=1/L", "hb", "hb:alpha=0.1/L", "subgradient", "flow"]
    result = document("run", "--iterations", "10", "--every", "4", *(f"--method={name}" for name in methods))
    assert [[bound["metric"] for bound in run["bounds"]] for run in result["runs"]] == [
        ["best_grad_norm", "gap", "gap", "distance"],
        ["distance"],
        ["average_gap"],
        ["best_gap"],
        [],
    ]
    for run in result["runs"]:
        for bound in run["bounds"]:
            assert len(bound["values"]) == len(run[bound["metric"]]) == 4
            assert (bound["kind"], bool(bound["formula"] and bound["source"] and bound["assumptions"])) == (
                "upper",
                True,
            )
    gd, hb, slow_hb = result["runs"][:3]
    radius = gd["distance"][0]
    assert gd["bounds"][1]["values"] == [None, *(approx(radius**2 / (2 * k)) for k in (4, 8, 10))]
    assert "average_gap" not in hb
    assert slow_hb["unmet"][0] == {
        "name": "hb-quadratic",
        "reason": "needs α = 4/(√L+√μ)² = 3.31/L, not 0.1/L",
    }


def test_what_is_unknown_or_not_finite_is_null(document):
    result = document("run", "--spectrum", "hilbert", "--method", "gd:alpha=1e300")
    run = result["runs"][0]
    assert (result["problem"]["f_star"], run["status"]) == (None, "diverged")
    assert run["gap"] == [None, None]
    assert run["f"] == [approx(30.83, abs=0.005), None]


def test_table_as_json(document):
    rows = document("table", "--kappas", "2,100", "--method", "gd", "--method", "hb:alpha=5")["rows"]
    gd, hb = rows[1]["methods"]
    assert [row["kappa"] for row in rows] == [2, 100]
    assert (gd["method"], gd["rate"], gd["predicted"]) == ("gd", approx(99 / 101), 691)
    assert (hb["predicted"], hb["measured"], hb["status"]) == (None, None, "diverged")


def test_csv_holds_the_same_numbers(accel, document):
    flags = ("run", "--method", "nag", "--iterations", "5")
    rows = list(csv.DictReader(io.StringIO(accel(*flags, "--format", "csv")[1])))
    assert [float(row["gap"]) for row in rows] == document(*flags)["runs"][0]["gap"]
    rows = list(csv.DictReader(io.StringIO(accel("table", "--kappas", "100", "--format", "csv")[1])))
    assert [row["predicted"] for row in rows] == ["691", "69", "132"]


def test_tables_for_people(accel):
    status, out, err = accel("run", "--method", "gd:alpha=2.5", "--method", "nag")
    assert (status, out.count("diverged"), out.count("converged ")) == (0, 1, 1)
    assert "α = 2.5/L is past the limit 2/L" in err
    out = accel("table")[1]
    assert all(words in out for words in ("▸ 100", "(691)", "(6,907,756)", "slope"))


def test_a_start_may_be_negative_and_sets_the_dimension(document):
    assert document("run", "--x0", "-3,4", "--iterations", "0")["runs"][0]["x"] == approx([-3, 4])
    assert document("run", "--x0", "2", "--dim", "3", "--iterations", "0")["runs"][0]["x"] == approx(
        [2, 2, 2]
    )


def test_notes_and_warnings_go_to_stderr_as_plain_text(accel, write):
    path = write("x,[bold]\x1b[2J\n1,0\n2,1\n")
    status, out, err = accel(
        "run", "--problem", "least-squares", "--data", path, "--seed", "1", "--format", "json"
    )
    assert (status, json.loads(out)["problem"]["dim"]) == (0, 1)
    assert "--seed has no effect" in err
    assert "[bold]" in err
    assert "\x1b" not in err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "accel-tui run"),
        ("walk", "unexpected 'walk'"),
        ("run --kapa 3", "did you mean '--kappa'"),
        ("run --kappa", "--kappa"),
        ("run --kappa abc", "--kappa must be a number, not 'abc'"),
        ("run --kappa 0.5", "kappa must be a number from 1"),
        ("run --kappa nan", "--kappa"),
        ("run --mu -1e-3", "mu must be"),
        ("run --mu 5", "mu = 5 is above L = 1"),
        ("run --mu 0 --kappa 5", "infinite"),
        ("run --mu 1 --L 2 --kappa 3", "give two of"),
        ("run --dim 1e9", "dim must be a whole number from 1 to 5,000"),
        ("run --dim 2.5", "--dim must be a whole number"),
        ("run --dim 3 --x0 1,2", "x0 has 2 coordinates"),
        ("run --seed -1", "seed"),
        ("run --tol 2", "tol must be"),
        ("run --iterations -1", "iterations"),
        ("run --every 0", "every"),
        ("run --format xml", "--format"),
        ("run --metric speed", "--metric"),
        ("run --spectrum flat", "unknown spectrum 'flat'"),
        ("run --spectrum hilbert --metric distance", "grad_norm, f"),
        ("run --problem logistc", "did you mean 'logistic'"),
        ("run --method hb:beta=high", "--method hb:beta=high: beta must be"),
        ("run --data x.csv", "needs the problem logistic or least-squares"),
        ("run --problem logistic --data no-such.csv", "no-such.csv: no such file"),
        ("--problem logistic --data .", "a folder"),
        ("run --problem logistic --L 2", "follows from the data"),
        ("run --problem rosenbrock --method gd:alpha=1/L", "rosenbrock has no L"),
        ("--problem least-absolute --method gd:alpha=backtracking", "has kinks"),
        ("run --problem piecewise --method flow:alpha=1e9", "at most 40"),
        ("run --problem pl-2d --metric distance", "no one x*"),
        ("run --problem pl-1d --x0 1,2", "x0 has 2 coordinates"),
        ("run --problem quadratic-2d --angle 1e9", "angle must be"),
        ("table --problem hobbits --kappas 5", "not free"),
        ("table --kappas 2,x", "--kappas"),
        ("run --iterations 1e9 --format json", "limit is 10,000,000 kept steps"),
        ("run --metric test_accuracy", "--test-share"),
        ("run --problem logistic --matrix a.mtx", "a matrix needs the problem quadratic"),
        ("run --rhs b.csv", "rhs needs a matrix"),
        ("run --formula -x^", "character 4"),
        ("run --encoding klingon", "unknown encoding"),
        ("run --decimal dot", "point, comma"),
        ("run --python no.py", "no.py: no such file"),
        ("table --kappas 0", "kappas"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(accel, arguments, cause):
    status, out, err = accel(*arguments.split())
    assert (status, out) == (2, "")
    assert cause in err


def test_commands_without_a_screen_import_nothing_heavy():
    script = (
        "import sys; from tui.commands import main; main(['run']); main(['table', '--kappas', '2']);"
        "main(['lessons']); main(['run', '--lesson', 'tour']);"
        "print([name for name in ('textual', 'plotext', 'scipy', 'matplotlib') if name in sys.modules])"
    )
    out = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert out.splitlines()[-1] == "[]"
