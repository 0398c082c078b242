"""What the search for α and β found, beside theory's choice, for the app and for the command line."""

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text

from problems.core.notation import grouped
from problems.core.phrases import joined, phrase, plural, translated
from problems.figures import palette
from problems.methods.schedules import Schedule
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.scenes.wording import finish_line
from problems.studies.tuner import Choice, Found

Named = tuple[str, str, Found]  # with a label and a colour


def title(goal: Goal) -> str:
    return phrase("Steps to {goal}", goal=finish_line(goal.watched, goal.tol or 0))


def _in_full(value: float | None) -> str:
    return "–" if value is None else repr(value).removesuffix(".0")


def _cells(choice: Choice, goal: Goal) -> list[str]:
    tuning = choice.printed
    alpha = tuning.search or "–" if tuning.alpha is None else _in_full(tuning.alpha)
    beta = tuning.beta.name if isinstance(tuning.beta, Schedule) else _in_full(tuning.beta)
    unfinished = phrase("diverges") if choice.left == float("inf") else grouped(goal.iterations, ">")
    return [alpha, beta, translated(unfinished if choice.steps is None else grouped(choice.steps))]


def grid(found: Sequence[Named], goal: Goal) -> Table:
    table = Table(box=None, pad_edge=False, header_style="bold")
    for heading in (phrase("method"), phrase("choice"), "α", "β", phrase("steps")):
        table.add_column(
            translated(heading),
            justify="left" if heading in ("method", "choice") else "right",
            overflow="fold",
        )
    for label, colour, tuned in found:
        same = tuned.best.method == tuned.theory.method
        best = plural("the best of {count} trial", "the best of {count} trials", tuned.trials)
        table.add_row(
            Text(translated(label), f"bold {colour}"),
            translated(joined(", ", ["auto", best if same and tuned.trials > 1 else ""])),
            *_cells(tuned.theory, goal),
            style=None if same else palette.MUTED,
        )
        if not same:
            table.add_row("", translated(best), *_cells(tuned.best, goal), style="bold")
    return table


def torch_remark(found: Sequence[Named], objective: Objective) -> list[str]:
    """On which loss the lines must be stepped, where that is not plain."""
    if objective.origin.ridge is None or not torch_lines(found):
        return []
    loss = phrase("half the mean squared error") if objective.quadratic else phrase("the mean loss")
    if objective.origin.ridge:
        return [phrase("Step on {loss}, without the ridge: weight_decay adds it.", loss=loss)]
    return [phrase("Step on {loss}.", loss=loss)]


def torch_lines(found: Sequence[Named]) -> list[Text]:
    return [
        Text.assemble(line, (f"  # {translated(label)}", colour))
        for label, colour, tuned in found
        if (line := tuned.best.printed_torch)
    ]
