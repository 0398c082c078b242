"""The Textual app: the theme, the main screen and the command palette."""

from collections.abc import Iterable
from functools import partial
from typing import Any, ClassVar

from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.theme import Theme

from problems import Experiment
from problems.metrics import METRICS
from problems.objectives import FAMILIES
from problems.objectives.spectra import SPECTRA
from tui import keys, palette
from tui.engine import chart_edits, problem_edits
from tui.engine.engine import edit
from tui.explorer import Explorer

THEME = Theme(
    name="accel",
    primary=palette.ACCENT,
    accent=palette.ACCENT,
    warning=palette.WARNING,
    error=palette.DANGER,
    foreground="#e4e4e4",
    background=palette.BACKGROUND,
    surface="#1c1c1c",
    panel="#262626",
    variables={"border-blurred": palette.FAINT, "footer-key-foreground": palette.ACCENT},
)


class AccelApp(App[None]):
    TITLE = "accel-tui"
    CSS_PATH = "app.tcss"
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "quit", show=False, priority=True)]

    def __init__(self, experiment: Experiment) -> None:
        super().__init__()
        self.register_theme(THEME)
        self.theme = THEME.name
        self._experiment = experiment

    def get_default_screen(self) -> Explorer:
        self.explorer = Explorer(self._experiment)
        return self.explorer

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        explorer = self.explorer
        for key in keys.KEYS:
            if key.name != self.COMMAND_PALETTE_BINDING:
                run = partial(explorer.run_action, keys.action_of(key))
                yield SystemCommand(key.title, f"key: {key.shown}", run)
        for name, family in FAMILIES.items():
            choose = partial(explorer.request, edit(problem_edits.choose_family, name))
            yield SystemCommand(f"Problem: {family.title}", "", choose)
        has_spectrum = explorer.frame and "spectrum" in explorer.frame.objective.origin.settings
        for spectrum in SPECTRA if has_spectrum else ():
            choose = partial(explorer.request, edit(problem_edits.change, {"spectrum": spectrum}))
            yield SystemCommand(f"Spectrum: {spectrum}", "", choose)
        for metric, symbol in METRICS.items():
            choose = partial(explorer.request, edit(chart_edits.set_metric, metric))
            yield SystemCommand(f"Metric: {metric}", symbol, choose)
