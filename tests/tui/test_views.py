"""The views, drawn by the engine with no screen."""

import re
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from problems import Experiment, InputError, Method, Problem
from problems.experiments.display import Document
from problems.figures import palette
from problems.figures.marks import Line
from problems.methods import RULES
from problems.methods.tuning import misfit
from problems.objectives import FAMILIES, build
from problems.scenes import chart_edits, method_edits, problem_edits
from problems.studies import kappa_sweep
from problems.studies.size_sweep import SizeSweep
from problems.views import VIEWS
from problems.views.path.plane import OFFSETS
from tests import reference
from tests.problems.test_autoencoder import TINY
from tui.engine.engine import Engine, edit

SMALL, LARGE = (52, 11), (122, 23)  # of the view, on screens of 80×24 and 160×45
BRAILLE = re.compile("[\u2801-\u28ff]")
VALLEY = Problem("quadratic-2d")
KINKED = {"least-absolute", "worst-nonsmooth"}
FIXED = {"formula", "line-fit", "hobbits", "piecewise", "pl-1d", "pl-2d", "rosenbrock"}
BUILT_AGAINST = {"worst-case", "worst-cycle"}
NO_CLASS = {*KINKED, "pl-1d", "pl-2d", "rosenbrock"}
NO_FIXED_STEPS = {"steepest", "flow", "nag-restart", "cg", "adagrad", "rmsprop", "adam"}


def showing(view, problem=None, methods=("gd", "hb", "nag"), size=SMALL, **stopping):
    methods = [Method(each) if isinstance(each, str) else each for each in methods]
    engine = Engine(Document(Experiment(problem or Problem(), methods, **stopping)))
    engine.easels.resize(None, size)
    engine.playback.finish()
    if view != engine.setup.view:
        engine.show(view)
    return engine


def finished(engine):
    while engine.racing:
        engine.work()
    return engine.frame()


def lines_of(engine):
    return [strip.text.replace("\xa0", " ") for strip in finished(engine).picture.strips]


def text_of(engine):
    return "\n".join(lines_of(engine))


def caption_of(engine):
    return " ".join(sentence.plain for sentence in finished(engine).picture.caption)


def place_of(engine, symbol):
    return next((line.index(symbol), row) for row, line in enumerate(lines_of(engine)) if symbol in line)


def is_excused(view, family, method):
    if (family == "autoencoder") != (view in ("images", "momenta")):
        return view not in ("convergence", "theory")
    return {
        "map": method not in ("gd", "hb", "nag") or family in {*KINKED, "pl-2d", "rosenbrock"},
        "modes": family in {*KINKED, "pl-2d", *BUILT_AGAINST},
        "growth": family in FIXED | BUILT_AGAINST,
        "worst-case": family in NO_CLASS or method in NO_FIXED_STEPS,
    }.get(view, False)


@pytest.mark.parametrize("method", RULES)
@pytest.mark.parametrize("family", FAMILIES)
def test_every_view_draws_every_method_on_every_problem_or_says_why_not(family, method, monkeypatch):
    # The κ table, which no view here shows, would take a turn at every frame.
    monkeypatch.setattr(kappa_sweep, "DEFAULT_KAPPAS", (10.0,))
    for limit in ("STEPS_IF_STRONGLY_CONVEX", "STEPS_OTHERWISE"):
        monkeypatch.setattr(kappa_sweep, limit, 12)
    problem = Problem(family, **TINY) if family == "autoencoder" else Problem(family, dim=4)
    if reason := misfit(Method(method), build(problem)):
        engine = showing("convergence", problem, [])
        edit(method_edits.select, list(RULES).index(method))(engine)
        with pytest.raises(InputError, match=reason):
            edit(method_edits.toggle)(engine)
        return
    engine = showing("convergence", problem, [method], iterations=12)
    edit(chart_edits.toggle_bounds)(engine)
    engine.adopt(replace(engine.setup, horizon=3))
    for view in [*list(VIEWS)[1:], "convergence"]:
        engine.show(view)
        while view == "worst-case" and "solving" in engine.frame().picture.hint:
            engine.work()
        for size, step in ((SMALL, 12), (LARGE, 3)):
            engine.easels.resize(None, size)
            engine.playback.pause_at(step)
            picture = finished(engine).picture
            if is_excused(view, family, method):
                assert not picture.strips
                assert 0 < len(picture.excuse) <= SMALL[0] * (3 if view == "worst-case" else 1)
            else:
                assert [len(strip.text) for strip in picture.strips] == [size[0]] * size[1], picture.excuse
                labelled = any(RULES[method].label in strip.text for strip in picture.strips)
                assert labelled or view in ("growth", "momenta")


def test_a_bound_is_drawn_until_alpha_passes_its_limit():
    engine = showing("convergence", methods=[Method("gd", alpha="1/L")], size=LARGE)
    edit(chart_edits.toggle_bounds)(engine)
    assert {"convex bound", "PL bound"} <= set(re.findall(r"\w+ bound", text_of(engine)))
    edit(method_edits.nudge_alpha, +1)(engine)
    assert "bound" not in text_of(engine)
    assert "✗ smooth, convex, PL: needs α ≤ 1/L, not 1.1/L." in caption_of(engine)
    assert "strongly convex: on ‖x − x*‖ (press m)" in caption_of(engine)


def test_asking_for_bounds_goes_to_the_metric_that_has_one():
    engine = showing("map")
    edit(chart_edits.toggle_bounds)(engine)
    assert finished(engine).goal.metric == "distance"
    assert "Polyak bound" in text_of(engine)


@pytest.mark.parametrize(
    ("problem", "method", "labels"),
    [
        (Problem(), Method("hb", alpha=0.1, beta=0.9), ["HB average", "average bound"]),
        (Problem("worst-nonsmooth"), Method("subgradient"), ["SUB best", "convex bound", "floor"]),
        (Problem("worst-convex"), Method("nag"), ["convex bound", "floor", "◆"]),
    ],
)
def test_a_bound_comes_with_the_quantity_that_it_bounds(problem, method, labels):
    engine = showing("convergence", problem, [method], LARGE)
    edit(chart_edits.toggle_bounds)(engine)
    assert [label for label in labels if label not in text_of(engine)] == []


def test_the_path_is_in_the_user_s_coordinates():
    turn = np.array([[3**0.5, -1], [1, 3**0.5]]) / 2
    A = turn @ np.diag([1, 5]) @ turn.T
    engine = showing(
        "path", Problem("quadratic-2d", angle=30), [Method("hb", alpha=0.3, beta=0.2)], iterations=9
    )
    expected = reference.iterates("hb", lambda x: A @ x, np.full(2, 4.0), 0.3, 0.2, 9)
    assert_allclose(finished(engine).selected.series.record[OFFSETS], expected, atol=1e-12)


def test_in_many_dimensions_the_path_follows_the_extreme_eigendirections():
    engine = showing("path", methods=[Method("gd", alpha=1.5)], iterations=5)
    offsets = finished(engine).selected.series.record[OFFSETS]
    assert_allclose(offsets[1:] / offsets[:-1], [[1 - 0.015, 1 - 1.5]] * 5)
    assert all(name in text_of(engine) for name in ("flattest λ=0.01", "steepest λ=1"))


@pytest.mark.parametrize("problem", [VALLEY, Problem("rosenbrock"), Problem(), Problem("logistic", dim=5)])
def test_a_click_puts_the_start_under_the_mouse_and_the_frame_stays(problem):
    engine = showing("path", problem, iterations=20)
    optimum, axis = place_of(engine, "*"), lines_of(engine)[-1]
    engine.point(12, 2)
    assert (place_of(engine, "○"), place_of(engine, "*"), lines_of(engine)[-1]) == ((12, 2), optimum, axis)
    assert len(engine.setup.problem.x0) == engine.objective.origin.dim


def test_arrows_move_the_start_by_round_amounts():
    engine = showing("path", VALLEY)
    finished(engine)
    for move in ((-1, 0), (-1, 0), (0, 1)):
        engine.steer(*move)
    assert engine.setup.problem.x0 == (3.6, 4.2)
    engine.travel(-1)
    assert engine.setup.problem.x0 == (3.6, 4)


@pytest.mark.parametrize("name", ["hb", "nag"])
@pytest.mark.parametrize(("beta", "betas"), [(0.6, [0.6] * 4), ("k/(k+3)", [0, 1 / 4, 2 / 5, 3 / 6])])
def test_a_paused_step_is_its_gradient_and_its_momentum(name, beta, betas):
    engine = showing("path", VALLEY, [Method(name, alpha=0.1, beta=beta)], iterations=9)
    engine.playback.pause_at(3)
    gradient = np.array([1, 5]).__mul__
    previous, here = reference.iterates(name, gradient, np.full(2, 4.0), 0.1, betas, 3)[-2:]
    push = betas[3] * (here - previous)
    expected = [push, -0.1 * gradient(here + push)] if name == "nag" else [-0.1 * gradient(here), push]
    assert_allclose(
        [
            np.diff([arrow.x, arrow.y])[:, 0]
            for arrow in VIEWS["path"].figure(finished(engine)).inset.each(Line)
        ],
        expected,
    )
    assert "step 3 → 4" in text_of(engine)
    assert ("look-ahead" in text_of(engine)) == (name == "nag")


def test_the_map_names_its_regions_and_a_click_sets_alpha_and_beta():
    engine = showing("map", methods=[Method("hb", alpha=0.2, beta=0.1)], size=LARGE)
    for name in ("creeps", "ripples", "zigzag", "diverges"):
        column, row = place_of(engine, name)
        engine.point(column + 3, row)
        assert re.search(f": (the (slowest|steepest) mode )?{name}", caption_of(engine))
        assert place_of(engine, "●") == (column + 3, row)
        assert finished(engine).selected.diverging == (name == "diverges")


def test_a_click_on_the_optimum_lands_on_it_exactly():
    for name, beta in (("hb", 81 / 121), ("nag", (301**0.5 - 2) / (301**0.5 + 2))):
        engine = showing("map", methods=[Method(name, alpha=0.2, beta=0.1)])
        finished(engine)
        engine.point(
            *next((line.index("*"), row) for row, line in enumerate(lines_of(engine)) if "*" in line)
        )
        assert finished(engine).selected.tuning.beta == approx(beta)
        assert "That is the best" in caption_of(engine)


def test_the_map_says_when_it_is_only_a_quadratic_s():
    words = "a quadratic with the same μ and L"
    assert words in caption_of(showing("map", Problem("piecewise"), iterations=5))
    assert words not in caption_of(showing("map"))


def test_the_roots_meet_and_turn_complex_as_beta_rises():
    def rows_of_the_flattest_roots(beta):
        lines = lines_of(
            showing("modes", methods=[Method("hb", alpha=1, beta=beta)], problem=Problem(kappa=4))
        )
        return [row for row, line in enumerate(lines) for symbol in line if symbol == "μ"]

    real, meeting, turned = map(rows_of_the_flattest_roots, (0.05, 0.25, 0.9))  # they meet at (1 − √(αμ))²
    assert (len(real), len(set(real)), len(meeting), len(set(turned))) == (2, 1, 1, 2)


def test_the_error_picture_shows_flat_modes_fading_last():
    engine = showing("modes", methods=[Method("gd", alpha="1/L")], iterations=50)
    engine.show("modes")
    strips = finished(engine).picture.strips
    top, bottom = (next(iter(strips[row].crop(48, 49))).style.bgcolor.name for row in (1, 8))
    assert (top, bottom) == (palette.HEAT[0], palette.HEAT[-2])  # 0⁵⁰, and 0.99⁵⁰ = 0.6


def test_small_screens_page_through_all_six_mode_pictures():
    engine = showing("modes")
    seen = ""
    for _ in range(3):
        seen += text_of(engine)
        engine.show("modes")
    whole = text_of(showing("modes", size=LARGE))
    for words in ("spectrum", "error by λ", "rate against λ", "two roots", "NAG β(1−αλ)", "HB β", "sum 3.02"):
        assert words in seen
        assert words in whole


def test_theory_shows_the_verdicts_and_how_close_the_run_comes():
    text = text_of(showing("theory", Problem("quadratic-2d", x0=(0, 1)), ["hb"]))
    assert "✓ Polyak: ‖x − x*‖ ≤ (1 + (1+ρ)k)·ρᵏ·R" in text
    assert "reaches 100% of it" in text
    assert "✗ average: needs α ≤ (1−β)/L" in text


@pytest.mark.parametrize(
    ("problem", "marked"),
    [
        (Problem(), "smooth strongly convex"),
        (Problem(mu=0), "smooth convex"),
        (Problem("pl-1d"), "smooth non-convex"),
        (Problem("worst-nonsmooth"), "non-smooth convex"),
    ],
)
def test_theory_marks_the_problem_s_class(problem, marked):
    assert (
        re.findall(r"▸ (.*?)  ", text_of(showing("theory", problem, size=LARGE, iterations=5)))
        == [marked] * 2
    )


def test_steps_follow_kappa_and_not_n():
    engine = showing("growth", Problem(spectrum="uniform"), ["gd", "hb"])
    for kappa, predicted in ((100, 691), (1000, 6908)):
        edit(problem_edits.set_kappa, kappa)(engine)
        while engine.computing:
            engine.work()
        sizes = engine.frame().answer(SizeSweep(engine.setup.race_on(engine.objective)))
        assert sizes.dims == (2, 5, 10, 20, 50, 60, 100, 200, 500)
        assert sizes.counts[0][0] == predicted  # with n = 2, both modes shrink at the worst rate
        assert all(0.7 * predicted < count <= predicted for count in sizes.counts[0])
    assert text_of(engine).count("GD") == text_of(engine).count("▲") == 2
