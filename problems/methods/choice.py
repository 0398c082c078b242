"""A method as the user asks for it (`Method`), and with its parameters worked out (`Tuning`)."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from problems.arrays import Vector
from problems.errors import InputError, check_choice, parse_number
from problems.methods import RULES
from problems.methods.oracle import Oracle
from problems.methods.rule import Linear, Rule
from problems.methods.schedules import Schedule, parse_schedule

AUTO = "auto"
PER_L = "/L"
ALPHA_FORMS = "auto, a number, or like 1.9/L"
BETA_FORMS = "auto, a number, lambda, or like k/(k+3)"


@dataclass(frozen=True)
class Method:
    """`alpha` is "auto", a number or like "1.9/L"; `beta` is "auto", a number, "lambda" or like "k/(k+3)"."""

    name: str
    _: KW_ONLY
    alpha: float | str = AUTO
    beta: float | str = AUTO

    def __post_init__(self) -> None:
        check_choice("method", self.name, RULES)
        rule = RULES[self.name]
        object.__setattr__(self, "alpha", _read_alpha("".join(str(self.alpha).split())))
        object.__setattr__(self, "beta", _read_beta("".join(str(self.beta).split())))
        if self.alpha != AUTO and rule.auto_alpha is None:
            raise InputError(f"{self.name} takes no alpha: it chooses its own steps")
        if self.beta != AUTO and rule.auto_beta is None:
            raise InputError(f"{self.name} takes no beta: it has no momentum")


def _read_alpha(text: str) -> float | str:
    if text == AUTO:
        return AUTO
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


def parse_method(text: str) -> Method:
    """Reads NAME[:alpha=A,beta=B]."""
    name, _, settings = text.partition(":")
    values: dict[str, str] = {}
    for setting in filter(None, settings.split(",")):
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"expected alpha=… or beta=…, not {setting!r}")
        check_choice("parameter", key, ("alpha", "beta"))
        if key in values:
            raise InputError(f"{key} is given twice")
        values[key] = value
    return Method(name.strip(), **values)


def labels(methods: Sequence[Method]) -> list[str]:
    """Short names that tell repeats apart: HB, HB2, HB3."""
    seen: Counter[str] = Counter()
    names = []
    for method in methods:
        seen[method.name] += 1
        names.append(RULES[method.name].label + (str(seen[method.name]) if seen[method.name] > 1 else ""))
    return names


@dataclass(frozen=True)
class Tuning:
    """A method's parameters on one problem; None for one that the method does not have."""

    rule: Rule
    alpha: float | None
    beta: float | Schedule | None

    def iterate(self, oracle: Oracle, start: Vector) -> Iterator[Vector]:
        parameters: dict[str, object] = {}
        if self.alpha is not None:
            parameters["alpha"] = self.alpha
        if isinstance(self.beta, Schedule):
            parameters["betas"] = self.beta.betas()
        elif self.beta is not None:
            parameters["betas"] = itertools.repeat(self.beta)
        return self.rule.iterate(oracle, start, **parameters)

    @property
    def constant(self) -> tuple[Linear, float, float] | None:
        """The linear form, α and β, if every step on a quadratic is the same linear map."""
        if self.rule.linear is None or self.alpha is None or isinstance(self.beta, Schedule):
            return None
        return self.rule.linear, self.alpha, self.beta or 0.0


def tune(method: Method, mu: float, L: float) -> Tuning:
    rule = RULES[method.name]
    alpha: float | None
    if method.alpha == AUTO:
        alpha = rule.auto_alpha(mu, L) if rule.auto_alpha else None
    elif isinstance(method.alpha, str):
        alpha = float(method.alpha.removesuffix(PER_L)) / L
    else:
        alpha = method.alpha
    beta: float | Schedule | None
    if method.beta == AUTO:
        beta = rule.auto_beta(mu, L) if rule.auto_beta else None
    else:
        beta = parse_schedule(method.beta) if isinstance(method.beta, str) else method.beta
    return Tuning(rule, alpha, beta)
