"""Phrases that the app and the command line share."""

from problems.core.metrics import METRICS
from problems.core.notation import short, tolerance
from problems.core.text import printable
from problems.methods.choice import AUTO, Method
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.running.facts import Facts, facts_of
from problems.theory.verdicts import Approach


def finish_line(metric: str, tol: float) -> str:
    return f"{METRICS[metric]} ≤ {tolerance(tol)} of its start"


def relation(facts: Facts, name: str) -> str:
    return "≈" if name in facts.estimated else "="


def constants(facts: Facts) -> str:
    def stated(symbol: str, name: str, value: float | None) -> str:
        return (
            symbol
            + relation(facts, name)
            + ("∞" if value is None else short(value, 3 if name in facts.estimated else 4))
        )

    no_L = "L unknown" if facts.kind == "unknown" else "no global L"
    L = no_L if facts.L is None else stated("L", "L", facts.L)
    if facts.kind == "non-smooth convex" and facts.G is not None:
        return f"non-smooth  G={short(facts.G, 4)}"
    if facts.name == "autoencoder":
        return f"n={facts.dim:,}"
    if facts.kind == "smooth non-convex":
        return "non-convex  " + (f"PL μ={short(facts.pl, 4)}  " if facts.pl else "") + L
    if facts.mu is None:
        return "κ, μ, L unknown" if facts.L is None else f"κ, μ unknown  {L}"
    return f"{stated('κ', 'kappa', facts.kappa)}  {stated('μ', 'mu', facts.mu)}  {L}"


def noise_text(facts: Facts) -> str:
    return f"  batch={facts.batch}" if facts.batch else f"  σ={short(facts.noise)}" if facts.noise else ""


def heading(objective: Objective) -> str:
    facts = facts_of(objective)
    return printable(f"{facts.name} · {objective.origin.title}   {constants(facts)}{noise_text(facts)}")


def alpha_text(method: Method, tuning: Tuning, L: float | None) -> str:
    """In the unit that the user chose: a plain number, or else a multiple of 1/L if there is an L."""
    if tuning.alpha is None:
        return tuning.search or (
            "its own" if tuning.rule.coefficients or tuning.rule.source else "line search"
        )
    plain = not isinstance(method.alpha, str) or (
        method.alpha == AUTO and tuning.rule.usual_alpha is not None
    )
    return f"{short(tuning.alpha * L)}/L" if L and not plain else short(tuning.alpha, 4)


def approach_text(kind: str, approach: Approach) -> str:
    ratio, step = approach
    if kind == "lower":
        return f"comes within {short(ratio)}× of it, at k = {step:,}"
    return f"reaches {short(100 * ratio)}% of it, at k = {step:,}"


def beta_text(tuning: Tuning) -> str:
    assert tuning.beta is not None
    return tuning.beta.name if isinstance(tuning.beta, Schedule) else short(tuning.beta)
