"""A plot on the page: its axes, with their titles, and its legend beneath."""

import re
from collections.abc import Sequence
from decimal import Decimal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.scale import FuncScale

from problems.core.phrases import phrase
from problems.figures.figure import Axis, Plot
from problems.figures.marks import HeatMap
from problems.figures.ticks import Ruler, ruler_of
from problems.figures.viewport import Viewport
from problems.figures.words import Words
from problems.printing.marks import MarkPrinter
from problems.printing.page import GAP, LEADING, SMALL_TYPE, TYPE, Page, Place, lines_of, on_paper, width_of
from problems.printing.pens import Pen, Pens

ACROSS_PER_TICK, UP_PER_TICK, UP_PER_NAME = 30, 17, 9
BESIDE_TICKS, RIGHT_MARGIN = 9, 9
SAMPLE, SWATCH = 20, 7  # the widths of a line and of a colour in the legend
PLAIN_POWERS = {"0.1": "1e-1", "1": "1e0", "10": "1e1", "100": "1e2"}
SCALES = {"log": "log", "log-count": FuncScale(None, (np.log1p, np.expm1))}
DOTS = 3  # to a point


def print_plot(plot: Plot, page: Page, pens: Pens, at: Place, height: float) -> float:
    """`height` is that inside the axes. It returns the bottom of the legend."""
    titles, inside = [lines_of(plot.x.title, 0.6 * at.width), lines_of(plot.y.title, height)], at.width
    for _ in range(3):  # where it is to scale, the margin and the ticks depend on each other
        framed = Viewport().framed(plot, DOTS * inside, DOTS * height)
        up = ruler_of(framed.y, int(height / (UP_PER_TICK if plot.y.ticks is None else UP_PER_NAME)))
        labels = max(_widths(up), default=0)
        margins = len(titles[1]) * LEADING * TYPE + labels + BESIDE_TICKS + RIGHT_MARGIN
        inside = min(inside, max(at.width - margins, GAP))
    across = _spaced_ruler(framed.x, inside)
    axes = page.axes(Place(at.left + at.width - RIGHT_MARGIN - inside, at.top + GAP / 2, inside), height)
    rule(axes, across, up)
    axes.set(xlabel="\n".join(titles[0]), ylabel="\n".join(titles[1]))
    printer = MarkPrinter(axes, across, up, pens, (inside, height))
    printer.draw(framed)
    axes.set(xlim=across.edges(1), ylim=up.edges(1))
    top = at.top + height + 2 * GAP + LEADING * (SMALL_TYPE + len(titles[0]) * TYPE)
    top = _print_legend(printer.legend, page, at._replace(top=top))
    for heat in plot.each(HeatMap):
        first, last = heat.ends
        ranged = phrase("{title}, from {first} to {last}", title=heat.title, first=first, last=last)
        top = page.write(
            ranged if heat.key and first else heat.title, at._replace(top=top + GAP / 2), SMALL_TYPE
        )
        top = _print_legend([(meaning, colours) for colours, meaning in heat.key], page, at._replace(top=top))
    return top


def rule(axes: Axes, across: Ruler, up: Ruler) -> None:
    """Sets the scales and the ticks."""
    axes.set(xscale=SCALES.get(across.scale, "linear"), yscale=SCALES.get(up.scale, "linear"))
    for axis, ruler in ((axes.xaxis, across), (axes.yaxis, up)):
        axis.set_ticks([], minor=True)
        axis.set_ticks(ruler.value(np.array(list(ruler.tick_shares))), _typeset(ruler), parse_math=True)


def _spaced_ruler(axis: Axis, room: float) -> Ruler:
    """With as many ticks as leave their labels apart, and on the page."""
    for most in range(max(int(room / ACROSS_PER_TICK), 3), 0, -1):
        ruler = ruler_of(axis, most)
        places = room * np.array(list(ruler.tick_shares))
        halves = np.array(_widths(ruler)) / 2
        if np.all(np.diff(places) > halves[1:] + halves[:-1] + 2):
            break
    beyond = places + halves > room + RIGHT_MARGIN
    return ruler._replace(ticks=dict(list(ruler.ticks.items())[:-1])) if beyond.any() else ruler


def _widths(ruler: Ruler) -> list[float]:
    return [
        width_of(re.sub(r"[${}^]", "", each.replace(r"\cdot", "·")), SMALL_TYPE) for each in _typeset(ruler)
    ]


def _typeset(ruler: Ruler) -> list[str]:
    labels = list(ruler.tick_shares.values())
    if ruler.scale == "log" and "e" in "".join(labels):  # or 100 would stand beside 10³
        labels = [PLAIN_POWERS.get(label, label) for label in labels]
    elif any("." in label and "e" not in label for label in labels):  # or 5·10⁻⁴ beside 0.001
        labels = [re.sub(r"^.*\de-\d+$", lambda small: f"{Decimal(small[0]):f}", each) for each in labels]
    powers = (re.sub(r"^(-?[\d.]+)e(-?\d+)$", r"$\1{\\cdot}10^{\2}$", each) for each in labels)
    return [re.sub("^-", "−", each.replace(r"$1{\cdot}", "$")) for each in powers]


def _print_legend(entries: Sequence[tuple[Words, Pen | tuple[str, ...]]], page: Page, at: Place) -> float:
    """Each entry has a pen, or colours. They take as many columns as fit."""
    keys = [(SAMPLE if isinstance(key, dict) else len(key) * SWATCH) * bool(key) + 3 for _, key in entries]
    widths = [key + width_of(words, SMALL_TYPE) + GAP for key, (words, _) in zip(keys, entries, strict=True)]
    layouts = ([max(widths[i::count]) for i in range(count)] for count in range(len(entries), 1, -1))
    columns = next((each for each in layouts if sum(each) <= at.width), [at.width])
    top = bottom = at.top
    for place, (words, key) in enumerate(entries):
        column = place % len(columns)
        x, top = at.left + sum(columns[:column]), top if column else bottom
        middle = top + 0.65 * SMALL_TYPE
        if key and isinstance(key, dict):
            page.add(Line2D(x + np.linspace(0, SAMPLE, 3), [middle] * 3, markevery=[1], **key))
        for number, colour in enumerate(key if isinstance(key, tuple) else ()):
            corner = x + number * SWATCH, middle - SWATCH / 2
            page.add(Rectangle(corner, SWATCH, SWATCH, facecolor=on_paper(colour), edgecolor="0.5", lw=0.3))
        beside = Place(x + keys[place], top, columns[column] - keys[place])
        bottom = max(bottom, page.write(words, beside, SMALL_TYPE))
    return bottom
