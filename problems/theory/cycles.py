"""Cycles round a regular polygon (Goujaud, Taylor and Dieuleveut, 2023).

Read the plane as ℂ, with z = e^{2πi/K}. To ask for gradients at 1, z, z², … for ever, a method must find
∇f(zᵗ)/L = c·zᵗ. Some f of the class gives that if and only if |arg((1 − c)/(c − q))| ≤ π/K.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Vector
from problems.methods.rule import Rule
from problems.methods.tuning import Tuning

LONGEST = 300
BATCHES = np.split(np.arange(2, LONGEST + 1), [2, 6, 14, 30, 62, 126])  # most cycles are short


class Cycle(NamedTuple):
    period: int
    pull: complex  # c
    start: complex  # x₀, from which it asks at 1
    previous: complex  # x₋₁


def _turn(period: Any) -> Any:
    return np.where(period == 2, -1, np.exp(2j * np.pi / period))


def _lead(rule: Rule, beta: Any, z: Any) -> Any:
    """Where the gradient is taken, over x."""
    return 1 + beta - beta / z if rule.looks_ahead else 1


def _pull(rule: Rule, step: Any, beta: Any, z: Any) -> Any:
    return (1 + beta - z - beta / z) / (step * _lead(rule, beta, z))


def periods(rule: Rule, steps: Vector, betas: Vector, q: float) -> NDArray[np.intp]:
    """The shortest at each αL and β, which are flat arrays; 0 where there is none of this kind."""
    found = np.zeros(len(steps), np.intp)
    for batch in BATCHES:
        left = np.flatnonzero(found == 0)
        with np.errstate(all="ignore"):
            c = _pull(rule, steps[left, None], betas[left, None], _turn(batch))
            w = (1 - c) * np.conj(c - q)
            fits = (w.real >= 0) & (abs(w.imag) <= w.real * np.tan(np.pi / batch)) & np.isfinite(w)
        found[left] = np.where(fits.any(axis=1), batch[fits.argmax(axis=1)], 0)
    return found


def cycle_of(tuning: Tuning, mu: float, L: float) -> Cycle | None:
    if not tuning.constant:
        return None
    rule, (_, alpha, beta) = tuning.rule, tuning.constant
    if not (period := int(periods(rule, np.array([alpha * L]), np.array([beta]), mu / L)[0])):
        return None
    z = complex(_turn(period))
    start = 1 / _lead(rule, beta, z)
    return Cycle(period, _pull(rule, alpha * L, beta, z), start, start / z)
