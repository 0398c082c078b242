"""Sliders for α, β and κ: the values along one, where theory's best lies, and where stability ends.

Stability is that of a quadratic with the problem's μ and L.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Vector
from problems.methods.choice import AUTO, Method
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning, tune
from problems.objectives.objective import Objective
from problems.scenes import key_steps, method_edits, problem_edits
from problems.scenes.setup import Setup
from problems.theory.regimes import DIVERGES, behaviour

BEYOND = 1.1  # the widest edge: how far a slider for α goes
DECADES = 2  # on either side of its usual α, for a method with no known edge
PAST_ONE = 1.05  # the last β
MOST_KAPPA = 1e6


class Slider(NamedTuple):
    """Places count its stops from 0. A knob that is off the scale is at −1, or at their number."""

    values: tuple[float, ...]
    unstable: tuple[bool, ...]
    knob: int | None
    best: int | None
    past: bool  # the edge


def slider(name: str, method: Method, objective: Objective, stops: int) -> Slider:
    """`name` is alpha, beta or kappa. The edge is the method's."""
    tuning, auto = tune(method, objective), tune(replace(method, alpha=AUTO, beta=AUTO), objective)
    if name == "alpha":
        values, now, best = _alphas(tuning, auto, objective, stops), tuning.alpha, auto.alpha
    elif name == "beta":
        values, now, best = _betas(stops), _number(tuning.beta), _number(auto.beta)
    else:
        values, now, best = _kappas(objective, stops), objective.kappa, None
    best = best if tuning.rule.linear and objective.L and objective.mu else None  # or it is only a default
    asked = np.array([*values, now or 0.0, best or 0.0])
    *unstable, past, best_is_past = _unstable(name, asked, method, tuning, objective)
    if name == "kappa" and all(unstable):  # then κ is not at fault
        unstable, past = [False] * stops, False
    best_at = None if best is None else _stop_of(best, best_is_past, values, unstable)
    if now is None:
        return Slider(values, tuple(unstable), None, best_at, False)
    knob = _stop_of(now, past, values, unstable)
    if best is not None and knob == best_at and not math.isclose(now, best, rel_tol=1e-9):
        knob += 1 if now > best else -1  # only the best itself covers its mark
    elif best is not None and best_at is not None and (knob - best_at) * (now - best) < 0:
        knob = best_at + (1 if now > best else -1)
    if not values[0] * 0.9 <= now <= values[-1] * 1.1 and knob != best_at:
        knob = -1 if now < values[0] else stops
    return Slider(values, tuple(unstable), knob, best_at, past)


def slide(setup: Setup, objective: Objective, name: str, stop: int, stops: int) -> Setup:
    """Of the selected method. The best one's stop sets `auto`."""
    scale = slider(name, setup.method, objective, stops)
    value = scale.values[stop := min(max(stop, 0), stops - 1)]
    if name == "kappa":
        return problem_edits.set_kappa(setup, objective, value)
    if stop == scale.best and not setup.linked:
        return method_edits.set_parameters(setup, {name: AUTO})
    if name == "beta":
        return method_edits.set_parameters(setup, {name: value})
    alpha = method_edits.written_alpha(value, setup.method, objective, key_steps.round_alpha)
    return method_edits.set_parameters(setup, {name: alpha})


def _number(beta: float | Schedule | None) -> float | None:
    return None if isinstance(beta, Schedule) else beta


def _alphas(tuning: Tuning, auto: Tuning, objective: Objective, stops: int) -> tuple[float, ...]:
    """The scale depends on neither α nor β, so it stays still while they move."""
    if (linear := tuning.rule.linear) and objective.L:
        widest = max(linear.limit(beta).value for beta in (0, 1 if tuning.rule.auto_beta else 0))
        steps = np.linspace(0, BEYOND * widest, stops + 1)[1:]
        return tuple(key_steps.round_alpha(step) / objective.L for step in steps)
    usual = auto.alpha or objective.safe_step
    return tuple((usual * np.logspace(-DECADES, DECADES, stops)).tolist())


def _betas(stops: int) -> tuple[float, ...]:
    """They crowd towards 1, as the best ones do."""
    shares = np.linspace(1, 0, stops)[:-1]
    return (*(_nearest(key_steps.BETAS, 1 - share**2, lambda beta: beta) for share in shares), PAST_ONE)


def _kappas(objective: Objective, stops: int) -> tuple[float, ...]:
    most = max(min(MOST_KAPPA, objective.origin.max_kappa), 1)
    ladder = [kappa for kappa in key_steps.KAPPAS if kappa <= most]
    return tuple(_nearest(ladder, kappa, np.log) for kappa in np.geomspace(1, most, stops))


def _nearest(ladder: Sequence[float], value: float, place: Callable[[Vector], Vector]) -> float:
    return ladder[int(np.abs(place(np.array(ladder)) - place(np.array(value))).argmin())]


def _unstable(name: str, values: Vector, method: Method, tuning: Tuning, objective: Objective) -> list[bool]:
    """With that parameter at each of the values, and the others as they would then be."""
    rule, L = tuning.rule, objective.L
    if rule.linear is None or not L or (tuning.alpha is None and name != "alpha"):
        return [False] * len(values)
    with np.errstate(all="ignore"):
        mu = L / np.maximum(values, 1) if name == "kappa" else np.full(len(values), objective.mu)

    def along(
        parameter: str, now: float | Schedule | None, auto: Callable[[float, float], float | Schedule] | None
    ) -> Vector:
        if parameter == name:
            return values
        follows = auto and name == "kappa" and getattr(method, parameter) == AUTO
        found = [auto(each, L) for each in mu.tolist()] if auto and follows else [now] * len(values)
        return np.array([each.ceiling if isinstance(each, Schedule) else each or 0.0 for each in found])

    alphas, betas = along("alpha", tuning.alpha, rule.auto_alpha), along("beta", tuning.beta, rule.auto_beta)
    with np.errstate(all="ignore"):
        unstable: list[bool] = (behaviour(rule.linear, alphas, betas, mu, L).regime == DIVERGES).tolist()
    return unstable


def _stop_of(value: float, past: bool, values: Sequence[float], unstable: Sequence[bool]) -> int:
    """The nearest, or its neighbour if that is on the value's own side of the edge."""
    nearest = round(float(np.interp(value, values, range(len(values)))))
    near = (stop for stop in (nearest, nearest - 1, nearest + 1) if 0 <= stop < len(values))
    return next((stop for stop in near if unstable[stop] == past), nearest)
