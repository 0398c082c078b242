"""The step of the open lesson: what to look at, and something to try."""

from rich.cells import cell_len
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.message import Message
from textual.widgets import Static

from problems.core.phrases import joined, phrase, spoken, translated
from problems.core.text import paragraphs
from problems.experiments.lesson import Place
from problems.figures import palette
from problems.scenes.setup import Setup
from tui.engine.frame import Frame
from tui.terminal.spelling import spelled

PRESENTED_LINES = 3
BORDER_TAKES = 6  # columns that a title cannot use: on each side a corner, a dash and a space


class StepShown(Message):
    def __init__(self, place: Place, before: Place | None) -> None:
        super().__init__()
        self.place, self.before = place, before


class LessonPanel(VerticalScroll):
    HELP = phrase(
        "PageDown and PageUp change the step, R restores it. The wheel, or Tab and ↑ ↓, scroll its text."
    )

    _place: Place | None = None
    _changed = False
    _language = ""
    _presented_in: int | None = None  # the panel's width, in presenter mode

    def compose(self) -> ComposeResult:
        yield Static()

    def show(self, frame: Frame) -> None:
        if (place := frame.setup.place) is not None:
            self._write(place, changed=frame.setup.differs_from(Setup.of(place.step.document, place)))

    def on_resize(self) -> None:
        if self._place:
            self._write(self._place, changed=self._changed)

    def _write(self, place: Place, *, changed: bool) -> None:
        width = self.outer_size.width if self.screen.has_class("-presenting") else None
        reworded = (place, spoken()) != (self._place, self._language)
        if not reworded and (changed, width) == (self._changed, self._presented_in):
            return
        step, count = place.step, len(place.lesson.steps)
        text, suggestion = spelled(Text(paragraphs(step.text))), spelled(paragraphs(step.suggestion))
        whole = text.copy()
        if suggestion:
            whole.append("\n" * bool(text)).append(f"▸ {suggestion}", palette.WARNING)
        in_border = self._suggestion_in_border(whole, suggestion, width)
        if reworded or width != self._presented_in:
            self.styles.max_height = None if width is None else PRESENTED_LINES + 2
            self.query_one(Static).update(text if in_border else whole)
        if place != self._place:
            self.app.post_message(StepShown(place, self._place))
        if reworded:
            self.scroll_home(animate=False)
            titles = (
                " ".join(paragraphs(title).split()) for title in (place.lesson.title, step.title) if title
            )
            self.border_title = Text.assemble(
                f"{place.number}/{count} ", (spelled(" · ".join(titles)), "bold")
            )
        onward = (
            phrase("PgDn next step") if place.number < count else phrase("last step: L lists the lessons")
        )
        back = phrase("R restores the step") if changed else ""
        self.border_subtitle = in_border or Text(translated(joined(" · ", [back, onward])))
        self._place, self._changed, self._presented_in = place, changed, width
        self._language = spoken()

    def _suggestion_in_border(self, whole: Text, suggestion: str, width: int | None) -> Text | None:
        """Where it would make the text scroll, and the border can hold all of it."""
        if not (width and suggestion) or "\n" in suggestion:
            return None
        if len(whole.wrap(self.app.console, max(width - self.styles.gutter.width, 1))) <= PRESENTED_LINES:
            return None
        fitting = (each for each in (f"▸ {suggestion}", suggestion) if cell_len(each) <= width - BORDER_TAKES)
        return next((Text.assemble((each, palette.WARNING)) for each in fitting), None)
