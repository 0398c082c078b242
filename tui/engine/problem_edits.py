"""Changes to the problem. Each takes the setup and its objective and returns a new setup."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from problems import InputError, Problem
from problems.methods.choice import AUTO, tune
from problems.notation import short
from problems.objectives import FAMILIES, build
from problems.objectives.objective import Objective
from problems.objectives.spectra import SPECTRA
from problems.problem import MAX_KAPPA
from problems.running.sweep import usual_kappas
from tui.engine import ladders
from tui.engine.setup import Entry, Setup
from tui.settings import SETTINGS

BELOW_INFINITY = 1e6  # where the κ key lands when it leaves μ = 0
ANGLE_STEP = 10


def choose_family(setup: Setup, objective: Objective, name: str) -> Setup:
    """A problem comes back as it was left; one not yet seen tries the current data file."""
    old = setup.problem
    if name == old.name:
        return setup
    fresh = Problem(name, dim=old.dim, seed=old.seed)
    problem = next((shelved for shelved in setup.shelved if shelved.name == name), fresh)
    unsuited = ""
    if problem is fresh and old.data is not None and FAMILIES[name].file_settings:
        try:
            problem = build(replace(fresh, data=old.data, target=old.target)).origin.problem
        except InputError as error:
            unsuited = f"Your file does not suit, so the data is generated. {error}."
    shelved = (*(other for other in setup.shelved if other.name != name), old)
    chosen = build(problem)
    entries = tuple(_suited(entry, chosen) for entry in setup.entries)
    return replace(setup, problem=problem, entries=entries, shelved=shelved, unsuited=unsuited, ghosts=())


def next_family(setup: Setup, objective: Objective, direction: int) -> Setup:
    names = list(FAMILIES)
    return choose_family(setup, objective, names[(names.index(setup.problem.name) + direction) % len(names)])


def _suited(entry: Entry, objective: Objective) -> Entry:
    """An α that the new problem cannot take, such as 1.9/L where there is no L, goes back to auto."""
    try:
        tune(entry.method, objective)
    except InputError:
        return replace(entry, method=replace(entry.method, alpha=AUTO))
    return entry


def move_start(setup: Setup, objective: Objective, start: Iterable[float]) -> Setup:
    return replace(setup, problem=replace(setup.problem, x0=tuple(start)))


def set_kappa(setup: Setup, objective: Objective, kappa: float) -> Setup:
    return setup if kappa == objective.kappa else replace(setup, problem=objective.at_kappa(kappa))


def nudge_kappa(setup: Setup, objective: Objective, direction: int) -> Setup:
    origin = objective.origin
    if origin.fixed_kappa:
        raise InputError(origin.fixed_kappa)
    kappa = ladders.climb(ladders.KAPPAS, objective.kappa, direction)
    if direction < 0 and math.isinf(objective.kappa):
        kappa = BELOW_INFINITY
    if direction > 0 and origin.ridge == 0:
        raise InputError("κ cannot rise: the ridge weight is already 0")
    if kappa is None:
        raise InputError(f"κ cannot go {'above' if direction > 0 else 'below'} {short(objective.kappa)}")
    if origin.max_kappa < min(kappa, MAX_KAPPA):
        return replace(setup, problem=replace(setup.problem, kappa=None, mu=0.0))
    return set_kappa(setup, objective, kappa)


def next_table_row(setup: Setup, objective: Objective, direction: int) -> Setup:
    kappa = ladders.climb(usual_kappas(objective), objective.kappa, direction)
    return setup if kappa is None else set_kappa(setup, objective, kappa)


def nudge_setting(setup: Setup, objective: Objective, name: str, direction: int) -> Setup:
    problem = setup.problem
    match name:
        case "kappa":
            return nudge_kappa(setup, objective, direction)
        case "mu" if not objective.origin.fixed_kappa:
            return nudge_kappa(setup, objective, -direction)
        case "angle":
            return change(setup, objective, {"angle": (problem.angle + ANGLE_STEP * direction) % 180})
        case "L" if objective.L:
            return change(setup, objective, {"L": objective.L * 2**direction})
        case "seed":
            return change(setup, objective, {"seed": max(problem.seed + direction, 0)})
        case "dim":
            dim = ladders.climb(ladders.DIMS, objective.origin.dim, direction)
            return setup if dim is None else change(setup, objective, {"dim": int(dim)})
        case "spectrum":
            spectrum = SPECTRA[(SPECTRA.index(problem.spectrum) + direction) % len(SPECTRA)]
            return change(setup, objective, {"spectrum": spectrum})
    raise InputError(f"Press Enter to type {SETTINGS[name].label}")


def change(setup: Setup, objective: Objective, values: Mapping[str, Any]) -> Setup:
    """A new κ or μ leaves the L that is on screen, even if it was never typed."""
    if len(values.keys() & {"kappa", "mu"}) == 1 and "L" in objective.origin.settings:
        values = {"L": objective.L, **values}
    return replace(setup, problem=setup.problem.changed(values))
