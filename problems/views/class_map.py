"""The third page of the α–β map: proved rates and cycles, over every function with this μ and L."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase, plural
from problems.figures import palette
from problems.figures.marks import Contours, Field, HeatMap, Label, Mark, Shade
from problems.figures.words import Span
from problems.methods.tuning import Tuning
from problems.theory.class_rate import SLOWEST, certifies, class_rate
from problems.theory.cycles import cycle_of, periods
from problems.theory.regimes import DIVERGES, Territory
from problems.views import count_map
from problems.views.map_shades import LEAST_STEP, SHADES, rate_key, rate_levels, sampled
from problems.worst.rounding import rate_text

COLOURS = (*SHADES, palette.CYCLE, palette.BACKGROUND, palette.BACKGROUND)
CYCLES, UNKNOWN, UNSTABLE = range(len(SHADES), len(COLOURS))


def kinds_at(territory: Territory, steps: Vector, betas: Vector) -> np.ndarray:
    """The first shade whose rate is proved, or else what is known instead."""
    shape = np.broadcast(steps, betas).shape
    steps, betas = (each.ravel() for each in np.broadcast_arrays(steps, betas))
    rates, regimes = territory.at(steps, betas)
    kinds = np.where(regimes == DIVERGES, UNSTABLE, UNKNOWN)
    left = np.flatnonzero(kinds == UNKNOWN)
    levels = rate_levels(territory) if territory.ratio else []
    for shade, level in reversed(list(enumerate(levels))):
        tried = level if level < 1 else 1 - np.maximum(SLOWEST * (1 - rates[left]), 1e-15)
        left = left[certifies(territory.linear, steps[left], betas[left], territory.ratio, tried)]
        kinds[left] = shade
    left = np.flatnonzero(kinds == UNKNOWN)
    kinds[left[periods(territory.rule, steps[left], betas[left], territory.ratio) > 0]] = CYCLES
    return kinds.reshape(shape)


@lru_cache(maxsize=2)
def regions(territory: Territory, lowest: float) -> tuple[Mark, ...]:
    """They stay the same while α and β move."""

    @lru_cache(maxsize=4)  # several marks are sampled at the same points
    def kinds(x: bytes, y: bytes) -> np.ndarray:
        return sampled(
            lambda x, y: kinds_at(territory, np.maximum(x, LEAST_STEP), np.maximum(y, lowest)), x, y
        )

    def where(first: int, last: int) -> Field:
        return lambda x, y: ((found := kinds(x.tobytes(), y.tobytes())) >= first) & (found <= last)

    key = (*rate_key(territory), Shade((palette.CYCLE,), phrase("cycle")))
    return (
        HeatMap(
            lambda x, y: kinds(x.tobytes(), y.tobytes()),
            COLOURS,
            phrase("proved rate") if territory.ratio else "",
            key,
        ),
        Contours(where(CYCLES, CYCLES), palette.GUARANTEE, outline=True),
        Label(Span(phrase("a rate is proved"), palette.BOUND), where(0, CYCLES - 1)),
        Label(Span(phrase("cycles"), palette.BOUND, "bold"), where(CYCLES, CYCLES)),
        Label(Span(phrase("no proof"), palette.MUTED), where(UNKNOWN, UNKNOWN)),
        *count_map.divergence(where(UNSTABLE, UNSTABLE), phrase("edge of stability")),
    )


def fate(tuning: Tuning, mu: float, L: float) -> Iterator[str]:
    """In the long run, if α and β are constant."""
    if (rate := class_rate(tuning, mu, L)) is not None:
        yield phrase("The rate {rate} is proved on every f with this μ and L.", rate=rate_text(rate))
    elif not tuning.constant:
        return
    elif Territory(tuning.rule, mu / L).at(tuning.constant[1] * L, tuning.constant[2]).regime == DIVERGES:
        yield phrase("It diverges, even on a quadratic with this μ and L.")
    elif cycle := cycle_of(tuning, mu, L):
        yield plural(
            "On some f with this μ and L it can cycle through {count} point for ever.",
            "On some f with this μ and L it can cycle through {count} points for ever.",
            cycle.period,
        )
    elif mu:
        yield phrase("No rate is proved beyond quadratics, and no cycle was found.")
    else:
        yield phrase("With μ = 0 there is no linear rate, and no cycle was found.")
