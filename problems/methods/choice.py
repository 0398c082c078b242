"""A method as the user asks for it (`Method`), and with its parameters worked out (`Tuning`)."""

import itertools
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace

from problems.arrays import Vector
from problems.errors import InputError, check_choice, parse_number
from problems.methods import RULES
from problems.methods.oracle import Oracle
from problems.methods.rule import Linear, Rule
from problems.methods.schedules import Schedule, parse_schedule, ramp
from problems.methods.searches import BACKTRACKING, SEARCHES
from problems.notation import short
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Diagonal

AUTO = "auto"
PER_L = "/L"
ALPHA_FORMS = "auto, backtracking, exact, a number, or like 1.9/L"
BETA_FORMS = "auto, a number, lambda, or like k/(k+3) or ramp(0.99)"
NETWORK_BETA = 0.99
LONGEST_LABEL = 40
KINK_SHARE = 0.01  # of R/G: the best constant step for 10,000 steps on a non-smooth f
LONGEST_FLOW = 1000  # safe steps: integrating one sample takes about twice as many gradients


@dataclass(frozen=True)
class Method:
    """A method and its parameters.

    `alpha` is "auto", "backtracking", "exact", a number or like "1.9/L"; `beta` is "auto", a number,
    "lambda" or like "k/(k+3)". `label` names its curve.
    """

    name: str
    _: KW_ONLY
    alpha: float | str = AUTO
    beta: float | str = AUTO
    label: str | None = None

    def __post_init__(self) -> None:
        check_choice("method", self.name, RULES)
        rule = RULES[self.name]
        object.__setattr__(self, "alpha", _read_alpha("".join(str(self.alpha).split())))
        object.__setattr__(self, "beta", _read_beta("".join(str(self.beta).split())))
        object.__setattr__(self, "label", _read_label(self.label))
        if self.alpha != AUTO and rule.auto_alpha is None:
            raise InputError(f"{self.name} takes no alpha: it chooses its own steps")
        if self.alpha in SEARCHES and rule.stride != "constant":
            raise InputError(
                f"{self.name} cannot search for its steps: give alpha as auto, a number, or like 1/L"
            )
        if self.beta != AUTO and rule.auto_beta is None:
            raise InputError(f"{self.name} takes no beta: {no_beta(rule)}")
        if isinstance(self.beta, str) and self.beta != AUTO and rule.stride == "own":
            raise InputError(f"{self.name} takes no schedule: give beta as auto or a number")


def no_beta(rule: Rule) -> str:
    return (
        "its momentum is not one to set" if rule.remembers and rule.stride != "own" else "it has no momentum"
    )


def _read_alpha(text: str) -> float | str:
    if text in (AUTO, *SEARCHES):
        return text
    try:
        value = parse_number("alpha", text.removesuffix(PER_L))
    except InputError:
        raise InputError(f"alpha must be {ALPHA_FORMS}, not {text!r}") from None
    if value < 0:
        raise InputError(f"alpha must be 0 or more, not {text}")
    return text if text.endswith(PER_L) else value


def _read_beta(text: str) -> float | str:
    if text == AUTO:
        return AUTO
    schedule = parse_schedule(text)
    return schedule.name if schedule else parse_number("beta", text, BETA_FORMS)


def _read_label(label: object) -> str | None:
    text = "" if label is None else str(label).strip()
    if len(text) > LONGEST_LABEL:
        raise InputError(f"a label has at most {LONGEST_LABEL} characters, not {len(text)}")
    if any(
        unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp") or character in "\ufffe\uffff"
        for character in text
    ):
        raise InputError(f"a label must be one line of text, not {text!r}")
    return text or None


def parse_method(text: str) -> Method:
    """Reads NAME[:alpha=A,beta=B,label=TEXT]. The label runs to the end, so that it may hold commas."""
    name, _, settings = text.partition(":")
    settings, *label = re.split(r"(?:^|,)\s*label\s*=", settings, maxsplit=1)
    values = {"label": label[0]} if label else {}
    for setting in filter(None, settings.split(",")):
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"expected alpha=… or beta=…, not {setting!r}")
        check_choice("parameter", key, ("alpha", "beta", "label"))
        if key in values:
            raise InputError(f"{key} is given twice")
        values[key] = value
    return Method(name.strip(), **values)


def method_text(method: Method) -> str:
    """What `parse_method` reads as this method."""
    default = Method(method.name)
    settings = [f"{key}={value}" for key, value in vars(method).items() if value != getattr(default, key)]
    return f"{method.name}:{','.join(settings)}" if settings else method.name


def labels(methods: Sequence[Method]) -> list[str]:
    """The users' own, or else short names that tell repeats apart: HB, HB2, HB3."""
    seen: Counter[str] = Counter()
    names = []
    for method in methods:
        seen[method.name] += 1
        number = str(seen[method.name]) if seen[method.name] > 1 else ""
        names.append(method.label or RULES[method.name].label + number)
    return names


@dataclass(frozen=True)
class Tuning:
    """A method's parameters on one problem; None for one that the method does not have."""

    rule: Rule
    alpha: float | None
    beta: float | Schedule | None
    search: str | None = None  # for α, which is then None too

    def iterate(self, oracle: Oracle, start: Vector) -> Iterator[Vector]:
        parameters: dict[str, object] = {}
        if self.search:
            parameters["alpha"] = 1.0
        elif self.alpha is not None:
            parameters["alpha"] = self.alpha
        if self.beta is not None:
            parameters["betas"] = self.betas()
        return self.rule.iterate(
            SEARCHES[self.search](oracle) if self.search else oracle, start, **parameters
        )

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
    lack = RULES[method.name].needs(objective)
    return lack and f"needs {lack}"


def check_fit(method: Method, objective: Objective) -> None:
    if reason := misfit(method, objective):
        raise InputError(f"{method.name} {reason}")


def tune(method: Method, objective: Objective) -> Tuning:
    """Raises InputError if the method's α cannot be used on this objective."""
    rule = RULES[method.name]
    beta: float | Schedule | None
    if method.beta != AUTO:
        beta = (
            parse_schedule(method.beta, objective.training) if isinstance(method.beta, str) else method.beta
        )
    elif rule.auto_beta and rule.linear and objective.training:
        beta = ramp(NETWORK_BETA, objective.training)
    elif rule.auto_beta:
        beta = rule.auto_beta(objective.mu, objective.L) if objective.L else rule.auto_beta(0, 1)
    else:
        beta = None
    alpha = _auto_alpha(rule, objective) if method.alpha == AUTO else _given_alpha(method, objective)
    if isinstance(alpha, str):
        return Tuning(rule, None, beta, search=alpha)
    return Tuning(rule, alpha, beta)


def _auto_alpha(rule: Rule, objective: Objective) -> float | str | None:
    if rule.auto_alpha is None:
        return None
    if rule.usual_alpha is not None:
        return rule.usual_alpha
    if objective.training:
        return objective.safe_step
    if objective.L:
        return rule.auto_alpha(objective.mu, objective.L)
    if not objective.smooth:
        return objective.safe_step * (1 if rule.stride == "shrinking" else KINK_SHARE)
    return BACKTRACKING if rule.stride == "constant" and not objective.noisy else objective.safe_step


def _given_alpha(method: Method, objective: Objective) -> float | str | None:
    name = objective.origin.problem.name
    if method.alpha == BACKTRACKING and not objective.smooth:
        raise InputError(f"backtracking needs a smooth f, and {name} has kinks")
    if method.alpha in SEARCHES and objective.noisy:
        raise InputError(
            f"alpha cannot be {method.alpha}: a search needs exact gradients, and these are noisy"
        )
    if method.alpha in SEARCHES:
        return method.alpha
    if not isinstance(method.alpha, str):
        alpha = method.alpha
    elif objective.L:
        alpha = float(method.alpha.removesuffix(PER_L)) / objective.L
    else:
        raise InputError(f"alpha cannot be {method.alpha}: {name} has no L, so give a plain number")
    longest = LONGEST_FLOW * objective.safe_step
    if RULES[method.name].stride == "time" and alpha > longest and not isinstance(objective, Diagonal):
        raise InputError(
            f"{method.name} is integrated numerically on {name}: alpha must be at most {short(longest)}"
        )
    return alpha
