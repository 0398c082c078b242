"""Phrases that the app and the command line share."""

from problems.core.metrics import ACCURACIES, METRICS
from problems.core.notation import count_text, grouped, short, tolerance
from problems.core.phrases import alias, joined, phrase
from problems.core.text import printable
from problems.methods.choice import Method
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning
from problems.objectives import FAMILIES
from problems.objectives.objective import Objective
from problems.running.facts import Facts, facts_of
from problems.running.goal import Goal
from problems.scenes.lanes import Lane
from problems.scenes.method_edits import is_per_L

NON_SMOOTH, NON_CONVEX = "non-smooth convex", "smooth non-convex"  # verbatim: kinds, as JSON has them


def finish_line(metric: str, tol: float) -> str:
    return phrase("{metric} ≤ {tol} of its start", metric=METRICS[metric], tol=tolerance(tol))


def relation(facts: Facts, name: str) -> str:
    return "≈" if name in facts.estimated else "="


def _constants(facts: Facts) -> list[str]:
    def stated(symbol: str, name: str, value: float | None) -> str:
        return (
            symbol
            + relation(facts, name)
            + ("∞" if value is None else short(value, 3 if name in facts.estimated else 4))
        )

    no_L = phrase("L unknown") if facts.kind == "unknown" else phrase("no global L")
    L = no_L if facts.L is None else stated("L", "L", facts.L)
    if facts.kind == NON_SMOOTH and facts.G is not None:
        return [phrase("non-smooth"), f"G={short(facts.G, 4)}"]
    if facts.name == "autoencoder":
        return [grouped(facts.dim, "n=")]
    if facts.kind == NON_CONVEX:
        return [phrase("non-convex"), f"PL μ={short(facts.pl, 4)}" if facts.pl else "", L]
    if facts.mu is None:
        return [phrase("κ, μ, L unknown")] if facts.L is None else [phrase("κ, μ unknown"), L]
    kappa = stated("κ", "kappa", facts.kappa)
    return [phrase("local {kappa}", kappa=kappa) if facts.local else kappa, stated("μ", "mu", facts.mu), L]


def constants(facts: Facts) -> str:
    noise = f"σ={short(facts.noise)}" if facts.noise else ""
    return joined(
        "  ", [*_constants(facts), phrase("batch={rows}", rows=facts.batch) if facts.batch else noise]
    )


def subject(objective: Objective) -> str:
    name = objective.origin.problem.name
    shown = alias(name, FAMILIES[name].title) if name in FAMILIES and not FAMILIES[name].source else name
    return joined(" · ", [shown, objective.origin.title])


def heading(objective: Objective) -> str:
    return printable(joined("   ", [subject(objective), constants(facts_of(objective))]))


def alpha_text(method: Method, tuning: Tuning, L: float | None) -> str:
    """In the unit that the user chose: a plain number, or else a multiple of 1/L if there is an L."""
    if tuning.alpha is None:
        own = tuning.rule.coefficients or tuning.rule.stride != "constant"
        return tuning.search or (phrase("its own") if own else phrase("line search"))
    return f"{short(tuning.alpha * L)}/L" if L and is_per_L(method) else short(tuning.alpha, 4)


def beta_text(tuning: Tuning) -> str:
    assert tuning.beta is not None
    return tuning.beta.name if isinstance(tuning.beta, Schedule) else short(tuning.beta)


def parameters(lane: Lane, objective: Objective) -> list[str]:
    """Those that the method has, as in β = 0.9."""
    tuning = lane.tuning
    alpha = joined(" = ", ["α", alpha_text(lane.entry.method, tuning, objective.L)])
    return [alpha] * bool(tuning.rule.auto_alpha) + (
        [] if tuning.beta is None else [f"β = {beta_text(tuning)}"]
    )


def counts_steps(goal: Goal) -> bool:
    """Whether the result is a count of steps, and not a value after so many."""
    return goal.tol is not None and goal.metric not in ACCURACIES


def standing(lane: Lane, goal: Goal, digits: int = 4) -> str:
    """A run's result at the step on show."""
    if lane.diverging or lane.failure:
        return "✗"
    if not counts_steps(goal):
        return short(lane.value, digits)
    if lane.status is None:
        return "…"
    if lane.status == "converged":
        return str(lane.step)
    return phrase("stuck") if lane.step < goal.iterations else count_text(lane.step, 4, ">")


def scored(lane: Lane, goal: Goal) -> str:
    """A user's label may itself end in a number."""
    ambiguous = bool(lane.entry.method.label)
    return joined(": " if ambiguous else " ", [lane.label, standing(lane, goal)])
