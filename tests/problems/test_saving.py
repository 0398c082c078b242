import os
import shutil
import tomllib
from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from problems import Experiment, InputError, Method, Problem, load, run, save
from problems.documents import toml_keys
from problems.documents.saved import saved_bytes
from problems.experiments.display import Display, Document, Ghost
from problems.files.toml_table import FORMAT
from problems.lessons import find_lesson, open_file
from tests import strategies

FORMATS = Path(__file__).parent.parent / "formats"  # as releases wrote them: never edit these files


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("saved") / "any.toml"


@given(strategies.EXPERIMENTS)
def test_saving_and_opening_gives_an_equal_experiment(path, experiment):
    save(experiment, path, replace=True)
    assert load(path) == experiment


@settings(max_examples=50)
@given(strategies.documents())
def test_the_display_is_kept_too(path, document):
    path.write_bytes(saved_bytes(document, str(path)))
    assert open_file(str(path)) == document


def test_no_field_is_left_out_of_the_format():
    def names(kind):
        return {field.name for field in fields(kind)}

    assert (names(Problem), names(Method)) == (set(toml_keys.PROBLEM), set(toml_keys.METHOD))
    assert names(Experiment) | names(Display) == set(toml_keys.KEYS) - {"python"}


def test_numpy_s_numbers_are_saved_as_numbers(tmp_path):
    problem = Problem(dim=np.int64(2), kappa=np.float32(4), x0=np.array([1, 2]))
    save(Experiment(problem, [Method("gd", alpha=np.float64(0.5))]), tmp_path / "a.toml")
    content = tomllib.loads((tmp_path / "a.toml").read_text())
    assert content["problem"] == {"name": "quadratic", "dim": 2, "kappa": 4.0, "x0": [1, 2]}
    assert content["methods"] == [{"name": "gd", "alpha": 0.5}]


def test_there_is_a_kept_file_of_every_kind_and_version():
    wanted = {f"{kind}-{v}" for kind in ("experiment", "lesson", "settings") for v in range(1, FORMAT + 1)}
    assert wanted <= {path.stem for path in FORMATS.iterdir()}


def test_an_experiment_of_format_1_opens_whole():
    data = str(FORMATS / "data" / "exam.csv")
    problem = Problem("logistic", mu=0.01, x0=(1, -2), data=data, target="passed", positive="yes")
    methods = (
        Method("gd", alpha="backtracking"),
        Method("hb", alpha="1.5/L", beta=0.25, label="шарик"),
        Method("nag", alpha=0.125, beta="k/(k+3)"),
    )
    other = Problem(spectrum="clustered", dim=8, seed=3, angle=30, kappa=25, L=4)
    ghosts = (Ghost(problem, Method("hb", beta=0.5)), Ghost(other, Method("steepest")))
    assert open_file(str(FORMATS / "experiment-1.toml")) == Document(
        Experiment(problem, methods, metric="distance", tol=1e-9, iterations=300),
        Display(
            view="modes", page=2, x_axis="log-steps", bounds=True, link=True, select=2, pause=7, ghosts=ghosts
        ),
    )


def test_so_do_the_keys_of_own_problems_noise_and_networks():
    document = open_file(str(FORMATS / "own-1.toml"))
    reading = {"encoding": "cp1251", "delimiter": "comma", "decimal": "point", "header": 1}
    columns = {"data": str(FORMATS / "data" / "exam.csv"), "target": "1", "drop": "sleep", "one_hot": "hours"}
    problem = Problem(
        "logistic", standardize=True, intercept=True, test_share=0.2, batch=2, **reading, **columns
    )
    assert document.experiment == Experiment(problem, [Method("nag", beta="ramp(0.99)")])
    assert [ghost.problem for ghost in document.display.ghosts] == [
        Problem(formula="x^4", noise=0.5),
        Problem(matrix=FORMATS / "a.mtx", rhs=FORMATS / "data" / "b.npy"),
        Problem("autoencoder", layers=(8, 3), pixels=4, samples=40, updates=30),
    ]


def test_what_format_1_leaves_unsaid_keeps_its_meaning():
    result, draws = run(load(FORMATS / "defaults-1.toml")), np.random.RandomState(228)
    draws.randn(60, 60)
    assert (result.problem.mu, result.problem.L, result.metric, result.tol) == (0.01, 1, "gap", 1e-12)
    assert result.problem.x_star == approx(draws.rand(60))


def test_a_lesson_of_format_1_opens_whole():
    lesson = find_lesson(str(FORMATS / "lesson-1.toml"))
    first, second = lesson.steps
    valley, slow = Problem("quadratic-2d", kappa=9), Method("hb", beta=0.1)
    assert (lesson.title, first.title) == ("Урок [bold]первый[/bold]", "勾配 [red]")
    assert first.text == "Смотрите на x[i] и [link=a]путь[/link]\n:smile: **здесь**.\n"
    assert first.suggestion == "Нажмите [@click=app.quit]B[/]."
    assert first.document == Document(Experiment(valley, [slow], iterations=40))
    assert second.document == Document(
        Experiment(Problem("quadratic-2d", kappa=9, angle=30), [Method("hb", beta=0.5)], iterations=40),
        Display(view="path", ghosts=(Ghost(valley, slow),)),
    )


@pytest.mark.parametrize("saved", ["class/a.toml", "class/week/a.toml", "class/data/a.toml"])
def test_a_folder_can_be_handed_on(tmp_path, monkeypatch, saved):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(FORMATS / "data", "class/data")
    os.mkdir("class/week")
    experiment = Experiment(Problem("logistic", data="class/data/exam.csv", target="passed"), iterations=5)
    before = run(experiment)
    save(experiment, saved)
    os.rename("class", "student")
    monkeypatch.chdir("student/week")
    after = run(load(tmp_path / saved.replace("class", "student")))
    assert [trace.f.tolist() for trace in after.runs] == [trace.f.tolist() for trace in before.runs]


def test_data_is_found_from_a_linked_folder(tmp_path, write):
    data = write("1,1\n2,3\n")
    (tmp_path / "deep" / "real").mkdir(parents=True)
    (tmp_path / "link").symlink_to(tmp_path / "deep" / "real")
    save(Experiment(Problem("least-squares", data=data)), tmp_path / "link" / "a.toml")
    assert os.path.samefile(load(tmp_path / "link" / "a.toml").problem.data, data)


def test_a_file_from_notepad_opens(write):
    text = 'methods = ["hb:label=шарик"]\r\n[problem]\r\nkappa = 9\r\n'
    wanted = Experiment(Problem(kappa=9), [Method("hb", label="шарик")])
    assert [load(write(text.encode(code), "a.toml")) for code in ("utf-8-sig", "utf-16")] == [wanted] * 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("format = 2\nnovelty = 1", "format 2, from a newer accel-tui"),
        ("format = 0", "format must be from 1"),
        ('format = "1"', "format must be a whole number"),
        ("iteration = 5", "unknown key 'iteration' (did you mean 'iterations'?)"),
        ("[problem]\nkapa = 5", "problem: unknown key 'kapa' (did you mean 'kappa'?)"),
        ('methods = ["gd", {name = "hb", betta = 1}]', "method 2: unknown key 'betta'"),
        ("methods = [{beta = 1}]", "method 1: the key name is missing"),
        ('methods = "gd"', "methods must be a list"),
        ('problem = "logistc"', "did you mean 'logistic'"),
        ("[problem]\nkappa = true", "kappa must be a number, not True"),
        ("[problem]\nkappa = nan", "kappa must be a number from 1"),
        ('[problem]\nx0 = [1, "a"]', "each of x0 must be a number"),
        ("[problem]\nx0 = []", "x0"),
        ('[problem]\nname = "logistic"\ndata = "gone.csv"', "gone.csv: no such file"),
        ("kappa = 3", "kappa belongs in the problem"),
        ('python = "gone.py"', "gone.py: no such file"),
        ('[[steps]]\ntext = "\\beta"', "step 1: text: in double quotes a backslash is an escape"),
        ("tol = 3", "tol must be"),
        ("select = 4", "select must be a whole number from 1 to 3"),
        ('view = "mop"', "did you mean 'map'"),
        ("ghosts = [{}]", "ghosts: the key method is missing"),
        ("tol = \n", "line 1"),
        pytest.param("tol = " + "[" * 5000, "not valid TOML", id="deep"),
        ('title = "x"', "at least one [[steps]]"),
        ('[[steps]]\n[[steps]]\ntxet = "x"', "step 2: unknown key 'txet' (did you mean 'text'?)"),
        ("[[steps]]\nfaint = true", "step 1: faint needs an earlier step"),
        ("", "empty"),
    ],
)
def test_a_faulty_file_is_named_with_its_fault(accel, write, content, cause):
    status, out, err = accel("run", write(content, "class.toml"))
    assert (status, out) == (2, "")
    assert "class.toml" in err
    assert cause in err


SCALARS = st.booleans() | st.integers(-9, 2**63 - 1) | st.floats() | st.text(max_size=3) | st.dates()
WORDS = st.sampled_from([*toml_keys.KEYS, *toml_keys.PROBLEM, *toml_keys.METHOD, "method", "steps", "hb"])
VALUES = st.recursive(
    SCALARS | WORDS, lambda inner: st.lists(inner) | st.dictionaries(WORDS, inner), max_leaves=4
)


@given(st.sampled_from([*toml_keys.KEYS, "steps"]), VALUES)
def test_any_value_opens_or_is_refused_by_name(path, key, value):
    import tomli_w

    path.write_text(tomli_w.dumps({key: value}), encoding="utf-8")
    try:
        outcome = type(open_file(str(path))).__name__
    except InputError as error:
        outcome = str(error).partition(": ")[0]
    assert outcome in ("Document", "Lesson", str(path))
