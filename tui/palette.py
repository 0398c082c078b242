"""Colours, all from the 256-colour palette, since SSH often drops true colour."""

from collections.abc import Sequence

from problems.methods import RULES

ACCENT = "#87afff"
MUTED = "#949494"
FAINT = "#585858"
WARNING = "#ffd75f"
DANGER = "#ff5f5f"
GOOD = "#87d787"
BACKGROUND = "#121212"

BOUND = "#eeeeee"
FLOOR = DANGER
DERIVED = ACCENT  # an average or a best-so-far
GRADIENT, MOMENTUM = "#ffd75f", "#d787ff"

# For monotone, ripples and zigzag, each from slow to fast.
REGIMES = (
    ("#00005f", "#0000af", "#005fd7", "#0087ff", "#5fafff"),
    ("#005f00", "#008700", "#00af00", "#00d75f", "#87ff87"),
    ("#5f0000", "#875f00", "#af5f00", "#d78700", "#ffaf5f"),
)
# From nothing left to all of it, and last for more than at the start.
HEAT = (BACKGROUND, "#00005f", "#5f0087", "#8700af", "#af5faf", "#ff8787", "#ffd787", "#ffffff")

CURVES = (
    "#ffaf00",
    "#ff87d7",
    "#00d7ff",
    "#5fff5f",
    "#af87ff",
    "#ffffaf",
    "#5f87ff",
    "#d7875f",
    "#afd7af",
    "#ff8700",
    "#87d7d7",
)


def curve_colours(names: Sequence[str]) -> list[str]:
    """A method keeps its own colour; its repeats take those that are left."""
    order = list(RULES)
    spare = len(order)
    indices = []
    for place, name in enumerate(names):
        repeated = name in names[:place]
        indices.append(spare if repeated else order.index(name))
        spare += repeated
    return [CURVES[index % len(CURVES)] for index in indices]
