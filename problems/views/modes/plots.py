"""The six plots of the Modes view. Each raises NothingToShow if it does not apply."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Vector
from problems.core.notation import short
from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.figures.figure import Axis, NothingToShow, Plot
from problems.figures.marks import Contours, HeatMap, Label, Level, Line, Mark, Markers, Shade
from problems.figures.ticks import round_numbers
from problems.figures.words import Span
from problems.methods.tuning import Tuning
from problems.objectives.envelope import Envelope
from problems.objectives.quadratic import Diagonal
from problems.scenes.findings import Findings
from problems.theory.roots import roots
from problems.views.view import lane_line

ERRORS = "mode errors"  # verbatim: a column of the record
UNIT_CIRCLE = Contours(lambda x, y: np.hypot(x, y[:, None]), palette.MUTED, 1)
DECADES = len(palette.HEAT) - 2
ERROR_KEY = tuple(
    Shade((colour,), f"≤ {short(10.0 ** (place - DECADES))}" if place <= DECADES else "> 1")
    for place, colour in enumerate(palette.HEAT)
)[::-1]


def _factors(tuning: Tuning, curvatures: Vector) -> NDArray[np.complex128] | None:
    """What a step multiplies each mode by: a row for each root. Without momentum there is only one."""
    if tuning.rule.stride == "time":
        return np.exp(-(tuning.alpha or 0) * curvatures, dtype=complex)[None]
    if tuning.constant is None:
        return None
    found = roots(*tuning.constant, curvatures)
    return found.both if tuning.beta is not None else (1 - found.step).astype(complex)[None]


class ModePlots:
    def __init__(self, found: Findings) -> None:
        objective = found.objective
        if isinstance(objective, Envelope):
            raise NothingToShow(phrase("This f's curvature jumps about, so it has no modes"))
        if not objective.factored and objective.eigenbasis is None:
            raise NothingToShow(phrase("This problem is too large to split into modes"))
        if not objective.smooth:
            raise NothingToShow(phrase("f has kinks, so it has no Hessian and no modes"))
        if objective.eigenbasis is None:
            raise NothingToShow(phrase("f has no Hessian and no modes"))
        if objective.minimiser is None and not isinstance(objective, Diagonal):
            raise NothingToShow(phrase("Modes are taken at x*, and this f has no one x*"))
        self._found, self._lane, self._eigenvalues = found, found.selected, objective.eigenbasis.values
        self._top = float(self._eigenvalues[-1]) or 1.0
        # With one eigenvalue a curve over the spectrum would be a dot.
        bottom = self._eigenvalues[0] if self._eigenvalues[0] < self._top else 0
        # The rate bends sharply where the roots meet, which is close to the flat end.
        self._curvatures = bottom + (self._top - bottom) * np.linspace(0, 1, 300) ** 2

    @property
    def ends(self) -> Vector:
        """The least and the greatest curvature."""
        return self._eigenvalues[[0, -1]]

    def _against_curvature(self, up: Axis, marks: Iterable[Mark]) -> Plot:
        places, name = np.maximum(self._eigenvalues, 0), phrase("eigenvalues")
        rug = Markers(places, None, palette.ACCENT, "┴", legend=name, bold=False)
        return Plot(Axis(phrase("curvature λ"), 0, self._top), up, (*marks, rug))

    def rates(self) -> Plot:
        lines = [
            lane_line(self._curvatures, np.abs(factors).max(axis=0), lane, lane.label, self._found)
            for lane in self._found.ticked
            if (factors := _factors(lane.tuning.frozen_at(lane.step), self._curvatures)) is not None
        ]
        if not lines:
            raise NothingToShow(phrase("Rates are drawn only for a constant α in GD, HB, NAG and FLOW"))
        return self._against_curvature(Axis(phrase("rate"), 0, 1.1, fixed_end="low"), [*lines, Level(1)])

    def momenta(self) -> Plot:
        lines = []
        for name, formula in (("hb", "β"), ("nag", "β(1−αλ)")):
            lane = next(each for each in (self._lane, *self._found.lanes) if each.entry.method.name == name)
            if constant := lane.tuning.frozen_at(lane.step).constant:
                linear, alpha, beta = constant
                momenta = linear.momentum(beta, alpha * self._curvatures)
                line = lane_line(
                    self._curvatures, momenta, lane, joined(" ", [lane.label, formula]), self._found
                )
                lines.append(replace(line, legend=""))
        if not lines:
            raise NothingToShow(phrase("α is searched anew at every step"))
        negative = any(np.min(line.y) < -1e-9 for line in lines)
        return self._against_curvature(Axis(phrase("momentum"), -negative, 1, fixed_end="low"), lines)

    def roots(self) -> Plot:
        lane, objective, values = self._lane, self._found.objective, self._eigenvalues
        if (found := _factors(lane.tuning.frozen_at(lane.step), values)) is None:
            raise NothingToShow(phrase("Roots are drawn only for a constant α in GD, HB, NAG and FLOW"))
        # The flattest and the steepest mode need not be at μ and L.
        names = "μL" if objective.spans_its_constants and objective.mu_known else "○●"
        marks: list[Mark] = [UNIT_CIRCLE, Markers(found.real, found.imag, lane.colour)]
        for end in (-1, 0):
            name, legend = "λ" if values[0] == values[-1] else names[end], f"λ = {short(values[end])}"
            for root in found[:, end]:
                colour = lane.colour if abs(root) <= 1 + 1e-9 else palette.DANGER
                marks.append(Markers(root.real, root.imag, colour, name, legend=legend, kept_in=True))
        across, up = Axis("Re z", -1.05, 1.05), Axis("Im z", -1.05, 1.05)
        return Plot(across, up, tuple(marks), to_scale=True, bare=True)

    def spectrum(self) -> Plot:
        """Directions that the data ignores are not held one by one, so they are added here."""
        dim, mu = self._found.objective.origin.dim, self._found.objective.mu
        values, few = np.append(np.full(dim - len(self._eigenvalues), mu), self._eigenvalues), dim < 10
        dots = Markers(np.arange(dim) + 1, values, palette.ACCENT, "●" * few, bold=False)
        up = Axis("λ", 0, self._top, fixed_end="low")
        return Plot(Axis(phrase("rank"), 0, dim + few, "count"), up, (dots,))

    def errors(self) -> Plot:
        lane, values = self._lane, self._eigenvalues
        if self._found.objective.minimiser is None:
            raise NothingToShow(phrase("x* is unknown, and so are the errors"))
        if lane.series is None:
            raise NothingToShow(phrase("{label} is not ticked", label=lane.label))
        shown, last = lane.so_far, max(lane.series.last_step_within(self._found.limits.x_max), 1)
        errors = shown.record[ERRORS]

        def shades(x: Vector, y: Vector) -> np.ndarray:
            """Of the largest error in each pixel, so that a ripple's zero does not pass for convergence."""
            steps, sizes = np.rint(np.clip(x, 0, last)), np.abs(errors)
            first_steps = np.searchsorted(shown.k, steps, side="right") - 1
            shares = np.maximum.reduceat(sizes[: first_steps[-1] + 1], first_steps)
            shares /= np.where(sizes[0] > 0, sizes[0], np.inf)
            shares = np.maximum.reduceat(shares, np.arange(len(y)) * len(sizes[0]) // len(y), axis=1).T[::-1]
            decades = np.clip(np.ceil(np.log10(shares)) + DECADES, 0, DECADES)
            decades[~(shares <= 1 + 1e-9)] = DECADES + 1
            return np.asarray(decades * (steps <= shown.k[-1]), np.intp)

        # The rows go by rank, so the middle one is the median.
        places = (0, 0.5, 1) if errors.shape[1] > 9 else (0, 1)
        named = tuple((place, short(np.quantile(values, place), 2)) for place in places)
        up = Axis(phrase("λ, by rank"), 0, 1, ticks=named, spacing=1)
        heat = HeatMap(shades, palette.HEAT, phrase("error over its first"), ERROR_KEY)
        return Plot(Axis(phrase("steps"), 0, last, "count"), up, (heat,))

    def weights(self) -> Plot:
        """Of the gradients from 0, 1, 2, … steps ago."""
        lane, tuning = self._lane, self._lane.tuning
        if tuning.rule.remembers:
            raise NothingToShow(phrase("{label} weighs past gradients in its own way", label=lane.label))
        if tuning.beta is None:
            reason = phrase("{label} has no momentum: only the newest gradient counts", label=lane.label)
            raise NothingToShow(reason)
        beta = tuning.beta_at(lane.step)
        memory = 1 / (1 - abs(beta)) if abs(beta) < 1 else np.inf
        oldest = int(round_numbers(min(max(3 * memory, 10), 1000))[0])
        # Under a schedule, each step since has taken its own share; before the first there is none.
        betas = [tuning.beta_at(max(k, 0)) for k in range(lane.step, lane.step - oldest, -1)]
        values = np.cumprod([1.0, *betas])
        stems = np.column_stack([np.zeros_like(values), values, np.full_like(values, np.nan)])
        marks: list[Mark] = [Line(np.repeat(np.arange(oldest + 1.0), 3), stems.ravel(), lane.colour)]
        if isinstance(tuning.beta, float) and abs(beta) < 1:
            marks.append(Label(Span(phrase("sum {total}", total=short(1 / (1 - beta))), palette.MUTED)))
        up = Axis(phrase("weight"), -int(values[1] < 0), 1, fixed_end="low")
        return Plot(Axis(phrase("age i, in steps"), 0, oldest, "count"), up, tuple(marks))
