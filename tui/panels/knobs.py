"""The values that a presenter changes, and which of them has changed between two frames."""

from typing import NamedTuple

from problems.core.notation import short, tolerance
from problems.core.phrases import phrase, translated
from problems.figures import palette
from problems.scenes.wording import alpha_text, beta_text
from tui.engine.frame import Frame
from tui.panels.scoreboard import Score


class Knob(NamedTuple):
    setting: object  # as the user chose it: an automatic α follows κ without being changed
    score: Score
    title: str


def knobs_of(frame: Frame) -> dict[str, Knob]:
    """A cause comes before what may follow from it."""
    lane, objective, setup = frame.selected, frame.objective, frame.setup
    problem, method, tuning = setup.problem, lane.entry.method, lane.tuning
    knobs = {}
    if objective.mu_known and objective.smooth:
        kappa = Score(
            "κ≈" if objective.estimated_constants else "κ", short(objective.kappa, 4), palette.BOUND
        )
        knobs["kappa"] = Knob((problem.kappa, problem.mu), kappa, phrase("condition number"))
    knobs["noise"] = Knob(problem.noise, Score("σ", short(problem.noise), palette.BOUND), phrase("noise σ"))
    if batches := objective.origin.batches:
        rows = Score("", str(objective.batch or batches.rows), palette.BOUND)
        knobs["batch"] = Knob(problem.batch, rows, phrase("batch size"))
    tol = translated(phrase("none")) if frame.goal.tol is None else tolerance(frame.goal.tol)
    knobs["tol"] = Knob(setup.tol, Score("", tol, palette.BOUND), phrase("tolerance"))
    colour = palette.DANGER if lane.diverging else lane.colour
    if tuning.rule.auto_alpha:
        alpha = translated(alpha_text(method, tuning, objective.L))
        number = alpha.removesuffix("/L")
        title = phrase("α of {label}", label=lane.label)
        knobs["alpha"] = Knob(method.alpha, Score("α", number, colour, alpha[len(number) :]), title)
    if tuning.beta is not None:
        title = phrase("β of {label}", label=lane.label)
        knobs["beta"] = Knob(method.beta, Score("β", beta_text(tuning), colour), title)
    return knobs


def same_subject(before: Frame, after: Frame) -> bool:
    """Another step, problem or method has other values, though nobody has changed them."""
    old, new = (
        (each.place, each.problem.name, each.problem.data, each.selected, len(each.entries))
        for each in (before.setup, after.setup)
    )
    return old == new


def turned(before: Frame, after: Frame) -> list[str]:
    old = knobs_of(before)
    return [
        name
        for name, knob in knobs_of(after).items()
        if name in old and knob.setting != old[name].setting and knob.score.number != old[name].score.number
    ]
