"""A run that goes below the estimate of f*, in the app and in every command."""

import json

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem
from problems.experiments.display import Document
from problems.objectives import build
from problems.scenes.lens import Lens
from problems.scenes.needs import Needs
from problems.scenes.scene import Scene
from problems.scenes.setup import Setup
from tests.problems.test_estimates import HIGH, LOW, RIVALS, WELLS, experiment_of, wells
from tests.tui.driving import press, running, screen_text, settle
from tui.commands import main

FLAGS = ["--formula", WELLS, "--x0", "1.6", *(f"--method={each}" for each in RIVALS)]


async def test_the_app_revises_f_star_for_as_long_as_the_run_is_there():
    async with running(experiment_of(WELLS, 1.6, *RIVALS)) as pilot:
        frame = await settle(pilot)
        assert frame.objective.optimum.value == approx(wells(LOW))
        assert [lane.status for lane in frame.ticked] == ["max-iterations", "converged"]
        assert [cell.status for cell in frame.table.rows[0].methods] == ["max-iterations", "converged"]
        assert all(words in screen_text(pilot) for words in ("local κ≈", "HB found a lower", "GD ends near"))
        assert "GD stuck" in screen_text(pilot)
        for keys, bottom in (("2", LOW), ("o", HIGH), ("u", LOW)):
            assert (await press(pilot, keys)).objective.optimum.point == approx([bottom])


async def test_the_app_names_a_saddle_and_its_nudge_works():
    async with running(experiment_of("x^2-y^2+y^4", (1, 0))) as pilot:
        assert all(words in screen_text(pilot) for words in ("end near a saddle", "view 2"))
        frame = await press(pilot, "2", "up")
        assert [lane.status for lane in frame.ticked] == ["converged"] * 3


def test_a_figure_is_drawn_against_the_lower_minimum():
    experiment = experiment_of(WELLS, 1.6, *RIVALS)
    scene = Scene(Setup.of(Document(experiment)), build(experiment.problem), Needs())
    gaps = [
        lane.value for lane in scene.finished(lambda share: None).findings(None, Lens(), paused=False).ticked
    ]
    assert np.array(gaps) == approx([wells(HIGH) - wells(LOW), 0], abs=1e-10)


@pytest.mark.parametrize(
    "command", [["run"], ["table"], ["tune", "--iterations", "100"], ["export", "-o", "traces.json"]]
)
def test_every_command_says_who_found_it(command, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main([*command, *FLAGS]) == 0
    assert "HB found a lower minimum" in capsys.readouterr().err
    if "export" in command:
        assert json.loads((tmp_path / "traces.json").read_text())["problem"]["f_star"] == approx(wells(LOW))


def test_the_chart_ends_soon_after_a_tolerance_is_lost():
    experiment = Experiment(
        Problem("quadratic-2d"), [Method("adam", alpha=1, beta=0.5)], tol=1e-12, iterations=9000
    )
    scene = Scene(Setup.of(Document(experiment)), build(experiment.problem), Needs())
    assert 1179 < scene.finished(lambda share: None).limits.x_max < 3 * 1179
