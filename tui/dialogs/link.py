"""What a dialog may ask of the main screen."""

from typing import Protocol

from tui.engine.engine import Request
from tui.engine.frame import Frame


class Link(Protocol):
    last_file: str | None  # the experiment that was last saved or opened

    async def answer(self) -> Frame:
        """The frame that reflects every key so far."""

    async def carry_out(self, request: Request) -> None:
        """Raises InputError if the worker refuses it."""

    def copy(self, text: str) -> None:
        """To the clipboard and, since not every terminal has one, to the terminal at the end."""
