"""What the search for α and β found, beside theory's choice, for the app and for the command line."""

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text

from problems.core.notation import short
from problems.core.phrases import phrase, translated
from problems.figures import palette
from problems.running.goal import Goal
from problems.scenes.wording import beta_text, finish_line
from problems.studies.tuner import Choice, Tuned, torch_line

Named = tuple[str, str, Tuned]  # with a label and a colour


def title(goal: Goal) -> str:
    return phrase("Fewest steps found to {goal}", goal=finish_line(goal.watched, goal.tol or 0))


def _cells(choice: Choice, goal: Goal) -> list[str]:
    tuning = choice.tuning
    alpha = tuning.search or "–" if tuning.alpha is None else short(tuning.alpha, 6)
    beta = (
        "–"
        if tuning.beta is None
        else short(tuning.beta, 4)
        if isinstance(tuning.beta, float)
        else beta_text(tuning)
    )
    unfinished = translated(phrase("diverges")) if choice.left == float("inf") else f">{goal.iterations:,}"
    return [alpha, beta, unfinished if choice.steps is None else f"{choice.steps:,}"]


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
        table.add_row(
            Text(label, f"bold {colour}"),
            "auto",
            *_cells(tuned.theory, goal),
            style=None if same else palette.MUTED,
        )
        if not same:
            table.add_row("", translated(phrase("found")), *_cells(tuned.best, goal), style="bold")
    return table


def torch_lines(found: Sequence[Named]) -> list[Text]:
    return [
        Text.assemble(line, (f"  # {label}", colour))
        for label, colour, tuned in found
        if (line := torch_line(tuned.best.tuning))
    ]
