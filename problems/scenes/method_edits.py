"""Changes to the methods. Each takes the setup and its objective and returns a new setup."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.methods import RULES
from problems.methods.choice import AUTO, PER_L, Method, no_beta
from problems.methods.schedules import Schedule, parse_schedule
from problems.methods.searches import SEARCHES
from problems.methods.tuning import tune
from problems.objectives.objective import Objective
from problems.scenes import key_steps
from problems.scenes.setup import Entry, Setup

AFTER_A_SCHEDULE = 0.9  # where a key starts from when β was not a number
MAX_ALPHA = 1e300


def select(setup: Setup, objective: Objective, index: int) -> Setup:
    return replace(setup, selected=min(index, len(setup.entries) - 1))


def select_next(setup: Setup, objective: Objective, direction: int) -> Setup:
    return replace(setup, selected=(setup.selected + direction) % len(setup.entries))


def toggle(setup: Setup, objective: Objective) -> Setup:
    entry = setup.entries[setup.selected]
    return setup.with_entry(setup.selected, replace(entry, ticked=not entry.ticked))


def copy(setup: Setup, objective: Objective) -> Setup:
    """The copy goes after its kin, so that their labels and colours stay."""
    place = 1 + max(i for i, entry in enumerate(setup.entries) if entry.method.name == setup.method.name)
    entries = (*setup.entries[:place], Entry(replace(setup.method, label=None), True), *setup.entries[place:])
    return replace(setup, entries=entries, selected=place)


def remove(setup: Setup, objective: Objective) -> Setup:
    if sum(entry.method.name == setup.method.name for entry in setup.entries) == 1:
        raise InputError(phrase("Only a copy can be removed; Enter unticks a method"))
    entries = setup.entries[: setup.selected] + setup.entries[setup.selected + 1 :]
    return replace(setup, entries=entries, selected=max(setup.selected - 1, 0))


def add(setup: Setup, names: Sequence[str]) -> Setup:
    """Methods that a user's Python has just defined, ticked, in place of any earlier ones of their names."""
    kept = [entry for entry in setup.entries if entry.method.name not in names]
    entries = sorted(
        [*kept, *(Entry(Method(name), True) for name in names)],
        key=lambda entry: list(RULES).index(entry.method.name),
    )
    selected = next(
        (place for place, entry in enumerate(entries) if entry.method.name in names), setup.selected
    )
    return replace(setup, entries=tuple(entries), selected=selected)


def replace_methods(setup: Setup, objective: Objective, methods: Mapping[int, Method]) -> Setup:
    for place, method in methods.items():
        setup = replace(setup.with_entry(place, Entry(method, True)), linked=False)
    return setup


def relabel(setup: Setup, label: str) -> Setup:
    entry = setup.entries[setup.selected]
    return setup.with_entry(setup.selected, replace(entry, method=replace(entry.method, label=label)))


def set_parameters(setup: Setup, values: Mapping[str, float | str]) -> Setup:
    """For the selected method, which this ticks, or for every method that has them while linked."""
    for index, entry in enumerate(setup.entries):
        own = {name: value for name, value in values.items() if has_parameter(entry.method, name)}
        if index != setup.selected:  # it follows only as far as it can
            stride = RULES[entry.method.name].stride
            if stride != "constant" and own.get("alpha") in SEARCHES:
                del own["alpha"]
            if stride == "own" and parse_schedule(str(own.get("beta"))):
                del own["beta"]
        if own and (setup.linked or index == setup.selected):
            method = replace(entry.method, **own)  # type: ignore[arg-type]
            setup = setup.with_entry(index, Entry(method, entry.ticked or index == setup.selected))
    return setup


def has_parameter(method: Method, name: str) -> bool:
    rule = RULES[method.name]
    return (rule.auto_alpha if name == "alpha" else rule.auto_beta) is not None


def _leader(setup: Setup, parameter: str) -> Method:
    """The selected method or, if it lacks the parameter and all are linked, one that has it."""
    others = sorted(setup.entries, key=lambda entry: not entry.ticked) if setup.linked else []
    for method in (setup.method, *(entry.method for entry in others)):
        if has_parameter(method, parameter):
            return method
    rule = RULES[setup.method.name]
    symbol, reason = (
        ("α", phrase("it chooses its own steps")) if parameter == "alpha" else ("β", no_beta(rule))
    )
    said = {"label": rule.label, "symbol": symbol, "reason": reason}
    raise InputError(phrase("{label} has no {symbol}: {reason}. Press n for the next method", **said))


def is_per_L(method: Method) -> bool:
    """Whether its α is written as a multiple of 1/L, where there is an L."""
    plain_auto = method.alpha == AUTO and RULES[method.name].usual_alpha is not None
    return isinstance(method.alpha, str) and not plain_auto


def written_alpha(
    alpha: float, method: Method, objective: Objective, rounded: Callable[[float], float] = float
) -> float | str:
    """A plain number stays one; anything else becomes a multiple of 1/L, if there is an L."""
    if objective.L and is_per_L(method):
        return f"{rounded(min(alpha * objective.L, MAX_ALPHA))!r}{PER_L}"
    return rounded(min(alpha, MAX_ALPHA))


def _scaled_alpha(method: Method, objective: Objective, ratio: float) -> float | str:
    alpha, rounded = tune(method, objective).alpha, float if ratio == 1 else key_steps.round_alpha
    if alpha is None:  # a search has no one value to move from
        return written_alpha(objective.safe_step * ratio, method, objective, rounded)
    if alpha == 0 and ratio > 1:
        return f"0.01{PER_L}" if objective.L else rounded(0.01 * objective.safe_step)
    return written_alpha(alpha * ratio, method, objective, rounded)


def nudge_alpha(setup: Setup, objective: Objective, direction: int) -> Setup:
    alpha = _scaled_alpha(_leader(setup, "alpha"), objective, key_steps.ALPHA_RATIO**direction)
    return set_parameters(setup, {"alpha": alpha})


def nudge_beta(setup: Setup, objective: Objective, direction: int) -> Setup:
    beta = tune(_leader(setup, "beta"), objective).beta
    if isinstance(beta, Schedule) and beta.ceiling < 1:
        if (ceiling := key_steps.climb(key_steps.CEILINGS, beta.ceiling, direction)) is None:
            raise InputError(phrase("The keys take the ramp no further; press = to type a value"))
        return set_parameters(setup, {"beta": f"ramp({ceiling})"})
    moved = key_steps.climb(key_steps.BETAS, beta, direction) if isinstance(beta, float) else AFTER_A_SCHEDULE
    if moved is None:
        raise InputError(phrase("The keys take β no further; press = to type a value"))
    return set_parameters(setup, {"beta": moved})


def toggle_link(setup: Setup, objective: Objective) -> Setup:
    if setup.linked:
        return replace(setup, linked=False)
    setup = replace(setup, linked=True)
    beta = tune(_leader(setup, "beta"), objective).beta
    assert beta is not None
    alpha = _scaled_alpha(_leader(setup, "alpha"), objective, 1)
    return set_parameters(setup, {"alpha": alpha, "beta": beta if isinstance(beta, float) else beta.name})


def reset_all(setup: Setup, objective: Objective) -> Setup:
    entries = tuple(
        replace(entry, method=replace(entry.method, alpha=AUTO, beta=AUTO)) for entry in setup.entries
    )
    return replace(setup, entries=entries, linked=False)


def reset(setup: Setup, objective: Objective) -> Setup:
    """The selected method; if that would change nothing, or all are linked, every method."""
    if setup.linked or setup.method.alpha == setup.method.beta == AUTO:
        return reset_all(setup, objective)
    return set_parameters(setup, {"alpha": AUTO, "beta": AUTO})
