"""One frozen value that describes everything to run."""

from dataclasses import KW_ONLY, field, replace

from problems.core.errors import InputError, check_choice, check_whole
from problems.core.frozen import frozen
from problems.core.metrics import METRICS
from problems.core.phrases import phrase
from problems.methods.choice import Method
from problems.settings.parts import DEFAULT_HORIZON, MAX_HORIZON, WORST_CASE, WORST_METRICS
from problems.settings.problem import Problem

MAX_ITERATIONS = 10**9
MIN_TOL = 1e-100


@frozen()
class Experiment:
    """A problem, the methods to run on it, and when to stop. None asks for the default."""

    problem: Problem = field(default_factory=Problem)
    methods: tuple[Method, ...] = (Method("gd"), Method("hb"), Method("nag"))
    _: KW_ONLY
    metric: str | None = None
    tol: float | None = None
    iterations: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "methods", tuple(self.methods))
        for method in self.methods:
            if not isinstance(method, Method):
                raise InputError(
                    phrase(
                        "methods must hold Method values such as Method('hb'), not {found!r}", found=method
                    )
                )
        if self.metric is not None:
            check_choice("metric", self.metric, METRICS)
        if self.tol is not None and not MIN_TOL <= self.tol < 1:
            raise InputError(
                phrase("tol must be at least {low:g} and below 1, not {tol:g}", low=MIN_TOL, tol=self.tol)
            )
        check_whole("iterations", self.iterations, 0, MAX_ITERATIONS)
        if self.problem.name == WORST_CASE:
            object.__setattr__(self, "problem", self._aimed(self.problem))

    def _aimed(self, problem: Problem) -> Problem:
        """The function is at its worst where the experiment ends, unless it is told otherwise."""
        steps = problem.against_steps or self.iterations or DEFAULT_HORIZON
        if steps > MAX_HORIZON:
            raise InputError(
                phrase(
                    "a worst case is for at most {most} steps, not {steps}; "
                    "to run on past it, give --against-steps",
                    most=MAX_HORIZON,
                    steps=steps,
                )
            )
        metric = problem.against_metric or (self.metric if self.metric in WORST_METRICS else "gap")
        return replace(problem, against_steps=steps, against_metric=metric)
