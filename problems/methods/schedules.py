"""Momentum that changes with the step. β_k is the one that takes x_k to x_{k+1}."""

import itertools
import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Schedule:
    name: str
    betas: Callable[[], Iterator[float]] = field(compare=False)


def lambda_betas() -> Iterator[float]:
    yield 0.0  # there is no move yet to continue
    weight = 1.0
    while True:
        following = (1 + math.sqrt(1 + 4 * weight**2)) / 2
        yield (weight - 1) / following
        weight = following


LAMBDA = Schedule("lambda", lambda_betas)


def parse_schedule(text: str) -> Schedule | None:
    if text in ("lambda", "λ", "nesterov"):
        return LAMBDA
    match = re.fullmatch(r"k/\(k\+(\d{1,9}(?:\.\d+)?)\)", text)
    if match is None or (offset := float(match[1])) == 0:
        return None
    return Schedule(text, lambda: (k / (k + offset) for k in itertools.count()))
