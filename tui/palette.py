"""Colours, all from the 256-colour palette, since SSH often drops true colour."""

from collections.abc import Sequence

from problems.methods import RULES

ACCENT = "#87afff"
MUTED = "#949494"
FAINT = "#585858"
WARNING = "#ffd75f"
DANGER = "#ff5f5f"

CURVES = ("#ffaf00", "#ff87d7", "#00d7ff", "#5fff5f", "#af87ff", "#ffffaf", "#5f87ff", "#d7875f", "#afd7af")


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
