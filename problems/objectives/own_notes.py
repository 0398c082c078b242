"""What is said of a user's function: how its constants were estimated, and where the runs ended."""

import math
from collections.abc import Sequence

import numpy as np

from problems.core.arrays import Vector
from problems.core.notation import point_text, short
from problems.core.phrases import joined, phrase, plural
from problems.objectives.estimates import Curvatures
from problems.objectives.grain import SINGLE, Grain
from problems.objectives.stationary import Shape, Spot

MOST_LISTED = 6  # coordinates of a start to try
NAMES = {
    Shape.SADDLE: phrase("a saddle"),
    Shape.INFLECTION: phrase("an inflection"),
    Shape.MAXIMUM: phrase("a maximum"),
}


def _placed(spot: Spot) -> str:
    return phrase("{value:.6g} at {point}", value=spot.value, point=point_text(spot.point, spot.grain.units))


def estimated(spot: Spot | None) -> str:
    if spot is None:
        return phrase("No minimum was found downhill from the start, so x* and f* are unknown.")
    if spot.shape is Shape.KINK:
        words = phrase("Estimated downhill from the start, on a kink: f* ≈ {at}.", at=_placed(spot))
    elif spot.shape is Shape.SHARP:
        words = phrase(
            "Estimated downhill from the start: f* ≈ {at}, where the curvature is unbounded.",
            at=_placed(spot),
        )
    elif spot.shape is Shape.BOWL:
        words = phrase("Estimated downhill from the start: f* ≈ {at}.", at=_placed(spot))
    else:
        words = phrase(
            "Estimated downhill from the start, at the lowest level found: f* ≈ {value:.6g}.",
            value=spot.value,
        )
    return joined(" ", [words, phrase("It may be only local.")])


def revised(label: str, first: Spot, lowest: Spot | None) -> str:
    if lowest is None:
        return phrase(
            "{label} went below the minimum {first}, and none was found beyond, so x* and f* are unknown.",
            label=label,
            first=_placed(first),
        )
    return phrase(
        "{label} found a lower minimum than {first}: f* ≈ {lowest}. It too may be only local.",
        label=label,
        first=_placed(first),
        lowest=_placed(lowest),
    )


def ended(labels: Sequence[str], spot: Spot, lowest: Spot | None) -> str:
    if spot.shape in NAMES:
        what = NAMES[spot.shape]
    elif lowest is None or spot.is_at(lowest):
        what = phrase("a minimum") if lowest is None else phrase("the lowest")
    elif spot.value > lowest.value + 1e-9 * abs(lowest.value) + 100 * (spot.rounding + lowest.rounding):
        what = phrase("a higher minimum")
    else:
        what = phrase("another minimum")
    return plural(
        "{labels} ends near {what}, {at}.",
        "{labels} end near {what}, {at}.",
        len(labels),
        labels=joined(", ", labels),
        what=what,
        at=_placed(spot),
    )


def passed(spot: Spot) -> str:
    return phrase("On the way down lies {what}, {at}.", what=NAMES[spot.shape], at=_placed(spot))


def nudge(spot: Spot, start: Vector) -> str:
    """Across the approach, if that way is down. Otherwise only a start beyond the point is sure to pass."""
    assert spot.way_down is not None
    approach, down = (spot.point - start) / spot.grain.units, spot.way_down / spot.grain.units
    across = abs(approach @ down) <= 0.1 * np.linalg.norm(approach) * np.linalg.norm(down)
    place = int(np.abs(down).argmax())
    size = float(f"{spot.way_down[place]:.1g}")
    length = size * down[place] / spot.way_down[place]  # in units
    nearby = (
        np.round(spot.point / spot.grain.units, 2 - math.floor(math.log10(abs(length)) + 1e-9))
        * spot.grain.units
    )
    origin = start if across else nearby
    if len(start) > MOST_LISTED:
        said = {"size": size, "place": place + 1}
        if across:
            return phrase("To get past it, add {size:g} to coordinate {place} of --x0.", **said)
        return phrase("To get past it, start there with {size:g} added to coordinate {place}.", **said)
    moved = origin + np.round(down / down[place], 1) * length * spot.grain.units
    return phrase(
        "To get past it, try --x0 {start}, or the arrows in the app's view 2.",
        start=",".join(f"{value:z.10g}" for value in moved),
    )


def local(found: Curvatures, spot: Spot) -> str:
    point = point_text(spot.point, spot.grain.units)
    if found.is_local:
        return phrase(
            "μ, and κ with it, is local to {point}: on the way the curvature falls to {least}.",
            point=point,
            least=short(float(f"{found.least:.2g}")),
        )
    return phrase("μ, and κ with it, is local to {point}.", point=point)


def rounded(grain: Grain, lowest: Spot | None) -> str:
    single = phrase("f has about the digits of float32, or fewer.") if grain.epsilon == SINGLE else ""
    if lowest is None or not lowest.rounding:
        return single
    gap = phrase("A gap below {gap} is only rounding, and counts as 0.", gap=short(lowest.rounding, 1))
    return joined(" ", [single, gap])


UNEVEN = phrase("The curvature varies widely, so auto searches for α.")
WALLED = phrase("A pole or the edge of the domain is near, so auto searches for α.")
