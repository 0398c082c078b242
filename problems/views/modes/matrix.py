"""The 2×2 matrix that moves one mode, at the two extreme curvatures, and the best α and β that follow."""

from collections.abc import Iterator

import numpy as np

from problems.core.arrays import Vector
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Column, Figure, NothingToShow, Table
from problems.figures.words import Span, Words, spans
from problems.methods.heavy_ball import polyak
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.theory.roots import Roots, roots
from problems.views.view import lead

NAMES, MODE = Column(width=14), Column(True, 18)
ACTION = phrase("M takes a mode's last two errors one step on, and its eigenvalues are the roots z.")


def matrix_figure(found: Findings, ends: Vector, caveat: tuple[Words, ...], hint: str) -> Figure:
    """Of the selected method if it has a momentum, and else of heavy ball."""
    lane = found.selected
    if not (lane.tuning.rule.linear and lane.tuning.beta is not None):
        lane = next(each for each in found.lanes if each.entry.method.name == "hb")
    if (constant := lane.tuning.frozen_at(lane.step).constant) is None:
        raise NothingToShow(phrase("α is searched anew at every step"))
    linear, alpha, beta = constant
    named = found.objective.spans_its_constants and found.objective.mu_known
    symbol = "m" if lane.tuning.rule.looks_ahead else "β"
    columns: list[list[Words]] = [
        [Span(phrase("{label}: M", label=lane.tuning.rule.label), lane.colour, "bold")]
    ]
    columns[0] += [*_matrix(f"1+{symbol}−αλ", f"−{symbol}"), phrase("roots z"), phrase("larger |z|")]
    for name, curvature in zip("μL", ends, strict=True):
        mode = roots(linear, alpha, beta, np.array(curvature))
        momentum = float(linear.momentum(beta, mode.step))
        entries = _matrix(_entry(2 * float(mode.centre)), _entry(-momentum))
        rate = Span(short(float(mode.radius)), "" if mode.radius <= 1 + 1e-9 else palette.DANGER)
        heading = Span(f"{name if named else 'λ'} = {short(curvature)}", style="bold")
        columns.append([heading, *entries, _both(mode), rate])
    values = phrase("α = {alpha} and β = {beta}.", alpha=short(alpha), beta=short(beta))
    local = phrase("Here μ and L are the Hessian's extremes, which need not be those of auto.")
    caption = *caveat, lead(lane), values, ACTION, *[local] * (not named)
    (names, flat, steep), notes = columns, tuple(_notes(lane, *ends.tolist()))
    stacked = Figure((_table([names, flat]), _table([names, steep], notes)), caption, hint=hint)
    widths = (max(MODE.width, *(len(spans(cell)[0].text) + 1 for cell in each)) for each in (flat, steep))
    least = NAMES.width + sum(widths), 0
    return Figure((_table(columns, notes),), caption, hint=hint, least=least, smaller=stacked)


def _table(columns: list[list[Words]], notes: tuple[Words, ...] = ()) -> Table:
    return Table((NAMES, *[MODE] * (len(columns) - 1)), tuple(zip(*columns, strict=True)), notes)


def _entry(value: float) -> str:
    """Without what rounding leaves of a zero."""
    return short(0 if abs(value) < 1e-14 else value)


def _matrix(first: str, second: str) -> tuple[str, str]:
    return f"[{first}  {second}]", f"[{1:>{len(first)}}  {0:>{len(second)}}]"


def _both(mode: Roots) -> str:
    upper, lower = mode.both.tolist()
    if mode.double == 0:
        return phrase("{root} twice", root=_entry(upper.real))
    if mode.double < 0:
        return f"{_entry(upper.real)} ± {short(upper.imag)}i"
    return f"{_entry(upper.real)}, {_entry(lower.real)}"


def _notes(lane: Lane, mu: float, L: float) -> Iterator[Words]:
    if lane.tuning.rule.looks_ahead:
        yield phrase("This is heavy ball's matrix, with the momentum m = β(1−αλ) in place of β.")
        return
    yield phrase("z₁z₂ = β, so the larger |z| is at least √|β|. It is √β while (1−√β)² ≤ αλ ≤ (1+√β)².")
    if mu <= 0:
        yield phrase("No β < 1 fits λ ≤ 0 into that range, so there is no α* or β*.")
        return
    alpha, beta = map(short, polyak(mu, L))
    best = phrase(
        "The least such β puts αμ and αL at the two ends: α* = 4/(√L+√μ)² = {alpha} and β* = ρ² = {beta}.",
        alpha=alpha,
        beta=beta,
    )
    yield Span(best, palette.ACCENT)
