"""The ways to say one thing."""

from collections.abc import Sequence
from typing import NamedTuple

from problems.methods.choice import AUTO, Method
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane

Sentences = tuple[str, ...]


class Offer(NamedTuple):
    """Each list goes from the fullest to the briefest. Only the needed are worth giving up the titles for."""

    needed: Sequence[Sentences]
    extra: Sequence[Sentences] = ()


def is_adjusted(method: Method) -> bool:
    return (method.alpha, method.beta) != (AUTO, AUTO)


def third_of(between: Sequence[Lane], found: Findings) -> tuple[Lane | None, bool]:
    """Of the lanes between the first and the last, the one to name, and whether it must be named."""
    if any(lane is found.selected for lane in between):
        return found.selected, is_adjusted(found.selected.entry.method)
    return (between[0] if between else None), False


def with_third(three: Sequence[Sentences], two: Sequence[Sentences], *, needed: bool) -> Offer:
    return Offer([*three, *two]) if needed else Offer(two, three)
