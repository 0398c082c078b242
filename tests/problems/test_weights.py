"""What a fit gives to take away, and what it leaves alone."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, InputError, Method, Problem, load, run, save
from problems.files.content import EXAMPLES
from problems.objectives import factoring

RANDOM = np.random.RandomState(3)
X = np.round(RANDOM.randn(40, 2) * [1, 30] + [5, -70], 3)
Y = np.round(X @ [2, -0.1] + 4 + RANDOM.randn(40), 3)
ROWS = "".join(f"{a},{b},{y}\n" for (a, b), y in zip(X, Y, strict=True))
WITH_ONES = np.linalg.lstsq(np.column_stack([X, np.ones(40)]), Y)[0]
THROUGH_ZERO = np.linalg.lstsq(X, Y)[0]


def weights(path, name="least-squares", **settings):
    return run(Experiment(Problem(name, data=path, **settings), [Method("cg")], tol=1e-22)).runs[0].weights


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, THROUGH_ZERO),
        ({"intercept": True}, WITH_ONES),
        ({"intercept": True, "standardize": True}, WITH_ONES),
        ({"standardize": True}, WITH_ONES - [0, 0, Y.mean()]),  # centred features cannot fit the mean
    ],
)
def test_weights_are_named_and_in_the_file_s_own_units(write, settings, expected):
    found = weights(write("a,b,y\n" + ROWS), **settings)
    assert found == approx(dict(zip(("a", "b", "intercept"), expected, strict=False)), rel=1e-7)


def test_no_two_weights_share_a_name_and_nameless_columns_go_by_number(write):
    assert list(weights(write(ROWS, "1.csv"), target="1")) == ["2", "3"]
    assert list(weights(write("a,a,y\n" + ROWS, "2.csv"))) == ["a (1)", "a (2)"]
    found = weights(write("intercept,b,y\n" + ROWS, "3.csv"), intercept=True)
    assert found == approx(dict(zip(("intercept'", "b", "intercept"), WITH_ONES, strict=True)))
    assert weights(write("2 0:1\n6 1:2\n", "4.svm")) == approx({"0": 2, "1": 3})


def test_the_command_prints_them_and_the_json_has_them_only_for_a_file(write, accel, document):
    words = ("run", "--problem", "least-squares", "--method", "hb")
    path = write("[bold]a,b,y\n" + ROWS)
    assert f"[bold]a {THROUGH_ZERO[0]:.4f}"[:-1] in " ".join(accel(*words, "--data", path)[1].split())
    assert document(*words, "--data", path)["runs"][0]["weights"]["b"] == approx(THROUGH_ZERO[1], rel=1e-3)
    assert document(*words, "--iterations", "1")["runs"][0]["weights"] is None


def test_the_penguins_need_no_file_and_their_weights_predict_from_the_cells(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "saved").mkdir()
    save(Experiment(Problem("logistic", data="penguins", standardize=True, mu=0.01)), "saved/a.toml")
    assert 'data = "penguins"' in Path("saved/a.toml").read_text()
    trace = run(load("saved/a.toml")).runs[0]
    lines = (line for line in EXAMPLES["penguins"].read_text().splitlines() if not line.startswith("#"))
    birds = [bird for bird in csv.DictReader(lines) if "NA" not in bird.values()]

    def score(bird):
        terms = (
            trace.weights[name] * float(cell) if name in trace.weights else trace.weights[f"{name}={cell}"]
            for name, cell in bird.items()
            if name != "sex"
        )
        return trace.weights["intercept"] + sum(terms)

    assert len(birds) == 333  # as its publishers count
    assert (
        np.mean([(score(bird) > 0) == (bird["sex"] == "male") for bird in birds]) == trace.accuracy[-1] > 0.9
    )
    Path("penguins").write_text("a,y\n1,0\n2,1\n")
    assert list(weights("penguins")) == ["a"]


@pytest.mark.parametrize("closeness", [1, 1e-7, 0])
def test_a_tall_table_is_factored_in_blocks_as_it_is_whole(monkeypatch, closeness):
    table = np.random.RandomState(0).randn(500, 4) * [1, 1e5, 1, 0]
    table[:, 2] = table[:, 0] + closeness * table[:, 2]
    whole = factoring.factor(table)
    monkeypatch.setattr(factoring, "BLOCK_CELLS", 100)
    left, values, right = factoring.factor(table)
    assert len(factoring.row_blocks(table)) > 10
    assert values == approx(whole.values, rel=1e-11)
    assert left.T @ left == approx(np.eye(2 + bool(closeness)), abs=1e-13)
    assert left * values @ right.T == approx(table, abs=1e-8)


OWN = "from problems import objective\n@objective(x0=[1])\ndef bowl(x):\n    return x @ x\n"
LESSON = 'title = "Mine"\n[[steps]]\ntitle = "One"\ntext = "Look."\n'


@pytest.mark.parametrize(
    ("name", "text", "flags"),
    [
        ("a.csv", ROWS, "--problem least-squares --data a.csv"),
        ("a.csv", "2,0\n0,1\n", "--matrix a.csv"),
        ("a.csv", "1\n2\n", "--matrix eye.csv --rhs a.csv"),
        ("a.json", OWN, "--python a.json"),
        ("a.toml", LESSON, "--lesson a.toml"),
    ],
    ids=["data", "matrix", "rhs", "python", "lesson"],
)
@pytest.mark.parametrize("link", [os.symlink, os.link, None])
def test_no_input_is_written_over(write, accel, tmp_path, monkeypatch, name, text, flags, link):
    monkeypatch.chdir(tmp_path)
    write(text, name)
    write("1,0\n0,1\n", "eye.csv")
    if link:
        link(name, f"other{name}")
    status, _, said = accel(
        "export", *flags.split(), "--force", "-o", f"other{name}" if link else f"./{name}"
    )
    assert (status, "is an input" in said, Path(name).read_text()) == (2, True, text)


def test_nor_is_the_data_that_a_saved_file_names(write):
    path = write(ROWS)
    with pytest.raises(InputError, match="is an input"):
        save(Experiment(Problem("least-squares", data=path)), path, replace=True)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="only Linux has it")
@pytest.mark.parametrize("words", ["--help", "lessons", "run --format json"])
def test_a_full_disk_gets_one_line(words):
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "tui", *words.split()]
        ended = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (ended.returncode, ended.stderr) == (1, "accel-tui: error: no space left on device\n")
