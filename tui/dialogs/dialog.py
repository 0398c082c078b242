"""The base of every screen that opens over the main one."""

from typing import Any, TypeVar

from rich.console import RenderableType
from rich.text import Text
from textual.await_complete import AwaitComplete
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Input, Static

from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.figures import palette
from tui.terminal.spelling import spelled

Result = TypeVar("Result")

CHOOSING = phrase("Enter chooses · Esc closes")
NARROWING = phrase("type to narrow")


def entitle(box: Widget, title: str, subtitle: str) -> None:
    """In the reader's language, and never as markup."""
    box.border_title, box.border_subtitle = Text(translated(title)), Text(translated(subtitle))


def text_box(placeholder: str, **details: Any) -> Input:
    box = Input(placeholder=translated(placeholder), compact=True, **details)
    box.cursor_blink = False  # an idle screen sends nothing
    return box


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
