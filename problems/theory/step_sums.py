"""The sums behind the subgradient method's steps, at any count without adding them all up."""

import numpy as np

from problems.core.arrays import Vector

TABULATED = 1000


def power_sums(counts: Vector) -> tuple[Vector, Vector]:
    """Σ 1/√i and Σ 1/i for i from 1 to each count. Past the table, by the Euler–Maclaurin formula."""
    terms = np.arange(1.0, TABULATED + 1)
    rows = np.minimum(counts, TABULATED).astype(int) - 1
    far = np.maximum(counts, TABULATED)

    def tail(power: float, integral: Vector) -> Vector:
        ends = (far**-power - TABULATED**-power) / 2
        slopes = power * (far ** (-power - 1) - TABULATED ** (-power - 1)) / 12
        sums: Vector = np.cumsum(terms**-power)[rows] + integral + ends - slopes
        return sums

    return tail(0.5, 2 * (np.sqrt(far) - np.sqrt(TABULATED))), tail(1.0, np.log(far / TABULATED))
