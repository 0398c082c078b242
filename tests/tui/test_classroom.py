"""Lessons, presenter mode and ghosts in the app."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem
from problems.experiments.display import Display, Document, Ghost
from problems.experiments.lesson import Place
from problems.lessons import built_in, find_lesson
from tests.tui.driving import fill_in, press, running, screen_text, shown
from tui.app.accel_app import AccelApp
from tui.panels.view import ViewPanel

TEACHER_S = str(Path(__file__).parent.parent / "formats" / "lesson-1.toml")


async def test_the_picker_the_clicker_and_the_restoring_key():
    steps = find_lesson("tour").steps
    async with running() as pilot:
        await press(pilot, "L", "enter")
        await shown(pilot, "1/6 A short tour")
        await press(pilot, "pageup")
        await shown(pilot, "first step")
        opened = await press(pilot, "pagedown")
        assert opened.document == steps[1].document
        changed = await press(pilot, "B", "K", "3", "f")
        assert (changed.selected.tuning.beta, changed.objective.kappa) == approx((0.32, 150))
        await shown(pilot, "R restores the step")
        assert (await press(pilot, "R")).setup == opened.setup
        assert (await press(pilot, "u")).document.experiment == changed.document.experiment
        assert (await press(pilot, "pageup")).document == steps[0].document
        assert (await press(pilot, "L", "home", "enter")).setup.place is None
        assert "short tour" not in screen_text(pilot)


async def test_a_teacher_s_words_are_shown_as_written():
    async with running() as pilot:
        await press(pilot, "i")
        await fill_in(pilot, file=TEACHER_S)
        text = await shown(pilot, "1/2 Урок [bold]первый[/bold] · 勾配 [red]")
        assert "Смотрите на x[i] и [link=a]путь[/link] :smile: **здесь**." in text
        assert "▸ Нажмите [@click=app.quit]B[/]." in text
        assert len((await press(pilot, "pagedown")).ghosts) == 1


async def test_control_codes_in_a_lesson_never_reach_the_terminal(write):
    lesson = find_lesson(write('title = "a\\u001b[2J"\n[[steps]]\ntext = "b\\u001b]0;c\\u0007"', "a.toml"))
    async with AccelApp(lesson.steps[0].document, Place(lesson, 1)).run_test() as pilot:
        assert "a�[2J" in await shown(pilot, "b�]0;c�")


def test_the_lessons_are_listed_in_the_course_s_order(document):
    listed = document("lessons")
    names = [lesson["name"] for lesson in listed]
    assert len(names) >= 15
    assert all(lesson["title"] for lesson in listed)
    landmarks = ["tour", "flow", "lower-bounds", "heavy-ball", "damping"]
    assert [name for name in names if name in landmarks] == landmarks
    assert len({path.stem[:2] for path in built_in().values()}) == len(names)


def test_run_takes_any_step_of_any_lesson(document):
    [run] = document("run", "--lesson", TEACHER_S, "--step", "2")["runs"]
    assert (run["beta"], run["iterations"]) == (0.5, 40)
    assert [step["view"] for step in document("lessons", TEACHER_S)] == ["convergence", "path"]


def test_listing_a_lesson_finds_a_step_that_cannot_run(accel, write):
    status, _, err = accel(
        "lessons", write('[[steps]]\n[[steps]]\nproblem = "pl-2d"\nmetric = "distance"', "a.toml")
    )
    assert status == 2
    assert "a.toml: step 2: the metric distance" in err


def has_braille(pilot):
    return any("\u2800" < mark <= "\u28ff" for mark in screen_text(pilot))


@pytest.mark.parametrize("key", ["B", "И"])
async def test_presenter_mode(key):
    async with running(Experiment(methods=[Method("hb", beta=0.7)])) as pilot:
        await press(pilot, "P", key)
        text = screen_text(pilot)
        assert pilot.app.main_screen.query_one(ViewPanel).region.area >= 0.7 * 80 * 24
        assert "Methods" not in text
        assert text.splitlines()[1].endswith(" B ")
        assert ("▄" in text, has_braille(pilot)) == (True, False)
        await press(pilot, "P")
        assert has_braille(pilot)


async def test_a_ghost_keeps_its_problem_and_its_parameters():
    experiment = Experiment(Problem("quadratic-2d", kappa=3), [Method("gd")], metric="distance", iterations=8)
    async with running(experiment) as pilot:
        frame = await press(pilot, "f", "K")
        [ghost] = frame.ghosts
        assert ghost.series.y == approx(np.sqrt(32) * (2 / 4) ** np.arange(9))
        assert frame.selected.series.y == approx(np.sqrt(32) * (4 / 6) ** np.arange(9))
        assert ghost.label == "κ=3"
        assert "κ=3" in screen_text(pilot)
        assert (await press(pilot, "F")).ghosts == ()
        assert len((await press(pilot, "u")).ghosts) == 1


@pytest.mark.parametrize("order", [1, -1])
async def test_of_curves_that_end_together_the_higher_has_the_higher_label(order):
    methods = [Method("gd", alpha=0.1, label="slow"), Method("gd", alpha=0.1005, label="fast")][::order]
    async with running(Experiment(Problem("quadratic-2d"), methods, iterations=30)) as pilot:
        lines = [strip.text for strip in pilot.app.main_screen.frame.picture.strips]
    slow, fast = (next(row for row, line in enumerate(lines) if name in line) for name in ("slow", "fast"))
    assert slow < fast


async def test_a_quick_ghost_does_not_cut_the_live_curve_short():
    problem = Problem("quadratic-2d", kappa=100)
    document = Document(
        Experiment(problem, [Method("gd")], metric="distance"),
        Display(ghosts=(Ghost(Problem("quadratic-2d", kappa=2), Method("gd")),)),
    )
    async with running(document) as pilot:
        assert pilot.app.main_screen.frame.step == 691
