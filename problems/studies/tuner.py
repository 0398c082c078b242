"""The search for α and β that take few steps on this very problem."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.methods import RULES
from problems.methods.choice import Method
from problems.methods.torch_line import torch_line
from problems.methods.tuning import Tuning, check_fit, tune
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Quadratic
from problems.running.goal import Goal
from problems.running.trial import Trial
from problems.studies.threaded import Threaded

SHARES = (
    1 / 4096,
    1 / 256,
    1 / 32,
    1 / 8,
    0.45,
    0.9,
    2,
    5,
    16,
    64,
)  # of the step that is stable on a quadratic
BETAS = (0, 0.3, 0.6, 0.8, 0.9, 0.95, 0.99)
FIRST_BUDGET = 40
REFINEMENTS = 50  # trials for each simplex and parameter
SIMPLEX_STEPS, FAST_PATH_GAIN = 100_000, 30
DIGITS = 6
FORESIGHT = 10  # budgets: how long a trial is followed, unless it leads


@dataclass(frozen=True)
class Choice:
    method: Method
    tuning: Tuning
    printed: Tuning  # with as few digits as still take those steps
    steps: int | None  # None if it did not converge
    left: float  # of the metric at the end, as a share of its start
    torch: str | None  # the line for PyTorch
    printed_torch: str | None


@dataclass(frozen=True)
class Found:
    """`best` is theory's own choice if nothing beat it."""

    theory: Choice
    best: Choice
    trials: int


@dataclass(frozen=True)
class Searched:
    outcomes: tuple[Found | InputError, ...] = ()  # of the methods that are finished
    share: float = 0.0  # of the next one's search


@dataclass(frozen=True)
class ParameterSearch:
    methods: tuple[Method, ...]
    goal: Goal

    def start(self, objective: Objective, previous: object) -> Threaded[Searched]:
        return Threaded(partial(self._in_turn, objective), Searched())

    def _in_turn(self, objective: Objective, report: Callable[[Searched], None]) -> Searched:
        outcomes: list[Found | InputError] = []
        for method in self.methods:
            try:
                if objective.training:
                    raise InputError(
                        phrase("a network has no f* to reach; `accel-tui autoencoders`, or view 8, tunes it")
                    )
                check_fit(method, objective)
                search = Search(
                    objective, method, self.goal, lambda share: report(Searched(tuple(outcomes), share))
                )
                outcomes.append(search.result())
            except InputError as fault:
                outcomes.append(fault)
        return Searched(tuple(outcomes))


def _rank(trial: Trial) -> tuple[float, ...]:
    """A count comes before any extrapolation, and one from a long run before one from a short."""
    return (0, trial.score) if trial.steps is not None else (1, trial.diverged, -trial.budget, trial.left)


class Search:
    """A coarse grid, whose worse half drops out as the budget grows; then simplices around the best.

    A place is ln of α as a share of the stable step, and −ln(1 − β), so that the ridge of good choices lies
    along an axis.
    """

    def __init__(self, objective: Objective, method: Method, goal: Goal, progress: Callable[[float], None]):
        self._objective, self._goal, self._progress = objective, goal, progress
        self._given, self._auto = method, Method(method.name, label=method.label)
        self._rule = RULES[method.name]
        self._free = [name for name in ("alpha", "beta") if getattr(self._rule, f"auto_{name}")]
        self._trials: list[Trial] = []
        self._expected = len(SHARES) * len(BETAS) ** ("beta" in self._free) * 2 + 2 * REFINEMENTS * len(
            self._free
        )

    def result(self) -> Found:
        theory = best = self._try(self._auto, self._goal.iterations)
        if theory.failure:
            raise theory.failure
        if self._free and self._rule.stride != "time" and theory.steps != 0:
            seeds = [theory, *(self._try(method, self._budget()) for method in self._known_choices())]
            starts = sorted([self._winnow(), min(seeds, key=_rank)], key=_rank)
            for trial in starts[: 1 + (self._affordable() >= REFINEMENTS)]:
                self._refine(trial)
            # A small budget hides how near a miss is.
            leaders = list(dict.fromkeys(trial.method for trial in sorted(self._trials, key=_rank)))
            final = min((self._try(method, self._goal.iterations) for method in leaders[:2]), key=_rank)
            if _rank(final) < _rank(theory) and (final.steps is None or final.steps != theory.steps):
                best = final
        return Found(self._choice(theory), self._choice(best), len(self._trials))

    def _choice(self, trial: Trial) -> Choice:
        tuning = tune(trial.method, self._objective)
        printed = self._printed(trial, tuning)
        lines = (torch_line(each, self._objective) for each in (tuning, printed))
        return Choice(trial.method, tuning, printed, trial.steps, trial.left, *lines)

    def _printed(self, trial: Trial, tuning: Tuning) -> Tuning:
        numbers = {name: value for name in self._free if isinstance(value := getattr(tuning, name), float)}
        for digits in range(DIGITS, 17, 2):
            rounded = {name: float(f"{value:.{digits}g}") for name, value in numbers.items()}
            if rounded == numbers:
                break
            method = replace(trial.method, **rounded)  # type: ignore[arg-type]
            if trial.steps is None or self._ended(method, self._goal, trial.steps).steps == trial.steps:
                return tune(method, self._objective)
        return tuning

    def _try(self, method: Method, budget: int) -> Trial:
        """Running on to the last step is dear, so only a trial that would take the lead must do it."""
        near = replace(self._goal, iterations=min(self._goal.iterations, FORESIGHT * (budget + 20)))
        trial = self._ended(method, near, budget)
        if (
            near != self._goal
            and trial.steps is not None
            and all(_rank(trial) < _rank(each) for each in self._trials)
        ):
            trial = self._ended(method, self._goal, budget)
        self._trials.append(trial)
        return trial

    def _ended(self, method: Method, goal: Goal, budget: int) -> Trial:
        trial = Trial(self._objective, method, goal, budget)
        while not trial.done:
            self._progress(min(len(self._trials) / self._expected, 0.99))
            trial.advance()
        return trial

    def _budget(self) -> int:
        """A little more than the best so far, so that a near miss still has a score."""
        counts = [trial.steps for trial in self._trials if trial.steps is not None]
        return int(1.2 * min(counts)) + 5 if counts else self._goal.iterations

    def _affordable(self) -> int:
        """The trials of one simplex: fewer, where each is long."""
        fast = isinstance(self._objective, Quadratic) and self._rule.linear is not None
        return int(
            np.clip(
                SIMPLEX_STEPS * (FAST_PATH_GAIN if fast else 1) / (self._budget() or 1),
                6,
                REFINEMENTS * len(self._free),
            )
        )

    def _known_choices(self) -> list[Method]:
        choices = [self._given] * (self._given != self._auto)
        if self._rule.linear and self._objective.L and self._objective.mu:
            alpha, beta = self._rule.linear.best(self._objective.mu, self._objective.L)
            choices.append(self._with(alpha=alpha, beta=beta))
        return choices

    def _with(self, **values: float) -> Method:
        return replace(self._auto, **{name: values[name] for name in self._free})  # type: ignore[arg-type]

    def _stable_step(self, beta: float) -> float:
        unit = self._rule.usual_alpha or self._objective.safe_step
        return unit * self._rule.linear.limit(beta).value if self._rule.linear else unit

    def _method_at(self, place: Sequence[float]) -> Method:
        values = dict(zip(self._free, place, strict=True))
        memory = min(abs(values.get("beta", 0)), 18)
        beta = round(-math.expm1(-memory), DIGITS - 2 + int(memory / math.log(10)))
        alpha = self._stable_step(beta) * math.exp(min(max(values.get("alpha", 0), -40), 40))
        return self._with(alpha=float(f"{alpha:.{DIGITS}g}"), beta=beta)

    def _place_of(self, method: Method) -> list[float]:
        tuning = tune(method, self._objective)
        beta = min(max(tuning.beta_at(100), 0), 1 - 1e-8)
        share = tuning.alpha / self._stable_step(beta) if tuning.alpha else 0.5
        return [{"alpha": math.log(share), "beta": -math.log1p(-beta)}[name] for name in self._free]

    def _winnow(self) -> Trial:
        axes = {
            "alpha": [math.log(share) for share in SHARES],
            "beta": [-math.log1p(-beta) for beta in BETAS],
        }
        field = [self._method_at(place) for place in itertools.product(*(axes[name] for name in self._free))]
        budget = FIRST_BUDGET
        while True:
            budget = min(budget, self._budget())
            trials = sorted(
                (self._try(method, budget) for method in field), key=lambda trial: (trial.score, trial.left)
            )
            if budget >= self._budget() or trials[0].steps is not None:
                return trials[0]
            field, budget = [trial.method for trial in trials[: max(len(trials) // 2, 3)]], 3 * budget

    def _refine(self, start: Trial) -> None:
        from scipy.optimize import minimize

        def score(place: Sequence[float]) -> float:
            try:
                return math.log1p(min(self._try(self._method_at(place), self._budget()).score, 1e300))
            except InputError:  # such as an α that overflows
                return 1000.0

        place = np.array(self._place_of(start.method))
        moves = np.diag([{"alpha": -0.3, "beta": 0.4}[name] for name in self._free])
        options = {
            "initial_simplex": np.vstack([place, place + moves]),
            "maxfev": self._affordable(),
            "xatol": 1e-4,
        }
        minimize(score, place, method="Nelder-Mead", options=options)
