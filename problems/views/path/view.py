"""The paths, the step taken apart beside them, and the keys and clicks that move the start.

The second page is the descent lemma.
"""

import math
from dataclasses import replace

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.figures.figure import Figure, NothingToShow, titled
from problems.figures.ticks import round_numbers
from problems.figures.viewport import Spot
from problems.figures.words import Span
from problems.objectives.objective import Objective
from problems.running.recorders import Recorder, along
from problems.scenes import method_edits, problem_edits
from problems.scenes.findings import Findings
from problems.scenes.needs import Needs, Record
from problems.scenes.setup import Setup
from problems.views.path import lemma
from problems.views.path.paths import plot_of
from problems.views.path.plane import OFFSETS, Plane
from problems.views.path.step import step_caption, step_plot
from problems.views.view import Move

ROOM_FOR_THE_STEP = (44, 8)
LEMMA_PAGE = 2
PAGES = 2


def _offsets(objective: Objective) -> Recorder:
    return along(Plane.of(objective).directions, objective.landmark)


def needs(setup: Setup, objective: Objective) -> Needs:
    if objective.training:
        return Needs()
    if setup.page == LEMMA_PAGE:
        return lemma.needs(objective)
    return Needs((Record(OFFSETS, _offsets, everyone=True),))


def draw(found: Findings) -> Figure:
    if found.objective.training:
        raise NothingToShow(phrase("No plane shows a network's path; 7 shows its images"))
    if found.setup.page == LEMMA_PAGE:
        return lemma.draw(found)
    plane, lane = Plane.of(found.objective), found.selected
    caption = () if plane.whole else (Span(_projection_note(found.objective), palette.MUTED),)
    keys = phrase(". , step") if found.paused else phrase("Home dissects a step")
    hint = joined(" · ", [phrase("○ start: click or arrows"), keys])
    paths = Figure((plot_of(found, plane),), caption, hint=hint)
    if not (found.paused and lane.entry.ticked):
        return paths
    title = phrase("{label} step {step} → {next}", label=lane.label, step=lane.step, next=lane.step + 1)
    inset = titled(title, lambda: step_plot(lane, plane))
    return replace(paths, caption=step_caption(lane), inset=inset, least=ROOM_FOR_THE_STEP, smaller=paths)


def _projection_note(objective: Objective) -> str:
    axes = (
        phrase("the two extreme eigendirections")
        if objective.eigenbasis
        else phrase("the first two coordinates")
    )
    point = phrase("the start") if objective.minimiser is None else "x*"
    values = {"dim": objective.origin.dim, "axes": axes, "point": point}
    return phrase("{dim} dimensions, seen along {axes}, over the slice of f through {point}.", **values)


def steer(setup: Setup, objective: Objective, move: Move) -> Setup:
    if objective.training:
        return method_edits.select_next(setup, objective, -move.up)
    plane = Plane.of(objective)
    stride = round_numbers((move.span or float(np.abs(plane.start - plane.centre).max()) or 1) / 50)[0]
    shift = np.array([move.right, move.up] if len(plane.centre) == 2 else [move.right + move.up]) * stride
    rounded = np.rint((plane.start + shift) / stride) * stride
    return _started_at(np.where(shift != 0, rounded, plane.start), setup, plane)


def point(setup: Setup, objective: Objective, spot: Spot) -> Setup:
    if setup.page == LEMMA_PAGE:  # its axes are not those of x
        return setup
    plane, unit = Plane.of(objective), 10.0 ** math.floor(math.log10(spot.width))
    return _started_at(np.rint(np.array(spot[: len(plane.centre)]) / unit) * unit, setup, plane)


def _started_at(place: Vector, setup: Setup, plane: Plane) -> Setup:
    tidy = np.array([float(f"{value:.12g}") + 0.0 for value in place])  # 3·0.1 is 0.3 again
    return problem_edits.move_start(setup, plane.objective, plane.start_moved_to(tidy))
