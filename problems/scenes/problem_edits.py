"""Changes to the problem. Each takes the setup and its objective and returns a new setup."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from problems.core.errors import InputError
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.methods import RULES
from problems.methods.choice import AUTO
from problems.methods.tuning import misfit, tune
from problems.objectives import FAMILIES, build
from problems.objectives.objective import Objective
from problems.scenes import key_steps
from problems.scenes.noise_edits import nudge_noise
from problems.scenes.setup import Entry, Setup
from problems.settings.parts import MAX_KAPPA, SPECTRA
from problems.settings.problem import SETTINGS, Problem
from problems.studies.kappa_sweep import usual_kappas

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
    if problem is fresh and old.data is not None and "data" in FAMILIES[name].file_settings:
        try:
            shared = {*FAMILIES[old.name].file_settings} & {*FAMILIES[name].file_settings}
            problem = replace(fresh, **{key: getattr(old, key) for key in shared})
            build(problem)
        except InputError as error:
            problem = fresh
            unsuited = phrase(
                "Your file does not suit, so the data is generated. {fault}.", fault=error.words
            )
    return replace(moved_to(setup, build(problem)), unsuited=unsuited)


def moved_to(setup: Setup, objective: Objective) -> Setup:
    old, problem = setup.problem, objective.origin.problem
    if problem.name != old.name:
        setup = replace(
            setup, shelved=(*(each for each in setup.shelved if each.name != problem.name), old), ghosts=()
        )
    return suited(replace(setup, problem=problem), objective)


def suited(setup: Setup, objective: Objective) -> Setup:
    return replace(setup, entries=tuple(_suited(entry, objective) for entry in setup.entries))


def toggle_standardize(setup: Setup, objective: Objective) -> Setup:
    """The ridge weight stays, so that κ shows what the scaling did."""
    ridge, problem = objective.origin.ridge, setup.problem
    if ridge is None:
        raise InputError(
            phrase("Only data can be standardised; p chooses a problem on data, and D opens your own")
        )
    return replace(setup, problem=replace(problem, standardize=not problem.standardize, kappa=None, mu=ridge))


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


def nudge_kappa(setup: Setup, objective: Objective, direction: int, tenfold: bool = False) -> Setup:
    origin = objective.origin
    if origin.fixed_kappa:
        raise InputError(origin.fixed_kappa)
    kappa = key_steps.climb(key_steps.KAPPAS, objective.kappa, direction)
    if kappa and tenfold:
        kappa = min(max(float(f"{objective.kappa * 10.0**direction:.12g}"), 1), key_steps.KAPPAS[-1])
    if direction < 0 and math.isinf(objective.kappa):
        kappa = BELOW_INFINITY
    if direction > 0 and origin.ridge == 0:
        raise InputError(phrase("κ cannot rise: the ridge weight is already 0"))
    if kappa is None:
        raise InputError(
            phrase("κ cannot go above {kappa}", kappa=short(objective.kappa))
            if direction > 0
            else phrase("κ cannot go below {kappa}", kappa=short(objective.kappa))
        )
    if origin.max_kappa < min(kappa, MAX_KAPPA):
        return replace(setup, problem=replace(setup.problem, kappa=None, mu=0.0))
    return set_kappa(setup, objective, kappa)


def next_table_row(setup: Setup, objective: Objective, direction: int) -> Setup:
    kappa = key_steps.climb(usual_kappas(objective), objective.kappa, direction)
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
        case "noise" | "batch":
            return nudge_noise(setup, objective, direction if name == "noise" else -direction)
        case "standardize":
            return toggle_standardize(setup, objective)
        case "intercept":
            return change(setup, objective, {"intercept": not problem.intercept})
        case "test_share":
            return change(
                setup, objective, {name: min(max(round(problem.test_share + direction / 10, 1), 0), 0.9)}
            )
        case "seed":
            return change(setup, objective, {"seed": max(problem.seed + direction, 0)})
        case "dim":
            dim = key_steps.climb(key_steps.DIMS, problem.generated_dim, direction)
            return setup if dim is None else change(setup, objective, {"dim": int(dim)})
        case "spectrum":
            spectrum = SPECTRA[(SPECTRA.index(problem.spectrum) + direction) % len(SPECTRA)]
            return change(setup, objective, {"spectrum": spectrum})
    raise InputError(phrase("Press Enter to type {setting}", setting=SETTINGS[name].label))


def change(setup: Setup, objective: Objective, values: Mapping[str, Any]) -> Setup:
    """A new κ or μ leaves the L that is on screen, even if it was never typed."""
    if (
        len(values.keys() & {"kappa", "mu"}) == 1
        and "L" in objective.origin.settings
        and not values.get("matrix")
    ):
        values = {"L": objective.L, **values}
    return replace(setup, problem=setup.problem.changed(values))


def admitted(setup: Setup, objective: Objective, old: Setup, earlier: Objective) -> Setup:
    """Without the methods that a new objective does not suit. On the same one, it refuses them."""
    if objective.noisy and not earlier.noisy:
        setup = suited(setup, objective)
    for place, entry in enumerate(setup.entries):
        tune(method := entry.method, objective)  # it refuses an α that does not suit
        if entry.ticked and (reason := misfit(method, objective)):
            said = {"label": RULES[method.name].label, "needs": reason}
            if objective is earlier:
                raise InputError(phrase("{label} {needs}", **said))
            setup = setup.with_entry(place, Entry(method, False))
            setup = replace(setup, unsuited=phrase("{label} is unticked: it {needs}.", **said))
    stale = setup.unsuited == old.unsuited and setup.problem != old.problem
    return replace(setup, unsuited="") if stale else setup
