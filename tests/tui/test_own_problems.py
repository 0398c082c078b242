"""Users' data, matrices, formulas and Python, and tuning, from the app."""

import shlex
import threading
import time
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem
from problems.core.progress import checkpoint
from problems.experiments.display import Display, Document
from problems.own.loading import run_python
from problems.views import VIEWS
from problems.views.count_map import study_of
from tests.conftest import forget_own_python
from tests.tui.driving import click_on, closed, fill_in, press, running, screen_text, settle, shown, until
from tui.commands import launch
from tui.commands.arguments import parse
from tui.commands.experiment import read_experiment
from tui.controls.reproduction import command_line
from tui.dialogs.background import THREAD_NAME
from tui.dialogs.values import OWN as OWN_KINDS
from tui.engine.engine import Engine

SMALL = Experiment(Problem("hobbits"), iterations=20)
DATA = "y;a;b\n" + "".join(
    f"{'да' if (i * 7) % 5 < 2 else 'нет'};{i % 7},5;{1000 + 90 * (i % 4)}\n" for i in range(40)
)
OWN = """from problems import method, objective

@objective(x0=[2, 1])
def bowl(x):
    return x[0] ** 2 + 3 * x[1] ** 4

@method
def shaky(gradient, x, alpha=0.05):
    for k in range(99):
        yield x
        x = x - alpha * gradient(x) + 0 / (7 - k)
"""


@pytest.fixture(autouse=True)
def in_a_fresh_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


async def open_own(pilot, kind, **texts):
    await pilot.press("D", "end", *["up"] * (len(OWN_KINDS) - list(OWN_KINDS).index(kind)), "enter")
    await shown(pilot, "Open (Enter)")
    return await fill_in(pilot, **texts)


async def test_data_is_picked_from_the_panel_and_standardising_lowers_kappa():
    Path("class").mkdir()
    Path("class/[мои].csv").write_bytes(DATA.encode("cp1251"))
    features = np.array([[i % 7 + 0.5, 1000 + 90 * (i % 4)] for i in range(40)])
    async with running(SMALL) as pilot:
        await press(pilot, "shift+tab", "enter")
        await click_on(pilot, "your own…")
        await pilot.press("enter", "ctrl+o")
        await shown(pilot, "class/")
        await pilot.press("enter")
        await shown(pilot, "[мои].csv")
        await pilot.press("м", "enter")
        await shown(pilot, "class/[мои].csv")
        await pilot.press("enter")
        await shown(pilot, "TARGET")
        await pilot.press("home", "t", "m")
        await shown(pilot, "Open (Enter)")
        await fill_in(pilot, computed=False, mu="0.1")
        await closed(pilot)
        raw = await settle(pilot, computed=False)
        assert "Read 40 rows, 2 features" in screen_text(pilot)
        Path("class/[мои].csv").unlink()
        scaled = await press(pilot, "S", computed=False)
        assert raw.objective.kappa == approx(1 + np.linalg.norm(features, 2) ** 2 / 160 / 0.1)
        assert scaled.objective.kappa == approx(1 + np.linalg.norm(np.corrcoef(features.T), 2) / 4 / 0.1)
        frame = await press(pilot, *"mmmm", computed=False)
        assert (frame.goal.metric, frame.selected.series.y[0]) == ("accuracy", 24 / 40)
        await pilot.press("I")
        await shown(pilot, "cp1251")


async def test_a_matrix_and_a_formula(write):
    write("2,1\n1,2\n", "a.csv")
    async with running(SMALL) as pilot:
        assert (await open_own(pilot, "quadratic", matrix="a.csv")).objective.kappa == approx(3)
        await open_own(pilot, "formula", formula="cosh(x) + 1/2y")
        await shown(pilot, "2▸y")
        await fill_in(pilot, formula="cosh(x-1) + 2*y^2")
        assert "μ≈1 " in screen_text(pilot)
        await press(pilot, "g")
        assert "needs known constants" in screen_text(pilot)


async def test_the_form_shows_how_a_formula_is_read_while_it_is_typed():
    async with running(SMALL) as pilot:
        await open_own(pilot, "formula", formula="")
        await pilot.press(*"2xy")
        await shown(pilot, "read as f(x, y) = 2*x*y")
        await pilot.press(*"/3x")
        await shown(pilot, "reads two ways")
        await pilot.press("backspace", "down")
        assert "read as f(x, y) = 2*x*y/3" in await shown(pilot, "fills every coordinate")
        pilot.app.screen.query_one("#formula").value = "+".join(["[x]"] * 500)
        assert "Open (Enter)" in await shown(pilot, "x + x + x")


async def test_a_slow_load_shows_progress_and_can_be_cancelled(monkeypatch):
    def endless(problem, classes):
        while True:
            checkpoint("Reading", 0.25)
            time.sleep(0.01)

    monkeypatch.setattr("problems.files.data.read_samples", endless)
    async with running(SMALL) as pilot:
        await pilot.press("D", *"penguins", "enter", "enter")
        await shown(pilot, "25%")
        await pilot.press("escape")
        assert (await press(pilot, "B")).setup.problem == SMALL.problem
        await until(pilot, lambda: THREAD_NAME not in [thread.name for thread in threading.enumerate()])


async def test_python_joins_the_panels_its_failure_is_shown_and_an_edit_is_taken_up(write):
    write(OWN, "own.py")
    async with running(SMALL) as pilot:
        frame = await open_own(pilot, "python", python="own.py")
        text = screen_text(pilot)
        assert "SHAKY failed: own.py, line 11: ZeroDivisionError" in text
        assert ["bowl" in text.split("\n")[2], "✓ SHAKY" in text, "fails" in text] == [True] * 3
        assert [lane.step for lane in frame.ticked] == [20, 20, 20, 7]
        write(OWN.replace("7 - k", "1"), "own.py")
        frame = await open_own(pilot, "python", python="own.py")
        assert [lane.step for lane in frame.ticked] == [20] * 4
        assert "failed" not in screen_text(pilot)


@pytest.mark.parametrize("agrees", [False, True])
async def test_a_saved_file_s_python_runs_only_after_a_yes(write, agrees):
    write(OWN + "open('ran', 'w').close()", "own.py")
    write('python = "own.py"\nproblem = "bowl"\niterations = 5', "a.toml")
    async with running(SMALL) as pilot:
        await pilot.press("i", *"a.toml", "enter")
        await shown(pilot, "needs the Python in own.py")
        assert not Path("ran").exists()
        await pilot.press(*["down"] * agrees, "enter")
        await shown(pilot, "bowl · n=2" if agrees else "not opened")
    assert Path("ran").exists() == agrees


async def test_tuning_shows_both_choices_and_enter_takes_the_better():
    async with running(Experiment(Problem("quadratic-2d", kappa=50), [Method("hb")])) as pilot:
        before = pilot.app.main_screen.frame.selected.step
        await pilot.press("*")
        text = await shown(pilot, "Done.")
        await pilot.press("y", "enter")
        await closed(pilot)
        lane = (await settle(pilot)).selected
        assert lane.step < before
        assert [f" {before} " in text, f" {lane.step} " in text] == [True, True]
        assert f"lr={lane.tuning.alpha}, momentum={lane.tuning.beta}" in pilot.app.clipboard


def finished(document):
    engine = Engine(document)
    engine.easels.resize(None, (52, 11))
    engine.playback.finish()
    while engine.computing:
        engine.work()
    return engine


def test_a_click_on_the_measured_map_s_star_gives_the_fewest_steps():
    experiment = Experiment(Problem("piecewise"), [Method("hb")], tol=1e-3, iterations=40)
    engine = finished(Document(experiment, Display(view="map", page=2)))
    frame = engine.frame()
    row = next(row for row, strip in enumerate(frame.picture.strips) if "*" in strip.text)
    engine.point(frame.picture.strips[row].text.index("*"), row)
    assert engine.frame().selected.step == np.nanmin(
        frame.answer(study_of(frame.setup, frame.objective)).steps
    )


def own_problems(write):
    run_python(
        write(
            OWN + "@objective(x0=2)\ndef hole(x):\n    return x[0] - __import__('math').log(x[0])", "own.py"
        )
    )
    diagonal = "%%MatrixMarket matrix coordinate real general\n2500 2500 2500\n"
    return [
        Problem("bowl"),
        Problem("hole"),
        *(
            Problem(formula=text)
            for text in ("x - log(x)", "y^2 - sqrt(x) + x", "abs(x) + y^2", "x*y*z", "x")
        ),
        Problem(
            "logistic", data=write(DATA), target="y", mu=0.5, standardize=True, intercept=True, test_share=0.2
        ),
        Problem(
            "logistic",
            data=write("1 1:1\n0 3000000:2\n1 2:1\n".replace("3000000", "700000"), "wide"),
            kappa=2,
        ),
        Problem(matrix=write(diagonal + "".join(f"{i} {i} {1 + i % 3}\n" for i in range(1, 2501)), "a.mtx")),
    ]


def test_every_view_draws_each_kind_of_own_problem_or_says_why_not(write):
    for problem in own_problems(write):
        engine = Engine(
            Document(Experiment(problem, [Method("hb"), Method("shaky")], iterations=3), Display(pause=1))
        )
        engine.easels.resize(None, (52, 11))
        for name in [*VIEWS, "map", "map", "modes", "modes", "modes"]:
            engine.show(name)
            picture = engine.frame().picture
            assert len(picture.strips) == 11 or 0 < len(picture.excuse) <= 52, (problem, name)


def test_the_command_line_opens_each_again(write):
    for problem in own_problems(write):
        engine = Engine(
            Document(Experiment(problem, [Method("gd"), Method("shaky", alpha=0.1)], iterations=0))
        )
        frame = engine.frame()
        words = shlex.split(command_line(frame)[0])[1:]
        forget_own_python()
        assert read_experiment(parse(launch.COMMAND, words)).document == frame.document
