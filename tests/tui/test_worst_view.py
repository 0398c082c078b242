"""The view of worst cases, the map's third page, and the key that runs what they show."""

import re

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, InputError, Method, Problem, run
from problems.experiments.display import Display, Document
from problems.figures.marks import Line, Markers
from problems.figures.words import spans
from problems.scenes import method_edits, problem_edits
from problems.views import VIEWS
from problems.worst import bracket, interior
from tests.tui.driving import press, running, screen_text
from tui.controls.reproduction import arguments_of
from tui.engine.engine import Engine, edit

CONVEX = Experiment(Problem(mu=0), [Method("gd")], iterations=30)


def opened(experiment, **display):
    engine = Engine(Document(experiment, Display(**{"view": "worst-case", "horizon": 5} | display)))
    engine.easels.resize(None, (70, 20))
    engine.playback.finish()
    return engine


def figure_of(engine, finished=True):
    while finished and (engine.racing or any(study in engine.frame().pending for study in needed(engine))):
        engine.work()
    return VIEWS[engine.setup.view].figure(engine.frame())


def needed(engine):
    return VIEWS[engine.setup.view].needs(engine.setup, engine.objective).studies


def curves(figure):
    """By their legends, less the value at the horizon."""
    return {
        re.sub(r" .+ at worst", " at worst", each.legend or each.label): each.y
        for each in figure.panes[0].marks
        if isinstance(each, Line | Markers)
    }


def caption(figure):
    return " ".join("".join(span.text for span in spans(words)) for words in figure.caption)


def test_the_early_steps_come_first_and_the_curve_follows_the_keys(monkeypatch):
    monkeypatch.setattr(bracket, "_answers", {})
    engine, known = opened(CONVEX), []
    while not known or known[-1] < 6:
        values = curves(figure_of(engine, finished=False))["GD at worst (α = 1/L)"]
        known.append(int(np.isfinite(values).sum()))
        assert values[: known[-1]] == approx(1 / (4 * np.arange(known[-1]) + 2), rel=1e-5)
        engine.work()
    assert known[0] < 6
    edit(method_edits.nudge_alpha, 1)(engine)
    assert curves(figure_of(engine))["GD at worst (α = 1.1/L)"][5] == approx(1 / 24, rel=1e-5)


@pytest.mark.parametrize("metric", ["gap", "distance", "grad_norm"])
@pytest.mark.parametrize("name", ["gd", "nag", "silver", "ogm-g"])
def test_the_run_lies_under_the_worst_quadratic_and_the_bound_over_the_worst_case(name, metric):
    problem = Problem("quadratic-2d", mu=3, L=20, x0=(0.1, 7))
    drawn = curves(figure_of(opened(Experiment(problem, [Method(name)], metric=metric, iterations=5))))
    here, quadratic, worst, bound = (
        next((values for key, values in drawn.items() if word in key), np.inf)
        for word in ("here", "quadratic", "at worst", "bound")
    )
    assert here[0] == approx(quadratic[0], rel=0.01)
    assert np.all((here <= quadratic * (1 + 1e-9)) & (quadratic <= worst))
    assert not np.any(worst > bound * (1 + 1e-5))


def test_a_run_that_it_does_not_cover_is_left_out():
    for experiment in (
        Experiment(Problem(noise=0.1), [Method("gd")]),
        Experiment(Problem("worst-cycle"), [Method("hb")], iterations=9),
        Experiment(Problem(kappa=10), [Method("ogm-g")]),
    ):
        assert [key for key in curves(figure_of(opened(experiment, horizon=3))) if "here" in key] == []


def test_an_open_bracket_shows_both_ends_and_no_value_without_a_proof_is_a_line(monkeypatch):
    for most in (1, 4):
        monkeypatch.setattr(interior, "MOST_ITERATIONS", most)
        monkeypatch.setattr(bracket, "_answers", {})
        figure = figure_of(opened(CONVEX))
        drawn = curves(figure)
        assert drawn["GD at least"][-1] < 1 / 22
        assert not drawn["GD at worst (α = 1/L)"][5] < 1 / 22
        assert ("leaves ≥" in caption(figure)) == np.isnan(drawn["GD at worst (α = 1/L)"][5])
        assert "leaves ≥" in caption(figure) or " to " in caption(figure)


def test_what_has_no_worst_case_says_why():
    assert "needs an L" in figure_of(opened(Experiment(Problem("rosenbrock"), iterations=5))).excuse
    assert "convex" in figure_of(opened(Experiment(Problem("pl-1d"), iterations=5))).excuse
    assert "it searches" in figure_of(opened(Experiment(methods=[Method("cg")]))).excuse
    assert "No worst case for CG" in caption(
        figure_of(opened(Experiment(methods=[Method("gd"), Method("cg")])))
    )
    engine = opened(Experiment(methods=[Method("cg")]))
    with pytest.raises(InputError, match="not fixed"):
        engine.meet_adversary()
    assert engine.setup.problem.name == "quadratic"


def test_the_adversary_stays_while_the_method_moves_and_its_command_line_gives_it_again(document):
    engine = opened(Experiment(Problem(kappa=10), [Method("hb", beta=0.5), Method("nag")], metric="distance"))
    worst = next(values for key, values in curves(figure_of(engine)).items() if key.startswith("HB at worst"))
    engine.meet_adversary()
    assert (engine.setup.view, engine.objective.kappa) == ("path", 10)
    again = document("run", *arguments_of(engine.frame().document, engine.objective))
    assert again["runs"][0]["distance"][-1] == approx(worst[5], rel=1e-5)
    function = engine.objective
    edit(method_edits.nudge_beta, -1)(engine)
    assert engine.objective is function
    with pytest.raises(InputError, match="built for one κ"):
        edit(problem_edits.nudge_kappa, 1)(engine)


async def test_the_keys():
    async with running(Experiment(methods=[Method("hb")], iterations=10)) as pilot:
        await press(pilot, "9")
        assert "HB 507" in screen_text(pilot)
        assert (await press(pilot, "left")).setup.horizon == 9
        await press(pilot, "right", "9")
        assert "507.1" in screen_text(pilot)
        frame = await press(pilot, "W", "end", computed=False)
        assert run(frame.setup.experiment).runs[0].gap[-1] == approx(507.0523, rel=1e-5)
        await press(pilot, "u", "3", "3", "3")
        assert "cycle through 3 points" in " ".join(screen_text(pilot).split())
        frame = await press(pilot, "W", "end", computed=False)
        assert (frame.setup.problem.name, frame.selected.period) == ("worst-cycle", 3)


def test_item_is_drawn_where_mu_is_lost_in_rounding():
    figure = figure_of(opened(Experiment(Problem(kappa=1e16, dim=2), [Method("item")], metric="distance")))
    assert curves(figure)["ITEM quadratic"] == approx(np.ones(6))  # it cannot move along μ
