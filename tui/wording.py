"""Phrases that the app and the command line share."""

import re

from problems.methods.choice import AUTO, Method
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning
from problems.metrics import METRICS
from problems.notation import short
from problems.objectives.objective import Objective
from problems.running.results import Facts, facts_of
from problems.theory.verdicts import Approach

UNITS = {"k": 1e3, "M": 1e6, "G": 1e9, "T": 1e12}


def printable(text: str) -> str:
    """A file's name or cell may hold escape codes, which must not reach the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "�", text)


def paragraphs(text: str) -> str:
    """A teacher's text: a blank line or a bullet starts a paragraph; other breaks are the file's."""
    return "\n".join(
        printable(" ".join(part.split()))
        for part in re.split(r"\n\s*\n|\n(?=\s*(?:[-•*]|\d\))\s+[^\W\d])", text.strip())
    )


def count_text(count: int, width: int) -> str:
    """Exact if it fits in `width` characters, or else rounded, as 586k or 6.9M."""
    forms = [f"{count:,}", str(count)] if count >= 10_000 else [str(count)]
    for digits in (3, 2):
        rounded = float(f"{count:.{digits}g}")
        forms += [f"{rounded / size:g}{unit}" for unit, size in UNITS.items() if 1 <= rounded / size < 1000]
    return next((form for form in forms if len(form) <= width), short(count, 1))


def tolerance(tol: float) -> str:
    return short(tol, 6)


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
