"""Where a method asks for gradients, in terms of its start and of the answers before.

With q = μ/L, every gradient of f/L is qx + (1 − q)s for some s. The basis is x₀, s₀, s₁, ….
"""

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.methods.symbolic import NotFixedStep, Symbol
from problems.settings.parts import MAX_HORIZON
from problems.worst.subject import Subject

AGREEMENT = 1e-9


def trace(subject: Subject, steps: int) -> Matrix:
    """A row for each point at which it asks, and a last for the iterate that it reports."""
    q, asked = subject.ratio, {}
    places: list[Symbol] = []

    def slope(x: Symbol) -> Symbol:
        if (key := tuple(np.trim_zeros(x.weights, "b"))) not in asked:
            places.append(x.copy())
            asked[key] = Symbol.unit(len(places))
        if len(places) > MAX_HORIZON:
            raise InputError(
                phrase("it takes more than {most} gradients in {steps} steps", most=MAX_HORIZON, steps=steps)
            )
        return q * x + (1 - q) * asked[key]

    with np.errstate(all="ignore"):
        try:
            places.append(subject.iterates(slope, Symbol.unit(0), steps)[-1])
        except NotFixedStep as fault:
            raise InputError(phrase("its steps are not fixed: {fault}", fault=fault.words)) from None
        rows = np.array([[*each.weights, *[0] * (len(places) - len(each.weights))] for each in places], float)
        if subject.tuning.rule.source:
            _check_against_a_run(subject, steps, rows)
    return rows


def on_quadratics(rows: Matrix, q: float, curvatures: Vector) -> Matrix:
    """Those points on λx²/2 from x₀ = 1, with a column for each λ."""
    basis, points = np.ones((len(rows) + 1, len(curvatures))), np.empty((len(rows), len(curvatures)))
    shares = (curvatures - q) / ((1 - q) or 1)
    for j, row in enumerate(rows):
        points[j] = row[: j + 1] @ basis[: j + 1]
        basis[j + 1] = shares * points[j]
    return points


def _check_against_a_run(subject: Subject, steps: int, rows: Matrix) -> None:
    """Symbols cannot show that a user's code is random, counts the dimensions, or minds where 0 is."""
    q = subject.ratio
    curvatures = q + (1 - q) * np.array([0.03, 0.4, 0.9])
    expected = on_quadratics(rows, q, curvatures)
    real = subject.iterates(lambda x: curvatures * x, np.ones(3), steps)[-1]
    if (np.abs(real - expected[-1]) > AGREEMENT * np.abs(expected).max()).any():
        raise NotFixedStep(phrase("its steps change from run to run, or with the dimension"))
    if np.abs(np.array(subject.iterates(lambda x: 0 * x, np.ones(1), steps)) - 1).max() > AGREEMENT:
        raise NotFixedStep(phrase("it moves where f is flat, so its error depends on where x* is"))
