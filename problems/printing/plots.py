"""A plot on the page: its axes, with their titles, and its legend beneath."""

import re

import numpy as np
from matplotlib.axis import Axis as PrintedAxis
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from problems.figures.figure import Axis, Plot
from problems.figures.marks import HeatMap
from problems.figures.ticks import Ruler, ruler_of
from problems.figures.viewport import Viewport
from problems.printing.marks import Entry, MarkPrinter
from problems.printing.page import GAP, LEADING, SMALL_TYPE, TYPE, Page, on_paper, width_of, wrapped
from problems.printing.pens import Pens

ACROSS_PER_TICK, UP_PER_TICK, UP_PER_NAME = 30, 17, 9
BESIDE_TICKS, RIGHT_MARGIN = 9, 9
SAMPLE, SWATCH = 20, 7  # the widths of a line and of a colour in the legend
DOTS = 3  # to a point


def print_plot(
    plot: Plot, page: Page, pens: Pens, left: float, top: float, width: float, height: float
) -> float:
    """`height` is that inside the axes. It returns the bottom of the legend."""
    up_title, inside = _lines(plot.y.title, height + 4 * GAP), width
    for _ in range(3):  # where it is to scale, the margin and the ticks depend on each other
        framed = Viewport().framed(plot, DOTS * inside, DOTS * height)
        up = ruler_of(framed.y, int(height / (UP_PER_TICK if plot.y.ticks is None else UP_PER_NAME)))
        labels = max((width_of(label, SMALL_TYPE) for label in up.ticks.values()), default=0)
        margin = len(up_title) * LEADING * TYPE + labels + BESIDE_TICKS
        inside = min(inside, max(width - margin - RIGHT_MARGIN, GAP))
    across = _spaced_ruler(framed.x, inside)
    axes = page.axes(left + width - RIGHT_MARGIN - inside, top + GAP / 2, inside, height)
    across_title = _lines(plot.x.title, width / 2)
    for axis, ruler, title in ((axes.xaxis, across, across_title), (axes.yaxis, up, up_title)):
        axis.set_label_text("\n".join(title), parse_math=False)
        _rule(axis, ruler)
    printer = MarkPrinter(axes, across, up, pens, (inside, height))
    printer.draw(framed)
    axes.set(xlim=across.value(np.array([0, 1])), ylim=up.value(np.array([0, 1])))
    top += height + 2 * GAP + LEADING * (SMALL_TYPE + len(across_title) * TYPE)
    top = _print_legend(printer.legend, page, left, top, width)
    for heat in plot.each(HeatMap):
        top = page.write(heat.title, left, top, width, SMALL_TYPE)
        top = _print_legend(
            [Entry(meaning, None, colours) for colours, meaning in heat.key], page, left, top, width
        )
    return top


def _lines(title: str, room: float) -> list[str]:
    return ["".join(span.text for span in line).strip() for line in wrapped(title, room)]


def _spaced_ruler(axis: Axis, room: float) -> Ruler:
    """With as many ticks as leave their labels apart, and on the page."""
    for most in range(max(int(room / ACROSS_PER_TICK), 3), 0, -1):
        ruler = ruler_of(axis, most)
        places = room * np.array(list(ruler.tick_shares))
        halves = np.array([width_of(label, SMALL_TYPE) / 2 for label in ruler.tick_shares.values()])
        if np.all(np.diff(places) > halves[1:] + halves[:-1] + 2):
            break
    beyond = places + halves > room + RIGHT_MARGIN
    return ruler._replace(ticks=dict(list(ruler.ticks.items())[:-1])) if beyond.any() else ruler


def _rule(axis: PrintedAxis, ruler: Ruler) -> None:
    assert axis.axes is not None
    set_scale = axis.axes.set_xscale if axis is axis.axes.xaxis else axis.axes.set_yscale
    if ruler.scale == "log":
        set_scale("log")
    elif ruler.scale == "log-count":
        set_scale("function", functions=(np.log1p, np.expm1))
    ticks = ruler.tick_shares
    if ruler.scale == "log" and any("e" in label for label in ticks.values()):  # or 100 would stand by 10³
        ticks = {
            share: {"0.1": "1e-1", "1": "1e0", "10": "1e1", "100": "1e2"}.get(label, label)
            for share, label in ticks.items()
        }
    axis.set_ticks([], minor=True)
    axis.set_ticks(ruler.value(np.array(list(ticks))), [*map(_typeset, ticks.values())])


def _typeset(label: str) -> str:
    if power := re.fullmatch(r"(-?[\d.]+)e(-?\d+)", label):
        return f"${power[1]}{{\\cdot}}10^{{{power[2]}}}$".replace(r"$1{\cdot}", "$")
    return re.sub("^-", "−", label).replace("$", r"\$")


def _print_legend(entries: list[Entry], page: Page, left: float, top: float, width: float) -> float:
    """In as many columns as fit."""
    keys = [
        SAMPLE + GAP if entry.pen else len(entry.swatches) * SWATCH + 3 * bool(entry.swatches)
        for entry in entries
    ]
    widths = [key + width_of(entry.words, SMALL_TYPE) + GAP for key, entry in zip(keys, entries, strict=True)]
    across = next(
        (
            count
            for count in range(len(entries), 1, -1)
            if sum(max(widths[i::count]) for i in range(count)) <= width
        ),
        1,
    )
    lefts, bottom = left + np.cumsum([0, *(max(widths[i::across]) for i in range(across - 1))]), top
    for place, ((words, pen, swatches), key) in enumerate(zip(entries, keys, strict=True)):
        x, top = lefts[place % across], top if place % across else bottom
        middle = top + 0.65 * SMALL_TYPE
        if pen:
            sample = Line2D(
                x + np.linspace(0, SAMPLE, 3), [middle] * 3, markevery=[1], transform=page.transform, **pen
            )
            page.figure.add_artist(sample)
        for number, colour in enumerate(swatches):
            corner = x + number * SWATCH, middle - SWATCH / 2
            page.figure.add_artist(
                Rectangle(
                    corner,
                    SWATCH,
                    SWATCH,
                    facecolor=on_paper(colour),
                    edgecolor="0.5",
                    linewidth=0.3,
                    transform=page.transform,
                )
            )
        bottom = max(bottom, page.write(words, x + key, top, left + width - x - key, SMALL_TYPE))
    return bottom
