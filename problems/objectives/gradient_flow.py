"""Following dx/dt = −∇f(x) where there is no closed form."""

import numpy as np

from problems.core.arrays import EPSILON, Gradient, Vector

ACCURACY = 1e-8  # as a share of the move, so that the flow stays accurate as it comes to rest
PIECES = 20  # Euler steps to a safe step
MOST_CALLS = 50_000  # for one sample: f may fall without end, or steepen without limit


def integrate(
    gradient: Gradient, x: Vector, time: float, safe_step: float, blur: Vector | float = 0.0
) -> tuple[Vector, int]:
    """The point reached, and the gradient calls used. The gradient cannot tell points `blur` apart."""
    from scipy.integrate import RK45

    first_step = min(time, safe_step)
    move = first_step * float(np.abs(gradient(x)).max())
    if not 1e-290 < move < np.inf:
        return x.copy(), 1
    solver = RK45(
        lambda _, shift: -gradient(x + shift),
        0,
        np.zeros_like(x),
        time,
        first_step=first_step,
        rtol=ACCURACY,
        atol=ACCURACY * move + EPSILON * float(np.abs(x).max()) + blur,
    )
    while solver.status == "running" and solver.nfev < MOST_CALLS:
        solver.step()
    return x + (solver.y if solver.status == "finished" else np.nan), 1 + solver.nfev


def euler_steps(gradient: Gradient, x: Vector, time: float, safe_steps: float) -> tuple[Vector, int]:
    """For an f with kinks, at the first of which an adaptive integrator would stall."""
    pieces = PIECES * max(1, round(safe_steps))
    for _ in range(pieces):
        x = x - time / pieces * gradient(x)
    return x, pieces
