"""The main screen: keys go to the worker, and its frames go to the widgets."""

from concurrent.futures import Future
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.message import Message
from textual.screen import Screen
from textual.timer import Timer
from textual.widgets import Footer

from problems import Experiment
from tui import keys
from tui.dialogs.fields import method_form
from tui.dialogs.form import Form, OpenForm
from tui.dialogs.help import Help
from tui.dialogs.picker import ProblemPicker
from tui.engine import method_edits, problem_edits
from tui.engine.engine import Engine, Request, edit
from tui.engine.frame import Frame
from tui.lines import Lines, Requested
from tui.panels.commentary import Explanation, Notes
from tui.panels.headline import Headline
from tui.panels.methods import MethodsPanel
from tui.panels.problem import ProblemPanel
from tui.panels.table import TablePanel
from tui.panels.view import ViewPanel
from tui.wording import printable
from tui.worker import Worker

PATIENCE = 0.15  # seconds without an answer before the screen is marked as out of date


class FrameReady(Message):
    pass


class Outcome(Message):
    """Why a request was refused, or None if it was not."""

    def __init__(self, refusal: str | None) -> None:
        super().__init__()
        self.refusal = refusal


class Explorer(Screen[None]):
    AUTO_FOCUS = "MethodsPanel"
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (72, "-medium"), (130, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-tiny"), (12, "-short"), (21, "-tall"), (40, "-towering")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        *keys.bindings(),
        Binding("up", "select(-1)", show=False),
        Binding("down", "select(1)", show=False),
        Binding("enter", "tick", show=False),
        Binding("escape", "back", show=False),
    ]

    def __init__(self, experiment: Experiment) -> None:
        super().__init__()
        self.worker = Worker(Engine(experiment), lambda: self.post_message(FrameReady()), self._report)
        self.frame: Frame | None = None
        self._answered = 0  # requests that the frame on screen reflects
        self._notice_shown = False
        self._overdue: Timer | None = None

    @property
    def up_to_date(self) -> bool:
        return self.frame is not None and self._answered == self.worker.submitted

    def compose(self) -> ComposeResult:
        yield Headline()
        with Horizontal(id="body"):
            with Vertical(id="side"):
                yield ProblemPanel()
                yield MethodsPanel()
            with Vertical(id="results"):
                yield ViewPanel()
                yield TablePanel()
        yield Notes()
        yield Explanation()
        yield Footer(show_command_palette=False)

    def on_mount(self) -> None:
        self.worker.start()

    def on_unmount(self) -> None:
        self.worker.stop()

    def submit(self, request: Request) -> Future[str | None]:
        outcome = self.worker.submit(request)
        self._expect_answer()
        return outcome

    def request(self, request: Request) -> None:
        """Submits it, and shows a notice if it is refused."""
        self.submit(request).add_done_callback(lambda outcome: self._report(outcome.result()))

    def on_requested(self, message: Requested) -> None:
        self.request(message.request)

    def _report(self, refusal: str | None) -> None:
        self.post_message(Outcome(refusal))

    def on_outcome(self, message: Outcome) -> None:
        """A notice lasts until the next request at most, so none is stale and a held key stacks none."""
        if self._notice_shown:
            self.app.clear_notifications()
        self._notice_shown = message.refusal is not None
        if message.refusal:
            self.notify(printable(message.refusal), severity="warning", markup=False)

    def on_frame_ready(self) -> None:
        answered, frame = self.worker.latest
        if frame is None or frame is self.frame:
            return
        self.frame = frame
        if answered > self._answered:
            self._answered = answered
            self._mark_stale(False)
            self._expect_answer()
        for widget in self.query(Lines):
            widget.show(frame)
        self.call_after_refresh(self.worker.painted)

    def _expect_answer(self) -> None:
        if self._overdue is None and not self.up_to_date:
            self._overdue = self.set_timer(PATIENCE, lambda: self._mark_stale(not self.up_to_date))

    def _mark_stale(self, stale: bool) -> None:
        if self._overdue:
            self._overdue.stop()
        self._overdue = None
        headline = self.query_one(Headline)
        if stale != headline.waiting:
            headline.waiting = stale
            headline.redraw()
            self.set_class(stale, "-stale")

    def on_open_form(self, message: OpenForm) -> None:
        self.app.push_screen(Form(message, self.submit))

    def action_request(self, index: int) -> None:
        effect = keys.KEYS[index].effect
        assert not isinstance(effect, str)
        self.request(effect)

    def action_select(self, direction: int) -> None:
        self.request(edit(method_edits.select_next, direction))

    def action_tick(self) -> None:
        self.request(edit(method_edits.toggle))

    def action_type_values(self) -> None:
        if self.frame:
            self.on_open_form(method_form(self.frame, self.frame.selected))

    def action_problems(self) -> None:
        if self.frame:
            self.app.push_screen(ProblemPicker(self.frame.setup.problem.name), self._choose_problem)

    def _choose_problem(self, name: str | None) -> None:
        if name:
            self.request(edit(problem_edits.choose_family, name))

    def action_view(self, name: str) -> None:
        self.request(lambda engine: engine.show(name))
        self.remove_class("-zoom-table")
        self.query_one(ViewPanel).focus()

    def action_zoom(self, part: str) -> None:
        zooming = not self.has_class(f"-zoom-{part}")
        self.remove_class("-zoom-view", "-zoom-table")
        self.set_class(zooming, f"-zoom-{part}")
        focused = (ViewPanel if part == "view" else TablePanel) if zooming else MethodsPanel
        self.query_one(focused).focus()
        self.query_one(Explanation).redraw()

    def action_back(self) -> None:
        self.app.clear_notifications()
        for part in ("view", "table"):
            if self.has_class(f"-zoom-{part}"):
                self.action_zoom(part)

    def action_help(self) -> None:
        panels = {"Problem": ProblemPanel.HELP, "Methods": MethodsPanel.HELP, "κ table": TablePanel.HELP}
        self.app.push_screen(Help(panels))
