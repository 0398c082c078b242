"""Forms. One stays open, with what was typed, until that is accepted."""

import asyncio
import glob
import os
from collections.abc import Awaitable, Callable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.events import DescendantFocus
from textual.message import Message
from textual.screen import ModalScreen
from textual.suggester import Suggester
from textual.widgets import Button, Input, Label, Static

from tui import palette
from tui.engine.engine import Engine, Request
from tui.engine.frame import Frame
from tui.engine.typed_edits import apply_typed
from tui.wording import printable


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    text: str
    help: str


class OpenForm(Message):
    def __init__(self, title: str, fields: Sequence[Field], first: str | None = None) -> None:
        super().__init__()
        self.title, self.fields, self.first = title, fields, first


class PathSuggester(Suggester):
    def __init__(self) -> None:
        super().__init__(use_cache=False, case_sensitive=True)

    async def get_suggestion(self, value: str) -> str | None:
        start = os.path.expanduser(value)
        matches = await asyncio.to_thread(glob.glob, glob.escape(start) + "*")
        return value + printable(min(matches)[len(start) :]) if matches else None


Answer = Callable[[], Awaitable[Frame]]  # once it reflects every key
Submit = Callable[[Request], Future[str | None]]


class Form(ModalScreen[None]):
    NOTE = "an empty field takes its default"
    VERB = "Apply"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "cancel"),
        Binding("up", "app.focus_previous", priority=True),
        Binding("down", "app.focus_next", priority=True),
    ]

    def __init__(self, asked: OpenForm) -> None:
        super().__init__()
        self._asked = asked
        self.cancelled = self._busy = False
        self.AUTO_FOCUS = f"#{asked.first or asked.fields[0].name}"  # type: ignore[misc]

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog", can_focus=False) as box:
            box.border_title = Text(self._asked.title)
            box.border_subtitle = self.NOTE
            for field in self._asked.fields:
                with Horizontal(classes="field"):
                    yield Label(field.label)
                    suggester = PathSuggester() if field.name in ("data", "file") else None
                    yield Input(
                        field.text,
                        id=field.name,
                        placeholder="default" if self.NOTE else "",
                        compact=True,
                        suggester=suggester,
                    )
            yield Static(id="remark")
            with Horizontal(classes="buttons"):
                yield Button(f"{self.VERB} (Enter)", id="apply", variant="primary", compact=True)
                yield Button("Cancel (Esc)", action="screen.cancel", compact=True)

    def on_mount(self) -> None:
        for box in self.query(Input):
            box.cursor_blink = False  # an idle screen sends nothing

    def on_descendant_focus(self, event: DescendantFocus) -> None:
        for field in self._asked.fields:
            if field.name == event.widget.id:
                self._remark(field.help, palette.MUTED)

    @on(Input.Submitted)
    @on(Button.Pressed, "#apply")
    def _on_apply(self) -> None:
        if not self._busy:  # or a second Enter would do the work twice
            self._busy = True
            self._apply()

    @work
    async def _apply(self) -> None:
        typed = {field: self.query_one(f"#{field.name}", Input).value.strip() for field in self._asked.fields}
        changed = {field.name: text for field, text in typed.items() if text != field.text}
        self._remark("working…", palette.MUTED)
        refusal = await self.accept({field.name: text for field, text in typed.items()}, changed)
        self._busy = False
        if refusal:
            self._remark(refusal, palette.DANGER)
        elif self.is_active:
            self.dismiss()

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> str | None:
        """Given every field's text and the changed ones, it returns why they are refused, if they are."""
        raise NotImplementedError

    def action_cancel(self) -> None:
        self.cancelled = True
        self.dismiss()

    def _remark(self, text: str, style: str) -> None:
        self.query_one("#remark", Static).update(Text(printable(text), style))


class ValuesForm(Form):
    """For exact values of the setup."""

    def __init__(self, asked: OpenForm, submit: Submit) -> None:
        super().__init__(asked)
        self._submit = submit

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> str | None:
        return await asyncio.shield(asyncio.wrap_future(self._submit(partial(self._adopt, changed))))

    def _adopt(self, changed: Mapping[str, str], engine: Engine) -> None:
        """Runs on the worker, which cannot be interrupted; Cancel takes effect when the slow part is over."""
        setup = apply_typed(engine.setup, engine.objective, changed)
        engine.prepare(setup)
        if not self.cancelled:
            engine.adopt(setup)
