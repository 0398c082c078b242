"""The round values that keys step through."""

from collections.abc import Sequence

from problems.settings.parts import MAX_DIM

ALPHA_RATIO = 1.1

KAPPAS = (1.0, 1.1, *[float(f"{lead}e{power}") for power in range(16) for lead in (1.5, 2, 3, 5, 7, 10)])
BETAS = (
    *[step / 100 for step in range(-110, 0, 5)],
    *[step / 100 for step in range(0, 90, 2)],
    *[round(1 - step / 10**power, power) for power in (2, 3, 4) for step in range(10, 1, -1)],
    *(0.9999, 1.0, 1.01, 1.02, 1.05, 1.1),
)
CEILINGS = (0.0, 0.5, 0.8, 0.9, 0.95, 0.99, 0.995, 0.999)
DIMS = (1, 2, 3, 5, 10, 20, 40, 60, 100, 200, 400, 600, 1000, 2000, MAX_DIM)
NOISES = tuple(float(f"{lead}e{power}") for power in range(-30, 30) for lead in (1, 3))
BATCHES = tuple(2**power for power in range(11))
TOLERANCES = (1e-1, 1e-3, 1e-6, 1e-9, 1e-12, 1e-15)
SPEEDS = (1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1.0, 2.0, 4.0, 8.0)


def climb(ladder: Sequence[float], value: float, direction: int) -> float | None:
    """The next rung above or below `value`; None past the end."""
    beyond = [rung for rung in ladder if direction * (rung - value) > 1e-9 * abs(rung)]
    return (min if direction > 0 else max)(beyond, default=None)


def round_alpha(alpha: float) -> float:
    """Two digits, which a tenth more or less always changes."""
    return float(f"{alpha:.2g}")
