"""The main screen: keys go to the worker, and its frames go to the widgets."""

import asyncio
from collections.abc import AsyncGenerator, Sequence
from concurrent.futures import Future
from contextlib import suppress
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.events import DescendantFocus
from textual.message import Message
from textual.screen import Screen
from textual.timer import Timer
from textual.widgets._toast import ToastRack

from problems.core.errors import InputError
from problems.core.text import printable
from problems.experiments.display import CONVERGENCE
from problems.scenes import chart_edits, method_edits
from problems.scenes.lens import Lens
from problems.studies.study import Answer, Study
from tui.controls import keys
from tui.controls.fields import OpenForm, method_form
from tui.engine import reading
from tui.engine.engine import Engine, Request, edit
from tui.engine.frame import Frame
from tui.engine.worker import Worker
from tui.panels.banner import Banner
from tui.panels.commentary import Explanation, Notes
from tui.panels.footer import Footer
from tui.panels.headline import Headline
from tui.panels.lesson import LessonPanel
from tui.panels.lines import Lines, Requested
from tui.panels.methods import MethodsPanel
from tui.panels.problem import ProblemPanel
from tui.panels.table import TablePanel
from tui.panels.view import MainView, Tile
from tui.terminal.diffing import paint_now
from tui.terminal.faults import describe
from tui.terminal.pictures.canvas import Overlay
from tui.terminal.spelling import spelled

PATIENCE = 0.15  # seconds without an answer before the headline says so
LONG_PATIENCE = 0.8  # and before the screen dims, which is itself too dear for a crowded server
WIDTHS = [(0, "-narrow"), (72, "-medium"), (100, "-roomy"), (120, "-wide"), (150, "-vast")]
HEIGHTS = [(0, "-tiny"), (12, "-short"), (21, "-tall"), (34, "-taller"), (42, "-towering")]
TILES = CONVERGENCE, "path", "map", "images"


class FrameReady(Message):
    pass


class Outcome(Message):
    """Why a request was refused, or None if it was not."""

    def __init__(self, refusal: str | None) -> None:
        super().__init__()
        self.refusal = refusal


class MainScreen(Screen[None]):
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
        super().__init__()
        self.last_file = file
        self.worker = Worker(engine, lambda: self.post_message(FrameReady()), self._fail)
        self.frame: Frame | None = None
        self.failure = ""  # the last unexpected one
        self.copied: list[str] = []  # to print at the end
        self._welcome = welcome
        self.setup = engine.setup  # the last one shown
        self.set_class(presenting, "-presenting")
        self._opened_presenting = engine.easels.thick = presenting
        self._answered = 0  # requests that the frame on screen reflects
        self._notice_shown = False
        self._overdue: Timer | None = None

    @property
    def up_to_date(self) -> bool:
        return self.frame is not None and self._answered == self.worker.submitted

    def compose(self) -> ComposeResult:
        yield Headline()
        yield Banner()
        with Horizontal(id="body"):
            with Vertical(id="side"):
                yield ProblemPanel()
                yield MethodsPanel()
                yield TablePanel(id="brief")
            with Vertical(id="results"):
                yield MainView(self._welcome)
                yield TablePanel(id="full")
            with Vertical(id="tiles"):
                yield from map(Tile, TILES)
        yield LessonPanel()
        yield Notes()
        yield Explanation()
        yield Footer()

    def on_mount(self) -> None:
        view = self.query_one(MainView)  # it is what the eye is on, so it leaves first
        self._panels: Sequence[Sequence[Lines | LessonPanel]] = (
            [view],
            [self.query_one(LessonPanel), *self.query(Lines).exclude("MainView")],
        )
        self.worker.start()

    def on_unmount(self) -> None:
        self.worker.stop()

    def notice_key(self, key: str) -> None:
        if self.is_active and self.frame:
            self.worker.expect_key()
            self.query_one(MainView).dismiss_welcome()
            self.query_one(Banner).show_key(keys.key_cap(key))

    def submit(self, request: Request) -> Future[str | None]:
        outcome = self.worker.submit(request)
        self._expect_answer()
        return outcome

    def request(self, request: Request) -> None:
        """Submits it, and shows a notice if it is refused."""
        self.submit(request).add_done_callback(lambda outcome: self._report(outcome.result()))

    def on_requested(self, message: Requested) -> None:
        (self.submit if message.quiet else self.request)(message.request)

    def _fail(self, failure: str) -> None:
        self.failure = failure
        self._report(failure)

    def _report(self, refusal: str | None) -> None:
        self.post_message(Outcome(refusal))

    def on_outcome(self, message: Outcome) -> None:
        """A notice lasts until the next request at most, so none is stale and a held key stacks none."""
        if self._notice_shown:
            self.app.call_later(self.app.clear_notifications)  # in line with a notice still on its way
        self._notice_shown = message.refusal is not None
        if message.refusal:
            self.notify(spelled(printable(message.refusal)), severity="warning", markup=False)

    def on_frame_ready(self) -> None:
        answered, frame = self.worker.latest
        if frame is None or frame is self.frame:
            return
        table_was_shown = self.has_class("-table")
        self.frame, self.setup = frame, frame.setup
        if answered > self._answered:
            self._take_answer(answered)
        self.set_class(frame.setup.table, "-table")
        self.set_class(frame.setup.place is not None, "-lesson")
        self.set_class(frame.setup.bounds, "-bounds")
        self.set_class(frame.objective.training is not None, "-network")
        if frame.setup.table != table_was_shown:
            self.set_focus(self.query_one("#full" if frame.setup.table else "MainView"))
        for panels in self._panels:
            for panel in panels:
                try:
                    panel.show(frame)
                except Exception as error:
                    self._fail(describe(error))
            paint_now(self, panels)
        self.worker.painted()

    def overlays(self) -> list[Overlay]:
        """Under a notice, or when the screen is dimmed, the text shows instead."""
        if self.frame is None or self.has_class("-stale"):
            return []
        toasts = [
            toast.region
            for rack in self.children
            if isinstance(rack, ToastRack)
            for toast in rack.query("Toast")
        ]
        panels = (each for group in self._panels for each in group if isinstance(each, Lines) and each.pixels)
        clear = (each for each in panels if not any(map(each.content_region.overlaps, toasts)))
        return [overlay for each in clear if (overlay := each.overlay)]

    def _expect_answer(self) -> None:
        if self._overdue is None and not self.up_to_date:
            self._overdue = self.set_timer(PATIENCE, self._say_overdue)

    def _say_overdue(self) -> None:
        """A timer may go off just as the answer comes."""
        if not self.up_to_date:
            self.query_one(Headline).say_waiting(True)
            self._overdue = self.set_timer(
                LONG_PATIENCE - PATIENCE, lambda: self.set_class(not self.up_to_date, "-stale")
            )

    def _take_answer(self, answered: int) -> None:
        if self._overdue:
            self._overdue.stop()
        self._answered, self._overdue = answered, None
        self.query_one(Headline).say_waiting(False)
        self.remove_class("-stale")
        self._expect_answer()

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

    async def answer(self) -> Frame:
        """The frame that reflects every key so far."""
        while self.frame is None or not self.up_to_date:
            await asyncio.sleep(0.01)
        return self.frame

    async def answers(self, study: Study[Answer]) -> AsyncGenerator[Answer, None]:
        self.worker.submit(lambda engine: engine.asked.append(study))
        try:
            while study in (frame := await self.answer()).pending:
                yield frame.answer(study)
                await asyncio.sleep(PATIENCE)
            yield frame.answer(study)
        finally:
            self.worker.submit(lambda engine: engine.asked.remove(study))

    async def carry_out(self, request: Request) -> None:
        if refusal := await asyncio.shield(asyncio.wrap_future(self.submit(request))):
            raise InputError(refusal)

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
