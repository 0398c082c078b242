"""The numbers behind the Modes view's six pictures."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix, Vector
from problems.figures import ticks
from problems.methods.tuning import Tuning
from problems.objectives.quadratic import Diagonal
from problems.objectives.traits import Eigenbasis
from problems.scenes.lanes import Lane
from problems.scenes.race import OFFSETS
from problems.theory.roots import roots
from tui.engine.frame import Frame
from tui.painters.cell_grid import NothingToShow

MOST_MODES = 64


def watched_modes(basis: Eigenbasis) -> list[int]:
    """All of them or, of many, an even choice from the flattest to the steepest."""
    count = len(basis.values)
    return [round(place) for place in np.linspace(0, count - 1, min(count, MOST_MODES))]


class LaneCurve(NamedTuple):
    lane: Lane
    label: str
    values: Vector  # at each of the curvatures


def _factors(tuning: Tuning, curvatures: Vector) -> NDArray[np.complex128] | None:
    """What a step multiplies each mode by: a row for each root. Without momentum there is only one."""
    if tuning.rule.stride == "time":
        return np.exp(-(tuning.alpha or 0) * curvatures, dtype=complex)[None]
    if tuning.constant is None:
        return None
    found = roots(*tuning.constant, curvatures)
    return found.both if tuning.beta is not None else (1 - found.step).astype(complex)[None]


class ModeFacts:
    """Each method raises NothingToShow if its picture does not apply."""

    def __init__(self, frame: Frame) -> None:
        objective = frame.objective
        if objective.eigenbasis is None:
            if not objective.factored:
                raise NothingToShow("This problem is too large to split into modes")
            raise NothingToShow(
                f"f has {'' if objective.smooth else 'kinks, so it has '}no Hessian and no modes"
            )
        if objective.minimiser is None and not isinstance(objective, Diagonal):
            raise NothingToShow("Modes are taken at x*, and this f has no one x*")
        self._frame, self.lane, self._basis = frame, frame.selected, objective.eigenbasis
        self.eigenvalues = self._basis.values
        self.top = float(self.eigenvalues[-1]) or 1.0
        # With one eigenvalue a curve over the spectrum would be a dot.
        bottom = self.eigenvalues[0] if self.eigenvalues[0] < self.top else 0
        # The rate bends sharply where the roots meet, which is close to the flat end.
        self.curvatures = bottom + (self.top - bottom) * np.linspace(0, 1, 300) ** 2

    def rates(self) -> list[LaneCurve]:
        curves = [
            LaneCurve(lane, lane.label, np.abs(factors).max(axis=0))
            for lane in self._frame.ticked
            if (factors := _factors(lane.tuning.frozen_at(lane.step), self.curvatures)) is not None
        ]
        if not curves:
            raise NothingToShow("Rates are drawn only for a constant α in GD, HB, NAG and FLOW")
        return curves

    def roots(self) -> NDArray[np.complex128]:
        factors = _factors(self.lane.tuning.frozen_at(self.lane.step), self.eigenvalues)
        if factors is None:
            raise NothingToShow("Roots are drawn only for a constant α in GD, HB, NAG and FLOW")
        return factors

    @property
    def end_names(self) -> tuple[str, str]:
        """For the flattest and the steepest mode, which need not be at μ and L."""
        objective = self._frame.objective
        if self.eigenvalues[0] == self.eigenvalues[-1]:
            return "λ", "λ"
        return ("μ", "L") if objective.spans_its_constants and objective.mu_known else ("○", "●")

    def spectrum(self) -> Vector:
        """Directions that the data ignores are not held one by one, so they are added here."""
        objective = self._frame.objective
        return np.append(
            np.full(objective.origin.dim - len(self.eigenvalues), objective.mu), self.eigenvalues
        )

    def errors(self) -> tuple[Vector, Matrix]:
        """The steps so far, and a row for each with every watched mode's error as a share of its first."""
        if self._frame.objective.minimiser is None:
            raise NothingToShow("x* is unknown, and so are the errors")
        if self.lane.series is None:
            raise NothingToShow(f"{self.lane.label} is not ticked")
        shown = self.lane.so_far
        sizes = np.abs(shown.record[OFFSETS])
        return shown.k, sizes / np.where(sizes[0] > 0, sizes[0], np.inf)

    @property
    def last_step(self) -> int:
        series = self.lane.series
        return max(series.last_step_within(self._frame.axes.x_max) if series else 0, 1)

    def momenta(self) -> list[LaneCurve]:
        curves = []
        for name, formula in (("hb", "β"), ("nag", "β(1−αλ)")):
            lane = next(each for each in (self.lane, *self._frame.lanes) if each.entry.method.name == name)
            if constant := lane.tuning.frozen_at(lane.step).constant:
                linear, alpha, beta = constant
                curves.append(
                    LaneCurve(lane, f"{lane.label} {formula}", linear.momentum(beta, alpha * self.curvatures))
                )
        if not curves:
            raise NothingToShow("α is searched anew at every step")
        return curves

    def weights(self) -> Vector:
        """Of the gradients from 0, 1, 2, … steps ago."""
        tuning, step = self.lane.tuning, self.lane.step
        if tuning.rule.remembers:
            raise NothingToShow(f"{self.lane.label} weighs past gradients in its own way")
        if tuning.beta is None:
            raise NothingToShow(f"{self.lane.label} has no momentum: only the newest gradient counts")
        beta = tuning.beta_at(step)
        memory = 1 / (1 - abs(beta)) if abs(beta) < 1 else np.inf
        oldest = int(ticks.round_numbers(min(max(3 * memory, 10), 1000))[0])
        # Under a schedule, each step since has taken its own share; before the first there is none.
        betas = [tuning.beta_at(max(k, 0)) for k in range(step, step - oldest, -1)]
        return np.cumprod([1.0, *betas], dtype=np.float64)
