"""How each built-in method moves, in plain words. Each is true at any α, on any f."""

from problems.core.phrases import phrase

WORKINGS: dict[str, str] = {
    "gd": phrase("it only follows the slope, so it slows down wherever the ground is nearly flat."),
    "hb": phrase("it follows the slope, and repeats a share of its last move, as a rolling ball would."),
    "nag": phrase("it repeats a share of its last move, and then follows the slope from where that leads."),
    "steepest": phrase("it goes downhill in a straight line until the ground rises, and only then turns."),
    "flow": phrase(
        "it follows the slope without a break, as water would, so it has no step to overshoot with."
    ),
    "subgradient": phrase(
        "it follows the slope in ever more cautious steps, so as to settle even in a crease."
    ),
    "hb-average": phrase(
        "it is the average of all the points that heavy ball has been to, the early ones too."
    ),
    "nag-restart": phrase("it builds up momentum, and throws it away whenever it finds itself going uphill."),
    "chebyshev": phrase(
        "it is heavy ball with a new step and momentum each time, planned for the worst valley."
    ),
    "cg": phrase("it works out its step and momentum as it goes, from the slopes that it meets."),
    "ogm": phrase("it is Nesterov's method with a second push, along its latest move downhill."),
    "triple-momentum": phrase("it uses momentum in three places, each set from how narrow the valley is."),
    "item": phrase("it moves two points at once, with weights planned against the worst function."),
    "ogm-g": phrase("it plans a round of steps with momentum, so as to end where the slope is small."),
    "silver": phrase("it only follows the slope, in a fixed pattern of short steps and long ones."),
    "adagrad": phrase("it gives each variable its own step, which shrinks as that variable's slopes add up."),
    "rmsprop": phrase("it gives each variable its own step, which grows when that variable's slopes fade."),
    "adam": phrase("it is RMSprop with momentum: each variable's own step grows when its slopes fade."),
}
