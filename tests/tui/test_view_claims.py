"""What Theory, Modes and Path say, checked against runs and plain arithmetic over a grid of settings."""

import re
from copy import copy
from itertools import product

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem, run
from problems.documents.preparing import prepared
from problems.experiments.display import Display, Document
from problems.figures.marks import Line, Markers
from problems.figures.viewport import Viewport
from problems.figures.words import spans
from problems.objectives import FAMILIES, build
from problems.views import finished_figure
from tests.tui.test_painters import on_paper
from tests.tui.test_views import SMALL, finished, showing, text_of
from tui.painters.cells import paint

NUMBER = r"-?\d+(?:\.\d+)?(?:e-?\d+)?"
SMOOTH = [
    Problem(dim=6, kappa=20),
    Problem("quadratic-2d", angle=30),
    Problem("hobbits"),
    Problem("piecewise"),
    Problem("pl-1d"),
    Problem("logistic", dim=3, mu=0.01),
    Problem("worst-convex", dim=8),
]


def figure_of(problem, method, steps=12, **display):
    document = Document(Experiment(problem, [method], iterations=steps), Display(**display))
    return finished_figure(document, prepared(document), lambda share: None)


def plain(*words):
    return " ".join("".join(span.text for span in spans(each)) for each in words)


def numbers(words):
    return [float(each) for each in re.findall(NUMBER, plain(words))]


def number_after(start, text):
    return float(re.search(f"{start} ({NUMBER})", text)[1])


def lemma(problem, method, pause=None, steps=12):
    return figure_of(problem, method, steps, view="path", page=2, pause=pause)


@pytest.mark.parametrize("problem", SMOOTH, ids=lambda problem: problem.name)
def test_the_parabola_lies_above_f_and_the_step_keeps_its_promise(problem):
    L = build(problem).L
    for share, k in product([0.3, 1, 1.7, 2.4], [0, 1, 3]):
        method = Method("gd", alpha=share / L)
        (gd,) = run(Experiment(problem, [method], iterations=12)).runs
        if (figure := lemma(problem, method, k)).excuse:
            assert gd.grad_norm[k] < 1e-7
            continue
        (plot,), said = figure.panes, plain(*figure.caption)
        (parabola, f), depth, fall = plot.each(Line), gd.grad_norm[k] ** 2 / (2 * L), gd.f[k] - gd.f[k + 1]
        assert parabola.y == approx(depth * ((parabola.x - 1) ** 2 - 1))
        assert np.all(f.y <= parabola.y + 1e-9 * depth)
        assert (plot.each(Markers)[-1].x, plot.each(Markers)[-1].y) == approx((share, -fall))
        assert number_after("falls by" if fall > 0 else "rises by", said) == approx(abs(fall), rel=0.01)
        assert ("minimises" in said, "no fall" in said) == (share == 1, share > 2)
        if share < 2:
            assert number_after("a fall of", said) == approx(depth * share * (2 - share), rel=0.01)
            assert fall >= depth * share * (2 - share) * (1 - 1e-9)


@pytest.mark.parametrize("problem", SMOOTH, ids=lambda problem: problem.name)
def test_late_in_a_run_rounding_never_passes_for_a_wrong_l(problem):
    for k in (10, 30, 60, 100, 300, 1500):
        figure = lemma(problem, Method("gd", alpha="0.9/L"), k, 1500)
        assert "rounding" in figure.excuse or plain(figure.caption[0]).startswith("Descent lemma")


@pytest.mark.parametrize(
    ("problem", "method"),
    [(Problem(), Method("hb")), (Problem(), Method("steepest")), (Problem(noise=0.1), Method("gd"))],
)
def test_a_step_off_the_gradient_s_line_is_not_marked(problem, method):
    figure = lemma(problem, method, 2)
    assert [each.symbol for each in figure.panes[0].each(Markers)] == ["○", "◆"]
    assert "not marked" in plain(*figure.caption)


@pytest.mark.parametrize("problem", [Problem("rosenbrock"), Problem("least-absolute", dim=3)])
def test_without_an_l_there_is_no_parabola(problem):
    assert "needs an L-smooth f" in lemma(problem, Method("gd")).excuse


@pytest.mark.parametrize(("formula", "start"), [("x^2+3*sin(x)^2", 2.5), ("x^4+x^2", 1), ("sqrt(1+x^2)", 3)])
def test_an_estimated_l_promises_nothing(formula, start):
    figure = lemma(Problem("formula", formula=formula, x0=(start,)), Method("gd", alpha=0.01))
    if not figure.excuse:
        parabola, f = figure.panes[0].each(Line)
        assert not np.any(f.y > parabola.y + 1e-5)
        assert "promised" not in plain(*figure.caption)
    assert re.search("no global L|only an estimate|is cut", figure.excuse or plain(figure.caption[0]))


def test_the_parabola_is_cut_where_l_is_too_small():
    experiment = Experiment(Problem("piecewise", x0=(1,)), [Method("gd")], iterations=1)
    document = Document(experiment, Display(view="path", page=2))
    objective = copy(prepared(document))
    objective.L = 20.0  # f″ is 1 right of x = 1, and 25 left of it
    figure = finished_figure(document, objective, lambda share: None)
    parabola, _ = figure.panes[0].each(Line)
    assert np.isnan(parabola.y[parabola.x > 0.01]).all()
    assert np.isfinite(parabola.y[parabola.x <= 0]).all()
    assert "is cut" in plain(figure.caption[0])


def test_a_click_on_the_lemma_moves_nothing():
    engine = showing("path", Problem("quadratic-2d"))
    engine.show("path")
    assert "parabola" in text_of(engine)
    engine.point(20, 4)
    assert engine.setup.problem.x0 is None


@pytest.mark.parametrize(("name", "kappa"), product(["hb", "nag"], [1, 5, 100, 1e6]))
def test_the_matrix_and_its_roots(name, kappa):
    problem = Problem("quadratic-2d", mu=2, L=2 * kappa)
    for share, beta in product([0.01, 0.7, 3.1], [-0.3, 0, 0.5, 0.98]):
        figure = figure_of(problem, Method(name, alpha=f"{share}/L", beta=beta), 1, view="modes", page=4)
        (table,) = figure.panes
        for column, step in ((1, share / kappa), (2, share)):
            m = beta if name == "hb" else beta * (1 - step)
            M = np.array([[1 + m - step, -m], [1, 0]])
            _, top, bottom, both, larger = (row[column] for row in table.rows)
            assert np.array([numbers(top), numbers(bottom)]) == approx(M, rel=0.005)
            z = np.sort_complex(np.linalg.eigvals(M))[::-1]
            assert numbers(both) == approx([z[0].real, z[0].imag or z[1].real], rel=0.005)
            assert numbers(larger) == approx([abs(z).max()], rel=0.005)
            if name == "hb" and beta > 0:
                inside = (1 - beta**0.5) ** 2 <= step <= (1 + beta**0.5) ** 2
                assert (abs(z).max() == approx(beta**0.5)) == inside
        assert paint(figure, Viewport(), *SMALL).strips
    if name == "hb":
        alpha, beta = number_after("² =", said := plain(table.notes[-1])), number_after("ρ² =", said)
        ends = (1 - beta**0.5) ** 2, (1 + beta**0.5) ** 2
        assert (2 * alpha, 2 * kappa * alpha) == approx(ends, rel=0.02)


def test_the_arrows_turn_pages_again_after_the_matrix_has_scrolled():
    engine = showing("modes", size=(40, 8))
    engine.steer(-1, 0)
    assert "↓" in finished(engine).picture.hint
    engine.show("modes")
    finished(engine)
    engine.steer(1, 0)
    assert engine.setup.page == 2


@pytest.mark.parametrize("problem", [*SMOOTH, Problem("least-absolute", dim=3)], ids=lambda each: each.name)
def test_theory_says_how_close_the_run_comes(problem):
    step = build(problem).safe_step
    for method in [
        *map(Method, ["gd", "hb", "nag"]),
        Method("gd", alpha=step),
        Method("hb", alpha=step / 3, beta=0.5),
    ]:
        (trace,) = run(Experiment(problem, [method], iterations=12)).runs
        said = plain(*figure_of(problem, method, view="theory").panes[0].paragraphs)
        shares = [
            (getattr(trace, bound.metric) / bound.values)[1:]
            for bound in trace.bounds
            if bound.kind == "upper"
        ]
        closest = [100 * np.nanmax(each) for each in shares if not np.isnan(each).all()]
        assert [*map(float, re.findall(f"reaches ({NUMBER})%", said))] == approx(closest, rel=0.01)
        assert said.count("✗") == len(trace.unmet)
        assert ("acceleration is local" in said) == (method.name == "hb")


@pytest.mark.filterwarnings("error:Glyph")
@pytest.mark.parametrize(("view", "page", "words"), [("path", 2, "parabola"), ("modes", 4, "twice")])
def test_the_further_pages_are_printed(view, page, words):
    figure = figure_of(Problem("quadratic-2d"), Method("hb"), view=view, page=page)
    assert any(words in text.get_text() for text, _ in on_paper(figure)[1])


@pytest.mark.parametrize("family", sorted({*FAMILIES} - {"autoencoder"}))
def test_the_further_pages_draw_or_say_why_not_whatever_the_parameters(family):
    extreme = [Method("gd", alpha=1e300), Method("hb", alpha=1e-300, beta=-1), Method("nag", alpha=50)]
    for method in [*extreme, Method("nag", beta="lambda"), Method("adam"), Method("hb", alpha="exact")]:
        for view, page in (("path", 2), ("modes", 4)):
            figure = figure_of(Problem(family, dim=3), method, 4, view=view, page=page, pause=3)
            picture = paint(figure, Viewport(), *SMALL)
            assert picture.strips or picture.excuse == figure.excuse != ""
            assert "nan" not in plain(*figure.caption) + "".join(strip.text for strip in picture.strips)
