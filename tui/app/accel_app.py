"""The Textual app: the main screen, the theme, and the marks on lessons."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.events import Event, Key
from textual.filter import LineFilter

from problems.core.catalogues import ENGLISH, LANGUAGES
from problems.core.errors import InputError
from problems.core.phrases import phrase, speak, spoken
from problems.experiments.display import Document
from problems.experiments.experiment import Experiment
from problems.experiments.lesson import Place
from problems.lessons import BEGUN, FINISHED, is_built_in
from problems.objectives.objective import Objective
from tui.app.main_screen import MainScreen
from tui.app.preferences import Preferences
from tui.app.themes import THEMES, OnWhite, Upright
from tui.controls.keyboard import in_both_layouts
from tui.engine.engine import Engine
from tui.panels.lesson import StepShown
from tui.terminal.diffing import DiffingApp
from tui.terminal.notices import tell
from tui.terminal.pictures.canvas import Canvas, Overlay
from tui.terminal.pictures.probe import Probe
from tui.terminal.starting import PromptApp

WELCOME = phrase("New here? L, then Enter, for a short tour")
NO_PICTURES = phrase(
    "Pictures need a terminal that reports sixel or kitty graphics and the size of its cells, "
    "outside tmux and screen, and the dark or the light theme in at least 256 colours"
)
ONLY_ENGLISH = phrase("Russian needs more than ASCII: use a UTF-8 locale, or --glyphs blocks")
TIME_TO_READ = 15  # seconds


class AccelApp(DiffingApp, PromptApp):
    TITLE = "accel-tui"
    CSS_PATH = "app.tcss"
    ALLOW_SELECT = ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(in_both_layouts("ctrl+c"), "quit", show=False, priority=True),
        Binding(in_both_layouts("ctrl+z"), "suspend", show=False, priority=True),
    ]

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
        pictures: str = "off",
        italics: bool = True,
        colours_named: bool = False,
    ) -> None:
        self._on_white, self._upright = OnWhite(enabled=False), Upright(enabled=not italics)
        self._painted_theme = "dark"  # the latest of the two that paint a background
        coloured = colours != "none" and not (colours == "16" and colours_named)
        super().__init__(glyphs, colours, Probe(pictures, coloured=coloured))
        self._only_english = glyphs == "ascii"
        self._canvas: Canvas | None = None
        self._answer_awaited = False  # by a key that has turned pictures on
        self.set_class(colours == "none", "-colourless")
        self._preferences = preferences or Preferences()
        for theme in THEMES:
            self.register_theme(theme)
        self._apply_theme()
        self.start_in_theme()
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

    def on_load(self) -> None:
        if self._only_english and spoken() != ENGLISH:
            speak(ENGLISH)
            self.call_later(tell, self, ONLY_ENGLISH)

    def on_mount(self) -> None:
        if driver := self.unix_driver:
            driver.on_key = self.main_screen.worker.expect_key
        if trouble := self._preferences.trouble:
            tell(self, trouble, seconds=TIME_TO_READ)

    def get_line_filters(self) -> Sequence[LineFilter]:
        own = [each for each in (self._on_white, self._upright) if each.enabled]
        return [*own, *super().get_line_filters()]

    def _apply_theme(self) -> None:
        self._on_white.enabled = self._preferences.theme == "light"
        self.theme = self._preferences.theme or "dark"
        self.set_class(self.theme == "terminal", "-unpainted")
        if self.theme != "terminal":
            self._painted_theme = self.theme

    def action_switch_theme(self) -> None:
        self._choose_theme("light" if self.theme == "dark" else "dark")

    def action_switch_own_colours(self) -> None:
        self._choose_theme(self._painted_theme if self.theme == "terminal" else "terminal")

    def _choose_theme(self, name: str) -> None:
        self._preferences.theme = name
        self._apply_theme()
        self.terminal_changed()
        self._remember(theme=name)

    def _remember(self, **choice: object) -> None:
        try:
            self._preferences.choose(**choice)
        except InputError as error:
            tell(self, phrase("The choice cannot be remembered. {fault}", fault=error.words))

    def overlays(self) -> Sequence[Overlay]:
        if self._canvas is None or self.screen is not self.main_screen:
            return ()
        return [each for each in self.main_screen.overlays() if each.pixels.canvas == self._canvas]

    def terminal_changed(self) -> None:
        """The terminal's own colours are not known, so no picture could match them."""
        possible = not self.is_headless and self.theme != "terminal"
        canvas = self.probe.canvas(light=self.theme == "light") if possible else None
        if canvas:
            canvas = canvas._replace(quick=self._rationing.quick)
            self.use_more_colours()
        if canvas != self._canvas:
            self._canvas = canvas
            self.main_screen.request(lambda engine: setattr(engine.easels, "canvas", canvas))
        if self._answer_awaited and self.probe.complete:
            self._answer_awaited = False
            if canvas is None:
                tell(self, NO_PICTURES)

    def action_switch_pictures(self) -> None:
        """Where pictures are on but cannot show, it says why."""
        probe = self.probe
        if self._canvas is None and (probe.on or not probe.may_show):
            tell(self, NO_PICTURES)
            return
        probe.on = self._answer_awaited = not probe.on
        self.terminal_changed()
        self.send()
        self._remember(pictures=probe.on)

    def action_switch_language(self) -> None:
        if self._only_english:
            tell(self, ONLY_ENGLISH)
            return
        languages = list(LANGUAGES)
        speak(languages[(languages.index(spoken()) + 1) % len(languages)])
        self.main_screen.request(lambda engine: None)  # for a frame, which every panel words afresh
        self._remember(language=spoken())

    def lesson_marks(self) -> Mapping[str, object]:
        return self._preferences.marks()

    def on_step_shown(self, message: StepShown) -> None:
        """A lesson is finished by going on to its last step, and not by opening it there."""
        lesson, number = message.place
        if is_built_in(lesson):
            ended = number == len(lesson.steps) and message.before == Place(lesson, number - 1)
            self._preferences.mark(lesson.name, FINISHED if ended else BEGUN)

    def key_taken(self) -> None:
        if self.main_screen.is_active:
            self.main_screen.attend()

    async def on_event(self, event: Event) -> None:
        """Here every key passes, also one that a binding then takes."""
        if isinstance(event, Key) and not event.is_forwarded:
            self.main_screen.notice_key(event.key)
        await super().on_event(event)
