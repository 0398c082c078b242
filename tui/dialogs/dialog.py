"""The base of every screen that opens over the main one."""

from typing import TypeVar

from textual.await_complete import AwaitComplete
from textual.screen import ModalScreen

Result = TypeVar("Result")


class Dialog(ModalScreen[Result]):
    def dismiss(self, result: Result | None = None) -> AwaitComplete:
        """A second Enter or Esc may arrive before it has gone, and must not close what lies beneath."""
        return super().dismiss(result) if self.is_active else AwaitComplete()
