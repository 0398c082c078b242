"""The shades of rates, which the α–β map's pages share."""

import math

import numpy as np

from problems.core.arrays import EPSILON
from problems.core.notation import short
from problems.figures import palette
from problems.figures.marks import Field, Shade
from problems.figures.placing import piecewise
from problems.theory.regimes import Territory

SHADES = palette.SPEEDS[::-1]
LEAST_STEP = 1e-3  # the outermost samples lie just past the axes, which are no borders
FEW_SAMPLES = 4000


def sampled(kind_at: Field, x: bytes, y: bytes) -> np.ndarray:
    steps, betas = np.frombuffer(x), np.frombuffer(y)
    few = len(steps) * len(betas) < FEW_SAMPLES
    return kind_at(steps, betas[:, None]) if few else piecewise(kind_at, steps, betas)


def rate_levels(territory: Territory) -> list[float]:
    """Each shade takes about a fixed multiple of the steps of the last, from the best to past descent's."""
    if not territory.ratio:
        return []
    fastest = max(float(territory.at(*territory.linear.best(territory.ratio, 1.0)).rate), 0.1)
    multiple = max(1.7, (2 / math.sqrt(territory.ratio)) ** (1 / (len(SHADES) - 1)))
    gaps = np.maximum(1 - fastest ** (multiple ** -np.arange(1.0, len(SHADES))), EPSILON).tolist()
    # Round, so that the key is both short and exact.
    return [*(1 - round(gap, max(2, -math.floor(math.log10(gap)))) for gap in gaps), 1.0]


def rate_key(territory: Territory) -> tuple[Shade, ...]:
    levels = zip(SHADES, rate_levels(territory), strict=False)
    return tuple(Shade((colour,), "≤" + _rate_text(level)) for colour, level in levels)


def _rate_text(rate: float) -> str:
    return f"1−{short(1 - rate, 1)}" if 0 < 1 - rate < 9.5e-4 else short(rate)
