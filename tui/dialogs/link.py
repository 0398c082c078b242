"""What a dialog may ask of the main screen, and of the app."""

from collections.abc import AsyncGenerator, Mapping
from typing import Any, Protocol

from textual.app import App

from problems.scenes.setup import Setup
from problems.studies.study import Answer, Study
from tui.controls.keys import Key
from tui.engine.engine import Request
from tui.engine.frame import Frame


class Remembering(Protocol):
    """The app."""

    def lesson_marks(self) -> Mapping[str, object]: ...


class Link(Protocol):
    frame: Frame | None
    setup: Setup  # the last one shown
    last_file: str | None  # the experiment that was last saved or opened

    @property
    def app(self) -> App[Any]: ...

    def act(self, key: Key) -> None:
        """As if it were pressed."""

    def request(self, request: Request) -> None:
        """A refusal is shown as a notice."""

    async def answer(self) -> Frame:
        """The frame that reflects every key so far."""

    def answers(self, study: Study[Answer]) -> AsyncGenerator[Answer, None]:
        """The worker takes the study on, until its answer is whole or the generator is closed."""

    async def carry_out(self, request: Request) -> None:
        """Raises InputError if the worker refuses it."""

    def copy(self, text: str) -> None:
        """To the clipboard and, since not every terminal has one, to the terminal at the end."""
