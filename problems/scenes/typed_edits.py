"""What the user typed in a form, as a change to the setup."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from problems.core.errors import parse_number, parse_whole
from problems.core.phrases import phrase, translated
from problems.methods.choice import AUTO
from problems.objectives.objective import Objective
from problems.scenes.method_edits import relabel, set_parameters
from problems.scenes.problem_edits import change
from problems.scenes.setup import Setup
from problems.settings.problem import SETTINGS, Problem
from problems.settings.setting import SWITCH

ANSWERS = {True: phrase("yes"), False: phrase("no")}  # a switch, as forms show it


def settings_from(texts: Mapping[str, str]) -> dict[str, Any]:
    """An empty text asks for the default."""
    return {
        name: _parsed(name, text) if text else getattr(Problem(), name)
        for name, text in texts.items()
        if name in SETTINGS
    }


def _parsed(name: str, text: str) -> Any:
    setting = SETTINGS[name]
    if setting.kind is SWITCH:  # its parser knows only English
        text = {translated(word).lower(): word for word in ANSWERS.values()}.get(text.lower(), text)
    return setting.kind.parse(setting.label, text)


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
        setup = replace(setup, tol=parse_number(phrase("tolerance"), tol) if tol else None, unbounded=None)
    if (steps := texts.get("iterations")) is not None:
        setup = replace(setup, iterations=parse_whole(phrase("steps"), steps) if steps else None)
    return setup
