"""Exact line searches."""

from problems.core.arrays import Gradient, Vector

ORTHOGONAL = 1e-10  # the derivative along the line, as a share of its first value, that counts as zero
MAX_PROBES = 40
KINK_PRECISION = 1e-9  # of a step, as a share of the safe one


def exact_step(
    gradient: Gradient, x: Vector, slope: Vector, direction: Vector, safe_step: float, *, convex: bool
) -> tuple[float, int]:
    """Where f stops falling along −direction, by secants kept inside a bracket, and the probes used.

    If f falls for ever, as on separable data, this is where it has all but stopped. If f is not convex, the
    search advances slowly, so as to end in the first dip.
    """
    initial = float(slope @ direction)
    if not initial > 0:
        return 0.0, 0
    growth = 100 if convex else 2
    low, high = 0.0, float("inf")
    last, last_descent, step = 0.0, initial, safe_step
    for probes in range(1, MAX_PROBES + 1):
        descent = float(direction @ gradient(x - step * direction))
        if abs(descent) <= ORTHOGONAL * initial:
            return step, probes
        low, high = (step, high) if descent > 0 else (low, step)
        if high - low <= 1e-6 * low:  # what remains is rounding in the gradient
            return step, probes
        bend = (last_descent - descent) / (step - last)
        last, last_descent = step, descent
        step = step + descent / bend if bend > 0 else high
        if not low < step < min(high, growth * last):
            step = min((low + high) / 2, growth * last)
    return low, MAX_PROBES


def bisected_step(gradient: Gradient, x: Vector, slope: Vector, safe_step: float) -> tuple[float, int]:
    """For an f with kinks. At one, f may rise at once along a subgradient, and the step is then 0."""
    least = KINK_PRECISION * safe_step
    low, high, step = 0.0, float("inf"), least
    for probes in range(1, 200):
        low, high = (step, high) if slope @ gradient(x - step * slope) > 0 else (low, step)
        if high - low <= least:
            return low, probes
        step = min((low + high) / 2, 1000 * step)
    return low, probes
