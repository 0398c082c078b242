"""One step of a paused run, magnified and taken apart into its gradient and its momentum."""

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.box import Box
from problems.figures.figure import Axis, NothingToShow, Plot
from problems.figures.marks import Line, Mark, Markers
from problems.figures.words import Words
from problems.scenes.lanes import Lane
from problems.views.path.plane import OFFSETS, Plane
from problems.views.view import lead


def _parts(lane: Lane, plane: Plane) -> list[tuple[Vector, str, str]]:
    """Each move with its colour and name, in the order in which the method makes them."""
    assert lane.series is not None
    rule, k, steps = lane.tuning.rule, lane.step, lane.series.k
    if rule.stride == "time" or rule.remembers or (rule.auto_beta and not rule.linear):
        raise NothingToShow(phrase("A move of {label} is not one gradient step", label=lane.label))
    row = int(np.searchsorted(steps, k))
    if row + 1 == len(steps):
        raise NothingToShow(phrase("{label} has no step after this one", label=lane.label))
    if steps[row + 1] != k + 1 or steps[max(row - 1, 0)] != max(k - 1, 0):
        raise NothingToShow(phrase("This late, not every step is kept"))
    previous, here, following = lane.series.record[OFFSETS][[max(row - 1, 0), row, row + 1]]
    # A search that drops its momentum begins afresh, schedule and all. Its restart is where that step ends.
    begun = max((restart - 1 for restart in lane.restarts if restart <= k + 1), default=0)
    if k == 0 and plane.objective.push is not None:
        previous = here - plane.directions @ plane.objective.push
    elif k == begun:
        previous = here
    push = lane.tuning.beta_at(k - begun) * (here - previous)
    if not np.abs([push, following - here]).max() < 1e200:
        raise NothingToShow(phrase("This step overflows"))
    gradient = following - here - push, palette.GRADIENT, "−α∇f(y)" if rule.looks_ahead else "−α∇f(x)"
    if lane.tuning.beta is None:
        return [gradient]
    momentum = push, palette.MOMENTUM, phrase("β·(last move)")
    return [momentum, gradient] if rule.looks_ahead else [gradient, momentum]


def step_plot(lane: Lane, plane: Plane) -> Plot:
    parts, flat = _parts(lane, plane), len(plane.centre) == 2
    corners = np.cumsum([np.zeros_like(plane.centre), *(move for move, _, _ in parts)], axis=0)
    marks: list[Mark] = []
    for place, (move, colour, name) in enumerate(parts):
        # Along one line the arrows would hide each other, so each gets a row.
        x, y = corners[place : place + 2].T if flat else (corners[place : place + 2, 0], [-place] * 2)
        legend = name if move.any() else phrase("{move} = 0", move=name)
        marks.append(Line(x, y, colour, legend=legend, arrow=True))
    ahead, heights = lane.tuning.rule.looks_ahead, corners[:, 1] if flat else [0, 0, 1 - len(parts)]
    points = [(0, "x", "" if ahead else phrase("now")), (-1, "●", phrase("next"))]
    for place, symbol, legend in [(1, "y", phrase("look-ahead")), *points[::-1]] if ahead else points:
        marks.append(Markers(corners[place, 0], heights[place], lane.colour, symbol, legend=legend))
    titles = (phrase("move in {coordinate}", coordinate=name) for name in plane.names)
    axes = [
        *map(Axis, titles, *Box.around(corners).padded(0.1)),
        Axis(phrase("parts"), -len(parts), 1, ticks=()),
    ]
    return Plot(axes[0], axes[1], tuple(marks), to_scale=flat, bare=True)


def step_caption(lane: Lane) -> tuple[Words, ...]:
    rule, story = lane.tuning.rule, []
    if rule.looks_ahead:
        story = [
            phrase("Momentum first carries x to the look-ahead point y, and the gradient is taken there.")
        ]
    elif rule.linear and lane.tuning.beta is not None:
        story = [phrase("The gradient is taken at x, and a share β of the last move is added to it.")]
    return lead(lane), (rule.formula, "."), *story
