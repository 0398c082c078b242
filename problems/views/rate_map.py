"""The rate of convergence over the plane of α and β."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from problems.core.arrays import Vector
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Axis, Figure, NothingToShow, Plot
from problems.figures.marks import Contours, Field, HeatMap, Label, Mark
from problems.figures.viewport import Spot
from problems.figures.words import Span, Words
from problems.methods import RULES
from problems.methods.choice import AUTO, Method
from problems.methods.heavy_ball import HEAVY_BALL
from problems.methods.schedules import Schedule
from problems.methods.tuning import tune
from problems.objectives.objective import Objective
from problems.scenes import adversary_edits, method_edits
from problems.scenes.findings import Findings
from problems.scenes.needs import Needs
from problems.scenes.setup import Setup
from problems.theory.rates import STABLE
from problems.theory.regimes import CREEPS, DIVERGES, REGIMES, RIPPLES, ZIGZAG, Behaviour, Territory
from problems.views import class_map, count_map
from problems.views.map_shades import LEAST_STEP, SHADES, rate_key, rate_levels, sampled
from problems.views.view import Move, lane_point, lead

MEASURED, WHOLE_CLASS = 2, 3  # the pages
PAGES = WHOLE_CLASS
COLOURS = (*SHADES, palette.BACKGROUND)
STABLE_SHADE = len(SHADES) - 2  # where there is no rate
BESIDE = 12  # letters from its outline, within which a label stands


def needs(setup: Setup, objective: Objective) -> Needs:
    study = count_map.study_of(setup, objective) if setup.page == MEASURED else None
    return Needs(studies=(study,)) if study else Needs()


def _territory(method: Method, objective: Objective) -> Territory:
    rule = RULES[method.name]
    if rule.linear is None:
        raise NothingToShow(
            phrase("{label} has no map of rates; 3 turns to measured steps", label=rule.label)
        )
    if objective.L is None:
        raise NothingToShow(phrase("Rates need an L; 3 turns to measured steps"))
    return Territory(rule, objective.mu / objective.L)


def draw(found: Findings) -> Figure:
    if found.setup.page == MEASURED:
        return count_map.draw(found)
    lane, objective = found.selected, found.objective
    territory = _territory(lane.entry.method, objective)
    step = math.nan if lane.tuning.alpha is None else lane.tuning.alpha * (objective.L or math.nan)
    beta = lane.tuning.beta_at(lane.step)
    lowest = -1 if beta < 0 else 0
    name = phrase("best") if territory.rule.auto_beta else phrase("best {label}", label=territory.rule.label)
    if found.setup.page == WHOLE_CLASS:
        if lack := adversary_edits.lack_of_class(objective):
            raise NothingToShow(lack)
        marks, name = [*class_map.regions(territory, lowest)], phrase("best on quadratics")
        caption, hint = (
            [*_class_caption(found, step, beta)],
            phrase("every f · click or arrows · W runs a cycle"),
        )
    else:
        marks = [*_regions(territory, lowest, territory.rule is HEAVY_BALL and objective.convex)]
        caption = [*_caption(found, territory, step, beta)]
        hint = phrase("click or arrows set α, β · 3 again measures")
    if territory.best:
        marks.append(count_map.best_point(*territory.best, name))
    marks.append(lane_point(step, beta, found))
    widest = 2.2 if territory.rule.looks_ahead and beta >= 0 else 4.2
    across = Axis("αL", 0, widest, symbol="αL", spacing=7)
    plot = Plot(across, Axis("β", lowest, 1, symbol="β", room=4, spacing=3), tuple(marks))
    return Figure((plot,), (lead(lane), *caption), hint=hint)


def _class_caption(found: Findings, step: float, beta: float) -> Iterator[Words]:
    tuning, objective = found.selected.tuning, found.objective
    if not tuning.constant:
        yield phrase("This map is for a constant α and β, and it changes them from step to step.")
        return
    yield phrase("{place}.", place=_place(step, beta))
    yield from class_map.fate(tuning, objective.mu, objective.L or math.nan)
    if objective.noisy:
        yield phrase("Its rates are for exact gradients.")


@lru_cache(maxsize=2)
def _regions(territory: Territory, lowest: float, ghadimi: bool) -> tuple[Mark, ...]:
    """They stay the same while α and β move."""

    def at(steps: Vector, betas: Vector) -> Behaviour:
        return territory.at(np.maximum(steps, LEAST_STEP), np.maximum(betas, lowest))

    @lru_cache(maxsize=4)  # several marks are sampled at the same points
    def regimes_at(x: bytes, y: bytes) -> np.ndarray:
        return sampled(lambda x, y: at(x, y).regime, x, y)

    def where(first: int, last: int = DIVERGES) -> Field:
        return lambda x, y: ((regimes := regimes_at(x.tobytes(), y.tobytes())) >= first) & (regimes <= last)

    def guaranteed(x: Vector, y: Vector) -> np.ndarray:
        return territory.guaranteed(np.maximum(x, LEAST_STEP), np.maximum(y, lowest)[:, None])

    def creeping(x: Vector, y: Vector) -> np.ndarray:
        """Where its name goes: outside Ghadimi's region, unless that leaves too little."""
        whole = where(CREEPS, CREEPS)(x, y)
        rest = whole & ~guaranteed(x, y) if ghadimi else whole
        return np.asarray(rest if 3 * rest.sum() > whole.sum() else whole)

    @lru_cache(maxsize=2)
    def shades(x: bytes, y: bytes) -> np.ndarray:
        return sampled(shade_at, x, y)

    def shade_at(steps: Vector, betas: Vector) -> np.ndarray:
        rates, regimes = at(steps, betas)
        return np.where(
            regimes == DIVERGES, len(SHADES), np.searchsorted(levels[:-1], rates) if levels else STABLE_SHADE
        )

    levels, key = rate_levels(territory), rate_key(territory)
    marks: list[Mark] = [
        HeatMap(
            lambda x, y: shades(x.tobytes(), y.tobytes()),
            COLOURS,
            phrase("rate") if key else "",
            key,
            (phrase("fast"), phrase("slow")),
        )
    ]
    # With μ = 0 the slowest mode never moves, so it can name no regime.
    if territory.ratio:
        marks += [Contours(where(first), palette.BOUND, outline=True) for first in (RIPPLES, ZIGZAG)]
        regions = {ZIGZAG: where(ZIGZAG, ZIGZAG), RIPPLES: where(RIPPLES, RIPPLES), CREEPS: creeping}
        marks += [Label(Span(REGIMES[each], palette.BOUND), region) for each, region in regions.items()]
    else:
        marks.append(Label(Span(phrase("stable"), palette.BOUND), where(CREEPS, ZIGZAG)))
    if ghadimi:
        marks.append(Contours(guaranteed, palette.GUARANTEE, legend=phrase("Ghadimi's region"), outline=True))
        words = Span(phrase("Ghadimi"), palette.GUARANTEE, "italic")
        marks.append(Label(words, lambda x, y: guaranteed(x, y) & ~guaranteed(x + BESIDE * np.ptp(x[:2]), y)))
    return *marks, *count_map.divergence(where(DIVERGES), phrase("edge of stability"))


def _place(step: float, beta: float) -> str:
    return f"α = {short(step)}/L, β = {short(beta)}"


def _caption(found: Findings, territory: Territory, step: float, beta: float) -> Iterator[Words]:
    lane, objective = found.selected, found.objective
    if not objective.spans_its_constants and objective.estimated_constants:
        yield phrase("This is the map of a quadratic with the estimated μ and L.")
    elif not objective.spans_its_constants:
        yield phrase("This is the map of a quadratic with the same μ and L.")
    if objective.noisy:
        yield phrase("Its rates are for exact gradients.")
    if math.isnan(step):
        yield phrase("Its α is searched anew at every step.")
    else:
        rate = territory.at(step, beta).rate
        place = _place(step, beta)
        if isinstance(lane.tuning.beta, Schedule):
            place = phrase("{place} in step {step}", place=place, step=lane.step)
        name = _regime_text(territory, step, beta, passing=isinstance(lane.tuning.beta, Schedule))
        if territory.ratio and np.isfinite(rate):
            name = phrase("{regime}, rate {rate}", regime=name, rate=short(round(float(rate), 14)))
        yield phrase("{place}: {regime}.", place=place, regime=name)
    if not (best := territory.best):
        yield phrase("With no known μ > 0 it has no rate to show, only stability.")
    elif math.isclose(step, best[0]) and math.isclose(beta, best[1]):
        yield phrase("That is the best.")
    else:
        least, place = short(round(float(territory.at(*best).rate), 14)), _place(*best)
        yield phrase("Best {rate}, at {place}.", rate=least, place=place)
    if not territory.rule.auto_beta:
        yield phrase("GD is heavy ball's line β = 0.")
    elif territory.ratio and beta > 0 and territory.at(step, beta).regime == CREEPS:
        yield phrase("Other modes may ripple, and f may rise.")


def _regime_text(territory: Territory, step: float, beta: float, *, passing: bool) -> str:
    """A schedule is only `passing` through its β, so the run need not diverge."""
    rate, regime = territory.at(step, beta)
    if regime == DIVERGES:
        return phrase("unstable") if passing else REGIMES[DIVERGES]
    if not territory.ratio:
        return phrase("stable")
    if rate > STABLE:
        return phrase("on the edge of stability")
    if regime == ZIGZAG:
        return phrase("the steepest mode zigzags")
    if regime == RIPPLES and territory.is_critical(step, beta):
        return phrase("where ripples begin")
    return phrase("the slowest mode ripples") if regime == RIPPLES else phrase("the slowest mode creeps")


def steer(setup: Setup, objective: Objective, move: Move) -> Setup:
    if move.right:
        return method_edits.nudge_alpha(setup, objective, move.right)
    return method_edits.nudge_beta(setup, objective, move.up)


def point(setup: Setup, objective: Objective, spot: Spot) -> Setup:
    if setup.page == MEASURED:
        return count_map.point(setup, objective, spot)
    best = _territory(setup.method, objective).best
    assert objective.L is not None
    step, beta = round(spot.x, 2), round(spot.y, 2)
    if best and spot.covers(*best):  # a cell is too coarse to hit it
        step, beta = best
        auto = tune(Method(setup.method.name), objective)
        if math.isclose((auto.alpha or 0) * objective.L, step) and not setup.linked:
            return method_edits.set_parameters(setup, {"alpha": AUTO, "beta": AUTO})
    alpha = method_edits.written_alpha(step / objective.L, setup.method, objective)
    return method_edits.set_parameters(setup, {"alpha": alpha, "beta": beta})


def adversary(setup: Setup, objective: Objective) -> Setup:
    meet = adversary_edits.meet_cycle if setup.page == WHOLE_CLASS else adversary_edits.meet_worst
    return meet(setup, objective)
