"""The Textual app: the theme, the main screen and the command palette."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, ClassVar

from textual.app import SystemCommand
from textual.binding import Binding, BindingType
from textual.events import Event, Key
from textual.filter import LineFilter
from textual.screen import Screen

from problems import Experiment, InputError
from problems.display import Document
from problems.lessons import Place, built_in, find_lesson
from problems.metrics import METRICS
from problems.objectives import FAMILIES
from problems.objectives.objective import Objective
from problems.objectives.spectra import SPECTRA
from tui import keys
from tui.dialogs.menus import lesson_request
from tui.engine import chart_edits, problem_edits
from tui.engine.engine import Engine, edit
from tui.explorer import Explorer
from tui.preferences import Preferences
from tui.terminal.thrifty import ThriftyApp
from tui.themes import THEMES, OnWhite
from tui.wording import printable

WELCOME = "New here? Press L, then Enter, for a short tour."


class AccelApp(ThriftyApp):
    TITLE = "accel-tui"
    CSS_PATH = "app.tcss"
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "quit", show=False, priority=True)]

    def __init__(
        self,
        opening: Experiment | Document,
        place: Place | None = None,
        preferences: Preferences | None = None,
        *,
        presenting: bool = False,
        objective: Objective | None = None,
        file: str | None = None,
        glyphs: str = "braille",
        colours: str = "true",
    ) -> None:
        self._on_white = OnWhite(enabled=False)
        super().__init__(glyphs, colours)
        self._preferences = preferences or Preferences()
        for theme in THEMES:
            self.register_theme(theme)
        self._apply_theme()
        self._document = opening if isinstance(opening, Document) else Document(opening)
        self._place, self._presenting = place, presenting
        self._objective, self._file = objective, file

    def get_default_screen(self) -> Explorer:
        welcome = (
            WELCOME if self._preferences.first_launch and not self._presenting else self._preferences.trouble
        )
        self.explorer = Explorer(
            Engine(self._document, self._place, self._objective),
            presenting=self._presenting,
            welcome=welcome,
            file=self._file,
        )
        self._objective = None  # or its data would be held for good
        return self.explorer

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [self._on_white] * self._on_white.enabled + list(super().get_line_filters())

    def _apply_theme(self) -> None:
        self._on_white.enabled = self._preferences.theme == "light"
        self.theme = self._preferences.theme or "dark"

    def action_switch_theme(self) -> None:
        self._preferences.theme = "light" if self.theme == "dark" else "dark"
        self._apply_theme()
        try:
            self._preferences.store()
        except InputError as error:
            self.notify(
                printable(f"The theme cannot be remembered. {error}"), severity="warning", markup=False
            )

    async def on_event(self, event: Event) -> None:
        """Here every key passes, also one that a binding then takes."""
        if isinstance(event, Key) and not event.is_forwarded:
            self.explorer.notice_key(event.key)
        await super().on_event(event)

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        explorer = self.explorer
        for key in keys.KEYS:
            if key.name != self.COMMAND_PALETTE_BINDING:
                run = partial(explorer.run_action, keys.action_of(key))
                yield SystemCommand(key.title, f"key: {key.shown}", run)
        for name, family in FAMILIES.items():
            choose = partial(explorer.request, edit(problem_edits.choose_family, name))
            yield SystemCommand(f"Problem: {family.title}", "", choose)
        for name in built_in():
            yield SystemCommand(
                f"Lesson: {find_lesson(name).title}", name, partial(explorer.request, lesson_request(name))
            )
        has_spectrum = explorer.frame and "spectrum" in explorer.frame.objective.origin.settings
        for spectrum in SPECTRA if has_spectrum else ():
            choose = partial(explorer.request, edit(problem_edits.change, {"spectrum": spectrum}))
            yield SystemCommand(f"Spectrum: {spectrum}", "", choose)
        for metric, symbol in METRICS.items():
            choose = partial(explorer.request, edit(chart_edits.set_metric, metric))
            yield SystemCommand(f"Metric: {metric}", symbol, choose)
