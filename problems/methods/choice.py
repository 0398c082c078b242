"""A method as the user asks for it, and its form as text."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import KW_ONLY

from problems.core.errors import InputError, check_choice, clipped, parse_number
from problems.core.frozen import frozen
from problems.core.phrases import Phrase, phrase, plural
from problems.methods import RULES
from problems.methods.rule import Rule
from problems.methods.schedules import parse_schedule
from problems.methods.searches import SEARCHES

AUTO = "auto"
PER_L = "/L"
ALPHA_FORMS = phrase("auto, backtracking, exact, a number, or like 1.9/L")
BETA_FORMS = phrase("auto, a number, lambda, or like k/(k+3) or ramp(0.99)")
LONGEST_LABEL = 40
METHOD = phrase("method")  # made once, since a map makes a Method for each cell


@frozen()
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
        check_choice(METHOD, self.name, RULES)
        rule = RULES[self.name]
        object.__setattr__(self, "alpha", _read_alpha("".join(str(self.alpha).split())))
        object.__setattr__(self, "beta", _read_beta("".join(str(self.beta).split())))
        object.__setattr__(self, "label", _read_label(self.label))
        if self.alpha != AUTO and rule.auto_alpha is None:
            raise InputError(phrase("{method} takes no alpha: it chooses its own steps", method=self.name))
        if self.alpha in SEARCHES and rule.stride != "constant":
            raise InputError(
                phrase(
                    "{method} cannot search for its steps: give alpha as auto, a number, or like 1/L",
                    method=self.name,
                )
            )
        if self.beta != AUTO and rule.auto_beta is None:
            raise InputError(
                phrase("{method} takes no beta: {reason}", method=self.name, reason=no_beta(rule))
            )
        if isinstance(self.beta, str) and self.beta != AUTO and rule.stride == "own":
            raise InputError(
                phrase("{method} takes no schedule: give beta as auto or a number", method=self.name)
            )


def no_beta(rule: Rule) -> str:
    return (
        phrase("its momentum is not one to set")
        if rule.remembers and rule.stride != "own"
        else phrase("it has no momentum")
    )


def _read_alpha(text: str) -> float | str:
    if text in (AUTO, *SEARCHES):
        return text
    try:
        value = parse_number("alpha", text.removesuffix(PER_L))
    except InputError:
        raise InputError(
            phrase("alpha must be {forms}, not {text!r}", forms=ALPHA_FORMS, text=clipped(text))
        ) from None
    if value < 0:
        raise InputError(phrase("alpha must be 0 or more, not {text}", text=clipped(text)))
    return text if text.endswith(PER_L) else value


def _read_beta(text: str) -> float | str:
    if text == AUTO:
        return AUTO
    schedule = parse_schedule(text)
    return schedule.name if schedule else parse_number("beta", text, BETA_FORMS)


def _read_label(label: object) -> str | None:
    text = "" if label is None else str(label).strip()
    if len(text) > LONGEST_LABEL:
        raise InputError(
            plural(
                "a label has at most {count} character, not {length}",
                "a label has at most {count} characters, not {length}",
                LONGEST_LABEL,
                length=len(text),
            )
        )
    if any(
        unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp") or character in "\ufffe\uffff"
        for character in text
    ):
        raise InputError(phrase("a label must be one line of text, not {text!r}", text=text))
    return label if isinstance(label, Phrase) else text or None  # a built-in lesson's is translated


def parse_method(text: str) -> Method:
    """Reads NAME[:alpha=A,beta=B,label=TEXT]. The label runs to the end, so that it may hold commas."""
    name, _, settings = text.partition(":")
    settings, *label = re.split(r"(?:^|,)\s*label\s*=", settings, maxsplit=1)
    values = {"label": label[0]} if label else {}
    for setting in filter(None, settings.split(",")):
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(phrase("expected alpha=… or beta=…, not {text!r}", text=clipped(setting)))
        check_choice(phrase("parameter"), key, ("alpha", "beta", "label"))
        if key in values:
            raise InputError(phrase("{key} is given twice", key=key))
        values[key] = value
    return Method(name.strip(), **values)


def method_text(method: Method) -> str:
    """What `parse_method` reads as this method."""
    default = Method(method.name)
    settings = [f"{key}={value!s}" for key, value in vars(method).items() if value != getattr(default, key)]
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
