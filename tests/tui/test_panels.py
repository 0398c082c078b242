import os
import re

import numpy as np
import pytest
from pytest import approx
from textual.events import MouseScrollDown, MouseScrollUp

from problems import Experiment, Method, Problem
from tests import reference
from tests.tui.driving import click_on, fill_in, press, running, screen_text, settle, shown
from tui.panels.methods import MethodsPanel


async def test_exact_values_are_typed():
    async with running() as pilot:
        await pilot.press("=", *"1.9/L", "down", *"k/(k+3)", "tab", *"25", "enter")
        frame = await settle(pilot)
        assert frame.setup.method == Method("hb", alpha="1.9/L", beta="k/(k+3)")
        assert frame.objective.kappa == 25
        assert re.search(r"β.* k/\(k\+3\)", await shown(pilot, "q quit"))


async def test_a_bad_value_keeps_the_experiment_and_what_was_typed():
    async with running() as pilot:
        before = pilot.app.main_screen.frame.setup
        await pilot.press("=")
        frame = await fill_in(pilot, alpha="1.5/L", kappa="0.5")
        assert "1.5/L" in await shown(pilot, "kappa must be a number from 1")
        assert frame.setup == before
        assert (await fill_in(pilot, kappa="5")).setup.method.alpha == "1.5/L"


async def test_the_problem_panel_by_keyboard():
    async with running() as pilot:
        assert "seed" not in screen_text(pilot)
        frame = await press(
            pilot, "shift+tab", "enter", "down", "down", "right", "down", "left", "down", "right"
        )
        assert frame.setup.problem == Problem(spectrum="clustered", dim=40, seed=229)
        await pilot.press("enter")
        frame = await fill_in(pilot, mu="10", L="1000")
        assert (frame.objective.mu, frame.objective.L) == (10, 1000)
        frame = await press(pilot, "K")
        assert (frame.objective.kappa, frame.objective.L) == (150, 1000)
        await press(pilot, "escape")
        assert "seed" not in screen_text(pilot)


async def test_the_mouse_works_in_every_panel():
    async with running() as pilot:
        assert (await click_on(pilot, "5118")).objective.kappa == 1000
        assert [lane.label for lane in (await click_on(pilot, "✓ GD")).ticked] == ["HB", "NAG"]
        assert (await click_on(pilot, "Nesterov")).selected.label == "NAG"
        await click_on(pilot, "Quadratic")
        assert (await click_on(pilot, "Least squares")).setup.problem.name == "least-squares"
        await pilot.press("p")
        assert (await click_on(pilot, "Quadratic")).objective.kappa == 1000
        assert (await click_on(pilot, "▸│")).setup.problem.name != "quadratic"
        assert (await click_on(pilot, "reset")).setup.problem == Problem()
        await click_on(pilot, "3.31/L")
        assert "Values for HB" in screen_text(pilot)


@pytest.mark.parametrize("view", "123")
async def test_the_wheel_changes_no_value_anywhere(view):
    async with running() as pilot:
        before = (await press(pilot, view)).setup
        for offset in ((3, 2), (10, 3), (3, 7), (20, 8), (10, 18), (50, 10)):
            for event in (MouseScrollDown, MouseScrollUp, MouseScrollDown):
                await pilot._post_mouse_events([event], offset=offset)
                assert (await settle(pilot)).setup == before


async def test_the_wheel_scrolls_the_methods_and_a_click_ticks_one_that_was_out_of_sight():
    async with running() as pilot:
        await pilot._post_mouse_events([MouseScrollDown] * 30, MethodsPanel, offset=(12, 4))
        await shown(pilot, "ADAM")
        await pilot.click(
            offset=(2, next(y for y, line in enumerate(screen_text(pilot).split("\n")) if "ADAM" in line))
        )
        assert (await settle(pilot, computed=False)).ticked[-1].label == "ADAM"


async def test_a_data_file_is_opened_from_the_panel(write, write_csv):
    features, labels = reference.overlapping_classes()
    async with running(Experiment(Problem("least-squares"))) as pilot:
        before = pilot.app.main_screen.frame.setup
        await press(pilot, "shift+tab", "enter")
        await click_on(pilot, "data  ")
        frame = await fill_in(pilot, data=write("a,y\n1,2\n[red]x,3\n4,5\n"))
        assert "'[red]x'" in await shown(pilot, "number")
        assert frame.setup == before
        frame = await fill_in(pilot, data=write_csv(features, labels, "[b]mine.csv"))
        assert frame.objective.optimum.value == approx(reference.exact_least_squares(features, labels, 0))
        assert "[b]mine.csv · 80×4" in await shown(pilot, "Read 80 rows, 4 features")
        frame = await press(pilot, "k")
        assert frame.objective.origin.ridge > 0
        assert (await press(pilot, "K")).objective.origin.ridge == 0


async def test_a_metric_that_loses_its_meaning_gives_way(write_csv):
    features, _ = reference.overlapping_classes()
    problem = Problem("logistic", data=write_csv(features, np.sign(features[:, 0])), mu=0.1)
    async with running(
        Experiment(problem, [Method("nag")], metric="distance", iterations=50), computed=False
    ) as pilot:
        await pilot.press("shift+tab", "enter", "down", "enter")
        pilot.app.screen.query_one("#mu").value = "0"
        await pilot.press("enter")
        text = await shown(pilot, "The classes are separable")
        assert "f − f* against steps" in text


async def test_keys_keep_working_on_the_data_as_it_was_read(write):
    path = write("1,0,1\n0,9,2\n1,1,0\n")
    async with running(Experiment(Problem("least-squares", data=path))) as pilot:
        os.remove(path)
        frame = await press(pilot, "k", "a")
        assert frame.objective.origin.ridge > 0
        assert "3×2" in screen_text(pilot)


async def test_a_file_that_does_not_suit_the_next_problem_says_why(write):
    async with running(Experiment(Problem("least-squares", data=write("1,1\n2,2\n3,4\n")))) as pilot:
        await pilot.press("shift+tab", "left")
        assert "logistic · generated" in await shown(pilot, "Your file does not suit")


async def test_a_kappa_too_long_for_its_column_is_shown_roughly():
    async with running(Experiment(Problem(kappa=1.0000001)), size=(150, 40)) as pilot:
        assert pilot.app.main_screen.failure == ""
        assert "≈1" in screen_text(pilot)
