"""Spot checks of what a user says of their function. They can refute it, and never prove it."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np

from problems.core.arrays import EPSILON, Matrix, Vector
from problems.core.errors import CodeError
from problems.core.notation import apart, point_text, short
from problems.core.phrases import phrase
from problems.objectives.function import Function
from problems.objectives.grain import moved
from problems.objectives.probing import rounding_at

MOST_COMPONENTS = 50  # that are compared at a point
AGREEMENT = 1e-4
GROSS = 0.1  # of the largest entry


def points_near(function: Function, start: Vector) -> Matrix:
    """Off the start, since a round point can hide a wrong term, or lie on a kink."""
    offsets = np.random.RandomState(0).uniform(-1, 1, (8, len(start))) * function.grain.sizes(start)
    points = []
    for offset, share in zip(offsets, np.geomspace(0.5, 0.01, len(offsets)), strict=True):
        with suppress(CodeError):  # it may lie outside the domain
            points += [start + share * offset] * function.is_defined_at(start + share * offset)
    return np.array(points).reshape(-1, len(start))


class Mismatch(NamedTuple):
    place: int
    gross: bool
    words: str


def gradient_fault(function: Function, points: Matrix) -> str | None:
    """It must show at two points, to be no accident of a kink or of rounding.

    A coarse f needs long steps, which often cross a kink. There it must show in one entry, and at four
    points unless it is gross.
    """
    evidence: defaultdict[int, list[str]] = defaultdict(list)
    coarse = function.grain.coarse
    for x in points:
        for each in islice(_mismatches(function, x), None if coarse else 1):
            found = evidence[each.place if coarse else 0]
            found += [each.words] * (2 if each.gross or not coarse else 1)
            if len(found) >= min(4, 2 * len(points)):
                return found[0]
    return None


def _mismatches(function: Function, x: Vector) -> Iterator[Mismatch]:
    """The entries from which the differences differ at two step sizes."""
    grain, slope = function.grain, function.gradient(x)
    sizes = grain.sizes(x)
    steepest = np.abs(slope * sizes).max()
    rounding = rounding_at(function.heights, x, grain) if grain.coarse else 0.0
    noise = max(rounding, 60 * EPSILON * abs(float(function.values(x)))) / grain.step
    noise += max(1e-7, 100 * grain.blur) * steepest
    for place in np.unique(np.linspace(0, len(x) - 1, MOST_COMPONENTS).astype(int)).tolist():
        try:
            long, brief = (
                float(grain.derivative(function.values, x, place, grain.step / part)) for part in (1, 10)
            )
        except CodeError:
            return
        room = AGREEMENT * abs(slope[place]) + noise / sizes[place]
        if grain.coarse:
            room += abs(long - brief) + _corner(function, x, place, grain.step / 5 * sizes[place])
        if abs(long - slope[place]) > room and abs(brief - slope[place]) > room:
            given, true = apart(float(slope[place]), long)
            words = phrase(
                "at {point} its entry [{index}] is {given}, but differences of f give {true}",
                point=point_text(x, grain.units),
                index=place,
                given=given,
                true=true,
            )
            yield Mismatch(place, abs(long - slope[place]) * sizes[place] > GROSS * steepest, words)


def _corner(function: Function, x: Vector, place: int, step: float) -> float:
    """How far a kink can put a right gradient from a central difference. A smooth bend counts for nothing."""
    values = function.heights(np.array([moved(x, place, count * step) for count in (-4, -1, 0, 1, 4)]))
    near, far = (values[2 - side] + values[2 + side] - 2 * values[2] for side in (1, 2))
    return float(abs(near - far / 16) / step)


def declaration_fault(function: Function, points: Matrix) -> str | None:
    grain = function.grain
    if function.x_star is not None:
        if not np.isfinite(lowest := float(function.values(function.x_star))):
            return phrase("f is undefined at x_star")
        points = np.vstack([points, points_near(function, function.x_star)])
        uphill = function.gradient(function.x_star) * grain.units**2
        downhill = function.x_star - np.outer(np.geomspace(1e-8, 1, 9), uphill)
        rounding = 2 * rounding_at(function.heights, function.x_star, grain) if grain.coarse else 0.0
        for x in (*points, *downhill):
            with suppress(CodeError):
                if function.values(x) < lowest - max(1e-12 * max(abs(lowest), 1), rounding):
                    away = short(float(np.linalg.norm(x - function.x_star)))
                    return phrase("x_star is no minimiser: {distance} away, f is lower", distance=away)
    slopes = function.gradient(points) if len(points) else points
    for first in range(len(points)):
        for move, change in zip(points[:first] - points[first], slopes[:first] - slopes[first], strict=True):
            steepness, curvature = (
                np.linalg.norm(change) / np.linalg.norm(move),
                change @ move / (move @ move),
            )
            slack = max(1e-5, 1e3 * grain.slope_error) * (
                steepness + np.linalg.norm(slopes[first]) / np.linalg.norm(move)
            )
            place = point_text(points[first], grain.units)
            if function.L is not None and steepness > function.L + slack:
                return phrase(
                    "L = {L:g} is too small: f curves by {curvature} near {point}",
                    L=function.L,
                    curvature=short(float(steepness)),
                    point=place,
                )
            if function.mu is not None and curvature < function.mu - slack:
                return phrase(
                    "mu = {mu:g} is too large: f curves by {curvature} near {point}",
                    mu=function.mu,
                    curvature=short(curvature),
                    point=place,
                )
    return None
