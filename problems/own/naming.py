"""What a user's objective or method is called."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.methods.rule import Rule
from problems.objectives.family import Family


def name_for(function: Callable[..., Any], asked: str | None, registry: Mapping[str, Family | Rule]) -> str:
    """It may take the place of a user's earlier one, but not of a built-in one."""
    if not callable(function):
        raise InputError(phrase("a function is needed, not {found!r}", found=function))
    name = str(asked or getattr(function, "__name__", ""))
    if not re.fullmatch(r"\w[\w-]{0,39}", name):
        raise InputError(
            phrase(
                "{name!r} cannot be a name: use up to 40 letters, digits, - and _ (@objective takes name=)",
                name=name,
            )
        )
    if name in registry and not registry[name].source:
        raise InputError(phrase("{name} is built in: choose another name", name=name))
    return name


def summary_of(function: Callable[..., Any]) -> str:
    """The first line of its docstring."""
    line = (function.__doc__ or "").strip().partition("\n")[0].rstrip(".")
    return "".join(filter(str.isprintable, line))[:200] or phrase("your own, from Python")
