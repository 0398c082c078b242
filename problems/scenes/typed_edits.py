"""What the user typed in a form, as a change to the setup."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from problems.core.errors import parse_number, parse_whole
from problems.methods.choice import AUTO
from problems.objectives.objective import Objective
from problems.scenes.method_edits import relabel, set_parameters
from problems.scenes.problem_edits import change
from problems.scenes.setup import Setup
from problems.settings.problem import SETTINGS, Problem


def settings_from(texts: Mapping[str, str]) -> dict[str, Any]:
    """An empty text asks for the default."""
    return {
        name: SETTINGS[name].kind.parse(SETTINGS[name].label, text) if text else getattr(Problem(), name)
        for name, text in texts.items()
        if name in SETTINGS
    }


def apply_typed(setup: Setup, objective: Objective, texts: Mapping[str, str]) -> Setup:
    """`texts` holds only the fields that changed."""
    values = settings_from(texts)
    if "standardize" in values and not values.keys() & {"kappa", "mu", "data"}:
        values["mu"] = objective.origin.ridge  # as the key does
    setup = change(setup, objective, values)
    setup = set_parameters(setup, {name: texts[name] or AUTO for name in ("alpha", "beta") if name in texts})
    if "label" in texts:
        setup = relabel(setup, texts["label"])
    if (tol := texts.get("tol")) is not None:
        setup = replace(setup, tol=parse_number("tolerance", tol) if tol else None, unbounded=None)
    if (steps := texts.get("iterations")) is not None:
        setup = replace(setup, iterations=parse_whole("steps", steps) if steps else None)
    return setup
