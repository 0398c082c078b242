"""Every view, and every mark with any values at all, through the painter of cells and the one for paper."""

import io
import re
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text
from pytest import approx

from problems import Experiment, InputError, Method, Problem
from problems.documents.preparing import prepared
from problems.experiments.display import Display, Document, Ghost
from problems.figures import palette
from problems.figures.figure import Axis, Column, Excuse, Figure, Gallery, ImageRow, Plot, Prose, Table
from problems.figures.marks import Contours, Graph, HeatMap, Label, Level, Line, Markers, Role, Shade
from problems.figures.viewport import Viewport
from problems.figures.words import Span, spans
from problems.methods import RULES
from problems.printing.paper import house_style, printed
from problems.printing.size import ONE_COLUMN, Size
from problems.views import SHOWN, finished_figure
from tests.problems.test_autoencoder import TINY
from tui.painters.cells import paint
from tui.terminal.pictures.canvas import Canvas

VALLEY = Problem("quadratic-2d", angle=10)
NETWORK = Problem("autoencoder", **TINY)
WORDY = r"$\frac{$ a label that is forty letters wide"[:40]
SCENES = {
    **{
        name: (
            Experiment(NETWORK if view.for_networks else VALLEY, tol=0.01, iterations=30),
            Display(view=name),
        )
        for name, view in SHOWN.items()
    },
    "worst-case": (Experiment(VALLEY, tol=0.01, iterations=10), Display(view="worst-case")),  # 30 are dear
    "measured": (Experiment(Problem("hobbits"), [Method("gd")], tol=1e-3), Display(view="map", page=2)),
    "step": (Experiment(VALLEY, [Method("nag")]), Display(view="path", pause=1)),
    "graph": (Experiment(Problem("piecewise"), [Method("hb")], iterations=40), Display(view="path", pause=2)),
    "floors": (
        Experiment(Problem("worst-convex"), [Method("nag")]),
        Display(bounds=True, x_axis="log-steps"),
    ),
    "crowd": (
        Experiment(VALLEY, [*map(Method, RULES), Method("hb", alpha=1e300, label=WORDY)], iterations=50),
        Display(ghosts=tuple(Ghost(VALLEY, Method("gd", alpha=step)) for step in (0.1, 0.2))),
    ),
    "wide table": (
        Experiment(VALLEY, [Method("hb", beta=i / 10, label=WORDY[i:]) for i in range(5)], tol=0.5),
        Display(view="table"),
    ),
}


def figure_of(experiment, display):
    document = Document(experiment, display)
    return finished_figure(document, prepared(document), lambda share: None, (2, 5, 200))


@cache
def scene(name):
    return figure_of(*SCENES[name])


def on_paper(figure, size=ONE_COLUMN):
    """matplotlib's figure, and each text on it with its box."""
    with house_style():
        sheet = printed(figure, "a heading", size)
        sheet.set_dpi(144)
        FigureCanvasAgg(sheet).draw()
        texts = [each for each in sheet.findobj(Text) if each.get_visible() and each.get_text().strip()]
        hidden = [each for axes in sheet.axes if not axes.axison for each in axes.findobj(Text)]
        return sheet, [(each, each.get_window_extent()) for each in texts if each not in hidden]


@cache
def scene_on_paper(name, size):
    return on_paper(scene(name), size)


def squeezed(texts):
    return "".join("".join(texts).split())


def words_of(pane):
    """What any painter must show of it."""
    match pane:
        case Plot():
            return [mark.label for mark in pane.each(Line) if mark.role >= Role.MAIN]
        case Table():
            return [span.text for row in pane.rows for cell in row for span in spans(cell)]
        case Prose():
            return [span.text for words in pane.paragraphs for span in spans(words)]
        case Gallery():
            return [words for row in pane.rows for words in (row.label, row.note)]
    return [pane.reason]


@pytest.mark.filterwarnings("error:Glyph")
@pytest.mark.parametrize("name", SCENES)
def test_both_painters_show_what_the_view_drew(name):
    figure = scene(name)
    wanted = [words for pane in figure.panes for words in words_of(pane)]
    assert any(wanted) or name in ("map", "measured")
    strips = paint(figure, Viewport(), 100 if name == "theory" else 500, 70).strips
    in_cells = squeezed(strip.text for strip in strips)
    in_print = squeezed(text.get_text() for text, _ in scene_on_paper(name, ONE_COLUMN)[1])
    assert [words for words in wanted if squeezed(words) not in in_cells] == []
    wanted = [re.sub(r"^([A-Z]+) (\d+)$", r"\1, \2 step", words) for words in wanted]  # a count in the legend
    wanted += [
        title for pane in figure.panes if isinstance(pane, Plot) for title in (pane.x.title, pane.y.title)
    ]
    wanted += [span.text for words in figure.caption for span in spans(words) if not span.of_keys]
    assert [words for words in wanted if squeezed(words) not in in_print] == []


@pytest.mark.filterwarnings("error:Glyph")
@pytest.mark.parametrize("size", [ONE_COLUMN, Size(7)], ids=["column", "page"])
@pytest.mark.parametrize("name", SCENES)
def test_on_paper_all_words_are_readable_inside_the_page_and_apart(name, size):
    sheet, texts = scene_on_paper(name, size)
    assert sheet.get_size_inches()[0] == approx(size.width)
    assert min(text.get_fontsize() for text, _ in texts) >= 7
    assert [
        text for text, box in texts if not all(sheet.bbox.padded(1).contains(*each) for each in box.corners())
    ] == []
    cores = [(text, box.padded(-1)) for text, box in texts]
    assert [(a, b) for (a, one), (b, other) in combinations(cores, 2) if one.overlaps(other)] == []
    assert [
        text
        for text, box in texts
        if text in sheet.texts and any(box.overlaps(axes.bbox) for axes in sheet.axes)
    ] == []
    assert all(axes.get_xlabel() and axes.get_ylabel() for axes in sheet.axes if axes.axison)


def test_on_paper_no_two_curves_are_alike_in_black_and_white():
    samples = [
        each for each in scene_on_paper("crowd", ONE_COLUMN)[0].artists if each.get_linestyle() != "None"
    ]
    looks = {(each._unscaled_dash_pattern[1] or (), each.get_marker()) for each in samples}
    assert len(looks) == len(RULES) + 3


def test_on_paper_a_method_keeps_its_dashes_and_one_with_gaps_lies_over_a_solid_one():
    def drawn(*names):
        lines = (
            on_paper(figure_of(Experiment(VALLEY, [*map(Method, names)], iterations=5), Display()))[0]
            .axes[0]
            .lines
        )
        return {line.get_color(): (line._unscaled_dash_pattern[1] or (), line.get_zorder()) for line in lines}

    gd, hb, nag = (palette.LIGHT[colour] for colour in palette.CURVES[:3])
    every, alone = drawn("gd", "hb", "nag"), drawn("nag")
    assert alone[nag][0] == every[nag][0] != every[hb][0] != every[gd][0] == ()
    assert every[gd][1] < min(every[hb][1], every[nag][1])


def test_a_figure_has_the_size_asked_for_or_says_what_it_needs():
    assert on_paper(scene("modes"), Size(7, 5))[0].get_size_inches() == approx([7, 5])
    with pytest.raises(InputError, match=r"needs a height of \d") as refusal:
        on_paper(scene("theory"), Size(3, 2))
    on_paper(scene("theory"), Size(3, float(str(refusal.value).split()[-2])))


def test_the_printed_chart_has_the_run_its_ghost_and_its_bound():
    problem = Problem("quadratic-2d", kappa=4, x0=(1, 0))
    experiment = Experiment(problem, [Method("gd", alpha=0.1, label="_$a$")], metric="distance", iterations=9)
    display = Display(bounds=True, ghosts=(Ghost(problem, Method("gd", alpha=0.2)),))
    sheet, texts = on_paper(figure_of(experiment, display))
    for line, rate in zip(sheet.axes[0].lines, (0.8, 0.9, 0.9), strict=True):
        assert approx(np.array([np.arange(10), rate ** np.arange(10)])) == line.get_xydata().T
    assert {"_$a$ (α = 0.1)", "α=0.2", "_$a$: strongly convex bound"} <= {
        text.get_text() for text, _ in texts
    }


def test_the_printed_path_has_the_iterates_to_scale_and_the_step_s_arrows():
    experiment = Experiment(Problem("quadratic-2d"), [Method("hb", alpha=0.1, beta=0.5)], iterations=3)
    paths, step = on_paper(figure_of(experiment, Display(view="path", pause=1)))[0].axes
    assert any(
        line.get_xydata() == approx(np.array([[4, 4], [3.6, 2]]))
        for line in paths.lines
        if len(line.get_xdata()) == 2
    )
    across, up = np.diff(paths.transData.transform([[0, 0], [1, 1]]), axis=0)[0]
    assert across == approx(up)
    gradient, momentum = (line.get_xydata() for line in step.lines if len(line.get_xdata()) == 2)
    assert [*gradient.ravel(), *momentum[1]] == approx([0, 0, -0.36, -1, -0.56, -2], abs=1e-9)


def test_the_measured_map_s_shades_are_those_of_its_key():
    [heat] = scene("measured").panes[0].each(HeatMap)
    meanings = {shade.colours[0]: shade.meaning for shade in heat.key}
    shades = heat.field(np.array([6.0, 8, 11]), np.zeros(1))[0]  # α = 0.5/L, 1/L and 2.8/L: 5 steps, 1, never
    assert [meanings.get(heat.colours[shade]) for shade in shades] == ["≤8", "≤1", None]
    [name] = scene("measured").panes[0].each(Label)
    assert (name.words.text, *name.region(np.array([6.0, 8, 11]), np.zeros(1))[0]) == ("diverges", 0, 0, 1)


NUMBERS = st.floats() | st.floats(-3, 3)
POINTS = st.lists(st.tuples(NUMBERS, NUMBERS), max_size=6).map(lambda rows: np.reshape(rows, (-1, 2)).T)
WORDS = st.sampled_from(["", "a", WORDY, "球 é \x1b[31m"])
RED = palette.DANGER


def field_of(a, b):
    return lambda x, y: a * x + b * y[:, None] ** 2


@st.composite
def marks(draw):
    (x, y), flag, words = draw(POINTS), lambda: draw(st.booleans()), draw(WORDS)
    field = field_of(draw(NUMBERS), draw(NUMBERS))
    line = Line(
        x, y, RED, words, role=draw(st.sampled_from(Role)), wanders=flag(), dotted=flag(), arrow=flag()
    )
    symbol = draw(st.sampled_from(["", "●", "μ", "┴", "$"]))
    kinds = [
        line,
        Markers(x, y if flag() else None, RED, symbol, words, words, kept_in=flag(), lit=flag()),
        Graph(lambda at: field(at, np.ones(1))[0], RED),
        Level(draw(NUMBERS), words),
        HeatMap(lambda x, y: 1 * (field(x, y) > 0), (RED, palette.GOOD), words, (Shade((RED,), words),)),
        Contours(field, RED, draw(st.none() | NUMBERS), words, outline=flag()),
        Label(Span(words, RED), (lambda x, y: field(x, y) > 0) if flag() else None),
    ]
    return draw(st.lists(st.sampled_from(kinds), max_size=4))


def axes(scales):
    ends, fixed = st.none() | NUMBERS, st.sampled_from([None, "low", "high"])
    return st.builds(Axis, WORDS, ends, ends, st.sampled_from(scales), fixed_end=fixed)


PLOTS = st.builds(
    Plot,
    axes(["linear", "log", "count", "log-count", "seconds"]),
    axes(["linear", "log", "count"]),
    marks().map(tuple),
    WORDS,
    to_scale=st.booleans(),
    bare=st.booleans(),
    plotext=st.booleans(),
)
OTHERS = st.one_of(
    st.builds(Excuse, WORDS.filter(bool)),
    st.builds(Prose, st.tuples(WORDS, WORDS)),
    st.builds(Table, st.just((Column(), Column(True))), st.tuples(st.tuples(WORDS, WORDS))),
    st.builds(lambda value: Gallery((ImageRow("a", RED, "", np.full((2, 3, 3), value)),)), NUMBERS),
)
FIGURES = st.builds(
    Figure, st.lists(PLOTS | OTHERS, min_size=1, max_size=2).map(tuple), inset=st.none() | PLOTS
)


@settings(max_examples=400)
@given(FIGURES, st.integers(0, 120), st.integers(0, 30), st.booleans())
def test_no_figure_makes_the_painters_of_cells_and_pixels_fail(figure, width, height, thick):
    canvas = Canvas("sixel", (5, 9), False, 16, (300, 300))
    picture = paint(figure, Viewport(), width, height, thick=thick, canvas=canvas)
    assert picture.excuse or [strip.cell_length for strip in picture.strips] == [width] * height


@pytest.mark.filterwarnings("ignore:Glyph")
@settings(max_examples=40)
@given(PLOTS, OTHERS, st.sampled_from([2, 3.4, 12]))
def test_no_figure_makes_the_printer_fail(plot, other, width):
    with house_style():
        sheet = printed(Figure((plot, other)), "", Size(width))
        sheet.savefig(io.BytesIO(), format="png", dpi=30)
    assert all(np.isfinite([*axes.get_xlim(), *axes.get_ylim()]).all() for axes in sheet.axes)
