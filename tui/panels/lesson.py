"""The step of the open lesson: what to look at, and something to try."""

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from problems.core.phrases import joined, phrase, translated
from problems.core.text import paragraphs
from problems.experiments.lesson import Place
from problems.figures import palette
from problems.scenes.setup import Setup
from tui.engine.frame import Frame
from tui.terminal.spelling import spelled


class LessonPanel(VerticalScroll):
    HELP = phrase(
        "PageDown and PageUp change the step, R restores it. The wheel, or Tab and ↑ ↓, scroll its text."
    )

    _place: Place | None = None
    _changed = False

    def compose(self) -> ComposeResult:
        yield Static()

    def show(self, frame: Frame) -> None:
        place = frame.setup.place
        changed = place is not None and frame.setup.differs_from(Setup.of(place.step.document, place))
        if place is None or (place, changed) == (self._place, self._changed):
            return
        step, count = place.step, len(place.lesson.steps)
        if place != self._place:
            text = Text(paragraphs(step.text))
            if step.suggestion:
                text.append("\n" * bool(text)).append(f"▸ {paragraphs(step.suggestion)}", palette.WARNING)
            self.query_one(Static).update(spelled(text))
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
        self.border_subtitle = Text(translated(joined(" · ", [back, onward])))
        self._place, self._changed = place, changed
