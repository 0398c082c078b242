"""The registry of methods: one line each."""

from problems.methods.averaged import AVERAGED_HEAVY_BALL
from problems.methods.flow import FLOW
from problems.methods.gradient_descent import GRADIENT_DESCENT
from problems.methods.heavy_ball import HEAVY_BALL
from problems.methods.nesterov import NESTEROV
from problems.methods.steepest import STEEPEST
from problems.methods.subgradient import SUBGRADIENT

RULES = {
    rule.name: rule
    for rule in (GRADIENT_DESCENT, STEEPEST, HEAVY_BALL, NESTEROV, FLOW, SUBGRADIENT, AVERAGED_HEAVY_BALL)
}
