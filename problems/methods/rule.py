"""What a method must tell the rest of the program about itself."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from problems.core.arrays import Vector
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.methods.schedules import Schedule
from problems.objectives.objective import Objective

# The panel's groups. The first has no heading.
MAIN, COURSE, ACCELERATED, ADAPTIVE, OWN = (
    "",
    phrase("also in the course"),
    phrase("beyond the course"),
    phrase("adaptive"),
    phrase("your own"),
)


class Limit(NamedTuple):
    """A quadratic is stable while αL stays below `value`."""

    value: float
    formula: str


@frozen()
class Linear:
    """The method on one eigendirection of a quadratic, where it is heavy ball with some momentum."""

    momentum: Callable[[float | Vector, Vector], Vector]  # of β and αλ
    limit: Callable[[float], Limit]  # of β
    best: Callable[[float, float], tuple[float, float]]  # of μ and L: the α and β with the least rate
    slowest_momentum: str = "β"  # how to write the momentum at λ = μ


@frozen()
class Rule:
    """A method. `iterate(f, x)` yields x₀, x₁, … for ever, each a new array.

    It is also passed `alpha` if it has an `auto_alpha`, `betas` if it has an `auto_beta`, and `steps` if it
    works in rounds.
    """

    name: str
    label: str
    title: str
    formula: str
    iterate: Callable[..., Iterator[Vector]]
    auto_alpha: Callable[[float, float], float] | None = None  # of μ and L
    auto_beta: Callable[[float, float], float | Schedule] | None = None
    linear: Linear | None = None
    worst_rate: Callable[[float, float, float], float] | None = None  # of μ, L and α, where it is not linear
    class_rate: Callable[[float, float], float] | None = None  # of μ and L, proved beyond quadratics too
    # Of μ and L, if it must know when it will stop: the steps of a round, where the run's are not fixed.
    usual_round: Callable[[float, float], int | None] | None = None
    # Of μ, L, α and β, where it is not linear: the greatest curvature of a minimum at which it comes to rest.
    # With none, only running on can show that it has converged.
    edge: Callable[[float, float, float, float], float] | None = None
    summary: str = ""  # how it behaves, where it is not linear: true at any α, on any f
    forgets: bool = False  # it divides α by √s, the size of recent slopes alone
    looks_ahead: bool = False  # it takes the gradient after the momentum has moved x
    # Only a constant α can be searched for. A method with its own may treat each coordinate apart, so it
    # runs in the user's coordinates.
    stride: Literal["constant", "shrinking", "time", "fixed", "own"] = "constant"
    coefficients: Callable[[float, float, int], tuple[float, float]] | None = (
        None  # its own α and β at step k
    )
    needs: Callable[[Objective], str] = lambda objective: ""
    remembers: bool = False  # earlier steps count, other than through a β that can be set
    group: str = MAIN
    usual_alpha: float | None = None  # its `auto` on every problem, if it has one
    source: str = ""  # the Python file of a user's own
