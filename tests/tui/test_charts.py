import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from problems.core.notation import count_text
from problems.figures import ticks
from problems.figures.clipping import clip, reduce
from problems.figures.figure import Axis, Figure, Plot
from problems.figures.marks import Line
from problems.figures.viewport import Viewport
from problems.scenes.limits import Limits, Scope, Series, fit
from tui.painters.cells import paint

SCOPE = Scope("steps", logarithmic=True, tol=1e-12, steps=None, f_star=0.0)


def series(values, diverging=False):
    steps = np.arange(len(values), dtype=float)
    return Series(steps, steps, np.array(values, dtype=float), ended=True, diverging=diverging)


def falling(steps):
    return series(np.geomspace(1, 1e-12, steps + 1))


def drawn(one, low, high, across="count", up="log", height=15):
    line, y = Line(one.x, one.y, "red", "GD"), Axis("f", low, high, up, fixed_end="high", room=5)
    plot = Plot(Axis("k", 0, 100, across), y, (line,), "f by k", plotext=True)
    return [strip.text for strip in paint(Figure((plot,)), Viewport(), 60, height).strips]


@given(
    values=st.lists(st.floats(), max_size=300),
    across=st.sampled_from(["count", "log-count", "seconds"]),
    up=st.sampled_from(["linear", "log"]),
)
def test_no_value_can_abort_plotext(values, across, up):
    lines = drawn(series([1.0, 1.0, *values]), 1e-12, 100, across, up)
    assert [len(line) for line in lines] == [60] * 15
    assert "GD" in "".join(lines)


@pytest.mark.parametrize("height", [9, 12, 25, 60])
def test_a_value_is_drawn_on_the_row_of_its_tick(height):
    labels = [
        line.partition("┤")[0].strip() for line in drawn(falling(5), 1e-11, 1e3, height=height) if "┤" in line
    ]
    assert len(labels) >= 3
    for label in labels:
        lines = drawn(series([float(label)] * 101), 1e-11, 1e3, height=height)
        dotted = [line for line in lines if re.search("[\u2801-\u28ff]", line)]
        assert [line.partition("┤")[0].strip() for line in dotted] == [label]


def test_a_step_is_drawn_above_its_tick():
    lines = drawn(series([1.0] * 41), 1e-11, 1e3)
    last_dot = max(match.start() for line in lines for match in re.finditer("[\u2801-\u28ff]", line))
    assert lines[-2][last_dot] == "┬"
    assert "40" in lines[-1][last_dot - 1 : last_dot + 2]


def test_reduction_keeps_a_single_dip_and_a_single_peak():
    y = np.ones(100_000)
    y[[31_415, 77_777]] = 1e-9, 1e9
    x, kept = reduce(np.arange(100_000.0), y, np.linspace(0, 100_000, 101))
    assert (kept.min(), kept.max()) == (1e-9, 1e9)
    assert len(x) <= 210


def test_a_line_is_cut_where_it_leaves_and_returns():
    first, second = clip(np.array([[0, 0.5], [0.5, 1.5], [1, 0.5]]))
    assert_allclose(first, [[0, 0.5], [0.25, 1]])
    assert_allclose(second, [[0.75, 1], [1, 0.5]])


def test_axes_stay_until_the_curves_leave_or_shrink_into_a_corner():
    axes = fit([falling(70), falling(120), falling(550)], SCOPE, None)
    assert axes == Limits(600, -12, 1)
    assert fit([falling(5000), falling(120), falling(550)], SCOPE, axes) == axes
    assert fit([series([1, 1e50], diverging=True), falling(120), falling(550)], SCOPE, axes) == axes
    assert fit([falling(700), falling(1200), falling(5500)], SCOPE, axes).x_max >= 5500
    assert fit([falling(7), falling(12), falling(55)], SCOPE, axes).x_max == 60


@given(low=st.integers(-300, 100), span=st.integers(2, 150), rows=st.integers(3, 80))
def test_the_vertical_ruler_covers_its_range(low, span, rows):
    ruler = ticks.ruler_on_rows(Axis("f", 10.0**low, 10.0 ** (low + span), "log", fixed_end="high"), rows)
    assert ruler.low <= low + 1e-9
    assert ruler.high >= low + span - 1e-9
    assert all(
        float(label) == pytest.approx(10.0**value, rel=1e-9, abs=0)
        for value, label in ruler.ticks.items()
        if value > -300
    )


def test_counts_are_exact_when_they_fit_and_rounded_when_not():
    assert [count_text(6_907_756, width) for width in (9, 5, 4)] == ["6,907,756", "6.91M", "6.9M"]
    assert [count_text(count, 4) for count in (9999, 58_567, 999_999, 10**16)] == [
        "9999",
        "59k",
        "1M",
        "1e16",
    ]
