"""The main screen: its panels, and what the keys do."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.events import DescendantFocus
from textual.widgets._toast import ToastRack

from problems.experiments.display import CONVERGENCE
from problems.scenes import chart_edits, method_edits
from problems.scenes.lens import Lens
from tui.app.worker_screen import LONG_PATIENCE, WorkerScreen
from tui.controls import keys
from tui.controls.fields import OpenForm, method_form
from tui.controls.keyboard import key_cap
from tui.engine import reading
from tui.engine.engine import Engine, edit
from tui.engine.frame import Frame
from tui.painters.cells import Picture
from tui.panels.banner import Banner
from tui.panels.commentary import Explanation, Notes
from tui.panels.footer import Footer
from tui.panels.headline import Headline
from tui.panels.lesson import LessonPanel
from tui.panels.lines import Lines
from tui.panels.methods import MethodsPanel
from tui.panels.problem import ProblemPanel
from tui.panels.table import TablePanel
from tui.panels.view import MainView, Tile
from tui.terminal.diffing import paint_now
from tui.terminal.faults import describe
from tui.terminal.pictures.canvas import Overlay

WIDTHS = [(0, "-narrow"), (72, "-medium"), (100, "-roomy"), (120, "-wide"), (150, "-vast")]
HEIGHTS = [(0, "-tiny"), (12, "-short"), (21, "-tall"), (34, "-taller"), (42, "-towering")]
TILES = CONVERGENCE, "path", "map", "images"


class MainScreen(WorkerScreen):
    AUTO_FOCUS = "MethodsPanel"
    HORIZONTAL_BREAKPOINTS, VERTICAL_BREAKPOINTS = WIDTHS, HEIGHTS
    BINDINGS: ClassVar[list[BindingType]] = [
        *keys.bindings(),
        Binding("up", "select(-1)", show=False),
        Binding("down", "select(1)", show=False),
        Binding("left", "move_cursor(-1)", show=False),
        Binding("right", "move_cursor(1)", show=False),
        Binding("enter", "tick", show=False),
        Binding("escape", "back", show=False),
    ]

    def __init__(self, engine: Engine, *, presenting: bool, welcome: str, file: str | None) -> None:
        super().__init__(engine)
        self.last_file = file
        self.copied: list[str] = []  # to print at the end
        self._view, self._banner = MainView(welcome), Banner()
        self._panels: Sequence[Lines | LessonPanel] = ()
        self.set_class(presenting, "-presenting")
        self._opened_presenting = engine.easels.thick = presenting

    def compose(self) -> ComposeResult:
        yield Headline()
        yield self._banner
        with Horizontal(id="body"):
            with Vertical(id="side"):
                yield ProblemPanel()
                yield MethodsPanel()
                yield TablePanel(id="brief")
            with Vertical(id="results"):
                yield self._view
                yield TablePanel(id="full")
            with Vertical(id="tiles"):
                yield from map(Tile, TILES)
        yield LessonPanel()
        yield Notes()
        yield Explanation()
        yield Footer()

    def on_mount(self) -> None:
        self._panels = [self.query_one(LessonPanel), *self.query(Lines)]
        self.worker.start()

    def notice_key(self, key: str) -> None:
        if self.is_active and self.frame:
            self.worker.expect_key()
            self._view.dismiss_welcome()
            self._banner.show_key(key_cap(key))

    def show(self, frame: Frame) -> None:
        table_was_shown = self.has_class("-table")
        self.set_class(frame.setup.table, "-table")
        self.set_class(frame.setup.place is not None, "-lesson")
        self.set_class(frame.setup.bounds, "-bounds")
        self.set_class(frame.objective.training is not None, "-network")
        if frame.setup.table != table_was_shown:
            self.set_focus(self.query_one("#full" if frame.setup.table else "MainView"))
        for panels in ([self._view], [each for each in self._panels if each is not self._view]):
            for panel in panels:
                try:
                    panel.show(frame)
                except Exception as error:
                    self.fail(describe(error))
            paint_now(self, panels)

    def show_ahead(self, picture: Picture) -> None:
        if self.frame and self._in_the_clear([self._view]):
            self._view.show_ahead(picture)

    def say_waiting(self, waiting: bool) -> None:
        self.query_one(Headline).say_waiting(waiting)

    def overlays(self) -> list[Overlay]:
        """Under a notice, or when the screen is dimmed, the text shows instead."""
        pictured = [each for each in self._panels if isinstance(each, Lines) and each.pixels]
        return [overlay for each in self._in_the_clear(pictured) if (overlay := each.overlay)]

    def _in_the_clear(self, panels: Sequence[Lines]) -> list[Lines]:
        if not panels or self.has_class("-stale"):
            return []
        toasts = [
            toast.region
            for rack in self.children
            if isinstance(rack, ToastRack)
            for toast in rack.query("Toast")
        ]
        return [each for each in panels if not any(map(each.content_region.overlaps, toasts))]

    def on_open_form(self, message: OpenForm) -> None:
        from tui.dialogs.openers import form

        form(self, message)

    def act(self, key: keys.Key) -> None:
        self.call_later(self.run_action, keys.action_of(key))

    def action_request(self, index: int) -> None:
        effect = keys.KEYS[index].effect
        assert not isinstance(effect, str)
        self.request(effect)

    def action_select(self, direction: int) -> None:
        self.request(edit(method_edits.select_next, direction))

    def action_move_cursor(self, direction: int) -> None:
        self.request(lambda engine: reading.move(engine, direction))

    def action_tick(self) -> None:
        self.request(edit(method_edits.toggle))

    async def action_type_values(self) -> None:
        with suppress(TimeoutError):  # the key before it may have selected another method
            await asyncio.wait_for(self.answer(), LONG_PATIENCE)
        if self.frame:
            self.on_open_form(method_form(self.frame, self.frame.selected))

    def copy(self, text: str) -> None:
        self.app.copy_to_clipboard(text)
        self.copied.append(text)

    def action_dialog(self, name: str) -> None:
        from tui.dialogs.openers import OPENERS

        OPENERS[name](self)

    def action_view(self, name: str) -> None:
        self.request(lambda engine: engine.show(name))
        self.set_focus(self.query_one(MainView))

    def action_zoom(self) -> None:
        if isinstance(self.focused, Tile):
            self.action_view(self.focused.tile)
        self.request(edit(chart_edits.show_table, False))
        self.toggle_class("-zoom")
        self.set_focus(self.query_one(MainView if self.has_class("-zoom") else MethodsPanel))

    def action_present(self) -> None:
        self._present(not self.has_class("-presenting"))
        self.set_focus(self.query_one(MainView))

    def _present(self, presenting: bool) -> None:
        self.set_class(presenting, "-presenting")
        self.request(lambda engine: setattr(engine.easels, "thick", presenting))

    def action_reset(self) -> None:
        self.request(Engine.reset)
        self.remove_class("-zoom")
        self._present(self._opened_presenting)
        self.query_one(ProblemPanel).open(False)
        self.set_focus(self.query_one(MainView if self._opened_presenting else MethodsPanel))

    def action_back(self) -> None:
        """One thing at a time, the latest kind first."""
        self.app.clear_notifications()
        if (problem := self.query_one(ProblemPanel)).is_open:
            problem.open(False)
        elif self.has_class("-table"):
            self.request(edit(chart_edits.show_table, False))
        elif self.frame and self.frame.lens != Lens():
            self.request(reading.put_away)
        elif self.has_class("-zoom"):
            self.action_zoom()

    def on_descendant_focus(self, event: DescendantFocus) -> None:
        if (problem := self.query_one(ProblemPanel)).is_open and event.widget is not problem:
            problem.open(False)
