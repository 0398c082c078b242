"""What the forms ask for, filled in from the frame on screen."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual.message import Message

from problems.core.notation import short, tolerance
from problems.core.phrases import phrase, translated
from problems.methods.choice import ALPHA_FORMS, AUTO, BETA_FORMS
from problems.objectives import FAMILIES
from problems.scenes.lanes import Lane
from problems.scenes.typed_edits import ANSWERS
from problems.scenes.wording import alpha_text, beta_text
from problems.settings.problem import SETTINGS
from tui.engine.frame import Frame


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    text: str
    help: str
    needed: bool = False


class OpenForm(Message):
    def __init__(self, title: str, fields: Sequence[Field], first: str | None = None) -> None:
        super().__init__()
        self.title, self.fields, self.first = title, fields, first


def setting_text(frame: Frame, name: str) -> str:
    """The value in force; empty where a default has no value to show."""
    from problems.objectives import autoencoder
    from problems.objectives.typed_formula import EXAMPLE

    objective, problem = frame.objective, frame.setup.problem
    origin = objective.origin
    numbers = {
        "kappa": objective.kappa,
        "mu": objective.mu if origin.ridge is None else origin.ridge,
        "L": objective.L,
        "angle": problem.angle,
        "noise": problem.noise,
        "test_share": problem.test_share,
    }
    if (number := numbers.get(name)) is not None:
        return short(number, 6)
    if name == "layers":
        return ",".join(map(str, problem.layers or autoencoder.LAYERS))
    if name == "x0":
        return ",".join(f"{coordinate:g}" for coordinate in problem.x0 or ())
    if name == "dim":
        return str(problem.generated_dim)
    value = getattr(problem, name)
    usual = {
        "pixels": autoencoder.PIXELS,
        "samples": autoencoder.SAMPLES,
        "updates": autoencoder.UPDATES,
        "batch": objective.batch,
        "formula": EXAMPLE,
    }
    value = usual.get(name) if value is None else value
    if isinstance(value, bool):
        return translated(ANSWERS[value])
    return "" if value is None else str(value)


def _setting_field(frame: Frame, name: str) -> Field:
    return Field(name, SETTINGS[name].label, setting_text(frame, name), SETTINGS[name].help)


def problem_form(frame: Frame, first: str) -> OpenForm:
    names = set(frame.objective.origin.settings)
    if "data" in names:  # a file may be unusable without these, so they are asked for together with it
        names.update(FAMILIES[frame.setup.problem.name].file_settings)
    return OpenForm(
        phrase("Problem"), [_setting_field(frame, name) for name in SETTINGS if name in names], first
    )


def method_form(frame: Frame, lane: Lane, first: str | None = None) -> OpenForm:
    method, tuning, setup = lane.entry.method, lane.tuning, frame.setup
    fields = []
    if tuning.rule.auto_alpha:
        alpha = AUTO if method.alpha == AUTO else alpha_text(method, tuning, frame.objective.L)
        fields.append(Field("alpha", "α", alpha, ALPHA_FORMS))
    if tuning.beta is not None:
        fields.append(Field("beta", "β", AUTO if method.beta == AUTO else beta_text(tuning), BETA_FORMS))
    if not frame.objective.origin.fixed_kappa:
        fields.append(_setting_field(frame, "kappa"))
    tol = "" if setup.tol is None else tolerance(setup.tol)
    steps = "" if setup.iterations is None else str(setup.iterations)
    fields += [
        Field(
            "tol",
            phrase("tolerance"),
            tol,
            phrase("converged once the metric stays within this share of its start"),
        ),
        Field(
            "iterations",
            phrase("steps"),
            steps,
            phrase("the most steps on the chart; without a tolerance, exactly these"),
        ),
        Field("label", phrase("label"), translated(method.label or ""), phrase("a name for its curve")),
    ]
    return OpenForm(phrase("Values for {label}", label=lane.label), fields, first)
