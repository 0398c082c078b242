"""The registry of methods: a file and its Rule on each line, in the panel's order."""

from pkgutil import resolve_name

from problems.methods.rule import Rule

BUILT_IN = (
    "gradient_descent:GRADIENT_DESCENT",
    "heavy_ball:HEAVY_BALL",
    "nesterov:NESTEROV",
    "steepest:STEEPEST",
    "flow:FLOW",
    "subgradient:SUBGRADIENT",
    "averaged:AVERAGED_HEAVY_BALL",
    "restart:RESTARTED_NESTEROV",
    "chebyshev:CHEBYSHEV",
    "conjugate:CONJUGATE_GRADIENTS",
    "optimised:OPTIMISED_GRADIENT",
    "triple_momentum:TRIPLE_MOMENTUM",
    "item:ITEM",
    "optimised_for_gradient:OGM_G",
    "silver:SILVER",
    "adagrad:ADAGRAD",
    "rmsprop:RMSPROP",
    "adam:ADAM",
)
RULES: dict[str, Rule] = {
    each.name: each for each in (resolve_name(f"{__name__}.{line}") for line in BUILT_IN)
}
