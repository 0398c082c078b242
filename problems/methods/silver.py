"""Altschuler and Parrilo (2023): descent with no momentum, accelerated by a fractal pattern of long steps."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods import requirements
from problems.methods.oracle import Oracle
from problems.methods.rule import ACCELERATED, Rule

SILVER_RATIO = 1 + math.sqrt(2)
USUAL_GAIN = 0.01  # of a round: longer ones are hardly faster by the step


class Block(NamedTuple):
    """The pattern for μ > 0 and 2ᵛ steps, which are in units of 1/L."""

    last: float  # its last step
    inner: float  # what stands in that place in every longer pattern
    gain: float  # the most that it leaves of the distance


def _blocks(mu: float, L: float) -> Iterator[Block]:
    """For v = 0, 1, …"""
    u, rest = mu / L, 1 - mu / L
    while True:
        growth = rest + math.hypot(1, rest)
        last, inner = ((1 + L / mu * t) / (1 + t) for t in (u, u / growth))
        yield Block(last, inner, rest / (1 + u))
        u, rest = u * growth, rest**2 / (1 + u / growth)  # 1 − u, with no cancellation


def _round_of(mu: float, L: float, steps: int) -> list[tuple[int, Block]]:
    """A block for each binary digit of that number that is 1, the longest first."""
    digits = zip(range(steps.bit_length()), _blocks(mu, L), strict=False)
    return [(v, block) for v, block in digits if steps >> v & 1][::-1]


def gain(mu: float, L: float, steps: int) -> float:
    return math.prod(block.gain for _, block in _round_of(mu, L, steps))


def usual_round(mu: float, L: float) -> int:
    return next(1 << v for v, block in enumerate(_blocks(mu, L)) if block.gain <= USUAL_GAIN or v > 60)


def _twos_in(t: int) -> int:
    return (t & -t).bit_length() - 1


def silver_steps(mu: float, L: float, steps: int) -> Iterator[float]:
    """In units of 1/L. With μ = 0 there is one endless pattern."""
    if not mu:
        yield from (1 + SILVER_RATIO ** (_twos_in(t) - 1) for t in itertools.count(1))
    inner = [block.inner for block in itertools.islice(_blocks(mu, L), steps.bit_length())]
    for v, block in itertools.cycle(_round_of(mu, L, steps)):
        yield from (inner[_twos_in(t)] for t in range(1, 1 << v))
        yield block.last


def silver_descent(f: Oracle, x: Vector, steps: int = 0) -> Iterator[Vector]:
    for step in silver_steps(f.mu, f.L, steps):
        yield x
        x = x - step / f.L * f.gradient(x)


SILVER = Rule(
    name="silver",
    label="SILV",
    title=phrase("silver steps"),
    formula=phrase("x ← x − αₖ∇f(x), with the silver αₖ"),
    iterate=silver_descent,
    needs=requirements.smoothness,
    usual_round=lambda mu, L: usual_round(mu, L) if mu else None,
    edge=lambda mu, L, alpha, beta: L if mu else 0,
    summary=phrase("descent with no momentum, whose steps follow a fixed pattern of short and long ones"),
    stride="fixed",
    group=ACCELERATED,
)
