"""The rule in force, the theorems that apply and those that do not, and the table of rates."""

from collections.abc import Iterator

from problems.core.notation import short
from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.figures.figure import Column, Figure, Pane, Prose, Table
from problems.figures.words import Span, Words
from problems.methods.heavy_ball import HEAVY_BALL, rho
from problems.objectives.objective import Objective
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.wording import parameters
from problems.theory.classes import CLASS_NAMES, ON_CLASS, RATES
from problems.theory.theorem import Case, Theorem
from problems.theory.verdicts import Verdict, closest_approach, verdicts
from problems.views import bounds

INDENT = "  "
HOLDS, FAILS = Span("✓ ", palette.GOOD), Span("✗ ", palette.WARNING)
LOCAL = phrase(
    "Beyond quadratics, Polyak's acceleration is local: it is proved near x*, given a continuous Hessian. "
    "No global acceleration is known for heavy ball."
)

needs = bounds.needs


def draw(found: Findings) -> Figure:
    case = Case(found.objective, found.selected.tuning)
    judged = verdicts(case)
    panes: tuple[Pane, ...] = Prose(tuple(standing(judged, case, found.selected))), _rates(found.objective)
    panes += (Prose(tuple(_statements(judged, found.objective)), phrase("The theorems in full")),) * bool(
        judged
    )
    return Figure(panes, hint_if_cut=phrase("more: 5 or arrows"))


def standing(judged: list[Verdict], case: Case, lane: Lane) -> Iterator[Words]:
    yield Span(lane.label, lane.colour, "bold"), " ", Span(lane.tuning.rule.formula, style="bold")
    values = [*parameters(lane, case.objective), ON_CLASS[case.objective.kind]]
    yield INDENT, Span(joined(", ", values), palette.MUTED)
    caveat = [(Span("! ", palette.WARNING), LOCAL)] * (lane.tuning.rule is HEAVY_BALL)
    yield from () if case.objective.quadratic else caveat  # first, where it bears on the run
    if not judged:
        yield INDENT, phrase("There is no bound here for this method.")
    for theorem, failure in sorted(judged, key=lambda verdict: bool(verdict.failure)):
        if failure:
            yield FAILS, theorem.title, ": ", Span(failure, palette.WARNING)
        else:
            yield Span(joined("", ["✓ ", theorem.title, ": "]), palette.GOOD), theorem.formula
            if closeness := _closeness(theorem, case, lane):
                yield INDENT, Span(closeness, lane.colour)
    yield from caveat if case.objective.quadratic else ()


def symbols_in(judged: list[Verdict], objective: Objective) -> Iterator[Words]:
    said = " ".join(" ".join([each.formula, *(part.text for part in each.assumptions)]) for each, _ in judged)
    yield from ((INDENT, meaning) for symbol, meaning in _symbols(objective).items() if symbol in said)


def _statements(judged: list[Verdict], objective: Objective) -> Iterator[Words]:
    yield from symbols_in(judged, objective)
    for theorem, failure in judged:
        yield FAILS if failure else HOLDS, joined(": ", [theorem.title, theorem.formula])
        assumed = joined(", ", (assumption.text for assumption in theorem.assumptions))
        words = phrase("Given {assumed}. From {source}.", assumed=assumed, source=theorem.source)
        yield INDENT, Span(words, palette.MUTED)


def _symbols(objective: Objective) -> dict[str, str]:
    def valued(name: str, value: float | None) -> str:
        return name if value is None else f"{name} {'≈' if objective.estimated else '='} {short(value)}"

    G, mu, L = objective.slope_bound and objective.slope_bound.G, objective.mu, objective.L
    return {
        "R": phrase("{R}, the distance from x₀ to a minimiser", R=valued("R", objective.radius)),
        "ρ": valued("ρ = (√κ − 1)/(√κ + 1)", rho(mu, L) if mu and L else None),
        "G": phrase("{G}, the longest that a subgradient g can be", G=valued("G", G)),
        "γ": phrase("γ = 1 and σ = {sigma}, of f = γ·max xᵢ + (σ/2)‖x‖²", sigma=short(mu)),
    }


def _closeness(theorem: Theorem, case: Case, lane: Lane) -> str:
    if theorem.bound is None:
        return phrase("it gives no curve, only a region of the α–β map")
    if lane.series is None:
        return phrase("{label} is not running", label=lane.label)
    if theorem.quantity not in lane.series.record:  # the view on show did not need it
        return ""
    k, measured = lane.so_far.k, lane.so_far.record[theorem.quantity]
    if (approach := closest_approach(theorem.kind, k, measured, theorem.values(case, k))) is None:
        return phrase("no step to compare yet")
    ratio, step = approach
    if theorem.kind == "lower":
        return phrase("the run comes within {ratio}× of it, at k = {step:,}", ratio=short(ratio), step=step)
    return phrase("the run reaches {percent}% of it, at k = {step:,}", percent=short(100 * ratio), step=step)


def _rates(objective: Objective) -> Table:
    rows: list[tuple[Words, ...]] = []
    for heading, first in ((phrase("Error after k steps"), 0), (phrase("Steps to reach ε"), 2)):
        headings = heading, phrase("descent"), phrase("any method")
        rows.append(tuple(Span(each, style="bold") for each in headings))
        for kind, rates in RATES.items():
            here = kind == objective.kind
            cells = joined(" ", ["▸" if here else " ", CLASS_NAMES[kind]]), *rates[first : first + 2]
            rows.append(tuple(Span(each, palette.ACCENT, "bold") if here else each for each in cells))
    notes = (
        phrase("The error is f − f*, or min ‖∇f‖ if f is not convex."),
        phrase("On smooth convex f, NAG's steps meet both limits."),
    )
    columns_of_rates = Column(width=27), Column(width=13), Column()
    return Table(columns_of_rates, tuple(rows), tuple(Span(each, palette.MUTED) for each in notes))
