"""A method with its parameters worked out for one problem."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

from problems.core.arrays import Vector
from problems.core.errors import InputError
from problems.core.frozen import frozen
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.methods import RULES
from problems.methods.choice import AUTO, PER_L, Method
from problems.methods.oracle import Oracle
from problems.methods.rule import Linear, Rule
from problems.methods.schedules import Schedule, parse_schedule, ramp
from problems.methods.searches import BACKTRACKING, SEARCHES, fenced
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Diagonal

NETWORK_BETA = 0.99
KINK_SHARE = 0.01  # of R/G: the best constant step for 10,000 steps on a non-smooth f
LONGEST_FLOW = 1000  # safe steps: integrating one sample takes about twice as many gradients


@frozen()
class Tuning:
    """A method's parameters on one problem; None for one that the method does not have."""

    rule: Rule
    alpha: float | None
    beta: float | Schedule | None
    search: str | None = None  # for α, which is then None too
    round: int | None = None  # the steps that it plans for

    def iterate(self, oracle: Oracle, start: Vector) -> Iterator[Vector]:
        f = SEARCHES[self.search](oracle) if self.search else oracle

        def begin(x: Vector) -> Iterator[Vector]:
            parameters: dict[str, object] = {}
            if self.search or self.alpha is not None:
                parameters["alpha"] = 1.0 if self.search else self.alpha
            if self.beta is not None:
                parameters["betas"] = self.betas()
            if self.round:
                parameters["steps"] = self.round
            if x is start and self.rule.linear and self.beta and oracle.push is not None:
                parameters["previous"] = x - oracle.push
            return self.rule.iterate(f, x, **parameters)

        carried = self.search and self.beta and self.rule.linear
        return fenced(oracle, begin, start) if carried else begin(start)

    def betas(self) -> Iterator[float]:
        return self.beta.betas() if isinstance(self.beta, Schedule) else itertools.repeat(self.beta or 0.0)

    def beta_at(self, k: int) -> float:
        """The momentum of the step from x_k."""
        return self.beta.at(k) if isinstance(self.beta, Schedule) else self.beta or 0.0

    def frozen_at(self, k: int) -> "Tuning":
        """With a schedule's momentum held at its value in that step."""
        return replace(self, beta=self.beta.at(k)) if isinstance(self.beta, Schedule) else self

    @property
    def constant(self) -> tuple[Linear, float, float] | None:
        """The linear form, α and β, if every step on a quadratic is the same linear map."""
        if self.rule.linear is None or self.alpha is None or isinstance(self.beta, Schedule):
            return None
        return self.rule.linear, self.alpha, self.beta or 0.0


def misfit(method: Method, objective: Objective) -> str:
    """Why the method does not suit the problem, if it does not."""
    return RULES[method.name].needs(objective)


def check_fit(method: Method, objective: Objective) -> None:
    if reason := misfit(method, objective):
        raise InputError(phrase("{method} {needs}", method=method.name, needs=reason))


def tune(method: Method, objective: Objective, planned: int | None = None) -> Tuning:
    """`planned` is the run's number of steps, if fixed. Raises InputError if α cannot be used here."""
    rule = RULES[method.name]
    alpha = _auto_alpha(rule, objective) if method.alpha == AUTO else _given_alpha(method, objective)
    beta: float | Schedule | None
    if method.beta != AUTO:
        beta = (
            parse_schedule(method.beta, objective.training) if isinstance(method.beta, str) else method.beta
        )
    elif rule.auto_beta and rule.linear and objective.training:
        beta = ramp(NETWORK_BETA, objective.training)
    elif rule.auto_beta:
        # A search follows the curvature, so the momentum need only suit that of the minimum.
        L = (isinstance(alpha, str) and objective.final_L) or objective.L
        beta = rule.auto_beta(objective.mu, L) if L else rule.auto_beta(0, 1)
    else:
        beta = None
    if isinstance(alpha, str):
        return Tuning(rule, None, beta, search=alpha)
    usual = rule.usual_round and rule.usual_round(objective.mu if objective.L else 0, objective.L or 1)
    return Tuning(rule, alpha, beta, round=(planned or usual) if usual else None)


def _auto_alpha(rule: Rule, objective: Objective) -> float | str | None:
    if rule.auto_alpha is None:
        return None
    if rule.usual_alpha is not None:
        return rule.usual_alpha
    if objective.training:
        return objective.safe_step
    searchable = rule.stride == "constant" and not objective.noisy
    if objective.L and not (searchable and objective.final_L is not None):
        return rule.auto_alpha(objective.mu, objective.L)
    if not objective.smooth:
        return objective.safe_step * (1 if rule.stride == "shrinking" else KINK_SHARE)
    return BACKTRACKING if searchable else objective.safe_step


def _given_alpha(method: Method, objective: Objective) -> float | str | None:
    name = objective.origin.problem.name
    if method.alpha == BACKTRACKING and not objective.smooth:
        raise InputError(phrase("backtracking needs a smooth f, and {problem} has kinks", problem=name))
    if method.alpha in SEARCHES and objective.noisy:
        raise InputError(
            phrase(
                "alpha cannot be {alpha}: a search needs exact gradients, and these are noisy",
                alpha=method.alpha,
            )
        )
    if method.alpha in SEARCHES:
        return method.alpha
    if not isinstance(method.alpha, str):
        alpha = method.alpha
    elif objective.L:
        alpha = float(method.alpha.removesuffix(PER_L)) / objective.L
    else:
        raise InputError(
            phrase(
                "alpha cannot be {alpha}: {problem} has no L, so give a plain number",
                alpha=method.alpha,
                problem=name,
            )
        )
    longest = LONGEST_FLOW * objective.safe_step
    if RULES[method.name].stride == "time" and alpha > longest and not isinstance(objective, Diagonal):
        raise InputError(
            phrase(
                "{method} is integrated numerically on {problem}: alpha must be at most {most}",
                method=method.name,
                problem=name,
                most=short(longest),
            )
        )
    return alpha
