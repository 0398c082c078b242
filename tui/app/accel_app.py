"""The Textual app: the main screen, the theme, and the marks on lessons."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.events import Event, Key
from textual.filter import LineFilter

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.text import printable
from problems.experiments.display import Document
from problems.experiments.experiment import Experiment
from problems.experiments.lesson import Place
from problems.lessons import BEGUN, FINISHED, is_built_in
from problems.objectives.objective import Objective
from tui.app.main_screen import MainScreen
from tui.app.preferences import Preferences
from tui.app.themes import THEMES, OnWhite
from tui.engine.engine import Engine
from tui.panels.lesson import StepShown
from tui.terminal.diffing import DiffingApp

WELCOME = phrase("New here? L, then Enter, for a short tour")
TIME_TO_READ = 15  # seconds


class AccelApp(DiffingApp):
    TITLE = "accel-tui"
    CSS_PATH = "app.tcss"
    ALLOW_SELECT = ENABLE_COMMAND_PALETTE = False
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
        self.set_class(colours == "none", "-colourless")
        self._preferences = preferences or Preferences()
        for theme in THEMES:
            self.register_theme(theme)
        self._apply_theme()
        self._document = opening if isinstance(opening, Document) else Document(opening)
        self._place, self._presenting = place, presenting
        self._objective, self._file = objective, file

    def get_default_screen(self) -> MainScreen:
        self.main_screen = MainScreen(
            Engine(self._document, self._place, self._objective),
            presenting=self._presenting,
            welcome=WELCOME if self._preferences.first_launch and not self._presenting else "",
            file=self._file,
        )
        self._objective = None  # or its data would be held for good
        return self.main_screen

    def on_mount(self) -> None:
        if trouble := self._preferences.trouble:
            self.notify(printable(trouble), severity="warning", timeout=TIME_TO_READ, markup=False)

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
            words = phrase("The theme cannot be remembered. {fault}", fault=error.words)
            self.notify(printable(words), severity="warning", markup=False)

    def lesson_marks(self) -> Mapping[str, object]:
        return self._preferences.marks()

    def on_step_shown(self, message: StepShown) -> None:
        """A lesson is finished by going on to its last step, and not by opening it there."""
        lesson, number = message.place
        if is_built_in(lesson):
            ended = number == len(lesson.steps) and message.before == Place(lesson, number - 1)
            self._preferences.mark(lesson.name, FINISHED if ended else BEGUN)

    async def on_event(self, event: Event) -> None:
        """Here every key passes, also one that a binding then takes."""
        if isinstance(event, Key) and not event.is_forwarded:
            self.main_screen.notice_key(event.key)
        await super().on_event(event)
