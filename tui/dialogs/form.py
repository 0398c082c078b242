"""A form for exact values. It stays open, with what was typed, until the worker accepts them."""

import asyncio
import glob
import os
from collections.abc import Callable, Mapping, Sequence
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


class Form(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "cancel"),
        Binding("up", "app.focus_previous", priority=True),
        Binding("down", "app.focus_next", priority=True),
    ]

    def __init__(self, asked: OpenForm, submit: Callable[[Request], Future[str | None]]) -> None:
        super().__init__()
        self._asked = asked
        self._submit = submit
        self._cancelled = False
        self.AUTO_FOCUS = f"#{asked.first or asked.fields[0].name}"  # type: ignore[misc]

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog", can_focus=False) as box:
            box.border_title = self._asked.title
            box.border_subtitle = "an empty field takes its default"
            for field in self._asked.fields:
                with Horizontal(classes="field"):
                    yield Label(field.label)
                    suggester = PathSuggester() if field.name == "data" else None
                    yield Input(
                        field.text, id=field.name, placeholder="default", compact=True, suggester=suggester
                    )
            yield Static(id="remark")
            with Horizontal(classes="buttons"):
                yield Button("Apply (Enter)", id="apply", variant="primary", compact=True)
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
        self._apply()

    @work(exclusive=True)
    async def _apply(self) -> None:
        typed = {field: self.query_one(f"#{field.name}", Input).value.strip() for field in self._asked.fields}
        changed = {field.name: text for field, text in typed.items() if text != field.text}
        self._remark("working…", palette.MUTED)
        refusal = await asyncio.shield(asyncio.wrap_future(self._submit(partial(self._adopt, changed))))
        if refusal:
            self._remark(refusal, palette.DANGER)
        elif self.is_active:
            self.dismiss()

    def _adopt(self, changed: Mapping[str, str], engine: Engine) -> None:
        """Runs on the worker, which cannot be interrupted; Cancel takes effect when the slow part is over."""
        setup = apply_typed(engine.setup, engine.objective, changed)
        engine.prepare(setup)
        if not self._cancelled:
            engine.adopt(setup)

    def action_cancel(self) -> None:
        self._cancelled = True
        self.dismiss()

    def _remark(self, text: str, style: str) -> None:
        self.query_one("#remark", Static).update(Text(printable(text), style))
