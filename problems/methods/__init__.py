"""The registry of methods: one line each, in the panel's order."""

from problems.methods.adagrad import ADAGRAD
from problems.methods.adam import ADAM
from problems.methods.averaged import AVERAGED_HEAVY_BALL
from problems.methods.chebyshev import CHEBYSHEV
from problems.methods.conjugate import CONJUGATE_GRADIENTS
from problems.methods.flow import FLOW
from problems.methods.gradient_descent import GRADIENT_DESCENT
from problems.methods.heavy_ball import HEAVY_BALL
from problems.methods.nesterov import NESTEROV
from problems.methods.optimised import OPTIMISED_GRADIENT
from problems.methods.restart import RESTARTED_NESTEROV
from problems.methods.rmsprop import RMSPROP
from problems.methods.steepest import STEEPEST
from problems.methods.subgradient import SUBGRADIENT
from problems.methods.triple_momentum import TRIPLE_MOMENTUM

RULES = {
    rule.name: rule
    for rule in (
        GRADIENT_DESCENT,
        HEAVY_BALL,
        NESTEROV,
        STEEPEST,
        FLOW,
        SUBGRADIENT,
        AVERAGED_HEAVY_BALL,
        RESTARTED_NESTEROV,
        CHEBYSHEV,
        CONJUGATE_GRADIENTS,
        OPTIMISED_GRADIENT,
        TRIPLE_MOMENTUM,
        ADAGRAD,
        RMSPROP,
        ADAM,
    )
}
