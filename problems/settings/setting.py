"""How a setting is declared: its check, its flag, its row in the panel and its type in a saved file."""

import os
from collections.abc import Callable
from dataclasses import field
from typing import Any, NamedTuple

import numpy as np

from problems.core.errors import InputError, check_range, check_whole, parse_number, parse_whole
from problems.core.frozen import frozen
from problems.core.phrases import phrase

YES, NO = "yes", "no"


def _verbatim(what: str, value: Any) -> Any:
    return value


class Kind(NamedTuple):
    """Each function is given what to call the setting in a message, and a value."""

    saved: tuple[type, ...] = (str,)  # the types that a file may give it
    parse: Callable[[str, str], Any] = _verbatim  # from what was typed
    check: Callable[[str, Any], None] | None = None
    tidy: Callable[[Any], Any] | None = None  # into the form in which it is kept
    each: type | None = None  # the type of its items, if it is a list


@frozen()
class Setting:
    kind: Kind
    label: str
    metavar: str  # empty for a switch
    help: str
    rare: bool  # the panel lists it only once it is set


def setting(
    kind: Kind, label: str, metavar: str, help: str, *, default: Any = None, rare: bool = False
) -> Any:
    """A field of one of Problem's parts."""
    return field(default=default, metadata={Setting: Setting(kind, label, metavar, help, rare)})


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def number(low: float, high: float) -> Kind:
    return Kind((float,), parse_number, lambda what, value: check_range(what, value, low, high))


def whole(low: int, high: int) -> Kind:
    return Kind((int,), parse_whole, lambda what, value: check_whole(what, value, low, high))


def flattened(values: Any) -> tuple[Any, ...]:
    return tuple(np.ravel(values).tolist())


def _parse_switch(what: str, text: str) -> bool:
    answers = {YES: True, "y": True, "true": True, NO: False, "n": False, "false": False}
    if (answer := answers.get(str(text).lower())) is None:
        raise InputError(phrase("{what} must be yes or no, not {text!r}", what=what, text=text))
    return answer


TEXT = Kind()
FILE = Kind(tidy=os.fspath)
COLUMNS = Kind((str, int))
SWITCH = Kind((bool,), _parse_switch)
