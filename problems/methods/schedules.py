"""Momentum that changes with the step. β_k is the one that takes x_k to x_{k+1}."""

import itertools
import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from problems.objectives.traits import Training

RAMP_PERIOD, COOLED = 10, 0.9


@dataclass(frozen=True)
class Schedule:
    name: str
    betas: Callable[[], Iterator[float]] = field(compare=False)
    at: Callable[[int], float] = field(compare=False)  # β_k, without the ones before it
    ceiling: float = 1.0  # what it tends to


def next_weight(weight: float) -> float:
    return (1 + math.sqrt(1 + 4 * weight**2)) / 2


def lambda_betas() -> Iterator[float]:
    yield 0.0  # there is no move yet to continue
    weight = 1.0
    while True:
        following = next_weight(weight)
        yield (weight - 1) / following
        weight = following


@cache
def _first_weights() -> list[float]:
    return list(itertools.accumulate(range(1000), lambda weight, _: next_weight(weight), initial=1.0))


def lambda_weight(k: int) -> float:
    """Past the table, λ grows by ½ + 1/(8λ) a step, which gives β to nine digits."""
    weights = _first_weights()
    weight, growth = weights[min(k, len(weights) - 1)], max(k + 1 - len(weights), 0) / 2
    return weight + growth + math.log1p(growth / weight) / 4


def _lambda_beta(k: int) -> float:
    weight = lambda_weight(max(k - 1, 0))
    return (weight - 1) / next_weight(weight)


LAMBDA = Schedule("lambda", lambda_betas, _lambda_beta)


def ramp(ceiling: float, training: Training | None) -> Schedule:
    """Sutskever et al. (2013): ½, ¾, ⅚, … for a period each, up to a ceiling; a network's ends at 0.9."""
    period = training.period if training else RAMP_PERIOD
    cooled = training.updates - training.cooling if training else math.inf

    def at(k: int) -> float:
        return min(1 - 1 / (2 * (k // period + 1)), ceiling, COOLED if k >= cooled else 1)

    name = f"ramp({np.format_float_positional(ceiling, trim='-')})"
    return Schedule(name, lambda: map(at, itertools.count()), at, ceiling)


def parse_schedule(text: str, training: Training | None = None) -> Schedule | None:
    if match := re.fullmatch(r"ramp\((0?\.\d{1,12}|0)\)", text):
        return ramp(float(match[1]), training)
    if text in ("lambda", "λ", "nesterov"):
        return LAMBDA
    match = re.fullmatch(r"k/\(k\+(\d{1,9}(?:\.\d+)?)\)", text)
    if match is None or (offset := float(match[1])) == 0:
        return None
    return Schedule(text, lambda: (k / (k + offset) for k in itertools.count()), lambda k: k / (k + offset))
