"""The methods beyond the course, noise and the autoencoder, in the app."""

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem
from problems.experiments.display import Display, Document
from problems.studies.momentum_sweep import CELLS, Cell, Errors, MomentumSweep
from problems.views import VIEWS, momenta
from tests.problems.test_autoencoder import TINY
from tests.tui.driving import press, running, screen_text, shown
from tui.engine.engine import Engine
from tui.painters.texts import table_lines


async def test_the_course_s_three_stand_in_front_and_restarts_are_marked():
    experiment = Experiment(Problem(kappa=1000), [Method("nag-restart")])
    async with running(experiment, size=(120, 60)) as pilot:
        frame, text = pilot.app.main_screen.frame, screen_text(pilot)
        places = [
            text.index(words)
            for words in ("· GD", "· HB", "· NAG", "also in the course", "beyond the course", "✓ RST")
        ]
        assert places == sorted(places)
        assert (
            "".join(strip.text for strip in frame.picture.strips).count("↻")
            == len(frame.selected.restarts)
            > 1
        )
        assert "↻" not in "".join(strip.text for strip in (await press(pilot, "home")).picture.strips)


async def test_a_method_that_stops_suiting_is_unticked_and_says_why():
    async with running(Experiment(Problem("quadratic-2d"), [Method("cg")])) as pilot:
        frame = await press(pilot, "V")
        assert (frame.ticked, frame.objective.noisy) == ([], True)
        assert "CG is unticked: it needs exact gradients" in screen_text(pilot)
        await press(pilot, "enter")
        await shown(pilot, "CG needs exact gradients")
        assert len((await press(pilot, "u")).ticked) == 1


@pytest.mark.parametrize(
    ("problem", "shows"), [(Problem("hobbits"), "σ="), (Problem("least-squares", dim=2), "batch=256")]
)
async def test_the_key_adds_noise_and_takes_it_away_again(problem, shows):
    async with running(Experiment(problem, [Method("nag")]), computed=False) as pilot:
        await press(pilot, "V", "g", computed=False)
        assert shows in screen_text(pilot)
        assert "needs exact gradients" in screen_text(pilot)
        assert (await press(pilot, "v", computed=False)).setup.problem == problem


def finished(view, **display):
    problem = Problem("autoencoder", **TINY | {"updates": 90})
    engine = Engine(Document(Experiment(problem, [Method("nag")]), Display(view=view, **display)))
    engine.easels.resize(None, (52, 11))
    if "pause" not in display:
        engine.playback.finish()
    while engine.computing:
        engine.work()
    return engine.frame()


def test_the_images_are_those_of_the_step_on_show_and_sharpen():
    misses = []
    for step in (0, 90):
        frame = finished("images", pause=step)
        inputs, made = (row.images for row in VIEWS["images"].figure(frame).panes[0].rows)
        misses.append(np.sum((made - inputs) ** 2) / len(inputs))
        assert misses[-1] == approx(frame.selected.value, rel=0.3)
    assert misses[1] < misses[0] / 2


def test_the_table_stands_beside_the_paper_s_which_is_named():
    frame = finished("momenta")
    last = next(strip.text for strip in frame.picture.strips if "0.999" in strip.text).split()
    nag, hb = frame.answer(MomentumSweep()).cells[-2:]
    assert [float(last[place]) for place in (1, 3, 4, 6)] == approx(
        [nag.error, 0.074, hb.error, 0.10], rel=0.01
    )
    assert "Sutskever et al. (2013), a far larger run" in frame.picture.caption[0].plain
    paper = [row[3].text for row in VIEWS["momenta"].figure(frame).panes[0].rows[1:]]
    assert [*map(float, paper)] == [0.48, 0.16, 0.096, 0.091, 0.074]


@pytest.mark.parametrize("error", [1.234e-7, 0.001234, 0.01234, 1.2, 123.4, 1.234e7])
def test_the_table_s_columns_stay_apart_and_an_alpha_at_the_edge_is_marked(error):
    cells = tuple(Cell(*cell, 0.05, error, (error,), 0.074, True) for cell in CELLS)
    row = table_lines(momenta.table_of(Errors(cells, (0.05, 0.1, 0.2), 1, 0.999)))[-1].plain
    beta, ours, alpha, paper, *_ = row.split()
    assert (beta, float(ours), alpha, paper, len(row)) == (
        "0.999",
        approx(error, rel=0.01),
        "α=0.05↓",
        "0.074",
        50,
    )
