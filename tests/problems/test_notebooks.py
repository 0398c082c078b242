"""Results as a notebook meets them: plotted, shown and turned into columns."""

import io
import pickle
from dataclasses import asdict, replace
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image
from pytest import approx

from problems import Experiment, InputError, Method, Problem, kappa_table, run, tune, worst_case
from problems.views import SHOWN

LABEL = r"_<b>&$\x$</b>"
# At α = 1/L the stiff coordinate is gone in a step, and the other shrinks by 1 − 1/κ.
VALLEY = Experiment(
    Problem("quadratic-2d", kappa=4, x0=(1, 0)),
    [Method("gd", alpha="1/L", label=LABEL), Method("hb")],
    metric="distance",
    iterations=10,
)


def words_of(figure):
    return " ".join(each.get_text() for each in figure.findobj(matplotlib.text.Text))


@pytest.mark.parametrize("view", [name for name, view in SHOWN.items() if not view.for_networks])
def test_every_view_is_a_figure_that_names_its_problem(view, monkeypatch):
    monkeypatch.setattr("problems.studies.kappa_sweep.DEFAULT_KAPPAS", (10, 100))
    figure = run(VALLEY).plot(view=view, horizon=2)
    assert isinstance(figure, Figure)
    assert "κ=4" in words_of(figure)


def test_a_figure_shows_itself_at_its_size_whatever_the_user_s_settings():
    with matplotlib.rc_context({"text.usetex": True}):
        content, shown = run(VALLEY).plot(size=(4, 3))._repr_png_()
        assert matplotlib.rcParams["text.usetex"]
    assert Image.open(io.BytesIO(content)).size == (2 * shown["width"], 1.5 * shown["width"])


def test_a_plot_goes_into_the_given_axes_with_its_numbers_and_labels():
    figure = Figure()
    left, right = figure.subplots(1, 2)
    assert run(VALLEY).plot(ax=right) is figure
    [gd] = [line for line in right.lines if line.get_label().startswith(LABEL) and len(line.get_xdata()) > 1]
    assert gd.get_ydata() == approx(0.75 ** gd.get_xdata())
    assert (right.get_yscale(), len(left.lines), len(figure.axes)) == ("log", 0, 2)
    assert LABEL in words_of(right.get_legend())
    figure.savefig(io.BytesIO())  # as LaTeX, the label would fail


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"view": "paths"}, "did you mean 'path'"),
        ({"view": "theory", "ax": Figure().subplots()}, "not one plot"),
        ({"ax": Figure().subplots(2)}, "one matplotlib Axes"),
        ({"view": "images"}, "Only the autoencoder"),
        ({"page": 2}, "page must be"),
        ({"select": 3}, "select must be"),
        ({"size": 5}, "a width and a height"),
        ({"size": (500, 400)}, "from 2 to 40"),
    ],
)
def test_a_plot_that_cannot_be_made_says_why(asked, cause):
    with pytest.raises(InputError, match=cause):
        run(VALLEY).plot(**asked)


def test_a_result_is_plotted_from_the_data_that_it_ran_on(write):
    result = run(Experiment(Problem(matrix=write("1,0\n0,4\n")), iterations=3))
    write("1,0\n0,900\n")
    assert "κ=4" in words_of(result.plot())


def test_a_result_is_still_plain_values():
    result = run(Experiment(Problem(formula="cosh(x)", x0=1), iterations=3))
    assert list(asdict(result)) == ["problem", "metric", "tol", "runs"]
    assert "cosh(x)" in words_of(pickle.loads(pickle.dumps(result)).plot())
    with pytest.raises(InputError, match="that run has returned"):
        replace(result, runs=()).plot()


RESULTS = {
    "run": lambda: run(replace(VALLEY, iterations=900)),
    "trace": lambda: run(replace(VALLEY, iterations=900)).runs[0],
    "table": lambda: kappa_table(replace(VALLEY, iterations=None), range(2, 60)),
    "worst": lambda: worst_case(VALLEY.methods, iterations=2),
    "tune": lambda: tune(replace(VALLEY, methods=VALLEY.methods[:1])),
}


@pytest.mark.parametrize("make", RESULTS.values(), ids=RESULTS)
def test_every_result_is_shown_briefly_with_labels_as_text_and_has_columns(make):
    result = make()
    assert len(repr(result)) < 1000
    assert repr(LABEL)[1:-1] in repr(result) or LABEL in repr(result)
    page = ElementTree.fromstring(result._repr_html_())
    assert LABEL in [cell.text for cell in page.iter()]
    columns = result.columns()
    assert columns["label"][0] == LABEL
    assert len({len(column) for column in columns.values()}) == 1


def test_the_parts_of_a_large_result_are_brief_too():
    result = run(Experiment(Problem(spectrum="uniform", dim=900), iterations=900))
    assert max(len(repr(each)) for each in (result.runs, result.problem, result.runs[1].bounds)) < 500


def test_columns_have_the_numbers_of_theory():
    steps = run(VALLEY, every=5).columns()
    assert (steps["method"], steps["k"]) == (["gd"] * 3 + ["hb"] * 3, [0, 5, 10] * 2)
    assert steps["distance"][:3] == approx(0.75 ** np.array([0, 5, 10]))
    assert run(Experiment(Problem(formula="x"), iterations=1)).columns()["gap"] == [None] * 6
    table = kappa_table(Experiment(methods=[Method("gd")], tol=0.1), [10, 100]).columns()
    assert (table["kappa"], table["predicted"]) == ([10, 100], [12, 116])
    assert worst_case([Method("gd")], mu=0, iterations=2).columns()["upper"] == approx([1 / 10])
