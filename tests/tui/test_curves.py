"""Curves in cells: where they overlap, how fine a ghost is, and where their labels stand."""

import re
from contextvars import copy_context
from itertools import combinations, groupby

import numpy as np
import pytest

from problems.figures import palette
from problems.figures.figure import Axis, Figure, Plot
from problems.figures.marks import Level, Line, Role
from problems.figures.viewport import Viewport
from tui.painters.cells import paint
from tui.painters.plotext_plot import PlotextPlot
from tui.terminal.dots import BRAILLE, DOT_BITS, QUADRANTS
from tui.terminal.style_codes import COLOURLESS

X = np.linspace(0, 1, 300)
GD, HB, NAG = palette.CURVES[:3]
BOTH_PAINTERS = pytest.mark.parametrize("plotext", [True, False], ids=["plotext", "arrays"])


def painted(marks, size=(52, 19), plotext=True, thick=False):
    plot = Plot(Axis("x", 0, 1, symbol="x"), Axis("y", 0, 1), tuple(marks), plotext=plotext)
    return paint(Figure((plot,)), Viewport(), *size, thick=thick)


def inked(picture):
    """The character and the colour of each cell of a curve, by column and row."""
    cells = {}
    for row, strip in enumerate(picture.strips):
        for column, (character, style) in enumerate(
            (each, part.style) for part in strip for each in part.text
        ):
            if ord(character) >> 8 == BRAILLE >> 8 or character in QUADRANTS[1:]:
                cells[column, row] = character, style.color.name
    return dict(sorted(cells.items()))


def dots_of(picture):
    return [
        (2 * column + across, 4 * row + down)
        for (column, row), (character, _) in inked(picture).items()
        for down, across in np.argwhere(DOT_BITS & ord(character))
    ]


def place_of(picture, label):
    """Its first column and its row."""
    rows = (strip.text.replace("\xa0", " ") for strip in picture.strips)
    [place] = [(found.start(), row) for row, text in enumerate(rows) for found in re.finditer(label, text)]
    return place


@BOTH_PAINTERS
@pytest.mark.parametrize("thick", [False, True], ids=["fine", "thick"])
@pytest.mark.parametrize("colours", [(GD, HB), (GD, HB, NAG), (palette.BOUND, GD)])
@pytest.mark.parametrize("y", [0.5 + 0 * X, 1 - X, np.exp(-9 * X)], ids=["level", "straight", "bent"])
def test_identical_curves_take_turns_in_short_dashes(y, colours, thick, plotext):
    lines = [Line(X, y, each, role=Role.BOUND if each == palette.BOUND else Role.MAIN) for each in colours]
    cells = inked(painted(lines, plotext=plotext, thick=thick))
    assert cells.keys() == inked(painted(lines[:1], plotext=plotext)).keys()
    dashes = [(colour, len(list(run))) for colour, run in groupby(colour for _, colour in cells.values())]
    assert [colour for colour, _ in dashes] == [colours[i % len(colours)] for i in range(len(dashes))]
    assert max(length for _, length in dashes) <= 4


def test_identical_paths_take_turns():
    x, y = 0.5 + 0.4 * X * np.array([np.cos(12 * X), np.sin(12 * X)])
    cells = inked(painted([Line(x, y, each, wanders=True) for each in (GD, HB)], plotext=False))
    assert np.mean([colour == GD for _, colour in cells.values()]) == pytest.approx(0.5, abs=0.1)


def test_a_zigzag_over_another_stays_whole():
    wide, narrow = (
        Line(np.linspace(0, 1, turns), 0.5 + reach * (-1) ** np.arange(turns), colour, wanders=True)
        for turns, reach, colour in ((31, 0.5, GD), (23, 0.2, HB))
    )
    assert (
        inked(painted([narrow], plotext=False)).items()
        < inked(painted([wide, narrow], plotext=False)).items()
    )


@BOTH_PAINTERS
@pytest.mark.parametrize("slope", [-3, -1, 0.6, 1, 8])
def test_a_crossing_leaves_the_front_curve_whole_and_the_other_as_it_was(slope, plotext):
    back, front = Line(X, 0.5 + slope * (X - 0.5), GD), Line(X, 0.6 - 0.2 * X, HB)
    apart = [inked(painted([each], plotext=plotext)) for each in (back, front)]
    together = inked(painted([back, front], plotext=plotext))
    assert {at: colour for at, (_, colour) in together.items()} == {
        at: colour for at, (_, colour) in (apart[0] | apart[1]).items()
    }


def test_the_chart_s_curves_are_plotext_s_own_dots(monkeypatch):
    line = Line(X, np.exp(-3 * X) * (0.8 + 0.2 * np.cos(40 * X)), GD)
    woven = inked(painted([line]))
    monkeypatch.setattr(PlotextPlot, "_weave", lambda chart, strokes: strokes)
    assert woven == inked(painted([line])) != {}


@BOTH_PAINTERS
@pytest.mark.parametrize("points", [2, 37, 5000])
@pytest.mark.parametrize("slope", [0.1, 0.43, 0.69, 0.9, 3])
def test_a_straight_ghost_has_one_dot_to_a_column_or_row_and_no_gap(slope, points, plotext):
    x = np.linspace(0, 1, points)
    dots = np.array(
        dots_of(painted([Line(x, 1 - slope * x, palette.GHOST, role=Role.FAINT)], plotext=plotext))
    )
    along, aside = dots.T if np.ptp(dots[:, 0]) > np.ptp(dots[:, 1]) else dots.T[::-1]
    assert sorted(along) == list(range(min(along), max(along) + 1))
    assert np.abs(np.polyval(np.polyfit(along, aside, 1), along) - aside).max() < 0.6


def test_a_ghost_gives_way_to_a_curve_unless_it_would_be_lost():
    live = Line(X, 1 - X, GD)
    alone = inked(painted([live]))
    parting = Line(X, np.maximum(1 - X, 0.5), palette.GHOST, role=Role.FAINT)
    assert alone.items() < inked(painted([parting, live])).items()
    same = inked(painted([Line(X, 1 - X, palette.GHOST, role=Role.FAINT), live]))
    assert {colour for _, colour in same.values()} == {GD, palette.GHOST}


def test_a_ghost_s_label_stands_at_its_end_or_nowhere():
    lines = [
        Line([0, 0.12], [1, 0], palette.GHOST, "ghost β=0.669", role=Role.FAINT),
        Line([0, 0.2], [1, 0], NAG, "NAG"),
    ]
    for height in range(8, 20):
        picture = painted(lines, (52, height))
        rows = [row for row, strip in enumerate(picture.strips) if "ghost" in strip.text]
        assert all(row >= picture.chart.rows - 4 for row in rows)


def drawn_case(seed):
    draw = np.random.default_rng(seed)
    count = draw.integers(2, 6)
    labels = [f"{'ABCDE'[i]}{'m' * draw.integers(1, 7)}{i}" for i in range(count)]
    return draw, labels, (int(draw.integers(40, 150)), int(draw.integers(8, 45)))


@pytest.mark.parametrize("seed", range(100))
def test_labels_stand_above_one_another_as_their_curves_end(seed):
    draw, labels, size = drawn_case(seed)
    ends = draw.random() + draw.choice([0.003, 0.05, 0.5]) * draw.normal(size=len(labels))
    ends, x = np.abs((ends + 1) % 2 - 1), X * draw.choice([0.3, 1])  # reflected into the frame
    lines = [
        Line(
            x,
            end + (draw.random() - end) * (1 - X) ** draw.uniform(1, 3),
            colour,
            label,
            role=Role(draw.integers(2, 5)),
        )
        for end, colour, label in zip(ends, palette.CURVES, labels, strict=False)
    ]
    picture = painted(lines, size, plotext=seed % 2 == 0)
    rows = [place_of(picture, labels[i])[1] for i in np.argsort(-ends)]
    assert rows == sorted(set(rows))


@pytest.mark.parametrize("seed", range(100))
def test_labels_follow_one_another_as_their_curves_reach_the_finish_line(seed):
    draw, labels, size = drawn_case(seed)
    ends, finish = np.sort(draw.random(len(labels)) ** draw.choice([1, 3])), draw.choice([0, 0.1, 0.2])
    lines = [
        Line([0, end], [1, finish], *each) for end, *each in zip(ends, palette.CURVES, labels, strict=False)
    ]
    picture = painted([*(lines[i] for i in draw.permutation(len(lines))), Level(finish)], size)
    assert all(place_of(picture, a)[0] < place_of(picture, b)[0] for a, b in combinations(labels, 2))


@pytest.mark.parametrize("size", [(52, 19), (45, 18), (92, 31), (150, 50)])
def test_each_count_stands_beneath_its_own_curve_s_end(size):
    steps = {"HB 76": 76, "NAG 121": 121, "GD 528": 528}
    lines = [
        Line([0, k / 600], [1, 0.125], colour, label)
        for (label, k), colour in zip(steps.items(), (HB, NAG, GD), strict=True)
    ]
    picture = painted([*lines, Level(0.125)], size)
    ends = picture.chart.cells(np.array([[k / 600, 0.125] for k in steps.values()]))
    for label in steps:
        first, row = place_of(picture, label)
        above = [
            name
            for name, (column, last) in zip(steps, ends, strict=True)
            if first - 1 <= column <= first + len(label) and last == row - 1
        ]
        assert above == [label]


def test_without_colour_curves_carry_letters_that_their_labels_explain():
    context = copy_context()
    context.run(COLOURLESS.set, True)
    lines = [
        Line(X, 1 - X, GD, "GD"),
        Line(X, 1 - X, HB, "HB"),
        Line(X, 0.1 + 0 * X, palette.SPARES[0], "HB′"),
    ]
    plain, lettered = (
        " ".join(strip.text for strip in each.strips)
        for each in (painted(lines), context.run(painted, lines))
    )
    assert not re.search("[gh:]", plain)
    assert min(lettered.count("g"), lettered.count("h") - 1) >= 3
    assert sorted(re.findall(r"(?:\w:)?[A-Z]+′?", lettered)) == ["1:HB′", "GD", "h:HB"]


@pytest.mark.usefixtures("forked_launches")
def test_no_color_gives_the_installed_app_s_curves_their_letters():
    terminal = pytest.importorskip("tests.terminal", reason="needs a Unix pseudo-terminal")
    with terminal.Terminal("--method=gd", "--method=subgradient", NO_COLOR="1") as app:
        app.wait_for("u:SUB")
