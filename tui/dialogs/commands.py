"""The command palette, and what it offers."""

from collections.abc import Iterator
from functools import partial

from textual.app import SystemCommand
from textual.command import CommandPalette

from problems.lessons import built_in, find_lesson
from problems.metrics import METRICS
from problems.objectives import FAMILIES
from problems.objectives.spectra import SPECTRA
from tui import keys
from tui.dialogs.dialog import Dialog
from tui.dialogs.menus import lesson_request
from tui.engine import chart_edits, problem_edits
from tui.engine.engine import Request, edit
from tui.explorer import Explorer
from tui.terminal.spelling import spelled


class Palette(CommandPalette, Dialog[None]):
    """Textual's, which can be dismissed only once."""


def commands(explorer: Explorer) -> Iterator[SystemCommand]:
    def command(title: str, remark: str, request: Request) -> SystemCommand:
        return SystemCommand(spelled(title), spelled(remark), partial(explorer.request, request))

    for key in keys.KEYS:
        if key.name != explorer.app.COMMAND_PALETTE_BINDING:
            yield SystemCommand(
                key.title, f"key: {key.shown}", partial(explorer.run_action, keys.action_of(key))
            )
    for name, family in FAMILIES.items():
        yield command(f"Problem: {family.title}", "", edit(problem_edits.choose_family, name))
    for name in built_in():
        yield command(f"Lesson: {find_lesson(name).title}", name, lesson_request(name))
    has_spectrum = explorer.frame and "spectrum" in explorer.frame.objective.origin.settings
    for spectrum in SPECTRA if has_spectrum else ():
        yield command(f"Spectrum: {spectrum}", "", edit(problem_edits.change, {"spectrum": spectrum}))
    for metric, symbol in METRICS.items():
        yield command(f"Metric: {metric}", symbol, edit(chart_edits.set_metric, metric))
