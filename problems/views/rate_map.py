"""The rate of convergence over the plane of α and β."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from problems.core.arrays import EPSILON, Vector
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Axis, Figure, NothingToShow, Plot
from problems.figures.marks import Contours, Field, HeatMap, Label, Mark, Shade
from problems.figures.placing import piecewise
from problems.figures.viewport import Spot
from problems.figures.words import Span, Words
from problems.methods import RULES
from problems.methods.choice import AUTO, Method
from problems.methods.heavy_ball import HEAVY_BALL
from problems.methods.schedules import Schedule
from problems.methods.tuning import tune
from problems.objectives.objective import Objective
from problems.scenes import method_edits
from problems.scenes.findings import Findings
from problems.scenes.needs import Needs
from problems.scenes.setup import Setup
from problems.theory.rates import STABLE
from problems.theory.regimes import CREEPS, DIVERGES, REGIMES, RIPPLES, ZIGZAG, Behaviour, Territory
from problems.views import count_map
from problems.views.view import Move, View, lane_point, lead

MEASURED = 2  # the page
SHADES = palette.SPEEDS[::-1]
COLOURS = (*SHADES, palette.BACKGROUND)
LEAST_STEP = 1e-3  # the outermost samples lie just past the axes, which are no borders
STABLE_SHADE = len(SHADES) - 2  # where there is no rate
FEW_SAMPLES = 4000
BESIDE = 12  # letters from its outline, within which a label stands


def needs(setup: Setup, objective: Objective) -> Needs:
    study = count_map.study_of(setup, objective) if setup.page == MEASURED else None
    return Needs(studies=(study,)) if study else Needs()


def _territory(method: Method, objective: Objective) -> Territory:
    rule = RULES[method.name]
    if rule.linear is None:
        raise NothingToShow(phrase("{label} has no map of rates; 3 again measures steps", label=rule.label))
    if objective.L is None:
        raise NothingToShow(phrase("Rates need an L; 3 again measures steps instead"))
    return Territory(rule, objective.mu / objective.L)


def draw(found: Findings) -> Figure:
    if found.setup.page == MEASURED:
        return count_map.draw(found)
    lane, objective = found.selected, found.objective
    territory = _territory(lane.entry.method, objective)
    step = math.nan if lane.tuning.alpha is None else lane.tuning.alpha * (objective.L or math.nan)
    beta = lane.tuning.beta_at(lane.step)
    lowest = -1 if beta < 0 else 0
    marks = [*_regions(territory, lowest, territory.rule is HEAVY_BALL and objective.convex)]
    if territory.best:
        name = (
            phrase("best") if territory.rule.auto_beta else phrase("best {label}", label=territory.rule.label)
        )
        marks.append(count_map.best_point(*territory.best, name))
    marks.append(lane_point(step, beta, found))
    widest = 2.2 if territory.rule.looks_ahead and beta >= 0 else 4.2
    across = Axis("αL", 0, widest, symbol="αL", spacing=7)
    plot = Plot(across, Axis("β", lowest, 1, symbol="β", room=4, spacing=3), tuple(marks))
    caption: tuple[Words, ...] = lead(lane), *_caption(found, territory, step, beta)
    return Figure((plot,), caption, hint=phrase("click or arrows set α, β · 3 again measures"))


def _sampled(kind_at: Field, x: bytes, y: bytes) -> np.ndarray:
    steps, betas = np.frombuffer(x), np.frombuffer(y)
    few = len(steps) * len(betas) < FEW_SAMPLES
    return kind_at(steps, betas[:, None]) if few else piecewise(kind_at, steps, betas)


@lru_cache(maxsize=2)
def _regions(territory: Territory, lowest: float, ghadimi: bool) -> tuple[Mark, ...]:
    """They stay the same while α and β move."""

    def at(steps: Vector, betas: Vector) -> Behaviour:
        return territory.at(np.maximum(steps, LEAST_STEP), np.maximum(betas, lowest))

    @lru_cache(maxsize=4)  # several marks are sampled at the same points
    def regimes_at(x: bytes, y: bytes) -> np.ndarray:
        return _sampled(lambda x, y: at(x, y).regime, x, y)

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
        return _sampled(shade_at, x, y)

    def shade_at(steps: Vector, betas: Vector) -> np.ndarray:
        rates, regimes = at(steps, betas)
        return np.where(
            regimes == DIVERGES, len(SHADES), np.searchsorted(levels[:-1], rates) if levels else STABLE_SHADE
        )

    levels = _rate_levels(territory) if territory.ratio else []
    key = tuple(
        Shade((colour,), "≤" + _rate_text(level)) for colour, level in zip(SHADES, levels, strict=False)
    )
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


def _rate_levels(territory: Territory) -> list[float]:
    """Each shade takes about a fixed multiple of the steps of the last, from the best to past descent's."""
    fastest = max(float(territory.at(*territory.linear.best(territory.ratio, 1.0)).rate), 0.1)
    multiple = max(1.7, (2 / math.sqrt(territory.ratio)) ** (1 / (len(SHADES) - 1)))
    gaps = np.maximum(1 - fastest ** (multiple ** -np.arange(1.0, len(SHADES))), EPSILON).tolist()
    # Round, so that the key is both short and exact.
    return [*(1 - round(gap, max(2, -math.floor(math.log10(gap)))) for gap in gaps), 1.0]


def _rate_text(rate: float) -> str:
    return f"1−{short(1 - rate, 1)}" if 0 < 1 - rate < 9.5e-4 else short(rate)


def _place(step: float, beta: float) -> str:
    return f"α = {short(step)}/L, β = {short(beta)}"


def _caption(found: Findings, territory: Territory, step: float, beta: float) -> Iterator[str]:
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


HELP = phrase("the selected method's rate at every α and β; again, measured steps. Mouse or arrows set them")
MAP = View("map", phrase("α–β map"), draw, needs, HELP, phrase("Map"), MEASURED, steer=steer, point=point)
