"""Why the race goes as it does, in three depths: for the selected method, and against the others."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from problems.core.notation import grouped, short
from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.figures.figure import Column, Prose, Table
from problems.figures.words import Span, Words
from problems.methods.tuning import misfit
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.result.names import coloured, name_of
from problems.scenes.wording import finish_line
from problems.theory.explanation import explain
from problems.theory.plain_words import in_words, landscape
from problems.theory.rates import predicted_steps, rate
from problems.theory.theorem import Case
from problems.theory.verdicts import verdicts
from problems.views import theory

Panes = tuple[Prose | Table, ...]
UNKNOWN = "–"


def _absence(lane: Lane, found: Findings) -> str:
    """Why there is no run to explain, if there is none."""
    if lane.failure:
        return phrase("its code failed: {fault}", fault=lane.failure)
    if lane.outcome:
        return ""
    if lack := misfit(lane.entry.method, found.objective):
        return phrase("it {needs}.", needs=lack)
    return phrase("it is not running: tick it in the Methods panel.")


def plain_reason(lane: Lane, found: Findings) -> list[tuple[Span, ...]]:
    """Its sentences, the most needed first. The first names the method."""
    absence = _absence(lane, found)
    said = [absence] if absence or not lane.outcome else in_words(lane.tuning, found.objective, lane.outcome)
    first, *rest = said or [phrase("only its run can speak for it.")]
    return [
        coloured(phrase("{name}: {reason}", name=name_of(lane, found), reason=first)),
        *map(coloured, rest),
    ]


def _others(found: Findings) -> list[Lane]:
    return [lane for lane in found.ticked if lane is not found.selected]


def _in_words(found: Findings) -> Panes:
    own = tuple(span for each in plain_reason(found.selected, found) for span in (Span(" "), *each))[1:]
    ground = [coloured(words) for words in [landscape(found.objective)] if words]
    return (Prose((*ground, own, *(plain_reason(lane, found)[0] for lane in _others(found)))),)


def _in_rates(found: Findings) -> Panes:
    lane = found.selected
    if _absence(lane, found) or not lane.outcome:
        words = plain_reason(lane, found)[0]
    else:
        words = coloured(
            explain(name_of(lane, found), lane.tuning, found.objective, lane.outcome), brief=True
        )
    return (Prose((words,)), _rates(found)) if found.ticked else (Prose((words,)),)


def _rates(found: Findings) -> Table:
    objective, goal = found.objective, found.goal
    modelled = objective.smooth and (objective.convex or objective.mu) and not objective.noisy
    headings = "", phrase("rate"), phrase("steps per tenfold"), phrase("predicted"), phrase("measured")
    width = len(headings) if goal.tol else 3
    rows: list[tuple[Words, ...]] = [tuple(Span(each, palette.MUTED) for each in headings[:width])]
    radii = [
        rate(lane.tuning, objective.mu, objective.L) if modelled and objective.L else None
        for lane in found.ticked
    ]
    for lane, radius in zip(found.ticked, radii, strict=True):
        counts = (predicted_steps(radius, goal.watched, tol) for tol in (0.1, goal.tol or 0.1))
        cells = (
            Span(lane.label, lane.colour, "bold"),
            UNKNOWN if radius is None else short(radius),
            *(UNKNOWN if count is None else grouped(count) for count in counts),
            _measured(lane, found),
        )
        rows.append(cells[:width])
    notes: list[str] = []
    if goal.tol:
        notes.append(phrase("Steps to {goal}.", goal=finish_line(goal.watched, goal.tol)))
    if all(radius is None for radius in radii):
        notes.append(phrase("Theory gives no rate here."))
    elif not objective.spans_its_constants:
        notes.append(phrase("The rates are those of a quadratic with this μ and L."))
    columns = Column(), *(Column(right=True, width=len(each) + 3) for each in headings[1:width])
    return Table(columns, tuple(rows), tuple(Span(each, palette.MUTED) for each in notes))


def _measured(lane: Lane, found: Findings) -> Words:
    assert lane.series is not None
    assert lane.outcome is not None
    if lane.failure or lane.diverging:
        return Span(phrase("fails") if lane.failure else phrase("diverges"), palette.DANGER)
    if lane.outcome.converged or not lane.series.ended:
        return grouped(lane.outcome.steps) if lane.outcome.converged else "…"
    return phrase("stuck") if lane.outcome.steps < found.goal.iterations else grouped(lane.outcome.steps, ">")


def _as_theorems(found: Findings) -> Panes:
    case = Case(found.objective, found.selected.tuning)
    judged = verdicts(case)
    holding = [verdict for verdict in judged if not verdict.failure]
    own = *theory.standing(judged, case, found.selected), *theory.symbols_in(holding, found.objective)
    return (Prose((*own, *_theorems_of_others(found))),)


def _theorems_of_others(found: Findings) -> Iterator[Words]:
    for lane in _others(found):
        judged = verdicts(Case(found.objective, lane.tuning))
        titles = joined(", ", (theorem.title for theorem, failure in judged if not failure))
        held = Span(joined(" ", ["✓", titles]), palette.GOOD) if titles else phrase("no theorem applies")
        yield Span(lane.label, lane.colour, "bold"), " ", held


class Depth(NamedTuple):
    title: str
    panes: Callable[[Findings], Panes]


DEPTHS = (
    Depth(phrase("in words"), _in_words),
    Depth(phrase("in roots and rates"), _in_rates),
    Depth(phrase("as the theorem"), _as_theorems),
)
