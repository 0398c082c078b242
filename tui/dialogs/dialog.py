"""The base of every screen that opens over the main one."""

from typing import TypeVar

from rich.console import RenderableType
from rich.text import Text
from textual.await_complete import AwaitComplete
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Static

from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from tui.terminal.spelling import spelled

Result = TypeVar("Result")

CHOOSING = phrase("Enter chooses · Esc closes")


def entitle(box: Widget, title: str, subtitle: str) -> None:
    """In the reader's language, and never as markup."""
    box.border_title, box.border_subtitle = Text(translated(title)), Text(translated(subtitle))


class Dialog(ModalScreen[Result]):
    def dismiss(self, result: Result | None = None) -> AwaitComplete:
        """A second Enter or Esc may arrive before it has gone, and must not close what lies beneath."""
        return super().dismiss(result) if self.is_active else AwaitComplete()

    def say(self, words: RenderableType, selector: str) -> None:
        """Work may end after the dialog has closed, and then there is nowhere to say it."""
        for place in self.query(selector).results(Static):
            place.update(words)

    def remark(self, text: str, style: str = palette.MUTED) -> None:
        self.say(Text(spelled(printable(text)), style), "#remark")
